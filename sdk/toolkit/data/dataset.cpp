#include "dataset.hpp"

#include "matrix.hpp"
#include "separation.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

namespace sg::data {
namespace {

void make_dense(Dataset& dataset, Host host, const std::string& file) {
    host.require_memory(sizeof(double) * static_cast<double>(dataset.rows) * static_cast<double>(dataset.columns()),
                        file + " as a dense table");
    dataset.storage.setZero(dataset.rows * dataset.columns());
    for (Index i = 0; i < dataset.rows; ++i) {
        for (Index entry = dataset.row_starts[i]; entry < dataset.row_starts[i + 1]; ++entry) {
            dataset.storage[i * dataset.columns() + dataset.column_indices[entry]] = dataset.values[entry];
        }
    }
    dataset.values = dataset.storage.data();
    dataset.row_starts = {};
    dataset.column_indices = {};
    dataset.table.reset();
}

} // namespace

Vector Dataset::times(In x) const {
    if (!is_sparse()) {
        return features() * x;
    }
    Vector product = Vector::Zero(rows);
    for (Index i = 0; i < rows; ++i) {
        for (Index entry = row_starts[i]; entry < row_starts[i + 1]; ++entry) {
            product[i] += values[entry] * x[column_indices[entry]];
        }
    }
    return product;
}

Vector Dataset::transposed_times(In y) const {
    Vector product = Vector::Zero(columns());
    for (Index i = 0; i < rows; ++i) {
        if (!is_sparse()) {
            product += y[i] * features().row(i).transpose();
            continue;
        }
        for (Index entry = row_starts[i]; entry < row_starts[i + 1]; ++entry) {
            product[column_indices[entry]] += values[entry] * y[i];
        }
    }
    return product;
}

Source::Source(Component& owner)
    : host_(owner.host()), file_(owner.table_file("data", required, "The table, with one observation in each row.")),
      columns_(owner.text("columns", "", "The only columns to use: names or numbers, with commas.")),
      ignore_(owner.text("ignore", "", "Columns to leave out: names or numbers, with commas.")),
      weights_(owner.text("weights", "", "The column that holds each row's weight. Without it, all are 1.")) {}

/// The response comes first among the needed columns, and the weights last.
TableRequest Source::request(const std::string& response) const {
    TableRequest wanted{.needed = text::split(columns_, ','), .ignored = text::split(ignore_, ',')};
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

Dataset Source::read() const {
    Dataset dataset = load(std::nullopt, {});
    if (dataset.is_sparse()) {
        make_dense(dataset, host_, file_);
    }
    return dataset;
}

Dataset Source::read_beside(const char* parameter) const {
    const RowMatrix numbers = read_matrix(host_, parameter);
    if (numbers.rows() != 1 && numbers.cols() != 1) {
        throw InvalidInput(parameter, "= must hold one column of numbers, but it has ", numbers.cols());
    }
    return load(std::nullopt, ConstMap(numbers.data(), numbers.size()));
}

Dataset Source::load(const std::optional<std::string>& response, Vector given_response) const {
    const TableRequest wanted = request(response.value_or(""));
    Table table = host_.read_table("data", wanted);
    if (given_response.size() != 0 && given_response.size() != table->rows) {
        throw InvalidInput(file_, " has ", text::counted(table->rows, "row"), ", but the right-hand side has ",
                           text::counted(given_response.size(), "number"));
    }
    Roles roles;
    if (response) {
        roles.response = response->empty() ? table->response_column : table->needed_columns[0];
        if (roles.response == absent) {
            throw InvalidInput("say which column of ", file_, " to fit with response=. Its columns of numbers are ",
                               text::quote_all(column_names(*table)), ". Or give a file of responses with rhs=");
        }
    }
    if (!weights_.empty()) {
        roles.weights = table->needed_columns[wanted.needed.size() - 1];
    }
    const std::int64_t* needed_end = table->needed_columns + wanted.needed.size();
    if (table->response_column != absent && table->response_column != roles.response &&
        std::find(table->needed_columns, needed_end, table->response_column) == needed_end) {
        roles.unused = table->response_column;
        host_.note(file_, ": left out its own response, column ", text::quote(column_names(*table)[roles.unused]), ".");
    }

    Dataset dataset = separate(std::move(table), roles, std::move(given_response), file_);
    if (dataset.rows == 0) {
        throw InvalidInput(file_, " has no row with a weight above 0");
    }
    for (const std::string& name : dataset.names) {
        const std::string lowered = lower_case(name);
        if (!response && weights_.empty() && columns_.empty() && (lowered == "weight" || lowered == "weights")) {
            host_.note(file_, ": column ", text::quote(name), " is used like any other; weights=", name,
                       " makes it the weights.");
        }
    }
    return dataset;
}

} // namespace sg::data
