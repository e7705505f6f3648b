#pragma once

#include "line_search.hpp"
#include "metrics/metric.hpp"

namespace quasi_newton {

/// Weak Wolfe steps along the directions of a metric.
class QuasiNewton final : public Descent {
public:
    explicit QuasiNewton(std::unique_ptr<Metric> metric) : metric_(std::move(metric)) {}

    void begin(const Sample& current, const InitialMetric& initial) override;
    Step step(UnconstrainedView& view, Sample& current) override;
    [[nodiscard]] bool found_new_direction() const override { return metric_->found_new_direction(); }

private:
    /// Early steps keep closer to plain BFGS, which is quickest where few kinks matter.
    [[nodiscard]] bool is_early() const {
        constexpr sg::Index fewest_early_steps = 10;
        return steps_ < fewest_early_steps + units_->size() / 2;
    }
    [[nodiscard]] double slack(double value) const;
    [[nodiscard]] double secant_share(const WeakWolfeSearch::Result& found, double rise) const;

    std::unique_ptr<Metric> metric_;
    WeakWolfeSearch search_;
    const sg::Vector* units_ = nullptr;
    sg::Vector direction_;
    sg::Vector change_;
    Sample next_;
    double first_trial_ = 1;
    double lowest_ = 0;
    double recent_gain_ = 0;
    sg::Index steps_ = 0;
};

} // namespace quasi_newton
