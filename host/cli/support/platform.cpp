#include "cli/support/platform.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#include <fcntl.h>
#include <unistd.h>

#ifdef _WIN32
#include "cli/support/engine.hpp"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <shellapi.h>
#else
#include <sys/ioctl.h>
#endif

namespace cli::platform {
namespace {

constexpr std::size_t usual_terminal_width = 80;

std::atomic<int> output_descriptor{STDOUT_FILENO};
std::atomic<bool> output_begun{false};

std::error_code write_fully(int descriptor, std::string_view text) {
    constexpr std::size_t largest_piece = 1U << 20U;
    while (!text.empty()) {
        const auto written = write(descriptor, text.data(), std::min(text.size(), largest_piece));
        if (written >= 0) {
            text.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno == EAGAIN) {
            usleep(1000); // The caller left the pipe non-blocking, and its reader is behind.
        } else if (errno != EINTR) {
            return {errno, std::generic_category()};
        }
    }
    return {};
}

} // namespace

#ifdef _WIN32

std::vector<std::string> program_arguments(int /*argc*/, char** /*argv*/) {
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> words;
    for (int index = 1; index < count; ++index) {
        words.push_back(to_utf8(wide[index]));
    }
    LocalFree(wide);
    return words;
}

void prepare_streams() {
    SetConsoleOutputCP(CP_UTF8);
}

void reserve_output() {
    output_descriptor = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

std::size_t terminal_width() {
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    return GetConsoleScreenBufferInfo(GetStdHandle(STD_ERROR_HANDLE), &screen) ? screen.dwSize.X : usual_terminal_width;
}

#else

std::vector<std::string> program_arguments(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}

void prepare_streams() {
    // Unlike SIG_IGN, a handler is not passed on to the programs that a plugin starts.
    struct sigaction action {};
    action.sa_handler = [](int /*signal*/) {};
    sigaction(SIGPIPE, &action, nullptr);
    sigaction(SIGXFSZ, &action, nullptr);
}

void reserve_output() {
    output_descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

std::size_t terminal_width() {
    if (const pid_t foreground = tcgetpgrp(STDERR_FILENO); foreground > 0 && foreground != getpgrp()) {
        return 0;
    }
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual_terminal_width;
}

#endif

bool is_on_terminal() {
    const char* type = std::getenv("TERM");
    return isatty(output_descriptor) != 0 && isatty(STDERR_FILENO) != 0 &&
           (type == nullptr || std::string_view(type) != "dumb");
}

std::error_code write_output(std::string_view text) {
    output_begun = true;
    return write_fully(output_descriptor, text);
}

void write_error(std::string_view text) {
    write_fully(STDERR_FILENO, text);
}

bool has_written_output() {
    return output_begun;
}

} // namespace cli::platform
