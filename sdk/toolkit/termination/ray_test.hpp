// Recognises an unbounded problem for methods whose own steps are too short ever to show it.
#pragma once

#include <subgrad/cpp/problem.hpp>

namespace sg::termination {

/// Watches a method's iterates at no cost in evaluations. Only when they suggest an endless slope does it evaluate
/// along their direction, at distances that grow a millionfold. The first probe is already far away, so a false
/// suspicion usually costs one evaluation and leaves the best point alone. There are two grounds for suspicion:
///  - hundreds of descents in a row with subgradients of exactly one norm, as on a linear piece;
///  - in a very long run, a fall that does not shrink from one doubling of the iterations to the next, as in a zigzag
///    down a valley.
class RayTest {
public:
    /// A sentence for an Iteration with SG_UNBOUNDED.
    static constexpr const char* reason = "The value keeps improving along a ray, as far as numbers reach.";

    RayTest() = default;
    explicit RayTest(Problem problem);

    /// Call it once per iteration, with the new iterate.
    bool shows_unbounded(In x, double value, double subgradient_norm);

    struct Mark {
        Vector x;
        double value = undefined;

        void move_to(In point, double its_value) {
            x = point;
            value = its_value;
        }
    };
    /// The probe itself, along the ray from an earlier point through x.
    [[nodiscard]] bool falls_forever(const Mark& from, In x, double value);

private:
    bool on_endless_plane(In x, double value, double subgradient_norm);
    bool in_endless_valley(In x, double value);

    Problem problem_;
    bool bounded_ = true;

    double last_value_ = undefined;
    double last_norm_ = undefined;
    std::int64_t descents_ = 0;
    std::int64_t descents_needed_ = 500;
    Mark plane_;

    std::int64_t iterations_ = 0;
    std::int64_t next_review_ = 16384; ///< the third review is the first that can probe
    double last_fall_ = undefined;
    Mark valley_;

    // A probe's vectors, kept so that no iteration allocates.
    Vector stride_;
    Vector probe_;
    Vector unprojected_;
};

} // namespace sg::termination
