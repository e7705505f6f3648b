// Files that are nothing but numbers. They are held whole, so that one layout after another can be tried on them.
#pragma once

#include "common/parsing/tokens.hpp"

#include <span>

namespace duals {

/// Of rows, columns, agents, jobs or cities.
inline constexpr std::int64_t largest_count = std::numeric_limits<std::int32_t>::max();

/// The number that is all of `word`, where it is small enough for sums of its like to stay finite.
std::optional<double> moderate_number(std::string_view word);

class NumberList {
public:
    explicit NumberList(const sg_input& input);

    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] std::span<const double> values() const { return values_; }
    [[nodiscard]] std::int64_t line_of(std::size_t position) const;

private:
    std::string file_;
    std::vector<double> values_;
    std::vector<std::size_t> line_starts_; ///< how many numbers come before each line
};

/// Reads a list in order. Each `what` is the parts of a phrase, such as "the cost of column ", 7. Complaints start with
/// the line and leave the file's name to the caller.
class Cursor {
public:
    explicit Cursor(const NumberList& list) : list_(list), values_(list.values()) {}

    [[nodiscard]] std::int64_t remaining() const { return std::ssize(values_) - static_cast<std::int64_t>(position_); }

    template <class... What> double number(const What&... what) {
        if (remaining() == 0) {
            refuse_end(sg::concat(what...));
        }
        return values_[position_++];
    }

    template <class... What> double amount(const What&... what) {
        const double value = number(what...);
        if (value < 0) {
            refuse_last(sg::concat(what...), "at least 0");
        }
        return value;
    }

    template <class... What> std::int32_t whole(std::int64_t least, std::int64_t most, const What&... what) {
        const double value = number(what...);
        if (value < static_cast<double>(least) || value > static_cast<double>(most) ||
            static_cast<std::int32_t>(value) != value) {
            refuse_last(sg::concat(what...), sg::concat("a whole number from ", least, " to ", most));
        }
        return static_cast<std::int32_t>(value);
    }

    /// Refuses sizes that promise more numbers than remain, so that nothing is allocated on their word alone.
    void expect_at_least(double count, std::string_view sizes) const;
    void expect_end(std::string_view last_item) const;

private:
    [[noreturn]] void refuse_end(std::string_view what) const;
    [[noreturn]] void refuse_last(std::string_view what, std::string_view accepted) const;

    const NumberList& list_;
    std::span<const double> values_;
    std::size_t position_ = 0;
};

/// What one layout makes of a list: a result, or a complaint.
template <class Result> struct Attempt {
    std::optional<Result> result;
    std::string complaint;

    template <class Read> Attempt(const NumberList& list, Read&& read) {
        try {
            Cursor cursor(list);
            result = read(cursor);
        } catch (const sg::InvalidInput& error) {
            complaint = error.what();
        }
    }
};

} // namespace duals
