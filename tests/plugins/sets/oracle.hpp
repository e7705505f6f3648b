#pragma once

#include "support/test.hpp"

#include <subgrad/cpp/lmo_error.hpp>
#include <subgrad/engine.h>

#include <memory>

namespace test {

using Point = std::vector<double>;

/// Calls a set directly, as the host would.
class Oracle {
public:
    Oracle(const std::string& set, std::int64_t dimension, const double* suggested_lower = nullptr,
           const double* suggested_upper = nullptr) {
        objective_.size = sizeof(objective_);
        objective_.dimension = dimension;
        objective_.suggested_lower = suggested_lower;
        objective_.suggested_upper = suggested_upper;
        const auto nowhere_defined = [](void*, std::int64_t, const double*, double*, double*) -> sg_status {
            return SG_UNDEFINED;
        };
        sg_run_use_callback(run_.get(), &objective_, nowhere_defined, nullptr);
        sg_run_choose_text(run_.get(), SG_KIND_SET, set.c_str());
        const char* message = "";
        if (sg_run_instantiate(run_.get(), SG_KIND_SET, &instance_, &problem_, &message) != SG_OK) {
            FAIL(std::string(message));
        }
    }

    [[nodiscard]] const sg_set_info& info() const { return *problem_->set; }
    [[nodiscard]] bool has(sg_traits traits) const { return (info().traits & traits) == traits; }
    [[nodiscard]] Point project(const Point& v) const { return apply(table().project, v); }
    [[nodiscard]] Point lmo(const Point& direction) const { return apply(table().lmo, direction); }
    [[nodiscard]] double lmo_error() const { return sg::lmo_error(sg::Problem(problem_)); }
    [[nodiscard]] double violation(const Point& x) const {
        double amount = -1;
        REQUIRE(table().violation(instance_->self, std::ssize(x), x.data(), &amount) == SG_OK);
        return amount;
    }

private:
    [[nodiscard]] const sg_set& table() const { return *static_cast<const sg_set*>(instance_->component->functions); }
    [[nodiscard]] Point apply(decltype(sg_set::project) function, const Point& input) const {
        Point output(input.size());
        REQUIRE(function(instance_->self, std::ssize(input), input.data(), output.data()) == SG_OK);
        return output;
    }

    sg_objective_info objective_{};
    std::unique_ptr<sg_engine, decltype(&sg_engine_destroy)> engine_{sg_engine_create(nullptr, 0), sg_engine_destroy};
    std::unique_ptr<sg_run, decltype(&sg_run_destroy)> run_{sg_run_create(engine_.get()), sg_run_destroy};
    const sg_instance* instance_ = nullptr;
    const sg_problem* problem_ = nullptr;
};

} // namespace test
