#include "statement.hpp"

#include "formulas.hpp"

#include <algorithm>
#include <cmath>

namespace differential {
namespace {

using test::commas;

/// What a table has after the entries of each row.
enum class Tail : std::uint8_t { b, weight, b_and_weight };

/// Each row, and then its negative.
std::vector<Row> mirrored(std::vector<Row> rows) {
    for (std::size_t i = 0, count = rows.size(); i < count; ++i) {
        rows.push_back(rows[i].negated());
    }
    return rows;
}

std::vector<Row> diagonal_rows(const Numbers& diagonal) {
    std::vector<Row> rows(diagonal.size(), {Numbers(diagonal.size())});
    for (std::size_t i = 0; i < rows.size(); ++i) {
        rows[i].a[i] = diagonal[i];
    }
    return rows;
}

/// The same terms, with a first entry of 1 that an intercept can supply.
std::vector<Row> over_first_entries(std::vector<Row> rows) {
    for (Row& row : rows) {
        const double first = row.a.front();
        row = {times(1 / first, row.a), row.b / first, row.weight * std::abs(first)};
    }
    return rows;
}

class Stater {
public:
    Stater(const Planted& problem, Dice& dice, const test::TempFolder& folder)
        : p_(problem), dice_(dice), folder_(folder) {}

    Statement state() {
        const int way = dice_.between(1, 5);
        if (way == 1) {
            statement_.is_black_box = true;
            statement_.text += "a black box for " + objective_text(p_) + "\n";
        } else if (way == 2) {
            add("objective", formula(objective_text(p_)));
        } else {
            add_loss(way == 3);
            add_penalties();
        }
        if (p_.shape != Shape::free) {
            add_set();
        }
        return statement_;
    }

private:
    void add(const std::string& key, const std::string& text) {
        statement_.setup.push_back({key, text});
        statement_.text += "--" + key + " " + text + "\n";
    }

    [[nodiscard]] std::string formula(const std::string& text) const {
        return "formula variables=" + numbered_names("x", p_.n()) + " f=" + text;
    }

    std::string file(const std::string& content) {
        const std::string name = std::to_string(++files_) + ".csv";
        statement_.text += name + ":\n" + content;
        return test::in_quotes(folder_.write(name, content));
    }

    std::string table(const std::vector<Row>& rows, Tail tail, const std::string& stem = "x") {
        const bool has_b = tail != Tail::weight;
        const bool has_weight = tail != Tail::b;
        std::string content = numbered_names(stem, p_.n()) + (has_b ? ",b" : "") + (has_weight ? ",w" : "") + "\n";
        for (const Row& row : rows) {
            content += commas(row.a) + (has_b ? "," + commas({row.b}) : "") +
                       (has_weight ? "," + commas({row.weight}) : "") + "\n";
        }
        return " data=" + file(content);
    }

    std::string weighted_fit(const std::vector<Row>& rows) {
        return " response=b weights=w intercept=false" + table(rows, Tail::b_and_weight);
    }

    void add_loss(bool as_formula_over_data) {
        if (p_.loss == Loss::distances) {
            add("objective", "fermat-weber weights=w" + table(p_.rows, Tail::weight));
        } else if (as_formula_over_data) {
            std::string residual = "-b";
            for (int i = 1; i <= p_.n(); ++i) {
                residual += "+a" + std::to_string(i) + "*x" + std::to_string(i);
            }
            add("objective", formula((p_.loss == Loss::largest ? "max(abs(" : "sum(w*abs(") + residual + "))") +
                                 table(p_.rows, Tail::b_and_weight, "a"));
        } else if (p_.loss == Loss::largest) {
            add("objective", dice_.one_in(2) ? "max-affine" + table(mirrored_offsets(), Tail::b)
                                             : "minimax response=b intercept=false" + table(p_.rows, Tail::b));
        } else if (dice_.one_in(4) && std::ranges::count(p_.rows, 0.0, &Row::b) + 2 <= std::ssize(p_.rows)) {
            add_hinges();
        } else if (std::ranges::all_of(p_.rows, [](const Row& row) { return row.a.front() != 0; }) && may_rename_) {
            add("objective",
                "lad response=b weights=w ignore=x1" + table(over_first_entries(p_.rows), Tail::b_and_weight));
        } else {
            // The pinball losses of r and of -r add up to |r|.
            add("objective", dice_.one_in(3) ? "quantile tau=0.25" + weighted_fit(mirrored(p_.rows))
                                             : "lad" + weighted_fit(p_.rows));
        }
    }

