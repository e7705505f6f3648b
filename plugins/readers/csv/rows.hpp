// Reads the rows of a file whose layout is known.
#pragma once

#include "layout.hpp"

namespace readers::csv {

struct Body {
    sg::Vector values; ///< row by row. Eigen grows it with realloc, which moves large blocks without a copy
    std::int64_t rows = 0;
    std::vector<std::string> labels;
};

Body read_body(parsing::Lines& lines, const Layout& layout, const Job& job);

} // namespace readers::csv
