// What is left of a model when some of its rows are relaxed.
#pragma once

#include "row_plan.hpp"

namespace lagrangian {

/// Rows that are not relaxed and their columns, which share nothing with the rest.
struct Component {
    std::vector<int> rows;
    std::vector<int> columns;
};

struct Components {
    std::vector<Component> blocks;
    std::vector<int> lone_columns; ///< those that are only in relaxed rows
};

/// The connected components. Rows that the plan puts in one block stay together.
Components components_of(const Model& model, const RowPlan& plan);

/// Columns, with their entries in the relaxed rows set apart. The bounds of integer columns are whole numbers.
struct Block {
    Model model;
    /// For each column. A row is the index of its multiplier.
    std::vector<std::vector<Entry>> coupling;
    /// For each of the identical blocks that this one stands for, the indices of its columns in the whole model.
    std::vector<std::vector<int>> copies;
    /// A number that blocks share if they differ only in their costs and coupling.
    std::size_t feasible_set = 0;
};

struct Decomposition {
    std::vector<Row> relaxed_rows;
    std::vector<Block> blocks; ///< no two are identical
    Block lone_columns;        ///< it has no rows
    std::size_t block_count = 0;
};

Decomposition decompose(const Model& model, const RowPlan& plan);

/// "the block with rows 'a', 'b' and 3 more"
std::string name_of(const Block& block);

} // namespace lagrangian
