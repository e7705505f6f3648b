// Offering and borrowing terms; <subgrad/terms.h> says what they mean. For the sum of |A x - b|, a component adds
//
//     const void* ability(std::string_view id) { return sg::terms_ability<MyFit>(id); }
//     sg::Terms terms() { return sg::Terms(n).add(sg::Block::dense(a, m, n).minus(b).kinks(-1, 1)); }
//
// `terms` may instead give a std::optional<sg::Terms>, which is empty where the instance has none.
#pragma once

#include <subgrad/cpp/component.hpp>
#include <subgrad/terms.h>

#include <memory>
#include <optional>
#include <vector>

namespace sg {

/// See sg_block. It only points to its arrays. Begin with a matrix, and end with what the rows sum to.
class Block {
public:
    static Block identity(Index rows) { return {rows, rows}; }
    /// Row by row. A `stride` of 0 stands for `columns`.
    static Block dense(const double* values, Index rows, Index columns, Index stride = 0) {
        Block block(rows, columns);
        block.raw_.values = values;
        block.raw_.stride = stride == 0 ? columns : stride;
        return block;
    }
    static Block sparse(const double* values, const std::int64_t* row_starts, const std::int32_t* column_indices,
                        Index rows, Index columns) {
        Block block(rows, columns);
        block.raw_.values = values;
        block.raw_.row_starts = row_starts;
        block.raw_.column_indices = column_indices;
        return block;
    }

    Block& in_tiles_of(Index rows) { return set(raw_.tile_rows, rows); }
    /// The variable of the first column.
    Block& from(Index first_variable) { return set(raw_.first_variable, first_variable); }
    /// Gives every row this entry too.
    Block& plus(Index variable, double value) {
        common_variables_.push_back(variable);
        common_values_.push_back(value);
        return *this;
    }
    Block& minus(const double* rhs) { return set(raw_.rhs, rhs); }
    Block& minus(double rhs) { return set(raw_.same_rhs, rhs); }
    Block& times(const double* weights) { return set(raw_.weights, weights); }
    Block& times(double weight) { return set(raw_.weight, weight); }

    Block& kinks(double lower, double upper) { return set(raw_.same_lower, lower).set(raw_.same_upper, upper); }
    Block& kinks_each(const double* lower, const double* upper) {
        return set(raw_.lower, lower).set(raw_.upper, upper);
    }
    Block& at_most_zero() { return kinks(0, infinity); }
    Block& at_least_zero() { return kinks(-infinity, 0); }
    Block& equal_to_zero() { return kinks(-infinity, infinity); }
    Block& squares() { return set(raw_.kind, SG_BLOCK_SQUARES); }
    Block& norms(Index groups, const std::int64_t* starts = nullptr) {
        return set(raw_.kind, SG_BLOCK_NORMS).set(raw_.groups, groups).set(raw_.group_starts, starts);
    }
    Block& cones(Index groups, const std::int64_t* starts = nullptr) {
        return norms(groups, starts).set(raw_.kind, SG_BLOCK_CONES);
    }

private:
    friend class Terms;

    Block(Index rows, Index columns) {
        raw_.rows = rows;
        raw_.columns = columns;
        raw_.weight = 1;
    }
    template <class Member, class Value> Block& set(Member& member, Value value) {
        member = value;
        return *this;
    }

    sg_block raw_ = sized<sg_block>();
    std::vector<std::int64_t> common_variables_;
    std::vector<double> common_values_;
};

/// See sg_terms. Copies share the arrays that it keeps.
class Terms {
public:
    explicit Terms(Index dimension = 0) : dimension_(dimension) {}

    [[nodiscard]] Index dimension() const { return dimension_; }
    /// With the extra ones.
    [[nodiscard]] Index variables() const { return dimension_ + extra_variables_; }
    [[nodiscard]] Index rows() const { return rows_; }

