// How far a run has come, on the status line. The solving thread only takes notes, and another thread draws them, so
// the clock goes on during a long evaluation.
#pragma once

#include "cli/output/status_line.hpp"

#include <subgrad/engine.h>

#include <mutex>
#include <optional>
#include <string>

namespace cli {

class RunProgress {
public:
    /// Leaves the run alone unless the line is shown. Must last until the run's work is done.
    RunProgress(sg_run* run, bool is_wanted);

    void refresh();

private:
    static void note_reading(void* self, const char* file, int64_t done, int64_t total);
    static sg_status note_record(void* self, const sg_record* record);

    StatusLine line_;
    std::mutex mutex_;
    std::string preparation_;         ///< what goes on before the first record
    std::optional<sg_record> latest_; ///< only its numbers are valid
};

} // namespace cli
