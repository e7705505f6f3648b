// Files that tests read and write. Paths are absolute, in UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace test {

/// A new folder, removed with all that it holds when the object dies.
class TempFolder {
public:
    TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder();

    /// The path of an entry, which need not exist, or of the folder itself.
    [[nodiscard]] std::string path(const std::string& name = "") const;
    /// Writes a file, making the folders in its name, and gives its path.
    std::string write(const std::string& name, std::string_view content) const;
    [[nodiscard]] std::string read(const std::string& name) const;
    [[nodiscard]] bool has(const std::string& name) const;

private:
    std::string root_;
};

std::string read_file(const std::string& path);

/// source_path("problems/examples/capitals.csv")
std::string source_path(const std::string& name = "");
std::string build_path(const std::string& name = "");
/// The library that subgrad_test_plugin(NAME ...) built.
std::string plugin(const std::string& name);
/// A public data set that is kept beside the checkout, such as "regression/stackloss.csv". Skips the case without it.
std::string shared_data(const std::string& name);

/// Quotes a path, which may have spaces, for the text of a choice: "lad data=" + in_quotes(path).
std::string in_quotes(const std::string& text);

} // namespace test
