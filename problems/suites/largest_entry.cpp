// Functions of the largest entry of x.
#include "reductions.hpp"

namespace suites {
namespace {

/// Writes a subgradient with one entry that is not zero, unless g is empty.
void write_single_slope(sg::Out g, Index index, double slope) {
    if (g.size() != 0) {
        g.setZero();
        g[index] = slope;
    }
}

struct GenMaxq : Scalable {
    static constexpr sg::About about{
        .name = "gen-maxq",
        .summary = "The largest square: convex, any size.",
        .details = "f = max x_i^2.",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return convex(split_ramp(n), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        const Peak peak = furthest_from_zero(x);
        write_single_slope(g, peak.index, 2 * peak.term);
        return square(peak.term);
    }
};

struct Maxq : sg::Objective {
    static constexpr sg::About about{
        .name = "maxq",
        .summary = "The largest square: convex, 20 variables.",
        .details = "f = max x_i^2.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(split_ramp(20), 0); }

    static double evaluate(sg::In x, sg::Out g) { return GenMaxq::evaluate(x, g); }
};

struct Maxl : sg::Objective {
    static constexpr sg::About about{
        .name = "maxl",
        .summary = "The largest absolute value: convex, 20 variables.",
        .details = "f = max |x_i|.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(split_ramp(20), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        const Peak peak = furthest_from_zero(x);
        write_single_slope(g, peak.index, sign(peak.term));
        return std::abs(peak.term);
    }
};

struct Goffin : sg::Objective {
    static constexpr sg::About about{
        .name = "goffin",
        .summary = "Goffin's polyhedral function: convex, 50 variables.",
        .details = "f = 50 max x_i - sum x_i.",
        .source = sources::luksan_vlcek,
    };
    static sg::ObjectiveInfo info() { return convex(Vector::LinSpaced(50, -24.5, 24.5), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        const Peak peak = highest(x.size(), [&](Index i) { return x[i]; });
        if (g.size() != 0) {
            g.setConstant(-1);
            g[peak.index] += 50;
        }
        return (peak.term - x.array()).sum();
    }
};

struct ActiveFaces : Scalable {
    static constexpr sg::About about{
        .name = "active-faces",
        .summary = "The logarithm of the largest entry or the sum: nonconvex, any size.",
        .details = "f = ln(1 + max{|sum x_i|, max |x_i|}).",
        .source = sources::haarala,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(Vector::Ones(n), 0); }

    static double evaluate(sg::In x, sg::Out g) {
        double total = 0;
        const Peak peak = furthest_from_zero(x.size(), [&](Index i) {
            total += x[i];
            return x[i];
        });
        if (std::abs(peak.term) > std::abs(total)) {
            write_single_slope(g, peak.index, sign(peak.term) / (1 + std::abs(peak.term)));
            return std::log1p(std::abs(peak.term));
        }
        g.setConstant(sign(total) / (1 + std::abs(total)));
        return std::log1p(std::abs(total));
    }
};

struct DcMaxl : Scalable {
    static constexpr sg::About about{
        .name = "dc-maxl",
        .summary = "How far the absolute values fall short of their largest: nonconvex, any size.",
        .details = "f = n max |x_i| - sum |x_i|.",
        .source = sources::bagirov,
    };
    [[nodiscard]] sg::ObjectiveInfo info() const { return nonconvex(split_ramp(n), 0); }

    static double evaluate(sg::In x, sg::Out g) { return spread(x, g); }
};

} // namespace

SG_COMPONENT(GenMaxq)
SG_COMPONENT(Maxq)
SG_COMPONENT(Maxl)
SG_COMPONENT(Goffin)
SG_COMPONENT(ActiveFaces)
SG_COMPONENT(DcMaxl)

} // namespace suites
