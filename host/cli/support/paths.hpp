#pragma once

#include "common/text.hpp"

namespace cli {

using common::to_path;
using common::to_utf8;

} // namespace cli
