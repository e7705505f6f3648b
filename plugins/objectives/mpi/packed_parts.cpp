#include "packed_parts.hpp"

namespace mpi_sum {

// The work, and then each list as its length and its parts. A part is its value, its epsilon, the number of its
// entries, and each one's index and value.

std::vector<double> pack(const sg::Parts& parts) {
    std::vector<double> numbers{parts.work};
    for (const std::vector<sg::Part>* list : {&parts.latest, &parts.restrictions}) {
        numbers.push_back(static_cast<double>(list->size()));
        for (const sg::Part& part : *list) {
            const auto& [indices, values] = part.subgradient;
            numbers.insert(numbers.end(), {part.value, part.epsilon, static_cast<double>(indices.size())});
            for (std::size_t k = 0; k < indices.size(); ++k) {
                numbers.insert(numbers.end(), {static_cast<double>(indices[k]), values[k]});
            }
        }
    }
    return numbers;
}

sg::Parts unpack(sg::ConstMap numbers) {
    const double* next = numbers.data();
    sg::Parts parts{.work = *next++};
    for (std::vector<sg::Part>* list : {&parts.latest, &parts.restrictions}) {
        list->resize(static_cast<std::size_t>(*next++));
        for (sg::Part& part : *list) {
            part.value = *next++;
            part.epsilon = *next++;
            for (auto left = static_cast<std::int64_t>(*next++); left > 0; --left, next += 2) {
                part.subgradient.add(static_cast<std::int64_t>(next[0]), next[1]);
            }
        }
    }
    return parts;
}

} // namespace mpi_sum
