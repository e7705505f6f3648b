#pragma once

#include "support/test.hpp"

#include <filesystem>

namespace test {

/// Installs the project and moves the tree, so that nothing can lean on the place of installation.
inline std::string install_and_move(const TempFolder& folder, const std::string& name = "moved tree") {
    run_ok({"cmake", "--install", build_path(), "--prefix", folder.path("installed")});
    std::filesystem::rename(folder.path("installed"), folder.path(name));
    return folder.path(name);
}

} // namespace test
