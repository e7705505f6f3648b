#include "subproblem.hpp"

#include <algorithm>

namespace bundle {
namespace {

/// Bounds that the programme holds as rays, beyond which they are fixed: each ray makes its solves dearer.
constexpr std::size_t spare_rays = 32;
/// Violated cuts that enter at once. Most of the others are met as a result.
constexpr std::size_t entries_per_round = 4;
/// Rounds beyond one for each cut. Like the limit on rebuilds, it only guards against cycling.
constexpr std::size_t spare_rounds = 50;
/// Shares of the predicted decrease that the solution may miss.
constexpr double cut_slack = 0.25;
constexpr double fixing_slack = 0.2;

} // namespace

void Subproblem::solve(double t) {
    constexpr int most_rebuilds = 20;
    constexpr double scale_drift = 1e3; // of the slopes, after which the programme has lost three digits
    t_ = t;
    Cut previous = model_.aggregate(true);
    const double scale = centre_.cut().slope.norm();
    if (revision_ != model_.revision() || scale > scale_drift * scale_ || scale_ > scale_drift * scale) {
        scale_ = scale > 0 ? scale : 1;
        rebuild(previous);
    }
    for (int rebuilds = 0; !solve_for_free_coordinates() && rebuilds < most_rebuilds; ++rebuilds) {
        search_dual_line(previous);
        rebuild(previous);
    }
    step_ = step_.cwiseMax(centre_.room_below()).cwiseMin(centre_.room_above());
    decrease_ = std::max(aggregate_.error - aggregate_.slope.dot(step_), aggregate_.error);
}

/// Fixes the coordinates that a step against the previous aggregate takes beyond a bound, but for the few that
/// overshoot least.
void Subproblem::rebuild(const Cut& previous) {
    const sg::Vector unconstrained = -t_ * previous.slope;
    const sg::Vector excess = unconstrained - clipped_step(previous.slope);
    std::vector<double> sizes;
    for (const double each : excess) {
        if (each != 0) {
            sizes.push_back(std::abs(each));
        }
    }
    double fixed_from = sg::infinity;
    if (sizes.size() > spare_rays) {
        std::ranges::nth_element(sizes, sizes.begin() + spare_rays);
        fixed_from = sizes[spare_rays];
    }
    free_.clear();
    fixed_.clear();
    for (sg::Index i = 0; i < excess.size(); ++i) {
        if (std::abs(excess[i]) >= fixed_from) {
            fixed_.emplace_back(i, excess[i] > 0 ? 1 : -1);
        } else {
            free_.push_back(i);
        }
    }
    revision_ = model_.revision();
    qp_.emplace(std::ssize(free_), scale_);
    columns_.clear();
    for (std::size_t i = 0; i < model_.cuts().size(); ++i) {
        if (model_.cuts()[i].weight > 0) {
            enter({i});
        }
    }
}

void Subproblem::enter(Column column) {
    if (column.side != 0) {
        const auto position = static_cast<sg::Index>(column.index);
        qp_->add_ray(column.side * scale_ * sg::Vector::Unit(std::ssize(free_), position), cost(column));
    } else if (const Cut& cut = model_.cuts()[column.index]; cut.is_normal) {
        qp_->add_ray(scale_ * cut.slope(free_), cost(column));
    } else {
        qp_->add_point(cut.slope(free_), cost(column));
    }
    columns_.push_back(column);
}

double Subproblem::room(sg::Index coordinate, int side) const {
    return (side < 0 ? centre_.room_below() : centre_.room_above())[coordinate];
}

double Subproblem::cost(Column column) const {
    if (column.side != 0) {
        return scale_ * column.side * room(free_[column.index], column.side) / t_;
    }
    const Cut& cut = model_.cuts()[column.index];
    double error = std::abs(cut.error);
    for (const auto& [coordinate, side] : fixed_) {
        error -= cut.slope[coordinate] * room(coordinate, side);
    }
    return (cut.is_normal ? scale_ : 1) * error / t_;
}

/// Solves with the present fixed coordinates. Gives false where they need to change.
bool Subproblem::solve_for_free_coordinates() {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        qp_->set_cost(static_cast<sg::Index>(i), cost(columns_[i]));
    }
    qp_->solve();
    read_solution();
    for (std::size_t rounds = spare_rounds + model_.cuts().size(); rounds > 0; --rounds) {
        const std::vector<Column> bounds = violated_bounds();
        const auto cuts = static_cast<std::size_t>(std::ranges::count(columns_, 0, &Column::side));
        if (columns_.size() - cuts + bounds.size() > 2 * (spare_rays + cuts)) {
            return false;
        }
        if (!enter_violated_cuts() && bounds.empty()) {
            break;
        }
        for (const Column bound : bounds) {
            enter(bound);
        }
        const bool changed = qp_->solve();
        read_solution();
        if (!changed) {
            break;
        }
    }
    return gain_from_freeing() <= fixing_slack * std::max(decrease_, centre_.rounding());
}

