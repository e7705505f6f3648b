// A study as its file describes it: solvers, problems, seeds, and what to show.
#pragma once

#include "columns.hpp"
#include "job.hpp"

#include <map>
#include <optional>
#include <variant>

namespace cli::bench {

/// One solver on one problem.
struct Pairing {
    std::string solver;
    Origin origin;
    RunDescription run;
};

/// Starts are drawn from [low, high], or without those from the objective's suggested box.
struct RandomStart {
    Origin origin;
    std::optional<std::pair<double, double>> range;
};

struct Problem {
    std::string label;
    std::string group = "all";
    Origin origin;
    /// The objective's own, a number, or a run whose result stands for it.
    std::variant<std::monostate, double, Pairing> optimum;
    std::optional<RandomStart> random_start;
    std::vector<Pairing> pairings;
};

struct Study {
    std::string file;
    std::string title;
    std::vector<std::string> solvers;
    std::vector<Problem> problems;
    std::vector<std::int64_t> seeds; ///< empty for one run, with whatever seed the other keys give
    Measuring measuring;
    std::vector<Column> columns;
    bool needs_optimum = false;
    /// By problem or group, and solver: figures by column heading.
    std::map<std::pair<std::string, std::string>, Json> published;

    [[nodiscard]] std::vector<std::string> groups() const;
};

/// `plugin_paths` are searched before the study's own.
Study read_study(const std::string& path, const std::vector<std::string>& plugin_paths);

} // namespace cli::bench
