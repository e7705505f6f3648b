#include "support/answer.hpp"

#include <filesystem>
#include <unistd.h>

using namespace test;

namespace {

void need_mpi() {
    if (!std::filesystem::exists(build_path("lib/subgrad/optional/mpi-sum.so"))) {
        skip("Open MPI is not installed");
    }
}

/// Runs on this machine alone, over shared memory. Parsing fails unless exactly one rank has printed.
Answer on_ranks(int ranks, const std::string& of, const Words& options = {}, const std::string& action = "solve") {
    need_mpi();
    need_program("mpirun");
    Words command = {"mpirun", "-n", std::to_string(ranks), "--oversubscribe", "--bind-to", "none", "--timeout", "120"};
    if (geteuid() == 0) {
        command.emplace_back("--allow-run-as-root");
    }
    command.insert(command.end(), {program(), action, "mpi-sum", "of=" + of, "--json"});
    command.insert(command.end(), {"--plugin-path", plugin("moody-share")});
    command.insert(command.end(), options.begin(), options.end());
    // Open MPI does not free all that it allocates.
    const Output output =
        run(command, {.environment = {"OMPI_MCA_pml=ob1", "OMPI_MCA_btl=self,vader", "OMPI_MCA_plm=isolated",
                                      "OMPI_MCA_oob_tcp_if_include=lo", "OMPI_MCA_odls_base_sigkill_timeout=0",
                                      "ASAN_OPTIONS=detect_leaks=0"}});
    INFO(output.out, output.err);
    REQUIRE(Json::accept(output.out));
    return {output, Json::parse(output.out)};
}

std::string moody(const std::string& mood) {
    return "moody rank={rank} mood=" + mood;
}

std::string lad_on_parts(const TempFolder& folder) {
    return "lad response=y data=" + in_quotes(folder.path("part-{rank}.csv"));
}

void check_refusal(const Answer& job, const std::string& reason) {
    CHECK(job.exit_code == 2);
    CHECK(job.text("message") == containing(reason));
    CHECK(job.err == containing(reason));
    CHECK(job.err.find(reason) == job.err.rfind(reason));
}

} // namespace

TEST_CASE("without mpirun the sum has one term") {
    need_mpi();
    const Result found =
        evaluate({{"objective", "mpi-sum of='" + moody("none") + "'"}, {"plugin-path", plugin("moody-share")}});
    CHECK(found.value == 10);
    CHECK(found.counters.at("ranks") == 1);
    CHECK(evaluate("mpi-sum of=mpi-sum", {1}).message == containing("other than mpi-sum"));
}

TEST_CASE("a fit over 2 or 4 ranks finds a coefficient whose column is constant in every share") {
    for (const int ranks : {2, 4}) {
        // y = 1 + 2 t + 3 site, but for one outlier of 50 in each share.
        const TempFolder folder;
        for (int site = 0; site < ranks; ++site) {
            std::string rows = "t,site,y\n";
            for (int t = 0; t < 9; ++t) {
                const int y = 1 + 2 * t + 3 * site + (t == 4 ? 50 : 0);
                rows += std::to_string(t) + "," + std::to_string(site) + "," + std::to_string(y) + "\n";
            }
            folder.write("part-" + std::to_string(site) + ".csv", rows);
        }
        const Answer job = on_ranks(ranks, lad_on_parts(folder), {"--solution", folder.path("best.csv")});
        CHECK(job.exit_code == 0);
        CHECK(job.number("value") == near(50.0 * ranks, 1e-7));
        CHECK(max_difference(job.json.at("x"), {1, 2, 3}) < 1e-5);
        CHECK(folder.read("best.csv") == containing("site,"));
    }
}

TEST_CASE("values and subgradients are added in rank order") {
    // In this order each 1 is lost in rounding, and in any order that adds two of them first it is not.
    const TempFolder folder;
    folder.write("part-0.csv", "a,y\n9007199254740992,0\n");
    for (const char* name : {"part-1.csv", "part-2.csv", "part-3.csv"}) {
        folder.write(name, "a,y\n1,0\n");
    }
    const Answer job = on_ranks(4, lad_on_parts(folder) + " intercept=false", {"--at", "1"}, "eval");
    CHECK(job.number("value") == 0x1p53);
    CHECK(job.json.at("subgradient").at(0).get<double>() == 0x1p53);
}

