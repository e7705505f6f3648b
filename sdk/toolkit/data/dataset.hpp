// The parameters that all objectives on a table share, and the data that they select.
#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg::data {

using RowMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// At least one row, and only finite numbers. Rows of weight zero are gone.
struct Dataset {
    double* values = nullptr; ///< the features row by row, in the memory of `table` or of `storage`
    Table table;
    Vector storage;
    std::vector<std::int64_t> row_starts; ///< as in sg_table, and empty where the features are dense
    std::vector<std::int32_t> column_indices;
    Index rows = 0;
    std::vector<std::string> names; ///< of the features
    Vector response;                ///< empty where none was asked for
    Vector weights;                 ///< positive, or empty where all are 1

    [[nodiscard]] Index columns() const { return std::ssize(names); }
    [[nodiscard]] bool is_sparse() const { return !row_starts.empty(); }
    /// Only where they are dense.
    [[nodiscard]] Eigen::Map<const RowMatrix> features() const { return {values, rows, columns()}; }
    [[nodiscard]] double weight(Index row) const { return weights.size() == 0 ? 1 : weights[row]; }
    [[nodiscard]] double total_weight() const {
        return weights.size() == 0 ? static_cast<double>(rows) : weights.sum();
    }

    /// A x and A'y, where A holds the features, dense or sparse.
    [[nodiscard]] Vector times(In x) const;
    [[nodiscard]] Vector transposed_times(In y) const;
    /// One number for each row, times that row's weight.
    [[nodiscard]] Vector weighted(In y) const { return weights.size() == 0 ? Vector(y) : weights.cwiseProduct(y); }
};

/// As a member, `data::Source source{*this};` declares data=, columns=, ignore= and weights=.
class Source {
public:
    explicit Source(Component& owner);

    /// Every selected column is a feature, and they are dense.
    [[nodiscard]] Dataset read() const;
    /// An empty `response` stands for the column that the file's format marks as such.
    [[nodiscard]] Dataset read_with_response(const std::string& response) const { return load(response, {}); }
    /// The response is the vector in the file of another parameter.
    [[nodiscard]] Dataset read_beside(const char* parameter) const;

private:
    [[nodiscard]] Dataset load(const std::optional<std::string>& response, Vector given_response) const;
    [[nodiscard]] TableRequest request(const std::string& response) const;

    Host host_;
    std::string file_;
    std::string columns_;
    std::string ignore_;
    std::string weights_;
};

} // namespace sg::data
