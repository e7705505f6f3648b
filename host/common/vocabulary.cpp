#include "vocabulary.hpp"

#include <subgrad/cpp/spelling.hpp>

namespace common {

const std::vector<std::string>& kinds() {
    static const std::vector<std::string> known = {SG_KIND_OBJECTIVE, SG_KIND_SET,     SG_KIND_CONSTRAINT,
                                                   SG_KIND_METHOD,    SG_KIND_STEP,    SG_KIND_PROJECTION,
                                                   SG_KIND_READER,    SG_KIND_OBSERVER};
    return known;
}

std::string kind_in_words(const std::string& kind) {
    return kind == SG_KIND_STEP ? "step rule" : kind;
}

std::string suggest(std::string_view word, const std::vector<std::string>& choices) {
    constexpr std::size_t most_worth_listing = 24;
    if (choices.empty()) {
        return "There are none.";
    }
    const std::string nearest(sg::nearest_word(word, choices));
    std::string text = nearest.empty() ? "" : "Did you mean '" + nearest + "'? ";
    if (choices.size() > most_worth_listing) {
        return text + "There are " + std::to_string(choices.size()) + " to choose from.";
    }
    text += "Choose from: ";
    for (const std::string& choice : choices) {
        text += choice + (&choice == &choices.back() ? "." : ", ");
    }
    return text;
}

} // namespace common
