// Bounds allow for the error that an LMO states.
#include "support/test.hpp"

#include <subgrad/cpp/lmo_error.hpp>
#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

/// The cube [-1, 1]^n, whose LMO reaches only `reach` of the way to a corner.
struct ShortCube : sg::Set {
    using Set::Set;
    static constexpr sg::About about{.name = "short-cube", .summary = "A cube with an inexact LMO."};
    double reach = real("reach", 0.5, "[0, 1]", "The share of the way to a corner.");
    double error = 0;

    static double violation(sg::In x) { return std::max(0.0, x.lpNorm<Eigen::Infinity>() - 1); }
    static void project(sg::In v, sg::Out nearest) { nearest = v.cwiseMax(-1).cwiseMin(1); }
    void lmo(sg::In direction, sg::Out minimiser) {
        minimiser = -reach * direction.array().sign();
        error = (1 - reach) * direction.lpNorm<1>();
    }

    static const void* ability(std::string_view id) { return sg::lmo_error_ability<ShortCube>(id); }
    [[nodiscard]] double lmo_error() const { return error; }
};

SG_COMPONENT(ShortCube)

} // namespace

TEST_CASE("no bound rests on an LMO beyond the error that it states") {
    // The least value is 3 * 4 = 12, at (1, 1, 1). The LMO's own point is (0.5, 0.5, 0.5), with the value 13.5.
    for (const char* method : {"auto", "bundle", "volume", "subgradient"}) {
        INFO(method);
        const Result result = solve({{"objective", "formula f=sum(i=1..3,abs(x[i]-5))"},
                                     {"set", "short-cube"},
                                     {"start", "0.5,0.5,0.5"},
                                     {"method", method},
                                     {"max-evaluations", "2000"}});
        CHECK(result.value == near(12, 1e-6));
        CHECK(result.bound <= 12);
        CHECK(result.bound == near(12, 1e-6));
    }
}
