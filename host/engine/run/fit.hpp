// Whether components can work together, and which would.
#pragma once

#include "loading/registry.hpp"

namespace engine {

/// Refuses a component that needs what the problem lacks, and names others of its kind that would work.
void require_fit(const Registry& registry, const Component& component, sg_traits offered);

/// Refuses a method that lacks an ability. `problem` says why it is wanted: "does not use a step rule".
void require_of_method(const Registry& registry, const Component& method, sg_traits offered,
                       bool (*has_ability)(const sg_method&), const std::string& problem);

} // namespace engine
