#pragma once

#include "loading/parameter_rules.hpp"
#include "run/context.hpp"

namespace engine {

/// Completes a list's numbers: reads them where `value.text` names a file, and gives a point one number per variable.
void resolve_list(Context& context, const sg_parameter& parameter, Value& value);

} // namespace engine
