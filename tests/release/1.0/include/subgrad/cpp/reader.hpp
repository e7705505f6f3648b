#pragma once

#include <subgrad/cpp/component.hpp>

namespace sg {

/// A reader defines
///
///     static int recognise(std::string_view head);
///     void read(const sg_input& input, const sg_table_request& request, sg_table& table);
///
/// and keeps the table's memory. It may declare its own `binary`; see sg_reader.
struct Reader : Component {
    static constexpr const char* kind = SG_KIND_READER;
    static constexpr bool binary = false;
    Reader(detail::Binding binding) : Component(binding) {}

    template <class T> static constexpr sg_reader functions() {
        auto table = sized<sg_reader>();
        table.binary = T::binary ? 1 : 0;
        table.recognise = [](const char* head, std::int64_t length) -> std::int32_t {
            try {
                return T::recognise(std::string_view(head, static_cast<std::size_t>(length)));
            } catch (...) {
                return 0;
            }
        };
        table.read = [](void* self, const sg_input* input, const sg_table_request* request, sg_table* out) {
            return detail::call<T>(self, [&](T& t) { t.read(*input, *request, *out); });
        };
        return table;
    }
};

} // namespace sg
