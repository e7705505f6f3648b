// Filling in the ABI's structs. Unlike the rest of the C++ layer, this needs no Eigen.
#pragma once

#include <string>
#include <vector>

namespace sg {

/// The strings as C takes them. They must outlive the result.
inline std::vector<const char*> c_strings(const std::vector<std::string>& strings) {
    std::vector<const char*> pointers;
    pointers.reserve(strings.size());
    for (const std::string& string : strings) {
        pointers.push_back(string.c_str());
    }
    return pointers;
}

/// A zeroed ABI struct with its size set.
template <class Struct> constexpr Struct sized() {
    Struct value{};
    value.size = sizeof(Struct);
    return value;
}

} // namespace sg
