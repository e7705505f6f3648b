#pragma once

#include "model.hpp"

namespace lagrangian {

/// Lines that list the families of rows, each with the blocks that relaxing it would leave, and a command to try.
std::string advice_for(const Model& model, std::string_view path);

} // namespace lagrangian
