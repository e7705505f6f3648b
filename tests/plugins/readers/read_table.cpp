#include "read_table.hpp"

#include <subgrad/subgrad.hpp>

namespace {

test::Reading latest_reading;

test::Numbers all_values(const sg_table& table) {
    if (table.row_starts == nullptr) {
        return {table.values, table.values + table.rows * table.columns};
    }
    test::Numbers values(table.rows * table.columns);
    for (sg::Index i = 0; i < table.rows; ++i) {
        for (sg::Index entry = table.row_starts[i]; entry < table.row_starts[i + 1]; ++entry) {
            values.at(i * table.columns + table.column_indices[entry]) = table.values[entry];
        }
    }
    return values;
}

struct TableProbe : sg::Objective {
    static constexpr sg::About about{.name = "table-probe", .summary = "Copies its table for a test."};
    std::string file = table_file("data", sg::required, "The table.");
    std::string need = text("need", "", "A needed column.");
    bool labels = boolean("labels", false, "Whether to ask for labels.");

    void setup() const {
        const sg::Table table = host().read_table("data", {.needed = need.empty() ? test::Words{} : test::Words{need},
                                                           .flags = labels ? std::uint64_t{SG_READ_LABELS} : 0});
        latest_reading.values = all_values(*table);
        latest_reading.needed.assign(table->needed_columns, table->needed_columns + (need.empty() ? 0 : 1));
        if (table->names != nullptr) {
            latest_reading.names.assign(table->names, table->names + table->columns);
        }
        if (table->labels != nullptr) {
            latest_reading.labels.assign(table->labels, table->labels + table->rows);
        }
    }

    static sg::ObjectiveInfo info() { return {.dimension = 1}; }
    static double evaluate(sg::In /*x*/, sg::Out g) {
        g.setZero();
        return 0;
    }
};

} // namespace

SG_COMPONENT(TableProbe)

test::Reading test::read_table(std::string_view content, const std::string& arguments, int threads) {
    const TempFolder folder;
    const std::string objective = "table-probe data=" + in_quotes(folder.write("t.csv", content)) + " " + arguments;
    latest_reading = {};
    latest_reading.result = evaluate({{"objective", objective}, {"threads", std::to_string(threads)}});
    return latest_reading;
}
