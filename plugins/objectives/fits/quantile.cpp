#include "fit.hpp"

namespace {

struct Quantile : fits::SummedFit {
    static constexpr sg::About about{
        .name = "quantile",
        .summary = "Quantile regression: a linear fit with a given share of the responses below it.",
        .details = "f(x) = sum of w_i max(tau e_i, (tau - 1) e_i) with e_i = y_i - a_i'x, plus any penalties. The "
                   "variables are the intercept, then the columns in the file's order.",
        .source = "Koenker and Bassett (1978), Regression quantiles",
    };
    double tau = real("tau", 0.5, "(0, 1)", "The share of the responses that lie below the fit.");

    void setup() { minimise(read(), {.below = -tau, .above = 1 - tau}); }
};

} // namespace

SG_COMPONENT(Quantile)
