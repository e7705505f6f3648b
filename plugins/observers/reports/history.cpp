#include "history.hpp"

#include <algorithm>
#include <cmath>

namespace report {
namespace {

Axis effort_axis(const char* title, double most) {
    return Axis(title, most > 100 ? Axis::Scale::logarithmic : Axis::Scale::whole_numbers);
}

/// A level line for each counter that is named like `lp_bound`, from the first evaluation to the last.
std::vector<Series> reference_lines(const sg_result& result, const Points& curve) {
    std::vector<Series> lines;
    for (std::int64_t i = 0; i < result.counter_count; ++i) {
        if (const std::string name = result.counter_names[i]; name.ends_with("_bound")) {
            const double level = result.counter_values[i];
            lines.push_back({name, {{curve.front().x(), level}, {curve.back().x(), level}}, lines.size() + 1});
        }
    }
    return lines;
}

} // namespace

void History::add(const sg_record& record) {
    Sample& sample = is_last_provisional_ ? samples_.back() : samples_.emplace_back();
    sample.iteration = static_cast<double>(record.iteration);
    sample.evaluations = static_cast<double>(record.evaluations);
    sample.best_value = record.best_value;
    sample.bound = record.bound;
    sample.steps.assign(1, record.step);
    sample.steps.insert(sample.steps.end(), record.columns, record.columns + columns_);
    if (record.n == 2) {
        sample.x = {record.x[0], record.x[1]};
    }
    is_last_provisional_ = sample.iteration < next_kept_;
    if (!is_last_provisional_) {
        next_kept_ = 1.01 * sample.iteration;
    }
}

bool History::is_thinned() const {
    return !samples_.empty() && samples_.back().iteration >= static_cast<double>(samples_.size());
}

std::string convergence_figures(const History& history, const sg_result& result) {
    const double sign = result.maximised != 0 ? -1 : 1;
    // Measured from a loose bound, the curve would be flat.
    // There is no best value until a point is feasible.
    const auto first =
        std::ranges::find_if(history.samples(), [](const auto& sample) { return !std::isnan(sample.best_value); });
    const double gain = first == history.samples().end() ? 0 : std::abs(first->best_value - result.value);
    const bool has_bound = result.gap <= 1e-4 * gain;
    Series value{"best value", {}};
    Series distance{has_bound ? "distance to the final bound" : "distance to the final value", {}};
    Series gap{"gap proven at the time", {}, 1};
    const auto add = [&](double evaluations, double best, double bound) {
        value.points.emplace_back(evaluations, best);
        distance.points.emplace_back(evaluations, sign * (best - (has_bound ? result.bound : result.value)));
        gap.points.emplace_back(evaluations, sign * (best - bound));
    };
    for (const History::Sample& sample : history.samples()) {
        add(sample.evaluations, sample.best_value, sample.bound);
    }
    add(static_cast<double>(result.evaluations), result.value, result.bound);

    const Axis evaluations = effort_axis("evaluations", static_cast<double>(result.evaluations));
    const LineChart closing{"Closing in",
                            evaluations,
                            Axis("distance", Axis::Scale::logarithmic),
                            {distance, gap},
                            true,
                            has_bound
                                ? "The true error is at most this distance. A line ends where it reaches zero."
                                : "No close bound is known, so this shows how the run settled, not its true error."};
    std::vector<Series> values = reference_lines(result, value.points);
    values.insert(values.begin(), value);
    const LineChart plain{result.maximised != 0 ? "Best value (higher is better)" : "Best value (lower is better)",
                          evaluations, Axis("value"), values, true};
    return closing.figure() + plain.figure();
}

std::string step_figures(const History& history, const std::vector<std::string>& names) {
    if (history.samples().empty()) {
        return "";
    }
    const Axis iterations = effort_axis("iteration", history.samples().back().iteration);
    LineChart sizes{"Step sizes", iterations, Axis("size", Axis::Scale::logarithmic)};
    sizes.caption = history.is_thinned() ? "Later iterations are sampled." : "";
    std::string others;
    for (std::size_t column = 0; column <= names.size(); ++column) {
        Series series{column == 0 ? "step" : names[column - 1], {}, column};
        for (const History::Sample& sample : history.samples()) {
            series.points.emplace_back(sample.iteration, sample.steps[column]);
        }
        if (std::any_of(series.points.begin(), series.points.end(), [](const Point& point) { return point.y() < 0; })) {
            others += LineChart{series.label, iterations, Axis(series.label), {series}}.figure();
        } else {
            sizes.series.push_back(std::move(series));
        }
    }
    return sizes.figure() + others;
}

} // namespace report
