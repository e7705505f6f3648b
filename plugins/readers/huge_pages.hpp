#pragma once

#include <cstddef>
#include <cstdint>

#ifdef __linux__
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace readers {

/// Asks for huge pages behind a large block from malloc. Touching small pages for the first time can take longer than
/// parsing the numbers that fill them.
inline void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
    constexpr std::size_t worthwhile = std::size_t{1} << 23U;
    if (bytes >= worthwhile) {
        // Advice for only a part would split the block's mapping, and realloc would then have to copy it.
        const std::size_t lead = reinterpret_cast<std::uintptr_t>(block) % static_cast<std::size_t>(getpagesize());
        madvise(static_cast<char*>(block) - lead, lead + bytes, MADV_HUGEPAGE);
    }
#endif
}

} // namespace readers
