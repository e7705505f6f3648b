#include <subgrad/toolkit/data/dataset.hpp>

#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/terms/builder.hpp>

namespace {

/// Right even where the squares of the entries overflow or underflow.
double safe_length(const sg::Vector& vector) {
    const double squared = vector.squaredNorm();
    if (std::isnormal(squared)) {
        return std::sqrt(squared);
    }
    const double largest = vector.lpNorm<Eigen::Infinity>();
    return largest == 0 ? 0 : largest * (vector / largest).norm();
}

class FermatWeber : public sg::Objective {
public:
    using Objective::Objective;

    static constexpr sg::About about{
        .name = "fermat-weber",
        .summary = "The point with the least weighted sum of distances to given sites.",
        .details = "f(x) = sum of w_i |x - a_i|, with one site a_i in each row and one coordinate in each column. "
                   "The start is the origin. On a site the subgradient is the shortest one, so it is zero where that "
                   "site is optimal. The bound is the least value of a tangent plane over the sites, whose convex "
                   "hull holds the optimum. Where a step rule allows an epsilon-subgradient, the last one is reused if "
                   "it is close enough, which saves a pass over the sites (counter reused_subgradients).",
        .source = "Ferreira, Grapiglia, Santos and Souza (2022), A subgradient method with non-monotone line search",
    };

    void setup() {
        sites_ = source_.read();
        if (sites_.columns() == 0) {
            throw sg::InvalidInput("the data needs at least one column of coordinates beside the weights");
        }
        offset_.resize(sites_.columns());
        distances_.resize(sites_.rows);
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = sites_.columns(),
                .convex = true,
                .names = sites_.names,
                .suggested_lower = sites_.features().colwise().minCoeff().transpose(),
                .suggested_upper = sites_.features().colwise().maxCoeff().transpose(),
                .lipschitz = sites_.total_weight(),
                .landmarks = sites_.features().data(),
                .landmark_count = sites_.rows};
    }

    double evaluate(sg::In x, sg::Out g) {
        if (measured_at_.size() == 0 || x != measured_at_) {
            return sweep(x, g);
        }
        if (g.size() != 0) {
            g.setZero();
            for (sg::Index i = 0; i < sites_.rows; ++i) {
                offset_ = x - sites_.features().row(i).transpose();
                add_pull(i, g);
            }
            shorten_on_sites(g);
        }
        return measured_value_;
    }

    /// An old subgradient is an epsilon-subgradient wherever f is at most epsilon above its tangent plane.
    double evaluate_inexactly(sg::In x, sg::Out g, double allowed, double& achieved) {
        if (kept_.slope.size() != 0) {
            sg::Vector no_subgradient;
            const double value = evaluate(x, no_subgradient);
            achieved = std::max(0.0, value - kept_.value - kept_.slope.dot(x - kept_.x));
            if (achieved <= allowed) {
                g = kept_.slope;
                ++host().counter("reused_subgradients");
                return value;
            }
        }
        achieved = 0;
        kept_.value = evaluate(x, g);
        kept_.x = x;
        kept_.slope = g;
        return kept_.value;
    }

    sg::Proof prove(sg::In x) {
        const Tangent here = flattest_tangent_near(x);
        const sg::Vector site = sites_.features().row(here.nearest_site).transpose();
        const Tangent there = tangent(site);
        const Tangent& tighter = there.bound > here.bound ? there : here;
        return {.bound = std::max(0.0, tighter.bound - tighter.rounding),
                .rounding = 2 * tighter.rounding,
                .candidate = there.value < here.value ? site : sg::Vector()};
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<FermatWeber>(id); }
    [[nodiscard]] sg::Terms terms() const {
        sg::terms::Builder builder(sites_.columns());
        std::vector<sg::terms::Row> offset(sites_.columns());
        for (sg::Index i = 0; i < sites_.rows; ++i) {
            for (sg::Index j = 0; j < sites_.columns(); ++j) {
                offset[j].entries.assign(1, {j, 1});
                offset[j].rhs = sites_.features()(i, j);
            }
            builder.add_norm(offset, sites_.weight(i));
        }
        return std::move(builder).finish();
    }

private:
    struct Cut {
        sg::Vector x;
        sg::Vector slope;
        double value = 0;
    };

    struct Tangent {
        double value = 0;
        double bound = 0; ///< the plane's least value over the sites
        double rounding = 0;
        sg::Index nearest_site = 0;
        sg::Vector next = {}; ///< after Weiszfeld's step
    };

    /// The distance from a site to x. Leaves their difference in `offset_`.
    double measure(sg::In x, sg::Index site) {
        offset_ = x - sites_.features().row(site).transpose();
        return safe_length(offset_);
    }

    /// Keeps the distances, for a subgradient that is asked for after the value.
    double sweep(sg::In x, sg::Out& g) {
        g.setZero();
        measured_at_ = x;
        measured_value_ = weight_at_x_ = 0;
        for (sg::Index i = 0; i < sites_.rows; ++i) {
            distances_[i] = measure(x, i);
            measured_value_ += sites_.weight(i) * distances_[i];
            weight_at_x_ += distances_[i] == 0 ? sites_.weight(i) : 0;
            add_pull(i, g);
        }
        shorten_on_sites(g);
        return measured_value_;
    }

    void add_pull(sg::Index site, sg::Out& g) const {
        if (g.size() != 0 && distances_[site] != 0) {
            g += sites_.weight(site) * (offset_ / distances_[site]);
        }
    }

    /// Sites at x add a ball of their weight's radius to the subdifferential.
    void shorten_on_sites(sg::Out& g) const {
        if (weight_at_x_ > 0 && g.size() != 0) {
            const double pull = safe_length(g);
            g *= pull <= weight_at_x_ ? 0 : 1 - weight_at_x_ / pull;
        }
    }

    Tangent tangent(sg::In x) {
        sg::Vector g(x.size());
        Tangent plane{.value = evaluate(x, g)};
        double fall = 0;
        double stiffness = 0;
        double nearest = sg::infinity;
        for (sg::Index i = 0; i < sites_.rows; ++i) {
            if (const double distance = measure(x, i); distance < nearest) {
                nearest = distance;
                plane.nearest_site = i;
            }
            fall = std::max(fall, g.dot(offset_));
            stiffness += sites_.weight(i) / distances_[i];
        }
        plane.next = x - g / stiffness;
        plane.bound = plane.value - fall;
        plane.rounding = 4 * std::numeric_limits<double>::epsilon() *
                         std::sqrt(static_cast<double>(sites_.rows + x.size())) * (plane.value + fall);
        return plane;
    }

    /// Values stop improving while the slope is still the square root of rounding. Weiszfeld's steps flatten it
    /// further.
    Tangent flattest_tangent_near(sg::In x) {
        constexpr int most_steps = 10;
        Tangent best = tangent(x);
        for (int step = 0; step < most_steps; ++step) {
            Tangent next = tangent(best.next);
            if (!(next.bound > best.bound)) {
                break;
            }
            best = std::move(next);
        }
        return best;
    }

    sg::data::Source source_{*this};
    sg::data::Dataset sites_;
    sg::Vector offset_;

    sg::Vector measured_at_;
    sg::Vector distances_;
    double measured_value_ = 0;
    double weight_at_x_ = 0;
    Cut kept_;
};

} // namespace

SG_COMPONENT(FermatWeber)
