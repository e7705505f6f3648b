#pragma once

namespace cli::bench {

/// From now on Ctrl-C and SIGTERM only make `was_interrupted` true.
void note_interrupts();
bool was_interrupted();

} // namespace cli::bench
