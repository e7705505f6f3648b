// The best point and the best bound that the solvers have found for a model.
#pragma once

#include "model/bound.hpp"

#include <subgrad/cpp/host.hpp>

#include <functional>
#include <optional>

namespace sg::solvers {

/// On whose behalf the solvers work.
struct Client {
    Host host;
    double tolerance = 0; ///< of the relative gap
    /// The objective's own value at x, or at a feasible point beside it. Infinite where there is none.
    std::function<double(In x)> value = {};
    std::function<void()> count_iteration = [] {};
    double most_work = infinity; ///< in multiplications
};

/// A proven bound, and the gap that rounding excuses; see sg_proof.
struct Claim {
    double bound = undefined;
    double rounding = 0;
};

class Incumbent {
public:
    /// The model must outlive it. `value` is the objective's at x.
    Incumbent(const Model& model, Client client, In x, double value);

    [[nodiscard]] const Model& model() const { return model_; }
    [[nodiscard]] const Client& client() const { return client_; }
    [[nodiscard]] const Vector& point() const { return z_; }
    [[nodiscard]] double value() const { return value_; }
    [[nodiscard]] double gap() const { return value_ - bound_.value; }
    [[nodiscard]] Vector multipliers() const;

    /// Has the client evaluate a point within the variables' bounds, and tells whether it is now the best.
    bool offer_point(In z);
    /// See bound_from.
    void offer_slopes(In z, In residuals, Vector y);

    /// Whether the gap is within the tolerance, or lies wholly in summands whose rounding is as large.
    [[nodiscard]] bool is_closed();
    [[nodiscard]] Claim claim();

    /// Counts an iteration, and lets the client stop the run.
    void spend(double work);
    [[nodiscard]] double work() const { return work_; }
    [[nodiscard]] double work_left() const { return client_.most_work - work_; }

    /// Tells the user, once, of directions along which the terms change by no more than rounding.
    void note_flat_directions(Index count);

private:
    [[nodiscard]] bool is_within_tolerance() const;
    const GapAnalysis& analysis();

    const Model& model_;
    Client client_;
    Vector z_;
    double value_;
    double value_size_; ///< of the terms at the origin, or of the first value
    DualBound bound_;
    std::optional<GapAnalysis> analysis_;
    double work_ = 0;
    bool has_noted_ = false;
};

} // namespace sg::solvers
