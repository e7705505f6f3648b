// Boost.Process would bring in two more libraries, and its timed wait takes over SIGCHLD.
#include "child_process.hpp"

#include "engine.hpp"
#include "paths.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <thread>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <csignal>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

namespace cli {
namespace {

#ifdef _WIN32

[[noreturn]] void throw_last_error(const char* what) {
    throw std::system_error(static_cast<int>(GetLastError()), std::system_category(), what);
}

/// A temporary file that a child can inherit, and that is gone once it is closed.
class Capture {
public:
    Capture() {
        std::array<wchar_t, MAX_PATH> name{};
        GetTempFileNameW(std::filesystem::temp_directory_path().c_str(), L"sg", 0, name.data());
        SECURITY_ATTRIBUTES inherited{sizeof(SECURITY_ATTRIBUTES), nullptr, TRUE};
        handle = CreateFileW(name.data(), GENERIC_READ | GENERIC_WRITE, 0, &inherited, CREATE_ALWAYS,
                             FILE_FLAG_DELETE_ON_CLOSE, nullptr);
        if (handle == INVALID_HANDLE_VALUE) {
            throw_last_error("cannot create a temporary file");
        }
    }
    Capture(const Capture&) = delete;
    Capture& operator=(const Capture&) = delete;
    ~Capture() { CloseHandle(handle); }

    [[nodiscard]] std::string text() const {
        std::string text(GetFileSize(handle, nullptr), '\0');
        DWORD count = 0;
        SetFilePointer(handle, 0, nullptr, FILE_BEGIN);
        ReadFile(handle, text.data(), static_cast<DWORD>(text.size()), &count, nullptr);
        return text.substr(0, count);
    }

    HANDLE handle;
};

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

std::optional<int> spawn_and_wait(const std::vector<std::string>& words, const Capture& out, const Capture& err,
                                  double seconds) {
    std::wstring program(UNICODE_STRING_MAX_CHARS, L'\0');
    program.resize(GetModuleFileNameW(nullptr, program.data(), static_cast<DWORD>(program.size())));
    std::wstring line = quoted_for_windows(program);
    for (const std::string& word : words) {
        line += L' ' + quoted_for_windows(to_path(word).native());
    }
    STARTUPINFOW startup{};
    startup.cb = sizeof(startup);
    startup.dwFlags = STARTF_USESTDHANDLES;
    startup.hStdOutput = out.handle;
    startup.hStdError = err.handle;
    PROCESS_INFORMATION child{};
    if (!CreateProcessW(program.c_str(), line.data(), nullptr, nullptr, TRUE, 0, nullptr, nullptr, &startup, &child)) {
        throw_last_error("cannot start a child process");
    }
    const auto milliseconds = static_cast<DWORD>(std::min<double>(1000 * seconds, INFINITE));
    const bool has_ended = WaitForSingleObject(child.hProcess, milliseconds) == WAIT_OBJECT_0;
    DWORD code = 0;
    if (has_ended) {
        GetExitCodeProcess(child.hProcess, &code);
    } else {
        TerminateProcess(child.hProcess, 1);
    }
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
    return has_ended ? std::optional(static_cast<int>(code)) : std::nullopt;
}

#else

[[noreturn]] void throw_last_error(const char* what) {
    throw std::system_error(errno, std::generic_category(), what);
}

/// A temporary file that a child can inherit, and that is gone once it is closed.
class Capture {
public:
    Capture() : file_(std::tmpfile(), std::fclose) {
        if (!file_) {
            throw_last_error("cannot create a temporary file");
        }
        descriptor = fileno(file_.get());
    }

    [[nodiscard]] std::string text() const {
        std::string text(static_cast<std::size_t>(lseek(descriptor, 0, SEEK_END)), '\0');
        std::rewind(file_.get());
        text.resize(std::fread(text.data(), 1, text.size(), file_.get()));
        return text;
    }

    int descriptor = -1;

private:
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

pid_t spawn(std::vector<std::string> words, const Capture& out, const Capture& err) {
    words.insert(words.begin(), std::filesystem::read_symlink("/proc/self/exe"));
    std::vector<const char*> arguments = c_strings(words);
    arguments.push_back(nullptr);
    std::signal(SIGCHLD, SIG_DFL); // A caller that ignores it would make the exit code vanish.
    const pid_t child = fork();
    if (child < 0) {
        throw_last_error("cannot start a child process");
    }
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(out.descriptor, STDOUT_FILENO);
        dup2(err.descriptor, STDERR_FILENO);
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        execv(arguments.front(), const_cast<char* const*>(arguments.data()));
        _exit(127);
    }
    return child;
}

std::optional<int> spawn_and_wait(const std::vector<std::string>& words, const Capture& out, const Capture& err,
                                  double seconds) {
    const auto began = std::chrono::steady_clock::now();
    const pid_t child = spawn(words, out, err);
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - began;
        if (waited.count() > seconds) {
            kill(child, SIGKILL);
            waitpid(child, nullptr, 0);
            return std::nullopt;
        }
        std::this_thread::sleep_for(std::chrono::duration<double>(std::clamp(waited.count() / 10, 5e-4, 0.05)));
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

#endif

} // namespace

ChildResult run_child(const std::vector<std::string>& words, double seconds) {
    const Capture out;
    const Capture err;
    const std::optional<int> exit_code = spawn_and_wait(words, out, err, seconds);
    return {exit_code, out.text(), err.text()};
}

} // namespace cli
