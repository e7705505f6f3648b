#include "protocol.hpp"

#include "common/parsing/numbers.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <algorithm>
#include <stdexcept>

namespace process {
namespace {

[[noreturn]] void reject_answer(std::string_view line, const std::string& problem) {
    throw std::runtime_error(sg::concat("the program answered ", sg::text::quote(sg::text::trim(line)), ", ", problem));
}

double number_in_answer(const std::string& word, std::string_view line) {
    if (const auto number = parsing::parse_number(word)) {
        return *number;
    }
    const std::string lowered = sg::lower_case(word);
    if (lowered != "undefined" && lowered != "nan" && lowered != "-nan") {
        reject_answer(line, sg::concat("where ", sg::text::quote(word),
                                       " is not a number. Print only numbers with spaces "
                                       "between them, and send all else to standard error"));
    }
    return sg::undefined;
}

} // namespace

std::string request_line(sg::In x) {
    std::string line;
    for (const double entry : x) {
        line += sg::concat(entry, ' ');
    }
    line.back() = '\n';
    return line;
}

Answer parse_answer(std::string_view line, sg::Index n, bool needs_subgradient) {
    std::string spaced(line);
    std::replace(spaced.begin(), spaced.end(), '\t', ' ');
    std::vector<double> numbers;
    for (const std::string& word : sg::text::split(spaced, ' ')) {
        numbers.push_back(number_in_answer(word, line));
    }
    if (std::ssize(numbers) == n + 1) {
        return {numbers[0], sg::ConstMap(numbers.data() + 1, n)};
    }
    if (numbers.size() != 1) {
        reject_answer(line, sg::concat("which has ", sg::text::counted(std::ssize(numbers), "number"), ". A value",
                                       needs_subgradient ? " and " + sg::text::counted(n, "slope") + " are" : " is",
                                       " expected"));
    }
    if (needs_subgradient && std::isfinite(numbers[0])) {
        reject_answer(line, sg::concat("a value alone. Print ", sg::text::counted(n, "slope"),
                                       " after it, or give subgradients=false"));
    }
    return {numbers[0]};
}

} // namespace process
