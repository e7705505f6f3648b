#include "decomposition.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace lagrangian {
namespace {

/// A bound of an integer column that misses a whole number by no more than this was meant to be that number.
constexpr double bound_slack = 1e-9;

Column with_whole_bounds(Column column) {
    if (column.is_integer) {
        column.lower = std::ceil(column.lower - bound_slack);
        column.upper = std::floor(column.upper + bound_slack);
    }
    if (column.lower > column.upper) {
        throw sg::InvalidInput("the model is infeasible: no whole number is within the bounds of variable ",
                               sg::text::quote(column.name));
    }
    return column;
}

/// Puts the rows in an order that does not depend on the file's.
void sort_rows(Model& block) {
    std::vector<std::vector<double>> contents;
    contents.reserve(block.rows.size());
    for (const Row& row : block.rows) {
        contents.push_back({row.lower, row.upper});
    }
    for (std::size_t j = 0; j < block.columns.size(); ++j) {
        for (const auto& [row, value] : block.columns[j].entries) {
            contents[row].insert(contents[row].end(), {static_cast<double>(j), value});
        }
    }
    std::vector<int> order(block.rows.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](int a, int b) { return contents[a] < contents[b]; });

    std::vector<int> places(order.size());
    const std::vector<Row> unsorted = block.rows;
    for (int place = 0; const int row : order) {
        block.rows[place] = unsorted[row];
        places[row] = place++;
    }
    for (Column& column : block.columns) {
        for (Entry& entry : column.entries) {
            entry.row = places[entry.row];
        }
        std::ranges::sort(column.entries, {}, &Entry::row);
    }
}

/// `places` has each row's index among the multipliers, or else in its block.
Block block_of(const Model& model, const RowPlan& plan, const std::vector<int>& places, Component component) {
    // In an order that does not depend on the file's, more blocks are seen to be identical.
    std::map<int, std::vector<Entry>> coupling;
    for (const int j : component.columns) {
        for (const auto& [row, value] : model.columns[j].entries) {
            if (plan[row] == relaxed) {
                coupling[j].push_back({places[row], value});
            }
        }
    }
    std::ranges::stable_sort(component.columns, [&](int a, int b) { return coupling[a] < coupling[b]; });

    Block block;
    for (const int i : component.rows) {
        block.model.rows.push_back(model.rows[i]);
    }
    for (const int j : component.columns) {
        Column& column = block.model.columns.emplace_back(with_whole_bounds(model.columns[j]));
        std::erase_if(column.entries, [&](const Entry& entry) { return plan[entry.row] == relaxed; });
        for (Entry& entry : column.entries) {
            entry.row = places[entry.row];
        }
        block.coupling.push_back(std::move(coupling[j]));
    }
    sort_rows(block.model);
    block.copies.push_back(std::move(component.columns));
    return block;
}

void append(std::vector<double>& numbers, const std::vector<Entry>& entries) {
    numbers.push_back(static_cast<double>(entries.size()));
    for (const auto& [row, value] : entries) {
        numbers.insert(numbers.end(), {static_cast<double>(row), value});
    }
}

/// The numbers that decide which points a block has.
std::vector<double> signature_of_set(const Model& block) {
    std::vector<double> numbers{static_cast<double>(block.rows.size())};
    for (const Row& row : block.rows) {
        numbers.insert(numbers.end(), {row.lower, row.upper});
    }
    for (const Column& column : block.columns) {
        numbers.insert(numbers.end(), {column.lower, column.upper, column.is_integer ? 1.0 : 0.0});
        append(numbers, column.entries);
    }
    return numbers;
}

/// Two blocks are identical if these numbers are.
std::vector<double> signature_of(const Block& block) {
    std::vector<double> numbers{static_cast<double>(block.feasible_set)};
    for (std::size_t j = 0; j < block.coupling.size(); ++j) {
        numbers.push_back(block.model.columns[j].cost);
        append(numbers, block.coupling[j]);
    }
    return numbers;
}

} // namespace

Components components_of(const Model& model, const RowPlan& plan) {
    const auto row_count = static_cast<int>(plan.size());
    boost::disjoint_sets_with_storage<> sets(plan.size());
    std::map<int, int> first_row_of_block;
    for (int i = 0; i < row_count; ++i) {
        if (plan[i] >= 0) {
            sets.union_set(i, first_row_of_block.emplace(plan[i], i).first->second);
        }
    }
    constexpr int none = -1;
    std::vector<int> first_rows(model.columns.size(), none);
    for (std::size_t j = 0; j < model.columns.size(); ++j) {
        for (const Entry& entry : model.columns[j].entries) {
            if (plan[entry.row] != relaxed) {
                first_rows[j] = first_rows[j] == none ? entry.row : first_rows[j];
                sets.union_set(entry.row, first_rows[j]);
            }
        }
    }

    Components components;
    std::vector<int> block_of_root(plan.size(), none);
    for (int j = 0; j < std::ssize(model.columns); ++j) {
        if (first_rows[j] == none) {
            components.lone_columns.push_back(j);
            continue;
        }
        int& block = block_of_root[sets.find_set(first_rows[j])];
        if (block == none) {
            block = static_cast<int>(components.blocks.size());
            components.blocks.emplace_back();
        }
        components.blocks[block].columns.push_back(j);
    }
    for (int i = 0; i < row_count; ++i) {
        if (const int block = block_of_root[sets.find_set(i)]; block != none) {
            components.blocks[block].rows.push_back(i);
        }
    }
    return components;
}

Decomposition decompose(const Model& model, const RowPlan& plan) {
    Components components = components_of(model, plan);
    Decomposition result;
    std::vector<int> places(plan.size());
    for (std::size_t i = 0; i < plan.size(); ++i) {
        if (plan[i] == relaxed) {
            places[i] = static_cast<int>(result.relaxed_rows.size());
            result.relaxed_rows.push_back(model.rows[i]);
        }
    }
    std::map<std::vector<double>, std::size_t> sets;
    std::map<std::vector<double>, std::size_t> known;
    for (Component& component : components.blocks) {
        for (int place = 0; const int row : component.rows) {
            places[row] = place++;
        }
        Block block = block_of(model, plan, places, std::move(component));
        block.feasible_set = sets.emplace(signature_of_set(block.model), sets.size()).first->second;
        if (const auto [twin, is_new] = known.emplace(signature_of(block), result.blocks.size()); is_new) {
            result.blocks.push_back(std::move(block));
        } else {
            result.blocks[twin->second].copies.push_back(std::move(block.copies.front()));
        }
    }
    result.lone_columns = block_of(model, plan, places, {{}, std::move(components.lone_columns)});
    result.block_count = components.blocks.size();
    return result;
}

std::string name_of(const Block& block) {
    constexpr std::size_t most_shown = 3;
    const std::vector<Row>& rows = block.model.rows;
    std::vector<std::string> shown;
    std::ranges::transform(rows, std::back_inserter(shown), &Row::name);
    std::ranges::sort(shown);
    shown.resize(std::min(shown.size(), most_shown));
    return sg::concat("the block with the row", rows.size() > 1 ? "s " : " ", sg::text::quote_all(shown),
                      rows.size() > most_shown ? sg::concat(" and ", rows.size() - most_shown, " more") : "");
}

} // namespace lagrangian
