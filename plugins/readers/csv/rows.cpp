#include "rows.hpp"
#include "huge_pages.hpp"
#include "plain.hpp"
#include "selection.hpp"

#include "common/parsing/numbers.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/csv.hpp>

namespace readers::csv {
namespace {

constexpr std::size_t piece_bytes = 1 << 18;
constexpr std::size_t longest_quoted_record = 1 << 24;

/// Something that the user is told of once, at the end.
struct Tally {
    std::int64_t count = 0;
    std::string first;

    template <class Describe> void add(Describe describe) {
        if (count++ == 0) {
            first = describe();
        }
    }
};

class BodyReader {
public:
    BodyReader(parsing::Lines& lines, const Layout& layout, const Job& job)
        : lines_(&lines), layout_(&layout), job_(&job), row_(static_cast<std::size_t>(layout.number_columns())),
          pieces_(static_cast<std::size_t>(std::max<std::int64_t>(1, job.host.threads()))) {}

    Body read() {
        while (!lines_->peek(0).empty()) {
            job_->host.check_stop();
            read_batch();
        }
        report();
        body_.values.conservativeResize(body_.rows * std::ssize(row_));
        return std::move(body_);
    }

private:
    /// Threads scan pieces ahead. Their rows count only where reading in order arrives at a piece's start, so a piece
    /// that begins inside a quoted cell does no harm, and the first error is the same with any number of threads.
    void read_batch() {
        const std::string_view batch = lines_->peek(pieces_.size() * piece_bytes);
        std::vector<std::size_t> cuts{0};
        while (cuts.back() < batch.size() && cuts.size() <= pieces_.size()) {
            cuts.push_back(cuts.back() + parsing::whole_lines(batch.substr(cuts.back()), piece_bytes).size());
        }
        job_->host.parallel_for(std::ssize(cuts) - 1, [&](std::int64_t index) {
            const auto i = static_cast<std::size_t>(index);
            pieces_[i].scan(batch.substr(cuts[i], cuts[i + 1] - cuts[i]), *layout_, row_.size());
        });
        const std::size_t start = lines_->offset();
        for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
            const std::size_t end = start + cuts[i + 1];
            if (lines_->offset() == start + cuts[i]) {
                accept(pieces_[i]);
            }
            while (lines_->offset() < end) {
                read_record();
                if (lines_->offset() < end) {
                    pieces_[i].scan(lines_->peek(end - lines_->offset() - 1), *layout_, row_.size());
                    accept(pieces_[i]);
                }
            }
        }
    }

    void accept(const PlainRows& plain) {
        append(plain.values.data(), plain.count);
        lines_->advance(plain.bytes, plain.count);
    }

    void append(const double* values, std::int64_t rows) {
        const sg::Index used = body_.rows * std::ssize(row_);
        const sg::Index added = rows * std::ssize(row_);
        if (used + added > body_.values.size()) {
            make_room(used + added);
        }
        std::copy_n(values, added, body_.values.data() + used);
        body_.rows += rows;
    }

    /// Once the file's start shows how many numbers to expect, room is made for all. What stays unused costs nothing.
    void make_room(sg::Index needed) {
        const double least = 1.25 * static_cast<double>(needed);
        job_->host.require_memory(least * sizeof(double),
                                  sg::concat("reading ", job_->file, " as far as line ", lines_->number()));
        const double share_read = static_cast<double>(lines_->offset()) / static_cast<double>(job_->expected_bytes);
        const double expected = lines_->offset() >= piece_bytes ? least / share_read : 0;
        const double affordable = static_cast<double>(job_->host.memory()) / (2 * sizeof(double));
        body_.values.conservativeResize(static_cast<sg::Index>(std::max(least, std::min(expected, affordable))));
        prefer_huge_pages(body_.values.data(), sizeof(double) * static_cast<std::size_t>(body_.values.size()));
    }

    /// The general path, for one record of any kind.
    void read_record() {
        line_ = lines_->number() + 1;
        if (const std::string_view line = lines_->peek(0); is_comment(line) && !is_row_with_hash(line)) {
            if (body_.rows > 0) {
                comments_.add([&] { return sg::concat("line ", line_); });
            }
            lines_->next();
            return;
        }
        take_cells();
        if (filled_width(cells_) == 0) {
            return;
        }
        check_width();
        if (convert_cells()) {
            append(row_.data(), 1);
        }
    }

    /// Text in the first column may start with #, as in "#1 seed".
    bool is_row_with_hash(std::string_view line) {
        const std::vector<Role>& roles = layout_->roles;
        if (roles.front() == Role::number || line.starts_with("# ") || !take_record(line, layout_->delimiter, cells_) ||
            cells_.size() != roles.size()) {
            return false;
        }
        const auto first_number = std::find(roles.begin(), roles.end(), Role::number) - roles.begin();
        return classify(cells_[static_cast<std::size_t>(first_number)]) == Content::number;
    }

