// Shows a test the table that an objective would get.
#pragma once

#include "support/test.hpp"

namespace test {

using Numbers = std::vector<double>;

struct Reading {
    Result result;
    Words names;
    Words labels;
    Numbers values;
    std::vector<long long> needed;
};

/// `arguments` are a reader's parameters, `need=` for a needed column, and `labels=true`.
Reading read_table(std::string_view content, const std::string& arguments = "", int threads = 1);

} // namespace test
