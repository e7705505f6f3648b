// What a check is, what it examines, and how it ends.
#pragma once

#include "cli/arguments/run_description.hpp"
#include "cli/output/output.hpp"

#include <fmt/format.h>
#include <subgrad/cpp/basics.hpp>

#include <chrono>
#include <optional>

namespace cli::check {

using sg::Index;
using sg::Vector;

enum class Verdict : std::uint8_t { passed, warned, skipped, failed, crashed };
constexpr std::array verdict_names{"passed", "warned", "skipped", "failed", "crashed"};

/// A vector that a message refers to by name.
struct Witness {
    std::string name;
    Vector numbers;
};
using Witnesses = std::vector<Witness>;

/// A check that does not pass throws this.
struct Finding {
    Verdict verdict = Verdict::passed;
    std::string message{};
    Witnesses witnesses{};
    Json facts{}; ///< what later checks depend on
};

[[noreturn]] inline void fail(std::string message, Witnesses witnesses = {}) {
    throw Finding{Verdict::failed, std::move(message), std::move(witnesses)};
}
[[noreturn]] inline void warn(std::string message, Witnesses witnesses = {}) {
    throw Finding{Verdict::warned, std::move(message), std::move(witnesses)};
}
[[noreturn]] inline void skip(std::string message) {
    throw Finding{Verdict::skipped, std::move(message)};
}

[[noreturn]] inline void skip_unoffered() {
    throw Finding{Verdict::skipped, "The component does not offer this.", {}, {{"unoffered", true}}};
}

/// The engine or the component would not accept the parameters or the problem.
struct Refusal : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Stage;

/// The library, and the component of it where a check is about one.
struct Subject {
    std::string library;
    std::vector<std::string> plugin_paths; ///< the library is the first
    Choice choice{};
    std::optional<Choice> set{};
    std::string sample_file{};
    double time_limit = 0;
    std::int64_t function = 0;    ///< of a constraint: the one under check
    bool is_concave = false;      ///< whether that is to be concave
    const Stage* stage = nullptr; ///< while a check of a component runs
    std::chrono::steady_clock::time_point began{};

    /// Lets a check of a slow component try fewer points, instead of running into the time limit.
    [[nodiscard]] bool has_used(double share_of_time) const {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count() >
               share_of_time * time_limit;
    }
    [[nodiscard]] bool is(std::string_view kind) const { return choice.kind == kind; }
};

constexpr std::string_view whole_library = "library";
constexpr std::string_view every_kind = "component";

struct Check {
    std::string_view name;
    std::string_view kind; ///< or one of the two above
    sg_traits needs;       ///< an instance that lacks one of these has nothing to check
    void (*run)(const Subject& subject);
    const char* description;

    [[nodiscard]] bool is_for(const Subject& component) const { return kind == every_kind || component.is(kind); }
};

/// A line of the report.
struct Entry {
    const Check* check;
    Finding finding;
    std::string command{}; ///< one that looks further into the finding
};

/// In the order in which they run.
std::span<const Check> all_checks();
const Check& find_check(const std::string& name);

/// Runs a check in this process.
Finding run_here(const Check& check, Subject subject);

} // namespace cli::check
