#pragma once

#include "text.hpp"

namespace lagrangian {

struct Token {
    enum Kind : std::uint8_t { name, number, sign, relation, colon, other, end_of_file };

    Kind kind = end_of_file;
    std::string_view text = {};
    /// Of a number. For a sign it is -1 or 1, and for <=, = and >= it is -1, 0 and 1.
    double value = 0;
    std::size_t line = 0;
    bool starts_line = false;
};

/// The tokens of an LP file, without its comments. The last one is the end of the file.
std::vector<Token> lp_tokens(const Text& text);

} // namespace lagrangian
