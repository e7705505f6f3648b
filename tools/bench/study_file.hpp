// The values of a study's own keys, each refused with its line where it has the wrong form.
#pragma once

#include "cli/arguments/toml_file.hpp"
#include "study.hpp"

namespace cli::bench {

struct Entry {
    std::string key;
    const toml::node* value;
};

class StudyFile : public TomlFile {
public:
    using TomlFile::TomlFile;

    /// Each of these three refuses any other value, saying that `key` must be `form`.
    [[nodiscard]] const toml::table& table_at(const toml::node& value, std::string_view key,
                                              std::string_view form) const;
    [[nodiscard]] double finite_number(const toml::node& value, std::string_view key, std::string_view form) const;
    [[noreturn]] void refuse_form(const toml::node& value, std::string_view key, std::string_view form) const;

    [[nodiscard]] std::string words(const toml::node& value, std::string_view key) const;
    /// The elements of a list that must not be empty, or the value alone.
    [[nodiscard]] std::vector<const toml::node*> list(const toml::node& value, std::string_view key) const;
    void expect_among(const Entry& entry, std::string_view what, const std::vector<std::string>& choices) const;

    /// The keys of a problem file that `table` has beside `own_keys`.
    [[nodiscard]] RunDescription run_keys(const toml::table& table, const std::vector<std::string>& own_keys) const;
};

/// In the order of the file.
std::vector<Entry> entries_of(const toml::table& table);

/// Fills in the study's solvers and problems. `shared` has the keys of the top level.
void read_problems(const StudyFile& file, const RunDescription& shared, Study& study);

} // namespace cli::bench
