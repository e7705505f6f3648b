// The one part of the test support that needs POSIX.
#include "support/process.hpp"

#include "support/checks.hpp"

#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>
#include <utility>

namespace test {
namespace {

/// `env` sets the folder and the variables, and reports a command that cannot start.
Words through_env(const Words& command, const Launch& launch) {
    Words words = {"env", "--default-signal", "--chdir", launch.folder.empty() ? "." : launch.folder};
    words.insert(words.end(), launch.environment.begin(), launch.environment.end());
    words.insert(words.end(), command.begin(), command.end());
    return words;
}

} // namespace

Process::Process(const Words& command, const Launch& launch) {
    Words words = through_env(command, launch);
    std::vector<char*> arguments;
    for (std::string& word : words) {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, streams_.write("in", launch.input).c_str(), O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, streams_.write("out", "").c_str(), O_WRONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, streams_.write("err", "").c_str(), O_WRONLY, 0);
    const int error = posix_spawnp(&id_, arguments[0], &actions, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start " + command.front());
    }
}

Process::~Process() {
    if (id_ != 0) {
        signal(SIGKILL);
        waitpid(id_, nullptr, 0);
    }
}

void Process::signal(int number) const {
    if (id_ != 0) {
        kill(id_, number);
    }
}

Output Process::wait() {
    int status = 0;
    if (id_ == 0 || waitpid(std::exchange(id_, 0), &status, 0) < 0) {
        throw std::runtime_error("cannot wait for the process");
    }
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), streams_.read("out"),
            streams_.read("err")};
}

Output run(const Words& command, const Launch& launch) {
    return Process(command, launch).wait();
}

Output run_ok(const Words& command, const Launch& launch) {
    Output output = run(command, launch);
    INFO(command, "\n", output.out, output.err);
    REQUIRE(output.exit_code == 0);
    return output;
}

std::string program() {
    return build_path("bin/subgrad");
}

Output subgrad(Words arguments, const Launch& launch) {
    arguments.insert(arguments.begin(), program());
    return run(arguments, launch);
}

void need_program(const std::string& name) {
    if (run({"sh", "-c", "command -v \"$0\"", name}).exit_code != 0) {
        skip(name + " is not installed");
    }
}

} // namespace test
