// The options of a run: the engine validates them, and the program offers each as a flag and a key of a problem file.
#pragma once

#include <subgrad/parameter.h>

#include <array>

namespace common {

struct RunSetting {
    const char* name;
    sg_parameter_type type;
    const char* default_value;
    const char* range;
    const char* placeholder;
    const char* help;
};

inline constexpr auto run_settings = std::to_array<RunSetting>({
    {"start", SG_POINT, "", nullptr, "POINT", "Numbers with commas, one number for all, or a file."},
    {"max-iterations", SG_INTEGER, "", "[0, inf)", "N", "Stop after this many iterations."},
    {"max-evaluations", SG_INTEGER, "", "[1, inf)", "N", "Stop after this many evaluations."},
    {"time-limit", SG_REAL, "", "[0, inf]", "SECONDS", "Stop after this long."},
    {"target", SG_REAL, "", nullptr, "VALUE", "Stop at the first value at least this good."},
    {"tolerance", SG_REAL, "1e-9", "[0, 1)", "RELATIVE", "The accuracy to aim for (default 1e-9)."},
    {"seed", SG_INTEGER, "0", "[0, inf)", "N", "The same seed gives the same result."},
    {"threads", SG_INTEGER, "", "[1, 1024]", "N", "Use at most this many threads."},
});

} // namespace common
