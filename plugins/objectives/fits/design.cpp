#include "design.hpp"

#include <algorithm>

namespace fits {

using sg::kernels::tile_rows;

Design::Design(sg::data::Dataset dataset, bool intercept, sg::Host host)
    : data_(std::move(dataset)), intercept_(intercept), host_(host) {
    constexpr sg::Index most_parts = 64;
    constexpr sg::Index cache_lines = 16; // between the sums of two tasks
    const sg::Index least_work = std::max(sg::Index{1} << 17, 128 * dimension());
    const sg::Index wanted = std::clamp((entries() + rows()) / least_work, sg::Index{1}, most_parts);
    part_rows_ = (rows() / wanted / tile_rows + 1) * tile_rows;
    const sg::Index parts = std::max(sg::Index{1}, (rows() + part_rows_ - 1) / part_rows_);
    part_values_.resize(parts);
    part_slopes_.resize(dimension() + cache_lines * tile_rows, parts);
    if (!is_sparse()) {
        lane_slopes_ = sg::kernels::Store((features() + 1 + cache_lines) * tile_rows, parts);
        make_tiles();
    }
}

void Design::make_tiles() {
    tiled_rows_ = rows() - rows() % tile_rows;
    Eigen::Matrix<double, Eigen::Dynamic, tile_rows> copy(features(), tile_rows);
    for (sg::Index first = 0; first < tiled_rows_; first += tile_rows) {
        double* tile = data_.values + first * features();
        std::copy_n(tile, copy.size(), copy.data());
        Eigen::Map<Eigen::Matrix<double, tile_rows, Eigen::Dynamic>>(tile, tile_rows, features()) = copy.transpose();
    }
}

std::vector<std::string> Design::names() const {
    std::vector<std::string> names = data_.names;
    if (intercept_) {
        const bool taken = std::find(names.begin(), names.end(), "intercept") != names.end();
        names.insert(names.begin(), taken ? "(intercept)" : "intercept");
    }
    return names;
}

sg::Block Design::residuals() const {
    sg::Block block = is_sparse() ? sg::Block::sparse(data_.values, data_.row_starts.data(),
                                                      data_.column_indices.data(), rows(), features())
                                  : sg::Block::dense(data_.values, rows(), features()).in_tiles_of(tile_rows);
    if (intercept_) {
        block.from(1).plus(0, 1);
    }
    return block.minus(data_.response.data());
}

sg::Terms Design::terms(Kink kink) const {
    sg::Terms terms(dimension());
    sg::Block block = residuals().times(weights()).kinks(kink.below, kink.above);
    if (kink.tilt != 0) {
        const auto slopes = [&](double residual) {
            const auto of_row = [&](sg::Index i) { return kink.slope(residual, response(i)); };
            return terms.keep(sg::Vector(sg::Vector::NullaryExpr(rows(), of_row))).data();
        };
        block.kinks_each(slopes(-1), slopes(1));
    }
    return terms.add(block);
}

double Design::residual(sg::Index i, sg::In x) const {
    const double* coefficients = x.data() + (intercept_ ? 1 : 0);
    double prediction = 0;
    for_each_feature(i, [&](sg::Index j, double value) { prediction += value * coefficients[j]; });
    return prediction + (intercept_ ? x[0] : 0) - response(i);
}

void Design::add_row(sg::Index i, double factor, sg::Out sum) const {
    if (intercept_) {
        sum[0] += factor;
    }
    double* sums = sum.data() + (intercept_ ? 1 : 0);
    for_each_feature(i, [&](sg::Index j, double value) { sums[j] += factor * value; });
}

Design Design::subset(const RowList& chosen) const {
    sg::data::Dataset part;
    part.rows = std::ssize(chosen);
    part.names.resize(data_.names.size());
    part.response = data_.response(chosen);
    if (data_.weights.size() != 0) {
        part.weights = data_.weights(chosen);
    }
    if (is_sparse()) {
        part.row_starts = {0};
        for (const sg::Index i : chosen) {
            for_each_feature(i, [&](sg::Index j, double) { part.column_indices.push_back(static_cast<int>(j)); });
            part.row_starts.push_back(std::ssize(part.column_indices));
        }
    }
    part.storage.resize(is_sparse() ? part.row_starts.back() : part.rows * features());
    double* next = part.values = part.storage.data();
    for (const sg::Index i : chosen) {
        for_each_feature(i, [&](sg::Index, double value) { *next++ = value; });
    }
    return {std::move(part), intercept_, host_};
}

double Design::sum_part(sg::Index part, Kink kink, sg::In x, sg::Out g, double* residuals) const {
    const sg::Index first = part * part_rows_;
    const sg::Index end = std::min(first + part_rows_, rows());
    const sg::Index tiled_end = std::clamp(tiled_rows_, first, end);
    alignas(tile_rows * sizeof(double)) Eigen::Matrix<double, tile_rows, 1> values = decltype(values)::Zero();
    g.setZero();
    if (tiled_end > first) {
        Eigen::Map<Eigen::Matrix<double, tile_rows, Eigen::Dynamic>> lanes(lane_slopes_.column(part), tile_rows,
                                                                           features() + 1);
        lanes.setZero();
        sg::kernels::fastest().kinked_sum(
            {.tiles = data_.values + first * features(),
             .count = (tiled_end - first) / tile_rows,
             .columns = features(),
             .response = data_.response.data() + first,
             .weights = data_.weights.size() != 0 ? data_.weights.data() + first : nullptr,
             .kink = kink,
             .intercept = intercept_ ? x[0] : 0,
             .coefficients = x.data() + (intercept_ ? 1 : 0),
             .residuals = residuals != nullptr ? residuals + first : nullptr,
             .value_sums = values.data(),
             .slope_sums = g.size() != 0 ? lanes.data() : nullptr});
        g = lanes.rightCols(g.size()).colwise().sum().transpose();
    }
    for (sg::Index i = tiled_end; i < end; ++i) {
        const double r = residual(i, x);
        const double slope = weight(i) * kink.slope(r, response(i));
        values[i % tile_rows] += slope * r;
        if (g.size() != 0 && slope != 0) {
            add_row(i, slope, g);
        }
        if (residuals != nullptr) {
            residuals[i] = r;
        }
    }
    return values.sum();
}

double Design::sum_losses(Kink kink, sg::In x, sg::Out g, double* residuals) const {
    if (part_values_.size() == 1) {
        return sum_part(0, kink, x, g, residuals);
    }
    host_.parallel_for(part_values_.size(), [&](sg::Index part) {
        part_values_[part] = sum_part(part, kink, x, part_slopes_.col(part).head(g.size()), residuals);
    });
    g.setZero();
    for (sg::Index part = 0; part < part_values_.size(); ++part) {
        g += part_slopes_.col(part).head(g.size());
    }
    return part_values_.sum();
}

} // namespace fits
