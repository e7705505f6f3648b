#include "checking.hpp"

using namespace test;

TEST_CASE("a sound constraint passes, and each fault fails its check with the function's name") {
    const std::string library = plugin("unsound_constraint");
    expect_clean(check_library(library));
    const auto found = [&](const std::string& fault, const std::string& check) {
        return outcome(check_library(library, {"unsound", "fault=" + fault, "--only", check}), check);
    };
    CHECK(found("unwritten", "functions") == containing("failed: For 'bowl'"));
    CHECK(found("slope", "slopes") == containing("failed: For 'bowl': Entry 2"));
    CHECK(found("unlisted", "slopes") == containing("failed: For 'bowl': Entry 1"));
    CHECK(found("affine", "flags") == containing("failed: For 'bowl'"));
    CHECK(found("bound", "flags") == containing("failed: For 'floor'"));
}
