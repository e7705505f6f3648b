#pragma once

#include "loading/registry.hpp"
#include "support/abi.hpp"

#include <subgrad/engine.h>

namespace engine {

/// An sg_catalogue of everything that a registry can load.
class Catalogue {
public:
    explicit Catalogue(Registry& registry);
    [[nodiscard]] const sg_catalogue& abi() const { return abi_; }

private:
    void list_kind(const Registry& registry, const std::string& kind);

    std::vector<sg_listing> listings_;
    std::deque<std::string> texts_;
    StringList rejections_;
    StringList places_;
    sg_catalogue abi_{};
};

} // namespace engine
