// A run as the user describes it, on the command line or in a file. The engine checks the values.
#pragma once

#include "cli/support/engine.hpp"
#include "common/choice.hpp"

#include <string>
#include <vector>

namespace cli {

using common::Argument;
using common::Choice;
using common::Origin;

struct RunDescription {
    std::vector<Choice> choices;
    std::vector<Argument> settings;
    std::vector<std::string> plugin_paths;
    std::vector<std::string> source_files; ///< which no output may overwrite
    bool quiet = false;

    /// A choice replaces that of its kind, an observer those of its name, and a setting that of its name.
    /// Summands and constraints add up.
    void override_with(const RunDescription& other);
    /// Null where none was made.
    [[nodiscard]] Choice* choice_of(std::string_view kind);
};

/// The observer that an output option stands for, given that option with its file.
Choice output_observer(const Argument& output);

/// The constraint that `subject-to` stands for.
Choice formula_constraint(const Argument& text);
/// Whether a run may have several components of that kind.
bool is_repeatable(std::string_view kind);
/// Whether the choice is of the objective, a summand or a weight.
bool is_of_objective(const Choice& choice);

/// For sg_listener.
void print_note(void* data, const char* note);

/// A run that is ready to be solved or evaluated, and that prints its notes unless it is quiet.
Run set_up_run(const Engine& engine, const RunDescription& description);

} // namespace cli
