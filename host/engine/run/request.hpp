#pragma once

#include "input/choice.hpp"
#include "loading/component.hpp"

#include <list>
#include <map>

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
    void set(Argument option) { put(options_.arguments, std::move(option)); }
    void use_callback(const sg_objective_info& info, sg_evaluate_function evaluate, void* data);
    void constrain(const sg_constraint* constraint, void* data) {
        own_constraints_.emplace_back(SG_KIND_CONSTRAINT, constraint, data);
    }
    void watch(const sg_observer* observer, void* data) { watchers_.emplace_back(SG_KIND_OBSERVER, observer, data); }

    /// nullptr where the user chose none of that kind.
    [[nodiscard]] const Choice* chosen(const std::string& kind) const;
    [[nodiscard]] const std::map<std::string, Choice>& choices() const { return choices_; }
    /// The objectives that are added to the run's own, each with its weight where it has one.
    [[nodiscard]] const auto& summands() const { return summands_; }
    [[nodiscard]] const std::vector<Choice>& constraints() const { return constraints_; }
    [[nodiscard]] const std::list<Callback>& own_constraints() const { return own_constraints_; }
    [[nodiscard]] const std::vector<Choice>& observers() const { return observers_; }
    [[nodiscard]] const Choice& options() const { return options_; }
    [[nodiscard]] const std::optional<Callback>& own_objective() const { return own_objective_; }
    [[nodiscard]] const std::list<Callback>& watchers() const { return watchers_; }

private:
    struct OwnObjective {
        sg_objective_info info;
        sg_evaluate_function evaluate;
        void* data;
    };

    std::map<std::string, Choice> choices_;
    std::vector<std::pair<Choice, std::optional<double>>> summands_;
    std::vector<Choice> constraints_;
    std::list<Callback> own_constraints_;
    std::vector<Choice> observers_;
    Choice options_;
    OwnObjective own_{};
    std::optional<Callback> own_objective_;
    std::list<Callback> watchers_;
};

} // namespace engine
