// The part of the expander that deals with ranges.
#include "common/formula/expander.hpp"

#include <subgrad/toolkit/text/words.hpp>

namespace formula {

const Expander::RangeIndex* Expander::find_index(std::string_view name) const {
    const auto found =
        std::find_if(indices_.begin(), indices_.end(), [&](const RangeIndex& index) { return index.name == name; });
    return found != indices_.end() ? &*found : nullptr;
}

std::int64_t Expander::range_end(const Expression& expression) {
    const Subscript end = subscript(expression);
    if (end.rows.of == Rows::Of::range) {
        throw NeedsUnrolling();
    }
    if (end.rows.exist()) {
        refuse(expression, "a range ends at one number, and this has one for each row");
    }
    return end[0];
}

void Expander::for_each(const Expression& expression, const std::function<void(const Expression&)>& visit) {
    if (expression.kind == Kind::repeat) {
        unroll(expression, 1, [&] { for_each(expression.operands[0], visit); });
    } else {
        visit(expression);
    }
}

void Expander::unroll(const Expression& repeat, std::size_t range, const std::function<void()>& visit) {
    if (range == repeat.operands.size()) {
        visit();
        return;
    }
    const Expression& index = repeat.operands[range];
    const std::int64_t first = range_end(index.operands[0]);
    const std::int64_t last = range_end(index.operands[1]);
    spend(index, static_cast<double>(last - first));
    constexpr std::size_t most_indices = 32;
    if (indices_.size() >= most_indices) {
        refuse(index, sg::concat("at most ", most_indices, " ranges can lie inside each other"));
    }
    if (find_index(index.text) != nullptr) {
        refuse(index, sg::text::quote(index.text) + " is already the index of an outer range; choose another name");
    }
    indices_.push_back({index.text});
    for (std::int64_t value = first; value <= last; ++value) {
        indices_.back().value = value;
        const double before = terms_;
        unroll(repeat, range + 1, visit);
        // An absurd size shows after one round. Later rounds may be shorter, as in a triangle, so allow for that.
        constexpr double allowance = 4;
        spend(index, (terms_ - before) * static_cast<double>(last - value) / allowance);
    }
    indices_.pop_back();
}

std::optional<std::vector<NodeId>> Expander::items_in_bulk(const Expression& repeat) {
    // A shorter range runs as fast unrolled, and each of its terms then has a shape of its own.
    constexpr std::size_t fewest_rounds = 64;
    if (std::any_of(indices_.begin(), indices_.end(),
                    [](const RangeIndex& index) { return index.column.has_value(); })) {
        return std::nullopt;
    }
    const std::size_t outer = indices_.size();
    std::vector<std::vector<double>> rounds(repeat.operands.size() - 1);
    unroll(repeat, 1, [&] {
        for (std::size_t k = 0; k < rounds.size(); ++k) {
            rounds[k].push_back(static_cast<double>(indices_[outer + k].value));
        }
    });
    if (rounds.front().size() < fewest_rounds) {
        return std::nullopt;
    }

    const Rows rows = {Rows::Of::range, static_cast<std::uint32_t>(rounds.front().size())};
    for (std::size_t k = 0; k < rounds.size(); ++k) {
        const Expression& index = repeat.operands[k + 1];
        indices_.push_back({.name = index.text, .column = graph_.column(rows, std::move(rounds[k]), index.position)});
    }
    const bool was_row_by_row = is_row_by_row_;
    std::optional<std::vector<NodeId>> body;
    try {
        body = items({repeat.operands.data(), 1});
    } catch (const NeedsUnrolling&) {
        is_row_by_row_ = was_row_by_row;
    }
    indices_.resize(outer);
    const auto has_rounds = [&](NodeId item) { return graph_[item].rows.of == Rows::Of::range; };
    return body && std::all_of(body->begin(), body->end(), has_rounds) ? body : std::nullopt;
}

} // namespace formula
