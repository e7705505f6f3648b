#include "names.hpp"

#include "common/formula/tokens.hpp"

#include <map>

namespace constraints {
namespace {

using formula::Token;

/// From the token at `sign`, the last token of the expression on that side of it.
const Token* far_end(const std::vector<Token>& tokens, const Token* sign, int direction) {
    int depth = 0;
    const Token* token = sign;
    for (; direction > 0 ? token[1].kind != Token::Kind::end : token != tokens.data(); token += direction) {
        const std::string_view next = token[direction].text;
        depth += next == "(" || next == "[" ? direction : next == ")" || next == "]" ? -direction : 0;
        if (depth < 0 || (depth == 0 && (next == ";" || next == "for" || next.ends_with('=')))) {
            break;
        }
    }
    return token;
}

std::string comparison_at(std::string_view text, const std::vector<Token>& tokens, formula::Position position) {
    const Token* sign = &*std::ranges::lower_bound(tokens, position, {}, &Token::position);
    const formula::Position first = far_end(tokens, sign, -1)->position;
    std::string name;
    for (const char letter : text.substr(first, far_end(tokens, sign, 1)[1].position - first)) {
        const bool is_space = static_cast<unsigned char>(letter) <= ' ';
        if (!is_space || !name.ends_with(' ')) {
            name += is_space ? ' ' : letter;
        }
    }
    return name.ends_with(' ') ? name.substr(0, name.size() - 1) : name;
}

} // namespace

void name_functions(std::string_view text, const std::vector<formula::Constraint>& compiled,
                    const std::vector<std::string>& variables, std::vector<sg::ConstraintFunction>& functions) {
    struct Comparison {
        std::string text;
        int count = 0;
        int named = 0;
    };
    const std::vector<Token> tokens = formula::tokenise(text);
    std::map<formula::Position, Comparison> comparisons;
    for (const formula::Constraint& constraint : compiled) {
        if (Comparison& comparison = comparisons[constraint.position]; ++comparison.count == 1) {
            comparison.text = comparison_at(text, tokens, constraint.position);
        }
    }
    for (std::size_t i = 0; i < compiled.size(); ++i) {
        Comparison& comparison = comparisons[compiled[i].position];
        sg::ConstraintFunction& function = functions[i];
        const bool is_lower = (function.flags & SG_FUNCTION_LOWER_BOUND) != 0;
        const bool is_upper = (function.flags & SG_FUNCTION_UPPER_BOUND) != 0;
        ++comparison.named;
        if (comparison.count == 1) {
            function.name = comparison.text;
        } else if (is_lower || is_upper) {
            const char* sign = is_lower && is_upper ? " = " : is_lower ? " >= " : " <= ";
            function.name =
                sg::concat(variables[static_cast<std::size_t>(function.variables[0])], sign, function.bound);
        } else {
            function.name = sg::concat(comparison.text, " #", comparison.named);
        }
    }
}

} // namespace constraints
