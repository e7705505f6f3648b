#include "interrupts.hpp"

#include "cli/support/signals.hpp"

#include <atomic>

namespace cli::bench {
namespace {

std::atomic<bool> interrupt_noted{false};

void note_interrupt(int /*signal*/) {
    note_interrupts(); // again, for Windows
    interrupt_noted = true;
}

} // namespace

void note_interrupts() {
    signals::handle_interrupts(note_interrupt);
}

bool was_interrupted() {
    return interrupt_noted;
}

} // namespace cli::bench
