#include "run/context.hpp"

#include "support/text.hpp"

namespace engine {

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

const Component& Context::find(const std::string& kind, const Choice& choice) {
    try {
        const Component& found = registry.find(kind, choice.name, activity);
        const auto note_hidden = [&](const std::string& library) {
            note(fmt::format("The {} hides the one in {}.", found.label(), library));
        };
        for (const Component* other : registry.all(kind)) {
            if (other != &found && other->name() == found.name()) {
                note_hidden(other->library());
            }
        }
        for (const OptionalComponent& other : registry.optional()) {
            if (other.kind == kind && other.name == found.name() && to_utf8(other.library) != found.library()) {
                note_hidden(to_utf8(other.library));
            }
        }
        return found;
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
