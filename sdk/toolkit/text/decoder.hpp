#pragma once

#include <string>
#include <string_view>

namespace sg::text {

/// Turns a text file's bytes, piece by piece, into UTF-8 with "\n" line ends. It tells UTF-16 and UTF-32 by their mark
/// or their zero bytes, and takes each byte that is not valid UTF-8 as Windows-1252.
class Decoder {
public:
    /// Replaces `bytes` by their text. Throws InvalidInput for data that is not text.
    void decode(std::string& bytes, bool is_last);
    [[nodiscard]] bool used_code_page() const { return used_code_page_; }

private:
    void detect_encoding(std::string& bytes);
    [[nodiscard]] char32_t unit_at(std::string_view bytes, std::size_t position) const;
    std::string from_wide(std::string_view bytes, bool is_last);
    std::string from_narrow(std::string_view bytes, bool is_last);
    void unify_line_ends(std::string& text);

    std::size_t unit_bytes_ = 0; ///< 0 until the encoding is known
    bool is_big_endian_ = false;
    std::string unfinished_; ///< the start of a character whose rest is in the next piece
    bool after_return_ = false;
    bool used_code_page_ = false;
};

} // namespace sg::text
