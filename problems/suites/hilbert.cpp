// Functions of the Hilbert matrix times x.
#include "reductions.hpp"

namespace suites {
namespace {

class Hilbert {
public:
    Hilbert() = default;
    explicit Hilbert(Index n) : reciprocals_(2 * n - 1), product_(n), slopes_(n) {
        for (Index k = 0; k < reciprocals_.size(); ++k) {
            reciprocals_[k] = 1 / static_cast<double>(k + 1);
        }
    }

    double largest_entry(sg::In x, sg::Out g) {
        multiply(x, product_);
        const Peak peak = furthest_from_zero(product_);
        g = sign(peak.term) * reciprocals_.segment(peak.index, g.size());
        return std::abs(peak.term);
    }

    double sum_of_entries(sg::In x, sg::Out g) {
        multiply(x, product_);
        if (g.size() != 0) {
            slopes_ = product_.unaryExpr([](double entry) { return sign(entry); });
            multiply(slopes_, g);
        }
        return product_.lpNorm<1>();
    }

    double spread_of_entries(sg::In x, sg::Out g) {
        multiply(x, product_);
        const double value = spread(product_, slopes_.head(g.size()));
        if (g.size() != 0) {
            multiply(slopes_, g);
        }
        return value;
    }

private:
    /// Each row is the one above moved along by one, so the matrix is a view of the reciprocals with a stride of one.
    void multiply(sg::In in, sg::Out out) const {
        using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
        const Eigen::Map<const Rows, Eigen::Unaligned, Eigen::OuterStride<>> matrix(reciprocals_.data(), in.size(),
                                                                                    in.size(), Eigen::OuterStride<>(1));
        out.noalias() = matrix * in;
    }

    Vector reciprocals_;
    Vector product_;
    Vector slopes_;
};

struct Mxhilb : sg::Objective {
    static constexpr sg::About about{
        .name = "mxhilb",
        .summary = "The maximum norm of a Hilbert product: convex and ill-conditioned, 50 variables.",
        .details = "f = max |s_i| over the entries s_i = sum_j x_j/(i + j - 1) of the Hilbert matrix times x.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(Vector::Ones(50), 0); }

    Hilbert hilbert = {};

    void setup() { hilbert = Hilbert(50); }
    double evaluate(sg::In x, sg::Out g) { return hilbert.largest_entry(x, g); }
};

struct L1hilb : sg::Objective {
    static constexpr sg::About about{
        .name = "l1hilb",
        .summary = "The 1-norm of a Hilbert product: convex and ill-conditioned, 50 variables.",
        .details = "f = sum |s_i| over the entries s_i = sum_j x_j/(i + j - 1) of the Hilbert matrix times x.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(Vector::Ones(50), 0); }

    Hilbert hilbert = {};

    void setup() { hilbert = Hilbert(50); }
    double evaluate(sg::In x, sg::Out g) { return hilbert.sum_of_entries(x, g); }
};

struct GenMxhilb : Scalable {
    static constexpr sg::About about{
        .name = "gen-mxhilb",
        .summary = "The maximum norm of a Hilbert product: convex and ill-conditioned, any size.",
        .details = "f = max |s_i| over the entries s_i = sum_j x_j/(i + j - 1) of the Hilbert matrix times x. An "
                   "evaluation takes n^2 operations.",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return convex(Vector::Ones(n), 0); }

    Hilbert hilbert = {};

    void setup() { hilbert = Hilbert(n); }
    double evaluate(sg::In x, sg::Out g) { return hilbert.largest_entry(x, g); }
};

struct DcHilbert : Scalable {
    static constexpr sg::About about{
        .name = "dc-hilbert",
        .summary = "A stand-in: dc-maxl of a Hilbert product; nonconvex, any size.",
        .details = "f = n max |s_i| - sum |s_i| over the entries s_i = sum_j x_j/(i + j - 1) of the Hilbert matrix "
                   "times x. An evaluation takes n^2 operations. This is a stand-in for problem P33 of Dinc Yalcin "
                   "(2022), Problem 7 of Bagirov and Ugon (2011), whose definition was not available. It is a "
                   "different function, so its results cannot be compared with those published.",
        .source = sources::joki,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(Vector::Ones(n), 0); }

    Hilbert hilbert = {};

    void setup() { hilbert = Hilbert(n); }
    double evaluate(sg::In x, sg::Out g) { return hilbert.spread_of_entries(x, g); }
};

} // namespace

SG_COMPONENT(Mxhilb)
SG_COMPONENT(L1hilb)
SG_COMPONENT(GenMxhilb)
SG_COMPONENT(DcHilbert)

} // namespace suites
