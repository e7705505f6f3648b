#include "output_file.hpp"

#include <subgrad/cpp/basics.hpp>

#include <cerrno>
#include <iostream>
#include <random>

namespace sg::output {
namespace {

namespace fs = std::filesystem;

fs::path utf8_path(const std::string& name) {
    return {std::u8string(name.begin(), name.end())};
}

[[noreturn]] void fail_to_write(const std::string& name, std::error_code cause) {
    throw Error(SG_FAILED, concat("cannot write '", name, "': ", cause.message()));
}

/// Opening a redirected standard stream anew would write over what the program prints there.
std::ostream* standard_stream_at(const fs::path& path) {
    std::error_code absent;
    if (fs::equivalent(path, "/dev/stdout", absent)) {
        return &std::cout;
    }
    return fs::equivalent(path, "/dev/stderr", absent) ? &std::cerr : nullptr;
}

/// Unlike fs::canonical, this also follows a link to a file that does not exist yet.
fs::path behind_links(fs::path path) {
    constexpr int longest_chain = 40;
    std::error_code absent;
    for (int links = 0; links < longest_chain && fs::is_symlink(path, absent); ++links) {
        path = path.parent_path() / fs::read_symlink(path);
    }
    return path;
}

void write_whole(const std::string& name, const fs::path& path, std::string_view text) {
    OutputStream stream(name, path);
    stream.write(text);
    stream.close();
}

/// An empty file beside another, which is removed unless it has taken that one's place.
class Draft {
public:
    explicit Draft(const fs::path& target)
        : path_(target.parent_path() / concat(".subgrad-", std::random_device()(), ".tmp")) {
        errno = 0;
        if (!std::ofstream(path_)) {
            failure_ = {errno, std::generic_category()};
            return;
        }
        std::error_code unsupported;
        if (const fs::file_status old = fs::status(target, unsupported); fs::exists(old)) {
            fs::permissions(path_, old.permissions(), unsupported);
        }
    }
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() { fs::remove(path_, failure_); }

    [[nodiscard]] const fs::path& path() const { return path_; }
    [[nodiscard]] std::error_code failure() const { return failure_; }

private:
    fs::path path_;
    std::error_code failure_;
};

/// As when only the file itself is writable, or it is mounted by itself into a container.
bool forbids_renaming(std::error_code failure) {
    return failure == std::errc::permission_denied || failure == std::errc::operation_not_permitted ||
           failure == std::errc::read_only_file_system || failure == std::errc::device_or_resource_busy;
}

} // namespace

OutputStream::OutputStream(const std::string& name) : OutputStream(name, utf8_path(name)) {}

OutputStream::OutputStream(std::string name, const fs::path& path)
    : name_(std::move(name)), standard_(standard_stream_at(path)) {
    if (standard_ == nullptr) {
        errno = 0;
        file_.open(path, std::ios::binary);
        check(file_);
    }
}

void OutputStream::write(std::string_view text) {
    std::ostream& stream = standard_ != nullptr ? *standard_ : file_;
    errno = 0;
    check(stream.write(text.data(), std::ssize(text)).flush());
}

void OutputStream::close() {
    if (file_.is_open()) {
        errno = 0;
        file_.close();
        check(file_);
    }
}

void OutputStream::check(const std::ostream& stream) const {
    if (stream.fail()) {
        fail_to_write(name_, {errno != 0 ? errno : EIO, std::generic_category()});
    }
}

bool is_replaceable(const std::string& name) {
    const fs::path path = utf8_path(name);
    std::error_code absent;
    if (!fs::exists(path, absent)) {
        return true;
    }
    // A link such as /dev/fd/3 may lead to an open file that no longer has a name.
    return fs::is_regular_file(behind_links(path), absent) && standard_stream_at(path) == nullptr;
}

void replace_file(const std::string& name, std::string_view text) {
    if (is_replaceable(name)) {
        const fs::path target = behind_links(utf8_path(name));
        const Draft draft(target);
        std::error_code failure = draft.failure();
        if (!failure) {
            write_whole(name, draft.path(), text);
            fs::rename(draft.path(), target, failure);
        }
        if (!failure) {
            return;
        }
        if (!forbids_renaming(failure)) {
            fail_to_write(name, failure);
        }
    }
    write_whole(name, utf8_path(name), text);
}

} // namespace sg::output
