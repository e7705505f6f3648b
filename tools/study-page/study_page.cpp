#include "study_page.hpp"

#include <subgrad/toolkit/charts/chart.hpp>
#include <subgrad/toolkit/charts/html.hpp>

#include <nlohmann/json.hpp>

#include <map>

namespace study_page {

using namespace sg::charts;

namespace {

using Json = nlohmann::json;

double number_or_nan(const Json& number) {
    return number.is_number() ? number.get<double>() : sg::undefined;
}

/// The values of a field of the runs, in the order of their first appearance.
std::vector<std::string> distinct(const Json& runs, const char* field) {
    std::vector<std::string> values;
    for (const Json& run : runs) {
        if (std::find(values.begin(), values.end(), run.at(field).get<std::string>()) == values.end()) {
            values.push_back(run.at(field));
        }
    }
    return values;
}

/// Continued to the run's last evaluation. An error that reaches zero or less rests on the floor.
Points curve_of(const Json& run, const char* field) {
    constexpr double error_floor = 1e-16;
    Points points;
    const Json curve = run.value("curve", Json());
    for (std::size_t i = 0; curve.is_object() && i < curve.at("evaluations").size(); ++i) {
        const double height = number_or_nan(curve.at(field).at(i));
        points.emplace_back(number_or_nan(curve.at("evaluations").at(i)),
                            field == std::string_view("error") && height < error_floor ? error_floor : height);
    }
    if (!points.empty()) {
        points.emplace_back(number_or_nan(run.value("evaluations", Json())), double{points.back().y()});
    }
    return points;
}

std::string convergence_figure(const Json& runs, const std::string& problem, const std::vector<std::string>& solvers) {
    const auto draw = [&](const char* field, Axis::Scale scale) {
        LineChart chart{problem, Axis("evaluations", Axis::Scale::logarithmic), Axis(field, scale), {}, true};
        for (std::size_t i = 0; i < solvers.size(); ++i) {
            const auto first = std::find_if(runs.begin(), runs.end(), [&](const Json& run) {
                return run.at("problem") == problem && run.at("solver") == solvers[i];
            });
            if (first != runs.end()) {
                chart.series.push_back({solvers[i], curve_of(*first, field), i});
                chart.caption = first->at("seed").is_null() ? "" : "Seed " + first->at("seed").dump() + '.';
            }
        }
        return chart.figure();
    };
    const std::string errors = draw("error", Axis::Scale::logarithmic);
    return errors.empty() ? draw("value", Axis::Scale::linear) : errors;
}

/// Dolan and Moré's profile of the evaluations to the study's accuracy of that index.
std::string profile_figure(const Json& results, std::size_t accuracy, const std::vector<std::string>& solvers) {
    std::map<std::string, std::map<std::string, double>> costs;
    for (const Json& run : results.at("runs")) {
        if (run.value("optimum", Json()).is_number()) {
            const Json reached = run.value("evaluations_to", Json());
            const double cost = reached.is_array() ? number_or_nan(reached.at(accuracy)) : sg::undefined;
            costs[run.at("problem").dump() + run.at("seed").dump()][run.at("solver")] =
                std::isnan(cost) ? sg::infinity : cost;
        }
    }
    std::map<std::string, std::vector<double>> ratios;
    double widest = 2;
    for (const auto& [instance, by_solver] : costs) {
        double least = sg::infinity;
        for (const auto& [solver, cost] : by_solver) {
            least = std::min(least, cost);
        }
        for (const auto& [solver, cost] : by_solver) {
            if (std::isfinite(cost)) {
                widest = std::max(widest, ratios[solver].emplace_back(cost / least));
            }
        }
    }
    LineChart chart{"To an error of " + rounded(results.at("accuracies").at(accuracy), 3),
                    Axis("evaluations, as a multiple of the fewest", Axis::Scale::logarithmic),
                    Axis("share of problems solved"),
                    {},
                    true};
    chart.y.include(0);
    chart.y.include(1);
    for (std::size_t i = 0; i < solvers.size() && !costs.empty(); ++i) {
        std::vector<double>& sorted = ratios[solvers[i]];
        std::sort(sorted.begin(), sorted.end());
        const auto share_within = [&](double ratio) {
            return Point(ratio,
                         static_cast<double>(std::upper_bound(sorted.begin(), sorted.end(), ratio) - sorted.begin()) /
                             static_cast<double>(costs.size()));
        };
        Points points = {share_within(1)};
        std::transform(sorted.begin(), sorted.end(), std::back_inserter(points), share_within);
        points.push_back(share_within(1.2 * widest));
        chart.series.push_back({solvers[i], points, i});
    }
    return chart.figure();
}

} // namespace

std::string draw(const std::string& results_json) {
    const Json results = Json::parse(results_json);
    const Json& runs = results.at("runs");
    const std::vector<std::string> solvers = distinct(runs, "solver");
    std::string curves;
    for (const std::string& problem : distinct(runs, "problem")) {
        curves += convergence_figure(runs, problem, solvers);
    }
    std::string profiles;
    for (std::size_t accuracy = 0; accuracy < results.at("accuracies").size(); ++accuracy) {
        profiles += profile_figure(results, accuracy, solvers);
    }
    std::string tables;
    for (const Json& printed : results.at("printed_tables")) {
        tables += table(printed.at("cells").get<Cells>(), printed.at("heading_rows"));
    }
    const std::string failures = results.at("printed_failures");
    const std::string title =
        results.at("title").get<std::string>().empty() ? "A study" : results.at("title").get<std::string>();
    return page(
        title,
        element("header", element("h1", escaped(title)) + paragraph(results.at("printed_legend").get<std::string>())) +
            section("Performance profiles",
                    profiles.empty()
                        ? ""
                        : paragraph(
                              "Higher is better. At 1 a curve gives the share of problems on which a solver needed the "
                              "fewest evaluations, and at its right end the share that it solved at all.") +
                              side_by_side(profiles)) +
            section("Convergence", side_by_side(curves)) + section("Table", tables) +
            section("Failed runs", failures.empty() ? "" : element("pre", escaped(failures))));
}

} // namespace study_page
