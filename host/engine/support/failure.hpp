#pragma once

#include <subgrad/base.h>

#include <fmt/format.h>

#include <stdexcept>
#include <string>

namespace engine {

/// Carries a status through the engine's own code. It never crosses the ABI.
class Failure : public std::runtime_error {
public:
    Failure(sg_status status, const std::string& message) : std::runtime_error(message), status_(status) {}
    [[nodiscard]] sg_status status() const { return status_; }

private:
    sg_status status_;
};

/// The user's input is wrong.
template <class... Args> [[noreturn]] void refuse(fmt::format_string<Args...> format, Args&&... args) {
    throw Failure(SG_INVALID, fmt::format(format, std::forward<Args>(args)...));
}

/// A component is broken.
template <class... Args> [[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
    throw Failure(SG_FAILED, fmt::format(format, std::forward<Args>(args)...));
}

/// The exception that is being handled, as a Failure.
inline Failure current_failure() {
    try {
        throw;
    } catch (const Failure& failure) {
        return failure;
    } catch (const std::bad_alloc&) {
        return {SG_FAILED, "out of memory"};
    } catch (const std::exception& error) {
        return {SG_FAILED, error.what()};
    } catch (...) {
        return {SG_FAILED, "an exception that is not a std::exception crossed the C interface"};
    }
}

} // namespace engine
