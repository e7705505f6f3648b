#pragma once

#include <string>

namespace study_page {

/// The HTML page for a study's results and printed tables.
std::string draw(const std::string& results_json);

} // namespace study_page
