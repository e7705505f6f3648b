#include "sparse_table.hpp"

#include "common/parsing/numbers.hpp"
#include "common/parsing/tokens.hpp"
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>
#include <subgrad/subgrad.hpp>

namespace readers::market {
namespace {

constexpr std::string_view banner = "%%matrixmarket";
constexpr std::int64_t largest_extent = std::numeric_limits<std::int32_t>::max();

struct Cell {
    std::int32_t row;
    Entry entry;
};

/// Reads the cells of one file. Memory grows with what has been read, never with what the header claims.
class Parser {
public:
    explicit Parser(const sg_input& input) : tokens_(input) {
        read_banner();
        read_size();
    }

    [[nodiscard]] std::int64_t rows() const { return rows_; }
    [[nodiscard]] std::int64_t columns() const { return columns_; }

    std::vector<Cell> read_cells() {
        std::int64_t column = 0;
        std::int64_t row = top_of(column);
        for (std::int64_t done = 0; done < count_; ++done) {
            if (!has_more()) {
                throw sg::InvalidInput(tokens_.file(), " ends after ", done, " of the ", count_,
                                       " entries that its header promises");
            }
            if (is_coordinate_) {
                row = whole_number("a row", 1, rows_) - 1;
                column = whole_number("a column", 1, columns_) - 1;
            }
            add(static_cast<std::int32_t>(row), static_cast<std::int32_t>(column), is_pattern_ ? 1 : number());
            if (is_coordinate_) {
                end_line();
            } else if (++row == rows_) {
                row = top_of(++column);
            }
        }
        if (has_more()) {
            throw sg::InvalidInput(tokens_.where(), ": there are more entries than the ", count_, " in the header");
        }
        check_extent(static_cast<double>(rows_), cells_.size(), "rows", tokens_.file());
        check_extent(static_cast<double>(columns_), cells_.size(), "columns", tokens_.file());
        return std::move(cells_);
    }

private:
    void read_banner() {
        if (sg::lower_case(tokens_.next()) != banner) {
            throw sg::InvalidInput(tokens_.file(), " does not start with %%MatrixMarket");
        }
        keyword({"matrix"});
        is_coordinate_ = keyword({"coordinate", "array"}) == "coordinate";
        std::vector<std::string> fields{"real", "double", "integer", "unsigned-integer"};
        if (is_coordinate_) {
            fields.emplace_back("pattern");
        }
        is_pattern_ = keyword(fields) == "pattern";
        const std::string symmetry = keyword({"general", "symmetric", "skew-symmetric", "hermitian"});
        mirror_ = symmetry == "general" ? 0 : symmetry == "skew-symmetric" ? -1 : 1;
        end_line();
    }

    void read_size() {
        has_more();
        rows_ = whole_number("the number of rows", 1, largest_extent);
        columns_ = whole_number("the number of columns", 1, largest_extent);
        if (mirror_ != 0 && rows_ != columns_) {
            throw sg::InvalidInput(tokens_.where(), ": a matrix with a symmetry must be square, not ", rows_, " by ",
                                   columns_);
        }
        if (is_coordinate_) {
            count_ = whole_number("the number of entries", 0, std::int64_t{1} << 53);
        } else {
            count_ = mirror_ == 0 ? rows_ * columns_ : rows_ * (rows_ + mirror_) / 2;
        }
        end_line();
    }

    /// The first row that an array lists in this column.
    [[nodiscard]] std::int64_t top_of(std::int64_t column) const {
        return mirror_ == 0 ? 0 : column + (mirror_ < 0 ? 1 : 0);
    }

    void add(std::int32_t row, std::int32_t column, double value) {
        cells_.push_back({row, {column, value}});
        if (mirror_ < 0 && row == column && value != 0) {
            throw sg::InvalidInput(tokens_.where(), ": a skew-symmetric matrix has only zeros on its diagonal");
        }
        if (mirror_ != 0 && row != column) {
            if (is_lower_.value_or(row > column) != (row > column)) {
                throw sg::InvalidInput(tokens_.where(), ": entries lie on both sides of the diagonal. List one "
                                                        "triangle, or call the matrix general");
            }
            is_lower_ = row > column;
            cells_.push_back({column, {row, mirror_ * value}});
        }
    }

