#include "map.hpp"

#include "contours.hpp"

#include <chrono>
#include <numbers>

namespace report {
namespace {

constexpr double map_height = 330;

Points landmarks_of(const sg_objective_info& objective) {
    constexpr std::int64_t most = 2000;
    Points landmarks;
    for (std::int64_t i = 0; i < objective.landmark_count; i += 1 + objective.landmark_count / most) {
        landmarks.emplace_back(objective.landmarks[2 * i], objective.landmarks[2 * i + 1]);
    }
    return landmarks;
}

/// Shows all the points, with the same scale on both axes unless that would squash them.
std::pair<Axis, Axis> axes_around(const Points& points, const char* const* names) {
    Point low = points.front();
    Point high = low;
    for (const Point& point : points) {
        low = low.cwiseMin(point);
        high = high.cwiseMax(point);
    }
    const Point middle = low / 2 + high / 2;
    const Point canvas(Canvas::width, map_height);
    Point reach = high / 2 - low / 2;
    const Point per_pixel = reach.cwiseQuotient(canvas);
    if (per_pixel.minCoeff() <= 1e-9 * per_pixel.maxCoeff() || per_pixel.minCoeff() * 20 > per_pixel.maxCoeff()) {
        reach = per_pixel.maxCoeff() * canvas;
    }
    std::array axes = {Axis(names[0]), Axis(names[1])};
    for (int i = 0; i < 2; ++i) {
        axes.at(i).include(middle[i] - reach[i]);
        axes.at(i).include(middle[i] + reach[i]);
        axes.at(i).pad(0.1);
    }
    return {axes[0], axes[1]};
}

/// The set's extreme points all round, or for an unbounded set the projection of a ring outside the view.
Points outline(sg::Problem problem, const Axis& x, const Axis& y) {
    constexpr int count = 360;
    Points corners;
    for (int k = 0; k < count && !problem.has(SG_TRAIT_FREE); ++k) {
        const double angle = 2 * std::numbers::pi * k / count;
        Point& corner = corners.emplace_back();
        if (problem.has(SG_TRAIT_LMO)) {
            const Point span(x.value_at(1) - x.value_at(0), y.value_at(1) - y.value_at(0));
            problem.lmo(Point(std::cos(angle) / span.x(), std::sin(angle) / span.y()), corner);
        } else {
            problem.project_exactly(Point(x.value_at(0.5 + std::cos(angle)), y.value_at(0.5 + std::sin(angle))),
                                    corner);
        }
    }
    return corners;
}

/// As fine a grid as about two seconds allow. Empty where evaluations are too slow for any.
Eigen::MatrixXd sample_values(sg::Host host, const sg_run_info& run, const Axis& x, const Axis& y,
                              double seconds_each) {
    constexpr double budget = 2;
    const auto side = static_cast<sg::Index>(std::min(120.0, std::sqrt(budget / seconds_each)));
    if (side < 12) {
        return {};
    }
    Eigen::MatrixXd values = Eigen::MatrixXd::Constant(side, side, sg::undefined);
    const auto steps = static_cast<double>(side - 1);
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(5 * budget);
    for (sg::Index i = 0; i < side; ++i) {
        for (sg::Index j = 0; j < side; ++j) {
            const Point point(x.value_at(static_cast<double>(i) / steps), y.value_at(static_cast<double>(j) / steps));
            const sg_status status = run.sample(&run, 2, point.data(), &values(i, j));
            if ((status != SG_OK && status != SG_UNDEFINED) || std::chrono::steady_clock::now() > deadline ||
                host.raw()->should_stop(host.raw()) != 0) {
                return {};
            }
            values(i, j) = status == SG_OK ? values(i, j) : sg::undefined;
        }
    }
    return values;
}

/// The corners of a bounded set's box, unless it would dwarf what happened inside.
Points set_corners(sg::Problem problem, const Points& shown) {
    const Point lower = problem.lower();
    const Point upper = problem.upper();
    double extent = 0;
    for (const Point& point : shown) {
        extent = std::max(extent, (point - shown.front()).norm());
    }
    const double size = (upper - lower).norm();
    return std::isfinite(size) && (extent == 0 || size < 20 * extent) ? Points{lower, upper} : Points{};
}

} // namespace

std::string map_figure(sg::Host host, const sg_run_info& run, const History& history, const sg_result& result,
                       bool with_level_lines) {
    if (result.n != 2 || result.x == nullptr || history.samples().empty()) {
        return "";
    }
    const sg::Problem problem(host.raw()->problem);
    const Point best(result.x[0], result.x[1]);
    const Points landmarks = landmarks_of(*run.objective);
    Points path;
    for (const History::Sample& sample : history.samples()) {
        path.push_back(sample.x);
    }
    Points shown = {best};
    shown.insert(shown.end(), landmarks.begin(), landmarks.end());
    shown.insert(shown.end(), path.begin(), path.end());
    for (const Point& corner : set_corners(problem, shown)) {
        shown.push_back(corner);
    }
    if (std::any_of(shown.begin(), shown.end(), [](const Point& point) { return !(point.lpNorm<1>() < 1e150); })) {
        return "";
    }
    const auto [x, y] = axes_around(shown, result.names);
    Canvas canvas(x, y, map_height);

    // After a failure or an interrupt, the components may not be fit to be called again.
    const bool may_call = result.outcome != SG_RUN_FAILED && result.outcome != SG_INTERRUPTED;
    Eigen::MatrixXd values;
    if (with_level_lines && may_call) {
        canvas.area(outline(problem, x, y), R"(fill="#56b4e9" fill-opacity=".2" stroke="#0072b2")", "set");
        values = sample_values(host, run, x, y, result.seconds / static_cast<double>(result.evaluations + 20));
        canvas.strokes(level_lines(values, x, y), R"(stroke="#8a8a8a" stroke-linecap="round")", "level lines");
    }
    canvas.marks(landmarks, dot_shape, R"(fill="#009e73")", "sites");
    canvas.line(path, R"(fill="none" stroke="#d55e00" stroke-width="1.8")", "path");
    canvas.marks({path.front()}, "m-4.5-4.5h9v9h-9z", R"(fill="#fff" stroke="#d55e00" stroke-width="2")", "start");
    canvas.marks({best}, "m0-7l7 7l-7 7l-7-7z", R"(fill="#000" stroke="#fff")", "best point");
    const bool lacks_lines = with_level_lines && values.size() == 0;
    return canvas.figure(
        "The path", !lacks_lines ? "" : "Level lines are left out where a run was cut short or evaluations are slow.");
}

} // namespace report
