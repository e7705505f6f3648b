#include "whitening.hpp"

#include <Eigen/Eigenvalues>

namespace fits {
namespace {

/// A covariance matrix gives reliable eigenvalues down to this share of its largest.
constexpr double resolved_share = 1e-11;
/// Each pass resolves five more digits of a singular value, and three reach `data_precision`.
constexpr int most_passes = 3;
constexpr sg::Index most_mixed_columns = 1000;
/// Multiplications for the covariance of a sparse design, beyond which it costs more than it saves.
constexpr double most_sparse_work = 1e10;

/// Beside an intercept, the rounding of a column is taken to be at most this share of its spread, since a time stamp
/// may be exact. But a column that varies by no more than the second share of its magnitude is constant.
constexpr double most_noise_in_spread = 1e-3;
constexpr double constant_share = 2 * std::numeric_limits<double>::epsilon();

/// One row from each of `count` equal stretches.
RowList spread_sample(sg::Index rows, sg::Index count) {
    sg::Random random;
    RowList sample;
    for (sg::Index k = 0; k < count; ++k) {
        sample.push_back(k * rows / count + static_cast<sg::Index>(random.bits() % (rows / count)));
    }
    return sample;
}

} // namespace

Whitening::Whitening(const Design& design, const Survey& survey, double ridge, sg::Host host)
    : intercept_(design.has_intercept()), ridge_(ridge),
      centre_(intercept_ ? survey.mean : sg::Vector::Zero(design.features())) {
    const sg::Index n = design.features();
    const sg::Vector spread = (intercept_ ? survey.spread : survey.magnitude).array() + ridge;
    const sg::Vector noise = (data_precision * survey.magnitude).cwiseMin(most_noise_in_spread * spread);
    scale_ = (spread.array() > constant_share * survey.magnitude.array()).select(spread.cwiseInverse(), 0.0);
    if (n > most_mixed_columns || !(scale_.array() > 0).any()) {
        return;
    }
    // Only all the rows can show that a direction is flat.
    const sg::Index sampled = 2000 + 20 * n;
    if (design.rows() > 4 * sampled &&
        decorrelate(design.subset(spread_sample(design.rows(), sampled)), noise.cwiseProduct(scale_), host)) {
        return;
    }
    mixing_.resize(0, 0);
    if (!design.is_sparse() || static_cast<double>(design.rows() * n * n) <= most_sparse_work) {
        decorrelate(design, noise.cwiseProduct(scale_), host);
    }
}

/// A covariance squares the condition number, so nearly collinear columns are whitened again until all is resolved.
/// Tells whether the first pass was enough and found no flat direction beside the constant columns.
bool Whitening::decorrelate(const Design& design, const sg::Vector& noise, sg::Host host) {
    const auto rounding_along = [&](sg::Index j) { return mixing_.col(j).cwiseProduct(noise).norm(); };
    for (int pass = 1; pass <= most_passes; ++pass) {
        Eigen::MatrixXd moments = covariance(design, host);
        if (pass == 1) {
            mixing_.setIdentity(noise.size(), noise.size());
        }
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
        mixing_ = mixing_ * axes.eigenvectors();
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
            return pass == 1 && (mixing_.array() != 0).colwise().any().count() == (scale_.array() > 0).count();
        }
    }
    return false;
}

/// Of the features as they are transformed so far, with the ridge. Only the lower triangle is set.
Eigen::MatrixXd Whitening::covariance(const Design& design, sg::Host host) const {
    constexpr sg::Index block_rows = 256;
    Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(scale_.size(), scale_.size());
    const auto add = [&](const Eigen::MatrixXd& block) {
        const Eigen::MatrixXd mixed = mixing_.size() != 0 ? Eigen::MatrixXd(mixing_.transpose() * block) : block;
        sum.selfadjointView<Eigen::Lower>().rankUpdate(mixed);
    };
    double total_weight = 0;
    Eigen::MatrixXd block;
    for (sg::Index first = 0; first < design.rows(); first += block_rows) {
        host.check_stop();
        block.setZero(scale_.size(), std::min(block_rows, design.rows() - first));
        for (sg::Index k = 0; k < block.cols(); ++k) {
            design.for_each_feature(first + k, [&](sg::Index j, double value) { block(j, k) = value; });
            block.col(k) = std::sqrt(design.weight(first + k)) * (block.col(k) - centre_).cwiseProduct(scale_);
            total_weight += design.weight(first + k);
        }
        add(block);
    }
    sum /= total_weight;
    if (ridge_ > 0) {
        add((ridge_ * scale_).asDiagonal());
    }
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
