#include "limited_metric.hpp"

namespace vm {

PairMetric::PairMetric(sg::Index n, sg::Index pairs)
    : steps_(n, pairs), changes_(n, pairs), pairs_(static_cast<std::size_t>(pairs)) {}

void PairMetric::reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient, sg::Vector& direction) {
    diagonal_ = units.cwiseAbs2();
    size_.reset(size, keep_size);
    moves_ = 0;
    direct(gradient, direction);
}

void PairMetric::advance(const Move& move, sg::Vector& direction) {
    const sg::Index slot = moves_++ % steps_.capacity();
    sg::Map(steps_.column(slot), direction.size()) = move.step * direction;
    sg::Map(changes_.column(slot), direction.size()) = move.change;
    pairs_[static_cast<std::size_t>(slot)] = {move.curvature(), move.share};
    size_.follow(move);
    direct(move.gradient, direction);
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
    for (sg::Index move = moves_ - 1; move >= oldest; --move) {
        Pair& pair = pairs_[static_cast<std::size_t>(move % room)];
        pair.part = path.dot(n, steps_.column(move % room), direction.data()) / pair.curvature;
        add(changes_, move % room, -pair.part);
    }
    direction.array() *= size_.value() * diagonal_.array();
    for (sg::Index move = oldest; move < moves_; ++move) {
        const Pair& pair = pairs_[static_cast<std::size_t>(move % room)];
        const double back = path.dot(n, changes_.column(move % room), direction.data()) / pair.curvature;
        add(steps_, move % room, pair.share * pair.part - back);
    }
}

void LimitedMetric::reset(const sg::Vector& units, double size, bool keep_size, sg::In gradient,
                          sg::Vector& direction) {
    units_ = &units;
    sequel_.reset();
    if (!opening_) {
        opening_.emplace(host_, units.size(), directions_);
    }
    opening_->reset(units, size, keep_size, gradient, direction);
}

void LimitedMetric::advance(const Move& move, sg::Vector& direction) {
    if (opening_ && opening_->is_short_of_room()) {
        opening_.reset();
        sg::Vector unused;
        sequel_.emplace(units_->size(), pairs_).reset(*units_, move.size, false, move.gradient, unused);
    }
    if (opening_) {
        opening_->advance(move, direction);
    } else if (sequel_) {
        sequel_->advance(move, direction);
    }
}

} // namespace vm
