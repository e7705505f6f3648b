#include "fit.hpp"

namespace fits {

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
        const double residual = survey_->response_spread > 0 ? survey_->response_spread : survey_->response_magnitude;
        const double ridge = penalty_.l1 / loss_->steepness() + std::sqrt(penalty_.l2 * residual / loss_->steepness());
        whitening_ = std::make_unique<Whitening>(*design_, *survey_, ridge, host());
    }
    return *whitening_;
}

sg::Proof Fit::prove(sg::In x) {
    if (!prover_) {
        prover_ = std::make_unique<Prover>(Parts{*design_, *survey_, *loss_, whitening(), penalty_, host()});
    }
    return prover_->prove(x, evaluations_);
}

} // namespace fits
