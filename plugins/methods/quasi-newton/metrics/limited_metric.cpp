#include "limited_metric.hpp"

namespace quasi_newton {

PairMetric::PairMetric(sg::Index n, sg::Index pairs)
    : steps_(n, pairs), changes_(n, pairs), pairs_(static_cast<std::size_t>(pairs)) {}

void PairMetric::reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient, sg::Vector& direction) {
    diagonal_ = units.cwiseAbs2();
    size_.reset(size, keep_size);
    moves_ = 0;
    direct(gradient, direction);
}

void PairMetric::advance(const Secant& secant, sg::Vector& direction) {
    const sg::Index slot = moves_++ % steps_.capacity();
    sg::Map(steps_.column(slot), direction.size()) = secant.step * direction;
    sg::Map(changes_.column(slot), direction.size()) = secant.change;
    pairs_[static_cast<std::size_t>(slot)] = {secant.curvature(), secant.share};
    size_.follow(secant);
    direct(secant.gradient, direction);
}

void PairMetric::direct(sg::In gradient, sg::Vector& direction) {
    const sg::kernels::Path& path = sg::kernels::fastest();
    const sg::Index n = gradient.size();
    const sg::Index room = steps_.capacity();
    const sg::Index oldest = std::max<sg::Index>(moves_ - room, 0);
    const auto add = [&](const sg::kernels::Store& store, sg::Index slot, double weight) {
        path.accumulate(store.first(room).slice(slot, 1), &weight, direction.data());
    };
    direction = -gradient;
    for (sg::Index k = moves_ - 1; k >= oldest; --k) {
        Pair& pair = pairs_[static_cast<std::size_t>(k % room)];
        pair.part = path.dot(n, steps_.column(k % room), direction.data()) / pair.curvature;
        add(changes_, k % room, -pair.part);
    }
    direction.array() *= size_.value() * diagonal_.array();
    for (sg::Index k = oldest; k < moves_; ++k) {
        const Pair& pair = pairs_[static_cast<std::size_t>(k % room)];
        const double back = path.dot(n, changes_.column(k % room), direction.data()) / pair.curvature;
        add(steps_, k % room, pair.share * pair.part - back);
    }
}

void LimitedMetric::reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient,
                          sg::Vector& direction) {
    units_ = &units;
    paired_.reset();
    if (!full_) {
        full_.emplace(host_, units.size(), directions_);
    }
    full_->reset(units, size, keep_size, gradient, direction);
}

void LimitedMetric::advance(const Secant& secant, sg::Vector& direction) {
    if (full_ && full_->is_short_of_room()) {
        full_.reset();
        sg::Vector unused;
        paired_.emplace(units_->size(), pairs_).reset(*units_, secant.size, false, secant.gradient, unused);
    }
    if (full_) {
        full_->advance(secant, direction);
    } else if (paired_) {
        paired_->advance(secant, direction);
    }
}

} // namespace quasi_newton
