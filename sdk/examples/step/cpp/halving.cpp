// A step rule: the step's length starts at `size` and halves every `period` iterations.
#include <subgrad/subgrad.hpp>

struct MyStep : sg::Step {
    static constexpr sg::About about{.name = "halving", .summary = "A step length that halves at fixed intervals."};
    double size = real("size", 1, "(0, inf)", "The length of the first steps.");
    std::int64_t period = integer("period", 50, "[1, inf)", "Iterations between halvings.");

    double choose(const sg::StepState& state) const {
        const std::int64_t halvings = (state.iteration() - 1) / period;
        return size * std::pow(0.5, halvings) / state.subgradient_norm();
    }
};

SG_COMPONENT(MyStep)
