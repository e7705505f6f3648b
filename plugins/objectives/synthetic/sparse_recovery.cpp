#include "parts.hpp"

#include <subgrad/subgrad.hpp>

namespace {

/// Reflects the leading block of a symmetric matrix, on both sides, in the plane with this normal.
void reflect(Eigen::MatrixXd& matrix, const sg::Vector& normal) {
    const sg::Vector unit = normal.normalized();
    auto block = matrix.topLeftCorner(unit.size(), unit.size());
    sg::Vector image = block * unit;
    image = 2 * (image - unit.dot(image) * unit);
    for (sg::Index j = 0; j < unit.size(); ++j) {
        block.col(j) -= unit[j] * image + image[j] * unit;
    }
}

class SparseRecovery : public sg::Objective {
public:
    using Objective::Objective;
    static constexpr sg::About about{
        .name = "sparse-recovery",
        .summary = "The l1 norm on a long, thin random ellipsoid whose optimum has one nonzero.",
        .details = "Minimises |x_1| + ... + |x_n| over x >= 0 and (x - c)'Q(x - c) <= 1, from c. Q has n - 1 "
                   "eigenvalues uniform in (10, 1000), and one, lambda, log-uniform in (1e-6, 1e-2) with a positive "
                   "eigenvector u of length between 0.8 and 1 times xi = 1 / sqrt(lambda); c = u + xi e_n. An instance "
                   "whose optimum is not a multiple of e_n is drawn again. The counter nonzeros is for the best point.",
        .source = "Aguiar, Ferreira and Prudente (2021), Subgradient method with feasible inexact projections for "
                  "constrained convex optimization problems, section 5.2",
    };

    void setup() {
        host().require_memory(10 * sizeof(double) * std::pow(static_cast<double>(n_), 2), "an instance of this size");
        sg::Random random = seed_.random();
        while (!draw(random)) {
        }
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        const auto numbers = [this](const char* name, const double* values, sg::Index columns) {
            auto argument = sg::sized<sg_argument>();
            argument.name = name;
            argument.numbers = values;
            argument.rows = n_;
            argument.columns = columns;
            return argument;
        };
        return {.dimension = n_,
                .convex = true,
                .start = center_,
                .domain = "ellipsoid nonnegative=true",
                .domain_arguments = {numbers("center", center_.data(), 1), numbers("matrix", matrix_.data(), n_)},
                .lipschitz = std::sqrt(static_cast<double>(n_)),
                .known_optimum = optimum_};
    }

    double evaluate(sg::In x, sg::Out g) {
        const double value = synthetic::sum_of_magnitudes(x, g);
        if (value < best_value_) {
            best_value_ = value;
            nonzeros_ = static_cast<double>((x.array() != 0).count());
        }
        return value;
    }

private:
    /// Tells whether the optimum of the new instance has one nonzero.
    bool draw(sg::Random& random) {
        const sg::Index last = n_ - 1;
        const double lambda = std::pow(10.0, random.uniform(-6, -2));
        const double xi = 1 / std::sqrt(lambda);
        sg::Vector u(n_);
        std::generate(u.begin(), u.end(), [&] { return 1 - random.uniform(); });
        u *= random.uniform(0.8, 1) * xi / u.norm();
        draw_matrix(random, lambda, u);
        center_ = u + xi * sg::Vector::Unit(n_, last);

        // The last axis leaves the ellipsoid at xi - depth. That point is optimal if the inward normal there is
        // largest along that axis.
        const double room = 1 - lambda * u.squaredNorm();
        const double tilt = lambda * u[last];
        const double depth = room / (tilt + std::sqrt(tilt * tilt + matrix_(last, last) * room));
        const sg::Vector inward = lambda * u + depth * matrix_.col(last);
        optimum_ = xi - depth;
        return inward.head(last).maxCoeff() < inward[last];
    }

    /// Reflections of growing size make the other eigenvectors random, as in Stewart (1980).
    void draw_matrix(sg::Random& random, double lambda, const sg::Vector& u) {
        matrix_.setZero(n_, n_);
        for (sg::Index size = 1; size < n_; ++size) {
            host().check_stop();
            matrix_(size - 1, size - 1) = random.uniform(10, 1000);
            reflect(matrix_, synthetic::normal_vector(size, random).normalized() - sg::Vector::Unit(size, size - 1));
        }
        matrix_(n_ - 1, n_ - 1) = lambda;
        reflect(matrix_, u.normalized() + sg::Vector::Unit(n_, n_ - 1));
    }

    std::int64_t n_ = integer("n", 10, "[2, inf)", "The number of variables.");
    synthetic::Seed seed_{*this};
    double& nonzeros_ = counter("nonzeros");

    Eigen::MatrixXd matrix_;
    sg::Vector center_;
    double optimum_ = 0;
    double best_value_ = sg::infinity;
};

} // namespace

SG_COMPONENT(SparseRecovery)
