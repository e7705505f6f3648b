// A TOML file whose values become choices and settings that know their line and folder.
#pragma once

#include "cli/arguments/run_description.hpp"

#include <toml++/toml.h>

#include <string>
#include <vector>

namespace cli {

class TomlFile {
public:
    explicit TomlFile(std::string file);

    [[nodiscard]] const toml::table& root() const { return table_; }

    /// From a string, a number, a boolean, an array of those, or an array of rows of numbers.
    [[nodiscard]] Argument setting(const std::string& name, const toml::node& value) const;
    /// From "NAME key=value ...", or from a table of `name` and parameters.
    [[nodiscard]] Choice choice(const std::string& kind, const toml::node& value) const;
    /// A path that the file gives, as seen from the current folder.
    [[nodiscard]] std::string path(const std::string& name, const toml::node& value) const;

    [[nodiscard]] Origin origin(const toml::node& value) const;
    [[noreturn]] void refuse(const toml::node& where, const std::string& message) const;

private:
    [[nodiscard]] std::string text(const std::string& name, const toml::node& value) const;
    [[nodiscard]] Argument matrix(const std::string& name, const toml::array& rows) const;

    std::string file_;
    toml::table table_;
};

/// The elements of an array, or else the value alone.
std::vector<const toml::node*> one_or_many(const toml::node& value);

} // namespace cli
