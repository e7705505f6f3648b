#include "parts.hpp"
#include <subgrad/toolkit/data/matrix.hpp>

#include <subgrad/cpp/terms.hpp>
#include <subgrad/subgrad.hpp>

namespace {

class MaxAffine : public sg::Objective {
public:
    using Objective::Objective;
    static constexpr sg::About about{
        .name = "max-affine",
        .summary = "The largest of several affine functions, from a file or at random.",
        .details = "f(x) = max of a_j'x + b_j, from the origin. Each row of data= holds one a_j and then its b_j. With "
                   "n= and m= instead, all entries are standard normal. Such a function is often unbounded below "
                   "unless m is well above 2n; bounded=true subtracts the mean of the a_j from each, so that f is at "
                   "least the mean of the b_j.",
        .source = "Ferreira, Grapiglia, Santos and Souza (2022), A subgradient method with non-monotone line search",
    };

    void setup() {
        if (file_.empty()) {
            draw();
        } else {
            read();
        }
        values_.resize(slopes_.rows());
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = slopes_.cols(), .convex = true, .lipschitz = slopes_.rowwise().stableNorm().maxCoeff()};
    }

    double evaluate(sg::In x, sg::Out g) {
        values_ = offsets_;
        values_.noalias() += slopes_ * x;
        sg::Index active = 0;
        const double value = values_.maxCoeff(&active);
        if (g.size() != 0) {
            g = slopes_.row(active).transpose();
        }
        return values_.hasNaN() ? sg::undefined : value;
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<MaxAffine>(id); }
    [[nodiscard]] sg::Terms terms() const {
        sg::Terms terms(slopes_.cols());
        const sg::Index largest = terms.add_variables(1);
        const double* rhs = terms.keep(sg::Vector(-offsets_)).data();
        auto pieces = sg::Block::dense(slopes_.data(), slopes_.rows(), slopes_.cols());
        return terms.add_linear(largest, 1).add(pieces.plus(largest, -1).minus(rhs).at_most_zero());
    }

private:
    void read() {
        // A seed is let through, since a study gives one to every objective that takes it.
        if (n_ || m_ || bounded_) {
            throw sg::InvalidInput("n=, m= and bounded= describe a random function; leave out them or data=");
        }
        const sg::data::RowMatrix table = sg::data::read_matrix(host(), "data");
        if (table.cols() < 2) {
            throw sg::InvalidInput(file_, " has one column; each row needs the slopes of a piece and then its offset");
        }
        slopes_ = table.leftCols(table.cols() - 1);
        offsets_ = table.col(table.cols() - 1);
    }

    void draw() {
        if (!n_ || !m_) {
            throw sg::InvalidInput("give data=FILE, or both n= and m= for a random function");
        }
        host().require_memory(sizeof(double) * (static_cast<double>(*n_) + 2) * static_cast<double>(*m_),
                              "a function of this size");
        sg::Random random = seed_.random();
        slopes_.resize(*m_, *n_);
        for (sg::Index j = 0; j < slopes_.rows(); ++j) {
            slopes_.row(j) = synthetic::normal_vector(slopes_.cols(), random).transpose();
        }
        offsets_ = synthetic::normal_vector(slopes_.rows(), random);
        if (bounded_) {
            const Eigen::RowVectorXd mean = slopes_.colwise().mean();
            slopes_.rowwise() -= mean;
        }
    }

    std::string file_ = table_file("data", "", "The table, with the slopes and the offset of a piece in each row.");
    std::optional<std::int64_t> n_ = optional_integer("n", "[1, inf)", "The number of variables of a random function.");
    std::optional<std::int64_t> m_ = optional_integer("m", "[1, inf)", "The number of its pieces.");
    synthetic::Seed seed_{*this};
    bool bounded_ = boolean("bounded", false, "Centres the random slopes, so that the function has a minimum.");

    sg::data::RowMatrix slopes_;
    sg::Vector offsets_;
    sg::Vector values_;
};

} // namespace

SG_COMPONENT(MaxAffine)
