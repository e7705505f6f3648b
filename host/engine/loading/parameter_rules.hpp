// What each declared parameter accepts.
#pragma once

#include <subgrad/parameter.h>

#include <optional>
#include <string>
#include <vector>

namespace engine {

struct Value {
    std::string text;
    std::int64_t integer = 0;
    std::vector<double> numbers;
};

bool is_list(const sg_parameter& parameter);
bool is_file(const sg_parameter& parameter);

/// Numbers separated by commas, or nothing where the text is not such a list.
std::optional<std::vector<double>> parse_list(const std::string& text);

/// These refuse a value with a message that lacks only the parameter's name. A list that is in a file stays empty.
Value parse_value(const sg_parameter& parameter, const std::string& text);
void check_range(const sg_parameter& parameter, const std::vector<double>& numbers);

/// Refuses a declaration whose type, range or default makes no sense.
void check_declaration(const sg_parameter& parameter);

} // namespace engine
