#include "lp_tokens.hpp"

#include "common/parsing/numbers.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>

namespace lagrangian {
namespace {

/// Some programs write names such as x[-1,a:b], so nothing but white space ends a name inside its brackets.
std::size_t length_of_name(std::string_view rest) {
    constexpr std::string_view operators = "+-*^<>=:";
    rest = rest.substr(0, rest.find_first_of(white_space));
    std::size_t length = 0;
    while (length < rest.size() && operators.find(rest[length]) == std::string_view::npos) {
        const std::size_t closing = rest[length] == '[' ? rest.find(']', length) : std::string_view::npos;
        length = (closing != std::string_view::npos ? closing : length) + 1;
    }
    return length;
}

Token first_token(std::string_view rest) {
    const char first = rest.front();
    for (const std::string_view relation : {"<=", "=<", ">=", "=>", "==", "<", ">", "="}) {
        if (rest.starts_with(relation)) {
            const auto has = [&](char letter) { return relation.find(letter) != std::string_view::npos ? 1.0 : 0.0; };
            return {Token::relation, rest.substr(0, relation.size()), has('>') - has('<')};
        }
    }
    if (rest.starts_with("->")) {
        return {Token::other, rest.substr(0, 2)};
    }
    if (first == '+' || first == '-') {
        return {Token::sign, rest.substr(0, 1), first == '+' ? 1.0 : -1.0};
    }
    if (first == ':' || first == '[' || first == '*' || first == '^') {
        return {first == ':' ? Token::colon : Token::other, rest.substr(0, 1)};
    }
    const std::string_view word = rest.substr(0, length_of_name(rest));
    if (!sg::text::is_digit(first) && first != '.') {
        return is_one_of(word, {"inf", "infinity"}) ? Token{Token::number, word, sg::infinity}
                                                    : Token{Token::name, word};
    }
    if (rest.substr(word.size()).starts_with(':')) {
        return {Token::name, word};
    }
    // A name may follow a number at once, as in 3x, but 1,5 and 1.2.3 are mistakes.
    double value = 0;
    const char* const last = rest.data() + rest.size();
    const char* const end = parsing::scan_finite(rest.data(), last, '.', value);
    if (end == nullptr || (end != last && (*end == ',' || *end == '.'))) {
        return {Token::other, word};
    }
    return {Token::number, {rest.data(), end}, value};
}

} // namespace

std::vector<Token> lp_tokens(const Text& text) {
    std::vector<Token> tokens;
    for (std::size_t line = 1; line <= text.lines.size(); ++line) {
        std::string_view rest = text.lines[line - 1];
        rest = rest.substr(0, rest.find('\\'));
        for (bool is_first = true; rest.find_first_not_of(white_space) != std::string_view::npos; is_first = false) {
            rest.remove_prefix(rest.find_first_not_of(white_space));
            Token& token = tokens.emplace_back(first_token(rest));
            token.line = line;
            token.starts_line = is_first;
            rest.remove_prefix(token.text.size());
        }
    }
    tokens.push_back({.line = text.lines.size(), .starts_line = true});
    return tokens;
}

} // namespace lagrangian
