#pragma once

#include <string>
#include <vector>

namespace engine {

/// The files of a run. It refuses an output that is also an input or another output, or that cannot be written.
class FileLedger {
public:
    void add_input(const std::string& path);
    /// Leaves the file as it is.
    void add_output(const std::string& path);

private:
    std::vector<std::string> inputs_;
    std::vector<std::string> outputs_;
};

} // namespace engine
