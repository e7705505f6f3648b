#pragma once

#include <subgrad/base.h>

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

namespace engine {

/// Runs one loop at a time. Threads start with the first loop that can use them, so small problems pay nothing.
class ThreadPool {
public:
    using Task = void(SG_CALL*)(void* data, std::int64_t index);

    ThreadPool() = default;
    ThreadPool(const ThreadPool&) = delete;
    ThreadPool& operator=(const ThreadPool&) = delete;
    ~ThreadPool();

    /// Uses up to `threads` threads, the caller's among them.
    void run(std::int64_t threads, std::int64_t count, Task task, void* data) noexcept;

private:
    void hire(std::int64_t workers) noexcept;
    void serve();
    void take_tasks(std::unique_lock<std::mutex>& lock);

    std::vector<std::thread> workers_;
    std::mutex mutex_;
    std::condition_variable work_arrived_;
    Task task_ = nullptr;
    void* data_ = nullptr;
    std::int64_t count_ = 0;
    std::atomic<std::int64_t> unclaimed_ = 0;
    std::atomic<std::int64_t> unfinished_ = 0;
    std::atomic<bool> closing_ = false;
};

} // namespace engine