    void take_cells() {
        for (std::size_t bytes = 0;;) {
            const std::string_view ahead = lines_->peek(bytes);
            if (std::string_view rest = ahead; take_record(rest, layout_->delimiter, cells_)) {
                lines_->advance(ahead.size() - rest.size(),
                                std::count(ahead.begin(), ahead.end() - std::ssize(rest), '\n'));
                return;
            }
            if (ahead.size() <= bytes || bytes > longest_quoted_record) {
                throw sg::InvalidInput(parsing::place(job_->file, line_), ", column ", cells_.size(),
                                       ": a quote opens here and is never closed. Is the file cut off?");
            }
            bytes = 2 * ahead.size();
        }
    }

    void check_width() const {
        const std::size_t width = layout_->roles.size();
        if (cells_.size() < width || filled_width(cells_) > width) {
            throw sg::InvalidInput(
                parsing::place(job_->file, line_), " has ", sg::text::counted(std::ssize(cells_), "cell"),
                ", but the table has ", sg::text::counted(std::ssize(layout_->roles), "column"), ". It starts with ",
                sg::text::quote(cells_.front()), ". ",
                cells_.size() < width ? "Is the row cut off?" : "A cell that holds the delimiter needs quotes.");
        }
    }

    /// False where the row is dropped.
    bool convert_cells() {
        std::size_t count = 0;
        const std::string* label = nullptr;
        for (std::size_t j = 0; j < layout_->roles.size(); ++j) {
            const Role role = layout_->roles[j];
            if (role == Role::label) {
                label = &cells_[j];
            } else if (role == Role::blank && classify(cells_[j]) != Content::missing) {
                throw sg::InvalidInput(job_->file, ", ", describe_cell(j),
                                       " stands in a column that starts empty. Leave it out with ignore=", j + 1);
            } else if (role == Role::number) {
                const std::optional<double> value = number_in(j);
                if (!value) {
                    reject(j);
                    return false;
                }
                row_[count++] = *value;
            }
        }
        if (label != nullptr) {
            body_.labels.emplace_back(sg::without_formula_guard(*label));
        }
        return true;
    }

    std::optional<double> number_in(std::size_t column) {
        const std::string_view cell = sg::text::trim(cells_[column]);
        std::optional<double> value = parsing::parse_number(cell, layout_->decimal_mark);
        if (!value && (layout_->decimal_settled || cell.find_first_of(".,") == std::string_view::npos)) {
            value = parsing::parse_grouped_number(cell, layout_->decimal_mark);
            if (value) {
                grouped_.add([&] { return sg::concat(describe_cell(column), " as ", *value); });
            }
        }
        return value;
    }

    void reject(std::size_t column) {
        const Content content = classify(cells_[column]);
        // A doubt about the decimal mark is not settled by dropping the rows that raise it.
        if (content == Content::number && !job_->options.decimal_mark) {
            throw sg::InvalidInput(job_->file, ", ", describe_cell(column), " does not fit the decimal ",
                                   layout_->decimal_mark == '.' ? "point" : "comma",
                                   " that the first rows suggest. Correct it, or give decimal=point or decimal=comma");
        }
        if (job_->options.drop_missing) {
            dropped_.add([&] { return describe_cell(column); });
            return;
        }
        const bool is_second_heading = body_.rows == 0 && layout_->named && content == Content::word;
        throw sg::InvalidInput(
            job_->file, ", ", describe_cell(column),
            content == Content::missing ? " is a missing number" : " is not a number", ". Correct it",
            job_->wants_labels() ? "" : ", drop such rows with missing=drop, or leave the column out with ignore=",
            job_->wants_labels() ? "" : sg::concat(column + 1),
            is_second_heading ? sg::concat(". If this line is the header, give skip=", line_ - 1) : "");
    }

    [[nodiscard]] std::string describe_cell(std::size_t column) const {
        return sg::concat("line ", line_, ", ", describe_column(layout_->names, column), ": ",
                          cells_[column].empty() ? "the empty cell" : sg::text::quote(cells_[column]));
    }

    void report() const {
        const sg::Host& host = job_->host;
        if (body_.rows == 0) {
            throw sg::InvalidInput(job_->file, " has no row without a missing or broken number; see ", dropped_.first);
        }
        if (job_->options.drop_missing) {
            host.counter("dropped_rows") += static_cast<double>(dropped_.count);
        }
        if (dropped_.count > 0) {
            host.note(job_->file, ": dropped ", sg::text::counted(dropped_.count, "row"),
                      " with a missing or broken number, first at ", dropped_.first, ".");
        }
        if (grouped_.count > 0) {
            host.note(job_->file, ": read ", sg::text::counted(grouped_.count, "number"),
                      " with thousands separators, first at ", grouped_.first, ".");
        }
        if (comments_.count > 0) {
            host.note(job_->file, ": passed over ", sg::text::counted(comments_.count, "comment"),
                      " among the rows, first at ", comments_.first, ".");
        }
    }

    parsing::Lines* lines_;
    const Layout* layout_;
    const Job* job_;
    std::vector<double> row_;
    std::vector<PlainRows> pieces_;
    Cells cells_;
    std::int64_t line_ = 0; ///< where the record in `cells_` starts
    Body body_;
    Tally dropped_;
    Tally grouped_;
    Tally comments_;
};

} // namespace

Body read_body(parsing::Lines& lines, const Layout& layout, const Job& job) {
    return BodyReader(lines, layout, job).read();
}

} // namespace readers::csv
