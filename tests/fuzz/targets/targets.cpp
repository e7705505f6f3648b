#include "targets.hpp"

namespace fuzz {

const std::map<std::string, Target>& targets() {
    static const std::map<std::string, Target> all{
        {"assignment", assignment},
        {"choice", choice_text},
        {"constraints", constraints_text},
        {"csv", [](std::string_view bytes) { return table("csv", bytes); }},
        {"dec", dec_blocks},
        {"formula", formula_text},
        {"libsvm", [](std::string_view bytes) { return table("libsvm", bytes); }},
        {"lp", lp_model},
        {"matrix-market", [](std::string_view bytes) { return table("matrix-market", bytes); }},
        {"mps", mps_model},
        {"point", point_file},
        {"process-answer", process_answer},
        {"set-cover", set_cover},
        {"text-decoder", text_decoder},
        {"tsplib", tsplib},
    };
    return all;
}

} // namespace fuzz
