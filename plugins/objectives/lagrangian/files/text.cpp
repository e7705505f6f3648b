#include "text.hpp"

#include "common/parsing/lines.hpp"

#include <subgrad/cpp/spelling.hpp>

#include <algorithm>

namespace lagrangian {

SyntaxError::SyntaxError(const Text& text, std::size_t at, std::string_view fault)
    : InvalidInput(parsing::place(text.name, std::max<std::int64_t>(static_cast<std::int64_t>(at), 1)), ": ", fault),
      line(at) {}

Text read_text(sg::Host host, const char* parameter) {
    constexpr double memory_per_byte = 20; // the text, its words, the model, its blocks and the LP solver's copies
    const sg_input& input = host.open_input(parameter);
    Text text{input.name, {}};
    const std::string work = "reading " + text.name;
    parsing::Lines lines(input);
    while (const auto line = lines.next()) {
        host.require_memory(memory_per_byte * static_cast<double>(lines.offset()), work);
        text.lines.emplace_back(*line);
    }
    return text;
}

Words words_of(std::string_view line) {
    Words words;
    for (auto begin = line.find_first_not_of(white_space); begin != std::string_view::npos;) {
        const auto end = line.find_first_of(white_space, begin);
        words.push_back(line.substr(begin, end - begin));
        begin = line.find_first_not_of(white_space, end);
    }
    return words;
}

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> keywords) {
    return std::ranges::find(keywords, sg::lower_case(word)) != keywords.end();
}

std::string unsupported(std::string_view feature) {
    return sg::concat("the model has ", feature,
                      "; only a linear objective and linear rows in continuous and integer variables are supported");
}

} // namespace lagrangian
