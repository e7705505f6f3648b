#include "run/fit.hpp"

#include <set>

namespace engine {
namespace {

sg_traits overlooked_by(const Component& component, sg_traits offered) {
    const bool is_method = component.kind() == SG_KIND_METHOD;
    return is_method ? offered & SG_TRAIT_CONSTRAINTS & ~component.table<sg_method>().handles : 0;
}

const char* in_words(sg_traits traits) {
    return std::ranges::find_if(common::traits, [&](const auto& trait) { return (traits & trait.bit) != 0; })->in_words;
}

std::string alternatives(const Context& context, const std::string& kind, sg_traits offered,
                         bool (*suits)(const sg_method&) = nullptr) {
    std::set<std::string> names;
    for (const Component* other : context.registry.loaded(kind)) {
        if ((other->abi().needs & ~offered) == 0 && overlooked_by(*other, offered) == 0 &&
            (suits == nullptr || suits(other->table<sg_method>()))) {
            names.insert(other->name());
        }
    }
    return names.empty() ? "" : fmt::format(" A {} that would work: {}.", kind_in_words(kind), fmt::join(names, ", "));
}

std::string remedy(const Context& context, sg_traits lacking) {
    constexpr sg_traits of_a_box = SG_TRAIT_BOX | SG_TRAIT_BOUNDED | SG_TRAIT_LMO | SG_TRAIT_PROJECTION;
    if ((lacking & SG_TRAIT_SUBGRADIENTS) != 0) {
        return ", and the objective gives only values.";
    }
    return (lacking & ~of_a_box) != 0 ? ", which this problem does not offer."
                                      : fmt::format(", such as {} {} with finite bounds.", context.option("set"),
                                                    context.registry.default_for("box"));
}

} // namespace

bool sees_problem(const std::string& kind) {
    return kind != SG_KIND_OBJECTIVE && kind != SG_KIND_SET && kind != SG_KIND_CONSTRAINT && kind != SG_KIND_READER;
}

void require_known_needs(const Component& component) {
    sg_traits unknown = component.abi().needs;
    for (const common::Trait& trait : common::traits) {
        unknown &= ~trait.bit;
    }
    if (unknown != 0) {
        refuse("{} needs something that only a newer subgrad offers: it has ABI {}.{}", component.label(), SG_ABI_MAJOR,
               SG_ABI_MINOR);
    }
}

void require_fit(const Context& context, const Component& component, sg_traits offered) {
    if (const sg_traits lacking = component.abi().needs & ~offered; lacking != 0) {
        refuse("{} needs {}{}{}", component.label(), in_words(lacking), remedy(context, lacking),
               sees_problem(component.kind()) ? alternatives(context, component.kind(), offered) : "");
    }
    if (const sg_traits overlooked = overlooked_by(component, offered); overlooked != 0) {
        refuse_method(context, component, offered, nullptr, fmt::format("does not handle {}", in_words(overlooked)));
    }
}

void refuse_method(const Context& context, const Component& method, sg_traits offered, bool (*suits)(const sg_method&),
                   const std::string& fault) {
    refuse("{} {}.{}", method.label(), fault, alternatives(context, SG_KIND_METHOD, offered, suits));
}

} // namespace engine
