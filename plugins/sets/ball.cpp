#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/terms/builder.hpp>

namespace {

class Ball : public sg::Set {
public:
    using Set::Set;
    static constexpr sg::About about{
        .name = "ball",
        .summary = "The points within a Euclidean distance of a centre.",
        .details = "|x - center| <= radius. Projection and linear minimisation round towards the centre, so their "
                   "points are never outside.",
    };

    void setup() {
        if (!std::isfinite(center_.stableNorm() + radius_)) {
            throw sg::InvalidInput("the ball reaches beyond the largest number; |center| + radius must be below 1e308");
        }
        offset_.resize(dimension());
        outward_.resize(dimension());
    }

    [[nodiscard]] sg::SetInfo info() const {
        const double roundings = 8 + std::sqrt(static_cast<double>(dimension()));
        return {.tolerance = roundings * precision * radius_ + 2 * precision * center_.stableNorm(),
                .lower = center_.array() - radius_,
                .upper = center_.array() + radius_,
                .diameter = 2 * radius_,
                .feasible_point = center_};
    }

    double violation(sg::In x) {
        offset_ = x - center_;
        return std::max(0.0, offset_.stableNorm() - radius_);
    }

    void project(sg::In v, sg::Out nearest) {
        if (violation(v) == 0) {
            nearest = v;
            return;
        }
        outward_ = offset_;
        if (!outward_.allFinite()) {
            outward_ = v / 2 - center_ / 2;
        }
        reach_boundary(nearest);
    }

    void lmo(sg::In direction, sg::Out minimiser) {
        outward_ = -direction;
        reach_boundary(minimiser);
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<Ball>(id); }
    [[nodiscard]] sg::Terms terms() const {
        std::vector<sg::terms::Row> rows{{.rhs = -radius_}};
        for (sg::Index j = 0; j < dimension(); ++j) {
            rows.push_back({{{j, 1}}, center_[j]});
        }
        sg::terms::Builder builder(dimension());
        builder.add_cone(rows);
        return std::move(builder).finish();
    }

private:
    static constexpr double precision = std::numeric_limits<double>::epsilon();

    /// The last point of the ball in the direction `outward_` from the centre.
    void reach_boundary(sg::Out& point) {
        const double largest = outward_.lpNorm<Eigen::Infinity>();
        if (largest > 0) {
            outward_ /= largest; // so that the squares neither overflow nor vanish
            outward_.normalize();
        }
        point = center_ + radius_ * outward_;
        double inset = precision;
        while (violation(point) > 0) { // ends at the centre, if not before
            point = center_ + radius_ * (1 - inset) * outward_;
            inset *= 2;
        }
    }

    sg::Vector center_ = point("center", 0, nullptr, "The centre, or one number for all its coordinates.");
    double radius_ = real("radius", 1, "[0, inf)", "The radius.");
    sg::Vector offset_;
    sg::Vector outward_;
};

} // namespace

SG_COMPONENT(Ball)
