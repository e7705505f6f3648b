#pragma once

#include "input/choice.hpp"
#include "input/file_ledger.hpp"
#include "loading/registry.hpp"
#include "support/abi.hpp"
#include "support/failure.hpp"
#include "support/thread_pool.hpp"

#include <subgrad/engine.h>

#include <chrono>
#include <deque>

namespace engine {

/// The run's clock. Any thread may read it.
class Stopwatch {
public:
    using Clock = std::chrono::steady_clock;

    void restart() { origin_ = Clock::now(); }
    void discount(Clock::duration time) { origin_ = origin_.load() + time; }
    [[nodiscard]] double seconds() const {
        return std::chrono::duration<double>(Clock::now() - origin_.load()).count();
    }

private:
    std::atomic<Clock::time_point> origin_ = Clock::now();
};

/// Named numbers that components write, at addresses that never change.
class NamedNumbers {
public:
    double& at(const std::string& name, double initial);
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    [[nodiscard]] const std::deque<double>& values() const { return values_; }

private:
    std::vector<std::string> names_;
    std::deque<double> values_;
};

class Problem;

/// What a component is created for: the run's problem, or one that a method made. Each is null until it exists.
struct Scope {
    const sg_variables* variables = nullptr;
    Problem* problem = nullptr;
};

/// What all the parts of one run share.
struct Context {
    explicit Context(Registry& plugins) : registry(plugins) {}

    Registry& registry;
    Activity activity;
    FileLedger files;
    Stopwatch stopwatch;
    ThreadPool pool;
    std::uint64_t seed = 0;
    std::int64_t threads = 1;
    std::int64_t memory = 0;
    std::uint64_t instances_created = 0;
    bool is_aided = true;
    std::string option_prefix;

    /// Those that the objective has yet to ask for; see <subgrad/sum.h>.
    std::deque<const sg_instance*> summands;

    Scope run_scope;
    /// That of the components which are being created.
    Scope* scope = &run_scope;

    /// Held while changing what a result is made from, since another thread may abandon the run.
    std::recursive_timed_mutex result_mutex;
    NamedNumbers counters;
    NamedNumbers columns;
    std::vector<std::string> notes;
    /// The message that goes with the latest status other than SG_OK.
    std::string last_failure;
    /// How a component misused a service that has no status to return. It fails the run at the end of that call.
    std::string misuse;

    sg_listener listener{};
    void* listener_data = nullptr;

    std::atomic<bool> interrupt = false;
    std::atomic<double> time_limit = sg::infinity;
    /// Reading is off the clock only until the first evaluation.
    bool is_reading_timed = false;

    [[nodiscard]] bool is_interrupted() const { return interrupt.load(std::memory_order_relaxed); }
    [[nodiscard]] bool is_out_of_time() const {
        const double limit = time_limit.load(std::memory_order_relaxed);
        return limit < sg::infinity && stopwatch.seconds() >= limit;
    }

    /// Loads the plugins, and notes those that were refused.
    void load_plugins();
    /// The chosen component. Notes where it hides another.
    const Component& find(const Choice& choice);
    /// The component that serves in a role of defaults.txt.
    [[nodiscard]] Choice default_choice(const char* kind, const char* role) const {
        return {kind, {}, registry.default_for(role)};
    }
    /// An option's name as the user would type it.
    [[nodiscard]] std::string option(const char* name) const { return option_prefix + name; }

    /// Tells the user, once.
    void note(const std::string& message);
    void report_reading(const std::string& file, std::int64_t done, std::int64_t total) const;

    /// Runs `work` with another scope.
    template <class Work> void within(Scope& inner, Work&& work) {
        const auto restore = [this](Scope* outer) { scope = outer; };
        const std::unique_ptr<Scope, decltype(restore)> outer(std::exchange(scope, &inner), restore);
        work();
    }

    /// Runs the engine's side of a call from a plugin, where no exception may escape.
    template <class Work> sg_status guard(Work&& work) noexcept {
        try {
            work();
            return SG_OK;
        } catch (...) {
            const Failure failure = current_failure();
            last_failure = failure.what();
            return failure.status();
        }
    }
};

} // namespace engine
