#include "matrix.hpp"

namespace data {

RowMatrix to_matrix(sg::Host host, const sg_table& table, const char* parameter) {
    if (table.rows == 0 || table.columns == 0) {
        throw sg::InvalidInput(parameter, "= holds no numbers");
    }
    host.require_memory(sizeof(double) * static_cast<double>(table.rows) * static_cast<double>(table.columns),
                        sg::concat(parameter, "= as a dense matrix"));
    RowMatrix matrix = RowMatrix::Zero(table.rows, table.columns);
    const bool is_sparse = table.row_starts != nullptr;
    const auto row_start = [&](sg::Index row) { return is_sparse ? table.row_starts[row] : row * table.columns; };
    for (sg::Index i = 0; i < table.rows; ++i) {
        for (sg::Index entry = row_start(i); entry < row_start(i + 1); ++entry) {
            const sg::Index j = is_sparse ? table.column_indices[entry] : entry - row_start(i);
            matrix(i, j) = table.values[entry];
            if (!std::isfinite(matrix(i, j))) {
                throw sg::InvalidInput(parameter, "= has ", matrix(i, j), " in row ", i + 1, ", column ", j + 1,
                                       "; every entry must be finite");
            }
        }
    }
    return matrix;
}

RowMatrix read_matrix(sg::Host host, const char* parameter) {
    return to_matrix(host, *host.read_table(parameter), parameter);
}

} // namespace data
