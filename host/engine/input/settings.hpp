#pragma once

#include "input/choice.hpp"
#include "loading/parameter_rules.hpp"
#include "run/context.hpp"

namespace engine {

/// A declared parameter with its validated value.
struct Setting {
    sg_parameter parameter;
    std::string where; ///< how messages name it
    bool has_value = false;
    Value value = {};               ///< a file's path is resolved
    std::int64_t table_columns = 0; ///< where a table was given as numbers

    /// Runs `work`, and puts `where` before the message of a refusal.
    template <class Work> void blame(Work&& work) const {
        try {
            work();
        } catch (const Failure& failure) {
            throw Failure(failure.status(), where + ": " + failure.what());
        }
    }
};

/// The values of a component's parameters, or of the run's options.
class Settings {
public:
    /// Validates all that can be without touching a file. `owner` is the component's label, or empty for options.
    Settings(Context& context, const std::string& owner, const std::vector<sg_parameter>& parameters,
             const Choice& choice);

    /// Reads the lists that are in files, fits points to the variables, and claims the outputs.
    void resolve(Context& context);

    /// nullptr for an undeclared name.
    [[nodiscard]] const Setting* find(std::string_view name) const;
    /// Arguments that are meant for the reader of a table.
    [[nodiscard]] const std::vector<Argument>& for_reader() const { return for_reader_; }

private:
    std::vector<Setting> settings_;
    std::vector<Argument> for_reader_;
};

} // namespace engine
