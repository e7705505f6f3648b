#pragma once

#include "input/settings.hpp"

namespace engine {

/// When a run ends.
struct Rules {
    std::optional<std::int64_t> max_iterations = {};
    std::optional<std::int64_t> max_evaluations = {};
    std::optional<double> time_limit = {};
    std::optional<double> target = {};
    double tolerance = 0;
};

/// The options of a run, validated as a component's parameters are. Those that all its parts need go into the context.
class Options {
public:
    Options(Context& context, const Choice& given);

    /// Empty where the user gave none. Call it once the variables are known.
    std::vector<double> start(Context& context);

    Rules rules;
    std::string command;

private:
    Settings settings_;
};

} // namespace engine
