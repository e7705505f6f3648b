#include "instances.hpp"

#include <subgrad/toolkit/kernels/kernels.hpp>

#include <bit>

namespace {

/// The bits of all that a step writes, from a state with nodes both inside and outside the tree.
std::vector<std::uint64_t> grown_on(const sg::kernels::Path& path) {
    constexpr int count = 3 * sg::kernels::TreeGrowth::lanes;
    sg::Random random(10);
    instances::Numbers distances;
    instances::Numbers penalties;
    instances::Numbers keys(count, sg::undefined);
    instances::Numbers levels(count, sg::undefined);
    for (int j = 0; j < count; ++j) {
        distances.push_back(random.uniform());
        penalties.push_back(random.normal());
        (random.uniform() < 0.5 ? keys : levels)[j] = random.normal();
    }
    sg::kernels::TreeGrowth growth{count, penalties.data(), keys.data(), levels.data()};
    path.grow_tree(growth, distances.data(), 0.3, 0.1);
    std::vector<std::uint64_t> bits;
    using Part = std::span<const double>;
    for (const Part part : {Part(keys), Part(levels), Part(growth.least_keys), Part(growth.least_slacks)}) {
        for (const double number : part) {
            bits.push_back(std::bit_cast<std::uint64_t>(number));
        }
    }
    return bits;
}

} // namespace

TEST_CASE("every instruction set grows a tree as the scalar code does") {
    for (const sg::kernels::Path& path : sg::kernels::paths().subspan(1)) {
        INFO(path.name);
        CHECK(grown_on(path) == grown_on(sg::kernels::paths().front()));
    }
}
