#include "rounds.hpp"

namespace constrained {
namespace {

class AugmentedLagrangian : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "augmented-lagrangian",
        .summary = "The method of multipliers: constraint functions with any set, and at any size.",
        .details = "Another method minimises the Lagrangian plus a quadratic penalty over the set, in rounds. Each "
                   "round updates the multipliers, and the penalty grows tenfold unless the violation has fallen to a "
                   "quarter. It converges where that method does at a feasible point. Where it finds none, further "
                   "rounds minimise the violation alone.",
        .source = "Birgin and Martinez (2014), Practical augmented Lagrangian methods for constrained optimization",
    };
    static constexpr sg_traits handled_traits = SG_TRAIT_CONSTRAINTS;

    void setup() const {
        // A mistake in `of` should show before any work is done.
        Functions functions(problem());
        ConstrainedTermination termination(functions, {Vector::Zero(problem().n())});
        Augmented augmented(host(), functions, termination);
        const sg::InnerMethod trial(host(), method_, augmented, sg::Subproblem{});
    }
    void start(sg::In x) { rounds_ = std::make_unique<Rounds>(*this, method_, x); }
    sg::Iteration iterate() { return rounds_->iterate(); }

private:
    std::string method_ = text("of", "auto starts=0", "The method of each round, as \"NAME key=value ...\".");
    std::unique_ptr<Rounds> rounds_;
};

SG_COMPONENT(AugmentedLagrangian)

} // namespace
} // namespace constrained
