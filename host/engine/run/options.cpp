#include "run/options.hpp"

#include "support/platform.hpp"

namespace engine {
namespace {

std::vector<sg_parameter> declared_options() {
    const auto option = [](const char* name, sg_parameter_type type, const char* fallback, const char* range) {
        return sg_parameter{sizeof(sg_parameter), name, type, fallback, range, ""};
    };
    return {option("start", SG_POINT, "", nullptr),
            option("max-iterations", SG_INTEGER, "", "[0, inf)"),
            option("max-evaluations", SG_INTEGER, "", "[1, inf)"),
            option("time-limit", SG_REAL, "", "[0, inf]"),
            option("target", SG_REAL, "", nullptr),
            option("tolerance", SG_REAL, "1e-9", "[0, 1)"),
            option("seed", SG_INTEGER, "0", "[0, inf)"),
            option("threads", SG_INTEGER, "", "[1, 1024]"),
            option("command", SG_TEXT, "", nullptr)};
}

} // namespace

Options::Options(Context& context, const Choice& given) : settings_(context, "", declared_options(), given) {
    const auto integer = [this](const char* name) {
        const Setting& setting = *settings_.find(name);
        return setting.has_value ? std::optional(setting.value.integer) : std::nullopt;
    };
    const auto real = [this](const char* name) {
        const Setting& setting = *settings_.find(name);
        return setting.has_value ? std::optional(setting.value.numbers.front()) : std::nullopt;
    };
    max_iterations = integer("max-iterations");
    max_evaluations = integer("max-evaluations");
    time_limit = real("time-limit");
    target = real("target");
    tolerance = *real("tolerance");
    seed = *integer("seed");
    threads = integer("threads").value_or(usable_cores());
    command = settings_.find("command")->value.text;
}

std::vector<double> Options::start(Context& context) {
    settings_.resolve(context);
    return settings_.find("start")->value.numbers;
}

} // namespace engine
