#include "sample.hpp"

#include "common/parsing/lines.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <map>

namespace readers::csv {
namespace {

std::optional<Record> take_classified(std::string_view& lines, char delimiter) {
    Record record;
    if (!take_record(lines, delimiter, record.cells)) {
        return std::nullopt;
    }
    for (const std::string& cell : record.cells) {
        record.contents.push_back(classify(cell));
    }
    return record;
}

std::size_t commonest_width(const std::vector<Record>& records) {
    std::map<std::size_t, int> votes;
    std::size_t width = 0;
    for (const Record& record : records) {
        if (record.numerals() > 0) {
            const int count = ++votes[record.cells.size()];
            width = count > votes[width] ? record.cells.size() : width;
        }
    }
    return width;
}

/// How well a delimiter turns the text into a table.
struct Merit {
    char delimiter = no_delimiter;
    std::int64_t regular = 0; ///< records of the commonest width
    std::int64_t rows = 0;    ///< those of them that hold a number
    std::int64_t numbers = 0; ///< cells in those rows
    std::int64_t words = 0;
};

Merit judge(std::string_view lines, char delimiter) {
    constexpr std::size_t enough_records = 100;
    const Sample sample = take_sample(lines, 1, delimiter, enough_records);
    Merit merit{.delimiter = delimiter};
    for (const Record& record : sample.records) {
        if (record.cells.size() == sample.width) {
            const std::int64_t numbers = record.numerals();
            ++merit.regular;
            merit.rows += numbers > 0 ? 1 : 0;
            merit.numbers += numbers;
            merit.words += numbers > 0 ? record.count(Content::word) : 0;
        }
    }
    return sample.width > 1 || delimiter == no_delimiter ? merit : Merit{};
}

/// Text is full of spaces, so they must explain the table better than a visible delimiter does.
bool spaces_do_better(const Merit& spaced, const Merit& best) {
    if (best.delimiter == no_delimiter) {
        return spaced.rows >= best.rows;
    }
    const bool as_regular = spaced.regular >= best.regular;
    return spaced.rows > 2 * best.rows || (spaced.regular > best.regular && spaced.words <= best.words) ||
           (best.delimiter == ',' && as_regular && spaced.words < best.words);
}

} // namespace

Sample take_sample(std::string_view lines, std::int64_t first_line, char delimiter, std::size_t most_records) {
    Sample sample;
    sample.delimiter = delimiter;
    std::int64_t line = first_line;
    bool gap = false;
    std::string_view rest = lines;
    while (!rest.empty() && sample.records.size() < most_records) {
        const std::string_view before = rest;
        if (std::string_view first = parsing::whole_lines(rest, 0); is_comment(first)) {
            rest.remove_prefix(first.size());
            first.remove_prefix(first.find('#') + 1);
            if (sample.records.empty()) {
                sample.comment = take_classified(first, delimiter);
            }
        } else if (std::optional<Record> record = take_classified(rest, delimiter); !record) {
            break;
        } else if (filled_width(record->cells) == 0) {
            gap = true;
        } else {
            record->line = line;
            record->offset = lines.size() - before.size();
            record->after_gap = std::exchange(gap, false);
            sample.records.push_back(std::move(*record));
        }
        line += std::count(before.begin(), before.end() - std::ssize(rest), '\n');
    }
    sample.complete = rest.empty();
    sample.width = commonest_width(sample.records);
    return sample;
}

char detect_delimiter(std::string_view lines, bool decimal_comma) {
    // Where commas are decimal marks too, the cells that hold them are quoted.
    const bool comma_possible = !decimal_comma || lines.find('"') != std::string_view::npos;
    Merit best;
    for (const char delimiter : {'\t', ';', '|', ',', no_delimiter}) {
        if ((delimiter != ',' || comma_possible) && lines.find(delimiter) != std::string_view::npos) {
            const Merit merit = judge(lines, delimiter);
            const bool better = delimiter == no_delimiter ? best.rows == 0 : merit.numbers > best.numbers;
            best = better ? merit : best;
        }
    }
    const Merit spaced = judge(lines, spaces);
    return spaced.rows > 0 && spaces_do_better(spaced, best) ? spaces : best.delimiter;
}

} // namespace readers::csv
