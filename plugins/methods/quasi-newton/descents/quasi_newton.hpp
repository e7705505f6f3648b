#pragma once

#include "line_search.hpp"
#include "metrics/metric.hpp"

namespace vm {

/// Weak Wolfe steps along the directions of a metric.
class QuasiNewton final : public Descent {
public:
    explicit QuasiNewton(std::unique_ptr<Metric> metric) : metric_(std::move(metric)) {}

    void begin(const Sample& current, const Opening& opening) override;
    Stride step(UnconstrainedView& view, Sample& current) override;

private:
    /// Early steps keep closer to plain BFGS, which is quickest where few kinks matter.
    [[nodiscard]] bool is_young() const { return steps_ < 10 + units_->size() / 2; }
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

} // namespace vm
