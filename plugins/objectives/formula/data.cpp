#include "data.hpp"

#include <subgrad/toolkit/data/matrix.hpp>
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

namespace formula {
namespace {

/// Neighbouring variables of one name, such as x[1] to x[100].
struct Family {
    std::string_view name;
    std::string_view first;
    std::string_view last;
};

std::vector<Family> families_of(const std::vector<std::string>& variables) {
    std::vector<Family> families;
    for (const std::string_view variable : variables) {
        const std::string_view name = variable.substr(0, variable.find('['));
        if (families.empty() || families.back().name != name) {
            families.push_back({name, variable, variable});
        }
        families.back().last = variable;
    }
    return families;
}

std::string bare_letters(std::string_view name) {
    std::string letters = sg::lower_case(name);
    std::erase_if(letters, [](char letter) { return std::string_view(" _-.").find(letter) != std::string_view::npos; });
    return letters;
}

/// Short names, and those such as x12 and b12, differ by one letter on purpose.
bool is_close(const std::string& variable, const std::string& column) {
    constexpr std::size_t shortest_word = 3;
    constexpr std::size_t letters_per_slip = 4;
    const std::size_t length = std::max(variable.size(), column.size());
    const bool is_word = length >= shortest_word && !(sg::text::is_digit(variable.back()) && variable[0] != column[0]);
    return sg::edit_distance(variable, column) <= (is_word ? std::max<std::size_t>(1, length / letters_per_slip) : 0);
}

void require_finite(const Table& table) {
    const double* end = table.values + table.rows * table.columns();
    if (const double* cell = std::find_if(table.values, end, [](double value) { return std::isinf(value); });
        cell != end) {
        const sg::Index place = cell - table.values;
        throw sg::InvalidInput(table.file, ", data row ", place / table.columns() + 1, ", column ",
                               sg::text::quote(table.names[place % table.columns()]), ": found ", *cell,
                               ", but data must be finite");
    }
}

} // namespace

Data::Data(sg::Component& owner)
    : host_(owner.host()), table_{owner.table_file("data", "",
                                                   "A table whose columns the formula can use by their names."),
                                  {}},
      columns_(owner.text("columns", "", "The only columns to read: names or numbers, with commas.")),
      ignore_(owner.text("ignore", "", "Columns to leave out: names or numbers, with commas.")) {}

const Table* Data::read() {
    sg::TableRequest wanted = {.needed = sg::text::split(columns_, ','), .ignored = sg::text::split(ignore_, ',')};
    if (host_.raw()->has_value(host_.raw(), "data") == 0) {
        if (!wanted.needed.empty() || !wanted.ignored.empty()) {
            throw sg::InvalidInput("columns= and ignore= choose from a table; give one with data=");
        }
        return nullptr;
    }
    wanted.flags = wanted.needed.empty() ? 0 : SG_READ_ONLY_NEEDED;
    dense_ = host_.read_table("data", wanted);
    if (dense_->rows == 0 || dense_->rows > std::numeric_limits<std::int32_t>::max()) {
        throw sg::InvalidInput(table_.file, " has ", dense_->rows, " rows; a formula takes from 1 to 2^31 - 1");
    }
    table_.rows = dense_->rows;
    table_.values = dense_->values;
    for (sg::Index j = 0; j < dense_->columns; ++j) {
        table_.names.push_back(dense_->names != nullptr ? dense_->names[j] : sg::concat("x", j + 1));
    }
    if (dense_->row_starts != nullptr) {
        from_sparse_ = sg::data::to_matrix(host_, *dense_, "data");
        table_.values = from_sparse_.data();
        dense_.reset();
    }
    require_finite(table_);
    return &table_;
}

void Data::note_variables(const std::vector<std::string>& variables) const {
    constexpr std::size_t most_shown = 20;
    std::vector<Family> families = families_of(variables);
    const bool has_more = families.size() > most_shown;
    std::string list;
    for (std::size_t k = 0; k < std::min(families.size(), most_shown); ++k) {
        const Family& family = families[k];
        list += sg::concat(k == 0 ? "" : ", ", family.first,
                           family.first == family.last ? "" : sg::concat(" to ", family.last));
    }
    host_.note("The variables are the names that ", table_.file, " has no column for: ", list,
               has_more ? " and more." : ".");

    std::vector<std::string> columns(table_.names.size());
    std::transform(table_.names.begin(), table_.names.end(), columns.begin(), bare_letters);
    for (const Family& family : families) {
        const std::string variable = bare_letters(family.name);
        const auto close = std::find_if(columns.begin(), columns.end(), [&](const std::string& column) {
            return !variable.empty() && is_close(variable, column);
        });
        if (close != columns.end()) {
            host_.note("Warning: ", sg::text::quote(family.name), " is taken as a variable. For the column, write `",
                       table_.names[close - columns.begin()], "`.");
        }
    }
}

} // namespace formula
