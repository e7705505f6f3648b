// The toolkit's names that all files here use.
#pragma once

#include <subgrad/toolkit/termination/constrained/constrained_termination.hpp>

namespace constrained {

using sg::Index;
using sg::Vector;
using sg::constraints::Functions;
using sg::constraints::Multipliers;
using sg::constraints::Point;
using sg::termination::ConstrainedTermination;
using sg::termination::Samples;
using sg::termination::Sampling;
using sg::termination::Stationarity;

} // namespace constrained
