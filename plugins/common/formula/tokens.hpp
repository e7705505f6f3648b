#pragma once

#include "common/formula/source.hpp"

#include <vector>

namespace formula {

struct Token {
    enum class Kind { number, name, symbol, end };

    Kind kind = Kind::end;
    std::string_view text = {}; ///< a symbol in its usual spelling
    Position position = 0;
    double number = 0;
};

/// The last token is the end. The tokens are views of `text`.
std::vector<Token> tokenise(std::string_view text);

} // namespace formula
