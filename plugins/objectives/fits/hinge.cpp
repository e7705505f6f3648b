#include "fit.hpp"

namespace {

struct Hinge : fits::SummedFit {
    static constexpr sg::About about{
        .name = "hinge",
        .summary = "A linear classifier by the hinge loss: a support vector machine.",
        .details = "f(x) = the weighted mean of max(0, 1 - y_i a_i'x), plus any penalties. Of two labels, the larger "
                   "is y = 1 and the smaller y = -1. The variables are the intercept, then the columns in the file's "
                   "order.",
        .source = "Cortes and Vapnik (1995), Support-vector networks",
    };

    void setup() {
        sg::data::Dataset samples = read();
        make_signs(samples.response);
        // With y = 1 or -1 the loss is max(0, -y r), where r is the prediction minus y.
        const double half = 0.5 / samples.total_weight();
        minimise(std::move(samples), {.below = -half, .above = half, .tilt = -half});
    }

    void make_signs(sg::Vector& labels) const {
        const double low = labels.minCoeff();
        const double high = labels.maxCoeff();
        for (const double label : labels) {
            if (label != low && label != high) {
                throw sg::InvalidInput("the labels must have two values, but they include ", low, ", ", label, " and ",
                                       high, ". To predict a number, use lad or quantile");
            }
        }
        if (low == high) {
            host().note("Every label is ", low, ", so there is only the class ", low > 0 ? "+1." : "-1.");
            labels.setConstant(low > 0 ? 1 : -1);
        } else if (low != -1 || high != 1) {
            host().note("The label ", high, " is the class +1, and the label ", low, " the class -1.");
            labels = (labels.array() == high).select(sg::Vector::Ones(labels.size()), -1.0);
        }
    }
};

} // namespace

SG_COMPONENT(Hinge)
