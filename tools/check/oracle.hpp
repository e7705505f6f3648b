// An objective or a constraint function under check, and the points at which it is tried.
#pragma once

#include "region.hpp"

namespace cli::check {

/// In the user's sense. The value is NaN where the objective is undefined or overflows.
struct Sample {
    Vector x;
    double value = sg::undefined;
    Vector subgradient{};    ///< empty where there is none, or it is not finite
    bool is_generic = false; ///< drawn at random, and so almost surely at no kink
    Vector spread{};         ///< of the draw, for each variable

    [[nodiscard]] bool is_defined() const { return !std::isnan(value); }
    [[nodiscard]] bool has_subgradient() const { return subgradient.size() > 0; }
    /// The size of the terms that the value is likely to be a sum of, to which its rounding error is proportional.
    [[nodiscard]] double magnitude() const {
        return std::abs(value) + (has_subgradient() ? subgradient.cwiseProduct(x).lpNorm<1>() : 0);
    }
};

class Oracle {
public:
    explicit Oracle(const Subject& subject, std::uint64_t seed = 0);

    [[nodiscard]] const Trial& trial() const { return *trial_; }
    [[nodiscard]] Region& region() { return region_; }
    [[nodiscard]] Index n() const { return region_.n(); }
    /// 1 for a minimisation, -1 for a maximisation.
    [[nodiscard]] double sign() const { return region_.has(SG_TRAIT_MAXIMISATION) || subject_.is_concave ? -1 : 1; }
    [[nodiscard]] bool has_subgradients() const { return has_subgradients_; }

    /// Neither calls the objective outside the set, where both count it as undefined.
    [[nodiscard]] double value(const Vector& x) const { return call(x, false).value; }
    [[nodiscard]] Sample at(const Vector& x) const { return call(x, has_subgradients_); }

    /// The k-th of an endless sequence of points at many scales, of which the first is the start.
    Sample draw(int k);
    /// Those of the first few hundred draws where the objective is defined. Fails the check where there is none.
    std::vector<Sample> survey();
    /// After a survey: the median magnitude. A value far below it may be all that cancellation has left.
    [[nodiscard]] double usual_magnitude() const { return usual_magnitude_; }

private:
    [[nodiscard]] Sample call(const Vector& x, bool wants_subgradient) const;
    sg_status call_constraint(const Vector& x, double& value, Vector& subgradient) const;
    Vector offset(int k, const Vector& spread);
    Sample draw_special(int k);

    const Subject& subject_;
    std::unique_ptr<Trial> trial_;
    Region region_;
    bool has_subgradients_;
    Vector start_;
    Vector scale_;
    Vector suggested_lower_;
    Vector suggested_width_;
    double usual_magnitude_ = 0;
};

} // namespace cli::check
