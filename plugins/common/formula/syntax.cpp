#include "common/formula/syntax.hpp"

#include "common/formula/tokens.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>

namespace formula {
namespace {

class Parser {
public:
    explicit Parser(std::string_view source) : source_(source), tokens_(tokenise(source)) {}

    std::vector<Expression> statements() {
        std::vector<Expression> all;
        do {
            all.push_back(with_trailing_ranges(joined(Kind::relation, {"<=", ">=", "=", "<", ">"}, &Parser::sum)));
        } while (accept(";") && next().kind != Token::Kind::end);
        if (next().kind != Token::Kind::end) {
            expected("an operator or the end");
        }
        return all;
    }

    std::vector<Expression> list() {
        std::vector<Expression> all = items();
        if (next().kind != Token::Kind::end) {
            expected("a comma or the end");
        }
        return all;
    }

private:
    using Kind = Expression::Kind;

    [[nodiscard]] const Token& next(std::size_t ahead = 0) const {
        return tokens_[std::min(index_ + ahead, tokens_.size() - 1)];
    }
    [[nodiscard]] bool is(std::string_view symbol, std::size_t ahead = 0) const {
        const bool is_word = symbol == "for" || symbol == "in";
        return next(ahead).kind == (is_word ? Token::Kind::name : Token::Kind::symbol) && next(ahead).text == symbol;
    }
    bool accept(std::string_view symbol) {
        const bool found = is(symbol);
        index_ += found ? 1 : 0;
        return found;
    }

    [[noreturn]] void expected(const std::string& what) const {
        const Token& found = next();
        if (found.kind == Token::Kind::end) {
            reject(source_, found.position, "the formula ends where " + what + " is expected");
        }
        const bool may_be_product = found.kind != Token::Kind::symbol || is("(");
        reject(source_, found.position,
               sg::concat(what, " is expected, not ", sg::text::quote(found.text),
                          may_be_product ? ". A product needs its sign, as in 2*x" : ""));
    }

    void close(std::string_view symbol, Position opening) {
        if (!accept(symbol)) {
            expected(sg::concat("the '", symbol, "' that closes ", place_in(source_, opening)));
        }
    }

    /// A long sum stays one level deep, however many terms it has.
    Expression joined(Kind kind, std::initializer_list<std::string_view> symbols, Expression (Parser::*operand)()) {
        Expression whole{.kind = kind, .position = next().position};
        whole.operands.push_back((this->*operand)());
        while (std::any_of(symbols.begin(), symbols.end(), [this](std::string_view symbol) { return is(symbol); })) {
            const Token symbol = tokens_[index_++];
            Expression& added = whole.operands.emplace_back((this->*operand)());
            added.joined_by = symbol.text;
            added.joined_at = symbol.position;
        }
        return whole.operands.size() == 1 ? std::move(whole.operands.front()) : std::move(whole);
    }

    Expression sum() { return joined(Kind::chain, {"+", "-"}, &Parser::product); }
    Expression product() { return joined(Kind::chain, {"*", "/"}, &Parser::factor); }

    /// -x^2 is -(x^2), and x^y^z is x^(y^z).
    Expression factor() {
        if (++depth_ > deepest_nesting) {
            reject(source_, next().position, sg::concat("the formula is nested more than ", deepest_nesting, " deep"));
        }
        Expression result{.position = next().position};
        if (accept("+")) {
            result = factor();
        } else if (accept("-")) {
            result.kind = Kind::negation;
            result.operands.push_back(factor());
        } else {
            result = raised(primary());
        }
        --depth_;
        return result;
    }

    Expression raised(Expression base) {
        Expression power{.kind = Kind::power, .position = next().position};
        if (!accept("^")) {
            return base;
        }
        power.operands.push_back(std::move(base));
        power.operands.push_back(factor());
        return power;
    }

    Expression primary() {
        const Token token = next();
        Expression result{.position = token.position, .text = token.text, .number = token.number};
        if (token.kind == Token::Kind::number) {
            ++index_;
        } else if (token.kind == Token::Kind::name) {
            ++index_;
            result.kind = is("(") ? Kind::call : Kind::name;
            if (is("(") || is("[")) {
                result.operands = bracketed();
            }
        } else if (is("[")) {
            result.kind = Kind::list;
            result.operands = bracketed();
        } else if (accept("(")) {
            result = sum();
            close(")", token.position);
        } else if (accept("|")) {
            result.kind = Kind::call;
            result.text = "abs";
            result.operands.push_back(sum());
            close("|", token.position);
        } else {
            expected("a number, a name or '('");
        }
        return result;
    }

    std::vector<Expression> bracketed() {
        const Token opening = tokens_[index_++];
        std::vector<Expression> all = items();
        close(opening.text == "(" ? ")" : "]", opening.position);
        return all;
    }

    /// Items between commas. Ranges before an item, or after it and `for`, repeat it.
    std::vector<Expression> items() {
        std::vector<Expression> all;
        do {
            std::vector<Expression> ranges;
            while (starts_range(0)) {
                add_range(ranges);
                if (!accept(",")) {
                    expected("a comma and the term, as in sum(i=1..5, x[i]),");
                }
            }
            all.push_back(repeated(with_trailing_ranges(sum()), std::move(ranges)));
        } while (accept(","));
        return all;
    }

    [[nodiscard]] bool starts_range(std::size_t ahead) const {
        return next(ahead).kind == Token::Kind::name && (is("=", ahead + 1) || is("in", ahead + 1));
    }

    void add_range(std::vector<Expression>& ranges) {
        constexpr std::size_t most_ranges = 8;
        if (!starts_range(0)) {
            expected("a range such as i=1..5");
        }
        if (ranges.size() == most_ranges) {
            reject(source_, next().position, sg::concat("a term has at most ", most_ranges, " ranges"));
        }
        Expression range{.kind = Kind::range, .position = next().position, .text = next().text};
        index_ += 2;
        range.operands.push_back(sum());
        if (!accept("..")) {
            expected("the '..' of a range such as i=1..5");
        }
        range.operands.push_back(sum());
        ranges.push_back(std::move(range));
    }

    Expression with_trailing_ranges(Expression body) {
        std::vector<Expression> ranges;
        while (accept("for") || (!ranges.empty() && starts_range(1) && accept(","))) {
            add_range(ranges);
        }
        return repeated(std::move(body), std::move(ranges));
    }

    static Expression repeated(Expression body, std::vector<Expression> ranges) {
        if (ranges.empty()) {
            return body;
        }
        const Position position = body.position;
        ranges.insert(ranges.begin(), std::move(body));
        return {.kind = Kind::repeat, .position = position, .operands = std::move(ranges)};
    }

    std::string_view source_;
    std::vector<Token> tokens_;
    std::size_t index_ = 0;
    int depth_ = 0;
};

} // namespace

std::vector<Expression> parse(std::string_view text) {
    return Parser(text).statements();
}

std::vector<Expression> parse_list(std::string_view text) {
    return Parser(text).list();
}

} // namespace formula
