// One line of progress at the foot of a terminal, which leaves nothing behind. It has no colour and no escape codes.
#pragma once

#include <chrono>
#include <string_view>

namespace cli {

class StatusLine {
public:
    /// It is shown where it is wanted and there is a terminal.
    explicit StatusLine(bool is_wanted);
    StatusLine(const StatusLine&) = delete;
    StatusLine& operator=(const StatusLine&) = delete;
    ~StatusLine();

    [[nodiscard]] bool is_shown() const { return is_shown_; }
    /// True a few times a second, once the work has lasted long enough to need a line.
    [[nodiscard]] bool is_due() const { return is_shown_ && Clock::now() >= due_; }
    /// Shows the time so far and the text, cut to the terminal's width.
    void draw(std::string_view text);

    /// Erases any line, and writes to standard error in its place. Any thread may call it.
    static void write_above(std::string_view text);

private:
    using Clock = std::chrono::steady_clock;

    bool is_shown_;
    Clock::time_point begun_ = Clock::now();
    Clock::time_point due_ = begun_ + std::chrono::milliseconds(500);
};

} // namespace cli
