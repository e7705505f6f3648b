#include "fit.hpp"

#include <subgrad/toolkit/solvers/solve.hpp>

namespace fits {
namespace {

/// All proofs together may take this many multiplications, and this multiple of the work of the run so far.
constexpr double free_work = 1e10;
constexpr double share_of_work = 30;
/// A proof aims for the exact optimum, since it does not know the run's tolerance.
constexpr double exact_gap = 1e-12;

} // namespace

sg::data::Dataset Fit::read() const {
    if (!rhs_.empty() && !response_.empty()) {
        throw sg::InvalidInput("response= and rhs= both say what to fit; give only one of them");
    }
    return rhs_.empty() ? source_.read_with_response(response_) : source_.read_beside("rhs");
}

void Fit::adopt(sg::data::Dataset dataset) {
    design_ = std::make_unique<Design>(std::move(dataset), intercept_, host());
    if (design_->dimension() == 0) {
        throw sg::InvalidInput("there is nothing to fit: give a column beside the response, or intercept=true");
    }
    survey_ = std::make_unique<Survey>(*design_);
    penalty_.count = design_->features();
}

void Fit::minimise_sum(sg::data::Dataset dataset, Kink kink, bool screening) {
    adopt(std::move(dataset));
    loss_ = make_summed_loss(*design_, *survey_, kink, screening, rows_read_);
}

void Fit::minimise_largest(sg::data::Dataset dataset) {
    adopt(std::move(dataset));
    loss_ = make_largest_loss(*design_, *survey_, rows_read_);
}

void Fit::minimise_squares(sg::data::Dataset dataset) {
    adopt(std::move(dataset));
    loss_ = make_squared_loss(*design_, *survey_, rows_read_);
}

sg::Terms Fit::terms() const {
    sg::Terms terms = loss_->terms();
    penalty_.add_to(terms);
    return terms;
}

sg::ObjectiveInfo Fit::info() const {
    const double lipschitz = loss_->lipschitz() + penalty_.l1 * std::sqrt(penalty_.count);
    return {.dimension = design_->dimension(),
            .convex = true,
            .names = design_->names(),
            .lipschitz = penalty_.l2 == 0 && std::isfinite(lipschitz) ? lipschitz : 0,
            .strong_convexity = intercept_ ? 0 : penalty_.l2};
}

double Fit::evaluate(sg::In x, sg::Out g) {
    ++evaluations_;
    const double loss = loss_->evaluate(x, g);
    penalty_.add_subgradient(x, g);
    return loss + penalty_.value(x);
}

const Whitening& Fit::whitening() {
    if (!whitening_) {
        // A feature with this deviation gives the loss as much slope, or as much curvature, as the penalty has.
        const double residual = survey_->typical_residual();
        const double ridge = penalty_.l1 / loss_->steepness() + std::sqrt(penalty_.l2 * residual / loss_->steepness());
        whitening_ = std::make_unique<Whitening>(*design_, *survey_, ridge, host());
    }
    return *whitening_;
}

sg::Proof Fit::prove(sg::In x) {
    if (std::optional<sg::Terms> few = final_proof_ ? std::nullopt : loss_->minorant_near(x)) {
        prove_by(std::move(*few), x);
    }
    return final_proof_ ? *final_proof_ : prove_by(loss_->terms(), x);
}

sg::Proof Fit::prove_by(sg::Terms terms, sg::In x) {
    // The run's evaluations are counted and these are not.
    const auto value = [&](sg::In at) {
        const double rows_read = rows_read_;
        sg::Vector no_subgradient;
        const double sum = loss_->evaluate(at, no_subgradient) + penalty_.value(at);
        rows_read_ = rows_read;
        return std::isnan(sum) ? sg::infinity : sum;
    };
    const double earned = share_of_work * evaluations_ * static_cast<double>(design_->entries());
    penalty_.add_to(terms);
    const sg::solvers::Model model(terms.view());
    sg::solvers::Incumbent incumbent(
        model, {.host = host(), .tolerance = exact_gap, .value = value, .most_work = free_work + earned - proof_work_},
        x, value(x));
    const sg::solvers::Outcome outcome = solve(incumbent, sg::solvers::Start::near);
    proof_work_ += incumbent.work();
    const sg::solvers::Claim claim = incumbent.claim();
    sg::Proof proof{claim.bound, claim.rounding, model.to_user(incumbent.point())};
    if (outcome == sg::solvers::Outcome::closed) {
        final_proof_ = proof;
    }
    return proof;
}

} // namespace fits