    /// Gives the number of the first new variable.
    Index add_variables(Index count) {
        extra_variables_ += count;
        if (!linear_.empty()) {
            linear_.resize(variables());
        }
        return variables() - count;
    }
    Terms& add_constant(double constant) {
        constant_ += constant;
        return *this;
    }
    Terms& add_linear(Index variable, double slope) {
        linear_.resize(variables());
        linear_.at(variable) += slope;
        return *this;
    }
    Terms& add(const Block& block) {
        sg_block raw = block.raw_;
        raw.common_count = std::ssize(block.common_values_);
        raw.common_variables = keep(block.common_variables_).data();
        raw.common_values = keep(block.common_values_).data();
        return add(raw);
    }
    Terms& add(const sg_block& block) {
        blocks_.push_back(block);
        rows_ += block.rows;
        return *this;
    }
    /// For a constraint: the row that stands for its next function.
    Terms& add_function_row(Index row) {
        function_rows_.push_back(row);
        return *this;
    }

    /// Keeps an array, or whatever else a block points to, as long as the terms.
    template <class Storage> const Storage& keep(Storage storage) {
        auto kept = std::make_shared<const Storage>(std::move(storage));
        kept_.push_back(kept);
        return *kept;
    }

    /// Valid until the next change.
    [[nodiscard]] sg_terms view() const {
        auto terms = sized<sg_terms>();
        terms.dimension = dimension_;
        terms.extra_variables = extra_variables_;
        terms.constant = constant_;
        terms.linear = linear_.empty() ? nullptr : linear_.data();
        terms.blocks = blocks_.data();
        terms.block_count = std::ssize(blocks_);
        terms.function_rows = function_rows_.data();
        terms.function_count = std::ssize(function_rows_);
        return terms;
    }

private:
    Index dimension_;
    Index extra_variables_ = 0;
    Index rows_ = 0;
    double constant_ = 0;
    std::vector<double> linear_;
    std::vector<sg_block> blocks_;
    std::vector<std::int64_t> function_rows_;
    std::vector<std::shared_ptr<const void>> kept_;
};

namespace detail {

struct Loan : sg_terms {
    explicit Loan(Terms lent) : sg_terms(), owner(std::move(lent)) { static_cast<sg_terms&>(*this) = owner.view(); }
    Terms owner;
};

} // namespace detail

/// The table of a component with a function `terms`, or nullptr for any other id.
template <class T> SG_LIBRARY_LOCAL const void* terms_ability(std::string_view id) {
    static constexpr sg_terms_ability table{
        sizeof(sg_terms_ability),
        [](void* self, const sg_terms** lent) {
            return call<T>(self, [&](T& component) {
                std::optional<Terms> terms = component.terms();
                *lent = terms ? new detail::Loan(std::move(*terms)) : nullptr;
            });
        },
        [](const sg_terms* lent) { delete static_cast<const detail::Loan*>(lent); }};
    return id == SG_ABILITY_TERMS ? &table : nullptr;
}

/// Another component's terms. It is null where that has none, and its last copy ends the loan.
using BorrowedTerms = std::shared_ptr<const sg_terms>;

/// `borrow(problem().ability<sg_terms_ability>(SG_ABILITY_TERMS))`
inline BorrowedTerms borrow(const Ability<sg_terms_ability>& ability) {
    const sg_terms* terms = nullptr;
    if (ability) {
        ability.call(&sg_terms_ability::lend, &terms);
    }
    if (terms == nullptr) {
        return nullptr;
    }
    return {terms, [release = ability.table->release](const sg_terms* lent) {
                if (release != nullptr) {
                    release(lent);
                }
            }};
}

/// Block k, of an array that a newer library may have written with longer elements.
inline const sg_block& block_of(const sg_terms& terms, Index k) {
    return *reinterpret_cast<const sg_block*>(reinterpret_cast<const char*>(terms.blocks) + k * terms.blocks->size);
}

} // namespace sg
