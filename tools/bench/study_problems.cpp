// Reads a study's solvers and problems, and pairs them.
#include "study_file.hpp"

#include "cli/support/errors.hpp"

#include <fmt/format.h>

namespace cli::bench {
namespace {

constexpr const char* solver_form = R"(a table like { method = "bfgs" })";

RunDescription overridden(RunDescription run, const RunDescription& other) {
    run.override_with(other);
    return run;
}

std::vector<Pairing> read_solvers(const StudyFile& file) {
    const toml::node* value = file.root().get("solvers");
    if (value == nullptr || !value->is_table() || value->as_table()->empty()) {
        file.refuse(value == nullptr ? file.root() : *value,
                    R"(a study needs [solvers], followed by lines like mine = { method = "bfgs" }.)");
    }
    std::vector<Pairing> solvers;
    for (const Entry& entry : entries_of(*value->as_table())) {
        RunDescription run = file.run_keys(file.table_at(*entry.value, entry.key, solver_form), {});
        if (run.choice_of(SG_KIND_OBJECTIVE) != nullptr) {
            file.refuse(*entry.value, "an objective belongs under [[problems]], not to a solver.");
        }
        solvers.push_back({entry.key, file.origin(*entry.value), run});
    }
    return solvers;
}

RandomStart read_random_start(const StudyFile& file, const toml::node& value) {
    constexpr const char* form = R"("box", or [low, high] with low below high)";
    if (value.value_or(std::string_view()) == "box") {
        return {file.origin(value), std::nullopt};
    }
    std::vector<double> ends;
    for (const toml::node* end : one_or_many(value)) {
        ends.push_back(file.finite_number(*end, "random-start", form));
    }
    if (ends.size() != 2 || ends[0] >= ends[1]) {
        file.refuse_form(value, "random-start", form);
    }
    return {file.origin(value), std::pair(ends[0], ends[1])};
}

/// What says which problem it is, without how to solve it or when to stop.
RunDescription problem_alone(RunDescription run) {
    std::erase_if(run.choices, [](const Choice& choice) {
        return !is_of_objective(choice) && choice.kind != SG_KIND_SET && choice.kind != SG_KIND_CONSTRAINT;
    });
    std::erase_if(run.settings,
                  [](const Argument& setting) { return setting.name != "start" && setting.name != "seed"; });
    return run;
}

std::string label_of(const Choice& objective) {
    std::string label = objective.text;
    for (const Argument& parameter : objective.arguments) {
        label += fmt::format(" {}={}", parameter.name, parameter.text);
    }
    return label;
}

/// One [[problems]] table, which makes a problem of each of its objectives and sizes.
class ProblemTable {
public:
    ProblemTable(const StudyFile& file, const toml::table& table, const RunDescription& shared)
        : file_(file), table_(table),
          keys_(overridden(shared, file.run_keys(table, {SG_KIND_OBJECTIVE, "n", "label", "solvers", "group", "optimum",
                                                         "random-start"}))) {}

    void add_to(Study& study, const std::vector<Pairing>& solvers) const {
        const toml::node* objectives = table_.get(SG_KIND_OBJECTIVE);
        if (objectives == nullptr) {
            file_.refuse(table_, R"(this problem has no objective; add objective = "NAME key=value ...".)");
        }
        const toml::node* sizes = table_.get("n");
        for (const toml::node* objective : file_.list(*objectives, SG_KIND_OBJECTIVE)) {
            for (const toml::node* size : sizes == nullptr ? std::vector{sizes} : file_.list(*sizes, "n")) {
                const Problem problem = make_problem(*objective, size, solvers, study);
                expect_new_label(problem, *objective, study);
                study.problems.push_back(problem);
            }
        }
    }

private:
    [[nodiscard]] const toml::node* own_or_shared(std::string_view key) const {
        return table_.contains(key) ? table_.get(key) : file_.root().get(key);
    }

