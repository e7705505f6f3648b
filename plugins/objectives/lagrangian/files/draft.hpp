#pragma once

#include "model.hpp"

#include <optional>
#include <unordered_map>

namespace lagrangian {

/// Both formats write infinity as a large number, and the solvers cannot compute with more.
inline constexpr double largest_finite = 1e20;

/// A model while it is being read: in the file's own sense, and with its rows and columns by name.
class Draft {
public:
    Model model;
    std::vector<std::string> notes; ///< on what the file leaves to convention

    /// Gives false where the name is taken. An empty name is filled in at the end.
    bool add_row(Row row);
    [[nodiscard]] std::optional<int> find_row(std::string_view name) const;
    [[nodiscard]] std::optional<int> find_column(std::string_view name) const;
    /// Adds the column if it is new.
    Column& column(std::string_view name);

    /// Adds up repeated entries, and turns a maximisation round. Refuses bounds that no number meets.
    Model finish(std::string_view file);

private:
    std::unordered_map<std::string, int> rows_;
    std::unordered_map<std::string, int> columns_;
};

} // namespace lagrangian
