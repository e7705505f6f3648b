// Components from outside libraries that combine through ABI 1.1.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/subgrad.h>

#include <dlfcn.h>
#include <filesystem>

using namespace test;

namespace {

Result with_acme(const Callback& objective, const std::string& method, Setup setup = {}) {
    setup.insert(setup.end(), {{"plugin-path", plugin("acme-methods")}, {"method", method}});
    return solve(objective, setup);
}

Result on_bowl(const std::string& bowl, const std::string& method) {
    return solve({{"plugin-path", plugin("acme-methods")},
                  {"plugin-path", plugin("acme-objective")},
                  {"objective", bowl},
                  {"method", method}});
}

unsigned required_minor(const std::string& library) {
    void* handle = dlopen(plugin(library).c_str(), RTLD_NOW | RTLD_LOCAL);
    REQUIRE(handle != nullptr);
    const unsigned minor =
        reinterpret_cast<sg_plugin_entry_function>(dlsym(handle, SG_PLUGIN_ENTRY_NAME))(1, 0)->required_minor;
    dlclose(handle);
    return minor;
}

} // namespace

TEST_CASE("an outside objective and an outside method cooperate through an ability of their own") {
    const Result result = on_bowl("acme-bowl", "acme-newton");
    CHECK(result.x == std::vector<double>{1, -2});
    CHECK(result.value == 7);
    CHECK(result.evaluations == 2);
    CHECK(result.found_by == "acme-newton");
    CHECK(result.estimated_gap == 0.25);

    CHECK(on_bowl("shor", "acme-newton").message == containing("must know its curvature"));
    const Result secret = on_bowl("acme-bowl secretive=true", "acme-newton");
    CHECK(secret.status == "failed");
    CHECK(secret.message.starts_with("objective 'acme-bowl'"));
}

TEST_CASE("an outside method runs bfgs on a penalised problem") {
    // The penalty moves x1 from 1 to 1 - 1/2, and x2 from -2 to -2 + 1/200.
    const Result result = on_bowl("acme-bowl", "acme-penalty");
    CHECK(result.status == "converged");
    CHECK(result.counters.at("first_variable") == near(0.5, 1e-5));
    CHECK(result.counters.at("penalised_value") == near(7 + 0.25 + 0.0025 + 0.5 + 1.995, 1e-9));
    CHECK(result.value <= 7.2525 + 1e-5);

    const Result restricted = on_bowl("acme-bowl", "acme-penalty set='box lower=3,-9 upper=9'");
    CHECK(restricted.counters.at("first_variable") == 3);
}

TEST_CASE("the run counts and limits what an inner method evaluates") {
    int calls = 0;
    Callback objective = taxicab({4, -5, 6}, 1, {2, 2, 2});
    objective.function = [&, inner = objective.function](auto x, auto g) { return ++calls, inner(x, g); };
    const Result result = with_acme(objective, "acme-penalty", {{"max-evaluations", "9"}});
    CHECK(result.status == "evaluation-limit");
    CHECK(result.evaluations == 9);
    CHECK(calls == 9);
}

TEST_CASE("a subproblem that is solved or unbounded ends only its own method") {
    // The penalised problem has a zero subgradient at the start, where the user's own has none.
    const Result solved = with_acme(linear({-1}), "acme-penalty", {{"start", "2"}});
    CHECK(solved.status == "converged");
    CHECK(std::isnan(solved.bound));
    CHECK(with_acme(linear({-3}), "acme-penalty").status == "unbounded");
}

TEST_CASE("an outside method restarts subgradient with a fresh step rule") {
    for (const Setup& choice : {Setup{{"method", "acme-restarts step=acme-countdown"}},
                                Setup{{"method", "acme-restarts"}, {"step", "acme-countdown"}}}) {
        Setup setup = choice;
        setup.insert(setup.end(), {{"plugin-path", plugin("acme-methods")}, {"max-iterations", "7"}});
        CHECK(solve(linear({-1}), setup).x == std::vector<double>{8 + 4 + 2 + 8 + 4 + 2 + 8});
    }
}

TEST_CASE("an inner method is named in its failure") {
    for (const std::string outer : {"acme-penalty of", "multistart of", "auto also"}) {
        CAPTURE(outer);
        const Result thrown = with_acme(taxicab({1}), outer + "='acme-claimant act=throw'");
        CHECK(thrown.status == "failed");
        CHECK(thrown.message.starts_with("method 'acme-claimant'"));
        CHECK(with_acme(taxicab({1}), outer + "='acme-claimant act=boast'")
                  .message.starts_with("method 'acme-claimant'"));
        CHECK(with_acme(taxicab({1}), outer + "=bfsg").message == containing("Did you mean 'bfgs'"));
    }
}

