// From text to tapes. Each function refuses a faulty formula with its column.
#pragma once

#include "common/formula/table.hpp"
#include "common/formula/tape.hpp"

namespace formula {

struct Compiled {
    Tape tape;
    std::vector<std::string> variables; ///< in natural order: x2 before x10
};

/// Definitions, then one expression: "r = norm(x, y); max(r, 2 - r)". `n`, where given, is a constant of that name.
/// `memory` is in bytes, and limits how far ranges unroll. The tape reads the table's numbers in place.
/// `more_variables` lists some that the formula need not hold: "z, s[i] for i=1..3".
Compiled compile_objective(std::string_view text, std::optional<double> n, std::int64_t memory,
                           const Table* table = nullptr, std::string_view more_variables = {});

/// tape <= 0, or tape = 0.
struct Constraint {
    Tape tape;
    bool is_equality;
    Position position; ///< of its comparison sign
};

/// Comparisons between semicolons, over the given variables: "0 <= x <= 1; y[i] >= x for i=1..3".
/// A statement `name = ...` is a definition where the name is not a variable's, and `n` is the number of variables.
std::vector<Constraint> compile_constraints(std::string_view text, const std::vector<std::string>& variables,
                                            std::int64_t memory);

} // namespace formula
