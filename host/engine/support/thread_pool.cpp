#include "support/thread_pool.hpp"

#include <algorithm>
#include <chrono>

namespace engine {

ThreadPool::~ThreadPool() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    work_arrived_.notify_all();
    for (std::thread& worker : workers_) {
        worker.join();
    }
}

void ThreadPool::run(std::int64_t threads, std::int64_t count, Task task, void* data) noexcept {
    const bool is_nested = unfinished_ > 0;
    if (threads <= 1 || count <= 1 || is_nested) {
        for (std::int64_t index = 0; index < count; ++index) {
            task(data, index);
        }
        return;
    }
    hire(std::min(threads, count) - 1);
    std::unique_lock lock(mutex_);
    task_ = task;
    data_ = data;
    unfinished_ = unclaimed_ = count_ = count;
    work_arrived_.notify_all();
    take_tasks(lock);
    lock.unlock();
    while (unfinished_ > 0) {
        std::this_thread::yield();
    }
}

void ThreadPool::hire(std::int64_t workers) noexcept {
    try {
        while (std::ssize(workers_) < workers) {
            workers_.emplace_back([this] { serve(); });
        }
    } catch (const std::exception&) {
        // The system refused a thread: those that exist do the work.
    }
}

void ThreadPool::serve() {
    // Loops come in quick succession, and waking a sleeping thread can take longer than one of them.
    constexpr std::chrono::microseconds stay_awake(200);
    while (!closing_) {
        const auto bedtime = std::chrono::steady_clock::now() + stay_awake;
        while (unclaimed_ == 0 && !closing_ && std::chrono::steady_clock::now() < bedtime) {
            std::this_thread::yield();
        }
        std::unique_lock lock(mutex_);
        work_arrived_.wait(lock, [this] { return unclaimed_ > 0 || closing_; });
        take_tasks(lock);
    }
}

void ThreadPool::take_tasks(std::unique_lock<std::mutex>& lock) {
    while (unclaimed_ > 0) {
        const std::int64_t index = count_ - unclaimed_--;
        lock.unlock();
        task_(data_, index);
        --unfinished_;
        lock.lock();
    }
}

} // namespace engine
