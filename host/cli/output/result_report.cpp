#include "cli/output/result_report.hpp"

#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace cli {
namespace {

int exit_code_of(const sg_result& result) {
    if (result.outcome == SG_INTERRUPTED) {
        return exit_interrupted;
    }
    const bool is_answer = result.outcome != SG_UNBOUNDED && result.outcome != SG_RUN_FAILED &&
                           result.violation <= SG_FEASIBILITY_TOLERANCE;
    return is_answer || result.outcome == SG_EVALUATED ? exit_success : exit_no_answer;
}

std::string status_in_words(const sg_result& result) {
    std::string words = result.outcome == SG_TARGET ? "target reached" : result.status;
    std::ranges::replace(words, '-', ' ');
    words.front() = static_cast<char>(words.front() - 'a' + 'A');
    return words;
}

/// All of a few variables. Of many, the first that are not zero, since those are the answer to a sparse problem.
std::vector<int64_t> variables_to_show(const sg_result& result) {
    constexpr int64_t most_in_full = 30;
    constexpr std::size_t most_when_abridged = 10;
    const bool is_abridged = result.n > most_in_full;
    std::vector<int64_t> shown;
    for (int64_t index = 0; index < result.n && (!is_abridged || shown.size() < most_when_abridged); ++index) {
        if (!is_abridged || result.subgradient != nullptr || result.x[index] != 0) {
            shown.push_back(index);
        }
    }
    return shown;
}

std::string omitted_variables(const sg_result& result, const std::vector<int64_t>& shown, std::string_view source) {
    int64_t zeros = 0;
    for (const double entry : items(result.x, result.n)) {
        zeros += entry == 0 ? 1 : 0;
    }
    const bool hides_zeros = zeros > 0 && result.subgradient == nullptr;
    return fmt::format("  ... {} of {} variables are not shown{}; {} gives them all.\n", result.n - std::ssize(shown),
                       result.n, hides_zeros ? fmt::format(" ({} of them zero)", zeros) : "", source);
}

/// Most counters are whole numbers, and a reader in a typed language wants them written so.
Json counter_number(double value) {
    constexpr double largest_exact = 0x1p53;
    return value == std::trunc(value) && std::abs(value) < largest_exact ? Json(static_cast<int64_t>(value))
                                                                         : Json(value);
}

} // namespace

int report_result(const sg_result& result, const ResultFormat& format) {
    if (result.outcome == SG_INPUT_ERROR) {
        throw InputError(result.message);
    }
    if (result.outcome == SG_SERVED) {
        return exit_success;
    }
    if (!format.as_json) {
        print_text(format.summary(result));
        return exit_code_of(result);
    }
    if (exit_code_of(result) == exit_no_answer) {
        print_remark(result.status, result.message);
    }
    Json document = format.document(result);
    document["notes"] = json_texts(result.notes, result.note_count);
    document["version"] = sg_version();
    print_json(document);
    return exit_code_of(result);
}

Json point_document(const sg_result& result) {
    Json constraints = Json::array();
    for (int64_t i = 0; i < result.constraint_count; ++i) {
        constraints.push_back({{"name", result.constraint_names[i]},
                               {"value", result.constraint_values[i]},
                               {"multiplier", result.multipliers[i]}});
    }
    return {{"status", result.status},
            {"message", result.message},
            {"x", json_numbers(result.x, result.n)},
            {"names", json_texts(result.names, result.n)},
            {"value", result.value},
            {"sense", result.maximised != 0 ? "max" : "min"},
            {"violation", result.violation},
            {"constraints", constraints}};
}

Json solve_document(const sg_result& result) {
    Json document = point_document(result);
    document["bound"] = result.bound;
    document["gap"] = result.gap;
    document["estimated_gap"] = result.estimated_gap;
    document["found_by"] = json_text(result.found_by);
    document["iterations"] = result.iterations;
    document["evaluations"] = result.evaluations;
    document["seconds"] = result.seconds;
    document["method"] = result.method;
    document["counters"] = Json::object();
    for (int64_t index = 0; index < result.counter_count; ++index) {
        document["counters"][result.counter_names[index]] = counter_number(result.counter_values[index]);
    }
    if (result.primal != nullptr) {
        document["primal"] = {{"cost", result.primal->cost}, {"infeasibility", result.primal->infeasibility}};
    }
    return document;
}

Json json_numbers(const double* numbers, int64_t count) {
    return numbers == nullptr ? Json() : Json(std::vector<double>(numbers, numbers + count));
}

std::string status_summary(const sg_result& result) {
    // The cause of a failure starts with a component's name, and is no sentence of its own.
    return fmt::format("{}{} {}\n", status_in_words(result), result.outcome == SG_RUN_FAILED ? ':' : '.',
                       result.message);
}

std::string value_summary(const sg_result& result) {
    std::string summary = fmt::format("Value: {:.14g}{}\n", result.value, result.maximised != 0 ? " (maximising)" : "");
    if (result.value_meaning != nullptr) {
        summary += format_paragraph(fmt::format("The value is {}.", result.value_meaning));
    }
    if (std::isfinite(result.bound)) {
        summary += fmt::format("Proven bound: {:.14g} (gap {:.2g})\n", result.bound, result.gap);
    }
    if (result.outcome == SG_STALLED && std::isfinite(result.estimated_gap)) {
        summary += fmt::format("Estimated gap: {:.1g} (not proven)\n", result.estimated_gap);
    }
    return summary;
}

std::string variables_summary(const sg_result& result, std::string_view source_of_all) {
    std::vector<std::vector<std::string>> rows;
    if (result.subgradient != nullptr) {
        rows.push_back({"variable", " at", " subgradient"});
    }
    const std::vector<int64_t> shown = variables_to_show(result);
    for (const int64_t index : shown) {
        rows.push_back({result.names[index], fmt::format("{: .10g}", result.x[index])});
        if (result.subgradient != nullptr) {
            rows.back().push_back(fmt::format("{: .10g}", result.subgradient[index]));
        }
    }
    return format_table(rows) + (std::ssize(shown) < result.n ? omitted_variables(result, shown, source_of_all) : "");
}

std::string constraints_summary(const sg_result& result) {
    constexpr int64_t most_shown = 20;
    if (result.constraint_count == 0) {
        return {};
    }
    const bool has_multipliers = !std::isnan(result.multipliers[0]);
    std::vector<std::vector<std::string>> rows = {{"constraint", " value", has_multipliers ? " multiplier" : ""}};
    for (int64_t i = 0; i < result.constraint_count && std::ssize(rows) <= most_shown; ++i) {
        const double value = result.constraint_values[i];
        if (result.constraint_count <= most_shown || value > 0 || std::abs(result.multipliers[i]) > 0) {
            rows.push_back({result.constraint_names[i], fmt::format("{: .4g}", value),
                            has_multipliers ? fmt::format("{: .7g}", result.multipliers[i]) : ""});
        }
    }
    const int64_t omitted = result.constraint_count + 1 - std::ssize(rows);
    return fmt::format("\n{}{}Violation: {:.2g}\n", format_table(rows),
                       omitted > 0 ? fmt::format("  ... and {} more; --json gives them all.\n", omitted) : "",
                       result.violation);
}

} // namespace cli
