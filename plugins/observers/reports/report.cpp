#include "history.hpp"
#include "map.hpp"
#include <subgrad/toolkit/charts/html.hpp>

#include <subgrad/toolkit/output/output_file.hpp>

#include <subgrad/subgrad.hpp>

namespace report {
namespace {

const char* meaning_of(sg_outcome outcome) {
    switch (outcome) {
    case SG_OPTIMAL:
        return "It is proven that no feasible point is better by more than the gap.";
    case SG_CONVERGED:
        return "The method's stationarity test holds. That is evidence and no proof; unless the objective is convex, "
               "the point may be only locally best.";
    case SG_TARGET:
        return "The value is at least as good as the target. Better points may exist.";
    case SG_STALLED:
        return "The method found nothing better, and could not show that nothing better exists.";
    case SG_UNBOUNDED:
        return "There is no optimum: the value keeps improving. The point below is only the last one seen.";
    case SG_INFEASIBLE:
        return "No point was found that meets the constraints. The point below is the least violated one.";
    case SG_RUN_FAILED:
        return "There is no answer. A point below is only the best one seen before the failure.";
    default:
        return "The run was stopped early. This is the best point so far, and better ones may exist.";
    }
}

bool has_no_answer(const sg_result& result) {
    return result.outcome == SG_RUN_FAILED || result.outcome == SG_UNBOUNDED ||
           result.violation > SG_FEASIBILITY_TOLERANCE;
}

std::string headline(const sg_result& result) {
    if (result.x == nullptr || has_no_answer(result)) {
        return "No answer";
    }
    const char* extreme = result.maximised != 0 ? "Maximum " : "Minimum ";
    const char* so_far = result.maximised != 0 ? "Highest value found: " : "Lowest value found: ";
    return (result.outcome == SG_OPTIMAL ? extreme : so_far) + rounded(result.value, 12);
}

std::string answer(const sg_result& result) {
    std::string html = element("h1", escaped(headline(result))) +
                       element("p", element("strong", escaped(result.status) + ':') + meaning_of(result.outcome)) +
                       paragraph(result.message);
    if (result.value_meaning != nullptr && result.x != nullptr) {
        html += paragraph(sg::concat("The value is ", result.value_meaning, '.'));
    }
    const bool is_settled = result.outcome == SG_OPTIMAL || result.outcome == SG_CONVERGED;
    const bool is_failure = has_no_answer(result);
    return element(is_settled ? "header" : (is_failure ? "header class=\"failed\"" : "header class=\"unproven\""),
                   html);
}

std::string facts(const sg_result& result) {
    std::string html;
    const auto add = [&](std::string_view name, const std::string& text) {
        html += element("div", element("dt", escaped(name)) + element("dd", escaped(text)));
    };
    add("best value", rounded(result.value, 14));
    add("proven bound", std::isfinite(result.bound) ? rounded(result.bound, 14) : "none");
    add("gap", rounded(result.gap, 2));
    if (result.constraint_count > 0) {
        add("violation", rounded(result.violation, 2));
    }
    add("method", result.method);
    add("iterations", sg::concat(result.iterations));
    add("evaluations", sg::concat(result.evaluations));
    add("seconds", rounded(result.seconds, 3));
    for (std::int64_t i = 0; i < result.counter_count; ++i) {
        add(result.counter_names[i], rounded(result.counter_values[i], 10));
    }
    return element("dl", html);
}

std::string solution(const sg_result& result) {
    constexpr std::int64_t most_rows = 200;
    if (result.x == nullptr) {
        return "";
    }
    Cells cells = {{"variable", "value"}};
    for (std::int64_t i = 0; i < result.n && std::ssize(cells) <= most_rows; ++i) {
        if (result.n <= most_rows || result.x[i] != 0) {
            cells.push_back({result.names[i], rounded(result.x[i], 12)});
        }
    }
    const std::int64_t listed = std::ssize(cells) - 1;
    return table(cells) + (listed == result.n
                               ? ""
                               : paragraph(sg::concat("These are the first ", listed, " that are not zero, of ",
                                                      result.n, " variables. --solution FILE writes them all.")));
}

std::string constraints(const sg_result& result) {
    constexpr std::int64_t most_rows = 200;
    Cells cells = {{"constraint", "value", "multiplier"}};
    for (std::int64_t i = 0; i < std::min(result.constraint_count, most_rows); ++i) {
        cells.push_back(
            {result.constraint_names[i], rounded(result.constraint_values[i], 6), rounded(result.multipliers[i], 8)});
    }
    const std::string rest =
        paragraph(sg::concat("These are the first of ", result.constraint_count, ". --json gives them all."));
    return result.constraint_count == 0 ? "" : table(cells) + (result.constraint_count > most_rows ? rest : "");
}

std::string notes(const sg_result& result) {
    std::string html;
    std::for_each_n(result.notes, result.note_count, [&](const char* note) { html += paragraph(note); });
    return html;
}

class Report : public sg::Observer {
public:
    static constexpr sg::About about{
        .name = "report",
        .summary = "Writes one HTML page that shows the answer and how the run reached it.",
        .details = "The page opens offline. Records are thinned on a logarithmic scale, so its size hardly depends on "
                   "the length of the run. For two variables the objective is also evaluated on a grid of feasible "
                   "points, for about two seconds at most; those evaluations are not counted.",
    };
    using Observer::Observer;

    void begin(const sg_run_info& run) {
        constexpr std::int64_t most_columns = 6;
        run_ = &run;
        column_names_.assign(run.column_names, run.column_names + std::min(run.column_count, most_columns));
        history_ = History(std::ssize(column_names_));
    }

    void record(const sg_record& record) { history_.add(record); }

    void end(const sg_result& result) const {
        if (result.outcome == SG_INPUT_ERROR) {
            return;
        }
        const std::string curves =
            result.iterations == 0 ? "" : convergence_figures(history_, result) + step_figures(history_, column_names_);
        const std::string figures = side_by_side(curves + map_figure(host(), *run_, history_, result, level_lines_));
        const std::string command = escaped(run_->command);
        sg::output::replace_file(
            file_,
            page("subgrad: " + headline(result),
                 answer(result) + facts(result) +
                     section("The run", (curves.empty() ? paragraph("The run made no iteration.") : "") + figures) +
                     section("Solution", solution(result)) + section("Constraints", constraints(result)) +
                     section("Notes", notes(result)) +
                     section("To repeat the run", command.empty() ? "" : element("pre", command))));
    }

private:
    std::string file_ = output_file("file", sg::required, "Where to write the page.");
    bool level_lines_ =
        boolean("level-lines", true, "For two variables, evaluates more to draw level lines and the set.");
    const sg_run_info* run_ = nullptr;
    std::vector<std::string> column_names_;
    History history_;
};

SG_COMPONENT(Report)

} // namespace
} // namespace report
