#include "loss.hpp"

namespace fits {
namespace {

class LargestLoss : public Loss {
public:
    LargestLoss(const Design& design, const Survey& survey, double& rows_read)
        : design_(design), survey_(survey), rows_read_(rows_read), residuals_(design.rows()) {}

    double evaluate(sg::In x, sg::Out g) override {
        rows_read_ += static_cast<double>(design_.rows());
        return measure(x, g, residuals_);
    }

    [[nodiscard]] Snapshot snapshot(sg::In x) const override {
        Snapshot at{.x = x, .slope = sg::Vector(x.size()), .residuals = sg::Vector(design_.rows())};
        at.loss = measure(x, at.slope, at.residuals);
        return at;
    }

    [[nodiscard]] double steepness() const override { return survey_.largest_weight; }
    [[nodiscard]] double lipschitz() const override { return survey_.largest_length; }

    [[nodiscard]] double remoteness(const Snapshot& at, sg::Index row) const override {
        return -size(at.residuals, row);
    }

    /// A row gives a piece for each sign.
    [[nodiscard]] Pieces model(const Snapshot& at, const RowList& chosen) const override {
        Pieces pieces(design_.dimension(), 2 * std::ssize(chosen));
        sg::Index k = 0;
        for (const sg::Index i : chosen) {
            for (const double factor : {design_.weight(i), -design_.weight(i)}) {
                design_.add_row(i, factor, pieces.normals.col(k));
                pieces.heights[k++] = factor * at.residuals[i];
            }
        }
        pieces.lower.setZero();
        pieces.upper.setOnes();
        pieces.takes_largest = true;
        return pieces;
    }

    [[nodiscard]] RowList strays(const Snapshot& /*at*/, const RowList& chosen, const Snapshot& trial) const override {
        double modelled = 0;
        for (const sg::Index i : chosen) {
            modelled = std::max(modelled, size(trial.residuals, i));
        }
        RowList found;
        for (sg::Index i = 0; i < design_.rows(); ++i) {
            if (size(trial.residuals, i) > modelled) {
                found.push_back(i);
            }
        }
        return found;
    }

private:
    [[nodiscard]] double size(const sg::Vector& residuals, sg::Index i) const {
        return design_.weight(i) * std::abs(residuals[i]);
    }

    double measure(sg::In x, sg::Out g, sg::Vector& residuals) const {
        // A comparison would pass over a residual that is NaN, but the sum does not.
        const bool is_defined = !std::isnan(design_.sum_losses({}, x, g.head(0), residuals.data()));
        sg::Index worst = 0;
        double largest = 0;
        for (sg::Index i = 0; i < design_.rows(); ++i) {
            if (size(residuals, i) > largest) {
                largest = size(residuals, i);
                worst = i;
            }
        }
        g.setZero();
        if (g.size() != 0 && largest > 0) {
            design_.add_row(worst, std::copysign(design_.weight(worst), residuals[worst]), g);
        }
        return is_defined ? largest : sg::undefined;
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
