#pragma once

#include "support/test.hpp"

namespace test {

inline Result solve_subject_to(const std::string& objective, const std::string& where, Setup more = {}) {
    more.push_back({"objective", "formula f='" + objective + "'"});
    more.push_back({"constraint", "formula where='" + where + "'"});
    return solve(more);
}

} // namespace test
