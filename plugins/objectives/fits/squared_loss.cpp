#include "loss.hpp"

namespace fits {
namespace {

class SquaredLoss : public Loss {
public:
    SquaredLoss(const Design& design, const Survey& survey, double& rows_read)
        : design_(design), survey_(survey), rows_read_(rows_read), residuals_(design.rows()) {}

    double evaluate(sg::In x, sg::Out g) override {
        rows_read_ += static_cast<double>(design_.rows());
        design_.sum_losses({}, x, g.head(0), residuals_.data());
        g.setZero();
        double sum = 0;
        for (sg::Index i = 0; i < design_.rows(); ++i) {
            const double slope = design_.weight(i) * residuals_[i];
            sum += slope * residuals_[i];
            if (g.size() != 0) {
                design_.add_row(i, slope, g);
            }
        }
        return sum / 2;
    }

    [[nodiscard]] sg::Terms terms() const override {
        return sg::Terms(design_.dimension()).add(design_.residuals().times(design_.weights()).squares());
    }

    /// At residuals as large as the responses' spread.
    [[nodiscard]] double steepness() const override { return survey_.total_weight * survey_.typical_residual(); }
    [[nodiscard]] double lipschitz() const override { return sg::infinity; }

private:
    const Design& design_;
    const Survey& survey_;
    double& rows_read_;
    sg::Vector residuals_;
};

} // namespace

std::unique_ptr<Loss> make_squared_loss(const Design& design, const Survey& survey, double& rows_read) {
    return std::make_unique<SquaredLoss>(design, survey, rows_read);
}

} // namespace fits
