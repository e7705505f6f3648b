#ifdef _WIN32

#include "child.hpp"

#include <subgrad/cpp/basics.hpp>

#include <windows.h>

#include <filesystem>
#include <system_error>

namespace process {
namespace {

using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

void require(bool succeeded, const char* what) {
    if (!succeeded) {
        throw std::system_error(static_cast<int>(GetLastError()), std::system_category(), what);
    }
}

std::wstring wide(const std::string& utf8) {
    return std::filesystem::path(std::u8string(utf8.begin(), utf8.end())).wstring();
}

HANDLE inheritable(const Handle& handle) {
    SetHandleInformation(handle.get(), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    return handle.get();
}

} // namespace

struct Pipe {
    Handle reading{nullptr, CloseHandle};
    Handle writing{nullptr, CloseHandle};

    Pipe() {
        HANDLE from = nullptr;
        HANDLE to = nullptr;
        require(CreatePipe(&from, &to, nullptr, 1U << 16U) != 0, "cannot make a pipe");
        reading.reset(from);
        writing.reset(to);
    }
};

struct Child::Handles {
    Pipe input;
    Pipe output;
    Handle process{nullptr, CloseHandle};
    /// Closing it kills all that the child started, and the system closes it when we die.
    Handle job{CreateJobObjectW(nullptr, nullptr), CloseHandle};
};

Child::Child(const std::string& command, const std::string& directory) : handles_(std::make_unique<Handles>()) {
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE;
    require(SetInformationJobObject(handles_->job.get(), JobObjectExtendedLimitInformation, &limits, sizeof(limits)) !=
                0,
            "cannot make a job");
    STARTUPINFOW startup{};
    startup.cb = sizeof(startup);
    startup.dwFlags = STARTF_USESTDHANDLES;
    startup.hStdInput = inheritable(handles_->input.reading);
    startup.hStdOutput = inheritable(handles_->output.writing);
    startup.hStdError = GetStdHandle(STD_ERROR_HANDLE);
    std::wstring line = L"cmd.exe /d /s /c \"" + wide(command) + L"\"";
    PROCESS_INFORMATION started{};
    require(CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP,
                           nullptr, wide(directory).c_str(), &startup, &started) != 0,
            "cannot start cmd.exe");
    handles_->process.reset(started.hProcess);
    const Handle thread(started.hThread, CloseHandle);
    AssignProcessToJobObject(handles_->job.get(), started.hProcess);
    ResumeThread(thread.get());
    handles_->input.reading.reset();
    handles_->output.writing.reset();
    DWORD mode = PIPE_NOWAIT;
    SetNamedPipeHandleState(handles_->input.writing.get(), &mode, nullptr, nullptr);
}

Child::~Child() = default;

bool Child::exchange(std::string_view& unsent, std::string& received, std::chrono::milliseconds patience) {
    const auto start = std::chrono::steady_clock::now();
    // Anonymous pipes cannot be waited for, so this polls: briskly at first, since most answers are quick.
    for (std::chrono::nanoseconds waited{}; waited <= patience; waited = std::chrono::steady_clock::now() - start) {
        DWORD written = 0;
        if (!unsent.empty()) {
            const auto piece = static_cast<DWORD>(std::min<std::size_t>(unsent.size(), 4096));
            WriteFile(handles_->input.writing.get(), unsent.data(), piece, &written, nullptr);
            unsent.remove_prefix(written);
        }
        const bool has_ended = ending({}).has_value();
        DWORD available = 0;
        if (PeekNamedPipe(handles_->output.reading.get(), nullptr, 0, nullptr, &available, nullptr) == 0) {
            return false;
        }
        if (available > 0) {
            std::string piece(available, '\0');
            ReadFile(handles_->output.reading.get(), piece.data(), available, &available, nullptr);
            received.append(piece, 0, available);
        }
        if (available > 0 || written > 0 || has_ended) {
            return available > 0 || !has_ended;
        }
        Sleep(waited < std::chrono::milliseconds(2) ? 0 : 1);
    }
    return true;
}

void Child::close_input() {
    handles_->input.writing.reset();
}

std::optional<std::string> Child::ending(std::chrono::milliseconds patience) {
    if (WaitForSingleObject(handles_->process.get(), static_cast<DWORD>(patience.count())) != WAIT_OBJECT_0) {
        return std::nullopt;
    }
    DWORD code = 0;
    GetExitCodeProcess(handles_->process.get(), &code);
    return sg::concat("exited with code ", code);
}

} // namespace process

#endif
