#include "survey.hpp"

namespace fits {

void Survey::add_row(const Design& design, sg::Index i, double squares) {
    const double weight = design.weight(i);
    const double length = weight * std::sqrt(squares + (design.has_intercept() ? 1 : 0));
    total_length += length;
    largest_length = std::max(largest_length, length);
    total_weight += weight;
    largest_weight = std::max(largest_weight, weight);
    response_spread += weight * std::abs(design.response(i) - design.response(0));
    response_magnitude += weight * std::abs(design.response(i));
}

sg::Index Survey::add_tiles(const Design& design, const sg::Vector& origin) {
    Tile offsets = Tile::Zero(sg::kernels::tile_rows, design.is_sparse() ? 0 : design.features());
    Tile distances = offsets;
    const sg::Index untiled = design.for_each_tile([&](sg::Index first, const auto& tile) {
        const TileColumn weights = TileColumn::NullaryExpr([&](sg::Index k) { return design.weight(first + k); });
        TileColumn squares = TileColumn::Zero();
        for (sg::Index j = 0; j < tile.cols(); ++j) {
            const TileColumn offset = weights * (tile.col(j) - origin[j]);
            offsets.col(j) += offset;
            distances.col(j) += offset.abs();
            squares += tile.col(j).square();
        }
        for (sg::Index k = 0; k < squares.size(); ++k) {
            add_row(design, first + k, squares[k]);
        }
    });
    mean.head(offsets.cols()) = offsets.colwise().sum();
    spread.head(offsets.cols()) = distances.colwise().sum();
    return untiled;
}

Survey::Survey(const Design& design) {
    sg::Vector origin = sg::Vector::Zero(design.features());
    design.for_each_feature(0, [&](sg::Index j, double value) { origin[j] = value; });
    sg::Vector stored_weight = mean = spread = sg::Vector::Zero(design.features());
    const bool is_sparse = design.is_sparse();
    for (sg::Index i = add_tiles(design, origin); i < design.rows(); ++i) {
        const double weight = design.weight(i);
        double squares = 0;
        design.for_each_feature(i, [&](sg::Index j, double value) {
            const double offset = weight * (value - origin[j]);
            mean[j] += offset;
            spread[j] += std::abs(offset);
            squares += value * value;
            stored_weight[j] += weight;
        });
        add_row(design, i, squares);
    }
    if (is_sparse) {
        const sg::Vector of_zeros = (stored_weight.array() - total_weight) * origin.array();
        mean += of_zeros;
        spread += of_zeros.cwiseAbs();
    }
    mean = origin + mean / total_weight;
    spread /= total_weight;
    magnitude = (origin.cwiseAbs() + spread).cwiseMin(mean.cwiseAbs() + 2 * spread);
    response_spread /= total_weight;
    response_magnitude /= total_weight;
}

} // namespace fits
