#pragma once

#include "support/test.hpp"

#include <subgrad/engine.h>

#include <cmath>
#include <memory>

namespace test {

using Point = std::vector<double>;

/// Calls an objective directly, as the host would.
class Function {
public:
    explicit Function(const std::string& objective) {
        sg_run_choose_text(run_.get(), SG_KIND_OBJECTIVE, objective.c_str());
        const sg_problem* problem = nullptr;
        const char* message = "";
        if (sg_run_instantiate(run_.get(), SG_KIND_OBJECTIVE, &instance_, &problem, &message) != SG_OK) {
            FAIL(std::string(message));
        }
        info_.size = sizeof(info_);
        REQUIRE(table().describe(instance_->self, &info_) == SG_OK);
    }

    [[nodiscard]] const sg_objective_info& info() const { return info_; }
    [[nodiscard]] const sg_component& component() const { return *instance_->component; }
    [[nodiscard]] Point start() const { return {info_.start, info_.start + info_.dimension}; }
    [[nodiscard]] double operator()(const Point& x, double* subgradient = nullptr) const {
        double value = NAN;
        REQUIRE(table().evaluate(instance_->self, std::ssize(x), x.data(), &value, subgradient) == SG_OK);
        return value;
    }

private:
    [[nodiscard]] const sg_objective& table() const { return *static_cast<const sg_objective*>(component().functions); }

    std::unique_ptr<sg_engine, decltype(&sg_engine_destroy)> engine_{sg_engine_create(nullptr, 0), sg_engine_destroy};
    std::unique_ptr<sg_run, decltype(&sg_run_destroy)> run_{sg_run_create(engine_.get()), sg_run_destroy};
    const sg_instance* instance_ = nullptr;
    sg_objective_info info_{};
};

/// Relative for large values and absolute for small ones.
inline doctest::Approx about(double expected, double tolerance) {
    return doctest::Approx(expected).epsilon(tolerance).scale(1);
}

} // namespace test
