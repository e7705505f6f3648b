#include "runner.hpp"

#include "cli/output/catalogue.hpp"
#include "cli/support/errors.hpp"

#include <fmt/format.h>
#include <subgrad/cpp/random.hpp>

#include <cmath>

namespace cli::bench {
namespace {

std::vector<std::string> objectives_with_seed(const std::vector<std::string>& plugin_paths) {
    const Engine engine = create_engine(plugin_paths);
    std::vector<std::string> names;
    for (const sg_listing* listing : listings_of(catalogue_of(engine), SG_KIND_OBJECTIVE)) {
        if (listing->component != nullptr && listing->hidden_by == nullptr) {
            for (const sg_parameter& parameter : parameters_of(*listing->component)) {
                if (std::string_view(parameter.name) == "seed") {
                    names.emplace_back(listing->name);
                }
            }
        }
    }
    return names;
}

/// Places by value among the runs on one problem and seed. A run without a value comes last.
void add_ranks(std::vector<Json>& runs) {
    std::map<std::pair<std::string, std::int64_t>, std::vector<std::pair<double, Json*>>> contests;
    for (Json& run : runs) {
        const double loss = (run.value("sense", "") == "max" ? -1 : 1) * number_in(run.value("value", Json()));
        contests[{run["problem"], run["seed"].is_null() ? 0 : run["seed"].get<std::int64_t>()}].emplace_back(
            std::isnan(loss) ? std::numeric_limits<double>::infinity() : loss, &run);
    }
    for (const auto& [key, entrants] : contests) {
        for (const auto& [loss, run] : entrants) {
            double place = 0.5; // The run ties with itself.
            for (const auto& other : entrants) {
                place += other.first < loss ? 1 : other.first == loss ? 0.5 : 0;
            }
            (*run)["rank"] = place;
        }
    }
}

} // namespace

Runner::Runner(const Study& study, const Pool& pool)
    : study_(study), pool_(pool), seed_count_(std::max<std::size_t>(1, study.seeds.size())),
      rehearsals_(study.problems.size()) {
    results_.planned = solver_cases(1).size() * seed_count_;
}

std::vector<Runner::Case> Runner::solver_cases(std::size_t seeds) const {
    std::vector<Case> cases;
    for (std::size_t problem = 0; problem < study_.problems.size(); ++problem) {
        for (const Pairing& pairing : study_.problems[problem].pairings) {
            for (std::size_t seed = 0; seed < seeds; ++seed) {
                cases.push_back({problem, &pairing, seed});
            }
        }
    }
    return cases;
}

std::vector<Runner::Case> Runner::reference_cases(std::size_t seeds) const {
    std::vector<Case> cases;
    for (std::size_t problem = 0; problem < study_.problems.size(); ++problem) {
        const auto* reference = std::get_if<Pairing>(&study_.problems[problem].optimum);
        for (std::size_t seed = 0; reference != nullptr && seed < seeds; ++seed) {
            cases.push_back({problem, reference, seed});
        }
    }
    return cases;
}

std::int64_t Runner::seed_of(const Case& which) const {
    return study_.seeds.empty() ? 0 : study_.seeds[which.seed];
}

bool Runner::takes_seed(const std::string& objective, const std::vector<std::string>& plugin_paths) {
    if (!seeded_objectives_.contains(plugin_paths)) {
        seeded_objectives_[plugin_paths] = objectives_with_seed(plugin_paths);
    }
    return contains(seeded_objectives_[plugin_paths], objective);
}

Job Runner::seeded_job(const Case& which) {
    const Problem& problem = study_.problems[which.problem];
    Job job{.run = {}, .measuring = study_.measuring};
    job.run.settings.push_back({"threads", problem.origin, "1"});
    // A solver must earn its result. The reference that stands for the optimum may take any help.
    const bool is_reference = which.pairing == std::get_if<Pairing>(&problem.optimum);
    job.run.settings.push_back({"aided", problem.origin, is_reference ? "true" : "false"});
    job.run.override_with(which.pairing->run);
    if (!study_.seeds.empty()) {
        const std::string seed = fmt::to_string(seed_of(which));
        common::put(job.run.settings, {"seed", problem.origin, seed});
        Choice& objective = *job.run.choice_of(SG_KIND_OBJECTIVE);
        if (const std::string name = objective.name(); takes_seed(name, job.run.plugin_paths)) {
            // First, so that a seed= of the study's own wins.
            objective.text.insert(objective.text.find(name) + name.size(), " seed=" + seed);
        }
    }
    if (problem.random_start && !rehearsals_[which.problem].is_null()) {
        common::put(job.run.settings, random_start(which));
    }
    if (const double* optimum = std::get_if<double>(&problem.optimum)) {
        job.optimum = *optimum;
    } else if (const auto found = optima_.find({which.problem, which.seed}); found != optima_.end()) {
        job.optimum = found->second;
    }
    return job;
}

Argument Runner::random_start(const Case& which) const {
    const RandomStart& rule = *study_.problems[which.problem].random_start;
    const Json& rehearsal = rehearsals_[which.problem];
    // Not the numbers that an objective draws from the same seed.
    sg::Random random(sg::Random(~static_cast<std::uint64_t>(seed_of(which))).bits());
    std::vector<double> start(rehearsal["n"].get<std::size_t>());
    for (std::size_t index = 0; index < start.size(); ++index) {
        start[index] = rule.range ? random.uniform(rule.range->first, rule.range->second)
                                  : random.uniform(rehearsal["box"]["lower"][index], rehearsal["box"]["upper"][index]);
    }
    return {"start", rule.origin, "", start, std::ssize(start)};
}

void Runner::check(const Case& which, const Json& rehearsal) const {
    const Problem& problem = study_.problems[which.problem];
    if (rehearsal["status"] == "error") {
        const std::string message = rehearsal["message"];
        const std::string place = message.starts_with(study_.file + ":") ? "" : which.pairing->origin.place + ": ";
        throw InputError(
            fmt::format("{}{} (With '{}' on '{}'.)", place, message, which.pairing->solver, problem.label));
    }
    if (study_.needs_optimum && problem.optimum.index() == 0 && rehearsal.value("lacks_optimum", false)) {
        throw InputError(fmt::format("{}: errors need an optimum, and '{}' does not know its own; add optimum = "
                                     R"(NUMBER, or optimum = {{ method = "auto" }} to compute it.)",
                                     problem.origin.place, problem.label));
    }
    const bool has_begun = rehearsal.value("evaluations", 0) > 0;
    if (has_begun && problem.random_start && !problem.random_start->range && rehearsal["box"].is_null()) {
        throw InputError(fmt::format("{}: '{}' suggests no box; write random-start = [low, high].",
                                     problem.random_start->origin.place, problem.label));
    }
}

/// Only a note, since a component may add a counter while it runs.
void Runner::note_missing_members(const std::vector<Json>& rehearsals) {
    for (const Column& column : study_.columns) {
        std::vector<std::string> known;
        for (const Json& rehearsal : rehearsals) {
            const Json members = column.member.empty() ? Json::object() : rehearsal.value(column.field, Json::object());
            for (const auto& [member, value] : members.items()) {
                if (const std::string name = column.field + "." + member; !contains(known, name)) {
                    known.push_back(name);
                }
            }
        }
        if (!column.member.empty() && !contains(known, column.name)) {
            results_.notes.push_back(fmt::format("{}: {}", study_.file, unknown_word("column", column.name, known)));
        }
    }
}

std::vector<std::string> Runner::rehearse() {
    std::vector<Case> cases = solver_cases(1);
    const std::vector<Case> references = reference_cases(1);
    cases.insert(cases.end(), references.begin(), references.end());
    const std::vector<Json> records = pool_.run("Checking", cases.size(), [&](std::size_t index) {
        Job job = seeded_job(cases[index]);
        job.is_rehearsal = true;
        return job;
    });
    std::vector<std::string> inputs{study_.file};
    for (std::size_t index = 0; index < cases.size(); ++index) {
        const Json& record = records[index];
        if (record.is_null()) {
            return inputs;
        }
        check(cases[index], record);
        for (const Json& input : record.value("inputs", Json::array())) {
            inputs.push_back(input);
        }
        if (record.value("evaluations", 0) > 0) {
            rehearsals_[cases[index].problem] = record;
        }
    }
    note_missing_members(records);
    return inputs;
}

void Runner::find_optima() {
    const std::vector<Case> cases = reference_cases(seed_count_);
    const std::vector<Json> records =
        pool_.run("Finding optima", cases.size(), [&](std::size_t index) { return seeded_job(cases[index]); });
    for (std::size_t index = 0; index < cases.size() && !records[index].is_null(); ++index) {
        const Json& record = records[index];
        const bool is_answer = !has_failed(record) && record["status"] != "unbounded";
        optima_[{cases[index].problem, cases[index].seed}] = is_answer ? number_in(record["value"]) : not_known;
        if (!is_answer) {
            results_.notes.push_back(fmt::format("'{}' has no optimum with seed {}, so no errors either. {}",
                                                 study_.problems[cases[index].problem].label, seed_of(cases[index]),
                                                 record["message"].get<std::string>()));
        }
    }
}

void Runner::add_run(const Case& which, const Json& record) {
    const Problem& problem = study_.problems[which.problem];
    Json run{{"problem", problem.label},
             {"group", problem.group},
             {"solver", which.pairing->solver},
             {"seed", study_.seeds.empty() ? Json() : Json(seed_of(which))}};
    run.update(record);
    results_.runs.push_back(std::move(run));
}

void Runner::run() {
    find_optima();
    const bool shows_points = std::any_of(study_.columns.begin(), study_.columns.end(),
                                          [](const Column& column) { return column.style == Style::point; });
    const std::vector<Case> cases = solver_cases(seed_count_);
    const std::vector<Json> records = pool_.run("Running", cases.size(), [&](std::size_t index) {
        Job job = seeded_job(cases[index]);
        job.keeps_points = shows_points;
        return job;
    });
    for (std::size_t index = 0; index < cases.size(); ++index) {
        if (!records[index].is_null()) {
            add_run(cases[index], records[index]);
        }
    }
    add_ranks(results_.runs);
}

} // namespace cli::bench
