#include "rays.hpp"

#include "linear.hpp"

#include <algorithm>
#include <cmath>

namespace lagrangian {
namespace {

/// The block's rays, cut off at a length of 1 in each variable.
Model recession_cone(Model block) {
    for (Row& row : block.rows) {
        row.lower = std::isinf(row.lower) ? row.lower : 0;
        row.upper = std::isinf(row.upper) ? row.upper : 0;
    }
    for (Column& column : block.columns) {
        column.lower = std::isinf(column.lower) ? -1 : 0;
        column.upper = std::isinf(column.upper) ? 1 : 0;
    }
    return block;
}

} // namespace

sg::Vector Rays::steepest(const sg::Vector& costs) {
    bool may_fall = false;
    for (sg::Index j = 0; const Column& column : block_.columns) {
        may_fall = may_fall || (costs[j] != 0 && std::isinf(costs[j] < 0 ? column.upper : column.lower));
        ++j;
    }
    if (!may_fall) {
        return sg::Vector::Zero(costs.size());
    }
    if (!cone_) {
        load(recession_cone(block_), cone_.emplace());
        // A ray that CLP would find in the block itself must not be missed here.
        cone_->setDualTolerance(dual_tolerance / 10);
    }
    cone_->chgObjCoefficients(costs.data());
    cone_->primal();
    if (!cone_->isProvenOptimal()) {
        return sg::Vector::Zero(costs.size());
    }
    return sg::ConstMap(cone_->primalColumnSolution(), costs.size());
}

std::optional<int> Rays::costless_integer(const sg::Vector& costs) {
    // Such a ray falls once the integer columns' costs are moved a little, one way or the other. The moves are square
    // roots, so that they hardly ever cancel along a ray.
    constexpr double negligible_share = 1e-6;
    const double negligible = std::max(negligible_share * costs.lpNorm<Eigen::Infinity>(), 1000 * dual_tolerance);
    sg::Vector move = sg::Vector::Zero(costs.size());
    for (sg::Index j = 0; const Column& column : block_.columns) {
        if (column.is_integer && std::isinf(column.upper - column.lower)) {
            move[j] = negligible * std::sqrt(1 + static_cast<double>(j) / static_cast<double>(costs.size()));
        }
        ++j;
    }
    for (const double sign : {-1.0, 1.0}) {
        const sg::Vector moved = costs + sign * move;
        const sg::Vector ray = move.isZero(0) ? move : steepest(moved);
        int column = 0;
        if (ray.cwiseProduct(move).cwiseAbs().maxCoeff(&column) > 0 && moved.dot(ray) < 0) {
            return column;
        }
    }
    return std::nullopt;
}

} // namespace lagrangian
