// The one test for an unbounded problem.
#pragma once

#include <subgrad/cpp/problem.hpp>

#include <functional>
#include <optional>

namespace sg::termination {

/// Evaluates along the ray of a method's iterates, out to the end of the range of numbers. The first probe is already
/// far away, so a false suspicion usually costs one evaluation and leaves the best point alone. It probes only when
///  - the value has fallen a million times further than the start gave reason to expect, or than at the last probe;
///  - hundreds of descents in a row had subgradients of exactly one norm, as on a linear piece; or
///  - in a very long run the fall has not shrunk from one doubling of the iterations to the next, as in a zigzag down a
///    valley.
class RayTest {
public:
    /// A sentence for an sg::Iteration with SG_UNBOUNDED.
    static constexpr const char* reason = "The value keeps improving along a ray, as far as numbers reach.";

    /// Moves a point of the set to one that also meets the constraint functions, and gives the magnitude of their terms
    /// there. Gives none where it cannot.
    using Restore = std::function<std::optional<double>(Vector&)>;

    RayTest() = default;
    /// The rays begin at the best point so far, which must be feasible. Constraint functions need `restore`.
    explicit RayTest(Problem problem, Restore restore = {});

    /// Call it once per iteration, with the new iterate.
    bool shows_unbounded(In x, double value, double subgradient_norm);
    /// The test itself, for a method that has no iterates to show: along the ray through the best point.
    [[nodiscard]] bool falls_forever();

private:
    struct Mark {
        Vector x;
        double value = undefined;

        void move_to(In point, double its_value) {
            x = point;
            value = its_value;
        }
    };

    bool has_fallen_vastly(In x, double value, double subgradient_norm);
    bool is_on_endless_plane(In x, double value, double subgradient_norm);
    bool is_in_endless_valley(In x, double value);
    [[nodiscard]] bool falls_forever(const Mark& from, In x, double value);
    [[nodiscard]] bool falls_forever_within_constraints(const Mark& from, In x, double value);
    [[nodiscard]] bool moves_probe_into_set();

    Problem problem_;
    Restore restore_;
    bool is_bounded_ = true;

    Mark start_;
    double vast_fall_ = undefined;

    double last_value_ = undefined;
    double last_norm_ = undefined;
    std::int64_t descents_ = 0;
    std::int64_t descents_needed_ = 0;
    Mark plane_;

    std::int64_t iterations_ = 0;
    std::int64_t next_review_ = 0;
    double last_fall_ = undefined;
    Mark valley_;

    // A probe's vectors, kept so that no iteration allocates.
    Vector probe_;
    Vector unprojected_;
};

} // namespace sg::termination
