#include "layout.hpp"
#include "selection.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <span>

namespace readers::csv {
namespace {

constexpr std::size_t sampled_bytes = 1 << 18;
constexpr std::size_t sampled_records = 2000;
constexpr std::int64_t least_sampled_lines = 20;

/// Takes a spreadsheet's first line `sep=;`, and gives its delimiter.
std::optional<char> take_declared_delimiter(parsing::Lines& lines) {
    std::string line = sg::lower_case(lines.peek(0));
    std::erase(line, '"');
    constexpr std::string_view key = "sep=";
    if (!line.starts_with(key) || line.size() < key.size() + 2 ||
        line.find_first_not_of(line[key.size()], key.size()) + 1 != line.size()) {
        return std::nullopt;
    }
    lines.next();
    return line[key.size()];
}

/// Enough for several rows even where they are very long.
std::string_view peek_start(parsing::Lines& lines) {
    for (std::size_t bytes = sampled_bytes;; bytes *= 2) {
        const std::string_view start = lines.peek(bytes);
        if (start.size() <= bytes || std::count(start.begin(), start.end(), '\n') >= least_sampled_lines) {
            return start;
        }
    }
}

/// What one column of the sampled rows holds.
struct Census {
    std::int64_t numbers = 0; ///< broken ones too
    std::int64_t words = 0;
    std::string_view first_word;

    Census(std::span<const Record> rows, std::size_t column) {
        for (const Record& row : rows) {
            const Content content = column < row.cells.size() ? row.contents[column] : Content::missing;
            numbers += content == Content::number || content == Content::broken ? 1 : 0;
            if (content == Content::word && words++ == 0) {
                first_word = row.cells[column];
            }
        }
    }

