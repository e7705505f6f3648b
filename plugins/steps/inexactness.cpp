#include "inexactness.hpp"

namespace steps {

Inexactness::Inexactness(sg::Component& owner)
    : host_(owner.host()),
      mu_(owner.real("mu", 0, "[0, inf)", "How inexact a subgradient may be, where the objective can use that.")),
      epsilon_column_(owner.column("epsilon")) {
    epsilon_column_ = 0;
}

double Inexactness::allow(double scale) {
    if (std::isinf(epsilon_) && mu_ > 0 && !sg::Problem(host_.raw()->problem).has(SG_TRAIT_EPSILON)) {
        host_.note("This objective gives only exact subgradients, so mu= saves no work.");
    }
    epsilon_ = std::min(epsilon_, mu_ > 0 && scale > 0 ? mu_ * scale : 0);
    epsilon_column_ = epsilon_;
    return epsilon_;
}

double Inexactness::beta(std::optional<double> given, double numerator) const {
    constexpr double margin = 1e-6;
    const sg_projection_info& projection = sg::Problem(host_.raw()->problem).projection();
    const double theta = (1 + 2 * projection.gamma[0]) / (1 - 2 * projection.gamma[2]);
    const double bound = numerator / (2 * mu_ + theta);
    if (given && *given > bound) {
        throw sg::InvalidInput("beta is ", *given, ", but with this projection and mu it must not exceed ", numerator,
                               " / (2 mu + theta) = ", bound);
    }
    return given.value_or(std::max(bound - margin, bound / 2));
}

} // namespace steps
