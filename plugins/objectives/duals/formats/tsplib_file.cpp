#include "tsplib_file.hpp"
#include "number_list.hpp"
#include "tsplib_sections.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <algorithm>

namespace duals {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

class TsplibParser {
public:
    explicit TsplibParser(const sg_input& input) : tokens_(input) {}

    TourProblem parse() {
        while (!tokens_.peek().empty()) {
            read_entry();
        }
        if (!has_distances()) {
            throw sg::InvalidInput(tokens_.file(), " has no distances: a TSPLIB file needs a ",
                                   "NODE_COORD_SECTION, or an EDGE_WEIGHT_SECTION where EDGE_WEIGHT_TYPE is EXPLICIT");
        }
        return std::move(problem_);
    }

private:
    template <class... Parts> [[noreturn]] void refuse(const Parts&... parts) const {
        throw sg::InvalidInput(tokens_.where(), ": ", parts...);
    }

    [[nodiscard]] bool has_distances() const { return !problem_.coordinates.empty() || !problem_.listed.empty(); }

    void read_entry() {
        const std::string written(sg::text::trim(tokens_.peek().substr(0, tokens_.peek().find(':'))));
        const std::string keyword = sg::lower_case(written);
        if (moderate_number(written) && has_distances()) {
            refuse(sg::text::quote(written), " is a number too many for the DIMENSION of ", problem_.cities,
                   layout_ != nullptr ? sg::concat(" and the format ", layout_->name) : "");
        }
        if (has_ended_ && keyword != "eof") {
            refuse(sg::text::quote(written), " follows EOF, where the file should end");
        }
        if (keyword == "eof") {
            tokens_.next();
            has_ended_ = true;
        } else if (keyword.ends_with("_section")) {
            tokens_.next();
            if (tokens_.peek() == ":") {
                tokens_.next();
            }
            read_section(keyword, written);
        } else {
            std::string_view value = sg::text::trim(tokens_.next_line().substr(written.size()));
            value = sg::text::trim(value.substr(value.starts_with(':') ? 1 : 0));
            // Remarks may follow the value, as in "TYPE: TSP (M. Hofmeister)".
            read_setting(keyword, written, value.substr(0, value.find_first_of(" \t")));
        }
    }

    void read_setting(const std::string& keyword, std::string_view written, std::string_view value) {
        const std::string word = sg::lower_case(value);
        if (has_distances() && is_among(keyword, {"dimension", "edge_weight_type", "edge_weight_format"})) {
            refuse(sg::text::quote(written), " must come before the distances");
        }
        if (keyword == "type") {
            if (!is_among(word, {"tsp", "stsp"})) {
                refuse("TYPE is ", sg::text::quote(value), ", but only TSP, the symmetric problem, is supported");
            }
        } else if (keyword == "dimension") {
            read_dimension(value);
        } else if (keyword == "edge_weight_type") {
            is_explicit_ = word == "explicit";
            problem_.metric = is_explicit_ ? nullptr : named(metrics(), written, value, "EXPLICIT");
        } else if (keyword == "edge_weight_format") {
            layout_ = word == "function" ? nullptr : named(matrix_layouts(), written, value, "FUNCTION");
        } else if (!is_among(keyword, {"name", "comment", "node_coord_type", "display_data_type"})) {
            refuse(sg::text::quote(written),
                   " is not a keyword of a symmetric TSPLIB file, such as NAME, COMMENT, TYPE, ",
                   "DIMENSION, EDGE_WEIGHT_TYPE or NODE_COORD_SECTION");
        }
    }

    void read_dimension(std::string_view value) {
        const double cities = moderate_number(value).value_or(0);
        if (cities < 3 || cities > static_cast<double>(largest_count) || cities != std::floor(cities)) {
            refuse("DIMENSION is ", sg::text::quote(value), ", but must be a whole number from 3 to ", largest_count);
        }
        problem_.cities = static_cast<std::int64_t>(cities);
    }

    template <class Entry>
    const Entry* named(std::span<const Entry> entries, std::string_view keyword, std::string_view value,
                       std::string accepted) const {
        for (const Entry& entry : entries) {
            if (sg::lower_case(entry.name) == sg::lower_case(value)) {
                return &entry;
            }
            accepted += sg::concat(", ", entry.name);
        }
        refuse(keyword, " is ", sg::text::quote(value), ", but must be one of ", accepted);
    }

    void read_section(const std::string& keyword, std::string_view written) {
        const bool is_matrix = keyword == "edge_weight_section";
        if (is_matrix || (keyword == "node_coord_section" && !is_explicit_)) {
            if (has_distances()) {
                refuse(sg::text::quote(written), " gives the distances a second time");
            }
            require(problem_.cities > 0, written, "a DIMENSION");
            if (is_matrix) {
                require(is_explicit_, written, "EDGE_WEIGHT_TYPE: EXPLICIT");
                require(layout_ != nullptr, written, "an EDGE_WEIGHT_FORMAT, such as FULL_MATRIX,");
                read_distances(tokens_, *layout_, problem_);
            } else {
                require(problem_.metric != nullptr, written, "an EDGE_WEIGHT_TYPE, such as EUC_2D,");
                read_coordinates(tokens_, problem_);
            }
        } else if (is_among(keyword,
                            {"node_coord_section", "display_data_section", "tour_section", "fixed_edges_section"})) {
            problem_.has_fixed_edges |= keyword == "fixed_edges_section";
            skip_section(tokens_);
        } else {
            refuse(sg::text::quote(written), " is not supported; the distances must be in a NODE_COORD_SECTION or an ",
                   "EDGE_WEIGHT_SECTION");
        }
    }

    void require(bool is_given, std::string_view section, std::string_view setting) const {
        if (!is_given) {
            refuse(section, " needs ", setting, " before it");
        }
    }

    parsing::Tokens tokens_;
    TourProblem problem_;
    const MatrixLayout* layout_ = nullptr;
    bool is_explicit_ = false;
    bool has_ended_ = false;
};

} // namespace

double TourProblem::distance(std::int64_t a, std::int64_t b) const {
    const auto [low, high] = std::minmax(a, b);
    return metric != nullptr ? metric->distance(coordinates[low], coordinates[high]) : listed[edge_index(high, low)];
}

double TourProblem::distance_bound() const {
    double longest = 0;
    for (std::int64_t city = 1; metric != nullptr && city < cities; ++city) {
        // By the triangle inequality, which rounding to whole numbers can break by less than 2.
        longest = std::max(longest, 2 * distance(0, city) + 2);
    }
    for (const double each : listed) {
        longest = std::max(longest, std::abs(each));
    }
    return longest;
}

TourProblem read_tsplib(const sg_input& input) {
    return TsplibParser(input).parse();
}

} // namespace duals
