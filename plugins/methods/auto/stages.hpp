// What `auto` runs, and when.
#pragma once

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

struct Turn {
    std::string method; ///< "NAME key=value ..."
    std::string name;   ///< for the message and the counter
    bool is_limited;    ///< whether it ends once it gains too little; see sg::termination::TurnLimit
};

/// Each stage that applies gets a turn from the best point, in the order of the table.
struct Stage {
    bool (*applies)(const Situation&);
    Turn (*turn)(const Situation&);
};

std::span<const Stage> stages();

/// The turn of the method that `also=` names.
Turn users_method(const Situation& situation);

} // namespace automatic
