#include "model.hpp"

#include <algorithm>

namespace bundle {

Model::Model(std::size_t capacity, sg::Index primal_length, Cut first)
    : capacity_(capacity), primal_length_(primal_length) {
    first.weight = 1;
    cuts_.push_back(std::move(first));
}

void Model::add(Cut cut) {
    if (cuts_.size() >= capacity_) {
        const auto idleness = [](const Cut& each) { return each.weight > 0 ? -1 : each.idle; };
        const auto idlest = std::ranges::max_element(cuts_, {}, idleness);
        if (idlest->weight == 0) {
            *idlest = std::move(cut);
            return;
        }
        merge_lighter_half();
    }
    cuts_.push_back(std::move(cut));
}

/// Of the cuts or of the normals, whichever are more. The aggregate stays as it is, which is all that convergence
/// needs.
void Model::merge_lighter_half() {
    const bool normals = 2 * std::ranges::count_if(cuts_, &Cut::is_normal) > std::ssize(cuts_);
    const auto rank = [&](const Cut& cut) { return cut.is_normal == normals ? cut.weight : sg::infinity; };
    const auto count = std::max<std::ptrdiff_t>(2, std::ranges::count(cuts_, normals, &Cut::is_normal) / 2);

    Cut merged{.slope = sg::Vector::Zero(cuts_.front().slope.size()), .is_normal = normals};
    std::vector<Cut> lighter;
    while (std::ssize(lighter) < count) {
        const auto lightest = std::ranges::min_element(cuts_, {}, rank);
        merged.weight += lightest->weight;
        lighter.push_back(std::move(*lightest));
        cuts_.erase(lightest);
    }
    sg::Vector primal = sg::Vector::Zero(primal_length_);
    for (const Cut& cut : lighter) {
        merged.add(cut, cut.weight / merged.weight);
        cut.primal.add_to(primal, cut.weight / merged.weight);
    }
    merged.primal = Primal::nonzeros_of(primal);
    cuts_.push_back(std::move(merged));
    ++revision_;
}

void Model::age() {
    for (Cut& cut : cuts_) {
        cut.idle = cut.weight > 0 ? 0 : cut.idle + 1;
    }
}

void Model::move_centre(sg::In step, double rise) {
    for (Cut& cut : cuts_) {
        cut.move_centre(step, rise);
    }
}

void Model::forget_beyond(double distance, Cut nearest) {
    std::erase_if(cuts_, [&](const Cut& cut) { return !cut.is_normal && cut.distance > distance; });
    for (Cut& cut : cuts_) {
        cut.weight = 0;
    }
    nearest.weight = 1;
    add(std::move(nearest));
    ++revision_;
}

Cut Model::aggregate(bool with_normals) const {
    Cut sum{.slope = sg::Vector::Zero(cuts_.front().slope.size())};
    for (const Cut& cut : cuts_) {
        if (cut.weight > 0 && (with_normals || !cut.is_normal)) {
            sum.add(cut, cut.weight);
        }
    }
    return sum;
}

sg::Vector Model::average_primal() const {
    sg::Vector sum = sg::Vector::Zero(primal_length_);
    for (const Cut& cut : cuts_) {
        cut.primal.add_to(sum, cut.weight);
    }
    return sum;
}

} // namespace bundle
