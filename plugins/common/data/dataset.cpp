#include "dataset.hpp"

#include "common/text/words.hpp"

#include <subgrad/cpp/spelling.hpp>

namespace data {
namespace {

constexpr sg::Index absent = -1;

/// The columns of a table that are not features.
struct Roles {
    sg::Index response = absent;
    sg::Index weights = absent;

    [[nodiscard]] bool is_feature(sg::Index column) const { return column != response && column != weights; }
};

std::vector<std::string> column_names(const sg_table& table) {
    std::vector<std::string> names;
    for (sg::Index j = 0; j < table.columns; ++j) {
        names.push_back(table.names != nullptr ? table.names[j] : sg::concat(j + 1));
    }
    return names;
}

void check_values(const sg_table& table, Roles roles, const std::string& file) {
    for (sg::Index i = 0; i < table.rows; ++i) {
        for (sg::Index j = 0; j < table.columns; ++j) {
            const double value = table.values[i * table.columns + j];
            if (!std::isfinite(value) || (j == roles.weights && value < 0)) {
                throw sg::InvalidInput(file, ", data row ", i + 1, ", column ", text::quote(column_names(table)[j]),
                                       ": found ", value, ", but ",
                                       std::isfinite(value) ? "a weight must be 0 or more" : "data must be finite");
            }
        }
    }
}

/// Moves the response and the weights out of the table, and closes the features up in its own memory.
Dataset separate(sg::Table table, Roles roles) {
    Dataset dataset;
    dataset.response.resize(roles.response == absent ? 0 : table->rows);
    dataset.weights.resize(roles.weights == absent ? 0 : table->rows);
    double* next = table->values;
    for (sg::Index i = 0; i < table->rows; ++i) {
        const double* row = table->values + i * table->columns;
        if (roles.weights != absent) {
            if (row[roles.weights] == 0) {
                continue;
            }
            dataset.weights[dataset.rows] = row[roles.weights];
        }
        if (roles.response != absent) {
            dataset.response[dataset.rows] = row[roles.response];
        }
        for (sg::Index j = 0; j < table->columns; ++j) {
            if (roles.is_feature(j)) {
                *next++ = row[j];
            }
        }
        ++dataset.rows;
    }
    dataset.response.conservativeResize(std::min(dataset.response.size(), dataset.rows));
    dataset.weights.conservativeResize(std::min(dataset.weights.size(), dataset.rows));
    for (sg::Index j = 0; j < table->columns; ++j) {
        if (roles.is_feature(j)) {
            dataset.names.push_back(table->names != nullptr ? table->names[j] : sg::concat("x", dataset.columns() + 1));
        }
    }
    dataset.table = std::move(table);
    return dataset;
}

} // namespace

Source::Source(sg::Component& owner)
    : host_(owner.host()),
      file_(owner.table_file("data", sg::required, "The table, with one observation in each row.")),
      columns_(owner.text("columns", "", "The only columns to use: names or numbers, with commas.")),
      ignore_(owner.text("ignore", "", "Columns to leave out: names or numbers, with commas.")),
      weights_(owner.text("weights", "", "The column that holds each row's weight. Without it, all are 1.")) {}

/// The response comes first among the needed columns, and the weights last.
sg::TableRequest Source::request(const std::string& response) const {
    sg::TableRequest wanted{.needed = text::split(columns_, ','), .ignored = text::split(ignore_, ',')};
    if (!wanted.needed.empty()) {
        wanted.flags = SG_READ_ONLY_NEEDED;
    }
    if (!response.empty()) {
        wanted.needed.insert(wanted.needed.begin(), response);
    }
    if (!weights_.empty()) {
        wanted.needed.push_back(weights_);
    }
    return wanted;
}

Dataset Source::load(const std::optional<std::string>& response) const {
    const sg::TableRequest wanted = request(response.value_or(""));
    sg::Table table = host_.read_table("data", wanted);
    if (table->row_starts != nullptr) {
        throw sg::InvalidInput(file_, " holds a sparse table, and this objective needs a dense one such as CSV");
    }
    Roles roles;
    if (response) {
        roles.response = response->empty() ? table->response_column : table->needed_columns[0];
        if (roles.response == absent) {
            throw sg::InvalidInput("say which column of ", file_, " to fit with response=. Its columns of numbers are ",
                                   text::quote_all(column_names(*table)));
        }
    }
    if (!weights_.empty()) {
        roles.weights = table->needed_columns[wanted.needed.size() - 1];
    }
    check_values(*table, roles, file_);

    Dataset dataset = separate(std::move(table), roles);
    if (dataset.rows == 0) {
        throw sg::InvalidInput(file_, " has no row with a weight above 0");
    }
    for (const std::string& name : dataset.names) {
        const std::string lowered = sg::lower_case(name);
        if (!response && weights_.empty() && columns_.empty() && (lowered == "weight" || lowered == "weights")) {
            host_.note(file_, ": column ", text::quote(name), " is used like any other; weights=", name,
                       " makes it the weights.");
        }
    }
    return dataset;
}

} // namespace data
