#pragma once

#include "input/choice.hpp"
#include "loading/component.hpp"

#include <list>
#include <optional>

namespace engine {

/// Functions of the embedding program, or of a method, that stand in for a component.
struct Callback {
    Callback(const char* kind, const void* functions, void* data, const std::string& maker = "",
             decltype(sg_component::ability) ability = nullptr);

    Component component;
    void* self;
};

/// The description of a run, as the embedding API collects it.
class Request {
public:
    void choose(Choice choice);
    void use_callback(const sg_objective_info& info, sg_evaluate_function evaluate, void* data);
    /// The first of that kind, or nullptr.
    [[nodiscard]] const Choice* chosen(const std::string& kind) const;

    /// One of each kind, and any number of constraints and observers.
    std::vector<Choice> choices;
    /// The objectives that are added to the run's own, each with its weight where it has one.
    std::vector<std::pair<Choice, std::optional<double>>> summands;
    Choice options;
    std::optional<Callback> own_objective;
    /// The embedding program's constraints and observers.
    std::list<Callback> callbacks;

private:
    struct OwnObjective {
        sg_objective_info info;
        sg_evaluate_function evaluate;
        void* data;
    };

    OwnObjective own_{};
};

} // namespace engine
