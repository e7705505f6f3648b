#include "row_plan.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <map>
#include <optional>
#include <unordered_map>

namespace lagrangian {
namespace {

class DecReader {
public:
    DecReader(const Text& text, const Model& model) : text_(text), plan_(model.rows.size(), kept) {
        for (std::size_t i = 0; i < model.rows.size(); ++i) {
            rows_.emplace(model.rows[i].name, i);
        }
    }

    RowPlan read() {
        for (const std::string_view line : text_.lines) {
            ++line_;
            for (const std::string_view word : words_of(line.substr(0, line.find('\\')))) {
                read_word(word);
            }
        }
        if (!declared_ || *declared_ != std::ssize(blocks_)) {
            fail(declared_ ? sg::concat("NBLOCKS is ", *declared_, ", but the file has rows for ",
                                        sg::text::counted(std::ssize(blocks_), "block"))
                           : "the file ends without NBLOCKS and a count");
        }
        // Until here, `kept` has marked the rows that are not listed.
        for (int& role : plan_) {
            role = role == kept ? relaxed : role;
        }
        return std::move(plan_);
    }

private:
    [[noreturn]] void fail(std::string_view fault) const { throw SyntaxError(text_, line_, fault); }

    void read_word(std::string_view word) {
        const auto is_in = [&](std::initializer_list<std::string_view> names) { return is_one_of(section_, names); };
        if (std::exchange(needs_number_, false)) {
            read_number(word);
        } else if (is_one_of(word, {"nblocks", "block", "presolved", "blockconss"})) {
            section_ = word;
            needs_number_ = true;
        } else if (is_one_of(word, {"masterconss", "incomplete", "consdefaultmaster", "blockvars", "mastervars",
                                    "linkingvars"})) {
            section_ = word;
        } else if (is_in({"block", "blockconss", "masterconss"})) {
            assign_row(word, is_in({"masterconss"}) ? relaxed : block_role());
        } else if (is_in({"", "nblocks", "presolved"})) {
            fail(sg::concat("expected NBLOCKS, BLOCK or MASTERCONSS, but found ", sg::text::quote(word)));
        }
        // The other sections say nothing that does not follow from the rows.
    }

    void read_number(std::string_view word) {
        int number = 0;
        if (!sg::text::is_digits(word) ||
            std::from_chars(word.data(), word.data() + word.size(), number).ec != std::errc()) {
            fail(sg::concat("expected a whole number after ", section_, ", but found ", sg::text::quote(word)));
        }
        if (is_one_of(section_, {"nblocks"})) {
            declared_ = number;
        } else if (is_one_of(section_, {"presolved"})) {
            // Any choice of rows gives a bound, so such a file serves as long as its names are the model's own.
            is_presolved_ = number != 0;
        } else {
            block_ = number;
        }
    }

    int block_role() { return blocks_.emplace(block_, static_cast<int>(blocks_.size())).first->second; }

    void assign_row(std::string_view name, int role) {
        const auto row = rows_.find(name);
        if (row == rows_.end()) {
            fail(sg::concat("the model has no row ", sg::text::quote(name),
                            is_presolved_ ? ". PRESOLVED 1 says that the names are those of SCIP's presolved model; "
                                            "write the decomposition of the original one"
                                          : ""));
        }
        if (std::exchange(plan_[row->second], role) != kept) {
            fail(sg::concat("row ", sg::text::quote(name), " is listed a second time"));
        }
    }

    const Text& text_;
    std::unordered_map<std::string_view, std::size_t> rows_;
    RowPlan plan_;
    std::size_t line_ = 0;
    std::string_view section_;
    bool needs_number_ = false;
    bool is_presolved_ = false;
    std::optional<int> declared_;
    int block_ = 0;
    std::map<int, int> blocks_; ///< from the file's numbers to ours
};

} // namespace

RowPlan read_dec(const Text& text, const Model& model) {
    return DecReader(text, model).read();
}

} // namespace lagrangian
