// Vector views, messages, and the passage between exceptions and statuses.
#pragma once

#include <subgrad/subgrad.h>

#include <Eigen/Core>
#include <array>
#include <charconv>
#include <exception>
#include <limits>
#include <new>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

// Without this, the dynamic linker merges the statics of plugins that were compiled with default visibility.
#ifdef _WIN32
#define SG_LIBRARY_LOCAL
#else
#define SG_LIBRARY_LOCAL __attribute__((visibility("hidden")))
#endif

namespace sg {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;
/// Views of contiguous memory: what a component reads, and what it writes. An Out may be empty: test `size()`.
using In = const Eigen::Ref<const Vector>&;
using Out = Eigen::Ref<Vector>;
using ConstMap = Eigen::Map<const Vector>;
using Map = Eigen::Map<Vector>;

inline constexpr double infinity = std::numeric_limits<double>::infinity();
/// The value of an objective outside its domain, and any number that is not known.
inline constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

namespace detail {
template <class Part> void append(std::string& text, const Part& part) {
    if constexpr (std::is_arithmetic_v<Part> && !std::is_same_v<Part, char>) {
        std::array<char, 32> digits{};
        text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), part).ptr);
    } else {
        text += part;
    }
}
} // namespace detail

/// Joins text and numbers. Numbers round-trip, whatever the locale.
template <class... Parts> std::string concat(const Parts&... parts) {
    std::string text;
    (detail::append(text, parts), ...);
    return text;
}

/// An exception that becomes a given status. With no message it passes on a failure that the host already knows.
class Error : public std::exception {
public:
    explicit Error(sg_status status, std::string message = {}) : status_(status), message_(std::move(message)) {}
    [[nodiscard]] sg_status status() const noexcept { return status_; }
    [[nodiscard]] const char* what() const noexcept override { return message_.c_str(); }

private:
    sg_status status_;
    std::string message_;
};

/// The user's input is wrong. Say what, where, and what would be accepted. Any other exception fails the run.
struct InvalidInput : Error {
    template <class... Parts>
    explicit InvalidInput(std::string_view first, const Parts&... rest) : Error(SG_INVALID, concat(first, rest...)) {}
};

/// Throws unless a call to the host or another component succeeded. Let that exception leave your component.
inline void check(sg_status status) {
    if (status != SG_OK) [[unlikely]] {
        throw Error(status);
    }
}

/// Runs `work` where no exception may escape, and gives its status.
template <class Work> sg_status guard(const sg_host* host, Work&& work) noexcept {
    try {
        if constexpr (std::is_void_v<decltype(work())>) {
            work();
            return SG_OK;
        } else {
            return work();
        }
    } catch (const Error& error) {
        return *error.what() == '\0' ? error.status() : host->fail(host, error.status(), error.what());
    } catch (const std::bad_alloc&) {
        return host->fail(host, SG_FAILED, "out of memory");
    } catch (const std::exception& error) {
        return host->fail(host, SG_FAILED, error.what());
    } catch (...) {
        return host->fail(host, SG_FAILED, "it threw an exception that is not a std::exception");
    }
}

/// The strings as C takes them. They must outlive the result.
inline std::vector<const char*> c_strings(const std::vector<std::string>& strings) {
    std::vector<const char*> pointers;
    pointers.reserve(strings.size());
    for (const std::string& string : strings) {
        pointers.push_back(string.c_str());
    }
    return pointers;
}

/// A zeroed ABI struct with its size set.
template <class Struct> constexpr Struct sized() {
    Struct value{};
    value.size = sizeof(Struct);
    return value;
}

} // namespace sg
