// The fast path, for rows with nothing unusual in them.
#pragma once

#include "layout.hpp"

namespace readers::csv {

/// The plain rows at the start of some lines. Any thread may fill one.
struct PlainRows {
    std::vector<double> values; ///< may be longer than the rows need
    std::int64_t count = 0;
    std::size_t bytes = 0;

    /// Stops before the first line that the general path must look at. `lines` must end with a line end.
    void scan(std::string_view lines, const Layout& layout, std::size_t columns);
};

} // namespace readers::csv
