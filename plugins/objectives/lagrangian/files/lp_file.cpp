#include "lp_tokens.hpp"
#include "model_file.hpp"

#include <subgrad/cpp/spelling.hpp>
#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>
#include <array>

namespace lagrangian {
namespace {

/// Applies `... relation value`, with the relation as in Token::value.
template <class Bounded> void impose(Bounded& item, double relation, double value) {
    item.lower = relation >= 0 ? value : item.lower;
    item.upper = relation <= 0 ? value : item.upper;
}

class LpReader {
public:
    explicit LpReader(const Text& text) : text_(text), tokens_(lp_tokens(text)) {}

    Draft read() {
        read_objective();
        for (Section section = take_section(); section != Section::end; section = take_section()) {
            while (section_ahead() == Section::none) {
                read_item(section);
            }
        }
        if (peek().kind != Token::end_of_file) {
            expected("nothing after End");
        }
        for (const int index : binaries_) {
            Column& column = draft_.model.columns[index];
            column.lower = std::max(column.lower, 0.0);
            column.upper = std::min(column.upper, 1.0);
        }
        return std::move(draft_);
    }

private:
    enum class Section : std::uint8_t { none, rows, bounds, integers, binaries, semicontinuous, sos, other_rows, end };

    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
        return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
    }
    const Token& take(Token::Kind kind, std::string_view what) {
        if (peek().kind != kind) {
            expected(what);
        }
        return tokens_[next_++];
    }
    [[noreturn]] void fail(std::string_view fault) const { throw SyntaxError(text_, peek().line, fault); }
    [[noreturn]] void expected(std::string_view what) const {
        const std::string_view found = peek().text;
        if (peek().kind == Token::end_of_file) {
            fail(sg::concat("the file ends where ", what, " should follow; it may have been cut short"));
        }
        if (found == "[" || found == "^" || found == "->") {
            fail(unsupported(found == "->" ? "an indicator constraint" : "quadratic terms"));
        }
        fail(sg::concat("expected ", what, ", but found ", sg::text::quote(found)));
    }

    /// The section that the next words open, and how many they are.
    [[nodiscard]] std::pair<Section, std::size_t> heading() const {
        const Token& second = peek(1);
        if (peek().kind != Token::name || !peek().starts_line || second.kind == Token::colon ||
            second.kind == Token::relation) {
            return {Section::none, 0};
        }
        const auto is = [&](std::initializer_list<std::string_view> words) { return is_one_of(peek().text, words); };
        if (is({"subject", "such"}) && is_one_of(second.text, {"to", "that"})) {
            return {Section::rows, 2};
        }
        if (is({"lazy", "user", "general"}) && !second.starts_line && is_one_of(second.text, {"constraints", "cuts"})) {
            return {Section::other_rows, 2};
        }
        if (is({"semi", "semis"})) {
            return {Section::semicontinuous, second.text == "-" ? 3 : 1};
        }
        return {is({"st", "s.t.", "st."})                                   ? Section::rows
                : is({"bound", "bounds"})                                   ? Section::bounds
                : is({"gen", "general", "generals", "integer", "integers"}) ? Section::integers
                : is({"bin", "binary", "binaries"})                         ? Section::binaries
                : is({"sos"})                                               ? Section::sos
                : is({"end"})                                               ? Section::end
                                                                            : Section::none,
                1};
    }
    [[nodiscard]] Section section_ahead() const { return heading().first; }
    Section take_section() {
        const auto [section, length] = heading();
        if (section == Section::none) {
            expected("+, - or a section such as Subject To");
        }
        if (length == 1 && draft_.find_column(peek().text)) {
            fail(sg::concat(sg::text::quote(peek().text),
                            " is a variable, but at the start of a line it opens a section; give it another name"));
        }
        next_ += length;
        return section;
    }

    void read_item(Section section) {
        if (peek().kind == Token::end_of_file) {
            expected("End");
        }
        if (section == Section::rows) {
            read_row();
        } else if (section == Section::bounds) {
            read_bound();
        } else if (section == Section::integers || section == Section::binaries) {
            read_integer(section == Section::binaries);
        } else {
            fail(unsupported(section == Section::sos          ? "special ordered sets (SOS)"
                             : section == Section::other_rows ? "lazy constraints, user cuts or general constraints"
                                                              : "semi-continuous variables"));
        }
    }

    std::string take_label() {
        if (peek().kind != Token::name || peek(1).kind != Token::colon) {
            return "";
        }
        next_ += 2;
        return std::string(tokens_[next_ - 2].text);
    }
    double take_signs() {
        double sign = 1;
        while (peek().kind == Token::sign) {
            sign *= tokens_[next_++].value;
        }
        return sign;
    }
    double take_number() {
        const double sign = take_signs();
        return sign * take(Token::number, "a number").value;
    }
    double take_relation() { return take(Token::relation, "<=, = or >=").value; }
    [[nodiscard]] bool is_variable_ahead() const {
        return peek().kind == Token::name && peek(1).kind != Token::colon && section_ahead() == Section::none;
    }

