// How a result is printed, and the parts that the reports of `solve` and `eval` share.
#pragma once

#include "cli/output/output.hpp"

#include <subgrad/engine.h>

#include <string>

namespace cli {

struct ResultFormat {
    bool as_json;
    Json (*document)(const sg_result& result);
    std::string (*summary)(const sg_result& result);
};

/// Prints the result and gives its exit code. Throws an InputError for a run that was refused.
int report_result(const sg_result& result, const ResultFormat& format);

/// `status`, `message`, `x`, `names`, `value`, `sense`, `violation` and `constraints`.
Json point_document(const sg_result& result);
/// Those, and what a solve adds: bound, effort, method and counters.
Json solve_document(const sg_result& result);
/// An array, or null for a null pointer.
Json json_numbers(const double* numbers, int64_t count);

/// The status in words, then the message.
std::string status_summary(const sg_result& result);
/// The value with what it means, and the bound where there is one.
std::string value_summary(const sg_result& result);
/// The variables, beside the subgradient where there is one. Of many it shows some, and names `source_of_all`.
std::string variables_summary(const sg_result& result, std::string_view source_of_all);
/// The constraint functions, if there are any. Of many it shows those that are violated or have a multiplier.
std::string constraints_summary(const sg_result& result);

} // namespace cli
