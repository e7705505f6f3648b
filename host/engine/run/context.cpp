#include "run/context.hpp"

#include "support/text.hpp"

#include <subgrad/cpp/spelling.hpp>

#include <set>

namespace engine {
namespace {

/// For a component that does not exist.
std::string hints_for(const Context& context, const Choice& unknown) {
    std::set<std::string> names;
    std::string other_kinds;
    for (const std::string& kind : kinds()) {
        for (const Registry::Entry& entry : context.registry.entries(kind)) {
            if (kind == unknown.kind) {
                names.insert(entry.about.name);
            } else if (entry.about.name == unknown.name()) {
                other_kinds += fmt::format(" The name belongs to the {} '{}'.", kind_in_words(kind), unknown.name());
            }
        }
    }
    std::string hints = suggest(unknown.name(), {names.begin(), names.end()}) + other_kinds;
    if (sg::nearest_word(unknown.name(), names).empty()) {
        hints += fmt::format(" For a plugin of your own, give {}.", context.option("plugin-path"));
    }
    if (names.empty()) {
        hints += fmt::format(" The bundled plugins belong in {}.", to_utf8(context.registry.places().back().path));
    }
    for (const std::string& rejection : context.registry.rejections()) {
        hints += "\n" + rejection;
    }
    return hints;
}

} // namespace

double& NamedNumbers::at(const std::string& name, double initial) {
    const auto position = static_cast<std::size_t>(std::find(names_.begin(), names_.end(), name) - names_.begin());
    if (position == names_.size()) {
        values_.push_back(initial);
        names_.push_back(name);
    }
    return values_[position];
}

void Context::load_plugins() {
    registry.load(activity);
    for (const Place& place : registry.places()) {
        if (place.is_missing()) {
            refuse("{}", place.complaint());
        }
    }
    for (const std::string& rejection : registry.rejections()) {
        note(rejection);
    }
}

const Component& Context::find(const Choice& choice) {
    try {
        const Component* found = registry.find(choice.kind, choice.name(), activity);
        if (found == nullptr) {
            refuse("there is no {} '{}'. {}", kind_in_words(choice.kind), choice.name(), hints_for(*this, choice));
        }
        for (const Registry::Entry& other : registry.entries(choice.kind)) {
            if (other.component != found && other.about.name == found->name()) {
                note(fmt::format("The {} hides the one in {}.", found->label(), other.library));
            }
        }
        return *found;
    } catch (const Failure& failure) {
        refuse("{}{}", located(choice.origin), failure.what());
    }
}

void Context::note(const std::string& message) {
    const std::lock_guard lock(result_mutex);
    if (std::find(notes.begin(), notes.end(), message) != notes.end()) {
        return;
    }
    notes.push_back(message);
    if (listener.note != nullptr) {
        listener.note(listener_data, message.c_str());
    }
}

void Context::report_reading(const std::string& file, std::int64_t done, std::int64_t total) const {
    if (listener.reading != nullptr) {
        listener.reading(listener_data, file.c_str(), done, total);
    }
}

} // namespace engine
