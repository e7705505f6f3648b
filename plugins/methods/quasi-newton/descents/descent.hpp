#pragma once

#include "view/view.hpp"

namespace vm {

struct Stride {
    enum class Outcome : std::uint8_t {
        taken,
        failed,   ///< the direction does not descend, or the step has shrunk to rounding
        unbounded ///< the value kept falling in proportion to the step over sixty orders of magnitude
    };
    static constexpr double endless = 1e60;

    Outcome outcome = Outcome::failed;
    double step = 0; ///< positive where the point has moved
};

/// How a descent begins: with a steepest descent step of `length`, measured in `units`.
struct Opening {
    const sg::Vector& units; ///< they must last until the next opening
    double length;
    bool keep_size = false; ///< whether that length also holds for the directions that turn up later
};

/// The steps of a method, which a Driver begins and ends.
class Descent {
public:
    Descent() = default;
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;
    virtual ~Descent() = default;

    virtual void begin(const Sample& current, const Opening& opening) = 0;
    virtual Stride step(UnconstrainedView& view, Sample& current) = 0;
};

} // namespace vm
