// The interior-point method on working sets, round after round, until the incumbent's gap closes.
#include "interior_point.hpp"
#include "working_rows.hpp"
#include "working_variables.hpp"

namespace sg::solvers {
namespace {

/// Errors at which a solution is good enough to choose rows around, and to choose variables by.
constexpr double sample_error = 1e-4;
constexpr double pricing_error = 1e-4;
/// Where an iteration is less work than this, the few more that reach the smaller error are not worth saving.
constexpr double trifling_work = 1e6;
constexpr double trifling_error = 1e-11;
/// While the gap stays open, the error is cut by this factor, until so many cuts in a row have not halved the gap.
constexpr double error_cut = 1e-2;
constexpr int most_vain_cuts = 4;
/// An iterate that is further off than this when it stalls is not worth finishing.
constexpr double useless_error = 1e-3;
/// A solve that leaves the gap open is repeated from the best point, with the first mu multiplied by each of these.
/// A large one serves a start that is far off, and the last refines what that found.
constexpr std::array boosts{1.0, 1e4, 1e12, 1.0};
/// After this much work, and this share of that so far, an iterate is evaluated, so that a run which is cut short has
/// something to show.
constexpr double work_between_evaluations = 2e7;
constexpr double share_between_evaluations = 0.5;

class Rounds {
public:
    Rounds(Incumbent& incumbent, Start start, double most_work)
        : incumbent_(incumbent), model_(incumbent.model()), host_(incumbent.client().host), most_work_(most_work),
          rows_(model_, incumbent.point(), start), variables_(model_, incumbent.point()), z_(incumbent.point()) {}

    Outcome run() {
        if (rows_.wants_sample()) {
            solve_sample();
        }
        for (std::size_t attempt = 0; attempt < boosts.size() && !incumbent_.is_closed();) {
            rows_.centre_on(z_);
            const Result result = solve_round(boosts[attempt]);
            if (result == Result::too_large) {
                return Outcome::too_large;
            }
            if (result == Result::failed && !(rows_.is_complete() && variables_.is_complete())) {
                rows_.widen();
                variables_.free_all();
            } else if (result != Result::sets_changed) {
                ++attempt;
                z_ = variables_.is_complete() ? incumbent_.point() : z_;
            }
        }
        return incumbent_.is_closed() ? Outcome::closed : Outcome::stalled;
    }

private:
    enum class Result { finished, sets_changed, failed, too_large };

    /// A solve is begun only where the work that is left pays for it.
    [[nodiscard]] double affordable_work() const {
        return std::min(most_work_, incumbent_.work_left() / usual_iterations);
    }

    /// Tells whether the error was reached.
    bool iterate(InteriorPoint& method, const Restriction& restriction, double error) {
        while (!(method.error() <= error)) {
            if (!method.advance()) {
                return false;
            }
            incumbent_.spend(method.work());
            if (incumbent_.work() > (1 + share_between_evaluations) * work_at_evaluation_ + work_between_evaluations) {
                work_at_evaluation_ = incumbent_.work();
                incumbent_.offer_point(restriction.expand(method.iterate()).z);
            }
        }
        return true;
    }

    void solve_sample() {
        Restriction restriction(host_, model_, rows_.sample(), {z_, {}});
        restriction.orthogonalise();
        InteriorPoint method(host_, restriction.programme(), restriction.start(), 1, affordable_work());
        if (method.work() < infinity && iterate(method, restriction, sample_error)) {
            z_ = restriction.expand(method.iterate()).z;
            variables_.free_all();
        }
    }

    Result solve_round(double boost) {
        Restriction restriction(host_, model_, {rows_.rows(), variables_.variables()}, {z_, rows_.slopes()});
        const Index dependent = restriction.orthogonalise();
        InteriorPoint method(host_, restriction.programme(), restriction.start(), boost, affordable_work());
        if (method.work() == infinity) {
            return Result::too_large;
        }
        // An early look at the other rows pays where it costs less than an iteration.
        const bool prices_rows = !rows_.is_complete() && method.work() > static_cast<double>(model_.matrix().entries());
        if ((prices_rows || !variables_.is_complete()) && iterate(method, restriction, pricing_error)) {
            const PrimalDual near = restriction.expand({method.snapped_point(), method.iterate().y});
            if ((prices_rows && adds_rows(near.z, model_.residuals(near.z))) || frees_variables(near)) {
                return Result::sets_changed;
            }
        }
        double error = std::min(incumbent_.client().tolerance / 2, method.work() < trifling_work ? trifling_error : 1);
        error = std::max(error, epsilon);
        for (int vain_cuts = 0; vain_cuts < most_vain_cuts && !incumbent_.is_closed();) {
            const bool can_go_on = iterate(method, restriction, error);
            if (!(method.error() < useless_error)) {
                return Result::failed;
            }
            const double gap = incumbent_.gap();
            if (!finish(method, restriction, !can_go_on || vain_cuts > 0)) {
                return Result::sets_changed;
            }
            if ((incumbent_.is_closed() || rows_.is_complete()) && !model_.hides_direction()) {
                incumbent_.note_flat_directions(dependent + method.dependent_columns());
            }
            if (!can_go_on || method.error() == 0) {
                break;
            }
            vain_cuts = incumbent_.gap() < gap / 2 ? 0 : vain_cuts + 1;
            error = error_cut * method.error();
        }
        return Result::finished;
    }

    /// Offers solutions, the most exact first. Gives false where the working sets had to change instead.
    bool finish(InteriorPoint& method, const Restriction& restriction, bool accepts_interior_point) {
        const bool has_faces = restriction.programme().summands.groups.empty();
        if (has_faces) {
            PrimalDual on_face = restriction.expand(method.project_on_face());
            const Vector residuals = model_.residuals(on_face.z);
            if (adds_rows(on_face.z, residuals)) {
                return false;
            }
            incumbent_.offer_point(on_face.z);
            incumbent_.offer_slopes(on_face.z, residuals, std::move(on_face.y));
            if (incumbent_.is_closed()) {
                return true;
            }
        }
        PrimalDual snapped = restriction.expand({method.snapped_point(), method.balanced_slopes()});
        const Vector residuals = model_.residuals(snapped.z);
        if (adds_rows(snapped.z, residuals) || frees_variables(snapped)) {
            return false;
        }
        incumbent_.offer_point(snapped.z);
        incumbent_.offer_slopes(snapped.z, residuals, std::move(snapped.y));
        if (accepts_interior_point && !incumbent_.is_closed()) {
            incumbent_.offer_point(restriction.expand(method.iterate()).z);
        }
        return true;
    }

    bool adds_rows(In z, In residuals) {
        const IndexList strays = rows_.strays(residuals);
        if (strays.empty()) {
            return false;
        }
        rows_.grow(strays, residuals);
        if (incumbent_.offer_point(z)) {
            z_ = z;
        }
        return true;
    }

    bool frees_variables(const PrimalDual& at) {
        if (!variables_.update(at)) {
            return false;
        }
        z_ = at.z;
        return true;
    }

    Incumbent& incumbent_;
    const Model& model_;
    Host host_;
    double most_work_;
    WorkingRows rows_;
    WorkingVariables variables_;
    Vector z_; ///< where the next round starts, and where the held variables rest
    double work_at_evaluation_ = 0;
};

} // namespace

Outcome solve_by_interior_point(Incumbent& incumbent, Start start, double most_work) {
    return Rounds(incumbent, start, most_work).run();
}

} // namespace sg::solvers
