// The host's services.
#pragma once

#include <subgrad/cpp/basics.hpp>
#include <subgrad/cpp/random.hpp>

#include <atomic>
#include <memory>
#include <vector>

namespace sg {

struct TableRequest {
    std::vector<std::string> needed = {};
    std::vector<std::string> ignored = {};
    std::uint64_t flags = 0;
};

/// Gives back to the host what it handed out.
struct Release {
    const sg_host* host = nullptr;
    void operator()(const sg_table* table) const { host->release_table(host, table); }
    void operator()(const sg_instance* instance) const { host->release(host, instance); }
};
using Table = std::unique_ptr<const sg_table, Release>;
using Instance = std::unique_ptr<const sg_instance, Release>;

/// Fills the buffer from an open file. Fewer bytes than `capacity` mean the end.
inline std::int64_t read(const sg_input& input, char* buffer, std::int64_t capacity) {
    std::int64_t count = 0;
    check(input.read(&input, buffer, capacity, &count));
    return count;
}

/// A cheap handle; see sg_host for each contract.
class Host {
public:
    explicit Host(const sg_host* host = nullptr) : host_(host) {}
    [[nodiscard]] const sg_host* raw() const { return host_; }

    [[nodiscard]] const sg_variables& variables() const { return *host_->variables; }
    [[nodiscard]] std::int64_t threads() const { return host_->threads; }
    [[nodiscard]] std::int64_t memory() const { return host_->memory; }
    [[nodiscard]] std::string last_failure() const { return host_->last_failure(host_); }
    [[nodiscard]] Random random() const { return Random(host_->random(host_)); }
    [[nodiscard]] double& counter(const char* name) const { return *host_->counter(host_, name); }

    template <class... Parts> void note(const Parts&... parts) const { host_->note(host_, concat(parts...).c_str()); }

    /// Call this now and then in long work: it throws once the run is interrupted or out of time.
    void check_stop() const { check(host_->should_stop(host_) != 0 ? SG_STOP : SG_OK); }

    /// Refuses work that cannot fit in memory, before it is allocated.
    void require_memory(double bytes, std::string_view work) const {
        constexpr double megabyte = 1e6;
        if (!(bytes <= static_cast<double>(memory()))) {
            throw InvalidInput(work, " needs ", std::ceil(bytes / megabyte), " MB of memory, and this machine has ",
                               static_cast<std::int64_t>(static_cast<double>(memory()) / megabyte), " MB");
        }
    }

    /// Calls `task(index)` on any threads. If tasks throw, one of their exceptions comes out here.
    template <class Task> void parallel_for(std::int64_t count, Task&& task) const {
        struct Loop {
            Task& task;
            std::atomic<bool> failed = false;
            std::exception_ptr failure = nullptr;
        } loop{task};
        const auto run = [](void* data, std::int64_t index) {
            Loop& shared = *static_cast<Loop*>(data);
            try {
                shared.task(index);
            } catch (...) {
                if (!shared.failed.exchange(true)) {
                    shared.failure = std::current_exception();
                }
            }
        };
        host_->parallel_for(host_, count, run, &loop);
        if (loop.failure) {
            std::rethrow_exception(loop.failure);
        }
    }

    /// `text` is "NAME key=value ...".
    [[nodiscard]] Instance create(const char* kind, const std::string& text) const {
        auto choice = sized<sg_choice>();
        choice.text = text.c_str();
        const sg_instance* instance = nullptr;
        check(host_->create(host_, kind, &choice, &instance));
        return {instance, Release{host_}};
    }

    [[nodiscard]] Table read_table(const char* parameter, const TableRequest& wanted = {}) const {
        const auto needed = c_strings(wanted.needed);
        const auto ignored = c_strings(wanted.ignored);
        auto request = sized<sg_table_request>();
        request.flags = wanted.flags;
        request.needed = needed.data();
        request.needed_count = std::ssize(needed);
        request.ignored = ignored.data();
        request.ignored_count = std::ssize(ignored);
        const sg_table* table = nullptr;
        check(host_->read_table(host_, parameter, &request, &table));
        return {table, Release{host_}};
    }

    [[nodiscard]] const sg_input& open_input(const char* parameter, bool binary = false) const {
        const sg_input* input = nullptr;
        check(host_->open_input(host_, parameter, binary ? 1 : 0, &input));
        return *input;
    }

private:
    const sg_host* host_;
};

} // namespace sg
