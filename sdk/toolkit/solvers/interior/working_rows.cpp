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

/// How far a residual lies on the side of its smaller slope.
double slack(Interval slopes, double r) {
    return slopes.upper > -slopes.lower ? -r : r;
}

} // namespace

WorkingRows::WorkingRows(const Model& model, In z, Start start) : model_(model), all_(select_all(model)) {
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
    // Rows with the slope 0 leave nothing behind to merge, and about one for each variable shapes a solution.
    if (!is_dense && m >= least_tall_rows && m >= least_saving * n && count_sloping(z) <= n) {
        demands_ = all_.rows;
        std::erase_if(demands_, [&](Index i) { return std::ranges::binary_search(rows_, i); });
        kinks_.clear();
        demand_count_ = n + 4 * std::sqrt(m);
        add_tightest_of_each_variable(model.residuals(z));
        sample_size_ = 0;
    } else if (m < least_tall_rows || m < least_saving * kink_count_ ||
               !(is_dense || (start == Start::near && n <= most_sparse_variables))) {
        rows_ = all_.rows;
        sample_size_ = 0;
    }
}

/// The optional rows whose slope at z is not 0. It is infinite unless each of them has the slope 0 on one side.
double WorkingRows::count_sloping(In z) const {
    const auto slopes_of = [&](Index i) { return model_.summands().rows[i].slopes; };
    if (!std::ranges::all_of(kinks_, [&](Index i) { return slopes_of(i).lower == 0 || slopes_of(i).upper == 0; })) {
        return infinity;
    }
    const Vector r = model_.residuals(z);
    const auto slopes = [&](Index i) { return slack(slopes_of(i), r[i]) < 0; };
    return static_cast<double>(std::ranges::count_if(kinks_, slopes) + std::ranges::count_if(demands_, slopes));
}

/// A variable that no row holds would be driven off by its cost.
void WorkingRows::add_tightest_of_each_variable(In residuals) {
    IndexList tightest(model_.matrix().columns(), -1);
    Vector least = Vector::Constant(model_.matrix().columns(), infinity);
    for (const Index i : demands_) {
        const double own = slack(model_.summands().rows[i].slopes, residuals[i]);
        model_.matrix().for_each_entry(i, [&](Index j, double /*value*/) {
            if (own < least[j]) {
                least[j] = own;
                tightest[j] = i;
            }
        });
    }
    std::erase(tightest, -1);
    std::ranges::sort(tightest);
    tightest.erase(std::unique(tightest.begin(), tightest.end()), tightest.end());
    add(tightest);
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
    const auto of = [&](Index i) {
        return &among == &kinks_ ? std::abs(residuals[i]) : slack(model_.summands().rows[i].slopes, residuals[i]);
    };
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
