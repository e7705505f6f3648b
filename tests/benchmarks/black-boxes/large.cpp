#include "instance.hpp"

namespace boxes {

/// |A x - b|^2 / 2 + weight |x|_1, with 25 columns for each row and a hundredth of them in use. The columns that
/// correlate most with a random residual are scaled to the weight, after Nesterov's generator.
Instance lasso(sg::Index n, sg::Random& random) {
    Sparse columns = sparse_normals(n, n / 25, 8, random);
    const sg::Vector residual = normals(columns.cols(), random);
    const sg::Vector correlations = columns * residual;
    sg::Vector sizes = correlations.cwiseAbs();
    std::sort(sizes.begin(), sizes.end(), std::greater{});
    const double weight = sizes[n / 100];
    sg::Vector solution = sg::Vector::Zero(n);
    for (sg::Index j = 0; j < n; ++j) {
        if (std::abs(correlations[j]) > weight) {
            columns.row(j) *= weight / std::abs(correlations[j]);
            solution[j] = sign(correlations[j]) * std::abs(random.normal());
        }
    }
    const sg::Vector b = columns.transpose() * solution + residual;
    const auto function = [=](sg::In x, sg::Out g) {
        const sg::Vector r = columns.transpose() * x - b;
        g.noalias() = columns * r;
        g += weight * x.unaryExpr(&sign);
        return r.squaredNorm() / 2 + weight * x.lpNorm<1>();
    };
    return {function, solution};
}

/// |x - y|^2 / 2 + sum |x_(i+1) - x_i|. The dual variable walks at random in [-1, 1], and x jumps where it meets an
/// end.
Instance total_variation(sg::Index n, sg::Random& random) {
    sg::Vector solution(n);
    sg::Vector y(n);
    double level = 0;
    double dual = 0;
    for (sg::Index i = 0; i < n; ++i) {
        const double next = i + 1 < n ? std::clamp(dual + 0.2 * random.normal(), -1.0, 1.0) : 0;
        solution[i] = level;
        y[i] = level + std::exchange(dual, next) - next;
        level += std::abs(dual) == 1 ? dual * random.uniform(0, 0.2) : 0;
    }
    const auto function = [y, n](sg::In x, sg::Out g) {
        g = x - y;
        double value = g.squaredNorm() / 2;
        double before = 0;
        for (sg::Index i = 0; i + 1 < n; ++i) {
            const double slope = std::copysign(1.0, x[i + 1] - x[i]);
            value += std::abs(x[i + 1] - x[i]);
            g[i] += std::exchange(before, slope) - slope;
        }
        g[n - 1] += before;
        return value;
    };
    return {.function = function, .minimiser = solution, .start = y};
}

/// |A x - b|_1 with three sparse rows for each variable, of which one is met exactly.
Instance deviations(sg::Index n, sg::Random& random) {
    const Sparse a = sparse_normals(3 * n, n, 4, random);
    const sg::Vector solution = normals(n, random);
    sg::Vector residual = normals(3 * n, random);
    sg::Vector duals = residual.unaryExpr(&sign);
    residual.head(n).setZero();
    duals.head(n) = drawn(n, [&] { return random.uniform(-1, 1); });
    const sg::Vector b = a * solution - residual;
    const auto function = [=](sg::In x, sg::Out g) {
        sg::Vector r = a * x - b;
        const double value = r.lpNorm<1>();
        r = r.unaryExpr([](double each) { return std::copysign(1.0, each); });
        g.noalias() = a.transpose() * r;
        return value;
    };
    return tilted({function, solution}, a.transpose() * duals);
}

/// |x|^2 / 2 + sum max(0, b_i - a_i'x) over n/2 sparse samples. A third each are beyond, on and within the margin.
Instance support_vectors(sg::Index n, sg::Random& random) {
    const Sparse a = sparse_normals(n / 2, n, 12, random);
    const sg::Vector draws = drawn(a.rows(), [&] { return random.uniform(-1, 2); });
    const sg::Vector duals = draws.cwiseMax(0).cwiseMin(1);
    const sg::Vector solution = a.transpose() * duals;
    const sg::Vector margins = a * solution + 5 * (draws - duals);
    const auto function = [=](sg::In x, sg::Out g) {
        sg::Vector losses = (margins - a * x).cwiseMax(0);
        const double value = x.squaredNorm() / 2 + losses.sum();
        losses = losses.unaryExpr(&sign);
        g = x - a.transpose() * losses;
        return value;
    };
    return {function, solution};
}

/// The largest of |x - p_i|^2 + c_i over 300 sparse points, of which 100 are on the smallest ball.
Instance enclosing_ball(sg::Index n, sg::Random& random) {
    constexpr sg::Index count = 300;
    constexpr sg::Index touching = 100;
    const Sparse points = sparse_normals(count, n, 100, random);
    sg::Vector weights = sg::Vector::Zero(count);
    weights.head(touching) = drawn(touching, [&] { return random.uniform(); });
    const sg::Vector centre = points.transpose() * weights / weights.sum();
    sg::Vector constants = 2 * (points * centre).array() + 100;
    constants.tail(count - touching) -= normals(count - touching, random).cwiseAbs();
    const auto function = [=](sg::In x, sg::Out g) {
        sg::Index furthest = 0;
        const double value = sg::Vector(constants - 2 * (points * x)).maxCoeff(&furthest);
        g = 2 * x;
        g -= 2 * points.row(furthest).transpose();
        return value + x.squaredNorm();
    };
    return {.function = function, .minimiser = centre, .start = points.row(0).transpose()};
}

/// Minus the Lagrangian dual of min c'y with A y >= b and 0 <= y <= 1, for a sparse positive A with 4 n columns.
Instance covering_dual(sg::Index n, sg::Random& random) {
    const Sparse columns = sparse_normals(4 * n, n, 4, random).cwiseAbs();
    const sg::Vector row_draws = drawn(n, [&] { return random.uniform(-0.5, 1); });
    const sg::Vector column_draws = drawn(4 * n, [&] { return random.uniform(-5, 1.5); });
    const sg::Vector prices = row_draws.cwiseMax(0);
    const sg::Vector shares = column_draws.cwiseMax(0).cwiseMin(1);
    const sg::Vector costs = columns * prices + (shares - column_draws) / 5;
    const sg::Vector b = columns.transpose() * shares + row_draws.cwiseMin(0);
    const auto function = [=](sg::In u, sg::Out g) {
        const sg::Vector profits = columns * u - costs;
        double value = -b.dot(u);
        g = -b;
        for (sg::Index j = 0; j < profits.size(); ++j) {
            if (profits[j] > 0) {
                value += profits[j];
                g += columns.row(j).transpose();
            }
        }
        return value;
    };
    return {function, prices, "orthant"};
}

/// The energy of a square membrane, plus |x_i - x*_i| at ten supports: badly conditioned, with few kinks.
Instance membrane(sg::Index n, sg::Random& random) {
    constexpr sg::Index supports = 10;
    const auto side = static_cast<sg::Index>(std::sqrt(static_cast<double>(n)));
    const auto energy = [=](sg::In x, sg::Out g) {
        g = 4 * x;
        for (const sg::Index shift : {sg::Index{1}, side}) {
            g.head(n - shift) -= x.tail(n - shift);
            g.tail(n - shift) -= x.head(n - shift);
        }
        return g.dot(x) / 2;
    };
    const sg::Vector phases = sg::Vector::LinSpaced(n, 0, std::numbers::pi);
    const sg::Vector solution = phases.array().sin() + 0.01 * normals(n, random).array();
    sg::Vector slope(n);
    energy(solution, slope);
    std::vector<sg::Index> places;
    while (std::ssize(places) < supports) {
        places.push_back(index_below(n, random));
        slope[places.back()] += random.uniform(-1, 1);
    }
    const auto function = [=](sg::In x, sg::Out g) {
        double value = energy(x, g);
        for (const sg::Index i : places) {
            value += std::abs(x[i] - solution[i]);
            g[i] += sign(x[i] - solution[i]);
        }
        return value;
    };
    return tilted({function, solution}, slope);
}

/// |A x - b|^2 / 2 + the sum of the norms of groups of ten variables, of which a fifth are in use.
Instance group_lasso(sg::Index n, sg::Random& random) {
    constexpr sg::Index size = 10;
    const Sparse a = sparse_normals(n / 2, n, 8, random) / 4;
    sg::Vector solution = sg::Vector::Zero(n);
    sg::Vector duals = sg::Vector::Zero(n);
    for (sg::Index first = 0; first + size <= n; first += size) {
        const sg::Vector draw = normals(size, random);
        const bool is_used = random.uniform() < 0.2;
        solution.segment(first, size) = draw * (is_used ? 1 : 0);
        duals.segment(first, size) = draw.normalized() * (is_used ? 1 : random.uniform());
    }
    const sg::Vector b = a * solution;
    const auto function = [=](sg::In x, sg::Out g) {
        const sg::Vector r = a * x - b;
        double value = r.squaredNorm() / 2;
        g.noalias() = a.transpose() * r;
        for (sg::Index first = 0; first + size <= n; first += size) {
            const double length = x.segment(first, size).norm();
            value += length;
            g.segment(first, size) += x.segment(first, size) * (length > 0 ? 1 / length : 0);
        }
        return value;
    };
    return tilted({function, solution}, duals);
}

/// The dual of a market, sum_i max_j (v_ij - p_j) + supply'p, in which 2 n buyers each bid on five of n goods. Every
/// other buyer is torn between two of them. Prices are between 0 and 1.
Instance auction(sg::Index n, sg::Random& random) {
    struct Bid {
        sg::Index good;
        double value;
    };
    const sg::Vector prices = drawn(n, [&] { return random.uniform(); });
    sg::Vector supply = sg::Vector::Zero(n);
    std::vector<std::array<Bid, 5>> buyers(static_cast<std::size_t>(2 * n));
    bool is_torn = false;
    for (auto& bids : buyers) {
        for (Bid& bid : bids) {
            bid.good = index_below(n, random);
            bid.value = prices[bid.good] - random.uniform(0, 0.5);
        }
        is_torn = !is_torn;
        const double share = is_torn ? random.uniform() : 1;
        bids[0].value = prices[bids[0].good];
        bids[1].value = is_torn ? prices[bids[1].good] : bids[1].value;
        supply[bids[0].good] += share;
        supply[bids[1].good] += 1 - share;
    }
    const auto function = [=](sg::In p, sg::Out g) {
        double value = supply.dot(p);
        g = supply;
        for (const auto& bids : buyers) {
            const Bid& best = *std::ranges::max_element(bids, {}, [&](Bid bid) { return bid.value - p[bid.good]; });
            value += best.value - p[best.good];
            g[best.good] -= 1;
        }
        return value;
    };
    return {function, prices, "box lower=0 upper=1"};
}

} // namespace boxes
