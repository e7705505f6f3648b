#include "lines.hpp"

#include <algorithm>
#include <cstring>

namespace parsing {

std::optional<std::string_view> Lines::next() {
    std::string_view line = peek(0);
    if (line.empty()) {
        return std::nullopt;
    }
    advance(line.size(), 1);
    line.remove_suffix(1);
    return line;
}

std::string_view Lines::peek(std::size_t bytes) {
    constexpr std::size_t least_read = 1 << 16;
    while (!ended_ && ahead().find('\n', bytes) == std::string_view::npos) {
        fill(std::max(bytes, 2 * ahead().size()) + least_read);
    }
    return whole_lines(ahead(), bytes);
}

void Lines::advance(std::size_t bytes, std::int64_t lines) {
    begin_ += bytes;
    offset_ += bytes;
    number_ += lines;
}

void Lines::fill(std::size_t bytes) {
    std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
    end_ -= std::exchange(begin_, 0);
    buffer_.resize(std::max(buffer_.size(), bytes));
    end_ += static_cast<std::size_t>(sg::read(*input_, buffer_.data() + end_, static_cast<std::int64_t>(bytes - end_)));
    ended_ = end_ < bytes;
    // Every line gets its end, so that a scanner can stop at it without counting.
    if (ended_ && end_ > 0 && buffer_[end_ - 1] != '\n') {
        buffer_[end_++] = '\n';
    }
}

std::string_view whole_lines(std::string_view text, std::size_t bytes) {
    const std::size_t end = text.find('\n', bytes);
    return end == std::string_view::npos ? text : text.substr(0, end + 1);
}

std::string place(std::string_view file, std::int64_t line) {
    return sg::concat(file, ", line ", line);
}

} // namespace parsing
