// Ctrl-C and crashes. A handler may do very little, so it hands the work to the thread that watches the run.
#pragma once

#include <subgrad/engine.h>

#include <chrono>

namespace cli::signals {

/// From now on a crash ends the program with a message and exit code 1, even where no run is watched.
void catch_crashes(bool as_json);

/// For Ctrl-C and SIGTERM. Windows forgets a handler once it has run.
void handle_interrupts(void (*handler)(int));

/// From now on Ctrl-C and SIGTERM interrupt `run`, and a thread that crashes wakes the watcher and waits for ever.
void begin_watch(sg_run* run);
/// Wakes the watcher for the last time.
void end_watch();

/// For the watcher: sleeps until it is woken or the time has passed. False once the watch has ended without a crash.
bool wait(std::chrono::milliseconds longest);
/// Completes "crashed with ...", or is null where nothing has.
const char* crash();

/// The last resort, since broken code may hold a lock for ever: the program ends with a fixed message after a while.
void set_deadline();
void clear_deadline();

} // namespace cli::signals
