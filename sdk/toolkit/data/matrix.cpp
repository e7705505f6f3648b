#include "matrix.hpp"

namespace sg::data {

RowMatrix to_matrix(Host host, const sg_table& table, const char* parameter) {
    if (table.rows == 0 || table.columns == 0) {
        throw InvalidInput(parameter, "= holds no numbers");
    }
    host.require_memory(sizeof(double) * static_cast<double>(table.rows) * static_cast<double>(table.columns),
                        concat(parameter, "= as a dense matrix"));
    RowMatrix matrix = RowMatrix::Zero(table.rows, table.columns);
    const bool is_sparse = table.row_starts != nullptr;
    const auto row_start = [&](Index row) { return is_sparse ? table.row_starts[row] : row * table.columns; };
    for (Index i = 0; i < table.rows; ++i) {
        for (Index entry = row_start(i); entry < row_start(i + 1); ++entry) {
            const Index j = is_sparse ? table.column_indices[entry] : entry - row_start(i);
            matrix(i, j) = table.values[entry];
            if (!std::isfinite(matrix(i, j))) {
                throw InvalidInput(parameter, "= has ", matrix(i, j), " in row ", i + 1, ", column ", j + 1,
                                   "; every entry must be finite");
            }
        }
    }
    return matrix;
}

RowMatrix read_matrix(Host host, const char* parameter) {
    return to_matrix(host, *host.read_table(parameter), parameter);
}

} // namespace sg::data
