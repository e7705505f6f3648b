// Suggestions for mistyped names.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace sg {

/// Changes ASCII letters only, whatever the locale.
inline std::string lower_case(std::string_view text) {
    std::string lowered(text);
    for (char& letter : lowered) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return lowered;
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
inline std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> old(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            if (i == 0 || j == 0) {
                row[j] = i + j;
                continue;
            }
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
        older.swap(old);
        old.swap(row);
    }
    return old[b.size()];
}

/// The candidate that `word` was most likely meant to be, or an empty view where none is near.
template <class Candidates> std::string_view nearest_word(std::string_view word, const Candidates& candidates) {
    const std::string typed = lower_case(word);
    const std::size_t furthest = std::max<std::size_t>(1, typed.size() * 2 / 5);
    std::string_view nearest;
    std::size_t least = furthest + 1;
    for (const auto& candidate : candidates) {
        const std::string known = lower_case(candidate);
        const bool is_part = std::min(typed.size(), known.size()) >= 3 &&
                             (known.find(typed) != std::string::npos || typed.find(known) != std::string::npos);
        const std::size_t distance = std::min(edit_distance(typed, known), is_part ? furthest : furthest + 1);
        if (distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

} // namespace sg
