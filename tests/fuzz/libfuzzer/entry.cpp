// One program fuzzes every parser. SUBGRAD_FUZZ_TARGET says which.
#include "fuzz/targets/targets.hpp"

#include <cstdint>
#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const char* const name = std::getenv("SUBGRAD_FUZZ_TARGET");
    static const fuzz::Target target = fuzz::targets().at(name != nullptr ? name : "");
    target({reinterpret_cast<const char*>(data), size});
    return 0;
}