    /// `max-affine` adds its offsets.
    [[nodiscard]] std::vector<Row> mirrored_offsets() const {
        std::vector<Row> rows = mirrored(p_.rows);
        for (Row& row : rows) {
            row.b = -row.b;
        }
        return rows;
    }

    /// For r = a'x - b with b < 0, |r| = 2 |b| max(0, 1 + a'x / |b|) - r. The labels take turns.
    void add_hinges() {
        std::string rest = "0";
        std::vector<Row> hinges;
        double total_weight = 0;
        for (const Row& given : p_.rows) {
            const Row row = given.b > 0 ? given.negated() : given;
            rest += (row.b == 0 ? "+abs(" : "-(") + row_text(row) + ")*" + number_text(row.weight);
            if (row.b != 0) {
                const double label = hinges.size() % 2 == 0 ? 1 : -1;
                hinges.push_back({times(label / row.b, row.a), label, -2 * row.b * row.weight});
                total_weight += hinges.back().weight;
            }
        }
        add("objective", formula(rest));
        add("plus", "hinge" + weighted_fit(hinges));
        add("times", commas({total_weight}));
    }

    void add_penalties() {
        if (p_.loss == Loss::squares) {
            std::vector<Row> rows = diagonal_rows(Numbers(p_.n(), 1));
            for (int i = 0; i < p_.n(); ++i) {
                rows[i].b = p_.centre[i];
                rows[i].weight = 2 * p_.curvature[i];
            }
            add("plus", "least-squares" + weighted_fit(rows));
        }
        if (p_.l1 > 0 && statement_.setup.back().text.starts_with('l')) { // lad or least-squares
            statement_.setup.back().text += " l1=" + commas({p_.l1});
            statement_.text += "with l1=" + commas({p_.l1}) + "\n";
        } else if (p_.l1 > 0) {
            add("plus", "l1-norm n=" + std::to_string(p_.n()));
            add("times", commas({p_.l1}));
        }
    }

    void add_set() {
        const int way = dice_.between(1, 4);
        if (way == 1) {
            add("constraint", "formula where=" + set_text(p_, dice_));
        } else {
            add("set", way == 2 ? "constraints where=" + set_text(p_, dice_) : named_set());
        }
    }

    std::string named_set() {
        const std::string bounds = p_.lower.empty() ? "" : " lower=" + commas(p_.lower) + " upper=" + commas(p_.upper);
        switch (p_.shape) {
        case Shape::box:
            return "box" + bounds;
        case Shape::orthant:
            return "orthant";
        case Shape::l1_ball:
            return "l1-ball radius=" + commas({p_.size});
        case Shape::simplex:
            return "simplex total=" + commas({p_.size});
        case Shape::ellipsoid:
            return ellipsoid();
        default:
            std::vector<Row> rows = mirrored(p_.equations);
            rows.insert(rows.end(), p_.limits.begin(), p_.limits.end());
            return "polytope" + table(rows, Tail::b) + bounds;
        }
    }

    std::string ellipsoid() {
        if (std::ranges::count(p_.radii, p_.radii.front()) == p_.n() && !dice_.one_in(4)) {
            return "ball center=" + commas(p_.middle) + " radius=" + commas({p_.radii.front()});
        }
        Numbers diagonal;
        for (const double radius : p_.radii) {
            diagonal.push_back(1 / (radius * radius));
        }
        std::string content;
        for (const Row& row : diagonal_rows(diagonal)) {
            content += commas(row.a) + "\n";
        }
        return "ellipsoid center=" + commas(p_.middle) + " matrix=" + file(content);
    }

    const Planted& p_;
    Dice& dice_;
    const test::TempFolder& folder_;
    Statement statement_;
    /// Whether x1 can be called "intercept", since nothing else will name it.
    bool may_rename_ = p_.loss == Loss::absolute && p_.l1 == 0 && p_.shape == Shape::free;
    int files_ = 0;
};

} // namespace

Statement state(const Planted& problem, Dice& dice, const test::TempFolder& folder) {
    return Stater(problem, dice, folder).state();
}

} // namespace differential
