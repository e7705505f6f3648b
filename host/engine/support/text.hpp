#pragma once

#include "common/choice.hpp"
#include "common/text.hpp"
#include "common/vocabulary.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace engine {

using common::suggest;
using common::to_path;
using common::to_utf8;

std::string_view trim(std::string_view text);
/// The trimmed pieces between separators, empty ones included.
std::vector<std::string> split(std::string_view text, char separator);

/// Accepts "inf" and a leading plus, but not NaN. The locale has no effect.
std::optional<double> parse_number(std::string_view text);

/// "origin: ", or nothing where the origin is not known.
std::string located(const common::Origin& origin);

} // namespace engine
