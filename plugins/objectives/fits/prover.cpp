#include "prover.hpp"

#include <algorithm>

namespace fits {
namespace {

constexpr sg::Index most_proved_variables = 2000;
constexpr int most_rounds = 12;
/// All proofs together may take this many multiplications, and this multiple of the work of the run so far.
constexpr double free_work = 3e10;
constexpr double share_of_work = 30;
constexpr double sweeps_per_evaluation = 4;
constexpr double exact_gap = 1e-12;

RowList united(const RowList& some, const RowList& others) {
    RowList all;
    std::set_union(some.begin(), some.end(), others.begin(), others.end(), std::back_inserter(all));
    return all;
}

} // namespace

bool Prover::pay_for(sg::Index rows, double evaluations) {
    constexpr double usual_iterations = 20;
    constexpr double copies = 8;
    const auto n = static_cast<double>(fit_.design.dimension());
    const double entries = (static_cast<double>(rows) + n) * n;
    const double work = usual_iterations * entries * (n / 2 + 20);
    const double earned = share_of_work * evaluations * (static_cast<double>(fit_.design.entries()) + n * n);
    if (spent_ + work > free_work + earned ||
        copies * sizeof(double) * entries > static_cast<double>(fit_.host.memory())) {
        return false;
    }
    spent_ += work;
    return true;
}

/// About `count` rows, and all that tie with them. The threshold comes from a sample.
RowList Prover::nearest_rows(const Snapshot& at, sg::Index count) const {
    const sg::Index rows = fit_.design.rows();
    double threshold = sg::infinity;
    if (2 * count < rows) {
        const sg::Index stride = count / 256 | 1;
        std::vector<double> sample;
        for (sg::Index i = 0; i < rows; i += stride) {
            sample.push_back(fit_.loss.remoteness(at, i));
        }
        std::nth_element(sample.begin(), sample.begin() + count / stride, sample.end());
        threshold = sample[count / stride];
    }
    RowList chosen;
    for (sg::Index i = 0; i < rows; ++i) {
        if (fit_.loss.remoteness(at, i) <= threshold) {
            chosen.push_back(i);
        }
    }
    return chosen;
}

void Prover::keep(const sg::Proof& proof, double value) {
    if (value < best_value_) {
        best_value_ = value;
        best_.candidate = proof.candidate;
    }
    if (proof.bound > best_.bound || std::isnan(best_.bound)) {
        best_.bound = proof.bound;
    }
    // Until then a model's minimiser may lie far away, where rounding is coarser than at the optimum.
    best_.rounding = is_solved_ ? proof.rounding : 0;
}

sg::Proof Prover::prove(sg::In x, double evaluations) {
    if (is_solved_) {
        return best_;
    }
    Snapshot at = fit_.loss.snapshot(x);
    if (const double rounding = fit_.rounding(x, 0); fit_.value(at) <= rounding && std::isfinite(rounding)) {
        return {.bound = 0, .rounding = rounding};
    }
    if (x.size() <= most_proved_variables && std::isfinite(at.loss)) {
        solve_models(std::move(at), evaluations);
    }
    if (!is_solved_) {
        ascend(x, evaluations);
    }
    return best_;
}

void Prover::ascend(sg::In x, double evaluations) {
    constexpr int batch = 25;
    const std::optional<Kink> kink = fit_.loss.kink();
    if (!kink || fit_.penalty.l2 == 0) {
        return;
    }
    if (!ascent_) {
        ascent_ = std::make_unique<DualAscent>(fit_, *kink, x[0]);
    }
    for (; !is_solved_ && sweeps_ < sweeps_per_evaluation * evaluations; sweeps_ += batch) {
        const sg::Proof proof = ascent_->improve(batch);
        const double value = fit_.value(fit_.loss.snapshot(proof.candidate));
        is_solved_ = value - proof.bound <= proof.rounding / 2 + exact_gap * value;
        keep(proof, value);
    }
}

void Prover::solve_models(Snapshot at, double evaluations) {
    sg::Index count = 4 * at.x.size() + 4 * std::lround(std::sqrt(fit_.design.rows()));
    RowList chosen = nearest_rows(at, count);
    for (int round = 0; round < most_rounds && pay_for(std::ssize(chosen), evaluations); ++round) {
        const sg::Proof proof = certify(fit_, at, fit_.loss.model(at, chosen));
        if (proof.candidate.size() == 0) {
            break;
        }
        Snapshot trial = fit_.loss.snapshot(proof.candidate);
        const double value = fit_.value(trial);
        // Rounding was allowed for at the scale of the old point, so a far better one deserves a round of its own.
        const bool is_far_better = value < fit_.value(at) / 16 && value > fit_.rounding(trial.x, 0);

        const RowList mended = united(chosen, fit_.loss.strays(at, chosen, trial));
        // The allowance for rounding is generous. It excuses a gap only where the model had every row right.
        const double excused = mended.size() == chosen.size() ? proof.rounding : proof.rounding / 2;
        is_solved_ = !is_far_better && value - proof.bound <= excused + exact_gap * value;
        keep(proof, value);
        if (is_solved_ || (std::ssize(chosen) == fit_.design.rows() && !is_far_better)) {
            break;
        }
        const bool is_close = mended.size() <= 2 * chosen.size();
        if (value < fit_.value(at)) {
            at = std::move(trial);
        }
        count = std::max(count, std::ssize(chosen));
        count = is_close ? count + count / 4 : 3 * count;
        chosen = united(is_close ? mended : chosen, nearest_rows(at, count));
    }
}

} // namespace fits
