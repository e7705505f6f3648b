// Reading structs that another version of the SDK laid out.
#pragma once

#include "common/text.hpp"

#include <subgrad/cpp/basics.hpp>

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

namespace engine {

using common::text_or_empty;

/// A copy in this version's layout: members that the writer did not have are zero.
template <class Struct> Struct widen(const void* foreign) {
    std::uint32_t size = 0;
    std::memcpy(&size, foreign, sizeof(size));
    Struct whole{};
    std::memcpy(&whole, foreign, std::min<std::size_t>(size, sizeof(Struct)));
    whole.size = sizeof(Struct);
    return whole;
}

/// The reverse: writes as much of `whole` as the reader has room for.
template <class Struct> void narrow(Struct whole, Struct& foreign) {
    whole.size = foreign.size;
    std::memcpy(&foreign, &whole, std::min<std::size_t>(whole.size, sizeof(Struct)));
}

template <class Struct> std::vector<Struct> widen_array(const Struct* first, std::int64_t count) {
    std::vector<Struct> elements;
    for (std::int64_t i = 0; first != nullptr && i < count; ++i) {
        elements.push_back(widen<Struct>(reinterpret_cast<const char*>(first) + i * first->size));
    }
    return elements;
}

/// Strings together with the array of pointers that C takes.
class StringList {
public:
    StringList() = default;
    explicit StringList(std::vector<std::string> strings)
        : strings_(std::move(strings)), pointers_(sg::c_strings(strings_)) {}
    StringList(const StringList&) = delete;
    StringList& operator=(const StringList&) = delete;
    StringList(StringList&&) = default;
    StringList& operator=(StringList&&) = default;
    ~StringList() = default;

    [[nodiscard]] const char* const* data() const { return pointers_.data(); }
    [[nodiscard]] std::int64_t size() const { return std::ssize(strings_); }

private:
    std::vector<std::string> strings_;
    std::vector<const char*> pointers_;
};

} // namespace engine
