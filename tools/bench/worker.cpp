// The process that carries out one run of a study, under the same watchdog as `solve`.
#include "recorder.hpp"
#include "tools/child/child.hpp"

#include "cli/support/errors.hpp"
#include "cli/support/platform.hpp"
#include "cli/support/watchdog.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <mutex>
#include <thread>

namespace cli::bench {
namespace {

// A worker has one run in its life, and the watchdog's callbacks carry no data.
std::optional<Recorder> the_recorder;
std::atomic<bool> has_hung{false};

/// Interrupts a run that shows no sign of life. If that goes unheeded, the watchdog abandons it.
class HangGuard {
public:
    explicit HangGuard(sg_run* run) : thread_([this, run] { guard(run); }) {}
    HangGuard(const HangGuard&) = delete;
    HangGuard& operator=(const HangGuard&) = delete;

    ~HangGuard() {
        {
            const std::lock_guard lock(mutex_);
            is_over_ = true;
        }
        ended_.notify_one();
        thread_.join();
    }

private:
    void guard(sg_run* run) {
        // Counted in ticks rather than by the clock, so that a suspended study does not seem to have hung.
        constexpr std::chrono::duration<double> tick(0.1);
        std::uint64_t pulse = 0;
        double silence = 0;
        std::unique_lock lock(mutex_);
        while (!ended_.wait_for(lock, tick, [this] { return is_over_; })) {
            const std::uint64_t earlier = std::exchange(pulse, the_recorder->pulse());
            silence = pulse == earlier ? silence + tick.count() : 0;
            if (silence >= the_recorder->job().measuring.hang_limit) {
                has_hung = true;
                sg_run_interrupt(run);
            }
        }
    }

    std::mutex mutex_;
    std::condition_variable ended_;
    bool is_over_ = false;
    std::thread thread_;
};

const sg_result* solve_recorded(sg_run* run) {
    the_recorder->watch(run);
    const HangGuard guard(run);
    return sg_run_solve(run);
}

std::string packed_record(const sg_result& result) {
    Json record = the_recorder->record(result);
    if (has_hung && result.outcome == SG_INTERRUPTED) {
        record["status"] = "failed";
        record["message"] = fmt::format("It seemed to hang, with no iteration and no better point in {} s; if it is "
                                        "only slow, raise 'hang-limit'.",
                                        the_recorder->job().measuring.hang_limit);
    }
    return pack(record);
}

} // namespace

int serve_job() {
    const Json document = unpack(Child::own_input());
    if (!document.is_object()) {
        throw InputError("--worker is for bench's own use; give a study instead.");
    }
    platform::reserve_output();
    const Job& job = the_recorder.emplace(job_from(document)).job();
    try {
        return carry_out(job.run, solve_recorded, {.as_json = false, .document = nullptr, .summary = packed_record});
    } catch (const InputError& error) {
        print_text(pack({{"status", "error"}, {"message", error.what()}}));
        return exit_bad_input;
    }
}

} // namespace cli::bench
