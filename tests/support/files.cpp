#include "support/files.hpp"

#include "support/checks.hpp"

#include <filesystem>
#include <fstream>
#include <random>

namespace test {
namespace {

namespace fs = std::filesystem;

fs::path native(const std::string& path) {
    return std::u8string(path.begin(), path.end());
}

std::string below(const std::string& folder, const std::string& name) {
    return name.empty() ? folder : folder + '/' + name;
}

} // namespace

TempFolder::TempFolder() {
    const std::u8string parent = fs::canonical(fs::temp_directory_path()).generic_u8string();
    std::random_device random;
    do {
        root_ = std::string(parent.begin(), parent.end()) + "/subgrad-test-" + std::to_string(random());
    } while (!fs::create_directory(native(root_)));
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    fs::remove_all(native(root_), ignored);
}

std::string TempFolder::path(const std::string& name) const {
    return below(root_, name);
}

std::string TempFolder::write(const std::string& name, std::string_view content) const {
    const fs::path file = native(path(name));
    fs::create_directories(file.parent_path());
    if (!(std::ofstream(file, std::ios::binary) << content << std::flush)) {
        throw std::runtime_error("cannot write " + path(name));
    }
    return path(name);
}

std::string TempFolder::read(const std::string& name) const {
    return read_file(path(name));
}

bool TempFolder::has(const std::string& name) const {
    return fs::exists(native(path(name)));
}

std::string read_file(const std::string& path) {
    const std::ifstream file(native(path), std::ios::binary);
    if (!file) {
        throw std::runtime_error("cannot read " + path);
    }
    std::ostringstream content;
    content << file.rdbuf();
    return content.str();
}

std::string source_path(const std::string& name) {
    return below(SOURCE_DIR, name);
}

std::string build_path(const std::string& name) {
    return below(BINARY_DIR, name);
}

std::string plugin(const std::string& name) {
    return build_path("tests/lib/" + name + PLUGIN_SUFFIX);
}

std::string shared_data(const std::string& name) {
    std::string path = source_path("../shared/data/" + name);
    if (!fs::exists(native(path))) {
        skip("the data set " + path + " is not there");
    }
    return path;
}

std::string in_quotes(const std::string& text) {
    const char quote = text.find('"') == std::string::npos ? '"' : '\'';
    return quote + text + quote;
}

} // namespace test
