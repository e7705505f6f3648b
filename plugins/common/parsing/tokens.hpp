// Streams a text file as words between white space, for formats in which line ends mean little.
#pragma once

#include "lines.hpp"

namespace parsing {

/// Each view that it gives stays valid until a later call moves on to another line.
class Tokens {
public:
    explicit Tokens(const sg_input& input) : lines_(input) {}

    /// The next word, which is empty at the end of the file.
    std::string_view next();
    /// The same, but it stays ahead.
    std::string_view peek();
    /// From the next word to the end of its line.
    std::string_view next_line();
    /// True where the current line has no more words.
    bool at_line_end();

    /// Of the word that was seen last, from 1.
    [[nodiscard]] std::int64_t line() const { return lines_.number(); }
    [[nodiscard]] std::string_view file() const { return lines_.file(); }
    [[nodiscard]] std::string where() const { return place(file(), line()); }

private:
    Lines lines_;
    std::string_view rest_; ///< of the current line
};

} // namespace parsing
