// Numbers such as -12.3456, eight bytes at a time. A general parser mispredicts a branch on most of their signs and
// lengths, which costs more than the digits do.
#pragma once

#include <array>
#include <bit>
#include <cfloat>
#include <cstdint>
#include <cstring>

namespace readers {

/// The digits at the start of eight bytes.
struct DigitRun {
    unsigned length = 0;
    std::uint64_t value = 0; ///< meaningless where all eight are digits

    DigitRun() = default;
    explicit DigitRun(const char* at) {
        constexpr std::uint64_t each_byte = 0x0101010101010101U;
        std::uint64_t bytes = 0;
        std::memcpy(&bytes, at, sizeof bytes);
        bytes ^= each_byte * '0';
        const std::uint64_t above_nine = (bytes | (bytes + each_byte * (0x80 - 10))) & (each_byte * 0x80);
        length = static_cast<unsigned>(std::countr_zero(above_nine)) / 8;
        // The digits move to the far end, and neighbours then merge into numbers of 2, 4 and 8 digits.
        bytes = bytes << 8U << (56 - 8 * (length % 8));
        bytes = (bytes * 10 + (bytes >> 8U)) & 0x00FF00FF00FF00FFU;
        bytes = (bytes * 100 + (bytes >> 16U)) & 0x0000FFFF0000FFFFU;
        value = (bytes * 10000 + (bytes >> 32U)) & 0xFFFFFFFFU;
    }
};

/// Reads a number with no exponent and fewer than eight digits on either side of the mark, and gives its end. Gives
/// nullptr for anything else, and near `last`. The value is the quotient of two exact doubles, so correctly rounded.
inline const char* scan_short_decimal(const char* at, const char* last, char decimal_mark, double& value) {
    constexpr std::ptrdiff_t most_bytes_seen = 17;
    static constexpr std::array<std::int64_t, 8> powers = {1, 10, 100, 1000, 10'000, 100'000, 1'000'000, 10'000'000};
    if (std::endian::native != std::endian::little || FLT_EVAL_METHOD != 0 || last - at < most_bytes_seen) {
        return nullptr;
    }
    const auto minus = static_cast<std::uint64_t>(*at == '-');
    at += minus;
    const DigitRun whole(at);
    if (whole.length == 0 || whole.length == 8) {
        return nullptr;
    }
    at += whole.length;
    DigitRun fraction;
    if (*at == decimal_mark) {
        fraction = DigitRun(at + 1);
        at += 1 + fraction.length;
    }
    if (fraction.length == 8 || *at == 'e' || *at == 'E') {
        return nullptr;
    }
    const std::int64_t scale = powers[fraction.length];
    const auto digits = static_cast<std::int64_t>(whole.value) * scale + static_cast<std::int64_t>(fraction.value);
    const double size = static_cast<double>(digits) / static_cast<double>(scale);
    value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(size) | minus << 63U);
    return at;
}

} // namespace readers
