#include "run/options.hpp"

#include "common/cores.hpp"
#include "common/run_settings.hpp"
#include "support/platform.hpp"

namespace engine {
namespace {

std::vector<sg_parameter> declared_options() {
    const auto option = [](const char* name, sg_parameter_type type, const char* fallback, const char* range) {
        return sg_parameter{sizeof(sg_parameter), name, type, fallback, range, ""};
    };
    std::vector<sg_parameter> options = {option("command", SG_TEXT, "", nullptr),
                                         option("option-prefix", SG_TEXT, "", nullptr),
                                         option("aided", SG_BOOLEAN, "true", nullptr)};
    for (const common::RunSetting& setting : common::run_settings) {
        options.push_back(option(setting.name, setting.type, setting.default_value, setting.range));
    }
    return options;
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
    rules.max_iterations = integer("max-iterations");
    rules.max_evaluations = integer("max-evaluations");
    rules.time_limit = real("time-limit");
    rules.target = real("target");
    rules.tolerance = *real("tolerance");
    context.seed = static_cast<std::uint64_t>(*integer("seed"));
    context.threads = integer("threads").value_or(common::usable_cores());
    context.memory = usable_memory();
    context.is_aided = integer("aided") != 0;
    context.option_prefix = settings_.find("option-prefix")->value.text;
    command = settings_.find("command")->value.text;
}

std::vector<double> Options::start(Context& context) {
    settings_.resolve(context);
    return settings_.find("start")->value.numbers;
}

} // namespace engine
