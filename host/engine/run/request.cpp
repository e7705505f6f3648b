#include "run/request.hpp"

#include "support/abi.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

#include <subgrad/sum.h>

#include <cmath>

namespace engine {
namespace {

sg_component callback_description(const char* kind, const void* functions, decltype(sg_component::ability) ability) {
    auto component = sg::sized<sg_component>();
    component.kind = kind;
    component.name = "callback";
    component.functions = functions;
    component.ability = ability;
    return component;
}

} // namespace

Callback::Callback(const char* kind, const void* functions, void* data, const std::string& maker,
                   decltype(sg_component::ability) ability)
    : component(callback_description(kind, functions, ability), maker.empty() ? "this program" : "made by " + maker,
                maker.empty()),
      self(data) {}

void Request::choose(Choice choice) {
    const std::string kind = choice.kind;
    if (kind == SG_TIMES) {
        const double weight = parse_number(choice.text).value_or(NAN);
        if (summands.empty() || summands.back().second || !std::isfinite(weight) || !choice.arguments.empty()) {
            refuse("{}a weight is one finite number, and must follow the 'plus' that it is for",
                   located(choice.origin));
        }
        summands.back().second = weight;
        return;
    }
    if (kind == SG_PLUS) {
        choice.kind = SG_KIND_OBJECTIVE;
        summands.emplace_back(std::move(choice), std::nullopt);
        return;
    }
    if (std::find(kinds().begin(), kinds().end(), kind) == kinds().end()) {
        refuse("there is no kind of component '{}'. {}", kind, suggest(kind, kinds()));
    }
    if (kind == SG_KIND_OBJECTIVE) {
        own_objective.reset();
    }
    if (kind != SG_KIND_OBSERVER && kind != SG_KIND_CONSTRAINT) {
        std::erase_if(choices, [&](const Choice& earlier) { return earlier.kind == kind; });
    }
    choices.push_back(std::move(choice));
}

void Request::use_callback(const sg_objective_info& info, sg_evaluate_function evaluate, void* data) {
    if (evaluate == nullptr) {
        refuse("the callback objective has no function");
    }
    own_ = {info, evaluate, data};
    auto functions = sg::sized<sg_objective>();
    functions.describe = [](void* self, sg_objective_info* described) -> sg_status {
        *described = static_cast<OwnObjective*>(self)->info;
        return SG_OK;
    };
    functions.evaluate = [](void* self, std::int64_t n, const double* x, double* value, double* subgradient) {
        const auto& own = *static_cast<OwnObjective*>(self);
        return own.evaluate(own.data, n, x, value, subgradient);
    };
    std::erase_if(choices, [](const Choice& earlier) { return earlier.kind == SG_KIND_OBJECTIVE; });
    own_objective.emplace(SG_KIND_OBJECTIVE, &functions, &own_);
}

const Choice* Request::chosen(const std::string& kind) const {
    const auto found = std::ranges::find(choices, kind, &Choice::kind);
    return found != choices.end() ? &*found : nullptr;
}

} // namespace engine
