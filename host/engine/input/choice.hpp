// The engine's own copies of what a caller asked for.
#pragma once

#include "common/choice.hpp"

#include <subgrad/parameter.h>

namespace engine {

using common::Argument;
using common::Choice;
using common::Origin;

Argument copy_argument(const sg_argument& given);
/// From "NAME key=value ...".
Choice parse_choice(const std::string& kind, const std::string& text, const Origin& origin = {});
/// `directory` serves where the choice has none of its own.
Choice copy_choice(const std::string& kind, const sg_choice* given, const std::string& directory = "");

} // namespace engine
