// Carries out jobs side by side, each in a process of its own.
#pragma once

#include "job.hpp"

#include <functional>

namespace cli::bench {

struct Pool {
    std::size_t width;   ///< how many at once
    bool shows_progress; ///< where there is a terminal

    /// The records in the order of the jobs. After Ctrl-C, those of the jobs that had not ended are null.
    [[nodiscard]] std::vector<Json> run(std::string_view activity, std::size_t count,
                                        const std::function<Job(std::size_t)>& job_at) const;
};

} // namespace cli::bench
