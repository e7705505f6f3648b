#include "header.hpp"
#include "selection.hpp"

#include "common/parsing/lines.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <set>

namespace readers::csv {
namespace {

class HeaderSearch {
public:
    HeaderSearch(const Sample& sample, const Job& job) : sample_(&sample), job_(&job), numeric_(sample.width) {
        std::vector<std::int64_t> lead(sample.width);
        // The first records may be titles, so the later half of the table says what its columns hold.
        std::vector<const Record*> rows;
        for (const Record& record : sample.records) {
            if (record.cells.size() == sample.width && record.numerals() > 0) {
                rows.push_back(&record);
            }
        }
        for (std::size_t i = rows.size() / 2; i < rows.size(); ++i) {
            width_ = std::max(width_, filled_width(rows[i]->cells));
            for (std::size_t j = 0; j < sample.width; ++j) {
                const Content content = rows[i]->contents[j];
                lead[j] += content == Content::word ? -1 : 0;
                lead[j] += content == Content::number || content == Content::broken ? 2 : 0;
                numeric_[j] = lead[j] > 0;
            }
        }
        while (first_sound_ + 1 < sample.records.size() && !is_sound_row(record(first_sound_))) {
            ++first_sound_;
        }
    }

    [[nodiscard]] Heading heading() const {
        const std::optional<bool> wanted = job_->options.header;
        if (const auto header = wanted.value_or(true) ? best_header() : std::nullopt) {
            return named_by(*header);
        }
        const std::size_t first = first_row_without_header();
        if (wanted.value_or(false)) {
            return named_by(first);
        }
        if (!wanted) {
            refuse_doubtful_start(first);
        }
        note_title(first);
        if (const auto& comment = sample_->comment;
            !wanted && first == 0 && comment && is_header(*comment) && comment->cells.size() == sample_->width) {
            return {.names = names_in(*comment), .named = true};
        }
        if (!wanted && !job_->wants_labels()) {
            job_->host.note(job_->file, " has no header, so line ", record(first).line,
                            " is read as data; header=true reads it as names.");
        }
        return {.names = std::vector<std::string>(table_width(first)), .first_row = first};
    }

private:
    [[nodiscard]] const Record& record(std::size_t index) const { return sample_->records[index]; }

    /// Among the cells that stand in columns of numbers.
    [[nodiscard]] std::int64_t count_over_numbers(const Record& record, Content content) const {
        std::int64_t count = 0;
        for (std::size_t j = 0; j < std::min(record.cells.size(), numeric_.size()); ++j) {
            count += numeric_[j] && record.contents[j] == content ? 1 : 0;
        }
        return count;
    }

    [[nodiscard]] bool is_sound_row(const Record& record) const {
        return record.cells.size() >= width_ && count_over_numbers(record, Content::word) == 0 &&
               count_over_numbers(record, Content::number) + count_over_numbers(record, Content::broken) > 0;
    }

    [[nodiscard]] std::int64_t requested_names(const Record& record) const {
        return std::count_if(record.cells.begin(), record.cells.end(), [&](const std::string& cell) {
            return !sg::text::is_digits(cell) && is_requested(*job_->request, cell);
        });
    }

    [[nodiscard]] bool is_header(const Record& record) const {
        const bool fits = record.cells.size() >= width_ && filled_width(record.cells) <= sample_->width;
        const bool is_padded_title = width_ > 2 && record.count(Content::missing) + 1 == std::ssize(record.cells) &&
                                     !record.cells.front().empty();
        return fits && !is_padded_title && count_over_numbers(record, Content::word) > 0 &&
               (count_over_numbers(record, Content::number) == 0 || requested_names(record) > 0);
    }

    /// R writes no cell above its row names.
    [[nodiscard]] bool lacks_index_cell(std::size_t index) const {
        const Record& header = record(index);
        return index + 1 == first_sound_ && header.cells.size() + 1 == width_ && width_ > 2 &&
               header.count(Content::number) == 0 && (!numeric_.front() || starts_with_index(*sample_, first_sound_));
    }

    /// Of two that are as good the upper wins, so that a broken first row is never taken for the header.
    [[nodiscard]] std::optional<std::size_t> best_header() const {
        std::optional<std::size_t> best;
        std::pair<std::int64_t, std::int64_t> best_score;
        for (std::size_t i = 0; i < first_sound_; ++i) {
            const std::pair score{requested_names(record(i)), record(i).count(Content::word)};
            const bool is_candidate = is_header(record(i)) || (!best && lacks_index_cell(i));
            if (is_candidate && (!best || score > best_score || (score == best_score && record(i).after_gap))) {
                best = i;
                best_score = score;
            }
        }
        return best;
    }

