#pragma once

#include <cstdint>

namespace common {

/// Those that this process may run on.
std::int64_t usable_cores();

} // namespace common
