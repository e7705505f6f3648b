#include "columns.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numeric>

namespace cli::bench {
namespace {

enum class Family : std::uint8_t { single, by_accuracy, by_name };

struct ColumnKind {
    std::string_view name;
    Style style;
    Family family = Family::single;
};

constexpr auto column_kinds = std::to_array<ColumnKind>({
    {"status", Style::status},
    {"value", Style::value},
    {"bound", Style::value},
    {"gap", Style::error},
    {"violation", Style::error},
    {"optimum", Style::value},
    {"error", Style::error},
    {"iterations", Style::count},
    {"evaluations", Style::count},
    {"seconds", Style::seconds},
    {"best-iteration", Style::count},
    {"evaluations-to", Style::count, Family::by_accuracy},
    {"iterations-to", Style::count, Family::by_accuracy},
    {"seconds-to", Style::seconds, Family::by_accuracy},
    {"success", Style::success, Family::by_accuracy},
    {"rank", Style::rank},
    {"x", Style::point},
    {"last-x", Style::point},
    {"nonzeros", Style::count},
    {"counters", Style::count, Family::by_name},
    {"trace", Style::error, Family::by_name},
});

const ColumnKind* kind_of_column(std::string_view name) {
    const std::size_t dot = name.find('.');
    const bool has_member = dot != std::string_view::npos;
    for (const ColumnKind& kind : column_kinds) {
        if (kind.name == name.substr(0, dot) && has_member == (kind.family == Family::by_name)) {
            return &kind;
        }
    }
    return nullptr;
}

Json median(std::vector<double> numbers) {
    if (numbers.empty()) {
        return nullptr;
    }
    std::sort(numbers.begin(), numbers.end());
    return std::midpoint(numbers[(numbers.size() - 1) / 2], numbers[numbers.size() / 2]);
}

std::string number_text(double number, Style style) {
    if (!std::isfinite(number)) {
        return "-";
    }
    switch (style) {
    case Style::error:
        return number == 0 ? "0" : fmt::format("{:.2e}", number);
    case Style::seconds:
        return fmt::format("{:.3f}", number);
    case Style::rank:
        return fmt::format("{:.2f}", number);
    default:
        return fmt::format("{:.10g}", number);
    }
}

std::string point_text(const Json& point) {
    constexpr std::size_t most_shown = 5;
    std::string text;
    for (std::size_t index = 0; index < std::min(point.size(), most_shown); ++index) {
        text += (index == 0 ? "" : ", ") + number_text(number_in(point[index]), Style::point);
    }
    return point.size() > most_shown ? text + ", ..." : text;
}

std::string statuses_text(const Json& counts) {
    std::vector<std::string> parts;
    for (const auto& [status, count] : counts.items()) {
        parts.push_back(counts.size() == 1 ? status : fmt::format("{} {}", count.get<int>(), status));
    }
    return fmt::format("{}", fmt::join(parts, ", "));
}

} // namespace

Json Column::of(const Json& run) const {
    Json whole = run.value(field, Json());
    if (whole.is_null() || (!index && member.empty())) {
        return whole;
    }
    return index ? whole.at(*index) : whole.value(member, Json());
}

Json Column::over(const std::vector<const Json*>& runs) const {
    if (style == Style::point) {
        return of(*runs.front());
    }
    const bool rests_on_optimum = index || name == "error" || name == "optimum";
    Json statuses = Json::object();
    std::vector<double> numbers;
    for (const Json* run : runs) {
        const Json figure = of(*run);
        if (style == Style::status) {
            statuses[figure.get<std::string>()] = statuses.value(figure.get<std::string>(), 0) + 1;
        } else if (rests_on_optimum && run->value("lacks_optimum", false)) {
            continue;
        } else if (style == Style::success) {
            numbers.push_back(figure == true ? 1 : 0);
        } else if (!std::isnan(number_in(figure))) {
            numbers.push_back(number_in(figure));
        } else {
            const bool is_maximised_value = name == "value" && run->value("sense", "") == "max";
            numbers.push_back((is_maximised_value ? -1 : 1) * std::numeric_limits<double>::infinity());
        }
    }
    const double sum = std::accumulate(numbers.begin(), numbers.end(), 0.0);
    switch (style) {
    case Style::status:
        return statuses;
    case Style::success:
        return {{"reached", static_cast<std::int64_t>(sum)}, {"of", numbers.size()}};
    case Style::rank:
        return sum / static_cast<double>(numbers.size());
    default:
        return median(numbers);
    }
}

std::string Column::text(const Json& figure) const {
    if (figure.is_string()) {
        return figure;
    }
    if (figure.is_array()) {
        return point_text(figure);
    }
    if (!figure.is_object()) {
        return number_text(number_in(figure), style);
    }
    return style == Style::status ? statuses_text(figure)
                                  : fmt::format("{}/{}", figure["reached"].get<int>(), figure["of"].get<int>());
}

std::vector<std::string> column_names() {
    std::vector<std::string> names;
    names.reserve(column_kinds.size());
    for (const ColumnKind& kind : column_kinds) {
        names.push_back(fmt::format("{}{}", kind.name, kind.family == Family::by_name ? ".NAME" : ""));
    }
    return names;
}

bool is_column(const std::string& name) {
    return kind_of_column(name) != nullptr && !name.ends_with('.');
}

std::vector<Column> columns_named(const std::string& name, const std::vector<double>& accuracies) {
    const ColumnKind& kind = *kind_of_column(name);
    Column column{name, name, kind.style, std::string(kind.name)};
    std::replace(column.field.begin(), column.field.end(), '-', '_');
    if (kind.family == Family::by_name) {
        column.member = name.substr(kind.name.size() + 1);
    }
    if (kind.family != Family::by_accuracy) {
        return {column};
    }
    std::vector<Column> columns(accuracies.size(), column);
    for (std::size_t index = 0; index < columns.size(); ++index) {
        columns[index].heading = fmt::format("{} {}", name, accuracies[index]);
        columns[index].index = index;
    }
    return columns;
}

std::vector<Column> group_columns(std::vector<Column> columns) {
    std::erase_if(columns,
                  [](const Column& column) { return column.style != Style::success && column.style != Style::rank; });
    return columns;
}

} // namespace cli::bench
