#pragma once

#include "common/cuts/cut.hpp"

namespace bundle {

/// The bundle: a bounded number of cuts and normals. One that has weight keeps its index until revision() changes.
class Model {
public:
    Model(std::size_t capacity, sg::Index primal_length, Cut first);

    /// Where it is full, the cut that has been idle longest makes way, or else the lighter cuts merge into one.
    void add(Cut cut);
    /// Call it once per iteration.
    void age();
    void move_centre(sg::In step, double rise);
    /// Keeps the normals, `nearest`, and the cuts within `distance` of the centre.
    void forget_beyond(double distance, Cut nearest);

    /// The weighted sum of the cuts, and of the normals if asked.
    [[nodiscard]] Cut aggregate(bool with_normals) const;
    [[nodiscard]] sg::Vector average_primal() const;

    [[nodiscard]] std::vector<Cut>& cuts() { return cuts_; }
    [[nodiscard]] std::int64_t revision() const { return revision_; }

private:
    void merge_lighter_half();

    std::size_t capacity_;
    sg::Index primal_length_;
    std::vector<Cut> cuts_;
    std::int64_t revision_ = 0;
};

} // namespace bundle