    /// Reads a linear expression, calls `add(column, coefficient)` for its terms, and gives its constant.
    template <class Add> double read_terms(Add add) {
        double constant = 0;
        for (bool more = peek().kind == Token::sign || peek().kind == Token::number || is_variable_ahead(); more;
             more = peek().kind == Token::sign) {
            double factor = take_signs();
            const bool has_number = peek().kind == Token::number;
            if (has_number && !(peek().value < largest_finite)) {
                expected(sg::concat("a coefficient below ", largest_finite));
            }
            factor *= has_number ? tokens_[next_++].value : 1;
            if (is_variable_ahead()) {
                add(draft_.column(tokens_[next_++].text), factor);
            } else if (has_number) {
                constant += factor;
            } else {
                expected("a number or a variable");
            }
        }
        return constant;
    }

    void read_objective() {
        const bool maximises = is_one_of(peek().text, {"max", "maximize", "maximise", "maximum"});
        if (!maximises && !is_one_of(peek().text, {"min", "minimize", "minimise", "minimum"})) {
            expected("Minimize or Maximize, as in the LP format of CPLEX, or NAME or ROWS, as in MPS");
        }
        ++next_;
        take_label();
        draft_.model.sense = maximises ? -1 : 1;
        draft_.model.constant = read_terms([](Column& column, double cost) { column.cost += cost; });
    }

    /// `[number relation] body [relation number]`, where `read_body` gives the item to bound, and a constant.
    template <class ReadBody> void read_inequalities(ReadBody read_body) {
        const std::size_t signs = peek().kind == Token::sign ? 1 : 0;
        const bool has_left = peek(signs).kind == Token::number && peek(signs + 1).kind == Token::relation;
        const double left = has_left ? take_number() : 0;
        const double left_relation = has_left ? take_relation() : 0;
        const auto [item, constant] = read_body();
        if (has_left) {
            impose(*item, -left_relation, left - constant);
        }
        if (!has_left || peek().kind == Token::relation) {
            if (has_left && !(left_relation * peek().value > 0)) {
                fail("the two relations of a range must both be <=, or both >=");
            }
            const double relation = take_relation();
            impose(*item, relation, take_number() - constant);
        }
        if (!peek().starts_line && peek(1).kind != Token::colon) {
            expected("a new line, as the right-hand side is one number");
        }
    }

    void read_row() {
        const std::string name = take_label();
        if (name.empty() && peek().kind == Token::relation) {
            expected("a row's name or its first term");
        }
        const auto row = static_cast<int>(draft_.model.rows.size());
        if (!draft_.add_row({.name = name})) {
            fail(sg::concat("a second row is named ", sg::text::quote(name), "; each needs a name of its own"));
        }
        read_inequalities([&] {
            const double constant = read_terms([&](Column& column, double value) {
                column.entries.push_back({row, value});
            });
            return std::pair(&draft_.model.rows.back(), constant);
        });
    }

    void read_bound() {
        if (peek().kind == Token::name && is_one_of(peek(1).text, {"free"})) {
            Column& column = draft_.column(peek().text);
            column.lower = -sg::infinity;
            column.upper = sg::infinity;
            next_ += 2;
            return;
        }
        read_inequalities([&] { return std::pair(&draft_.column(take(Token::name, "a variable").text), 0.0); });
    }

    /// A misspelt heading would pass for a new variable, and give the variables below it the wrong type.
    void refuse_misspelt_heading() const {
        constexpr std::array headings = {"Generals", "Integers", "Binaries", "Semis"};
        const std::string_view word = peek().text;
        const bool is_alone = peek().starts_line && peek(1).starts_line;
        if (is_alone && !draft_.find_column(word) && word.find_first_of("0123456789_([") == std::string_view::npos) {
            if (const std::string_view heading = sg::nearest_word(word, headings); !heading.empty()) {
                fail(sg::concat(sg::text::quote(word),
                                " is neither a section nor a variable of the model. Did you mean ", heading, '?'));
            }
        }
    }

    void read_integer(bool is_binary) {
        refuse_misspelt_heading();
        Column& column = draft_.column(take(Token::name, "a variable").text);
        column.is_integer = true;
        if (is_binary) {
            binaries_.push_back(static_cast<int>(&column - draft_.model.columns.data()));
        }
    }

    const Text& text_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
    Draft draft_;
    std::vector<int> binaries_;
};

} // namespace

Draft read_lp(const Text& text) {
    return LpReader(text).read();
}

} // namespace lagrangian
