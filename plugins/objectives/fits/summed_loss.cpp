#include "screen.hpp"

namespace fits {
namespace {

class SummedLoss : public Loss {
public:
    SummedLoss(const Design& design, const Survey& survey, Kink kink, bool screening, double& rows_read)
        : design_(design), survey_(survey), kink_(kink), screen_(design, survey, kink, screening, rows_read) {}

    double evaluate(sg::In x, sg::Out g) override { return screen_.evaluate(x, g); }
    [[nodiscard]] Snapshot snapshot(sg::In x) const override { return take_snapshot(design_, kink_, x); }
    [[nodiscard]] std::optional<Kink> kink() const override { return kink_; }
    [[nodiscard]] double steepness() const override { return steepest() * survey_.total_weight; }
    [[nodiscard]] double lipschitz() const override { return steepest() * survey_.total_length; }
    [[nodiscard]] double remoteness(const Snapshot& at, sg::Index row) const override {
        return std::abs(at.residuals[row]);
    }

    /// The other rows keep their signs and become one last piece. It stops at zero, so the model has a minimum.
    [[nodiscard]] Pieces model(const Snapshot& at, const RowList& chosen) const override {
        const sg::Index last = std::ssize(chosen);
        Pieces pieces(design_.dimension(), last + 1);
        for (sg::Index k = 0; k < last; ++k) {
            const sg::Index i = chosen[k];
            design_.add_row(i, 1, pieces.normals.col(k));
            pieces.heights[k] = at.residuals[i];
            pieces.lower[k] = design_.weight(i) * kink_.slope(-1, design_.response(i));
            pieces.upper[k] = design_.weight(i) * kink_.slope(1, design_.response(i));
        }
        const Plane others = plane_of_others(design_, kink_, at, chosen);
        pieces.normals.col(last) = others.slope;
        pieces.heights[last] = others.value;
        pieces.lower[last] = 0;
        pieces.upper[last] = 1;
        return pieces;
    }

    [[nodiscard]] RowList strays(const Snapshot& at, const RowList& /*chosen*/, const Snapshot& trial) const override {
        RowList found;
        for (sg::Index i = 0; i < design_.rows(); ++i) {
            if (at.residuals[i] * trial.residuals[i] <= 0) {
                found.push_back(i);
            }
        }
        return found;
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
