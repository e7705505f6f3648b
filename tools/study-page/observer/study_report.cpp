// Release 1.0 offered the page as a component, so that name stays.
#include "study_page.hpp"

#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/output/output_file.hpp>

namespace {

struct StudyReport : sg::Observer {
    static constexpr sg::About about{
        .name = "study-report",
        .summary = "Writes the HTML page of `bench --report`.",
        .details = "It draws a study's results and ignores the run that it watches.",
        .source = "Dolan and Moré (2002), Benchmarking optimization software with performance profiles",
    };
    std::string file = output_file("file", sg::required, "Where to write the page.");
    std::string results = text("results", sg::required, "The study's results and printed tables as JSON, from bench.");

    void end(const sg_result& /*result*/) const { sg::output::replace_file(file, study_page::draw(results)); }
};

} // namespace

SG_COMPONENT(StudyReport)
