#include "whitening.hpp"

#include <Eigen/Eigenvalues>

namespace fits {
namespace {

/// Variation below this share of a column's magnitude is taken for the rounding of its entries.
constexpr double data_precision = 1e-13;
/// A covariance matrix gives reliable eigenvalues down to this share of its largest.
constexpr double resolved_share = 1e-11;
/// Each pass resolves five more digits of a singular value, and three reach `data_precision`.
constexpr int most_passes = 3;
constexpr sg::Index most_mixed_columns = 1000;

} // namespace

Whitening::Whitening(const Design& design, sg::Host host) : intercept_(design.has_intercept()) {
    const sg::Vector noise = standardise(design);
    if (noise.size() <= most_mixed_columns && (scale_.array() > 0).any()) {
        decorrelate(design, noise, host);
    }
}

/// Sets the centre and the scale, and gives the size of the rounding in each scaled column.
sg::Vector Whitening::standardise(const Design& design) {
    const data::Dataset& dataset = design.dataset();
    const auto features = dataset.features();
    // Sums start from the first row, so that the mean of a constant column is exact.
    const sg::Vector origin = features.row(0).transpose();
    sg::Vector shift = sg::Vector::Zero(origin.size());
    sg::Vector lowest = origin;
    sg::Vector highest = origin;
    for (sg::Index i = 0; i < dataset.rows; ++i) {
        const sg::ConstMap row(features.row(i).data(), origin.size());
        shift += dataset.weight(i) * (row - origin);
        lowest = lowest.cwiseMin(row);
        highest = highest.cwiseMax(row);
    }
    centre_.setZero(origin.size());
    if (intercept_) {
        centre_ = origin + shift / dataset.total_weight();
    }
    const sg::Vector spread = (highest - centre_).cwiseMax(centre_ - lowest);
    const sg::Vector noise = data_precision * highest.cwiseMax(-lowest);
    scale_ = (spread.array() > noise.array()).select(spread.cwiseInverse(), 0.0);
    return noise.cwiseProduct(scale_);
}

/// A covariance squares the condition number, so nearly collinear columns are whitened again until all is resolved.
void Whitening::decorrelate(const Design& design, const sg::Vector& noise, sg::Host host) {
    const auto rounding_along = [&](sg::Index j) { return mixing_.col(j).cwiseProduct(noise).norm(); };
    for (int pass = 1; pass <= most_passes; ++pass) {
        Eigen::MatrixXd moments = covariance(design, host);
        // A direction that turns out to hold only rounding must go before it is mixed into the others.
        for (sg::Index j = 0; j < mixing_.cols(); ++j) {
            if (std::sqrt(moments(j, j)) <= rounding_along(j)) {
                mixing_.col(j).setZero();
                moments.row(j).setZero();
                moments.col(j).setZero();
            }
        }
        const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> axes(moments);
        const double least_resolved = resolved_share * axes.eigenvalues().maxCoeff();
        mixing_ = pass == 1 ? axes.eigenvectors() : Eigen::MatrixXd(mixing_ * axes.eigenvectors());
        bool resolved = true;
        for (sg::Index j = 0; j < mixing_.cols(); ++j) {
            const double variance = axes.eigenvalues()[j];
            const double deviation = std::sqrt(std::max(variance, least_resolved));
            const bool flat = mixing_.col(j).isZero(0) || deviation <= rounding_along(j) ||
                              (pass == most_passes && variance < least_resolved);
            mixing_.col(j) *= flat ? 0 : 1 / deviation;
            resolved = resolved && (flat || variance >= least_resolved);
        }
        if (resolved) {
            return;
        }
    }
}

/// Of the features as they are transformed so far. Only the lower triangle is set.
Eigen::MatrixXd Whitening::covariance(const Design& design, sg::Host host) const {
    const data::Dataset& dataset = design.dataset();
    const double total_weight = dataset.total_weight();
    Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(scale_.size(), scale_.size());
    Eigen::MatrixXd block;
    design.for_each_block([&](Rows rows) {
        host.check_stop();
        block = design.features(rows).transpose();
        for (sg::Index i = 0; i < rows.count; ++i) {
            const double root_share = std::sqrt(dataset.weight(rows.first + i) / total_weight);
            block.col(i) = root_share * (block.col(i) - centre_).cwiseProduct(scale_);
        }
        if (mixing_.size() != 0) {
            block = mixing_.transpose() * block;
        }
        sum.selfadjointView<Eigen::Lower>().rankUpdate(block);
    });
    return sum;
}

void Whitening::apply(sg::In in, sg::Out out) const {
    auto coefficients = out.tail(scale_.size());
    if (mixing_.size() == 0) {
        coefficients = in.tail(scale_.size());
    } else {
        coefficients.noalias() = mixing_ * in.tail(scale_.size());
    }
    coefficients.array() *= scale_.array();
    if (intercept_) {
        out[0] = in[0] - centre_.dot(coefficients);
    }
}

void Whitening::apply_transpose(sg::In in, sg::Out out) const {
    auto slopes = out.tail(scale_.size());
    slopes = in.tail(scale_.size());
    if (intercept_) {
        out[0] = in[0];
        slopes -= in[0] * centre_;
    }
    slopes.array() *= scale_.array();
    if (mixing_.size() != 0) {
        slopes = mixing_.transpose() * slopes;
    }
}

} // namespace fits
