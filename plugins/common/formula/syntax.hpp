// A formula as it was written. Its names are views of the text.
#pragma once

#include "common/formula/source.hpp"

#include <vector>

namespace formula {

/// Deeper brackets, signs and powers are refused, which bounds every recursion over a formula.
inline constexpr int deepest_nesting = 200;

struct Expression {
    enum class Kind {
        number,
        name,  ///< with its indices as operands
        call,  ///< of the function `text`
        list,  ///< [a, b, c]
        chain, ///< operands joined from the left, each by its `joined_by`
        power, ///< base and exponent
        negation,
        range,   ///< the index `text`, from the first operand to the second
        repeat,  ///< the first operand, for each value of the ranges that follow
        relation ///< operands compared in turn, each by its `joined_by`
    };

    Kind kind = Kind::number;
    Position position = 0;
    std::string_view text = {};
    double number = 0;
    std::vector<Expression> operands = {};
    std::string_view joined_by = {};
    Position joined_at = 0;
};

/// The statements between semicolons: at least one.
std::vector<Expression> parse(std::string_view text);
/// The items between commas: at least one.
std::vector<Expression> parse_list(std::string_view text);

} // namespace formula
