#pragma once

#include "aggregate_test.hpp"

namespace bundle {

/// What `bundle` and `volume` share. T has `std::unique_ptr<Run> make_run(sg::In start, double incumbent)`.
template <class T, class Run> class AggregateMethod : public sg::Method {
public:
    using Method::Method;
    static constexpr std::uint64_t flags = SG_METHOD_AVERAGES_PRIMAL;

    void start(sg::In x) { run_ = static_cast<T*>(this)->make_run(x, sg::termination::incumbent_for(problem(), x)); }

    sg::Iteration iterate() {
        if (run_->test().wants_restart()) {
            std::unique_ptr<Run> next =
                static_cast<T*>(this)->make_run(sg::Vector(problem().best_point()), sg::infinity);
            next->test().count_effort_of(run_->test());
            run_ = std::move(next);
        }
        return run_->iterate();
    }

    void finish() {
        if (run_ && problem().primal_length() > 0) {
            problem().report_primal(run_->primal());
        }
    }

private:
    std::unique_ptr<Run> run_;
};

} // namespace bundle
