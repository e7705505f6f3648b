#include "child.hpp"

#include "cli/support/engine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>
#include <thread>

#include <fcntl.h>
#include <unistd.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <io.h>
#include <windows.h>
#else
#include <csignal>
#include <spawn.h>
#include <sys/wait.h>
#endif

namespace cli {
namespace {

constexpr const char* no_temporary_file = "cannot write a temporary file";
constexpr const char* no_process = "cannot start a child process";

std::string rest_of(std::FILE* file) {
    std::string content;
    std::array<char, 4096> piece{};
    while (const std::size_t size = std::fread(piece.data(), 1, piece.size(), file)) {
        content.append(piece.data(), size);
    }
    return content;
}

} // namespace

Child::Child(const std::vector<std::string>& words, const std::string& input, Errors errors)
    : output_(nameless_file()), errors_(nameless_file()) {
    const File file = nameless_file();
    if (!output_ || !errors_ || !file || std::fwrite(input.data(), 1, input.size(), file.get()) != input.size() ||
        std::fflush(file.get()) != 0) {
        throw std::system_error(errno, std::generic_category(), no_temporary_file);
    }
    std::rewind(file.get());
    start(words, file.get(), errors == Errors::kept ? errors_.get() : stderr);
}

Child::~Child() {
    // Longer than the watchdog's own grace, within which a run's components end in good order.
    wait(3);
}

bool Child::wait(double seconds) {
    const auto began = std::chrono::steady_clock::now();
    bool is_in_time = true;
    while (!has_ended()) {
        const double waited = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
        if (waited > seconds) {
            is_in_time = false;
            end_by_force();
        }
        std::this_thread::sleep_for(std::chrono::duration<double>(std::clamp(waited / 10, 0.001, 0.02)));
    }
    return is_in_time;
}

std::string Child::kept_errors() const {
    std::rewind(errors_.get());
    return rest_of(errors_.get());
}

std::string Child::output() const {
    std::rewind(output_.get());
    return rest_of(output_.get());
}

#ifdef _WIN32

namespace {

/// As CommandLineToArgvW undoes it: backslashes are doubled only where a quote follows.
std::wstring quoted_for_windows(const std::wstring& word) {
    std::wstring quoted = L"\"";
    std::size_t backslashes = 0;
    for (const wchar_t letter : word) {
        quoted.append(letter == L'"' ? backslashes + 1 : 0, L'\\') += letter;
        backslashes = letter == L'\\' ? backslashes + 1 : 0;
    }
    return quoted.append(backslashes, L'\\') + L'"';
}

} // namespace

Child::File Child::nameless_file() {
    std::array<wchar_t, MAX_PATH + 1> folder{};
    std::array<wchar_t, MAX_PATH + 1> name{};
    GetTempPathW(folder.size(), folder.data());
    GetTempFileNameW(folder.data(), L"sg", 0, name.data());
    return File(_wfopen(name.data(), L"w+bTD"));
}

void Child::start(const std::vector<std::string>& words, std::FILE* input, std::FILE* errors) {
    const auto handle_of = [](std::FILE* file) { return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(file))); };
    constexpr DWORD longest_path = 32768;
    std::wstring program(longest_path, L'\0');
    GetModuleFileNameW(nullptr, program.data(), longest_path);
    std::wstring command = L"subgrad";
    for (const std::string& word : words) {
        command += L' ' + quoted_for_windows(to_path(word).native());
    }
    STARTUPINFOW startup{};
    startup.cb = sizeof(startup);
    startup.dwFlags = STARTF_USESTDHANDLES;
    startup.hStdInput = handle_of(input);
    startup.hStdOutput = handle_of(output_.get());
    startup.hStdError = handle_of(errors);
    PROCESS_INFORMATION process{};
    if (!CreateProcessW(program.data(), command.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &startup,
                        &process)) {
        throw std::system_error(static_cast<int>(GetLastError()), std::system_category(), no_process);
    }
    CloseHandle(process.hThread);
    process_ = reinterpret_cast<std::intptr_t>(process.hProcess);
}

bool Child::has_ended() {
    const auto process = reinterpret_cast<HANDLE>(process_);
    if (!ending_ && WaitForSingleObject(process, 0) != WAIT_TIMEOUT) {
        DWORD code = 0;
        GetExitCodeProcess(process, &code);
        CloseHandle(process);
        ending_ = fmt::format("exit code {}", code);
    }
    return ending_.has_value();
}

// The console passes Ctrl-C to every process itself.
void Child::ask_to_stop() {}

void Child::end_by_force() {
    TerminateProcess(reinterpret_cast<HANDLE>(process_), 1);
}

std::string Child::own_input() {
    _setmode(STDIN_FILENO, _O_BINARY);
    _setmode(STDOUT_FILENO, _O_BINARY);
    return rest_of(stdin);
}

#else

Child::File Child::nameless_file() {
    File file(std::tmpfile());
    if (file) {
        fcntl(fileno(file.get()), F_SETFD, FD_CLOEXEC);
    }
    return file;
}

void Child::start(const std::vector<std::string>& words, std::FILE* input, std::FILE* errors) {
    const bool is_native = interpreter.command.empty();
    std::vector<std::string> command = is_native ? std::vector<std::string>{"subgrad"} : interpreter.command;
    command.insert(command.end(), words.begin(), words.end());
    const char* program = is_native ? "/proc/self/exe" : command.front().c_str();
    std::vector<const char*> arguments = sg::c_strings(command);
    arguments.push_back(nullptr);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(output_.get()), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(errors), STDERR_FILENO);
    pid_t process = 0;
    const int error =
        posix_spawn(&process, program, &actions, nullptr, const_cast<char* const*>(arguments.data()), environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), no_process);
    }
    process_ = process;
}

bool Child::has_ended() {
    int status = 0;
    if (!ending_ && waitpid(static_cast<pid_t>(process_), &status, WNOHANG) != 0) {
        ending_ = WIFSIGNALED(status) ? fmt::format("signal {}", WTERMSIG(status))
                                      : fmt::format("exit code {}", WEXITSTATUS(status));
    }
    return ending_.has_value();
}

void Child::ask_to_stop() {
    if (!has_ended()) {
        kill(static_cast<pid_t>(process_), SIGTERM);
    }
}

void Child::end_by_force() {
    kill(static_cast<pid_t>(process_), SIGKILL);
}

std::string Child::own_input() {
    return rest_of(stdin);
}

#endif

} // namespace cli
