#pragma once

#include "walk.hpp"

namespace first_order {

/// The base of Nesterov's averaging methods, which steer by the sum of all subgradients so far.
class DualSum : public sg::Method {
public:
    using Method::Method;

    void start(sg::In x);

protected:
    /// Adds the iterate's subgradient to the sum, and moves `share` of the way to P(x_0 - size/sqrt(k) sum).
    sg::Iteration advance(double share);
    /// k, during the next `advance`.
    [[nodiscard]] double iteration() const { return terms_ + 1; }

private:
    [[nodiscard]] double estimated_size() const;

    std::optional<double> given_size_ =
        optional_real("size", "(0, inf)",
                      "Best the distance to a solution over the subgradients' norm. By default the distance is taken "
                      "as half the set's diameter, or else max(1, |x_0|), and the norm as the first subgradient's.");

    Walk walk_;
    sg::Vector origin_;
    sg::Vector sum_;
    sg::Vector unprojected_;
    sg::Vector target_;
    double size_ = 0;
    double terms_ = 0;
};

} // namespace first_order
