#include "harness.hpp"

#include "support/failure.hpp"

#include <subgrad/cpp/basics.hpp>
#include <subgrad/toolkit/text/decoder.hpp>

#include <memory>

namespace fuzz {

void expect(bool holds, std::string_view promise) {
    if (!holds) {
        throw std::logic_error(fmt::format("a broken promise: {}", promise));
    }
}

std::optional<std::string> decoded(std::string_view bytes) {
    try {
        std::string text(bytes);
        sg::text::Decoder().decode(text, true);
        return text;
    } catch (const sg::InvalidInput&) {
        return std::nullopt;
    }
}

sg_engine* shared_engine() {
    // Never destroyed, since libFuzzer reads the plugins' counters until the process ends.
    static sg_engine* const engine = sg_engine_create(nullptr, 0);
    return engine;
}

TextInput::TextInput(std::string_view text) : unread_(text) {
    abi_.size = sizeof(abi_);
    abi_.context = this;
    abi_.name = "input";
    abi_.expected_bytes = std::ssize(text);
    abi_.read = [](const sg_input* input, char* buffer, std::int64_t capacity, std::int64_t* count) -> sg_status {
        std::string_view& unread = static_cast<TextInput*>(input->context)->unread_;
        const std::size_t copied = unread.copy(buffer, static_cast<std::size_t>(capacity));
        unread.remove_prefix(copied);
        *count = static_cast<std::int64_t>(copied);
        return SG_OK;
    };
}

} // namespace fuzz
