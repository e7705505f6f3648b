#include "cli/support/watchdog.hpp"

#include "cli/output/run_progress.hpp"
#include "cli/support/signals.hpp"

#include <cstdlib>
#include <thread>

namespace cli {
namespace {

/// The run's own thread is lost, so the process ends here without unwinding.
[[noreturn]] void abandon_run(sg_run* run, const ResultFormat& format) {
    try {
        signals::set_deadline();
        const sg_result& result = *sg_run_abandon(run, signals::crash());
        signals::clear_deadline();
        std::_Exit(report_result(result, format));
    } catch (...) {
        std::_Exit(report_exception(format.as_json));
    }
}

void watch_run(sg_run* run, const ResultFormat& format, RunProgress* progress) {
    constexpr std::chrono::milliseconds polling_interval(50);
    while (signals::wait(polling_interval)) {
        if (signals::crash() != nullptr || sg_run_is_stuck(run) != 0) {
            StatusLine::write_above("");
            abandon_run(run, format);
        }
        progress->refresh();
    }
}

class Watchdog {
public:
    Watchdog(sg_run* run, const ResultFormat& format, RunProgress& progress) {
        signals::begin_watch(run);
        try {
            thread_ = std::thread(watch_run, run, format, &progress);
        } catch (const std::system_error&) {
            signals::end_watch();
            throw;
        }
    }
    Watchdog(const Watchdog&) = delete;
    Watchdog& operator=(const Watchdog&) = delete;

    /// Never returns once the run has been abandoned, so only one result is printed.
    ~Watchdog() {
        signals::end_watch();
        thread_.join();
    }

private:
    std::thread thread_;
};

const sg_result& do_watched(const sg_result* (*work)(sg_run*), sg_run* run, const ResultFormat& format, bool is_quiet) {
    RunProgress progress(run, !is_quiet);
    const Watchdog watchdog(run, format, progress);
    return *work(run);
}

} // namespace

int carry_out(const RunDescription& description, const sg_result* (*work)(sg_run*), const ResultFormat& format) {
    const Engine engine = create_engine(description.plugin_paths);
    const Run run = set_up_run(engine, description);
    return report_result(do_watched(work, run.get(), format, description.quiet), format);
}

} // namespace cli
