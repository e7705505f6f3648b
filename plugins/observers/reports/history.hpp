#pragma once

#include <subgrad/toolkit/charts/chart.hpp>

namespace report {

using namespace sg::charts;

/// The records of a run, thinned so that they are even on a logarithmic scale: about 230 for each factor of ten.
class History {
public:
    struct Sample {
        double iteration = 0;
        double evaluations = 0;
        double best_value = 0;
        double bound = 0;
        std::vector<double> steps = {}; ///< the step, then the components' own columns
        Point x = Point::Zero();        ///< for two variables
    };

    /// `columns` is how many of the components' own columns to keep.
    explicit History(std::int64_t columns = 0) : columns_(columns) {}

    void add(const sg_record& record);
    /// The latest record is always the last.
    [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }
    [[nodiscard]] bool is_thinned() const;

private:
    std::int64_t columns_;
    std::vector<Sample> samples_;
    double next_kept_ = 0;
    bool is_last_provisional_ = false;
};

/// The best value, and its distance from the bound or the final value, against evaluations. Counters whose names
/// end in `_bound` are drawn beside the value.
std::string convergence_figures(const History& history, const sg_result& result);
/// `names` are those of the columns that were kept.
std::string step_figures(const History& history, const std::vector<std::string>& names);

} // namespace report
