// Streams a text file by lines, and keeps count of where it is.
#pragma once

#include <subgrad/cpp/host.hpp>

#include <optional>

namespace parsing {

/// Each view that it gives stays valid until the next call of `next` or `peek`.
class Lines {
public:
    explicit Lines(const sg_input& input) : input_(&input) {}

    /// The next line without its line end, or nothing at the end of the file.
    std::optional<std::string_view> next();
    /// The whole lines ahead: about `bytes` of them, and at least one unless the file has ended.
    std::string_view peek(std::size_t bytes);
    /// Passes over the start of what `peek` gave.
    void advance(std::size_t bytes, std::int64_t lines);

    /// Of the line that was passed last, from 1.
    [[nodiscard]] std::int64_t number() const { return number_; }
    /// How many bytes have been passed.
    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] std::string_view file() const { return input_->name; }

private:
    [[nodiscard]] std::string_view ahead() const { return {buffer_.data() + begin_, end_ - begin_}; }
    void fill(std::size_t bytes);

    const sg_input* input_;
    std::string buffer_;
    std::size_t begin_ = 0;
    std::size_t end_ = 0;
    std::size_t offset_ = 0;
    std::int64_t number_ = 0;
    bool ended_ = false;
};

/// The start of `text` up to the first line end at or after `bytes`, or all of it where there is none.
std::string_view whole_lines(std::string_view text, std::size_t bytes);

/// "plant.csv, line 7"
std::string place(std::string_view file, std::int64_t line);

} // namespace parsing