    /// Passes over comments.
    bool has_more() {
        while (tokens_.peek().starts_with('%')) {
            tokens_.next_line();
        }
        return !tokens_.peek().empty();
    }

    std::string_view word() { return tokens_.at_line_end() ? std::string_view() : tokens_.next(); }

    [[noreturn]] void refuse(std::string_view found, std::string_view expected) const {
        throw sg::InvalidInput(tokens_.where(), ": found ", found.empty() ? "nothing more" : sg::text::quote(found),
                               ", but expected ", expected);
    }

    void end_line() {
        if (!tokens_.at_line_end()) {
            refuse(word(), "the end of the line");
        }
    }

    std::string keyword(const std::vector<std::string>& accepted) {
        std::string found = sg::lower_case(word());
        if (std::find(accepted.begin(), accepted.end(), found) == accepted.end()) {
            refuse(found, "one of " + sg::text::quote_all(accepted));
        }
        return found;
    }

    std::int64_t whole_number(std::string_view what, std::int64_t least, std::int64_t most) {
        const std::string_view found = word();
        const double value = parsing::parse_number(found).value_or(-1);
        if (value < static_cast<double>(least) || value > static_cast<double>(most) || value != std::floor(value)) {
            refuse(found, sg::concat(what, ", from ", least, " to ", most));
        }
        return static_cast<std::int64_t>(value);
    }

    double number() {
        const std::string_view found = word();
        const std::optional<double> value = parsing::parse_number(found);
        if (!value) {
            refuse(found, "a number");
        }
        return *value;
    }

    parsing::Tokens tokens_;
    bool is_coordinate_ = false;
    bool is_pattern_ = false;
    int mirror_ = 0; ///< the factor for an entry's image across the diagonal
    std::optional<bool> is_lower_;
    std::int64_t rows_ = 0;
    std::int64_t columns_ = 0;
    std::int64_t count_ = 0;
    std::vector<Cell> cells_;
};

class MatrixMarket : public sg::Reader {
public:
    using Reader::Reader;

    static constexpr sg::About about{
        .name = "matrix-market",
        .summary = "Real matrices in the Matrix Market format.",
        .details = "Coordinate or array storage; real, integer or pattern entries; general, symmetric or "
                   "skew-symmetric. Entries for the same place add up, with a note. The columns are x1, x2 and so on.",
        .source = "Boisvert, Pozo and Remington (1996), The Matrix Market exchange formats: initial design",
    };

    static int recognise(std::string_view head) {
        return sg::lower_case(sg::text::trim(head).substr(0, banner.size())) == banner ? 100 : 0;
    }

    void read(const sg_input& input, const sg_table_request& request, sg_table& table) {
        Parser parser(input);
        fill(parser.read_cells(), parser.rows(), input.name);
        table_.publish(numbered_names(1, parser.columns()), -1, request, input.name, table);
    }

private:
    void fill(std::vector<Cell> cells, std::int64_t rows, std::string_view file) {
        const auto place = [](const Cell& cell) { return std::pair(cell.row, cell.entry.column); };
        std::stable_sort(cells.begin(), cells.end(), [&](const Cell& a, const Cell& b) { return place(a) < place(b); });
        auto next = cells.begin();
        for (std::int64_t row = 0; row < rows; ++row) {
            while (next != cells.end() && next->row == row) {
                Cell sum = *next++;
                for (; next != cells.end() && place(*next) == place(sum); ++next) {
                    sum.entry.value += next->entry.value;
                }
                if (std::isnan(sum.entry.value)) {
                    throw sg::InvalidInput(file, ": row ", row + 1, " has both inf and -inf for the same place");
                }
                table_.add(sum.entry);
            }
            table_.end_row();
        }
        if (const std::size_t repeats = cells.size() - table_.entries(); repeats > 0) {
            host().note(file, ": added up the entries that share a place (",
                        sg::text::counted(static_cast<std::int64_t>(repeats), "repeat"), ").");
        }
    }

    SparseTable table_;
};

} // namespace

SG_COMPONENT(MatrixMarket)

} // namespace readers::market
