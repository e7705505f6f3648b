#pragma once

#include <subgrad/cpp/method.hpp>
#include <subgrad/toolkit/termination/ray_test.hpp>

#include <nlopt.h>

namespace foreign {

/// The problem as NLopt's objective callback, which has no status: it can neither decline a point nor throw.
/// Each evaluation is reported as an iteration, because NLopt does not show its own.
class Oracle {
public:
    /// Becomes the objective of `solver`.
    Oracle(sg::Problem problem, nlopt_opt solver);
    Oracle(const Oracle&) = delete;
    Oracle& operator=(const Oracle&) = delete;

    /// Throws what the host threw during the callbacks, such as the end of the run.
    void rethrow() const;
    /// True once NLopt has asked for a point that is not finite, and was stopped for it.
    [[nodiscard]] bool has_broken_down() const { return has_broken_down_; }
    /// Call it when NLopt has ended: it may have given up on an endless slope.
    bool shows_unbounded() { return is_unbounded_ || ray_test_.falls_forever(); }

private:
    double answer(sg::In x, sg::Out gradient) noexcept;
    double visit(sg::In x, sg::Out gradient);
    [[nodiscard]] double barrier(sg::Out gradient) const;

    sg::Problem problem_;
    nlopt_opt solver_;
    sg::Vector lower_;
    sg::Vector upper_;
    sg::Vector point_;
    double worst_value_;
    sg::termination::RayTest ray_test_;
    bool is_unbounded_ = false;
    std::exception_ptr failure_;
    bool has_broken_down_ = false;
};

} // namespace foreign
