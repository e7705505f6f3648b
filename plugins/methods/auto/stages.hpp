// What `auto` runs, and when.
#pragma once

#include "portfolio.hpp"

#include <subgrad/subgrad.hpp>

#include <span>

namespace automatic {

/// All that a stage may decide by.
struct Situation {
    sg::Host host;
    sg::Problem problem;
    std::string also = {};                   ///< the user's method, or empty
    std::optional<std::int64_t> starts = {}; ///< the user's patience with further starts
    sg_outcome outcome = SG_RUNNING;         ///< of the stages so far; SG_RUNNING before the first
    sg_evidence evidence = SG_EVIDENCE_NONE;
    bool last_stage_gained = false;
};

/// Each stage that applies runs from the best point, in the order of the table. Several members take turns.
struct Stage {
    bool (*applies)(const Situation&);
    std::vector<Member> (*members)(const Situation&);
};

std::span<const Stage> stages();

} // namespace automatic
