// How a library comes to require the version of the ABI that it uses.
#pragma once

#include <subgrad/cpp/basics.hpp>

#include <algorithm>

namespace sg::detail {

SG_LIBRARY_LOCAL inline std::uint32_t& required_minor() noexcept {
    static std::uint32_t minor = 0;
    return minor;
}

template <std::uint32_t Minor, class User>
SG_LIBRARY_LOCAL inline const std::uint32_t requirement = required_minor() = std::max(required_minor(), Minor);

/// A wrapper of a newer function is a template that calls this with its own parameter. Only a library that uses the
/// wrapper instantiates the variable above, whose initialiser then runs as the library loads.
template <std::uint32_t Minor, class User> void require_minor() noexcept {
    static_cast<void>(&requirement<Minor, User>);
}

/// Only a run can show whether there is an assumption, and an older host would take the bound for proven.
template <class Struct> void state_assumption(Struct& out, const std::string& assumption) {
    if (SG_HAS_MEMBER(&out, Struct, assumption)) {
        out.assumption = assumption.empty() ? nullptr : assumption.c_str();
    } else if (!assumption.empty()) {
        throw InvalidInput("it needs ABI 1.1 or later, and this host has ABI 1.0; install a newer subgrad");
    }
}

} // namespace sg::detail
