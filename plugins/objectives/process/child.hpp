#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace process {

/// A shell command with pipes to its standard input and output. It ends, with all that it started, when this object or
/// this process does, however that happens.
class Child {
public:
    Child(const std::string& command, const std::string& directory);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child();

    /// Waits up to `patience` for the child. Removes from `unsent` what it took, and appends what it printed.
    /// False once it can print no more.
    bool exchange(std::string_view& unsent, std::string& received, std::chrono::milliseconds patience);
    void close_input();
    /// Such as "exited with code 3", or nothing where it still runs after `patience`.
    std::optional<std::string> ending(std::chrono::milliseconds patience);

private:
    struct Handles;
    std::unique_ptr<Handles> handles_;
};

} // namespace process
