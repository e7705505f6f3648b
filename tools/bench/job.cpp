#include "job.hpp"

namespace cli::bench {
namespace {

Json settings_document(const std::vector<Argument>& settings) {
    Json list = Json::array();
    for (const Argument& setting : settings) {
        list.push_back(Json::array({setting.name, setting.origin.place, setting.origin.directory, setting.text,
                                    setting.numbers, setting.columns}));
    }
    return list;
}

std::vector<Argument> settings_from(const Json& list) {
    std::vector<Argument> settings;
    for (const Json& item : list) {
        settings.push_back({item.at(0), {item.at(1), item.at(2)}, item.at(3), item.at(4), item.at(5)});
    }
    return settings;
}

} // namespace

Json job_document(const Job& job) {
    Json choices = Json::array();
    for (const Choice& choice : job.run.choices) {
        choices.push_back(Json::array({choice.kind, choice.origin.place, choice.origin.directory, choice.text,
                                       settings_document(choice.arguments)}));
    }
    return {{"choices", choices},
            {"settings", settings_document(job.run.settings)},
            {"plugin_paths", job.run.plugin_paths},
            {"accuracies", job.measuring.accuracies},
            {"is_relative", job.measuring.is_relative},
            {"hang_limit", job.measuring.hang_limit},
            {"optimum", job.optimum ? Json(*job.optimum) : Json()},
            {"keeps_points", job.keeps_points},
            {"is_rehearsal", job.is_rehearsal}};
}

Job job_from(const Json& document) {
    Job job;
    for (const Json& item : document.at("choices")) {
        job.run.choices.push_back({item.at(0), {item.at(1), item.at(2)}, item.at(3), settings_from(item.at(4))});
    }
    job.run.settings = settings_from(document.at("settings"));
    job.run.plugin_paths = document.at("plugin_paths");
    job.measuring = {document.at("accuracies"), document.at("is_relative"), document.at("hang_limit")};
    if (!document.at("optimum").is_null()) {
        job.optimum = number_in(document.at("optimum"));
    }
    job.keeps_points = document.at("keeps_points");
    job.is_rehearsal = document.at("is_rehearsal");
    return job;
}

bool has_failed(const Json& record) {
    const Json& status = record.at("status");
    return status == "failed" || status == "error" || status == "interrupted";
}

std::string pack(const Json& document) {
    std::string bytes;
    Json::to_cbor(document, bytes);
    return bytes;
}

Json unpack(const std::string& bytes) {
    return Json::from_cbor(bytes, /*strict=*/true, /*allow_exceptions=*/false);
}

} // namespace cli::bench
