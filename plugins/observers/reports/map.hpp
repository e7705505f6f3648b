#pragma once

#include "history.hpp"

#include <subgrad/cpp/host.hpp>
#include <subgrad/cpp/problem.hpp>

namespace report {

/// The plane of a problem in two variables: level lines, the set, landmarks and the path. Empty for any other problem.
/// Without level lines the set is left out too, so that no component is called.
std::string map_figure(sg::Host host, const sg_run_info& run, const History& history, const sg_result& result,
                       bool with_level_lines);

} // namespace report
