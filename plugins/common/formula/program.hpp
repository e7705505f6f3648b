// A formula as a list of operations. A node has one value, or one for each of many rows: those of a table, or the
// rounds of a long range. So a million rows take no more nodes than one.
#pragma once

#include "common/formula/shape.hpp"
#include "common/formula/source.hpp"

#include <memory>
#include <vector>

namespace formula {

using NodeId = std::uint32_t;

struct Rows {
    enum class Of : std::uint8_t { nothing, table, range };

    Of of = Of::nothing;
    std::uint32_t count = 1;

    [[nodiscard]] bool exist() const { return of != Of::nothing; }
};

struct Node {
    Operation operation = Operation::constant;
    NodeId a = 0; ///< for a variable, a column or a gather, its number
    NodeId b = 0; ///< the same as `a` where there is one operand
    Position position = 0;
    Rows rows = {};
    Shape shape = {};
};

/// A view of a table, or numbers of its own.
struct Column {
    const double* first = nullptr;
    sg::Index stride = 1;
    std::shared_ptr<const std::vector<double>> storage = {};

    double operator[](sg::Index row) const { return first[row * stride]; }
};

/// The number of each row's variable.
using Gather = std::shared_ptr<const std::vector<std::uint32_t>>;

struct Program {
    std::vector<Node> nodes; ///< each after its operands
    std::vector<Column> columns;
    std::vector<Gather> gathers;
};

/// Where an operation left its domain.
struct Fault {
    Position position = 0;
    Rows::Of of = Rows::Of::nothing;
    sg::Index row = 0;

    /// ", in row 7 of the table", or nothing.
    [[nodiscard]] std::string row_text() const {
        if (of == Rows::Of::nothing) {
            return "";
        }
        return of == Rows::Of::table ? sg::concat(", in row ", row + 1, " of the table")
                                     : sg::concat(", in term ", row + 1, " of its range");
    }
};

} // namespace formula
