#include "sparse_table.hpp"

#include "common/parsing/numbers.hpp"
#include "common/parsing/tokens.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/subgrad.hpp>

namespace readers::libsvm {
namespace {

/// Stands for the label's column until the width is known.
constexpr std::int32_t label_column = std::numeric_limits<std::int32_t>::max();

std::optional<Entry> parse_pair(std::string_view word) {
    const std::size_t colon = word.find(':');
    if (colon == std::string_view::npos) {
        return std::nullopt;
    }
    std::int32_t index = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + colon, index);
    const std::optional<double> value = parsing::parse_number(word.substr(colon + 1));
    const bool has_index = error == std::errc() && end == word.data() + colon && index >= 0 && index < label_column;
    return has_index && value ? std::optional(Entry{index, *value}) : std::nullopt;
}

bool is_query(std::string_view word) {
    return word.starts_with("qid:");
}

class Libsvm : public sg::Reader {
public:
    using Reader::Reader;

    static constexpr sg::About about{
        .name = "libsvm",
        .summary = "LIBSVM and SVMlight files: on each line a label, then index:value pairs.",
        .details = "Index 3 becomes the column x3, and entries that are not listed are zero. The labels are the last "
                   "column, `label`, which fits take as their response. Comments after # and qid: are passed over.",
    };

    /// The first line with more than a label decides.
    static int recognise(std::string_view head) {
        while (!head.empty()) {
            std::string line(head.substr(0, std::min(head.find('\n'), head.find('#'))));
            head.remove_prefix(std::min(head.find('\n'), head.size() - 1) + 1);
            std::replace(line.begin(), line.end(), '\t', ' ');
            const std::vector<std::string> words = sg::text::split(line, ' ');
            if (!words.empty() && !parsing::parse_number(words[0])) {
                return 0;
            }
            if (words.size() > 1) {
                // A time of day among plain numbers is no pair. The last word may have been cut short.
                const auto is_pair = [](const std::string& word) { return word.find(':') != std::string::npos; };
                const bool all_pairs = std::all_of(words.begin() + 1, words.end() - (head.empty() ? 1 : 0), is_pair);
                return all_pairs && (is_query(words[1]) || parse_pair(words[1])) ? 80 : 0;
            }
        }
        return 0;
    }

    void read(const sg_input& input, const sg_table_request& request, sg_table& table) {
        parsing::Tokens tokens(input);
        while (!tokens.peek().empty()) {
            if (tokens.peek().starts_with('#')) {
                tokens.next_line();
            } else {
                read_sample(tokens);
            }
        }
        if (table_.rows() == 0) {
            throw sg::InvalidInput(input.name, " has no samples; each line needs a label, then index:value pairs");
        }
        check_extent(last_, table_.entries(), "columns", parsing::place(input.name, line_of_last_));
        if (first_ == 0) {
            host().note(input.name, ": its indices start at 0, so its first column is x0.");
        }
        table_.renumber_columns([&](std::int32_t index) { return std::min(index, last_ + 1) - first_; });
        std::vector<std::string> names = numbered_names(first_, last_);
        names.emplace_back("label");
        table_.publish(names, std::ssize(names) - 1, request, input.name, table);
    }

private:
    void read_sample(parsing::Tokens& tokens) {
        const std::string_view word = tokens.next();
        const std::optional<double> label = parsing::parse_number(word);
        if (!label) {
            throw sg::InvalidInput(tokens.where(), ": a line must start with one number, its label, not ",
                                   sg::text::quote(word));
        }
        read_pairs(tokens);
        std::sort(pairs_.begin(), pairs_.end(), [](Entry a, Entry b) { return a.column < b.column; });
        std::int32_t previous = -1;
        for (const Entry pair : pairs_) {
            if (std::exchange(previous, pair.column) == pair.column) {
                throw sg::InvalidInput(tokens.where(), ": index ", pair.column, " occurs twice; it may have one value");
            }
            first_ = std::min(first_, pair.column);
            table_.add(pair);
        }
        if (previous > last_) {
            last_ = previous;
            line_of_last_ = tokens.line();
        }
        table_.add({label_column, *label});
        table_.end_row();
    }

    void read_pairs(parsing::Tokens& tokens) {
        pairs_.clear();
        while (!tokens.at_line_end()) {
            const std::string_view word = tokens.next();
            const std::size_t comment = word.find('#');
            if (comment != 0 && !is_query(word)) {
                const std::optional<Entry> pair = parse_pair(word.substr(0, comment));
                if (!pair) {
                    throw sg::InvalidInput(tokens.where(), ": found ", sg::text::quote(word),
                                           ", but expected index:value, such as 3:0.5, with an index below ",
                                           label_column);
                }
                pairs_.push_back(*pair);
            }
            if (comment != std::string_view::npos && !tokens.at_line_end()) {
                tokens.next_line();
            }
        }
    }

    SparseTable table_;
    std::vector<Entry> pairs_;
    std::int32_t first_ = 1; ///< the range of the indices
    std::int32_t last_ = 0;
    std::int64_t line_of_last_ = 0;
};

} // namespace

SG_COMPONENT(Libsvm)

} // namespace readers::libsvm
