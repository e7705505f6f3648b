#include "plain.hpp"
#include "short_decimal.hpp"

#include "common/parsing/numbers.hpp"

// Each function here gives the place after what it has read, or nullptr for something that is not plain.
namespace readers::csv {
namespace {

const char* scan_number_cell(const char* at, const char* end, const Layout& layout, double& value) {
    const bool quoted = *at == '"';
    if (!quoted && layout.decimal_mark == layout.delimiter) {
        return nullptr;
    }
    const char* const first = quoted ? at + 1 : at;
    at = scan_short_decimal(first, end, layout.decimal_mark, value);
    at = at != nullptr ? at : parsing::scan_finite(first, end, layout.decimal_mark, value);
    if (at == nullptr || !quoted) {
        return at;
    }
    return *at == '"' ? at + 1 : nullptr;
}

const char* scan_unread_cell(const char* at, char delimiter) {
    if (*at != '"') {
        while (!ends_cell(*at, delimiter)) {
            ++at;
        }
        return at;
    }
    for (++at; *at != '\n'; ++at) {
        if (*at == '"' && *++at != '"') {
            return at;
        }
    }
    return nullptr;
}

const char* scan_delimiter(const char* at, char delimiter) {
    if (*at == delimiter && delimiter != no_delimiter) {
        return at + 1;
    }
    const char* const next = skip_padding(at, delimiter);
    if (delimiter == spaces) {
        return next != at ? next : nullptr;
    }
    return *next == delimiter && delimiter != no_delimiter ? next + 1 : nullptr;
}

// Flattened because the call to the number parser would cost as much as a short number does.
[[gnu::flatten]] const char* scan_row(const char* at, const char* end, const Layout& layout, double* values) {
    const char delimiter = layout.delimiter;
    if (*skip_padding(at, spaces) == '#') {
        return nullptr;
    }
    for (std::size_t left = layout.roles.size(); const Role role : layout.roles) {
        at = skip_padding(at, delimiter);
        if (role == Role::number) {
            at = scan_number_cell(at, end, layout, *values++);
        } else if (role == Role::unread && !(delimiter == spaces && *at == '\n')) {
            at = scan_unread_cell(at, delimiter);
        } else if (role != Role::blank || delimiter == spaces) {
            return nullptr;
        }
        at = at != nullptr && --left > 0 ? scan_delimiter(at, delimiter) : at;
        if (at == nullptr) {
            return nullptr;
        }
    }
    at = skip_padding(at, delimiter);
    while (*at != '\n' && *at == delimiter) {
        at = skip_padding(at + 1, delimiter);
    }
    return *at == '\n' ? at + 1 : nullptr;
}

} // namespace

void PlainRows::scan(std::string_view lines, const Layout& layout, std::size_t columns) {
    const char* at = lines.data();
    const char* const end = at + lines.size();
    std::size_t used = 0;
    for (; at != end; used += columns) {
        if (values.size() < used + columns) {
            values.resize(2 * (used + columns));
        }
        const char* const next = scan_row(at, end, layout, values.data() + used);
        if (next == nullptr) {
            break;
        }
        at = next;
    }
    count = static_cast<std::int64_t>(used / columns);
    bytes = static_cast<std::size_t>(at - lines.data());
}

} // namespace readers::csv
