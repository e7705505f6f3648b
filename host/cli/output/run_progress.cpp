#include "cli/output/run_progress.hpp"

#include "cli/arguments/run_description.hpp"
#include "cli/support/engine.hpp"

#include <fmt/format.h>

#include <cmath>

namespace cli {
namespace {

std::string reading_text(const char* file, int64_t done, int64_t total) {
    if (done == total) {
        return "setting up";
    }
    constexpr double megabyte = 1e6;
    const std::string share = total > 0 ? fmt::format(" ({}%)", 100 * done / total) : "";
    return fmt::format("read {:.1f} MB{} of {}", static_cast<double>(done) / megabyte, share,
                       to_utf8(to_path(file).filename()));
}

std::string solving_text(const sg_record& record) {
    if (std::isnan(record.best_value)) {
        return fmt::format("no feasible point yet  evaluations {}", record.evaluations);
    }
    const double gap = std::abs(record.best_value - record.bound);
    return fmt::format("best {:.10g}{}  evaluations {}", record.best_value,
                       std::isfinite(gap) ? fmt::format("  gap {:.2g}", gap) : "", record.evaluations);
}

} // namespace

RunProgress::RunProgress(sg_run* run, bool is_wanted) : line_(is_wanted) {
    static constexpr sg_listener listener{.size = sizeof(sg_listener), .note = print_note, .reading = note_reading};
    static constexpr sg_observer observer{.size = sizeof(sg_observer),
                                          .begin = nullptr,
                                          .record = note_record,
                                          .improved = note_record,
                                          .end = nullptr,
                                          .flags = 0};
    if (line_.is_shown()) {
        sg_run_listen(run, &listener, this);
        sg_run_watch(run, &observer, this);
    }
}

void RunProgress::refresh() {
    if (!line_.is_due()) {
        return;
    }
    std::unique_lock lock(mutex_);
    const std::string text = latest_ ? solving_text(*latest_) : preparation_;
    lock.unlock();
    // With nothing read yet, the user may be typing the data.
    if (!text.empty()) {
        line_.draw(text);
    }
}

void RunProgress::note_reading(void* self, const char* file, int64_t done, int64_t total) {
    auto& progress = *static_cast<RunProgress*>(self);
    const std::lock_guard lock(progress.mutex_);
    progress.preparation_ = reading_text(file, done, total);
}

sg_status RunProgress::note_record(void* self, const sg_record* record) {
    auto& progress = *static_cast<RunProgress*>(self);
    const std::lock_guard lock(progress.mutex_);
    progress.latest_ = *record;
    return SG_OK;
}

} // namespace cli
