#include "input/choice.hpp"

#include "support/abi.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace engine {
namespace {

/// Splits at blanks. A quote counts only at the start of a word or a value, so that an apostrophe in a name is text.
std::vector<std::string> words_of(const std::string& text, const Origin& origin) {
    std::vector<std::string> words;
    std::string word;
    for (std::size_t i = 0; i <= text.size(); ++i) {
        const char next = i < text.size() ? text[i] : ' ';
        const bool may_quote = word.empty() || word.find('=') == word.size() - 1;
        if (may_quote && (next == '"' || next == '\'')) {
            const std::size_t closing = text.find(next, i + 1);
            if (closing == std::string::npos) {
                refuse("{}the quote at column {} of '{}' is never closed", located(origin), i + 1, text);
            }
            word += text.substr(i + 1, closing - i - 1);
            i = closing;
        } else if (!trim({&next, 1}).empty()) {
            word += next;
        } else if (!word.empty()) {
            words.push_back(std::exchange(word, ""));
        }
    }
    return words;
}

} // namespace

Argument copy_argument(const sg_argument& given) {
    Argument argument{text_or_empty(given.name), {text_or_empty(given.origin), text_or_empty(given.directory)}};
    if (given.text != nullptr) {
        argument.text = given.text;
    } else if (given.numbers != nullptr && given.rows > 0 && given.columns > 0) {
        argument.numbers.assign(given.numbers, given.numbers + given.rows * given.columns);
        argument.columns = given.columns;
    } else {
        refuse("{}'{}' has neither text nor numbers", located(argument.origin), argument.name);
    }
    return argument;
}

Choice parse_choice(const std::string& kind, const std::string& text, const Origin& origin) {
    const std::vector<std::string> words = words_of(text, origin);
    if (words.empty() || words.front().find('=') != std::string::npos) {
        refuse("{}'{}' does not start with a component's name; write NAME key=value ...", located(origin), text);
    }
    Choice choice{kind, origin, words.front()};
    for (std::size_t i = 1; i < words.size(); ++i) {
        const std::size_t equals = words[i].find('=');
        if (equals == std::string::npos || equals == 0) {
            refuse("{}'{}' in '{}' is not key=value; put a value with spaces in quotes", located(origin), words[i],
                   text);
        }
        put(choice.arguments, {words[i].substr(0, equals), origin, words[i].substr(equals + 1)});
    }
    return choice;
}

Choice copy_choice(const std::string& kind, const sg_choice* given, const std::string& directory) {
    const sg_choice whole = given != nullptr ? widen<sg_choice>(given) : sg_choice{};
    const Origin origin{text_or_empty(whole.origin), whole.directory != nullptr ? whole.directory : directory};
    Choice choice = parse_choice(kind, text_or_empty(whole.text), origin);
    for (sg_argument argument : widen_array(whole.arguments, whole.argument_count)) {
        argument.origin = text_or_empty(argument.origin).empty() ? origin.place.c_str() : argument.origin;
        argument.directory = argument.directory != nullptr ? argument.directory : origin.directory.c_str();
        put(choice.arguments, copy_argument(argument));
    }
    return choice;
}

} // namespace engine
