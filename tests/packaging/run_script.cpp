// Tests ./run on a miniature project, with stand-ins for the package tools.
#include "support/test.hpp"

#include <filesystem>

using namespace test;

namespace {

class Checkout : public TempFolder {
public:
    Checkout() {
        script("a checkout/run", read_file(source_path("run")));
        for (const std::string layer : {"cmake", "sdk", "plugins", "problems", "tools"}) {
            std::filesystem::create_directory(path("a checkout/" + layer));
        }
        write("a checkout/CMakeLists.txt", R"(
            cmake_minimum_required(VERSION 3.22)
            project(miniature NONE)
            add_custom_target(product ALL ${CMAKE_COMMAND} -E copy ${PROJECT_SOURCE_DIR}/host/subgrad bin/subgrad
                              COMMAND echo product built VERBATIM)
            file(WRITE ${PROJECT_BINARY_DIR}/lib/subgrad/optional/heavy.index "set polytope libheavy-dev heavy-bin\n")
            if(SUBGRAD_TESTS)
              enable_testing()
              add_custom_target(tests ALL echo tests built)
              add_test(quick true)
              add_test(lengthy true)
              set_tests_properties(lengthy PROPERTIES LABELS slow)
            endif())");
        set_program(R"(printf '[%s]' "$PWD" "$@"; cat; exit 3)");
        script("tools/dpkg-query", "#!/bin/sh\ngrep -qsxF \"$4\" \"$0.missing\" || echo installed");
        script("tools/apt-get", "#!/bin/sh\ncat; echo apt-get \"$@\"; rm -f \"${0%/*}/dpkg-query.missing\"");
        script("tools/cpack", "#!/bin/sh\necho cpack \"$@\"");
        script("tools/sudo", "#!/bin/sh\nexec \"$@\"");
    }

    void set_program(const std::string& body) const { script("a checkout/host/subgrad", "#!/bin/sh\n" + body); }

    [[nodiscard]] Launch launch() const {
        return {.folder = path(), .environment = {"PATH=" + path("tools") + ":" + std::getenv("PATH")}, .input = "in"};
    }

    Output call(Words arguments = {}) const {
        arguments.insert(arguments.begin(), path("a checkout/run"));
        return run(arguments, launch());
    }

private:
    void script(const std::string& name, const std::string& text) const {
        std::filesystem::permissions(write(name, text), std::filesystem::perms::owner_all);
    }
};

} // namespace

TEST_CASE("run installs what is missing, and leaves arguments, folder, streams and exit code to the program") {
    const Checkout checkout;
    checkout.write("tools/dpkg-query.missing", "libeigen3-dev\ndoctest-dev\n");
    std::filesystem::create_symlink("a checkout/run", checkout.path("link"));
    const Output output = run({"./link", "solve", "f=a * b", ""}, checkout.launch());
    CHECK(output.exit_code == 3);
    CHECK(output.out == "[" + checkout.path() + "][solve][f=a * b][]in");
    CHECK(output.err == containing("--no-install-recommends libeigen3-dev\n"));
}

TEST_CASE("run installs and builds an optional plugin when a command names it") {
    const Checkout checkout;
    checkout.write("p.toml", "objective = 'lad'\nset = { name = \"polytope\" }\n");
    checkout.write("other.toml", "# No polytope here\nobjective = 'lad data=polytope.csv'\n");
    const auto errors_of = [&](const Words& arguments) {
        checkout.write("tools/dpkg-query.missing", "libheavy-dev\n");
        const Output output = checkout.call(arguments);
        CHECK(output.out.ends_with("]in"));
        return output.err;
    };
    CHECK(errors_of({"solve", "other.toml", "--set", "ball"}) != containing("apt-get"));
    for (const Words& arguments :
         {Words{"solve", "--set", "polytope"}, Words{"solve", "--set=polytope lower=0"}, Words{"solve", "p.toml"}}) {
        const std::string errors = errors_of(arguments);
        CHECK(errors == containing("--no-install-recommends libheavy-dev\n"));
        CHECK(errors == containing("product built"));
    }
    checkout.write("a checkout/build/lib/subgrad/optional/heavy.so", "");
    CHECK(errors_of({"solve", "p.toml"}).empty());
}

TEST_CASE("run package installs the packages of the optional plugins first") {
    const Checkout checkout;
    checkout.write("tools/dpkg-query.missing", "libopenmpi-dev\n");
    const Output output = checkout.call({"package", "-G", "TGZ"});
    CHECK(output.err == containing("--no-install-recommends libopenmpi-dev\n"));
    CHECK(output.out == containing("CPackConfig.cmake -G TGZ"));
}

TEST_CASE("run builds only after a change, and never runs a stale program") {
    const Checkout checkout;
    CHECK(checkout.call().err == containing("product built"));
    CHECK(checkout.call().err.empty());

    checkout.set_program("echo changed");
    CHECK(checkout.call().out == "changed\n");

    std::filesystem::remove(checkout.path("a checkout/host/subgrad"));
    const Output broken = checkout.call();
    CHECK(broken.exit_code == 2);
    CHECK(broken.out.empty());
}

TEST_CASE("two calls of run at once build once") {
    const Checkout checkout;
    Process first({checkout.path("a checkout/run")}, checkout.launch());
    const Output second = checkout.call();
    const Output other = first.wait();
    CHECK(second.exit_code == 3);
    CHECK(other.exit_code == 3);
    CHECK((second.err == containing("product built")) != (other.err == containing("product built")));
}

TEST_CASE("run builds in a checkout that was moved") {
    const Checkout checkout;
    checkout.call();
    checkout.set_program("echo changed");
    std::filesystem::rename(checkout.path("a checkout"), checkout.path("elsewhere"));
    CHECK(run({"elsewhere/run"}, checkout.launch()).out == "changed\n");
}

TEST_CASE("run test leaves slow tests to --all, and later calls build no tests") {
    const Checkout checkout;
    const Output usual = checkout.call({"test"});
    CHECK(usual.exit_code == 0);
    CHECK(usual.err == containing("tests built"));
    CHECK(usual.out == containing("100% tests passed"));
    CHECK(usual.out == containing(" out of 1\n"));
    const Output all = checkout.call({"test", "--all"});
    CHECK(all.out == containing("100% tests passed"));
    CHECK(all.out == containing(" out of 2\n"));
    CHECK(checkout.call({"test", "-R", "no such test"}).exit_code != 0);

    checkout.set_program("echo changed");
    const Output later = checkout.call();
    CHECK(later.out == "changed\n");
    CHECK(later.err != containing("tests built"));
}
