#pragma once

#include "input/input_file.hpp"
#include "input/settings.hpp"
#include "input/table.hpp"
#include "run/context.hpp"

#include <subgrad/cpp/random.hpp>

#include <list>

namespace engine {

class InnerMethod;

/// A live component, with all that the host has handed out to it.
class Instance {
public:
    Instance(Context& context, const Choice& choice);
    /// For functions of the embedding program or of a method, which get `self` and no services.
    Instance(Context& context, const Component& component, void* self);
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;
    ~Instance();

    [[nodiscard]] const Component& component() const { return component_; }
    [[nodiscard]] const std::string& label() const { return component_.label(); }
    [[nodiscard]] const sg_instance& abi() const { return abi_; }

    /// Calls one of the component's functions with its `self`, and gives what that returns.
    template <class Function, class... Args> auto invoke(Function function, Args... args) const {
        const Activity::Scope running(context_.activity, label().c_str());
        context_.last_failure.clear();
        return function(abi_.self, args...);
    }

    /// The same, but any status other than SG_OK becomes a Failure.
    template <class Function, class... Args> void call(Function function, Args... args) const {
        expect_ok(invoke(function, args...));
    }
    void expect_ok(sg_status status) const {
        if (status != SG_OK || !context_.misuse.empty()) [[unlikely]] {
            raise(status);
        }
    }

    /// nullptr where the instance does not offer it.
    [[nodiscard]] const void* find_ability(const char* id) const {
        return component_.abi().ability != nullptr ? invoke(component_.abi().ability, id) : nullptr;
    }
    /// All zero where the instance does not offer it.
    template <class Ability> [[nodiscard]] Ability ability(const char* id) const {
        const void* table = find_ability(id);
        return table != nullptr ? widen<Ability>(table) : Ability{};
    }

private:
    friend struct Services;
    [[noreturn]] void raise(sg_status status) const;

    Context& context_;
    const Component& component_;
    Scope& scope_;
    Settings settings_;
    std::string directory_;
    sg::Random random_;
    sg_host host_{};
    sg_instance abi_{};
    std::list<InputFile> inputs_;
    std::list<Table> tables_;
    std::list<Instance> children_;
    std::vector<std::unique_ptr<InnerMethod>> inner_methods_;
};

/// The sg_host of an instance.
struct Services {
    static sg_host table_for(Instance& instance);

private:
    static Instance& owner(const sg_host* host) { return *static_cast<Instance*>(host->context); }
    static const Setting* setting(const sg_host* host, const char* name,
                                  std::initializer_list<sg_parameter_type> types);
    static const Setting& file_setting(const sg_host* host, const char* name, sg_parameter_type type);
    static void add_parameters(sg_host& table);
    static void add_reporting(sg_host& table);
    static void add_resources(sg_host& table);
    static void add_components(sg_host& table);
    static void add_files(sg_host& table);
};

} // namespace engine
