#include "cli/output/status_line.hpp"

#include "cli/support/platform.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

namespace cli {
namespace {

std::mutex screen_mutex;
std::size_t drawn_length = 0;

/// The last column stays free, since some terminals start a new line once it is filled.
std::size_t usable_width() {
    return std::max<std::size_t>(platform::terminal_width(), 1) - 1;
}

/// No character is wider than its count of bytes.
std::string fitted_line(std::string line, std::size_t width) {
    while (width > 0 && width < line.size() && (static_cast<unsigned char>(line[width]) & 0xC0U) == 0x80U) {
        --width;
    }
    line.resize(std::min(width, line.size()));
    std::replace_if(
        line.begin(), line.end(), [](unsigned char byte) { return byte < ' '; }, '?');
    return line;
}

/// The cursor goes back to the margin, so that what a plugin prints starts there.
void replace_line(const std::string& line) {
    if (drawn_length > 0 || !line.empty()) {
        const std::size_t covered = std::max(line.size(), std::min(drawn_length, usable_width()));
        platform::write_error(fmt::format("\r{:{}}\r", line, covered));
        drawn_length = line.size();
    }
}

} // namespace

StatusLine::StatusLine(bool is_wanted) : is_shown_(is_wanted && platform::is_on_terminal()) {}

StatusLine::~StatusLine() {
    write_above("");
}

void StatusLine::draw(std::string_view text) {
    const Clock::time_point now = Clock::now();
    due_ = now + std::chrono::milliseconds(200);
    const std::chrono::duration<double> elapsed = now - begun_;
    const std::lock_guard lock(screen_mutex);
    replace_line(fitted_line(fmt::format("{:.1f} s  {}", elapsed.count(), text), usable_width()));
}

void StatusLine::write_above(std::string_view text) {
    const std::lock_guard lock(screen_mutex);
    replace_line("");
    platform::write_error(text);
}

} // namespace cli