    [[nodiscard]] Problem make_problem(const toml::node& objective, const toml::node* size,
                                       const std::vector<Pairing>& solvers, const Study& study) const {
        Choice choice = file_.choice(SG_KIND_OBJECTIVE, objective);
        Problem problem;
        problem.origin = choice.origin;
        problem.label = table_.contains("label") ? file_.words(*table_.get("label"), "label") : label_of(choice);
        if (size != nullptr) {
            choice.arguments.push_back(file_.setting("n", *size));
            problem.label += " n=" + choice.arguments.back().text;
        }
        RunDescription run = keys_;
        run.choices.push_back(choice);
        if (const toml::node* group = own_or_shared("group")) {
            problem.group = file_.words(*group, "group");
        }
        if (const toml::node* start = own_or_shared("random-start")) {
            problem.random_start = read_random_start(file_, *start);
        }
        if (const toml::node* optimum = own_or_shared("optimum"); optimum != nullptr && optimum->is_table()) {
            problem.optimum = Pairing{"optimum", file_.origin(*optimum),
                                      overridden(problem_alone(run), file_.run_keys(*optimum->as_table(), {}))};
        } else if (optimum != nullptr) {
            problem.optimum = file_.finite_number(*optimum, "optimum", fmt::format("a number, or {}", solver_form));
        }
        for (const Pairing& solver : solvers) {
            problem.pairings.push_back({solver.solver, solver.origin, overridden(run, solver.run)});
        }
        if (const toml::node* entries = table_.get("solvers")) {
            adjust_solvers(*entries, study.solvers, problem.pairings);
        }
        return problem;
    }

    void adjust_solvers(const toml::node& entries, const std::vector<std::string>& labels,
                        std::vector<Pairing>& pairings) const {
        for (const Entry& entry : entries_of(file_.table_at(entries, "solvers", "a table by solver"))) {
            file_.expect_among(entry, "solver", labels);
            const auto pairing = std::find_if(pairings.begin(), pairings.end(),
                                              [&](const Pairing& other) { return other.solver == entry.key; });
            if (entry.value->value_exact<bool>() == false) {
                pairings.erase(pairing);
            } else {
                const std::string form = fmt::format("{}, or false", solver_form);
                pairing->run.override_with(file_.run_keys(file_.table_at(*entry.value, entry.key, form), {}));
            }
        }
        if (pairings.empty()) {
            file_.refuse(entries, "every solver is left out of this problem; keep one, or remove the problem.");
        }
    }

    void expect_new_label(const Problem& problem, const toml::node& where, const Study& study) const {
        const auto clashes = [&](const Problem& other) {
            return other.label == problem.label || other.group == problem.label || other.label == problem.group;
        };
        if (problem.label == problem.group || std::any_of(study.problems.begin(), study.problems.end(), clashes)) {
            file_.refuse(where, fmt::format("the problem '{}' of the group '{}' repeats a name; give each problem a "
                                            "'label' that no other problem or group has.",
                                            problem.label, problem.group));
        }
    }

    const StudyFile& file_;
    const toml::table& table_;
    RunDescription keys_;
};

/// A key that the study would overwrite must not pass in silence.
void refuse_overruled_settings(const Problem& problem, const Study& study) {
    for (const Pairing& pairing : problem.pairings) {
        for (const Argument& setting : pairing.run.settings) {
            const bool is_seed = setting.name == "seed" && !study.seeds.empty();
            if (is_seed || (setting.name == "start" && problem.random_start)) {
                throw InputError(fmt::format("{}: '{}' conflicts with '{}'; remove one of them.", setting.origin.place,
                                             setting.name, is_seed ? "seeds" : "random-start"));
            }
        }
    }
}

} // namespace

void read_problems(const StudyFile& file, const RunDescription& shared, Study& study) {
    constexpr const char* advice = R"(a study needs [[problems]], each followed by objective = "NAME key=value ...".)";
    const toml::node* tables = file.root().get("problems");
    if (const toml::node* objective = file.root().get(SG_KIND_OBJECTIVE); objective != nullptr || tables == nullptr) {
        file.refuse(objective == nullptr ? file.root() : *objective, advice);
    }
    const std::vector<Pairing> solvers = read_solvers(file);
    for (const Pairing& solver : solvers) {
        study.solvers.push_back(solver.solver);
    }
    for (const toml::node* table : file.list(*tables, "problems")) {
        if (!table->is_table()) {
            file.refuse(*table, advice);
        }
        ProblemTable(file, *table->as_table(), shared).add_to(study, solvers);
    }
    for (const Problem& problem : study.problems) {
        refuse_overruled_settings(problem, study);
    }
}

} // namespace cli::bench
