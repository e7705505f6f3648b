#include "scales.hpp"

namespace sg::solvers {
namespace {

/// Sizes spread along chains of demands for so many links, and are 1 beyond.
constexpr int most_links = 8;
/// No summand counts for more than this multiple of the median one.
constexpr double outlier_ratio = 1e3;
/// A residual below this share of its terms is taken to be 0, and says nothing about sizes.
constexpr double zero_share = 1e-9;
/// A demand is loose where its slack is this many times another's.
constexpr double loose_ratio = 1e6;

/// The sizes of summands and of demands, all in the units of the function's value.
struct Sizes {
    std::vector<double> summands;
    std::vector<double> slacks;
    double violation = 0;

    void add_summand(double size) {
        if (size > 0) {
            summands.push_back(size);
        }
    }

    /// A demand that is tight tells its size by the magnitude of its terms.
    void add_demand(double slack, double magnitude, double slope) {
        if (slack < -zero_share * magnitude) {
            violation = std::max(violation, -slack * slope);
        } else if (const double size = slope * (slack > zero_share * magnitude ? slack : magnitude); size > 0) {
            slacks.push_back(size);
        }
    }

    void add_kink(Interval slopes, double r, double magnitude, double slope) {
        if (slopes.is_finite()) {
            add_summand(std::abs(r) > zero_share * magnitude ? (slopes.upper - slopes.lower) * std::abs(r) : 0);
        } else {
            add_demand(slopes.lower > -infinity ? -r : slopes.upper < infinity ? r : -std::abs(r), magnitude, slope);
        }
    }

    [[nodiscard]] double mean_summand() const {
        const double cap = outlier_ratio * quantile(summands, 0.5);
        double sum = 0;
        for (const double size : summands) {
            sum += std::min(size, cap);
        }
        return sum / std::max(1.0, static_cast<double>(summands.size()));
    }

    [[nodiscard]] double typical_slack() {
        const double cap = loose_ratio * std::min(quantile(slacks, 0), violation > 0 ? violation : infinity);
        std::erase_if(slacks, [&](double size) { return size > cap; });
        return quantile(slacks, 0.5);
    }
};

} // namespace

Scales::Scales(const Programme& programme, In z, In residuals) {
    estimate_slopes(programme, z, residuals);
    estimate_values(programme, z, residuals);
}

void Scales::estimate_slopes(const Programme& programme, In z, In residuals) {
    const auto& [matrix, summands] = programme;
    variable_slopes = Vector::NullaryExpr(z.size(), [&](Index j) {
        const VariableFunction& function = programme.summands.variables[j];
        return std::abs(function.linear) + function.slopes.steepest() +
               function.curvature * std::abs(z[j] - function.centre);
    });
    row_slopes.setZero(matrix.rows());
    for (Index i = 0; i < std::ssize(summands.rows); ++i) {
        row_slopes[i] = std::max(summands.rows[i].slopes.steepest(), std::abs(summands.rows[i].slope(residuals[i])));
    }
    for (const Group& group : summands.groups) {
        row_slopes.segment(group.first, group.size).setConstant(finite_part(group.weight));
    }
    IndexList unknown;
    for (Index i = 0; i < matrix.rows(); ++i) {
        if (row_slopes[i] == 0) {
            unknown.push_back(i);
        } else {
            matrix.for_each_entry(i, [&](Index j, double a) { variable_slopes[j] += std::abs(a) * row_slopes[i]; });
        }
    }
    // A demand's multiplier must bear the slopes of its variables: take the geometric mean of what each asks for.
    for (int link = 0; link < most_links && !unknown.empty(); ++link) {
        const Array known = variable_slopes;
        std::erase_if(unknown, [&](Index i) {
            double logarithms = 0;
            double count = 0;
            programme.matrix.for_each_entry(i, [&](Index j, double a) {
                if (a != 0 && known[j] > 0) {
                    logarithms += std::log(known[j] / std::abs(a));
                    ++count;
                }
            });
            row_slopes[i] = count > 0 ? std::exp(logarithms / count) : 0;
            programme.matrix.for_each_entry(
                i, [&](Index j, double a) { variable_slopes[j] += known[j] == 0 ? std::abs(a) * row_slopes[i] : 0; });
            return count > 0;
        });
    }
    for (const Group& group : summands.groups) {
        auto own = row_slopes.segment(group.first, group.size);
        own.setConstant(own.maxCoeff());
    }
    row_slopes = (row_slopes.array() > 0).select(row_slopes, 1);
    variable_slopes = (variable_slopes.array() > 0).select(variable_slopes, 1);
}

void Scales::estimate_values(const Programme& programme, In z, In residuals) {
    const Summands& summands = programme.summands;
    Vector magnitudes = summands.rhs.cwiseAbs();
    for (Index i = 0; i < magnitudes.size(); ++i) {
        programme.matrix.for_each_entry(i, [&](Index j, double a) { magnitudes[i] += std::abs(a * z[j]); });
    }
    Sizes sizes;
    for (Index i = 0; i < std::ssize(summands.rows); ++i) {
        if (const RowFunction& row = summands.rows[i]; row.compliance > 0) {
            sizes.add_summand(row.value(residuals[i]));
        } else {
            sizes.add_kink(row.slopes, residuals[i], magnitudes[i], row_slopes[i]);
        }
    }
    for (const Group& group : summands.groups) {
        const auto r = residuals.segment(group.first, group.size);
        if (group.is_cone()) {
            sizes.add_demand(r[0] - r.tail(group.size - 1).norm(), magnitudes[group.first], row_slopes[group.first]);
        } else {
            sizes.add_summand(group.weight * r.norm());
        }
    }
    for (Index j = 0; j < z.size(); ++j) {
        const VariableFunction& function = summands.variables[j];
        sizes.add_summand(function.curvature * (z[j] - function.centre) * (z[j] - function.centre) / 2);
        sizes.add_kink(function.slopes, z[j] - function.kink, std::abs(z[j]), 0);
        for (const double slack : {z[j] - function.bounds.lower, function.bounds.upper - z[j]}) {
            if (slack < infinity) {
                sizes.add_demand(slack, std::abs(z[j]), variable_slopes[j]);
            }
        }
    }
    summand = std::max(sizes.summands.empty() ? sizes.typical_slack() : sizes.mean_summand(), sizes.violation);
    // Near a solution all residuals that matter are small, and only the linear part still shows the size of the value.
    const Array costs = Array::NullaryExpr(z.size(), [&](Index j) { return summands.variables[j].linear * z[j]; });
    const double linear_size = std::min(costs.abs().sum(), std::abs(summands.constant + costs.sum()));
    summand = std::max(summand, linear_size / static_cast<double>(z.size() + residuals.size()));
    summand = summand > 0 && summand < infinity ? summand : 1;
    total = summand * std::max(1.0, static_cast<double>(sizes.summands.size()));
}

} // namespace sg::solvers
