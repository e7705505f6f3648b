#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <span>
#include <thread>
#include <vector>

namespace observers {

/// Saves the first point at once, and then the latest every second. A thread of its own does that, since the run may
/// spend hours in the evaluation that follows its best point.
class Checkpoints {
public:
    explicit Checkpoints(std::function<void(const double*)> save) : save_(std::move(save)) {}
    Checkpoints(const Checkpoints&) = delete;
    Checkpoints& operator=(const Checkpoints&) = delete;
    /// Waits for a save that has begun, and starts no other.
    ~Checkpoints();

    /// Throws what an earlier save threw.
    void offer(std::span<const double> x);

private:
    void keep_saving();

    std::function<void(const double*)> save_;
    std::mutex mutex_;
    std::condition_variable ending_;
    std::vector<double> unsaved_; ///< empty where the file is up to date
    std::exception_ptr failure_;
    bool is_over_ = false;
    std::thread saver_;
};

} // namespace observers
