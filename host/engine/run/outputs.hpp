// Catching outputs that a component left unwritten: they are filled with a NaN that no arithmetic produces.
#pragma once

#include "run/instance.hpp"

#include <bit>
#include <cstring>

namespace engine {

inline constexpr std::uint64_t unwritten_bits = ~std::uint64_t{0};
inline constexpr double unwritten = std::bit_cast<double>(unwritten_bits);

inline bool is_unwritten(double number) {
    return std::bit_cast<std::uint64_t>(number) == unwritten_bits;
}

/// All bytes of that NaN are equal, so the C library's widest stores can write it.
inline void mark_unwritten(double* output, std::int64_t n) {
    std::memset(output, static_cast<unsigned char>(unwritten_bits), static_cast<std::size_t>(n) * sizeof(double));
}

/// Fails, naming the component, where an entry of its output `what` was not written.
inline void require_written(const Instance& writer, const char* what, const double* output, std::int64_t n) {
    if (const double* entry = std::find_if(output, output + n, is_unwritten); entry != output + n) {
        fail("{} returned OK without writing entry {} of {} of its {}", writer.label(), entry - output + 1, n, what);
    }
}

/// Calls a function whose last argument is an output vector, and fails unless all of that is then finite.
template <class Function, class... Inputs>
void call_for_vector(const Instance& instance, const char* what, double* output, Function function, std::int64_t n,
                     Inputs... inputs) {
    mark_unwritten(output, n);
    instance.call(function, n, inputs..., output);
    // The sum is the fast test; it can also overflow.
    if (const sg::ConstMap written(output, n); !std::isfinite(written.sum()) && !written.allFinite()) [[unlikely]] {
        require_written(instance, what, output, n);
        fail("{} returned a {} that is not finite", instance.label(), what);
    }
}

} // namespace engine
