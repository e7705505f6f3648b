#include "tokens.hpp"
#include <subgrad/toolkit/text/words.hpp>

namespace parsing {
namespace {

/// The length of the white space that starts `rest`: a blank, a no-break space, or none.
std::size_t space_bytes(std::string_view rest) {
    const char first = rest.front();
    if (first == ' ' || (first >= '\t' && first <= '\r')) {
        return 1;
    }
    return rest.starts_with("\u00A0") ? 2 : 0;
}

} // namespace

bool Tokens::at_line_end() {
    while (!rest_.empty() && space_bytes(rest_) > 0) {
        rest_.remove_prefix(space_bytes(rest_));
    }
    return rest_.empty();
}

std::string_view Tokens::peek() {
    while (at_line_end()) {
        const std::optional<std::string_view> line = lines_.next();
        if (!line) {
            return {};
        }
        rest_ = *line;
    }
    std::size_t length = 1;
    while (length < rest_.size() && space_bytes(rest_.substr(length)) == 0) {
        ++length;
    }
    return rest_.substr(0, length);
}

std::string_view Tokens::next() {
    const std::string_view word = peek();
    rest_.remove_prefix(word.size());
    return word;
}

std::string_view Tokens::next_line() {
    peek();
    return sg::text::trim(std::exchange(rest_, {}));
}

} // namespace parsing
