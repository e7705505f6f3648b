// A library that sets the C and C++ locales to a decimal comma as it is loaded, with an observer that does nothing.
#include <subgrad/subgrad.h>

#include <clocale>
#include <locale>

namespace {

struct Continental : std::numpunct<char> {
    [[nodiscard]] char do_decimal_point() const override { return ','; }
    [[nodiscard]] char do_thousands_sep() const override { return '.'; }
    [[nodiscard]] std::string do_grouping() const override { return "\1"; }
};

const bool has_comma = [] {
    std::locale::global(std::locale(std::locale::classic(), new Continental));
    return std::setlocale(LC_NUMERIC, "comma") != nullptr && *std::localeconv()->decimal_point == ',';
}();

const sg_observer functions = [] {
    sg_observer table{};
    table.size = sizeof(table);
    table.begin = [](void* /*self*/, const sg_run_info* /*run*/) -> sg_status { return has_comma ? SG_OK : SG_FAILED; };
    return table;
}();

const sg_component observer = [] {
    sg_component component{};
    component.size = sizeof(component);
    component.kind = SG_KIND_OBSERVER;
    component.name = "decimal-comma";
    component.summary = "Fails unless the locale has a decimal comma.";
    component.functions = &functions;
    return component;
}();

} // namespace

SG_PLUGIN(&observer)
