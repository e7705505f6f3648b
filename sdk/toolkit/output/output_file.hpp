// Writing to the files that a user names, with every failure reported.
#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace sg::output {

/// A file, pipe or device that is written from its beginning to its end.
class OutputStream {
public:
    explicit OutputStream(const std::string& name);
    /// Messages speak of `name`, whatever the path.
    OutputStream(std::string name, const std::filesystem::path& path);

    /// Hands the text to the operating system before it returns.
    void write(std::string_view text);
    void close();

private:
    void check(const std::ostream& stream) const;

    std::string name_;
    std::ofstream file_;
    std::ostream* standard_; ///< where the path leads to the program's own output; else null
};

/// False for a pipe, a device or the program's own output, where a second version would follow the first.
bool is_replaceable(const std::string& name);

/// Makes `text` the file's content. Where the file is replaceable and its folder writable, a reader sees either the
/// old content or all of the new. Permissions and symbolic links stay.
void replace_file(const std::string& name, std::string_view text);

} // namespace sg::output
