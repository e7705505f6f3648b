#pragma once

#include "driver.hpp"
#include "metrics/factor.hpp"

namespace vm {

/// What the methods of this library share. Each chooses its descent in setup().
struct DrivenMethod : sg::Method {
    using Method::Method;

    std::int64_t patience =
        integer("patience", 3, "[0, inf)", "The run has stalled after this many restarts in a row that gain nothing.");

    /// See Patience for `iterations`.
    void drive(std::unique_ptr<Descent> descent, double iterations) {
        descent_ = std::move(descent);
        iterations_ = iterations;
    }
    void start(sg::In x) { driver_ = std::make_unique<Driver>(*this, *descent_, Patience{patience, iterations_}, x); }
    sg::Iteration iterate() { return driver_->iterate(); }

    /// For a descent with a full matrix: checks that it fits, and gives the iterations that it should be allowed.
    [[nodiscard]] double admit_full_matrix() const {
        const sg::Index n = problem().n();
        host().require_memory(Factor::bytes(n, n), sg::concat("the matrix for ", n, " variables"));
        const auto size = static_cast<double>(n);
        return std::clamp(6e9 / (size * size), 4 * size, 20 * size + 3000);
    }

private:
    std::unique_ptr<Descent> descent_;
    double iterations_ = 0;
    std::unique_ptr<Driver> driver_;
};

} // namespace vm
