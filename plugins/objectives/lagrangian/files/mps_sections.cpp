#include "mps_sections.hpp"

#include "common/parsing/numbers.hpp"

#include <subgrad/cpp/spelling.hpp>
#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>

namespace lagrangian {
namespace {

using sg::text::quote;

void expect_fields(bool holds, const Words& fields, std::string_view what) {
    if (!holds) {
        throw sg::InvalidInput("expected ", what, ", but the line has ",
                               sg::text::counted(std::ssize(fields), "field"));
    }
}

double number_in(std::string_view field) {
    const std::optional<double> number = parsing::parse_number(field);
    if (!number) {
        throw sg::InvalidInput("expected a number, but found ", quote(field));
    }
    return *number;
}

double coefficient_in(std::string_view field) {
    const double number = number_in(field);
    if (!(std::abs(number) < largest_finite)) {
        throw sg::InvalidInput("expected a coefficient below ", largest_finite, ", but found ", quote(field));
    }
    return number;
}

void require_one_set(std::string& set, std::string_view name) {
    if (!set.empty() && set != name) {
        throw sg::InvalidInput("a second set, ", quote(name), ", follows ", quote(set), "; keep only the one to use");
    }
    set = name;
}

} // namespace

void MpsSections::read_sense(const Words& fields) {
    const bool maximises = is_one_of(fields[0], {"max", "maximize", "maximise"});
    if (fields.size() != 1 || (!maximises && !is_one_of(fields[0], {"min", "minimize", "minimise"}))) {
        throw sg::InvalidInput("expected MIN or MAX, but found ", quote(fields.back()));
    }
    draft_.model.sense = maximises ? -1 : 1;
}

void MpsSections::read_objective_name(const Words& fields) {
    expect_fields(fields.size() == 1, fields, "the name of the objective's row");
    if (!free_rows_.empty()) {
        throw sg::InvalidInput("OBJNAME must come before ROWS");
    }
    objective_ = fields[0];
}

void MpsSections::read_row(const Words& fields) {
    expect_fields(fields.size() == 2, fields, "a row's type and its name");
    if (!is_one_of(fields[0], {"n", "l", "g", "e"})) {
        throw sg::InvalidInput("expected the type N, L, G or E, but found ", quote(fields[0]));
    }
    const std::string name(fields[1]);
    if (free_rows_.contains(name) || draft_.find_row(name)) {
        throw sg::InvalidInput("a second row is named ", quote(name), "; each needs a name of its own");
    }
    if (const char type = sg::lower_case(fields[0]).front(); type != 'n') {
        draft_.add_row({.name = name});
        sides_.push_back({.type = type});
    } else {
        objective_ = objective_.empty() ? name : objective_;
        free_rows_.insert(name);
    }
}

std::optional<int> MpsSections::row_named(std::string_view name) const {
    const std::optional<int> row = draft_.find_row(name);
    if (!row && !free_rows_.contains(std::string(name))) {
        throw sg::InvalidInput("ROWS has no row ", quote(name));
    }
    return row;
}

void MpsSections::read_marker(std::string_view marker) {
    if (is_one_of(marker, {"'sosorg'"})) {
        throw sg::InvalidInput(unsupported("special ordered sets (SOS)"));
    }
    if (!is_one_of(marker, {is_in_integers_ ? "'intend'" : "'intorg'"})) {
        throw sg::InvalidInput("expected the marker ", is_in_integers_ ? "'INTEND'" : "'INTORG'", ", but found ",
                               marker);
    }
    is_in_integers_ = !is_in_integers_;
}

void MpsSections::read_column(const Words& fields) {
    if (fields.size() >= 3 && is_one_of(fields[fields.size() - 2], {"'marker'"})) {
        read_marker(fields.back());
        return;
    }
    expect_fields(fields.size() == 3 || fields.size() == 5, fields, "a column, then one or two rows with numbers");
    if (draft_.model.columns.empty() || draft_.model.columns.back().name != fields[0]) {
        if (draft_.find_column(fields[0])) {
            throw sg::InvalidInput("column ", quote(fields[0]), " comes a second time; its lines must be together");
        }
        draft_.column(fields[0]).is_integer = is_in_integers_;
        rows_of_column_ = std::unordered_set<std::string>();
    }
    Column& column = draft_.model.columns.back();
    for (std::size_t i = 1; i < fields.size(); i += 2) {
        const std::optional<int> row = row_named(fields[i]);
        const double value = coefficient_in(fields[i + 1]);
        if (!rows_of_column_.emplace(fields[i]).second) {
            throw sg::InvalidInput("column ", quote(column.name), " has a second entry in row ", quote(fields[i]));
        }
        if (row) {
            column.entries.push_back({*row, value});
        } else if (fields[i] == objective_) {
            column.cost = value;
        }
    }
}

void MpsSections::read_sides(const Words& fields, std::optional<double> Sides::*side, std::string& set) {
    expect_fields(fields.size() >= 2 && fields.size() <= 5, fields, "a set, then one or two rows with numbers");
    const std::size_t first = fields.size() % 2; // the set need not have a name
    if (first == 1) {
        require_one_set(set, fields[0]);
    }
    for (std::size_t i = first; i < fields.size(); i += 2) {
        const std::optional<int> row = row_named(fields[i]);
        const double value = row ? number_in(fields[i + 1]) : coefficient_in(fields[i + 1]);
        if (row || fields[i] == objective_) {
            Sides& sides = row ? sides_[*row] : objective_sides_;
            std::optional<double>& held = sides.*side;
            if (held) {
                throw sg::InvalidInput("row ", quote(fields[i]), " comes a second time in this section");
            }
            held = value;
        }
    }
}

void MpsSections::read_right_hand_side(const Words& fields) {
    read_sides(fields, &Sides::right, right_hand_sides_);
}

void MpsSections::read_range(const Words& fields) {
    read_sides(fields, &Sides::range, ranges_);
}

void MpsSections::read_bound(const Words& fields) {
    const auto is = [&](std::initializer_list<std::string_view> types) { return is_one_of(fields[0], types); };
    if (is({"sc", "si"})) {
        throw sg::InvalidInput(unsupported("semi-continuous variables"));
    }
    const bool has_number = is({"up", "lo", "fx", "ui", "li"});
    if (!has_number && !is({"fr", "mi", "pl", "bv"})) {
        throw sg::InvalidInput("expected the type UP, LO, FX, FR, MI, PL, BV, LI or UI, but found ", quote(fields[0]));
    }
    const std::size_t least = has_number ? 3 : 2;
    expect_fields(fields.size() >= least && fields.size() <= 4, fields, "a bound's type, set, column and number");
    const bool has_set = fields.size() > least;
    if (has_set) {
        require_one_set(bounds_, fields[1]);
    }
    const std::string_view name = fields[has_set ? 2 : 1];
    const std::optional<int> index = draft_.find_column(name);
    if (!index) {
        throw sg::InvalidInput("COLUMNS has no column ", quote(name));
    }
    Column& column = draft_.model.columns[*index];
    const double value = has_number ? number_in(fields.back()) : 0;
    bounded_.insert(*index);
    column.is_integer = column.is_integer || is({"ui", "li", "bv"});
    if (is({"lo", "li", "fx", "fr", "mi", "bv"})) {
        column.lower = is({"fr", "mi"}) ? -sg::infinity : value;
        bounded_below_.insert(*index);
    }
    if (is({"up", "ui", "fx", "fr", "pl", "bv"})) {
        column.upper = is({"fr", "pl"}) ? sg::infinity : is({"bv"}) ? 1 : value;
    }
}

Draft MpsSections::finish() {
    if (!objective_.empty() && !free_rows_.contains(objective_)) {
        throw sg::InvalidInput("OBJNAME names ", quote(objective_), ", which is not a row of type N");
    }
    Model& model = draft_.model;
    model.constant = -objective_sides_.right.value_or(0);
    for (std::size_t i = 0; i < sides_.size(); ++i) {
        const auto& [type, given_right, range] = sides_[i];
        const double right = given_right.value_or(0);
        const double width = std::abs(range.value_or(type == 'e' ? 0 : sg::infinity));
        const bool reaches_down = type == 'l' || (type == 'e' && range.value_or(0) < 0);
        const double direction = reaches_down ? -1 : 1;
        const double far = std::isinf(width) ? direction * width : right + direction * width;
        model.rows[i].lower = reaches_down ? far : right;
        model.rows[i].upper = reaches_down ? right : far;
    }
    apply_conventions();
    return std::move(draft_);
}

/// Programs disagree on these, so the user is told.
void MpsSections::apply_conventions() {
    Model& model = draft_.model;
    std::vector<std::string> binaries;
    std::vector<std::string> negatives;
    for (int j = 0; j < std::ssize(model.columns); ++j) {
        if (Column& column = model.columns[j]; column.is_integer && !bounded_.contains(j)) {
            column.upper = 1;
            binaries.push_back(column.name);
        } else if (column.upper < 0 && !bounded_below_.contains(j)) {
            column.lower = -sg::infinity;
            negatives.push_back(column.name);
        }
    }
    if (!binaries.empty()) {
        draft_.notes.push_back(sg::concat("integer columns with no line in BOUNDS, such as ", quote(binaries[0]),
                                          ", are taken as 0 or 1."));
    }
    if (!negatives.empty()) {
        draft_.notes.push_back(sg::concat("columns with only a negative upper bound, such as ", quote(negatives[0]),
                                          ", are taken to have no lower bound."));
    }
    if (is_in_integers_) {
        draft_.notes.emplace_back("the last marker 'INTORG' has no 'INTEND', so all columns after it are integer.");
    }
}

} // namespace lagrangian
