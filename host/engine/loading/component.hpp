#pragma once

#include "common/vocabulary.hpp"

#include <string>
#include <variant>
#include <vector>

namespace engine {

using common::kind_in_words;
using common::kinds;

/// A plugin's description of a component: checked, and copied into this version's layout.
class Component {
public:
    /// Refuses a description that is not usable. Its kind must be a known one.
    Component(const sg_component& described, std::string library, bool is_bundled);
    Component(const Component&) = delete;
    Component& operator=(const Component&) = delete;
    ~Component() = default;

    [[nodiscard]] const sg_component& abi() const { return abi_; }
    [[nodiscard]] const std::string& kind() const { return kind_; }
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const std::string& library() const { return library_; }
    /// How messages name it: "step rule 'halving' (path/halving.so)".
    [[nodiscard]] const std::string& label() const { return label_; }
    [[nodiscard]] const std::vector<sg_parameter>& parameters() const { return parameters_; }
    [[nodiscard]] bool declares(const std::string& parameter) const;
    template <class Table> [[nodiscard]] const Table& table() const { return std::get<Table>(table_); }

private:
    template <class Table> const Table& adopt_table();
    void adopt_functions();
    void check_parameters() const;

    sg_component abi_;
    std::string kind_;
    std::string name_;
    std::string library_;
    std::string label_;
    std::vector<sg_parameter> parameters_;
    std::variant<sg_objective, sg_set, sg_constraint, sg_projection, sg_step, sg_method, sg_reader, sg_observer> table_;
};

} // namespace engine
