#include "fit.hpp"

namespace {

struct Lad : fits::SummedFit {
    static constexpr sg::About about{
        .name = "lad",
        .summary = "Least absolute deviations: a linear fit that resists outliers.",
        .details = "f(x) = sum of w_i |a_i'x - y_i|, plus any penalties. The variables are the intercept, then the "
                   "columns in the file's order.",
    };

    void setup() { minimise(read(), {.below = -1, .above = 1}); }
};

} // namespace

SG_COMPONENT(Lad)
