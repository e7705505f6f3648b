// What the ABI asks of a component of any kind.
#include "checks.hpp"
#include "cli/output/catalogue.hpp"
#include "trial.hpp"

#include <subgrad/terms.h>

#include <cfenv>
#include <clocale>
#include <future>

namespace cli::check {
namespace {

// An interpreter that runs the program has already chosen one.
const std::string locale_at_start = std::setlocale(LC_ALL, nullptr);

Outputs outputs_of(const Subject& subject, const Exercise& exercise = {}) {
    if (subject.is(SG_KIND_OBJECTIVE) || subject.is(SG_KIND_CONSTRAINT)) {
        return exercise_objective(subject, exercise);
    }
    if (subject.is(SG_KIND_SET)) {
        return exercise_set(subject, exercise);
    }
    return subject.is(SG_KIND_READER) ? exercise_reader(subject, exercise) : exercise_in_run(subject, exercise);
}

void expect_same(const Outputs& alone, const Outputs& other, std::string_view circumstance) {
    const auto is_same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    const auto [first, second] = std::mismatch(alone.begin(), alone.end(), other.begin(), other.end(), is_same);
    if (first != alone.end() || second != other.end()) {
        const bool has_both = first != alone.end() && second != other.end();
        fail(fmt::format("The same calls gave {} {}. Keep all state in the instance, and take random numbers from the "
                         "host.",
                         has_both ? fmt::format("{} in place of {}", *second, *first) : "another number of results",
                         circumstance));
    }
}

/// A table of an ability holds its size and then only functions, all of which are required.
template <class Table> void expect_whole(const Trial& trial, const char* id) {
    using Function = void (*)();
    const Table* table = trial.ability<Table>(id);
    if (table == nullptr) {
        return;
    }
    std::array<Function, sizeof(Table) / sizeof(Function)> slots{};
    std::memcpy(slots.data(), table, std::min<std::size_t>(table->size, sizeof(Table)));
    if (std::find(slots.begin() + 1, slots.end(), nullptr) != slots.end()) {
        fail(fmt::format("The table for '{}' lacks a function, so the host will not use it. Its `size` is {}, and a "
                         "whole table has {}.",
                         id, table->size, sizeof(Table)));
    }
}

bool writes_a_file(const Subject& subject) {
    const auto parameters = parameters_of(subject.stage->component());
    return std::any_of(parameters.begin(), parameters.end(), [&](const sg_parameter& parameter) {
        const auto is_given = [&](const Argument& given) { return given.name == parameter.name; };
        return parameter.type == SG_OUTPUT &&
               (!text_or_empty(parameter.default_value).empty() ||
                std::any_of(subject.choice.arguments.begin(), subject.choice.arguments.end(), is_given));
    });
}

} // namespace

void check_description(const Subject& subject) {
    const sg_component& component = subject.stage->component();
    if (const std::string_view summary = component.summary; summary.empty() || summary.find('\n') != summary.npos) {
        warn("The summary, which 'subgrad list' shows, should be one line of text.");
    }
    for (const sg_parameter& parameter : parameters_of(component)) {
        if (text_or_empty(parameter.help).empty()) {
            warn(fmt::format("The parameter '{}' has no help.", parameter.name));
        }
    }
}

void check_create(const Subject& subject) {
    Trial::instantiate(subject);
    const auto second = Trial::instantiate(subject);
    throw Finding{.facts = {{"traits", subject.is(SG_KIND_READER) ? 0 : second->problem().traits}}};
}

void check_abilities(const Subject& subject) {
    const auto trial = Trial::instantiate(subject);
    std::vector<std::string> unknown_ids{"", "subgrad", "example.unknown/1"};
    for (const std::string id : {SG_ABILITY_EPSILON, SG_ABILITY_PRECONDITIONER, SG_ABILITY_PROOF, SG_ABILITY_PRIMAL,
                                 SG_ABILITY_WORKER, SG_ABILITY_TERMS}) {
        unknown_ids.insert(unknown_ids.end(), {id + "000", id.substr(0, id.find('/'))});
    }
    for (const std::string& id : unknown_ids) {
        if (trial->ability(id.c_str()) != nullptr) {
            fail(fmt::format("It gave a table for the unknown id '{}'. Compare whole ids, and give NULL for others.",
                             id));
        }
    }
    expect_whole<sg_epsilon_ability>(*trial, SG_ABILITY_EPSILON);
    expect_whole<sg_preconditioner_ability>(*trial, SG_ABILITY_PRECONDITIONER);
    expect_whole<sg_proof_ability>(*trial, SG_ABILITY_PROOF);
    expect_whole<sg_primal_ability>(*trial, SG_ABILITY_PRIMAL);
    expect_whole<sg_worker_ability>(*trial, SG_ABILITY_WORKER);
}

void check_determinism(const Subject& subject) {
    const Outputs first = outputs_of(subject);
    expect_same(first, outputs_of(subject), "with a second instance");
}

void check_instances(const Subject& subject) {
    if (writes_a_file(subject)) {
        skip("Two instances would write the same file.");
    }
    const Outputs alone = outputs_of(subject);

    // The rival works in a thread, so that nothing is thrown through the plugin, but the first instance waits for it.
    const auto start_rival = [&] { return std::async(std::launch::async, [&] { return outputs_of(subject, {1}); }); };
    int pauses = 0;
    const auto let_rival_work = [&] {
        if (++pauses >= 2 && pauses <= 6) {
            start_rival().wait();
        }
    };
    expect_same(alone, outputs_of(subject, {0, let_rival_work}), "when another instance was used in between");

    const auto rival = start_rival();
    expect_same(alone, outputs_of(subject), "when another instance was used in another thread");
}

void check_side_effects(const Subject& subject) {
    outputs_of(subject);
    if (const std::string locale = std::setlocale(LC_ALL, nullptr); locale != locale_at_start) {
        warn(fmt::format("It set the locale of the whole process to {}, which can change how other plugins and an "
                         "embedding program read numbers.",
                         locale));
    }
    const volatile double smallest_normal = std::numeric_limits<double>::min();
    if (std::fegetround() != FE_TONEAREST || smallest_normal / 2 == 0) {
        warn("It changed the rounding mode, or made tiny numbers zero as linking with -ffast-math does. Other "
             "components' bounds rely on ordinary arithmetic.");
    }
}

} // namespace cli::check
