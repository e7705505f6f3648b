// Random instances, the files that hold them, and their duals written as plainly as possible.
#pragma once

#include "support/test.hpp"

#include <subgrad/cpp/basics.hpp>
#include <subgrad/cpp/random.hpp>

namespace instances {

using Numbers = std::vector<double>;
using Matrix = std::vector<Numbers>;

struct Cover {
    int rows = 0;
    Numbers costs;
    std::vector<std::vector<int>> columns;

    Cover(int row_count, int column_count, int longest, sg::Random& random);
    [[nodiscard]] std::string scp() const;
    [[nodiscard]] std::string rail() const;
    [[nodiscard]] double dual(const Numbers& u) const;
};

struct Assignment {
    Matrix costs;
    Matrix needs;
    Numbers capacities;

    Assignment(int agents, int jobs, sg::Random& random);
    [[nodiscard]] std::string file() const;
    [[nodiscard]] double dual(const Numbers& u) const;
};

struct Tour {
    Matrix distances;

    /// Cities on a grid of the given side, so a small side gives many ties.
    Tour(int cities, int side, sg::Random& random);
    [[nodiscard]] std::string file(const std::string& format) const;
    [[nodiscard]] double dual(const Numbers& u) const;
};

/// "NAME data=FILE", for a file with the given content.
std::string objective(const std::string& name, const test::TempFolder& folder, const std::string& content);

} // namespace instances
