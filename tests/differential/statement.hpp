// States a problem through the bundled components, in any of the ways that can express it.
#pragma once

#include "planted.hpp"
#include "support/test.hpp"

namespace differential {

struct Statement {
    test::Setup setup;
    bool is_black_box = false; ///< and `setup` has no objective
    std::string text;          ///< all of it, with its files, for the message of a failure
};

/// Files go into `folder`.
Statement state(const Planted& problem, Dice& dice, const test::TempFolder& folder);

} // namespace differential
