#include "model_file.hpp"

namespace lagrangian {
namespace {

bool is_mps(const Text& text) {
    for (const std::string& line : text.lines) {
        if (const Words words = words_of(line); !words.empty() && !words[0].starts_with('*')) {
            return is_one_of(words[0], {"name", "rows", "objsense", "objsens", "objname"});
        }
    }
    return !text.lines.empty() && text.lines.front().starts_with('*');
}

} // namespace

Model read_model(sg::Host host, const char* parameter) {
    const Text text = read_text(host, parameter);
    Draft draft = is_mps(text) ? read_mps(text) : read_lp(text);
    for (const std::string& note : draft.notes) {
        host.note(text.name, ": ", note);
    }
    return draft.finish(text.name);
}

} // namespace lagrangian
