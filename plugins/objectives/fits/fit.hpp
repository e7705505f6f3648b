// What all fits of a linear model share. A fit adds its description and its loss.
#pragma once

#include "whitening.hpp"

#include <subgrad/subgrad.hpp>

namespace fits {

/// One row's loss, and its slope with respect to that row's prediction.
struct Loss {
    double value;
    double slope;
};

class Fit : public sg::Objective {
public:
    using Objective::Objective;

    void setup() {
        design_ = Design(source_.read_with_response(response_), intercept_);
        if (design_.dimension() == 0) {
            throw sg::InvalidInput("there is nothing to fit: give a column beside the response, or intercept=true");
        }
    }

    void precondition(sg::In in, sg::Out out) { whitening().apply(in, out); }
    void precondition_transpose(sg::In in, sg::Out out) { whitening().apply_transpose(in, out); }

protected:
    /// For a weighted sum of convex losses whose slopes are at most `steepest` in size.
    [[nodiscard]] sg::ObjectiveInfo describe_sum(double steepest) const {
        const double lipschitz = steepest * design_.total_row_length();
        return {.dimension = design_.dimension(),
                .convex = true,
                .names = design_.names(),
                .lipschitz = std::isfinite(lipschitz) ? lipschitz : 0};
    }

    /// The weighted sum of `loss(prediction, response)` over the rows, and its subgradient, in one pass.
    template <class RowLoss> double sum_losses(sg::In x, sg::Out g, RowLoss loss) const {
        const data::Dataset& dataset = design_.dataset();
        Eigen::Matrix<double, Design::block_rows, 1> work;
        double total = 0;
        g.setZero();
        design_.for_each_block([&](Rows rows) {
            design_.predict(rows, x, work.head(rows.count));
            double subtotal = 0;
            for (sg::Index i = 0; i < rows.count; ++i) {
                const Loss row = loss(work[i], dataset.response[rows.first + i]);
                const double weight = dataset.weight(rows.first + i);
                subtotal += weight * row.value;
                work[i] = weight * row.slope;
            }
            total += subtotal;
            if (g.size() != 0) {
                design_.add_rows(rows, work.head(rows.count), g);
            }
        });
        return total;
    }

private:
    /// Made at first use, as many runs never ask for it.
    const Whitening& whitening() {
        if (!whitening_) {
            whitening_.emplace(design_, host());
        }
        return *whitening_;
    }

    data::Source source_{*this};
    std::string response_ = text("response", "", "The column to fit, by name or number. A CSV file needs it.");
    bool intercept_ = boolean("intercept", true, "Whether the model has a constant term.");
    Design design_;
    std::optional<Whitening> whitening_;
};

} // namespace fits
