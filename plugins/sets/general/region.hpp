#pragma once

#include "linear_program.hpp"

#include <subgrad/cpp/set.hpp>

#include <functional>

namespace general {

/// A bounded convex set that is known by its constraints.
class Region {
public:
    Region() = default;
    Region(const Region&) = delete;
    Region& operator=(const Region&) = delete;
    virtual ~Region() = default;

    /// Relative to the size of the set.
    virtual double violation(sg::In x) = 0;
    virtual void project(sg::In v, sg::Out nearest) = 0;
    virtual void lmo(sg::In direction, sg::Out minimiser) = 0;
    [[nodiscard]] virtual sg::SetInfo info() const = 0;
};

/// What the extreme points along the axes tell of a set.
struct Survey {
    static constexpr double tolerance = 1e-10;

    Bounds box;
    sg::Vector centre; ///< their mean

    [[nodiscard]] sg::SetInfo info() const;
};

/// `extreme` minimises a direction over the set, and gives false where that has no minimum. Such a set is refused.
Survey survey(sg::Host host, const std::function<bool(sg::In direction, sg::Out point)>& extreme);

[[noreturn]] void refuse_empty();

/// The largest violation of the rows, each relative to the size that its terms reach in the box.
class RowViolation {
public:
    RowViolation(std::vector<Row> rows, const Bounds& box);
    double operator()(sg::In x) const;

private:
    std::vector<Row> rows_;
    std::vector<double> sizes_;
};

} // namespace general