TEST_CASE("a user's method takes part in auto") {
    Callback objective = taxicab({1, 2}, 5);
    const Result result = with_acme(objective, "auto also='acme-claimant act=prove bound=5'");
    CHECK(result.status == "optimal");
    CHECK(result.message == containing("acme-claimant"));
    CHECK(result.counters.at("acme-claimant_iterations") == 1);
    // One that never stops by itself loses its turn.
    const Result endless = solve(objective, {{"method", "auto also=subgradient"}, {"step", "constant"}});
    CHECK(endless.status == "converged");
    CHECK(endless.message == containing("bfgs, then subgradient"));
}

TEST_CASE("a bound that rests on an assumption is no proof") {
    const Callback objective = taxicab({0}, 3);
    const Result closed = with_acme(objective, "acme-claimant bound=3");
    CHECK(closed.status == "converged");
    CHECK(closed.message == containing("if the hunch is right"));
    CHECK(std::isnan(closed.bound));
    CHECK(with_acme(objective, "acme-claimant bound=1").estimated_gap == 2);
    const Result beaten = with_acme(objective, "acme-claimant bound=4");
    CHECK(beaten.status == "stalled");
    CHECK(beaten.notes == containing("the hunch is right"));
    CHECK(with_acme(objective, "acme-claimant act=prove bound=3").status == "optimal");
}

TEST_CASE("rounding excuses only a small gap, and a bound above the value closes none") {
    const Callback objective = taxicab({0}, 3);
    CHECK(with_acme(objective, "acme-claimant act=prove bound=2.9999999 rounding=1e-6").status == "optimal");
    CHECK(with_acme(objective, "acme-claimant act=prove bound=2 rounding=5").status == "stalled");
    // So distant a start once excused any overlap below 1000.
    const Result above = with_acme(objective, "auto also='acme-claimant act=prove bound=4'", {{"start", "1e12"}});
    CHECK(above.status != "optimal");
    CHECK(std::isnan(above.bound));
}

TEST_CASE("a plugin requires ABI 1.1 exactly when it uses something new") {
    CHECK(required_minor("acme-objective") == 0);
    CHECK(required_minor("acme-methods") == 1);
    CHECK(required_minor("minor-unstated") == 0);
    CHECK(required_minor("minor-stated") == 1);
    CHECK(required_minor("minor-needy") == 1);

    const auto ask = [](const char* library) {
        return solve(taxicab({1}), {{"plugin-path", plugin(library)}, {"method", "asker"}});
    };
    CHECK(ask("minor-stated").status == "stalled");
    CHECK(ask("minor-unstated").status == "failed");
    CHECK(ask("minor-unstated").message == containing("required_minor"));
}

TEST_CASE("an objective's needs are checked too") {
    const auto needy = [](const char* library, const char* set) {
        return solve({{"plugin-path", plugin(library)}, {"objective", "needy"}, {"set", set}});
    };
    CHECK(needy("minor-needy", "ball").message == containing("only a newer subgrad offers"));
    CHECK(needy("minor-stated", "free").message == containing("needs a bounded set"));
    CHECK(needy("minor-stated", "ball").status == "stalled");
}

TEST_CASE("a library with an index is loaded only for a run that names one of its components") {
    const TempFolder folder;
    const std::filesystem::path built = plugin("acme-objective");
    std::filesystem::copy(built, folder.path());
    std::filesystem::copy(std::filesystem::path(built).replace_extension(".index"), folder.path());
    folder.write("broken" + built.extension().string(), "no library");
    folder.write("broken.index", "# A comment.\r\nobjective ruin libruin-dev\r\n");
    const auto run = [&](const char* objective) {
        return solve({{"plugin-path", folder.path()}, {"objective", objective}});
    };

    CHECK(run("shor").notes.empty());
    CHECK(run("acme-bowl").value == near(7, 1e-9));
    CHECK(run("acme-bwol").message == containing("Did you mean 'acme-bowl'"));
    CHECK(run("acme-absent").message == containing("though its index says so"));
    CHECK(run("ruin").message == containing("it is not a shared library. It needs libruin-dev."));
}
