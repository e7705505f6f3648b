// Whether components can work together, and which would.
#pragma once

#include "run/context.hpp"

namespace engine {

/// Whether that kind is created after the problem, and given it.
bool sees_problem(const std::string& kind);

/// Refuses a component with a need that this version has never heard of.
void require_known_needs(const Component& component);
/// Refuses a component that needs what the problem lacks, or a method that would overlook what the problem has.
void require_fit(const Context& context, const Component& component, sg_traits offered);

/// `fault` says what is wrong with the method: "does not use a step rule". The message names the methods that `suit`.
[[noreturn]] void refuse_method(const Context& context, const Component& method, sg_traits offered,
                                bool (*suits)(const sg_method&), const std::string& fault);

} // namespace engine
