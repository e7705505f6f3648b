#include "dilation.hpp"

namespace quasi_newton {
namespace {

// The length of a step adapts so that an iteration takes two or three: it shrinks after a single one, and grows from
// the second on. After many, the length was out of scale and grows fast.
constexpr double shrinking = 0.95;
constexpr double growth = 1.2;
constexpr int usual_steps = 8;
constexpr double fast_growth = 4;
/// Enough for that growth to reach the longest step.
constexpr int most_steps = 200;
/// A step that raises the value by this multiple of the expected fall has gone far beyond the minimum.
constexpr double most_rise = 30;

} // namespace

void Dilation::begin(const Sample& current, const InitialMetric& initial) {
    factor_.reset(initial.units);
    factor_.apply(current.gradient, 1, reduced_, direction_);
    length_ = initial.length;
    highest_value_ = current.value + length_ * norm(reduced_);
}

Step Dilation::step(UnconstrainedView& view, Sample& current) {
    const Step step = pass_minimum(view, current);
    if (step.is_accepted) {
        dilate(current.gradient);
    }
    return step;
}

Step Dilation::pass_minimum(UnconstrainedView& view, Sample& current) {
    const double steepness = norm(reduced_);
    const double first_length = length_;
    double travelled = 0;
    for (int steps = 1; steps <= most_steps && length_ * steepness > current.rounding(); ++steps) {
        next_.z = current.z + (length_ / steepness) * direction_;
        view.evaluate(next_);
        // Far beyond the minimum, a subgradient says little about the region that matters.
        if (!(next_.value <= std::min(highest_value_, current.value + most_rise * length_ * steepness))) {
            length_ /= 2;
            continue;
        }
        view.differentiate(next_);
        std::swap(current, next_);
        travelled += length_;
        if (dot(current.gradient, direction_) >= 0) {
            length_ *= steps == 1 ? shrinking : 1;
            return {true, travelled};
        }
        if (travelled > longest_step * first_length) {
            return {false, travelled};
        }
        length_ *= steps < 2 ? 1 : steps < usual_steps ? growth : fast_growth;
    }
    return {false, travelled};
}

void Dilation::dilate(sg::In gradient) {
    axis_.swap(reduced_);
    image_.swap(direction_);
    factor_.apply(gradient, 1, reduced_, direction_);
    axis_.conservativeResizeLike(sg::Vector::Zero(reduced_.size()));
    axis_ = reduced_ - axis_;
    const double distance = norm(axis_);
    axis_ /= distance;
    image_ = (image_ - direction_) / distance;

    const double contraction = 1 / dilation_;
    const double along = dot(axis_, reduced_);
    reduced_ += (contraction - 1) * along * axis_;
    direction_ += (1 - contraction * contraction) * along * image_;
    image_ *= contraction - 1;
    factor_.change(1, image_, axis_);
}

} // namespace quasi_newton
