// A library with a component of each kind. Each is sound until its parameter `fault` names what to get wrong.
#pragma once

#include <subgrad/subgrad.hpp>

#include <csignal>
#include <thread>

namespace unsound {

template <class Kind> struct Faulty : Kind {
    Faulty(sg::detail::Binding binding) : Kind(binding) {}

    std::string fault = Kind::text("fault", "none", "What goes wrong.");
    std::int64_t due = Kind::integer("call", 3, "[1, inf)", "The call that throws, crashes or hangs.");
    std::int64_t calls = 0;

    /// The faults that any kind can have.
    void count_call() {
        if (++calls != due) {
            return;
        }
        if (fault == "exception") {
            throw std::runtime_error("bad row 7");
        }
        if (fault == "integer") {
            throw 7;
        }
        if (fault == "crash") {
            std::raise(SIGSEGV);
        }
        while (fault == "hang") {
            std::this_thread::sleep_for(std::chrono::seconds(1));
        }
    }
};

} // namespace unsound
