// Terms that are put together row by row, for a component that has no matrix to lend.
#pragma once

#include <subgrad/cpp/terms.hpp>

#include <span>

namespace sg::terms {

struct Entry {
    Index variable = 0;
    double value = 0;
};

/// The residual a'z - rhs. Entries may come in any order, and those of one variable add up.
struct Row {
    std::vector<Entry> entries = {};
    double rhs = 0;
};

/// See sg_block_kind for the meaning of each kind of row.
class Builder {
public:
    explicit Builder(Index dimension) : terms_(dimension) {}

    /// Gives the number of a new extra variable.
    Index add_variable() { return terms_.add_variables(1); }
    void add_constant(double constant) { terms_.add_constant(constant); }
    void add_linear(Index variable, double slope) { terms_.add_linear(variable, slope); }

    /// Gives the row's number in the finished terms.
    Index add_kink(const Row& row, double lower, double upper);
    /// Demands lower <= x <= upper, with a kink for each bound that is finite.
    void add_bounds(In lower, In upper);
    void add_square(const Row& row, double weight);
    void add_norm(std::span<const Row> rows, double weight);
    void add_cone(std::span<const Row> rows);
    /// For a constraint: the kink that stands for its next function.
    void add_function_row(Index kink) { terms_.add_function_row(kink); }

    /// The terms, which own all their arrays.
    [[nodiscard]] Terms finish() &&;

private:
    struct Rows {
        std::vector<double> values, rhs, lower, upper, weights;
        std::vector<std::int64_t> starts{0}, group_starts{0};
        std::vector<std::int32_t> columns;
    };

    void append(Rows& rows, const Row& row);
    void append_group(Rows& rows, std::span<const Row> group, double weight);
    void add_block(Rows rows, sg_block_kind kind);

    Terms terms_;
    Rows kinks_, squares_, norms_, cones_;
    std::vector<Entry> sorted_;
};

} // namespace sg::terms
