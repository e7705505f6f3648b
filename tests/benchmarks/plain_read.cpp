// plain-read BYTES THREADS: prints the median seconds of a pass that only adds up that much memory.
#include "readers/huge_pages.hpp"

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <iostream>
#include <numeric>
#include <string>
#include <thread>
#include <vector>

namespace {

std::uint64_t add_up(const std::vector<std::uint64_t>& words, std::size_t threads) {
    std::vector<std::uint64_t> sums(threads);
    const auto add_part = [&](std::size_t part) {
        sums[part] = std::accumulate(words.data() + words.size() * part / threads,
                                     words.data() + words.size() * (part + 1) / threads, std::uint64_t{0});
    };
    std::vector<std::thread> others;
    for (std::size_t part = 1; part < threads; ++part) {
        others.emplace_back(add_part, part);
    }
    add_part(0);
    for (std::thread& other : others) {
        other.join();
    }
    return std::accumulate(sums.begin(), sums.end(), std::uint64_t{0});
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: plain-read BYTES THREADS\n";
        return 2;
    }
    const std::size_t count = std::stoull(argv[1]) / sizeof(std::uint64_t);
    std::vector<std::uint64_t> words;
    words.reserve(count);
    readers::prefer_huge_pages(words.data(), words.capacity() * sizeof(words[0])); // as a table has them
    words.resize(count, 1);
    std::vector<double> passes(41);
    for (double& seconds : passes) {
        const auto begin = std::chrono::steady_clock::now();
        if (add_up(words, std::stoull(argv[2])) != words.size()) {
            return 1;
        }
        seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
    }
    std::sort(passes.begin(), passes.end());
    std::cout << passes[passes.size() / 2] << '\n';
}
