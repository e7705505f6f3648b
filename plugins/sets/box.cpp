#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/terms/builder.hpp>

namespace {

class Box : public sg::Set {
public:
    using Set::Set;
    static constexpr sg::About about{
        .name = "box",
        .summary = "A lower and an upper bound on each variable.",
        .details = "lower <= x <= upper, with no allowance for rounding. A bound may be inf or -inf, and a side that "
                   "is left out has no bounds. With neither side, this is the box that the objective suggests. "
                   "Linear minimisation needs every bound to be finite.",
    };

    void setup() {
        if (lower_.size() == 0 && upper_.size() == 0) {
            take_suggestion();
        }
        if (lower_.size() == 0) {
            lower_.setConstant(dimension(), -sg::infinity);
        }
        if (upper_.size() == 0) {
            upper_.setConstant(dimension(), sg::infinity);
        }
        refuse_if_empty();
    }

    [[nodiscard]] sg::SetInfo info() const {
        sg::SetInfo info{.lower = lower_, .upper = upper_, .has = SG_TRAIT_BOX};
        const sg::Vector middle = lower_ / 2 + upper_ / 2;
        info.feasible_point.resize(dimension());
        project(sg::Vector(middle.array().isFinite().select(middle, 0)), info.feasible_point);
        if (middle.allFinite()) {
            info.diameter = sg::Vector(upper_ - lower_).stableNorm();
        } else {
            info.lacks = SG_TRAIT_LMO | SG_TRAIT_BOUNDED;
        }
        if (lower_.maxCoeff() == -sg::infinity && upper_.minCoeff() == sg::infinity) {
            info.has |= SG_TRAIT_FREE;
        }
        return info;
    }

    [[nodiscard]] double violation(sg::In x) const {
        return std::max(0.0, (lower_ - x).cwiseMax(x - upper_).maxCoeff());
    }
    void project(sg::In v, sg::Out nearest) const { nearest = v.cwiseMax(lower_).cwiseMin(upper_); }
    void lmo(sg::In direction, sg::Out minimiser) const { minimiser = (direction.array() < 0).select(upper_, lower_); }

    static const void* ability(std::string_view id) { return sg::terms_ability<Box>(id); }
    [[nodiscard]] sg::Terms terms() const {
        sg::terms::Builder builder(dimension());
        builder.add_bounds(lower_, upper_);
        return std::move(builder).finish();
    }

private:
    void take_suggestion() {
        const sg_variables& variables = host().variables();
        if (variables.suggested_lower == nullptr && variables.suggested_upper == nullptr) {
            throw sg::InvalidInput("this objective suggests no box; give lower=, upper= or both");
        }
        if (variables.suggested_lower != nullptr) {
            lower_ = sg::ConstMap(variables.suggested_lower, dimension());
        }
        if (variables.suggested_upper != nullptr) {
            upper_ = sg::ConstMap(variables.suggested_upper, dimension());
        }
    }

    void refuse_if_empty() const {
        for (sg::Index i = 0; i < dimension(); ++i) {
            if (lower_[i] > upper_[i] || lower_[i] == sg::infinity || upper_[i] == -sg::infinity) {
                throw sg::InvalidInput("entry ", i + 1, " (", host().variables().names[i], ") has lower = ", lower_[i],
                                       " and upper = ", upper_[i],
                                       ", so no number fits; lower must be at most upper, with a finite number "
                                       "between them");
            }
        }
    }

    sg::Vector lower_ = point("lower", "", "[-inf, inf]", "The lower bounds, or one for all variables.");
    sg::Vector upper_ = point("upper", "", "[-inf, inf]", "The upper bounds, or one for all variables.");
};

} // namespace

SG_COMPONENT(Box)
