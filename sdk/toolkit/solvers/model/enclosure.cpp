#include "enclosure.hpp"

namespace sg::solvers {
namespace {

/// The share of a row's terms by which its room is widened: far more than their rounding.
constexpr double room_margin = 1e-6;

/// For the demand sign (a'z - rhs) <= 0. Each term can rise above its least value by the room that all leave.
void enclose_by_row(const LentMatrix& matrix, const Summands& summands, Index i, double sign,
                    std::vector<Interval>& enclosure) {
    const auto least_at = [&](Index j, double a) {
        return sign * a > 0 ? summands.variables[j].bounds.lower : summands.variables[j].bounds.upper;
    };
    CompensatedSum room;
    room.add(sign * summands.rhs[i]);
    matrix.for_each_entry(i, [&](Index j, double a) { room.add(a == 0 ? 0 : -sign * a * least_at(j, a)); });
    const double widened = room.value() + room_margin * room.magnitude();
    if (!(widened >= 0 && widened < infinity)) {
        return;
    }
    matrix.for_each_entry(i, [&](Index j, double a) {
        const double end = least_at(j, a) + widened / (sign * a);
        if (a != 0 && sign * a > 0 && summands.variables[j].bounds.upper == infinity) {
            enclosure[j].upper = std::min(enclosure[j].upper, end);
        } else if (a != 0 && sign * a < 0 && summands.variables[j].bounds.lower == -infinity) {
            enclosure[j].lower = std::max(enclosure[j].lower, end);
        }
    });
}

} // namespace

std::vector<Interval> enclosure_of(const LentMatrix& matrix, const Summands& summands) {
    std::vector<Interval> enclosure(summands.variables.size());
    std::ranges::transform(summands.variables, enclosure.begin(), &VariableFunction::bounds);
    for (Index i = 0; i < std::ssize(summands.rows); ++i) {
        const auto [slopes, compliance] = summands.rows[i];
        if (compliance == 0 && slopes.upper == infinity) {
            enclose_by_row(matrix, summands, i, 1, enclosure);
        }
        if (compliance == 0 && slopes.lower == -infinity) {
            enclose_by_row(matrix, summands, i, -1, enclosure);
        }
    }
    return enclosure;
}

} // namespace sg::solvers