    /// A name may happen to be a number. More than a few of them make a column of numbers with broken cells.
    [[nodiscard]] bool is_text() const { return words > 9 * numbers; }
    [[nodiscard]] bool is_empty() const { return words + numbers == 0; }
};

std::optional<std::size_t> find_label_column(const Layout& layout, std::span<const Record> rows) {
    std::optional<std::size_t> first_text;
    for (std::size_t j = 0; j < layout.names.size(); ++j) {
        if (layout.names.size() > 1 && sg::lower_case(layout.names[j]) == "name") {
            return j;
        }
        first_text = !first_text && Census(rows, j).is_text() ? j : first_text;
    }
    return first_text;
}

void assign_roles(Layout& layout, const Sample& sample, std::size_t first_row, const Job& job) {
    const auto rows = std::span(sample.records).subspan(first_row);
    const Selection selection = select_columns(*job.request, layout.names, job.file);
    const auto label = job.wants_labels() ? find_label_column(layout, rows) : std::nullopt;
    const auto role_of = [&](std::size_t j) {
        const Census census(rows, j);
        const std::string& name = layout.names[j];
        const auto leave_out = [&](Role role, const auto&... reason) {
            job.host.note(job.file, ": left out ", describe_column(layout.names, j), ", which ", reason..., ".");
            return role;
        };
        if (selection.demands[j] == Demand::needed) {
            if (census.is_text()) {
                throw sg::InvalidInput(job.file, ": ", describe_column(layout.names, j),
                                       " must hold numbers, but has text such as ", sg::text::quote(census.first_word));
            }
            return Role::number;
        }
        if (j == label || selection.demands[j] == Demand::unwanted) {
            return j == label ? Role::label : Role::unread;
        }
        if (census.is_text()) {
            return leave_out(Role::unread, "holds text such as ", sg::text::quote(census.first_word));
        }
        if (census.is_empty() && (sample.complete || name.empty())) {
            return leave_out(Role::blank, "is empty");
        }
        if (j == 0 && layout.named && (name.empty() || name == "Unnamed: 0") && starts_with_index(sample, first_row)) {
            return leave_out(Role::unread, "has no name and numbers the rows");
        }
        return Role::number;
    };
    for (std::size_t j = 0; j < layout.names.size(); ++j) {
        layout.roles.push_back(role_of(j));
    }
    layout.needed = selection.needed;
}

/// Cells that only one decimal mark can explain decide. Without any, 1,234 could be either.
void detect_decimal_mark(Layout& layout, std::span<const Record> rows, const Job& job) {
    std::int64_t points = 0;
    std::int64_t commas = 0;
    std::string doubt;
    const std::string_view doubtful_marks = layout.delimiter == ';' ? ",." : ",";
    for (const Record& row : rows) {
        for (std::size_t j = 0; j < std::min(row.cells.size(), layout.roles.size()); ++j) {
            const std::string_view cell = sg::text::trim(row.cells[j]);
            if (layout.roles[j] != Role::number || row.contents[j] != Content::number) {
                continue;
            }
            if (!reads_with(cell, ',')) {
                ++points;
            } else if (!reads_with(cell, '.')) {
                ++commas;
            } else if (doubt.empty() && cell.find_first_of(doubtful_marks) != std::string_view::npos) {
                doubt = sg::concat(parsing::place(job.file, row.line), ", ", describe_column(layout.names, j), ": ",
                                   sg::text::quote(cell));
            }
        }
    }
    if (points + commas == 0 && !doubt.empty()) {
        throw sg::InvalidInput(doubt, " could have a decimal mark or a thousands separator. Say which mark is the "
                                      "decimal one with decimal=point or decimal=comma");
    }
    layout.decimal_mark = commas > points ? ',' : '.';
    layout.decimal_settled = (points == 0) != (commas == 0);
}

void require_numbers(const Sample& sample, const Job& job) {
    if (sample.width == 0 && !sample.complete && sample.records.size() < 2) {
        throw sg::InvalidInput(job.file, " has a quote that is never closed, before any row of numbers");
    }
    if (sample.records.empty()) {
        throw sg::InvalidInput(job.file, " is empty; it needs a table of numbers");
    }
    if (sample.width == 0) {
        const Record& last = sample.records.back();
        throw sg::InvalidInput(job.file, " has no rows of numbers: line ", last.line, " starts with ",
                               sg::text::quote(last.cells.front()),
                               ". Cells may be set apart by commas, semicolons, tabs, bars or spaces (delimiter=)");
    }
}

} // namespace

Layout read_layout(parsing::Lines& lines, const Job& job) {
    while (lines.number() < job.options.skip && lines.next()) {
    }
    const std::optional<char> declared = take_declared_delimiter(lines);
    const std::optional<char> given = job.options.delimiter ? job.options.delimiter : declared;
    const std::string_view start = peek_start(lines);

    Layout layout;
    layout.delimiter = given ? *given : detect_delimiter(start, job.options.decimal_mark == ',');
    Sample sample = take_sample(start, lines.number() + 1, layout.delimiter, sampled_records);
    require_numbers(sample, job);
    sample.complete = sample.complete && start.size() <= sampled_bytes;

    Heading heading = find_heading(sample, job);
    if (heading.first_row == sample.records.size()) {
        throw sg::InvalidInput(job.file, " has no rows below its header");
    }
    layout.names = std::move(heading.names);
    layout.named = heading.named;
    assign_roles(layout, sample, heading.first_row, job);
    if (layout.number_columns() == 0) {
        throw sg::InvalidInput(job.file, " has no column of numbers left to read");
    }
    if (job.options.decimal_mark) {
        layout.decimal_mark = *job.options.decimal_mark;
        layout.decimal_settled = true;
    } else {
        detect_decimal_mark(layout, std::span(sample.records).subspan(heading.first_row), job);
    }

    // A row that starts with # may be data, so reading starts right below the header.
    if (heading.first_row > 0) {
        const Record& above = sample.records[heading.first_row - 1];
        std::string_view rest = start.substr(above.offset);
        Cells cells;
        take_record(rest, layout.delimiter, cells);
        lines.advance(start.size() - rest.size(), std::count(start.begin(), start.end() - std::ssize(rest), '\n'));
    }
    return layout;
}

} // namespace readers::csv
