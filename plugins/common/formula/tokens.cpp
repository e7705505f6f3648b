#include "common/formula/tokens.hpp"

#include "common/parsing/numbers.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>
#include <array>

namespace formula {
namespace {

struct Spelling {
    std::string_view typed;
    std::string_view meant; ///< empty for white space
};

/// Longer spellings come first. The typographic ones arrive with formulas that are pasted from documents.
constexpr auto spellings = std::to_array<Spelling>({
    {"**", "^"}, {"..", ".."}, {"<=", "<="}, {">=", ">="}, {"==", "="},    {"+", "+"},  {"-", "-"},
    {"*", "*"},  {"/", "/"},   {"^", "^"},   {"(", "("},   {")", ")"},     {"[", "["},  {"]", "]"},
    {",", ","},  {";", ";"},   {"|", "|"},   {"=", "="},   {":", ".."},    {"<", "<"},  {">", ">"},
    {"−", "-"},  {"–", "-"},   {"×", "*"},   {"·", "*"},   {"÷", "/"},     {"≤", "<="}, {"≥", ">="},
    {" ", ""},   {"\t", ""},   {"\n", ""},   {"\r", ""},   {"\u00A0", ""},
});

/// The length in bytes of the letter at the start of `rest`, or 0.
std::size_t letter_length(std::string_view rest) {
    const auto lead = static_cast<unsigned char>(rest[0]);
    if ((lead >= 'a' && lead <= 'z') || (lead >= 'A' && lead <= 'Z') || lead == '_') {
        return 1;
    }
    // Accented Latin, Greek, Cyrillic and East Asian letters. Superscripts and operators must not pass as parts of
    // names.
    const bool is_two_byte_letter = lead >= 0xC3 && lead <= 0xD4 && !rest.starts_with("×") && !rest.starts_with("÷");
    const std::size_t length = is_two_byte_letter ? 2 : (lead >= 0xE4 && lead <= 0xED ? 3 : 0);
    return length <= rest.size() ? length : 0;
}

std::size_t name_length(std::string_view rest) {
    std::size_t length = 0;
    while (length < rest.size()) {
        const std::size_t next = sg::text::is_digit(rest[length]) ? 1 : letter_length(rest.substr(length));
        if (next == 0) {
            break;
        }
        length += next;
    }
    return length;
}

class Tokeniser {
public:
    explicit Tokeniser(std::string_view source) : source_(source) {}

    std::vector<Token> run() {
        while (position_ < source_.size()) {
            const std::string_view rest = source_.substr(position_);
            if (sg::text::is_digit(rest[0]) || (rest[0] == '.' && rest.size() > 1 && sg::text::is_digit(rest[1]))) {
                take_number(rest);
            } else if (letter_length(rest) > 0) {
                const std::string_view name = rest.substr(0, name_length(rest));
                take({.kind = Token::Kind::name, .text = name}, name.size());
            } else if (rest[0] == '`') {
                take_quoted_name(rest);
            } else {
                take_symbol(rest);
            }
        }
        take({}, 0);
        return std::move(tokens_);
    }

private:
    void take(Token token, std::size_t length) {
        token.position = position_;
        tokens_.push_back(token);
        position_ += static_cast<Position>(length);
    }

    void take_number(std::string_view rest) {
        // In 1..n the first dot belongs to the range.
        std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
        if (!rest.substr(digits.size()).starts_with("..")) {
            digits = rest;
        }
        double number = 0;
        const char* end = parsing::scan_finite(digits.data(), digits.data() + digits.size(), '.', number);
        if (end == nullptr) {
            reject(source_, position_, "this number is too large; the largest is about 1e308");
        }
        const auto length = static_cast<std::size_t>(end - rest.data());
        take({.kind = Token::Kind::number, .text = rest.substr(0, length), .number = number}, length);
    }

    void take_quoted_name(std::string_view rest) {
        const std::size_t closing = rest.find('`', 1);
        if (closing == std::string_view::npos || closing == 1) {
            reject(source_, position_, "a name in backquotes must be closed and not empty, as in `air flow`");
        }
        take({.kind = Token::Kind::name, .text = rest.substr(1, closing - 1)}, closing + 1);
    }

    void take_symbol(std::string_view rest) {
        const auto* spelling = std::find_if(spellings.begin(), spellings.end(),
                                            [&](const Spelling& known) { return rest.starts_with(known.typed); });
        if (spelling == spellings.end()) {
            reject(source_, position_, "this character is no part of a formula; use names, numbers, + - * / ^ and ( )");
        }
        if (spelling->meant.empty()) {
            position_ += static_cast<Position>(spelling->typed.size());
        } else {
            take({.kind = Token::Kind::symbol, .text = spelling->meant}, spelling->typed.size());
        }
    }

    std::string_view source_;
    Position position_ = 0;
    std::vector<Token> tokens_;
};

} // namespace

std::vector<Token> tokenise(std::string_view text) {
    return Tokeniser(text).run();
}

} // namespace formula
