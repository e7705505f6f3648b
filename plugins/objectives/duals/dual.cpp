#include "dual.hpp"

namespace duals {

std::vector<std::string> numbered_names(std::string_view noun, std::int64_t count, std::int64_t first) {
    std::vector<std::string> names;
    names.reserve(static_cast<std::size_t>(count));
    for (std::int64_t i = 0; i < count; ++i) {
        names.push_back(sg::concat(noun, '_', first + i));
    }
    return names;
}

const sg_input& open_data(sg::Host host) {
    constexpr double memory_per_byte = 5; // a number of three digits is held as a double and in three lists
    const sg_input& input = host.open_input("data");
    host.require_memory(memory_per_byte * static_cast<double>(input.expected_bytes),
                        sg::concat("reading ", input.name));
    return input;
}

} // namespace duals
