#include "common/formula/variables.hpp"

#include <subgrad/cpp/spelling.hpp>

namespace formula {
namespace {

/// Text whose plain order is the natural order of the names: each run of digits follows its own length.
std::string sort_key(std::string_view name) {
    std::string key;
    for (std::size_t i = 0; i < name.size();) {
        const bool is_negative = name[i] == '-';
        const std::size_t first = is_negative ? i + 1 : i;
        const std::size_t end = std::min(name.find_first_not_of("0123456789", first), name.size());
        if (end == first) {
            key += name[i++];
            continue;
        }
        const auto length = static_cast<char>(std::min<std::size_t>(end - first, 100));
        key += {is_negative ? '/' : '0', is_negative ? static_cast<char>(101 - length) : length};
        for (i = first; i < end; ++i) {
            key += is_negative ? static_cast<char>('0' + '9' - name[i]) : name[i];
        }
    }
    return key;
}

} // namespace

std::uint32_t Variables::number_of(const Key& key, Position position) {
    const auto entry = numbers_.try_emplace(next_, key, static_cast<std::uint32_t>(entries_.size()));
    if (entry->second == entries_.size()) {
        entries_.push_back({&entry->first, position});
    }
    next_ = std::next(entry);
    return entry->second;
}

std::string Variables::name(std::uint32_t number) const {
    const auto& [base, indices] = key(number);
    std::string full(base);
    for (const std::int64_t& index : indices) {
        full += &index == indices.data() ? '[' : ',';
        full += std::to_string(index);
    }
    return indices.empty() ? full : full + ']';
}

std::vector<std::uint32_t> Variables::in_natural_order(const std::vector<bool>& is_marked) const {
    std::vector<std::uint32_t> numbers;
    for (const auto& [key, number] : numbers_) {
        if (is_marked[number]) {
            numbers.push_back(number);
        }
    }
    // The entries of one name are in order already.
    if (numbers.empty() || key(numbers.front()).name == key(numbers.back()).name) {
        return numbers;
    }
    std::vector<std::string> keys(count());
    for (const std::uint32_t number : numbers) {
        keys[number] = sort_key(sg::lower_case(name(number)));
    }
    std::stable_sort(numbers.begin(), numbers.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return keys[a] < keys[b]; });
    return numbers;
}

} // namespace formula
