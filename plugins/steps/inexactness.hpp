#pragma once

#include <subgrad/cpp/component.hpp>

namespace steps {

/// What the rules of Aguiar, Ferreira and Prudente allow for: epsilon-subgradients and inexact projections.
/// As a member, `steps::Inexactness inexactness{*this};` declares mu= and the trace's column epsilon.
class Inexactness {
public:
    explicit Inexactness(sg::Component& owner);

    /// The next epsilon: at most mu * scale, and never above the last one.
    double allow(double scale);
    /// The user's beta, or else one just below the bound numerator / (2 mu + theta), where theta depends on the
    /// projection. A beta above that bound is refused.
    [[nodiscard]] double beta(std::optional<double> given, double numerator) const;

private:
    sg::Host host_;
    double mu_;
    double& epsilon_column_;
    double epsilon_ = sg::infinity;
};

} // namespace steps
