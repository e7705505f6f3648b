#include "restriction.hpp"

#include "../linear/orthogonal_basis.hpp"

#include <numeric>

namespace sg::solvers {
namespace {

/// Dense loops are so much faster that they win from this share of nonzeros on.
constexpr double least_dense_share = 0.2;
/// Any matrix up to this size is stored as dense, which lets its columns be orthogonalised.
constexpr double small_matrix_entries = 2e4;

bool is_linear(const RowFunction& row) {
    return row.slopes.lower == row.slopes.upper;
}

/// How steeply each row's function rises. A demand has no such number, and counts as 0.
Vector row_weights(const Summands& summands) {
    Vector weights = Vector::Zero(summands.rhs.size());
    for (Index i = 0; i < std::ssize(summands.rows); ++i) {
        const auto [slopes, compliance] = summands.rows[i];
        weights[i] = compliance > 0 ? 1 / std::sqrt(compliance) : slopes.steepest();
    }
    for (const Group& group : summands.groups) {
        weights.segment(group.first, group.size).setConstant(finite_part(group.weight));
    }
    return weights;
}

} // namespace

Selection select_all(const Model& model) {
    Selection all;
    all.rows.reserve(model.summands().rows.size());
    for (Index i = 0; i < std::ssize(model.summands().rows); ++i) {
        if (!is_linear(model.summands().rows[i])) {
            all.rows.push_back(i);
        }
    }
    all.variables.resize(model.matrix().columns());
    std::iota(all.variables.begin(), all.variables.end(), 0);
    return all;
}

Restriction::Restriction(Host host, const Model& model, Selection selection, const PrimalDual& at)
    : model_(model), selection_(std::move(selection)), outside_(at), sources_(selection_.rows),
      start_(at.z(selection_.variables)) {
    const Summands& whole = model.summands();
    Vector merged_row;
    if (Vector& y = outside_.y; y.size() != 0) {
        y(selection_.rows).setZero();
        y.tail(y.size() - std::ssize(whole.rows)).setZero();
        for (Index i = 0; i < std::ssize(whole.rows); ++i) {
            y[i] = is_linear(whole.rows[i]) ? 0 : y[i];
        }
        if (!y.isZero(0)) {
            merged_row = model.matrix().transposed_times(y).values;
            merged_row_ = std::ssize(sources_);
            sources_.push_back(-1);
        }
    }
    choose_functions();
    copy_rows(host, merged_row);
}

void Restriction::choose_functions() {
    const Summands& whole = model_.summands();
    Summands& own = programme_.summands;
    own.constant = whole.constant;
    std::vector<VariableFunction> variables = whole.variables;
    for (Index i = 0; i < std::ssize(whole.rows); ++i) {
        if (const double slope = whole.rows[i].slopes.lower; slope != 0 && is_linear(whole.rows[i])) {
            own.constant -= slope * whole.rhs[i];
            model_.matrix().for_each_entry(i, [&](Index j, double value) { variables[j].linear += slope * value; });
        }
    }
    auto kept = selection_.variables.begin();
    for (Index j = 0; j < std::ssize(variables); ++j) {
        if (kept != selection_.variables.end() && *kept == j) {
            own.variables.push_back(variables[*kept++]);
        } else {
            own.constant += variables[j].linear * outside_.z[j] + variables[j].nonlinear_part(outside_.z[j]);
        }
    }
    for (const Index i : sources_) {
        RowFunction row = i >= 0 ? whole.rows[i] : RowFunction{{0, 1}};
        row.slopes.lower *= selection_.sample_weight;
        row.slopes.upper *= selection_.sample_weight;
        own.rows.push_back(row);
    }
    for (const Group& group : whole.groups) {
        if (group.weight > 0) {
            own.groups.push_back({std::ssize(sources_), group.size, group.weight});
            for (Index i = 0; i < group.size; ++i) {
                sources_.push_back(group.first + i);
            }
        }
    }
}

void Restriction::copy_rows(Host host, const Vector& merged_row) {
    const Index rows = std::ssize(sources_);
    const Index columns = std::ssize(selection_.variables);
    IndexList column_of(model_.matrix().columns(), -1);
    for (Index k = 0; k < columns; ++k) {
        column_of[selection_.variables[k]] = k;
    }
    const auto for_each_entry = [&](Index i, auto visit) {
        if (i != merged_row_) {
            model_.matrix().for_each_entry(sources_[i], visit);
        }
        for (Index j = 0; i == merged_row_ && j < merged_row.size(); ++j) {
            visit(j, merged_row[j]);
        }
    };
    Vector& rhs = programme_.summands.rhs;
    rhs.resize(rows);
    double entries = 0;
    for (Index i = 0; i < rows; ++i) {
        Index count = 0;
        double moved = i == merged_row_ ? outside_.y.dot(model_.summands().rhs) : model_.summands().rhs[sources_[i]];
        for_each_entry(i, [&](Index j, double value) {
            if (column_of[j] >= 0) {
                count += value != 0 ? 1 : 0;
            } else if (outside_.z[j] != 0) {
                moved -= value * outside_.z[j];
            }
        });
        rhs[i] = moved;
        entries += static_cast<double>(count);
    }

    Matrix& matrix = programme_.matrix;
    const double area = static_cast<double>(rows) * static_cast<double>(columns);
    matrix.is_dense = rows > 0 && (entries >= least_dense_share * area || area <= small_matrix_entries);
    if (matrix.is_dense) {
        host.require_memory(sizeof(double) * area, "a copy of the problem's matrix");
        matrix.dense.setZero(rows, columns);
    } else if (entries > INT32_MAX) {
        throw InvalidInput("the problem's matrix has ", entries, " entries, and at most ", INT32_MAX, " are possible");
    } else {
        matrix.sparse.resize(rows, columns);
        matrix.sparse.reserve(static_cast<Index>(entries));
    }
    std::vector<std::pair<Index, double>> row;
    for (Index i = 0; i < rows; ++i) {
        row.clear();
        for_each_entry(i, [&](Index j, double value) {
            if (column_of[j] >= 0 && matrix.is_dense) {
                matrix.dense(i, column_of[j]) = value;
            } else if (column_of[j] >= 0 && value != 0) {
                row.emplace_back(column_of[j], value);
            }
        });
        if (!matrix.is_dense) {
            std::ranges::sort(row);
            matrix.sparse.startVec(i);
            for (const auto& [j, value] : row) {
                matrix.sparse.insertBack(i, j) = value;
            }
        }
    }
    matrix.sparse.finalize();
}

Index Restriction::orthogonalise() {
    Summands& own = programme_.summands;
    IndexList free;
    for (Index j = 0; j < std::ssize(own.variables); ++j) {
        if (own.variables[j].is_free()) {
            free.push_back(j);
        }
    }
    if (!programme_.matrix.is_dense || free.size() < 2) {
        return 0;
    }
    DenseRows& matrix = programme_.matrix.dense;
    DenseRows columns = matrix(Eigen::all, free);
    const Vector shift = columns * start_(free);
    const std::optional<OrthogonalBasis> found = orthogonalise_columns(columns, row_weights(own));
    if (!found) {
        return 0;
    }
    free_ = std::move(free);
    basis_ = found->basis;
    matrix(Eigen::all, free_) = columns;
    own.rhs -= shift;
    const Vector costs = Vector::NullaryExpr(basis_.rows(), [&](Index k) { return own.variables[free_[k]].linear; });
    own.constant += costs.dot(start_(free_));
    for (Index k = 0; k < basis_.cols(); ++k) {
        own.variables[free_[k]].linear = costs.dot(basis_.col(k));
        start_[free_[k]] = 0;
    }
    return found->dependent;
}

PrimalDual Restriction::expand(const PrimalDual& own) const {
    const Summands& whole = model_.summands();
    PrimalDual all{outside_.z, Vector::Zero(model_.matrix().rows())};
    all.z(selection_.variables) = own.z;
    const Vector moves = basis_ * own.z(free_);
    for (Index k = 0; k < moves.size(); ++k) {
        const Index j = selection_.variables[free_[k]];
        all.z[j] = outside_.z[j] + moves[k];
    }
    for (Index j = 0; j < all.z.size(); ++j) {
        all.z[j] = whole.variables[j].bounds.nearest(all.z[j]);
    }
    if (merged_row_ >= 0) {
        all.y = own.y[merged_row_] * outside_.y;
    }
    for (Index i = 0; i < std::ssize(sources_); ++i) {
        if (i != merged_row_) {
            all.y[sources_[i]] = own.y[i];
        }
    }
    whole.project_slopes(all.y);
    return all;
}

} // namespace sg::solvers
