// Starting multipliers for a set cover.
#pragma once

#include "dual.hpp"
#include "formats/cover_file.hpp"

namespace duals {

/// Each row starts at the least cost per row among its columns. Each round then improves on that by coordinate descent
/// on the augmented Lagrangian, over the columns that look cheapest. The best multipliers of any round are returned.
sg::Vector cover_start(const Cover& cover, std::int64_t rounds);

} // namespace duals
