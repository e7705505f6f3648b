#pragma once

#include <atomic>

namespace engine {

/// Names the foreign code that is running, so that another thread can blame it for a crash or a hang.
class Activity {
public:
    /// The label must outlive the scope.
    class Scope {
    public:
        Scope(Activity& activity, const char* label) : activity_(activity), outer_(activity.current()) {
            activity_.label_.store(label, std::memory_order_release);
        }
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope() { activity_.label_.store(outer_, std::memory_order_release); }

    private:
        Activity& activity_;
        const char* outer_;
    };

    [[nodiscard]] const char* current() const { return label_.load(std::memory_order_acquire); }

private:
    std::atomic<const char*> label_ = "the engine";
};

} // namespace engine
