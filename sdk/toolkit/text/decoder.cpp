#include "decoder.hpp"

#include <subgrad/cpp/basics.hpp>

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace sg::text {
namespace {

using namespace std::string_view_literals;

struct ByteOrderMark {
    std::string_view bytes;
    std::size_t unit_bytes;
    bool is_big_endian;
};

constexpr std::array<ByteOrderMark, 5> byte_order_marks = {{{"\xFF\xFE\0\0"sv, 4, false},
                                                            {"\0\0\xFE\xFF"sv, 4, true},
                                                            {"\xFF\xFE"sv, 2, false},
                                                            {"\xFE\xFF"sv, 2, true},
                                                            {"\xEF\xBB\xBF"sv, 1, false}}};

/// Windows-1252 differs from Latin-1 only in the bytes 0x80 to 0x9F.
constexpr std::u16string_view windows_1252 = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
constexpr char32_t replacement_character = 0xFFFD;

void append_utf8(std::string& text, char32_t character) {
    if (character < 0x80) {
        text += static_cast<char>(character);
        return;
    }
    const unsigned trailing = 1U + (character >= 0x800 ? 1U : 0U) + (character >= 0x10000 ? 1U : 0U);
    text += static_cast<char>((0xFF80U >> trailing) | (character >> (6 * trailing)));
    for (unsigned i = trailing; i-- > 0;) {
        text += static_cast<char>(0x80U | ((character >> (6 * i)) & 0x3FU));
    }
}

/// The length of the valid UTF-8 sequence at the start of `bytes`, or 0.
std::size_t utf8_length(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes[0]);
    if (lead < 0x80) {
        return 1;
    }
    const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
    if (lead < 0xC2 || lead > 0xF4 || bytes.size() < length) {
        return 0;
    }
    char32_t character = lead & (0x7FU >> length);
    for (const char byte : bytes.substr(1, length - 1)) {
        if ((static_cast<unsigned char>(byte) & 0xC0U) != 0x80U) {
            return 0;
        }
        character = character << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
    }
    constexpr std::array<char32_t, 5> smallest = {0, 0, 0x80, 0x800, 0x10000};
    const bool is_surrogate = character >= 0xD800 && character < 0xE000;
    return character >= smallest[length] && character <= 0x10FFFF && !is_surrogate ? length : 0;
}

bool is_ascii(std::string_view bytes) {
    unsigned char all = 0;
    for (const char byte : bytes) {
        all |= static_cast<unsigned char>(byte);
    }
    return all < 0x80;
}

} // namespace

void Decoder::decode(std::string& bytes, bool is_last) {
    if (unit_bytes_ == 0) {
        detect_encoding(bytes);
    }
    bytes.insert(0, std::exchange(unfinished_, ""));
    if (unit_bytes_ > 1) {
        bytes = from_wide(bytes, is_last);
    } else if (!is_ascii(bytes)) {
        bytes = from_narrow(bytes, is_last);
    }
    if (bytes.find('\0') != std::string::npos) {
        throw InvalidInput(
            "it holds zero bytes, so it is not a text file. Save a spreadsheet as CSV, and unpack an archive");
    }
    unify_line_ends(bytes);
}

void Decoder::detect_encoding(std::string& bytes) {
    for (const ByteOrderMark& mark : byte_order_marks) {
        if (bytes.starts_with(mark.bytes)) {
            unit_bytes_ = mark.unit_bytes;
            is_big_endian_ = mark.is_big_endian;
            bytes.erase(0, mark.bytes.size());
            return;
        }
    }
    // Without a mark, UTF-16 shows in that most of every other byte is zero.
    const std::size_t sample = std::min<std::size_t>(bytes.size(), 1024);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample; ++i) {
        zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    }
    unit_bytes_ = std::max(zeros[0], zeros[1]) > sample / 4 ? 2 : 1;
    is_big_endian_ = zeros[0] > zeros[1];
}

char32_t Decoder::unit_at(std::string_view bytes, std::size_t position) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_bytes_; ++i) {
        unit = unit << 8U | static_cast<unsigned char>(bytes[position + (is_big_endian_ ? i : unit_bytes_ - 1 - i)]);
    }
    return unit;
}

std::string Decoder::from_wide(std::string_view bytes, bool is_last) {
    const std::size_t lookahead = is_last ? unit_bytes_ : 2 * unit_bytes_;
    std::string text;
    std::size_t i = 0;
    for (; i + lookahead <= bytes.size(); i += unit_bytes_) {
        char32_t character = unit_at(bytes, i);
        if (character >= 0xD800 && character < 0xDC00 && i + 2 * unit_bytes_ <= bytes.size()) {
            if (const char32_t low = unit_at(bytes, i + unit_bytes_); low >= 0xDC00 && low < 0xE000) {
                character = 0x10000 + ((character - 0xD800) << 10U) + (low - 0xDC00);
                i += unit_bytes_;
            }
        }
        const bool is_valid = character < 0xD800 || (character >= 0xE000 && character <= 0x10FFFF);
        append_utf8(text, is_valid ? character : replacement_character);
    }
    unfinished_ = bytes.substr(i);
    if (is_last && !unfinished_.empty()) {
        throw InvalidInput("it ends in the middle of a UTF-", 8 * unit_bytes_, " character, so it was cut short");
    }
    return text;
}

std::string Decoder::from_narrow(std::string_view bytes, bool is_last) {
    const std::size_t lookahead = is_last ? 1 : 4;
    std::string text;
    text.reserve(bytes.size());
    std::size_t copied = 0;
    std::size_t i = 0;
    while (i + lookahead <= bytes.size()) {
        const std::size_t length = utf8_length(bytes.substr(i));
        if (length == 0) {
            text += bytes.substr(copied, i - copied);
            const auto byte = static_cast<unsigned char>(bytes[i]);
            append_utf8(text, byte < 0xA0 ? windows_1252[byte - 0x80U] : byte);
            used_code_page_ = true;
            copied = i + 1;
        }
        i += std::max<std::size_t>(length, 1);
    }
    text += bytes.substr(copied, i - copied);
    unfinished_ = bytes.substr(i);
    return text;
}

void Decoder::unify_line_ends(std::string& text) {
    if (text.empty()) {
        return;
    }
    std::size_t next = after_return_ && text.front() == '\n' ? 1 : 0;
    after_return_ = text.back() == '\r';
    std::size_t kept = 0;
    while (next < text.size()) {
        const std::size_t end = std::min(text.find('\r', next), text.size());
        if (kept != next) {
            std::memmove(&text[kept], &text[next], end - next);
        }
        kept += end - next;
        next = end + 1;
        if (end < text.size()) {
            next += next < text.size() && text[next] == '\n' ? 1 : 0;
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

} // namespace sg::text