TEST_CASE("long vectors cross, and their bytes are counted") {
    const Answer job = on_ranks(4, "l1-norm n=10000", {"--step", "constant", "size=0.1", "--max-iterations", "2"});
    CHECK(job.number("value") == near(4 * 10000 * 0.2, 1e-9));
    CHECK(job.json.at("counters").at("bytes_per_evaluation").get<int>() == 3 * (16 * 10000 + 8));
    CHECK(job.err == containing("has no {rank}"));
}

TEST_CASE("a mistake in one rank's share ends all with its message, once") {
    const TempFolder folder;
    folder.write("part-1.csv", "b,a,y\n1,2,3\n2,1,5\n");
    check_refusal(on_ranks(2, lad_on_parts(folder)), "rank 0: ");
    folder.write("part-0.csv", "a,b,y\n1,2,3\n2,1,5\n");
    check_refusal(on_ranks(2, lad_on_parts(folder)), "rank 1 calls variable 2 'b', but rank 0 calls variable 2 'a'");
    folder.write("part-1.csv", "a,b,y\n1,2,3\n2,1,5\n");
    const Answer missing = on_ranks(4, lad_on_parts(folder));
    check_refusal(missing, "rank 2: ");
    CHECK(missing.text("message") == containing("part-2.csv"));
}

TEST_CASE("ranks must agree on dimension, sense and domain") {
    check_refusal(on_ranks(2, "l1-norm n=1{rank}"), "rank 1 has 11 variables, but rank 0 has 10 variables");
    check_refusal(on_ranks(2, moody("contrary")), "rank 1 maximises, but rank 0 minimises");
    check_refusal(on_ranks(2, moody("confined")), "rank 1 has the domain 'orthant', but rank 0 has the domain 'free'");
}

TEST_CASE("a worker's failure or interrupt ends the run with the best point") {
    const Words steps = {"--step", "constant", "size=0.25"};
    const Answer failed = on_ranks(4, moody("failing"), steps);
    CHECK(failed.exit_code == 1);
    CHECK(failed.text("message") == containing("rank 1: objective 'moody'"));
    CHECK(failed.text("message") == containing("bad row 7"));
    CHECK(failed.number("value") == 8 + 7 + 6 + 5);

    const Answer interrupted = on_ranks(4, moody("interrupted"), steps);
    CHECK(interrupted.exit_code == 130);
    CHECK(interrupted.text("message") == containing("rank 1 was interrupted"));
    CHECK(interrupted.number("value") == 7 + 6 + 5 + 4);

    CHECK(on_ranks(2, moody("forgetful")).text("message") == containing("without writing all of its subgradient"));
}

TEST_CASE("a point that one rank declines is undefined, and later answers are not mixed up") {
    const Answer job = on_ranks(4, moody("choosy"), {"--step", "constant", "size=4", "--max-iterations", "1"});
    CHECK(job.json.at("counters").at("backoffs").get<int>() == 1);
    CHECK(job.json.at("x").at(0).get<double>() == 2);
    CHECK(job.number("value") == 2 + 1 + 0 + 1);
}

TEST_CASE("the sum claims only what every share does") {
    CHECK(on_ranks(2, moody("none"), {"--start", "0.5"}).text("status") == "optimal");
    CHECK(on_ranks(2, moody("nonconvex"), {"--start", "0.5"}).text("status") != "optimal");
    const Answer job = on_ranks(2, moody("values-only"));
    CHECK(job.exit_code == 0);
    CHECK(job.number("value") == near(1, 1e-6));
}

TEST_CASE("ranks share the blocks of a Lagrangian dual, whose parts still prove the bound") {
    if (!std::filesystem::exists(build_path("lib/subgrad/optional/lagrangian.so"))) {
        skip("CBC is not installed");
    }
    // A whole x gives at most 3 at 1 each, and the rest of the need comes from the unbounded block of rank 1 at 5 each.
    const TempFolder folder;
    const std::string unbounded =
        folder.write("m.lp", "Min\n x + 4 p + q\nst\n need: x + p >= 3.4\n 2 x <= 7\n p - q <= 0\nGen\n x p q\nEnd");
    for (const auto& [model, dual] : {std::pair(source_path("problems/examples/depots.lp"), 124.6), {unbounded, 5.0}}) {
        const std::string rows = model == unbounded ? "need" : "assign_*";
        const Answer job =
            on_ranks(3, "lagrangian share={rank} shares={ranks} relax=" + rows + " model=" + in_quotes(model));
        CHECK(job.text("status") == "optimal");
        CHECK(job.number("value") == near(dual, 1e-9));
    }
}
