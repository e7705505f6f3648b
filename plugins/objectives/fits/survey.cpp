#include "survey.hpp"

namespace fits {

Survey::Survey(const Design& design) {
    sg::Vector origin = sg::Vector::Zero(design.features());
    design.for_each_feature(0, [&](sg::Index j, double value) { origin[j] = value; });
    sg::Vector stored_weight = mean = spread = sg::Vector::Zero(design.features());
    const bool is_sparse = design.is_sparse();
    for (sg::Index i = 0; i < design.rows(); ++i) {
        const double weight = design.weight(i);
        double squares = design.has_intercept() ? 1 : 0;
        design.for_each_feature(i, [&](sg::Index j, double value) {
            const double offset = weight * (value - origin[j]);
            mean[j] += offset;
            spread[j] += std::abs(offset);
            squares += value * value;
            if (is_sparse) {
                stored_weight[j] += weight;
            }
        });
        const double length = weight * std::sqrt(squares);
        total_length += length;
        largest_length = std::max(largest_length, length);
        total_weight += weight;
        largest_weight = std::max(largest_weight, weight);
        response_spread += weight * std::abs(design.response(i) - design.response(0));
        response_magnitude += weight * std::abs(design.response(i));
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
