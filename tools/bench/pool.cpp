#include "pool.hpp"

#include "interrupts.hpp"
#include "tools/child/child.hpp"

#include "cli/output/status_line.hpp"

#include <fmt/format.h>

#include <map>
#include <thread>

namespace cli::bench {
namespace {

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
    StatusLine line(shows_progress);
    std::size_t next = 0;
    while ((next < count || !running.empty()) && !was_interrupted()) {
        for (; next < count && running.size() < width; ++next) {
            running.try_emplace(next, std::vector<std::string>{"bench", "--worker"}, pack(job_document(job_at(next))),
                                Child::Errors::shown);
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        for (auto job = running.begin(); job != running.end();) {
            // Ctrl-C reaches the children too, and a run that it cut short is no result.
            if (job->second.has_ended() && !was_interrupted()) {
                records[job->first] = record_from(job->second);
                job = running.erase(job);
            } else {
                ++job;
            }
        }
        if (line.is_due()) {
            line.draw(fmt::format("{}: {} of {} done", activity, next - running.size(), count));
        }
    }
    for (auto& [index, child] : running) {
        child.ask_to_stop();
    }
    return records;
}

} // namespace cli::bench
