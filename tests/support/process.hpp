// Runs the program, or any other, with no shell in between.
#pragma once

#include "support/files.hpp"

#include <vector>

namespace test {

using Words = std::vector<std::string>;

struct Launch {
    std::string folder = {}; ///< the working folder
    Words environment = {};  ///< "NAME=value", added to the test's own
    std::string input = {};
};

struct Output {
    int exit_code = 0; ///< 128 + the signal, where one ended the process; 127 where it could not start
    std::string out;
    std::string err;
};

/// A running command. It is killed if the object dies first.
class Process {
public:
    explicit Process(const Words& command, const Launch& launch = {});
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    void signal(int number) const;
    Output wait();

private:
    TempFolder streams_;
    int id_ = 0;
};

Output run(const Words& command, const Launch& launch = {});
/// The same, but a failure ends the test case and shows what the command printed.
Output run_ok(const Words& command, const Launch& launch = {});

/// The path of the subgrad program.
std::string program();
/// subgrad({"solve", "shor", "--json"})
Output subgrad(Words arguments, const Launch& launch = {});

/// Skips the test case unless that program is on the PATH.
void need_program(const std::string& name);

} // namespace test
