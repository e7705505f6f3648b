#include "fit.hpp"

namespace {

struct Minimax : fits::Fit {
    static constexpr sg::About about{
        .name = "minimax",
        .summary = "The Chebyshev fit: a linear fit with the least worst error.",
        .details = "f(x) = the largest w_i |a_i'x - y_i|, plus any penalties. The variables are the intercept, then "
                   "the columns in the file's order.",
    };

    void setup() { minimise_largest(read()); }
};

} // namespace

SG_COMPONENT(Minimax)
