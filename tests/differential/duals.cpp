// Lagrangian duals whose best value is known, because a whole-number solution costs as much as planted multipliers
// earn.
#include "disguise.hpp"
#include "trials.hpp"

#include <algorithm>
#include <numeric>

namespace differential {
namespace {

using test::commas;

struct Dual {
    std::string objective; ///< up to the name of its file
    std::string file_name;
    std::string content;
    double optimum = 0; ///< in units of cost
};

/// A price for each row or city. Each cost is the sum of the prices that it touches, plus something unless it is
/// chosen.
Numbers prices(Dice& dice, int count) {
    Numbers drawn(count);
    std::ranges::generate(drawn, [&] { return dice.between(1, 20); });
    return drawn;
}

double total(const Numbers& numbers) {
    return std::accumulate(numbers.begin(), numbers.end(), 0.0);
}

struct Cover {
    Numbers prices;
    std::vector<std::vector<int>> columns_of_row;
    Numbers costs = {};
};

/// The first columns cover each row once.
Cover plant_cover(Dice& dice, double unit) {
    const int rows = dice.between(3, 12);
    Cover cover{prices(dice, rows), std::vector<std::vector<int>>(rows)};
    const int chosen = dice.between(1, 3);
    for (int j = 0, columns = chosen + dice.between(2, 20); j < columns; ++j) {
        double cost = j < chosen ? 0 : dice.between(0, 9);
        for (int i = 0; i < rows; ++i) {
            if (j < chosen ? i % chosen == j : i == j % rows || dice.one_in(3)) {
                cover.columns_of_row[i].push_back(j + 1);
                cost += cover.prices[i];
            }
        }
        cover.costs.push_back(unit * cost);
    }
    if (dice.one_in(3)) {
        cover.columns_of_row.push_back(cover.columns_of_row.front());
    }
    return cover;
}

Dual set_cover(Dice& dice, double unit) {
    const Cover cover = plant_cover(dice, unit);
    std::string text = std::to_string(cover.columns_of_row.size()) + " " + std::to_string(cover.costs.size()) + "\n";
    for (const double cost : cover.costs) {
        text += commas({cost}) + " ";
    }
    for (const std::vector<int>& columns : cover.columns_of_row) {
        text += "\n" + std::to_string(columns.size());
        for (const int j : columns) {
            text += " " + std::to_string(j);
        }
    }
    return {"set-cover layout=scp data=", "cover.txt", text + "\n", total(cover.prices)};
}

Dual model_of_cover(Dice& dice, double unit) {
    const Cover cover = plant_cover(dice, unit);
    std::string text = "Minimize\n";
    std::string binaries = "\nBinary\n";
    for (std::size_t j = 0; j < cover.costs.size(); ++j) {
        text += " + " + commas({cover.costs[j]}) + " x" + std::to_string(j + 1);
        binaries += " x" + std::to_string(j + 1);
    }
    text += "\nSubject To";
    for (std::size_t i = 0; i < cover.columns_of_row.size(); ++i) {
        const std::string factor = commas({dice.one_in(4) ? power_of_two(dice) : 1});
        text += "\n row" + std::to_string(i) + ":";
        for (const int j : cover.columns_of_row[i]) {
            text += " + " + factor + " x" + std::to_string(j);
        }
        text += " >= " + factor;
    }
    return {"lagrangian relax=row* model=", "cover.lp", text + binaries + "\nEnd\n", total(cover.prices)};
}

/// The tour through the cities in their order is the chosen one.
Dual held_karp(Dice& dice, double unit) {
    const int cities = dice.between(4, 12);
    const Numbers price = prices(dice, cities);
    std::string text = "TYPE: TSP\nDIMENSION: " + std::to_string(cities) +
                       "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n";
    for (int i = 0; i < cities; ++i) {
        for (int j = i + 1; j < cities; ++j) {
            const bool is_chosen = j == i + 1 || j - i == cities - 1;
            text += commas({unit * (price[i] + price[j] + (is_chosen ? 0 : dice.between(0, 9)))}) + "\n";
        }
    }
    return {"held-karp data=", "tour.tsp", text + "EOF\n", 2 * total(price)};
}

/// Job j is chosen for agent j modulo their number, which fills every agent. Capacity has a price too.
Dual assignment(Dice& dice, double unit) {
    const int agents = dice.between(2, 4);
    const int jobs = agents * dice.between(1, 4);
    const Numbers job_price = prices(dice, jobs);
    constexpr double base = 100; // keeps the costs positive
    std::string costs;
    std::string loads;
    std::string capacities;
    double optimum = 0;
    for (int i = 0; i < agents; ++i) {
        const double capacity_price = dice.between(0, 3);
        double capacity = 0;
        for (int j = 0; j < jobs; ++j) {
            const bool is_chosen = j % agents == i;
            const double load = dice.between(1, 9);
            const double cost = base + job_price[j] - capacity_price * load + (is_chosen ? 0 : dice.between(0, 9));
            costs += commas({unit * cost}) + " ";
            loads += commas({load}) + " ";
            capacity += is_chosen ? load : 0;
            optimum += is_chosen ? cost : 0;
        }
        capacities += commas({capacity}) + " ";
    }
    const std::string sizes = std::to_string(agents) + " " + std::to_string(jobs);
    return {"assignment data=", "jobs.txt", sizes + "\n" + costs + "\n" + loads + "\n" + capacities + "\n", optimum};
}

Trial dual_trial(Dice& dice, const test::TempFolder& folder, bool reads_models) {
    const double unit = dice.one_in(2) ? power_of_two(dice) : 1;
    using Planter = Dual (*)(Dice&, double);
    const Dual dual =
        dice.among<Planter>({set_cover, reads_models ? model_of_cover : set_cover, held_karp, assignment})(dice, unit);
    const std::string objective = dual.objective + test::in_quotes(folder.write(dual.file_name, dual.content));
    Trial trial =
        solve_with_any(dice, {{"objective", objective}}, [](const test::Setup& setup) { return test::solve(setup); });
    trial.text += objective + "\n" + dual.content;
    trial.error = (dual.optimum - trial.result.value / unit) / (1 + dual.optimum);
    trial.bound_error = (dual.optimum - trial.result.bound / unit) / (1 + dual.optimum);
    return trial;
}

} // namespace

TEST_CASE("no claim about a planted dual is false") {
    const test::TempFolder folder;
    const bool reads_models = test::solve({{"objective", "lagrangian"}}).message != test::containing("not available");
    check_trials(5, [&](Dice& dice) { return dual_trial(dice, folder, reads_models); });
}

} // namespace differential
