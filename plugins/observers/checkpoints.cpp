#include "checkpoints.hpp"

#include <utility>

namespace observers {

Checkpoints::~Checkpoints() {
    if (saver_.joinable()) {
        std::unique_lock lock(mutex_);
        is_over_ = true;
        lock.unlock();
        ending_.notify_one();
        saver_.join();
    }
}

void Checkpoints::offer(std::span<const double> x) {
    if (!saver_.joinable()) {
        save_(x.data());
        saver_ = std::thread([this] { keep_saving(); });
        return;
    }
    const std::lock_guard lock(mutex_);
    if (failure_) {
        std::rethrow_exception(failure_);
    }
    unsaved_.assign(x.begin(), x.end());
}

void Checkpoints::keep_saving() {
    try {
        std::unique_lock lock(mutex_);
        while (!ending_.wait_for(lock, std::chrono::seconds(1), [this] { return is_over_; })) {
            if (const std::vector<double> x = std::exchange(unsaved_, {}); !x.empty()) {
                lock.unlock();
                save_(x.data());
                lock.lock();
            }
        }
    } catch (...) {
        const std::lock_guard lock(mutex_);
        failure_ = std::current_exception();
    }
}

} // namespace observers
