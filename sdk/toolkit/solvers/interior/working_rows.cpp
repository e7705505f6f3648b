#include "working_rows.hpp"

namespace sg::solvers {
namespace {

/// Rows are left out only where there are this many times as many as would be kept.
constexpr double least_saving = 3;
/// With fewer rows, a solve takes no longer than choosing among them.
constexpr Index least_tall_rows = 1000;
/// A sample can stand for the rows only where each variable is in this share of them.
constexpr double least_sampled_density = 0.2;
/// The left-out rows merge into a full one, which a sparse problem can bear up to this many variables.
constexpr double most_sparse_variables = 600;
/// A threshold comes from a sample that has about so many rows below it.
constexpr double threshold_rank = 256;
constexpr double small_growth = 1.25;
constexpr double large_growth = 3;

/// |r| for a kink, and the slack for a demand.
double remoteness(Interval slopes, double r) {
    return slopes.is_finite() ? std::abs(r) : slopes.upper == infinity ? -r : r;
}

} // namespace

WorkingRows::WorkingRows(const Model& model, Start start) : model_(model), all_(select_all(model)) {
    for (const Index i : all_.rows) {
        const Interval slopes = model.summands().rows[i].slopes;
        const bool is_optional = slopes.nearest(0) == 0 && (slopes.lower > -infinity || slopes.upper < infinity);
        (!is_optional ? rows_ : slopes.is_finite() ? kinks_ : demands_).push_back(i);
    }
    const auto m = static_cast<double>(kinks_.size() + demands_.size());
    const auto n = static_cast<double>(model.matrix().columns());
    const bool is_dense = static_cast<double>(model.matrix().entries()) >= least_sampled_density * m * n;
    kink_count_ = demand_count_ = 4 * n + 4 * std::sqrt(m);
    if (start == Start::anywhere) {
        // A fit to k rows is off by about sqrt(n / k) of the residuals' spread. This k balances the two solves.
        sample_size_ = std::cbrt(n * m * m);
        kink_count_ += 3 * static_cast<double>(kinks_.size()) * std::sqrt(n / std::max(sample_size_, 1.0));
    }
    if (m < least_tall_rows || m < least_saving * kink_count_ ||
        !(is_dense || (start == Start::near && n <= most_sparse_variables))) {
        rows_ = all_.rows;
        sample_size_ = 0;
    }
}

Selection WorkingRows::sample() const {
    Selection sample{rows_, all_.variables, std::max(1.0, static_cast<double>(kinks_.size()) / sample_size_)};
    Random random;
    for (const IndexList* among : {&kinks_, &demands_}) {
        const double share = sample_size_ / static_cast<double>(among->size());
        std::ranges::copy_if(*among, std::back_inserter(sample.rows), [&](Index) { return random.uniform() < share; });
    }
    std::ranges::sort(sample.rows);
    return sample;
}

void WorkingRows::add(const IndexList& rows) {
    IndexList united;
    std::ranges::set_union(rows_, rows, std::back_inserter(united));
    rows_ = std::move(united);
}

/// About `count` rows, and all that tie with them.
void WorkingRows::add_nearest(const IndexList& among, In residuals, double count) {
    const auto of = [&](Index i) { return remoteness(model_.summands().rows[i].slopes, residuals[i]); };
    double threshold = infinity;
    if (const double share = count / static_cast<double>(among.size()); share < 0.5) {
        const auto stride = static_cast<std::size_t>(count / threshold_rank) | 1U;
        std::vector<double> sample;
        for (std::size_t k = 0; k < among.size(); k += stride) {
            sample.push_back(of(among[k]));
        }
        threshold = quantile(std::move(sample), share);
    }
    IndexList nearest;
    std::ranges::copy_if(among, std::back_inserter(nearest), [&](Index i) { return !(of(i) > threshold); });
    add(nearest);
}

void WorkingRows::centre_on(In z) {
    slopes_.resize(0);
    if (is_complete()) {
        return;
    }
    slopes_ = model_.residuals(z);
    add_nearest(kinks_, slopes_, kink_count_);
    add_nearest(demands_, slopes_, demand_count_);
    for (const Index i : all_.rows) {
        slopes_[i] = model_.summands().rows[i].slope(slopes_[i]);
    }
}

IndexList WorkingRows::strays(In residuals) const {
    IndexList wrong;
    if (!is_complete()) {
        std::ranges::copy_if(all_.rows, std::back_inserter(wrong), [&](Index i) {
            const Interval slopes = model_.summands().rows[i].slopes;
            return residuals[i] != 0 && (residuals[i] > 0 ? slopes.upper : slopes.lower) != slopes_[i];
        });
    }
    IndexList left_out;
    std::ranges::set_difference(wrong, rows_, std::back_inserter(left_out));
    return left_out;
}

void WorkingRows::grow(const IndexList& strays, In residuals) {
    const bool are_few = strays.size() <= rows_.size();
    if (are_few) {
        add(strays);
    }
    add_nearest(demands_, residuals, demand_count_);
    kink_count_ *= are_few ? small_growth : large_growth;
    demand_count_ *= small_growth;
}

void WorkingRows::widen() {
    kink_count_ *= large_growth;
    demand_count_ *= large_growth;
}

} // namespace sg::solvers
