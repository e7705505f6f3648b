#include "fuzz/targets/targets.hpp"
#include "support/test.hpp"

#include <filesystem>

using namespace test;
namespace fs = std::filesystem;

TEST_CASE("each parser accepts its seeds, refuses those that are named bad, and survives them cut short") {
    const fs::path seeds = source_path("tests/fuzz/seeds");
    CHECK(std::distance(fs::directory_iterator(seeds), {}) == std::ssize(fuzz::targets()));
    for (const auto& [name, target] : fuzz::targets()) {
        for (const fs::directory_entry& entry : fs::directory_iterator(seeds / name)) {
            const fs::path& seed = entry.path();
            INFO(seed.string());
            const std::string bytes = read_file(seed.string());
            CHECK(target(bytes) != seed.filename().string().starts_with("bad-"));
            for (std::size_t length = 0; length < bytes.size(); ++length) {
                CHECK_NOTHROW(target(bytes.substr(0, length)));
            }
        }
    }
}
