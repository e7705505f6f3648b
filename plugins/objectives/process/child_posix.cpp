#ifndef _WIN32

#include "child.hpp"

#include <subgrad/cpp/basics.hpp>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <system_error>
#include <thread>

namespace process {
namespace {

/// The first line leaves a guard in the child's process group. It reads descriptor 3, whose other end only we hold, so
/// it wakes when we die, even by SIGKILL, and then kills the group.
constexpr const char* launcher = R"(( (read -r _ <&3; kill -s KILL 0) >/dev/null 2>&1 & )
exec 3<&-
cd -- "$1" && exec /bin/sh -c "$2")";

} // namespace

struct Pipe {
    std::array<int, 2> ends{-1, -1};

    Pipe() {
        if (pipe2(ends.data(), O_CLOEXEC) != 0) {
            throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
        }
    }
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe() {
        close(ends[0]);
        close_writing();
    }

    [[nodiscard]] int reading() const { return ends[0]; }
    [[nodiscard]] int writing() const { return ends[1]; }
    void close_writing() {
        if (writing() >= 0) {
            close(std::exchange(ends[1], -1));
        }
    }
};

struct Child::Handles {
    /// We keep the reading end too, so that writing to a dead child raises no SIGPIPE.
    Pipe input;
    Pipe output;
    Pipe lifeline;
    pid_t id = 0;
};

Child::Child(const std::string& command, const std::string& directory) : handles_(std::make_unique<Handles>()) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, handles_->input.reading(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, handles_->output.writing(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, handles_->lifeline.reading(), 3);
    sigset_t all_signals;
    sigfillset(&all_signals);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all_signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

    const std::array<const char*, 7> words = {"sh", "-c", launcher, "sh", directory.c_str(), command.c_str(), nullptr};
    const int error =
        posix_spawn(&handles_->id, "/bin/sh", &actions, &attributes, const_cast<char* const*>(words.data()), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start /bin/sh");
    }
    handles_->output.close_writing();
    fcntl(handles_->input.writing(), F_SETFL, O_NONBLOCK);
}

Child::~Child() {
    kill(-handles_->id, SIGKILL);
    waitpid(handles_->id, nullptr, 0);
}

bool Child::exchange(std::string_view& unsent, std::string& received, std::chrono::milliseconds patience) {
    std::array<pollfd, 2> waits = {{{handles_->output.reading(), POLLIN, 0}, {handles_->input.writing(), POLLOUT, 0}}};
    const auto poll_for = [&](std::int64_t milliseconds) {
        return poll(waits.data(), unsent.empty() ? 1 : 2, static_cast<int>(milliseconds)) > 0;
    };
    // A process that the child started can hold the pipe open after the child has ended.
    if (!poll_for(patience.count())) {
        return !ending({}) || poll_for(0);
    }
    if ((waits[1].revents & POLLOUT) != 0) {
        const ssize_t written = write(waits[1].fd, unsent.data(), unsent.size());
        unsent.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
    if (waits[0].revents == 0) {
        return true;
    }
    std::array<char, 16384> buffer;
    const ssize_t count = read(waits[0].fd, buffer.data(), buffer.size());
    received.append(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    return count != 0;
}

void Child::close_input() {
    handles_->input.close_writing();
}

std::optional<std::string> Child::ending(std::chrono::milliseconds patience) {
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (true) {
        // The child stays a zombie until the destructor, so that its number cannot pass to another process.
        siginfo_t state{};
        if (waitid(P_PID, static_cast<id_t>(handles_->id), &state, WEXITED | WNOHANG | WNOWAIT) != 0) {
            return "ended";
        }
        if (state.si_pid != 0) {
            return sg::concat(state.si_code == CLD_EXITED ? "exited with code " : "was killed by signal ",
                              state.si_status);
        }
        if (std::chrono::steady_clock::now() >= deadline) {
            return std::nullopt;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

} // namespace process

#endif
