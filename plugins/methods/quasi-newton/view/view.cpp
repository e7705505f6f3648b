#include "view.hpp"

namespace quasi_newton {

namespace {

/// With a set, the lengths of the rows of the objective's preconditioner, estimated from its action on random vectors.
sg::Vector suggested_units(sg::Problem problem, sg::Random& random) {
    constexpr int probes = 8; // they give each length to about a quarter, which is enough for a unit
    const sg::Index n = problem.n();
    if (problem.has(SG_TRAIT_FREE) || !problem.has(SG_TRAIT_PRECONDITIONER)) {
        return sg::Vector::Ones(n);
    }
    sg::Vector squares = sg::Vector::Zero(n);
    sg::Vector probe(n);
    sg::Vector image(n);
    for (int i = 0; i < probes; ++i) {
        std::generate(probe.begin(), probe.end(), [&] { return random.normal(); });
        problem.precondition(probe, image);
        squares += image.cwiseAbs2();
    }
    const double largest = squares.maxCoeff();
    return squares.unaryExpr([&](double square) { return square > 0 ? std::sqrt(square / largest) : 1; });
}

} // namespace

UnconstrainedView::UnconstrainedView(sg::Problem problem, sg::In start, sg::Random& random)
    : problem_(problem), has_subgradients_(problem.has(SG_TRAIT_SUBGRADIENTS)),
      units_(suggested_units(problem, random)),
      retraction_(problem.has(SG_TRAIT_FREE) ? nullptr : make_retraction(problem, start, units_)),
      preconditioned_(!retraction_ && problem.has(SG_TRAIT_PRECONDITIONER)), cuts_(start.size()) {}

void UnconstrainedView::centre_on(sg::In x, Sample& sample) {
    sample.z = x;
    if (preconditioned_) {
        // Without the inverse of M, cuts can follow the origin only to the best of them.
        if (!cuts_.empty() && cuts_.best().value == problem_.best_value() && x == problem_.best_point()) {
            cuts_.translate(sg::Vector(-cuts_.best().point));
        } else {
            cuts_ = sg::termination::RecentCuts(x.size());
        }
        origin_ = x;
        sample.z.setZero();
    }
    if (retraction_) {
        retraction_->release();
    }
    evaluate(sample);
    if (sample.value == sg::infinity) {
        return;
    }
    if (!has_subgradients_) {
        differentiate(sample);
    }
    if (const double fitting = retraction_ ? retraction_->fitting_penalty(sample.gradient) : 0; fitting > 0) {
        penalty_ = fitting;
    }
    if (has_subgradients_) {
        differentiate(sample);
    }
}

void UnconstrainedView::locate(Sample& sample) {
    if (retraction_) {
        retraction_->project(sample.z, sample.x);
    } else if (preconditioned_) {
        sample.x.resize(sample.z.size());
        problem_.precondition(sample.z, sample.x);
        sample.x += origin_;
    }
}

void UnconstrainedView::evaluate(Sample& sample) {
    sample.value = sample.objective = sg::infinity;
    if (!std::isfinite(dot(sample.z, sample.z))) {
        return;
    }
    locate(sample);
    sample.gradient.resize(sample.z.size());
    const sg::Vector& x = point(sample);
    sample.objective = has_subgradients_ ? problem_.evaluate(x, sample.gradient).value : problem_.value(x);
    sample.value = sample.objective + (retraction_ ? penalty_ * retraction_->distance(sample.z, x) : 0);
    if (has_subgradients_ && sample.objective < sg::infinity) {
        take_subgradient(sample);
    }
}

bool UnconstrainedView::sample(Sample& sample) {
    evaluate(sample);
    if (sample.value < sg::infinity) {
        differentiate(sample);
    }
    return sample.value < sg::infinity;
}

void UnconstrainedView::take_subgradient(Sample& sample) {
    const bool is_kept = cuts_.wants(sample.objective);
    if (is_kept) {
        cut_.value = sample.objective;
        cut_.rounding = sg::termination::roundings_per_cut *
                        sg::termination::rounding_at(point(sample), cut_.value, sample.gradient);
        cut_.point = retraction_ ? sample.x : sample.z;
    }
    if (preconditioned_) {
        sample.origin_rounding = sg::termination::rounding_at(sample.x, 0, sample.gradient);
        cut_.subgradient = sample.gradient;
        problem_.precondition_transpose(cut_.subgradient, sample.gradient);
    }
    if (is_kept) {
        cut_.subgradient = sample.gradient;
        cuts_.add(cut_);
    }
    if (retraction_ && problem_.has(SG_TRAIT_BOX)) {
        drop_infinite_slopes(sample);
    }
}

/// Sets g_i = 0 where x_i is at the bound that -g_i points across and g_i is all but infinite. The projected gradient
/// stays the same, and the other coordinates are not lost in that one's rounding.
void UnconstrainedView::drop_infinite_slopes(Sample& sample) const {
    const double limit = infinite_slope * std::max(1.0, std::abs(sample.objective));
    for (sg::Index i = 0; i < sample.x.size(); ++i) {
        if (double& slope = sample.gradient[i]; std::abs(slope) > limit) {
            const double* bounds = slope > 0 ? problem_.set().lower : problem_.set().upper;
            slope = bounds != nullptr && sample.x[i] == bounds[i] ? 0 : slope;
        }
    }
}

void UnconstrainedView::differentiate(Sample& sample) {
    if (!has_subgradients_) {
        neighbour_.z = sample.z;
        for (sg::Index i = 0; i < sample.z.size(); ++i) {
            sample.gradient[i] = difference(sample, i);
        }
        if (cuts_.wants(sample.value)) {
            cuts_.add({sample.z, sample.gradient, sample.value, sample.rounding()});
        }
    } else if (retraction_) {
        retraction_->pull_back(sample.z, sample.x, penalty_, sample.gradient);
    }
}

/// A one-sided difference of F, on a side where the objective is defined and no bound puts a kink in the way.
double UnconstrainedView::difference(const Sample& sample, sg::Index coordinate) {
    const double from = sample.z[coordinate];
    double step = differences_.step(coordinate, from);
    const auto crosses = [&](const double* bounds, double sign) {
        return bounds != nullptr &&
               (sign * (from - bounds[coordinate]) > 0) != (sign * (from + step - bounds[coordinate]) > 0);
    };
    if (crosses(problem_.set().upper, 1) || crosses(problem_.set().lower, -1)) {
        step = -step;
    }
    for (const double to : {from + step, from - step}) {
        neighbour_.z[coordinate] = to;
        evaluate(neighbour_);
        neighbour_.z[coordinate] = from;
        if (neighbour_.value < sg::infinity && to != from) {
            return (neighbour_.value - sample.value) / (to - from);
        }
    }
    return 0;
}

void UnconstrainedView::set_units(sg::In units) {
    if (retraction_) {
        retraction_->set_units(units);
    }
}

bool UnconstrainedView::fix_at_bounds(sg::In x, sg::In margins, Sample& fixed) {
    fixed.z = x;
    return retraction_ && retraction_->fix_at_bounds(fixed.z, margins) && sample(fixed);
}

} // namespace quasi_newton
