#include "screen.hpp"

namespace fits {
namespace {

class SummedLoss : public Loss {
public:
    SummedLoss(const Design& design, const Survey& survey, Kink kink, bool screening, double& rows_read)
        : design_(design), survey_(survey), kink_(kink), screen_(design, survey, kink, screening, rows_read) {}

    double evaluate(sg::In x, sg::Out g) override { return screen_.evaluate(x, g); }
    [[nodiscard]] double steepness() const override { return steepest() * survey_.total_weight; }
    [[nodiscard]] double lipschitz() const override { return steepest() * survey_.total_length; }

    [[nodiscard]] sg::Terms terms() const override {
        sg::Terms terms(design_.dimension());
        sg::Block rows = design_.residuals().times(design_.weights()).kinks(kink_.below, kink_.above);
        if (kink_.tilt != 0) {
            const auto slopes = [&](double residual) {
                const auto of_row = [&](sg::Index i) { return kink_.slope(residual, design_.response(i)); };
                return terms.keep(sg::Vector(sg::Vector::NullaryExpr(design_.rows(), of_row))).data();
            };
            rows.kinks_each(slopes(-1), slopes(1));
        }
        return terms.add(rows);
    }

private:
    /// A tilt goes with responses of 1 and -1.
    [[nodiscard]] double steepest() const { return std::max(-kink_.below, kink_.above) + std::abs(kink_.tilt); }

    const Design& design_;
    const Survey& survey_;
    Kink kink_;
    Screen screen_;
};

} // namespace

std::unique_ptr<Loss> make_summed_loss(const Design& design, const Survey& survey, Kink kink, bool screening,
                                       double& rows_read) {
    return std::make_unique<SummedLoss>(design, survey, kink, screening, rows_read);
}

} // namespace fits