    [[nodiscard]] std::size_t first_row_without_header() const {
        const auto is_title = [&](const Record& record) {
            const bool is_prose = sample_->delimiter == spaces && record.cells.size() != sample_->width &&
                                  record.count(Content::word) > record.count(Content::number);
            return is_prose || (record.count(Content::word) > 0 && record.count(Content::number) == 0 && width_ > 1);
        };
        std::size_t first = 0;
        while (first < first_sound_ && is_title(record(first))) {
            ++first;
        }
        return first;
    }

    void refuse_doubtful_start(std::size_t first) const {
        const Record& row = record(first);
        if (row.cells.size() == sample_->width && count_over_numbers(row, Content::word) > 0) {
            std::size_t j = 0;
            while (!numeric_[j] || row.contents[j] != Content::word) {
                ++j;
            }
            throw sg::InvalidInput(parsing::place(job_->file, row.line), ", column ", j + 1, ": ",
                                   sg::text::quote(row.cells[j]),
                                   " is not a number, but others in its line are. Give header=true if the line holds "
                                   "names, header=false if it is data, or skip=",
                                   row.line, " if it is a title");
        }
        if (first == 0 || row.after_gap || sample_->delimiter == spaces) {
            return;
        }
        const Record& above = record(first - 1);
        if (filled_width(above.cells) > 1 || may_be_decimal_commas(first)) {
            throw sg::InvalidInput(parsing::place(job_->file, above.line), " has ",
                                   sg::text::counted(std::ssize(above.cells), "name"), ", but the rows below have ",
                                   sg::text::counted(std::ssize(numeric_), "cell"), ". Give skip=", above.line,
                                   " if it is a title", width_ == 2 ? ", or decimal=comma if 1,5 is one number" : "");
        }
    }

    [[nodiscard]] bool may_be_decimal_commas(std::size_t first) const {
        const auto is_one_number = [](const Record& row) {
            return row.cells.size() == 1 ||
                   (row.cells.size() == 2 && reads_with(row.cells[0] + ',' + row.cells[1], ','));
        };
        return sample_->delimiter == ',' && !job_->options.delimiter && !job_->options.decimal_mark &&
               std::all_of(sample_->records.begin() + static_cast<std::ptrdiff_t>(first), sample_->records.end(),
                           is_one_number);
    }

    /// Without the columns at the right that are empty throughout.
    [[nodiscard]] std::size_t table_width(std::size_t first_row) const {
        std::size_t width = width_;
        for (std::size_t i = first_row; i < sample_->records.size(); ++i) {
            width = std::max(width, std::min(filled_width(record(i).cells), sample_->width));
        }
        return width;
    }

    [[nodiscard]] std::vector<std::string> names_in(const Record& header) const {
        std::vector<std::string> names(header.cells.size() + 1 == width_ ? 1 : 0);
        for (std::size_t j = 0; j < filled_width(header.cells); ++j) {
            names.emplace_back(sg::text::trim(header.cells[j]));
        }
        names.resize(std::max(names.size(), width_));
        return names;
    }

    [[nodiscard]] Heading named_by(std::size_t header) const {
        note_title(header);
        return {.names = names_in(record(header)), .named = true, .first_row = header + 1};
    }

    void note_title(std::size_t records) const {
        if (records > 0) {
            job_->host.note(job_->file, ": passed over a title of ",
                            sg::text::counted(static_cast<std::int64_t>(records), "line"), " above line ",
                            record(records).line, ", starting with ", sg::text::quote(record(0).cells.front()), ".");
        }
    }

    const Sample* sample_;
    const Job* job_;
    std::vector<bool> numeric_;
    std::size_t width_ = 1;       ///< up to the last column that holds anything
    std::size_t first_sound_ = 0; ///< the first record that can only be data
};

} // namespace

Heading find_heading(const Sample& sample, const Job& job) {
    return HeaderSearch(sample, job).heading();
}

bool starts_with_index(const Sample& sample, std::size_t first_row) {
    std::set<std::string_view> seen;
    return std::all_of(
        sample.records.begin() + static_cast<std::ptrdiff_t>(first_row), sample.records.end(),
        [&](const Record& row) { return sg::text::is_digits(row.cells[0]) && seen.insert(row.cells[0]).second; });
}

} // namespace readers::csv
