// Watches one run, and keeps what a study wants to know beyond its result.
#pragma once

#include "job.hpp"

#include <atomic>

namespace cli::bench {

/// A run at the moment of a new best point.
struct Milestone {
    std::int64_t iteration = 0;
    std::int64_t evaluations = 0;
    double seconds = 0;
    double value = not_known;
};

class Recorder {
public:
    explicit Recorder(Job job) : job_(std::move(job)), reached_(job_.measuring.accuracies.size()) {}

    [[nodiscard]] const Job& job() const { return job_; }
    void watch(sg_run* run);
    /// Changes whenever the run shows a sign of life. Any thread may ask.
    [[nodiscard]] std::uint64_t pulse() const { return pulse_; }
    [[nodiscard]] Json record(const sg_result& result) const;

private:
    void begin(const sg_run_info& run);
    void iterated(const sg_record& record);
    void improved(const sg_record& record);
    void extend_curve();
    void beat() { pulse_.store(pulse_.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed); }
    [[nodiscard]] double error_of(double value) const;
    [[nodiscard]] Json curve_document() const;
    void add_accuracies(Json& record) const;

    Job job_;
    std::atomic<std::uint64_t> pulse_{0};
    double optimum_ = job_.optimum.value_or(not_known);
    bool has_begun_ = false;
    bool is_maximised_ = false;
    std::optional<Milestone> best_;
    std::vector<std::optional<Milestone>> reached_; ///< for each accuracy
    std::vector<Milestone> curve_;
    double curve_spacing_ = 1.005; ///< the least ratio between the evaluations of neighbours
    std::vector<double> last_point_;
    std::vector<std::string> trace_names_;
    std::vector<double> trace_values_;
    std::vector<std::string> inputs_;
    Json box_;
};

} // namespace cli::bench
