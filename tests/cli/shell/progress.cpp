#include "support/test.hpp"

#include <array>
#include <cstdlib>
#include <deque>
#include <fcntl.h>
#include <optional>
#include <sys/ioctl.h>
#include <unistd.h>

using namespace test;

namespace {

/// A script of the shell under a pseudo-terminal. $0 is the program.
class Terminal {
public:
    Terminal(const std::string& script, unsigned short width = 80)
        : terminal_(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)) {
        const winsize size{24, width, 0, 0};
        REQUIRE((grantpt(terminal_) == 0 && unlockpt(terminal_) == 0 && ioctl(terminal_, TIOCSWINSZ, &size) == 0));
        folder_.write("slow.sh", "while read -r x; do sleep 0.2; echo \"$x 1\"; done");
        folder_.write("study.toml", "[solvers]\nunit = { step = 'constant size=1' }\n[[problems]]\nmax-iterations = 5\n"
                                    "objective = 'process command=\"sh slow.sh\" n=1'\n");
        shell_.emplace(Words{"sh", "-c", "exec >\"$1\" 2>&1; " + script, program(), ptsname(terminal_)},
                       Launch{.folder = folder_.path(), .environment = {"TERM=xterm"}});
    }
    Terminal(const Terminal&) = delete;
    Terminal& operator=(const Terminal&) = delete;
    ~Terminal() { close(terminal_); }

    /// All that was sent to the terminal, with plain line ends.
    std::string finish() {
        std::string sent;
        std::array<char, 4096> piece{};
        for (ssize_t count = 0; (count = read(terminal_, piece.data(), piece.size())) > 0;) {
            sent.append(piece.data(), static_cast<std::size_t>(count));
        }
        CHECK(shell_->wait().exit_code == 0);
        for (std::size_t end = 0; (end = sent.find("\r\n", end)) != std::string::npos; ++end) {
            sent.erase(end, 1);
        }
        return sent;
    }

private:
    int terminal_;
    TempFolder folder_;
    std::optional<Process> shell_;
};

/// The lines that a person sees in the end.
Words screen_after(const std::string& sent) {
    Words lines(1);
    std::size_t column = 0;
    for (const char letter : sent) {
        if (letter == '\n') {
            lines.back().erase(lines.back().find_last_not_of(' ') + 1);
            lines.emplace_back();
        }
        if (letter == '\n' || letter == '\r') {
            column = 0;
        } else {
            lines.back().replace(column++, 1, 1, letter);
        }
    }
    return lines;
}

/// Six evaluations of a fifth of a second, from 0 down to -5.
std::string slow_solve(const std::string& rest = "") {
    return R"("$0" solve process command="sh slow.sh" n=1 --step constant size=1 --max-iterations 5 )" + rest;
}

} // namespace

TEST_CASE("a terminal shows the best value and the evaluations, and then only the result") {
    const std::string sent = Terminal(slow_solve()).finish();
    CHECK(sent == containing(" s  best -"));
    CHECK(sent == containing("  evaluations "));
    CHECK(sent != containing("\x1b"));
    CHECK(screen_after(sent) == screen_after(sent.substr(sent.rfind('\r'))));
    CHECK(sent.substr(0, sent.rfind('\r')).ends_with(std::string(20, ' ')));
}

TEST_CASE("progress fits a narrow terminal") {
    const std::string sent = Terminal(slow_solve(), 12).finish();
    CHECK(sent == containing(" s  be"));
    std::istringstream drawings(sent.substr(0, sent.rfind('\r')));
    for (std::string drawing; std::getline(drawings, drawing, '\r');) {
        CHECK(drawing.size() < 12);
    }
}

TEST_CASE("reading shows progress, which makes way for a note") {
    const std::string sent = Terminal(R"({ echo x,y,town; yes 1,2,Rome | head -n 30000; sleep 1.5; } |
                                        "$0" eval fermat-weber data=- --at 0)")
                                 .finish();
    CHECK(sent == containing("read 0.3 MB of standard input"));
    CHECK(screen_after(sent).front().starts_with("note: "));
    CHECK(screen_after(sent) != containing(" MB "));
}

TEST_CASE("a study shows its progress on the same line") {
    const std::string sent = Terminal(R"("$0" bench study.toml)").finish();
    CHECK(sent == containing("0 of 1 done"));
    CHECK(screen_after(sent) != containing("of 1 done"));
}

TEST_CASE("there is no progress in a pipe, when quiet, or on a dumb terminal") {
    std::deque<Terminal> terminals;
    for (const std::string& script : {slow_solve("| cat"), "{ " + slow_solve("2>&1 >&3") + " | cat; } 3>&1",
                                      slow_solve("--quiet"), "TERM=dumb " + slow_solve()}) {
        terminals.emplace_back(script);
    }
    for (Terminal& terminal : terminals) {
        const std::string sent = terminal.finish();
        CHECK(sent == containing("Value: -5"));
        CHECK(sent != containing("\r"));
    }
}