void Subproblem::read_solution() {
    step_.resize(centre_.x().size());
    step_(free_) = -t_ * qp_->residual();
    for (const auto& [coordinate, side] : fixed_) {
        step_[coordinate] = room(coordinate, side);
    }
    for (Cut& cut : model_.cuts()) {
        cut.weight = 0;
    }
    std::vector<Column> kept;
    for (sg::Index i = 0; i < qp_->size(); ++i) {
        const Column column = columns_[static_cast<std::size_t>(i)];
        if (!qp_->is_used(i)) {
            continue;
        }
        kept.push_back(column);
        if (column.side != 0) {
            step_[free_[column.index]] = room(free_[column.index], column.side);
        } else {
            // A cut without weight may be replaced, which must not happen to one that the programme holds.
            Cut& cut = model_.cuts()[column.index];
            cut.weight = std::max((cut.is_normal ? scale_ : 1) * qp_->weight(i), std::numeric_limits<double>::min());
        }
    }
    qp_->drop_unused();
    columns_ = std::move(kept);
    aggregate_ = model_.aggregate(true);
    decrease_ = aggregate_.error - aggregate_.slope.dot(step_);
}

bool Subproblem::enter_violated_cuts() {
    std::vector<std::pair<double, std::size_t>> violations;
    for (std::size_t i = 0; i < model_.cuts().size(); ++i) {
        if (const Cut& cut = model_.cuts()[i]; cut.weight == 0) {
            const double height = cut.slope.dot(step_) - std::abs(cut.error);
            const double violation = cut.is_normal ? scale_ * height : height + decrease_;
            if (violation > cut_slack * std::abs(decrease_)) {
                violations.emplace_back(violation, i);
            }
        }
    }
    std::ranges::sort(violations, std::greater{});
    violations.resize(std::min(violations.size(), entries_per_round));
    for (const auto& [violation, index] : violations) {
        enter({index});
    }
    return !violations.empty();
}

std::vector<Subproblem::Column> Subproblem::violated_bounds() const {
    std::vector<Column> bounds;
    for (std::size_t position = 0; position < free_.size(); ++position) {
        for (const int side : {-1, 1}) {
            if (side * (step_[free_[position]] - room(free_[position], side)) > 0) {
                bounds.push_back({position, side});
            }
        }
    }
    return bounds;
}

double Subproblem::gain_from_freeing() const {
    double gain = 0;
    for (const auto& [i, side] : fixed_) {
        const double slope = aggregate_.slope[i];
        const double unconstrained = std::clamp(-t_ * slope, room(i, -1), room(i, 1));
        gain += (step_[i] - unconstrained) * (slope + (step_[i] + unconstrained) / (2 * t_));
    }
    return gain;
}

sg::Vector Subproblem::clipped_step(sg::In slope) const {
    return (-t_ * slope).cwiseMax(centre_.room_below()).cwiseMin(centre_.room_above());
}

/// Moves the previous aggregate towards the new one as far as the dual improves. Without this search, the fixed
/// coordinates could cycle.
void Subproblem::search_dual_line(Cut& previous) const {
    constexpr int bisections = 12; // the search needs only a few digits
    const sg::Vector change = aggregate_.slope - previous.slope;
    const double error_change = aggregate_.error - previous.error;
    double low = 0;
    double high = 1;
    for (int i = 0; i < bisections; ++i) {
        const double middle = (low + high) / 2;
        (error_change < change.dot(clipped_step(previous.slope + middle * change)) ? low : high) = middle;
    }
    previous.slope += high * change;
    previous.error += high * error_change;
}

} // namespace bundle
