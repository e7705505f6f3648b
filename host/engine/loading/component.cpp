#include "loading/component.hpp"

#include "loading/parameter_rules.hpp"
#include "support/abi.hpp"
#include "support/failure.hpp"

#include <set>

namespace engine {
namespace {

bool is_valid_name(std::string_view name) {
    constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.";
    return !name.empty() && name.front() != '-' && name.find_first_not_of(allowed) == std::string_view::npos;
}

void require_functions(bool are_present, const char* names) {
    if (!are_present) {
        refuse("its function table needs {}; is the table's `size` set?", names);
    }
}

} // namespace

Component::Component(const sg_component& described, std::string library, bool is_bundled)
    : abi_(described), kind_(abi_.kind), name_(text_or_empty(abi_.name)), library_(std::move(library)),
      label_(fmt::format("{} '{}'{}", kind_in_words(kind_), name_, is_bundled ? "" : " (" + library_ + ")")),
      parameters_(widen_array(abi_.parameters, abi_.parameter_count)) {
    try {
        if (!is_valid_name(name_)) {
            refuse("a name has only letters, digits, '-', '_' and '.', and does not start with '-'");
        }
        check_parameters();
        adopt_functions();
    } catch (const Failure& failure) {
        refuse("{} '{}': {}", kind_in_words(kind_), name_, failure.what());
    }
    abi_.parameters = parameters_.data();
    abi_.summary = abi_.summary != nullptr ? abi_.summary : "";
    for (sg_parameter& parameter : parameters_) {
        parameter.help = parameter.help != nullptr ? parameter.help : "";
    }
}

bool Component::declares(const std::string& parameter) const {
    return std::any_of(parameters_.begin(), parameters_.end(),
                       [&](const sg_parameter& declared) { return declared.name == parameter; });
}

void Component::check_parameters() const {
    if (std::ssize(parameters_) != abi_.parameter_count) {
        refuse("it counts {} parameters but lists none", abi_.parameter_count);
    }
    std::set<std::string> seen;
    for (const sg_parameter& parameter : parameters_) {
        const std::string name = text_or_empty(parameter.name);
        if (!is_valid_name(name) || !seen.insert(name).second) {
            refuse("the parameter name '{}' is malformed or repeated; is each parameter's `size` set?", name);
        }
        try {
            if (parameter.type == SG_POINT && (kind_ == SG_KIND_OBJECTIVE || kind_ == SG_KIND_READER)) {
                refuse("the variables are not known yet when this kind is created; use SG_NUMBERS for a point");
            }
            check_declaration(parameter);
        } catch (const Failure& failure) {
            refuse("parameter '{}': {}", name, failure.what());
        }
    }
}

template <class Table> const Table& Component::adopt_table() {
    const Table& table = table_.emplace<Table>(widen<Table>(abi_.functions));
    abi_.functions = &table;
    return table;
}

void Component::adopt_functions() {
    if (abi_.functions == nullptr) {
        refuse("it has no function table");
    }
    if (kind_ == SG_KIND_OBJECTIVE) {
        const auto& table = adopt_table<sg_objective>();
        require_functions(table.describe != nullptr && table.evaluate != nullptr, "`describe` and `evaluate`");
    } else if (kind_ == SG_KIND_SET) {
        const auto& table = adopt_table<sg_set>();
        require_functions(table.violation != nullptr && (table.project != nullptr || table.lmo != nullptr),
                          "`violation`, and `project` or `lmo`");
    } else if (kind_ == SG_KIND_CONSTRAINT) {
        const auto& table = adopt_table<sg_constraint>();
        require_functions(table.describe != nullptr && table.evaluate != nullptr, "`describe` and `evaluate`");
    } else if (kind_ == SG_KIND_METHOD) {
        const auto& table = adopt_table<sg_method>();
        require_functions(table.start != nullptr && table.iterate != nullptr, "`start` and `iterate`");
    } else if (kind_ == SG_KIND_STEP) {
        require_functions(adopt_table<sg_step>().choose != nullptr, "`choose`");
    } else if (kind_ == SG_KIND_PROJECTION) {
        require_functions(adopt_table<sg_projection>().project != nullptr, "`project`");
    } else if (kind_ == SG_KIND_READER) {
        const auto& table = adopt_table<sg_reader>();
        require_functions(table.recognise != nullptr && table.read != nullptr, "`recognise` and `read`");
    } else {
        adopt_table<sg_observer>();
    }
}

} // namespace engine
