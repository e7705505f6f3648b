// A study's results: as a document, as tables for a person, and as CSV.
#pragma once

#include "runner.hpp"

namespace cli::bench {

Json results_document(const Study& study, const Results& results);
std::string results_text(const Study& study, const Json& document);
std::string results_csv(const Study& study, const Results& results);
/// The document with the texts that `results_text` prints, for the page of `--report`.
Json with_printed_parts(const Study& study, Json document);

} // namespace cli::bench
