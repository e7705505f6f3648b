// Turns the classes named in SG_COMPONENT, in any files of a library, into that library's one exported symbol.
#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg::detail {

struct Description {
    sg_component component = sized<sg_component>();
    Declarations declarations;
};

// Braces initialise both an aggregate and a class that inherits its kind's constructor.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#pragma GCC diagnostic ignored "-Wmissing-braces"
template <class T> std::unique_ptr<T> construct(Binding binding) {
    return std::unique_ptr<T>(new T{binding});
}
#pragma GCC diagnostic pop

template <class T> SG_LIBRARY_LOCAL void describe(Description& description) {
    static constexpr auto functions = T::template functions<T>();
    construct<T>({.declarations = &description.declarations});

    sg_component& component = description.component;
    component.kind = T::kind;
    component.name = T::about.name;
    component.summary = T::about.summary;
    component.details = T::about.details;
    component.source = T::about.source;
    component.needs = T::about.needs;
    component.parameters = description.declarations.parameters.data();
    component.parameter_count = std::ssize(description.declarations.parameters);
    component.functions = &functions;
    component.create = [](const sg_host* host, void** self) {
        return guard(host, [&] {
            std::unique_ptr<T> instance = construct<T>({.host = host});
            if constexpr (requires { &T::setup; }) {
                instance->setup();
            }
            *self = instance.release();
        });
    };
    component.destroy = [](void* self) { delete static_cast<T*>(self); };
    if constexpr (requires { typename T::template Abilities<T>; }) {
        component.ability = [](void* self, const char* id) {
            return T::template Abilities<T>::find(*static_cast<T*>(self), id);
        };
    }
}

/// A link in the list of this library's components, made before `main` or while the library loads.
struct Registration {
    void (*describe)(Description&);
    const Registration* next;

    SG_LIBRARY_LOCAL static const Registration*& first() noexcept {
        static const Registration* registration = nullptr;
        return registration;
    }
    SG_LIBRARY_LOCAL explicit Registration(void (*describer)(Description&)) noexcept
        : describe(describer), next(std::exchange(first(), this)) {}
};

struct Library {
    std::deque<Description> descriptions;
    std::vector<const sg_component*> components;
    sg_plugin plugin = {sizeof(sg_plugin), SG_ABI_MAJOR, SG_ABI_MINOR, 0, nullptr, 0};

    SG_LIBRARY_LOCAL Library() {
        for (const Registration* link = Registration::first(); link != nullptr; link = link->next) {
            link->describe(descriptions.emplace_back());
            components.push_back(&descriptions.back().component);
        }
        plugin.components = components.data();
        plugin.component_count = std::ssize(components);
    }

    SG_LIBRARY_LOCAL static const sg_plugin* entry() noexcept {
        try {
            static const Library library;
            return &library.plugin;
        } catch (...) {
            return nullptr;
        }
    }
};

} // namespace sg::detail

extern "C" SG_EXPORT __attribute__((used)) inline const sg_plugin* SG_CALL
sg_plugin_entry(std::uint32_t /*host_major*/, std::uint32_t /*host_minor*/) {
    return sg::detail::Library::entry();
}

/// Exports the class of that unqualified name.
#define SG_COMPONENT(Class) static const sg::detail::Registration sg_registration_##Class(&sg::detail::describe<Class>);
