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

    [[nodiscard]] sg::Terms terms() const override { return design_.terms(kink_); }
    [[nodiscard]] std::optional<sg::Terms> minorant_near(sg::In x) const override {
        return screen_.minorant_near(x, steepness());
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
