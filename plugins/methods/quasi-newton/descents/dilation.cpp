#include "dilation.hpp"

namespace vm {

void Dilation::begin(const Sample& current, const Opening& opening) {
    factor_.reset(opening.units);
    factor_.apply(current.gradient, 1, reduced_, direction_);
    length_ = opening.length;
    ceiling_ = current.value + length_ * norm(reduced_);
}

Stride Dilation::step(UnconstrainedView& view, Sample& current) {
    const Stride stride = pass_minimum(view, current);
    if (stride.outcome == Stride::Outcome::taken) {
        dilate(current.gradient);
    }
    return stride;
}

Stride Dilation::pass_minimum(UnconstrainedView& view, Sample& current) {
    using enum Stride::Outcome;
    constexpr int most_strides = 200;
    const double steepness = norm(reduced_);
    const double first_length = length_;
    double travelled = 0;
    for (int strides = 1; strides <= most_strides && length_ * steepness > current.rounding(); ++strides) {
        next_.z = current.z + (length_ / steepness) * direction_;
        view.evaluate(next_);
        // Far beyond the minimum, a subgradient says little about the region that matters.
        if (!(next_.value <= std::min(ceiling_, current.value + 30 * length_ * steepness))) {
            length_ /= 2;
            continue;
        }
        view.differentiate(next_);
        std::swap(current, next_);
        travelled += length_;
        if (dot(current.gradient, direction_) >= 0) {
            length_ *= strides == 1 ? 0.95 : 1;
            return {taken, travelled};
        }
        if (travelled > Stride::endless * first_length) {
            return {unbounded, travelled};
        }
        length_ *= strides < 2 ? 1 : strides < 8 ? 1.2 : 4;
    }
    return {failed, travelled};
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

} // namespace vm
