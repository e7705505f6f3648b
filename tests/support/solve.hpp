// Runs through the embedding API, from a short list:
//
//     solve({{"objective", "lad data=f.csv"}, {"set", "ball radius=2"}, {"max-iterations", "3"}})
//
// Components that the test program defines with SG_COMPONENT or SG_PLUGIN are found like any other.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace test {

/// The key is a kind of component, an option of sg_run_set, or "plugin-path".
struct Setting {
    std::string key;
    std::string text;
};
using Setup = std::vector<Setting>;

/// A function of the test as the objective. It may always write all of `subgradient`; NaN means undefined.
struct Callback {
    int dimension = 1;
    std::function<double(std::span<const double> x, std::span<double> subgradient)> function = {};
    bool convex = false;
    bool maximise = false;
    bool values_only = false;
};

/// See sg_record.
struct Record {
    long long iteration = 0;
    long long evaluations = 0;
    std::vector<double> x;
    double value = 0;
    double best_value = 0;
    double bound = 0;
    double step = 0;
    double subgradient_norm = 0;
    std::map<std::string, double> columns;
};

/// See sg_result.
struct Result {
    std::string status;
    std::string message;
    std::vector<double> x;
    std::vector<std::string> names;
    std::vector<double> subgradient;
    double value = 0;
    bool maximised = false;
    double bound = 0;
    double gap = 0;
    double estimated_gap = 0;
    std::string found_by;
    double violation = 0;
    std::vector<std::string> constraint_names;
    std::vector<double> constraint_values;
    std::vector<double> multipliers;
    long long iterations = 0;
    long long evaluations = 0;
    std::string method;
    std::map<std::string, double> counters;
    std::vector<std::string> notes;
    std::vector<Record> records; ///< from `trace` only; the first is the start
};

Result solve(const Setup& setup);
Result solve(const Callback& objective, const Setup& setup = {});
/// Solves, and keeps every record.
Result trace(const Setup& setup);
Result trace(const Callback& objective, const Setup& setup = {});
/// The value and subgradient at the start.
Result evaluate(const Setup& setup);
Result evaluate(const std::string& objective, const std::vector<double>& x);

/// Numbers with commas that read back exactly: {"start", commas(result.x)}.
std::string commas(const std::vector<double>& numbers);

} // namespace test
