// What the generated objectives share.
#pragma once

#include <subgrad/cpp/component.hpp>

namespace synthetic {

/// |x_1| + ... + |x_n|, with the slope 0 at a kink.
inline double sum_of_magnitudes(sg::In x, sg::Out& g) {
    if (g.size() != 0) {
        g = x.cwiseSign();
    }
    return x.lpNorm<1>();
}

inline sg::Vector normal_vector(sg::Index n, sg::Random& random) {
    sg::Vector vector(n);
    std::generate(vector.begin(), vector.end(), [&] { return random.normal(); });
    return vector;
}

/// As a member, `synthetic::Seed seed{*this};` declares seed=.
class Seed {
public:
    explicit Seed(sg::Component& owner)
        : host_(owner.host()),
          seed_(owner.optional_integer("seed", "[0, inf)", "Chooses the instance; by default the run's seed does.")) {}

    [[nodiscard]] sg::Random random() const {
        return seed_ ? sg::Random(static_cast<std::uint64_t>(*seed_)) : host_.random();
    }

private:
    sg::Host host_;
    std::optional<std::int64_t> seed_;
};

} // namespace synthetic
