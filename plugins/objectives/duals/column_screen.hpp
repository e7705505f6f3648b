// Finds the columns of a set cover whose load, the sum of their rows' multipliers, may reach their cost.
#pragma once

#include "dual.hpp"
#include "formats/cover_file.hpp"

namespace duals {

/// Keeps a ceiling above each multiplier. A column that costs more than its load at the ceilings cannot matter at any
/// point below them, so only the others, the core, are priced. A multiplier that passes its ceiling lifts it, which
/// brings in columns of that row alone. Now and then all ceilings are lowered to just above the current point.
class ColumnScreen {
public:
    struct Column {
        std::int32_t index; ///< as in the file
        std::span<const std::int32_t> rows;
        double cost;
        double load;
    };

    ColumnScreen(sg::Host host, const Cover& cover);

    /// The columns whose load reaches their cost, or does so within rounding. They and their order depend on u alone.
    const std::vector<Column>& tight_columns(sg::In u);

    /// How many entries of the matrix have been read.
    [[nodiscard]] std::int64_t work() const { return work_; }

private:
    void follow(sg::In u);
    [[nodiscard]] std::int64_t effort_to_lift(sg::In u) const;
    void lift_ceilings(sg::In u);
    void reset_ceilings(sg::In u);
    void admit(std::int32_t column);
    void price_core(sg::In u);

    sg::Host host_;
    // Columns are held by rising length, so that the processor foresees where each ends.
    std::vector<std::int32_t> file_index_;
    std::vector<double> costs_;
    Lists columns_;
    Lists rows_;

    sg::Vector previous_;
    sg::Vector strides_; ///< how far each multiplier has lately moved in a step
    sg::Vector ceilings_;
    std::vector<double> room_; ///< a column's cost less its load at the ceilings; infinite once it is in the core
    std::vector<std::int32_t> core_;
    std::vector<double> loads_; ///< of the core
    std::int64_t core_entries_ = 0;
    std::int64_t work_ = 0;
    std::int64_t work_at_reset_ = 0;
    std::vector<Column> tight_;
};

} // namespace duals
