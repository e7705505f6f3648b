// The `main` of every test program. It adds what doctest lacks: skipping a case that has already begun.
#define DOCTEST_CONFIG_IMPLEMENT
#include "support/checks.hpp"

#include <cstdlib>
#include <iostream>
#include <stdexcept>

namespace {

constexpr int skipped_exit_code = 77;
unsigned skipped_cases = 0;
doctest::TestRunStats totals;

struct TotalsListener : doctest::IReporter {
    explicit TotalsListener(const doctest::ContextOptions& /*options*/) {}
    void test_run_end(const doctest::TestRunStats& stats) override { totals = stats; }

    void report_query(const doctest::QueryData& /*query*/) override {}
    void test_run_start() override {}
    void test_case_start(const doctest::TestCaseData& /*test*/) override {}
    void test_case_reenter(const doctest::TestCaseData& /*test*/) override {}
    void test_case_end(const doctest::CurrentTestCaseStats& /*stats*/) override {}
    void test_case_exception(const doctest::TestCaseException& /*exception*/) override {}
    void test_case_skipped(const doctest::TestCaseData& /*test*/) override {}
    void subcase_start(const doctest::SubcaseSignature& /*subcase*/) override {}
    void subcase_end() override {}
    void log_assert(const doctest::AssertData& /*assertion*/) override {}
    void log_message(const doctest::MessageData& /*message*/) override {}
};

REGISTER_LISTENER("totals", 1, TotalsListener);

void hide_the_users_plugins() {
#ifndef _WIN32
    unsetenv("SUBGRAD_PLUGIN_PATH");
    setenv("XDG_DATA_HOME", BINARY_DIR "/tests/no-user-data", 1);
#endif
}

} // namespace

void test::skip(const std::string& reason) {
    ++skipped_cases;
    throw std::runtime_error("SKIPPED: " + reason);
}

int main(int argc, char** argv) {
    hide_the_users_plugins();
    doctest::Context context(argc, argv);
    const int status = context.run();
    if (context.shouldExit()) {
        return status;
    }
    if (totals.numTestCasesPassingFilters == 0) {
        std::cerr << "No test case has that name. CTest cannot pass on a name with a semicolon or a square bracket.\n";
        return EXIT_FAILURE;
    }
    const bool only_skips = totals.numAssertsFailed == 0 && totals.numTestCasesFailed == skipped_cases;
    return status != 0 && only_skips ? skipped_exit_code : status;
}
