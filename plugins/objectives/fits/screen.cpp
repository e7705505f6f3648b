#include "screen.hpp"

namespace fits {
namespace {

/// Smaller data stays in the cache, where a pass costs less than the bookkeeping.
constexpr sg::Index least_screened_entries = 1 << 18;
constexpr sg::Index probed_rows = 1024;
/// A copy is made when it holds about one row in this many, or fewer.
constexpr sg::Index least_saving = 32;
constexpr double radius_in_steps = 2;
constexpr std::int64_t uses_that_pay = 3;
/// The plane's sums would blur a column whose spread is below this share of its magnitude, such as a time stamp.
constexpr double least_spread_for_proof = 1e-4;

Snapshot take_snapshot(const Design& design, Kink kink, sg::In x) {
    Snapshot at{.x = x, .slope = sg::Vector(x.size()), .residuals = sg::Vector(design.rows())};
    at.loss = design.sum_losses(kink, x, at.slope, at.residuals.data());
    return at;
}

/// For all rows but the chosen.
Plane plane_of_others(const Design& design, Kink kink, const Snapshot& at, const RowList& chosen) {
    double value = 0;
    sg::Vector slope = sg::Vector::Zero(at.x.size());
    if (std::ssize(chosen) == design.rows()) {
        return {at.x, value, slope};
    }
    for (const sg::Index i : chosen) {
        const double factor = design.weight(i) * kink.slope(at.residuals[i], design.response(i));
        value += factor * at.residuals[i];
        design.add_row(i, factor, slope);
    }
    return {at.x, at.loss - value, at.slope - slope};
}

} // namespace

Screen::Screen(const Design& design, const Survey& survey, Kink kink, bool enabled, double& rows_read)
    : design_(design), survey_(survey), kink_(kink),
      enabled_(enabled && design.entries() >= least_screened_entries && design.rows() >= 4 * probed_rows),
      rows_read_(rows_read), centre_(design.is_sparse() ? sg::Vector::Zero(design.features()) : survey.mean),
      unit_(design.is_sparse() ? survey.magnitude : survey.spread),
      inverse_unit_((unit_.array() > 0).select(unit_.cwiseInverse(), 0.0)) {}

double Screen::distance(sg::In from, sg::In to) const {
    const auto change = (to - from).tail(design_.features());
    const double at_centre = (design_.has_intercept() ? to[0] - from[0] : 0) + centre_.dot(change);
    return std::hypot(at_centre, change.cwiseProduct(unit_).blueNorm());
}

double Screen::leverage(sg::Index i) const {
    double squares = 1;
    design_.for_each_feature(i, [&](sg::Index j, double value) {
        const double standard = (value - centre_[j]) * inverse_unit_[j];
        squares += standard * standard;
    });
    return std::sqrt(squares);
}

void Screen::find_leverages() {
    leverages_.resize(design_.rows());
    const sg::Index untiled = design_.for_each_tile([&](sg::Index first, const auto& tile) {
        TileColumn squares = TileColumn::Ones();
        for (sg::Index j = 0; j < tile.cols(); ++j) {
            squares += ((tile.col(j) - centre_[j]) * inverse_unit_[j]).square();
        }
        leverages_.segment<sg::kernels::tile_rows>(first) = squares.sqrt();
    });
    for (sg::Index i = untiled; i < design_.rows(); ++i) {
        leverages_[i] = leverage(i);
    }
}

bool Screen::few_are_near(sg::In x, double radius) const {
    sg::Random random;
    sg::Index near = 0;
    for (sg::Index probe = 0; probe < probed_rows && near * least_saving <= probed_rows; ++probe) {
        const auto i = static_cast<sg::Index>(random.uniform() * static_cast<double>(design_.rows()));
        near += std::abs(design_.residual(i, x)) > radius * leverage(i) ? 0 : 1;
    }
    return near * least_saving <= probed_rows;
}

/// Drops the copy that x has left, and tells whether to make one around x.
bool Screen::renew(sg::In x) {
    if (near_) {
        waiting_ = pause_ = uses_ < uses_that_pay ? 2 * pause_ + 1 : 0;
        near_.reset();
        near_rows_.reset();
    }
    radius_ = previous_.size() != 0 ? radius_in_steps * distance(previous_, x) : 0;
    return --waiting_ < 0 && radius_ > 0 && few_are_near(x, radius_);
}

void Screen::build(const Snapshot& at) {
    if (leverages_.size() == 0) {
        find_leverages();
    }
    RowList chosen;
    for (sg::Index i = 0; i < design_.rows(); ++i) {
        if (!(std::abs(at.residuals[i]) > radius_ * leverages_[i])) {
            chosen.push_back(i);
        }
    }
    if (2 * std::ssize(chosen) > design_.rows() || !std::isfinite(at.loss)) {
        waiting_ = pause_ = 2 * pause_ + 1;
        return;
    }
    far_ = plane_of_others(design_, kink_, at, chosen);
    near_rows_ = std::make_shared<const Design>(design_.subset(chosen));
    near_ = std::make_unique<Screen>(*near_rows_, survey_, kink_, true, rows_read_);
    uses_ = 0;
}

double Screen::evaluate(sg::In x, sg::Out g) {
    double value = 0;
    if (is_exact_at(x)) {
        ++uses_;
        value = near_->evaluate(x, g) + std::max(far_.value + far_.slope.dot(x - far_.origin), 0.0);
        g += far_.slope.head(g.size());
    } else if (enabled_ && renew(x)) {
        rows_read_ += static_cast<double>(design_.rows());
        const Snapshot at = take_snapshot(design_, kink_, x);
        build(at);
        value = at.loss;
        g = at.slope.head(g.size());
    } else {
        rows_read_ += static_cast<double>(design_.rows());
        value = design_.sum_losses(kink_, x, g, nullptr);
    }
    if (enabled_) {
        previous_ = x;
    }
    return value;
}

std::optional<sg::Terms> Screen::minorant_near(sg::In x, double steepness) const {
    if (!is_exact_at(x) || (survey_.spread.array() < least_spread_for_proof * survey_.magnitude.array()).any()) {
        return std::nullopt;
    }
    // The plane is lowered by the rounding of its residuals, and of their sum.
    const double residual_terms = survey_.response_magnitude +
                                  survey_.magnitude.dot(far_.origin.tail(design_.features()).cwiseAbs()) +
                                  (design_.has_intercept() ? std::abs(far_.origin[0]) : 0);
    const double rounding = std::numeric_limits<double>::epsilon() *
                            (std::sqrt(static_cast<double>(design_.rows())) * far_.value +
                             (2 + std::sqrt(static_cast<double>(x.size()))) * steepness * residual_terms);
    sg::Terms terms = near_rows_->terms(kink_);
    terms.keep(near_rows_);
    return terms.add(sg::Block::dense(terms.keep(far_.slope).data(), 1, x.size())
                         .minus(far_.slope.dot(far_.origin) - far_.value + rounding)
                         .kinks(0, 1));
}

} // namespace fits
