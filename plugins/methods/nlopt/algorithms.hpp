// The algorithms of NLopt that keep to bounds and heed a forced stop.
#pragma once

#include <nlopt.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

namespace foreign {

struct Algorithm {
    std::string_view name;
    nlopt_algorithm id;
    bool needs_gradients = false;
    bool needs_finite_box = false;
    /// About how many n by n matrices it keeps.
    double matrices = 0;
};

inline constexpr std::array<Algorithm, 12> algorithms = {{
    {.name = "lbfgs", .id = NLOPT_LD_LBFGS, .needs_gradients = true},
    {.name = "var1", .id = NLOPT_LD_VAR1, .needs_gradients = true},
    {.name = "var2", .id = NLOPT_LD_VAR2, .needs_gradients = true},
    {.name = "tnewton", .id = NLOPT_LD_TNEWTON_PRECOND_RESTART, .needs_gradients = true},
    {.name = "mma", .id = NLOPT_LD_MMA, .needs_gradients = true},
    {.name = "slsqp", .id = NLOPT_LD_SLSQP, .needs_gradients = true, .matrices = 9},
    {.name = "sbplx", .id = NLOPT_LN_SBPLX},
    {.name = "nelder-mead", .id = NLOPT_LN_NELDERMEAD, .matrices = 1},
    {.name = "cobyla", .id = NLOPT_LN_COBYLA, .matrices = 7},
    {.name = "bobyqa", .id = NLOPT_LN_BOBYQA, .matrices = 8},
    {.name = "direct-l", .id = NLOPT_GN_DIRECT_L, .needs_finite_box = true, .matrices = 4},
    {.name = "crs2", .id = NLOPT_GN_CRS2_LM, .needs_finite_box = true, .matrices = 10},
}};

/// The range of the parameter that chooses one.
inline const char* algorithm_words() {
    static const std::string words = [] {
        std::string text = "auto";
        for (const Algorithm& algorithm : algorithms) {
            text.append("|").append(algorithm.name);
        }
        return text;
    }();
    return words.c_str();
}

inline const Algorithm& algorithm_named(std::string_view name) {
    return *std::find_if(algorithms.begin(), algorithms.end(), [&](const Algorithm& one) { return one.name == name; });
}

} // namespace foreign
