#pragma once

#include "draft.hpp"
#include "text.hpp"

#include <unordered_set>

namespace lagrangian {

/// Builds a model from the lines of data in an MPS file, given as their fields. A fault is an sg::InvalidInput that
/// does not yet say where it is.
class MpsSections {
public:
    void read_sense(const Words& fields);
    void read_objective_name(const Words& fields);
    void read_row(const Words& fields);
    void read_column(const Words& fields);
    void read_right_hand_side(const Words& fields);
    void read_range(const Words& fields);
    void read_bound(const Words& fields);

    Draft finish();

private:
    /// What the file says of a row.
    struct Sides {
        char type = 'e';
        std::optional<double> right = {};
        std::optional<double> range = {};
    };

    /// Gives nothing for a row of type N.
    [[nodiscard]] std::optional<int> row_named(std::string_view name) const;
    void read_marker(std::string_view marker);
    void read_sides(const Words& fields, std::optional<double> Sides::*side, std::string& set);
    void apply_conventions();

    Draft draft_;
    std::string objective_;
    Sides objective_sides_;
    std::unordered_set<std::string> free_rows_; ///< those of type N
    std::vector<Sides> sides_;
    std::unordered_set<std::string> rows_of_column_; ///< the one being read
    bool is_in_integers_ = false;
    std::unordered_set<int> bounded_;
    std::unordered_set<int> bounded_below_;
    // The names of the one set of each kind.
    std::string right_hand_sides_;
    std::string ranges_;
    std::string bounds_;
};

} // namespace lagrangian
