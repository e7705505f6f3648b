#include "cli/support/signals.hpp"

#include "cli/support/errors.hpp"
#include "cli/support/platform.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <thread>

#include <semaphore.h>
#include <unistd.h>

namespace cli::signals {
namespace {

struct Crash {
    int signal;
    const char* name;
};

constexpr auto crashes = std::to_array<Crash>({
    {SIGSEGV, "a segmentation fault"},
    {SIGFPE, "an arithmetic fault"},
    {SIGILL, "an illegal instruction"},
    {SIGABRT, "an abort"},
#ifndef _WIN32
    {SIGBUS, "a bus error"},
    {SIGTRAP, "a trap"},
#endif
});

std::atomic<sg_run*> watched_run{nullptr};
std::atomic<const char*> first_crash{nullptr};
std::atomic<bool> last_words_as_json{false};
std::atomic<pid_t> own_process{0};
sem_t wake_up; // Unlike a condition variable, a semaphore may be posted from a signal handler.

void write_cause(void (*write)(std::string_view)) {
    const char* cause = first_crash;
    write(cause == nullptr ? "the program could not be stopped in good order"
                           : "the program or a plugin crashed with ");
    write(cause == nullptr ? "" : cause);
}

[[noreturn]] void give_up(int /*signal*/ = 0) {
    platform::write_error("failed: ");
    write_cause(platform::write_error);
    platform::write_error(".\n");
    if (last_words_as_json && !platform::has_written_output()) {
        platform::write_output(R"({"status": "failed", "message": ")");
        write_cause([](std::string_view text) { platform::write_output(text); });
        platform::write_output(".\"}\n");
    }
    std::_Exit(exit_no_answer);
}

[[noreturn]] void hand_over(const char* cause) {
    const char* none = nullptr;
    if (first_crash.compare_exchange_strong(none, cause)) {
        set_deadline();
    }
    if (watched_run == nullptr) {
        give_up();
    }
    sem_post(&wake_up);
    while (true) {
        sleep(1);
    }
}

/// A plugin's forked child inherits the handlers, but not the watcher.
bool is_own_process() {
    return getpid() == own_process;
}

void on_crash(int signal) {
    for (const Crash& crash : crashes) {
        if (crash.signal == signal && is_own_process()) {
            hand_over(crash.name);
        }
    }
    std::_Exit(exit_no_answer);
}

void on_exit_call() {
    if (watched_run != nullptr && is_own_process()) {
        hand_over("a call to exit");
    }
}

#ifdef _WIN32

void handle(int signal, void (*handler)(int)) {
    std::signal(signal, handler);
}

void reserve_handler_stack() {}

void ring_after(unsigned seconds) {
    static std::atomic<unsigned> latest_request{0};
    const unsigned request = ++latest_request;
    if (seconds > 0) {
        std::thread([=] {
            sleep(seconds);
            if (latest_request == request) {
                give_up();
            }
        }).detach();
    }
}

#else

void handle(int signal, void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_ONSTACK | SA_RESTART;
    sigaction(signal, &action, nullptr);
}

/// The handler of a stack overflow needs a stack of its own. A sanitizer may have provided one.
void reserve_handler_stack() {
    static std::array<char, 1U << 16U> memory;
    stack_t stack{};
    if (sigaltstack(nullptr, &stack) == 0 && (stack.ss_flags & SS_DISABLE) != 0) {
        stack.ss_sp = memory.data();
        stack.ss_size = memory.size();
        stack.ss_flags = 0;
        sigaltstack(&stack, nullptr);
    }
}

void ring_after(unsigned seconds) {
    handle(SIGALRM, give_up);
    alarm(seconds);
}

#endif

void on_interrupt(int signal) {
    handle(signal, on_interrupt); // Windows forgets a handler once it has run.
    if (!is_own_process()) {
        std::_Exit(exit_interrupted);
    }
    if (sg_run* run = watched_run) {
        sg_run_interrupt(run);
    } else {
        set_deadline(); // The result is being printed, and is worth a short wait.
    }
}

} // namespace

void catch_crashes(bool as_json) {
    last_words_as_json = as_json;
    own_process = getpid();
    sem_init(&wake_up, 0, 0);
    reserve_handler_stack();
    for (const Crash& crash : crashes) {
        handle(crash.signal, on_crash);
    }
}

void handle_interrupts(void (*handler)(int)) {
    handle(SIGINT, handler);
    handle(SIGTERM, handler);
}

void begin_watch(sg_run* run) {
    watched_run = run;
    handle_interrupts(on_interrupt);
    std::atexit(on_exit_call);
}

void end_watch() {
    watched_run = nullptr;
    sem_post(&wake_up);
}

bool wait(std::chrono::milliseconds longest) {
    using namespace std::chrono;
    const nanoseconds until = system_clock::now().time_since_epoch() + longest;
    timespec time{};
    time.tv_sec = duration_cast<seconds>(until).count();
    time.tv_nsec = static_cast<long>((until % seconds(1)).count());
    sem_timedwait(&wake_up, &time);
    return watched_run != nullptr || first_crash != nullptr;
}

const char* crash() {
    return first_crash;
}

void set_deadline() {
    constexpr unsigned seconds = 10;
    ring_after(seconds);
}

void clear_deadline() {
    ring_after(0);
}

} // namespace cli::signals
