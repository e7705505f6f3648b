#include "loss.hpp"

#include <subgrad/toolkit/terms/builder.hpp>

namespace fits {
namespace {

class LargestLoss : public Loss {
public:
    LargestLoss(const Design& design, const Survey& survey, double& rows_read)
        : design_(design), survey_(survey), rows_read_(rows_read), residuals_(design.rows()) {}

    double evaluate(sg::In x, sg::Out g) override {
        rows_read_ += static_cast<double>(design_.rows());
        // A comparison would pass over a residual that is NaN, but the sum does not.
        const bool is_defined = !std::isnan(design_.sum_losses({}, x, g.head(0), residuals_.data()));
        sg::Index worst = 0;
        double largest = 0;
        for (sg::Index i = 0; i < design_.rows(); ++i) {
            if (const double size = design_.weight(i) * std::abs(residuals_[i]); size > largest) {
                largest = size;
                worst = i;
            }
        }
        g.setZero();
        if (g.size() != 0 && largest > 0) {
            design_.add_row(worst, std::copysign(design_.weight(worst), residuals_[worst]), g);
        }
        return is_defined ? largest : sg::undefined;
    }

    /// The least level t with -t <= w r <= t in every row.
    [[nodiscard]] sg::Terms terms() const override {
        if (design_.weights() != nullptr) {
            return weighted_terms();
        }
        sg::Terms terms(design_.dimension());
        const sg::Index level = terms.add_variables(1);
        return terms.add_linear(level, 1)
            .add(design_.residuals().plus(level, -1).at_most_zero())
            .add(design_.residuals().plus(level, 1).at_least_zero());
    }

    [[nodiscard]] double steepness() const override { return survey_.largest_weight; }
    [[nodiscard]] double lipschitz() const override { return survey_.largest_length; }

private:
    /// The level has another entry in each row, so the rows are copied.
    [[nodiscard]] sg::Terms weighted_terms() const {
        sg::terms::Builder builder(design_.dimension());
        const sg::Index level = builder.add_variable();
        const sg::Index first_feature = design_.dimension() - design_.features();
        builder.add_linear(level, 1);
        for (sg::Index i = 0; i < design_.rows(); ++i) {
            sg::terms::Row row{{{level, -1 / design_.weight(i)}}, design_.response(i)};
            if (design_.has_intercept()) {
                row.entries.push_back({0, 1});
            }
            design_.for_each_feature(i, [&](sg::Index j, double a) { row.entries.push_back({first_feature + j, a}); });
            builder.add_kink(row, 0, sg::infinity);
            row.entries[0].value *= -1;
            builder.add_kink(row, -sg::infinity, 0);
        }
        return std::move(builder).finish();
    }

    const Design& design_;
    const Survey& survey_;
    double& rows_read_;
    sg::Vector residuals_;
};

} // namespace

std::unique_ptr<Loss> make_largest_loss(const Design& design, const Survey& survey, double& rows_read) {
    return std::make_unique<LargestLoss>(design, survey, rows_read);
}

} // namespace fits
