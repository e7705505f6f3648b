// Limits hold wherever the time goes, and credit goes to the component that did the work.
#include "support/answer.hpp"

#include <zlib.h>

#include <filesystem>

using namespace test;

namespace {

Result within_limit(Setup setup) {
    setup.insert(setup.end(), {{"plugin-path", plugin("endless")}, {"time-limit", "0.1"}});
    return solve(setup);
}

const std::string deliveries =
    "lad response=minutes data=" + in_quotes(source_path("problems/examples/deliveries.csv"));

} // namespace

TEST_CASE("the time limit ends a set-up, a run of LMO calls, and an objective that keeps reading") {
    const Result in_setup = within_limit({{"objective", "endless slow-setup=true"}});
    CHECK(in_setup.status == "time-limit");
    CHECK(in_setup.x.empty());
    CHECK(within_limit({{"objective", "endless"}, {"set", "ball"}, {"method", "asker"}}).status == "time-limit");
    const Result reading = within_limit({{"objective", "endless data=/dev/zero"}});
    CHECK(reading.status == "time-limit");
    CHECK(reading.value == 1);
}

TEST_CASE("a gzip file that expands far beyond the memory is refused by name") {
    const TempFolder folder;
    std::string rows;
    while (rows.size() < 10'000'000) {
        rows += "1,2\n";
    }
    gzFile file = gzopen(folder.path("member").c_str(), "wb");
    gzwrite(file, rows.data(), rows.size());
    gzclose(file);
    // At the rate of its first members it would be a terabyte. The rest is a hole, which is never reached.
    const std::string member = folder.read("member");
    const std::string path =
        folder.write("vast.gz", member + member + member + member + member + member + member + member);
    std::filesystem::resize_file(path, 100'000 * member.size());
    const Result result = solve({{"objective", "fermat-weber data=" + in_quotes(path)}});
    CHECK(result.status == "error");
    CHECK(result.message == containing("vast.gz' expands to about"));
    CHECK(result.message == containing("the memory is limited to"));
}

TEST_CASE("found_by names who produced the point") {
    const Result helped = solve({{"plugin-path", plugin("endless")}, {"objective", deliveries}, {"method", "idler"}});
    CHECK(helped.status == "optimal");
    CHECK(helped.found_by == "lad");
    CHECK(solve({{"objective", "shor"}}).found_by == "bfgs");
    CHECK(solve({{"objective", "shor"}, {"max-iterations", "0"}}).found_by == "shor");
    CHECK(solve({{"objective", "shor"}, {"max-iterations", "0"}, {"start", "1"}}).found_by.empty());
}

TEST_CASE("in a study a method that does nothing gains nothing, unless the study allows aid") {
    const TempFolder folder;
    const std::string study = folder.write("study.toml", "optimum = { method = 'idler' }\n"
                                                         "solvers.alone = { method = 'idler' }\n"
                                                         "solvers.helped = { method = 'idler', aided = true }\n"
                                                         "problems = [{ objective = '''" +
                                                             deliveries + "''' }]\n");
    const Json runs = ask({"bench", study, "--plugin-path", plugin("endless")}).json.at("runs");
    CHECK(runs.at(0).at("status") == "stalled");
    CHECK(runs.at(0).at("error").get<double>() > 1);
    CHECK(runs.at(1).at("status") == "optimal");
    CHECK(runs.at(1).at("error") == 0);
}
