#include "matching.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/spelling.hpp>

#include <numeric>
#include <unordered_map>

namespace sg::sum {
namespace {

using Names = std::vector<std::string>;

constexpr Index unmatched = -1;

Names names_of(const Summand& summand) {
    Names names;
    for (Index j = 0; j < summand.info.dimension; ++j) {
        const bool is_named = summand.info.names != nullptr && summand.info.names[j] != nullptr;
        names.push_back(is_named ? summand.info.names[j] : concat('x', j + 1));
    }
    return names;
}

std::string without_brackets(std::string name) {
    std::erase_if(name, [](char letter) { return letter == '[' || letter == ']'; });
    return name;
}

bool are_default(const Names& names) {
    for (std::size_t j = 0; j < names.size(); ++j) {
        if (without_brackets(names[j]) != concat('x', j + 1)) {
            return false;
        }
    }
    return true;
}

/// No two get the same place, even where names repeat.
std::vector<Index> places_by_name(const Names& wanted, const Names& known) {
    std::unordered_map<std::string, Index> free;
    for (Index j = 0; j < std::ssize(known); ++j) {
        free.emplace(without_brackets(known[j]), j);
    }
    std::vector<Index> places;
    for (const std::string& name : wanted) {
        const auto found = free.extract(without_brackets(name));
        places.push_back(found.empty() ? unmatched : found.mapped());
    }
    return places;
}

class Matcher {
public:
    Matcher(Summand& first, Host host)
        : host_(host), names_(names_of(first)), owners_(first.name), is_unnamed_(first.info.names == nullptr) {
        place_by_position(first);
    }

    void add(Summand& summand) {
        const Names names = names_of(summand);
        const bool is_unnamed = summand.info.names == nullptr;
        summand.places = places_by_name(names, names_);
        const auto matched = names.size() - std::count(summand.places.begin(), summand.places.end(), unmatched);
        if (names.size() == names_.size() && matched < names.size() &&
            (are_default(names) || (are_default(names_) && matched == 0))) {
            host_.note("The variables of ", summand.name, " match those of ", owners_,
                       " by position: ", text::quote_all(names), " are ", text::quote_all(names_), ".");
            place_by_position(summand);
            if (!are_default(names)) {
                names_ = names;
            }
        } else if ((is_unnamed && is_unnamed_ && names.size() != names_.size()) || (is_unnamed_ && matched == 0) ||
                   (is_unnamed && matched < std::min(names.size(), names_.size()))) {
            throw InvalidInput(summand.name, " has ", listed(names), ", which do not fit the ", listed(names_), " of ",
                               owners_, ". Give the summands the same names, or the same number of variables");
        } else {
            append_unmatched(summand, names);
        }
        is_unnamed_ = is_unnamed_ && is_unnamed;
        owners_ += " and " + summand.name;
    }

    Names names() && { return std::move(names_); }

private:
    static std::string listed(const Names& names) {
        return concat(text::counted(std::ssize(names), "variable"), " (", text::quote_all(names), ")");
    }

    static void place_by_position(Summand& summand) {
        summand.places.resize(summand.info.dimension);
        std::iota(summand.places.begin(), summand.places.end(), 0);
    }

    void append_unmatched(Summand& summand, const Names& names) {
        Names added;
        for (std::size_t j = 0; j < names.size(); ++j) {
            if (summand.places[j] == unmatched) {
                summand.places[j] = std::ssize(names_) + std::ssize(added);
                added.push_back(names[j]);
            }
        }
        if (added.empty()) {
            return;
        }
        // Any two short names are near each other.
        constexpr std::size_t shortest_word = 3;
        const std::string_view meant = added[0].size() >= shortest_word ? nearest_word(added[0], names_) : "";
        host_.note("The summand ", summand.name, " adds ", listed(added), " to those of ", owners_, ".",
                   meant.empty() ? "" : concat(" Did you mean ", text::quote(meant), "?"));
        names_.insert(names_.end(), added.begin(), added.end());
    }

    Host host_;
    Names names_;
    std::string owners_; ///< the summands so far, for messages
    bool is_unnamed_;    ///< none of them gave names
};

} // namespace

std::vector<std::string> match_variables(std::span<Summand> summands, Host host) {
    Matcher matcher(summands.front(), host);
    for (Summand& summand : summands.subspan(1)) {
        matcher.add(summand);
    }
    return std::move(matcher).names();
}

} // namespace sg::sum
