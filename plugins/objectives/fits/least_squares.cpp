#include "fit.hpp"

namespace {

struct LeastSquares : fits::Fit {
    static constexpr sg::About about{
        .name = "least-squares",
        .summary = "The linear fit with the least squared error; with l1= it is the lasso.",
        .details = "f(x) = sum of w_i (a_i'x - y_i)^2 / 2, plus any penalties. The variables are the intercept, then "
                   "the columns in the file's order.",
        .source = "Tibshirani (1996), Regression shrinkage and selection via the lasso",
    };

    void setup() { minimise_squares(read()); }
};

} // namespace

SG_COMPONENT(LeastSquares)
