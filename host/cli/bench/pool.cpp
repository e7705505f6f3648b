#include "pool.hpp"

#include "child.hpp"

#include "platform.hpp"
#include "signals.hpp"

#include <fmt/format.h>

#include <map>
#include <thread>

namespace cli::bench {
namespace {

/// One line on a terminal, which leaves nothing behind.
class StudyProgress {
public:
    StudyProgress(std::string_view activity, std::size_t count, bool is_shown)
        : activity_(activity), count_(count), is_shown_(is_shown) {}
    StudyProgress(const StudyProgress&) = delete;
    StudyProgress& operator=(const StudyProgress&) = delete;
    ~StudyProgress() { draw(""); }

    void show(std::size_t done) {
        const Clock::time_point now = Clock::now();
        if (is_shown_ && now - drawn_ > std::chrono::milliseconds(200)) {
            drawn_ = now;
            draw(fmt::format("{}: {} of {} done, {} s", activity_, done, count_,
                             (now - begun_) / std::chrono::seconds(1)));
        }
    }

private:
    using Clock = std::chrono::steady_clock;

    void draw(const std::string& line) {
        width_ = std::max(width_, line.size());
        if (width_ > 0) {
            platform::write_error(fmt::format("\r{:{}}\r", line, width_));
        }
    }

    std::string_view activity_;
    std::size_t count_;
    bool is_shown_;
    std::size_t width_ = 0;
    Clock::time_point begun_ = Clock::now();
    Clock::time_point drawn_ = begun_;
};

Json record_from(const Child& child) {
    Json record = unpack(child.output());
    if (record.is_object()) {
        return record;
    }
    return {{"status", "failed"}, {"message", fmt::format("Its process ended with {} and no result.", child.ending())}};
}

} // namespace

std::vector<Json> Pool::run(std::string_view activity, std::size_t count,
                            const std::function<Job(std::size_t)>& job_at) const {
    std::vector<Json> records(count);
    std::map<std::size_t, Child> running;
    StudyProgress progress(activity, count, shows_progress);
    std::size_t next = 0;
    while ((next < count || !running.empty()) && !signals::was_interrupted()) {
        for (; next < count && running.size() < width; ++next) {
            running.try_emplace(next, std::vector<std::string>{"bench", "--worker"}, pack(job_document(job_at(next))),
                                Child::Errors::shown);
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        for (auto job = running.begin(); job != running.end();) {
            // Ctrl-C reaches the children too, and a run that it cut short is no result.
            if (job->second.has_ended() && !signals::was_interrupted()) {
                records[job->first] = record_from(job->second);
                job = running.erase(job);
            } else {
                ++job;
            }
        }
        progress.show(next - running.size());
    }
    for (auto& [index, child] : running) {
        child.ask_to_stop();
    }
    return records;
}

} // namespace cli::bench
