// This program as a child process, on POSIX and on Windows.
#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace cli {

/// Its input and output are nameless files, so neither side ever waits for the other.
class Child {
public:
    enum class Errors : std::uint8_t { shown, kept };

    /// `words` follow the program's name.
    Child(const std::vector<std::string>& words, const std::string& input, Errors errors);
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    /// Waits for the process, and ends it by force after a few seconds.
    ~Child();

    [[nodiscard]] bool has_ended();
    /// Ends it by force once the time has passed, and then gives false.
    bool wait(double seconds);
    void ask_to_stop();

    /// Once it has ended: what it wrote, and "exit code 3" or the like.
    [[nodiscard]] std::string output() const;
    [[nodiscard]] std::string kept_errors() const;
    [[nodiscard]] const std::string& ending() const { return *ending_; }

    /// For the child itself. Both of its streams are binary from then on.
    static std::string own_input();

private:
    struct Closer {
        void operator()(std::FILE* file) const { std::fclose(file); }
    };
    using File = std::unique_ptr<std::FILE, Closer>;

    static File nameless_file();
    void start(const std::vector<std::string>& words, std::FILE* input, std::FILE* errors);
    void end_by_force();

    File output_;
    File errors_;
    std::intptr_t process_ = 0;
    std::optional<std::string> ending_;
};

} // namespace cli
