#include "rows.hpp"

#include <subgrad/subgrad.hpp>

#include <map>
#include <set>

namespace readers::csv {
namespace {

std::optional<char> mark_named(const std::string& word) {
    const std::map<std::string_view, char> marks{{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'},
                                                 {"bar", '|'},   {"space", spaces},  {"point", '.'}};
    const auto found = marks.find(word);
    return found == marks.end() ? std::nullopt : std::optional(found->second);
}

/// The names of the columns that are read. One that is missing or taken gets the column's number in the file.
std::vector<std::string> distinct_names(const Layout& layout) {
    std::vector<std::string> names;
    std::set<std::string> taken;
    for (std::size_t j = 0; j < layout.roles.size(); ++j) {
        if (layout.roles[j] == Role::number) {
            std::string name = layout.names[j].empty() ? sg::concat("column_", j + 1) : layout.names[j];
            while (!taken.insert(name).second) {
                name += sg::concat("_", j + 1);
            }
            names.push_back(std::move(name));
        }
    }
    return names;
}

/// Very small tables are passed over, as their last row may be the sum by chance.
bool ends_with_totals(const Body& body, sg::Index columns) {
    constexpr std::int64_t least_rows = 5;
    if (body.rows < least_rows || columns < 2) {
        return false;
    }
    const Eigen::Map<const Eigen::ArrayXXd> rows(body.values.data(), columns, body.rows);
    const auto is_total = [&](sg::Index j) {
        const double last = rows(j, body.rows - 1);
        return std::isfinite(last) && std::abs(rows.row(j).head(body.rows - 1).sum() - last) <= 1e-9 * std::abs(last);
    };
    sg::Index nonzero = 0;
    for (sg::Index j = 0; j < columns; ++j) {
        if (!is_total(j)) {
            return false;
        }
        nonzero += rows(j, body.rows - 1) != 0 ? 1 : 0;
    }
    return nonzero > 1;
}

void handle_totals(Body& body, sg::Index columns, const Job& job) {
    if (job.wants_labels() || !job.options.drop_totals.value_or(true) || !ends_with_totals(body, columns)) {
        return;
    }
    if (!job.options.drop_totals) {
        throw sg::InvalidInput(job.file, ": the last row is the sum of the others. Give totals=drop if it is a row of "
                                         "totals, or totals=keep if it is data");
    }
    --body.rows;
    job.host.note(job.file, ": dropped the last row, which holds totals.");
}

class Csv : public sg::Reader {
public:
    using Reader::Reader;

    static constexpr sg::About about{
        .name = "csv",
        .summary = "Tables of text, with commas, semicolons, tabs or spaces between the cells.",
        .details = "Reads any text that no other reader recognises. The delimiter, the decimal mark, the header and a "
                   "title above it are worked out from the first rows. Columns of text or dates, and an index column "
                   "with no name, are left out with a note. A missing or broken number is an error.",
    };

    static int recognise(std::string_view head) { return head.find('\0') == std::string_view::npos ? 1 : 0; }

    void read(const sg_input& input, const sg_table_request& request, sg_table& table) {
        const Job job{.host = host(),
                      .file = input.name,
                      .request = &request,
                      .options = options_,
                      .expected_bytes = input.expected_bytes};
        parsing::Lines lines(input);
        const Layout layout = read_layout(lines, job);
        body_ = read_body(lines, layout, job);
        handle_totals(body_, layout.number_columns(), job);
        names_ = distinct_names(layout);
        name_pointers_ = sg::c_strings(names_);
        label_pointers_ = sg::c_strings(body_.labels);
        for (const std::size_t column : layout.needed) {
            needed_.push_back(layout.numbers_before(column));
        }

        table.rows = body_.rows;
        table.columns = layout.number_columns();
        table.names = layout.named ? name_pointers_.data() : nullptr;
        table.values = body_.values.data();
        table.needed_columns = needed_.data();
        table.response_column = -1;
        table.labels = body_.labels.empty() ? nullptr : label_pointers_.data();
    }

private:
    Options declare_options() {
        Options options;
        options.delimiter =
            mark_named(choice("delimiter", "auto", "auto|comma|semicolon|tab|bar|space", "What sets cells apart."));
        options.decimal_mark = mark_named(choice("decimal", "auto", "auto|point|comma", "The decimal mark."));
        const std::string header = choice("header", "auto", "auto|true|false", "Whether a row names the columns.");
        options.header = header == "auto" ? std::nullopt : std::optional(header == "true");
        options.skip = integer("skip", 0, "[0, inf)", "How many lines to pass over at the top.");
        options.drop_missing = choice("missing", "error", "error|drop",
                                      "What to do with a row that has a missing or broken number.") == "drop";
        const std::string totals =
            choice("totals", "error", "error|drop|keep", "What to do with a last row that is the sum of the others.");
        options.drop_totals = totals == "error" ? std::nullopt : std::optional(totals == "drop");
        return options;
    }

    Options options_ = declare_options();
    Body body_;
    std::vector<std::string> names_;
    std::vector<const char*> name_pointers_;
    std::vector<const char*> label_pointers_;
    std::vector<std::int64_t> needed_;
};

} // namespace

SG_COMPONENT(Csv)

} // namespace readers::csv
