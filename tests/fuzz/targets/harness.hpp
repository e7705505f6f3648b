// What the targets share.
#pragma once

#include <subgrad/engine.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fuzz {

/// What a parser is told that it may use. Far more than any input, and little enough to fill quickly.
constexpr std::int64_t memory = 2'000'000;

/// Throws std::logic_error where the promise is broken.
void expect(bool holds, std::string_view promise);

/// The bytes as the host hands them to a parser, or nothing where it refuses them as not text.
std::optional<std::string> decoded(std::string_view bytes);

/// With the bundled plugins.
sg_engine* shared_engine();

/// Text that a parser reads as a file.
class TextInput {
public:
    explicit TextInput(std::string_view text);
    TextInput(const TextInput&) = delete;
    TextInput& operator=(const TextInput&) = delete;
    ~TextInput() = default;

    [[nodiscard]] const sg_input& abi() const { return abi_; }

private:
    std::string_view unread_;
    sg_input abi_{};
};

} // namespace fuzz
