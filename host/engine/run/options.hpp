#pragma once

#include "input/settings.hpp"

namespace engine {

/// The options of a run, validated as a component's parameters are.
class Options {
public:
    Options(Context& context, const Choice& given);

    /// Empty where the user gave none. Call it once the variables are known.
    std::vector<double> start(Context& context);

    std::optional<std::int64_t> max_iterations;
    std::optional<std::int64_t> max_evaluations;
    std::optional<double> time_limit;
    std::optional<double> target;
    double tolerance = 0;
    std::int64_t seed = 0;
    std::int64_t threads = 1;
    std::string command;

private:
    Settings settings_;
};

} // namespace engine
