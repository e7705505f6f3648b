#include "run/inner_method.hpp"

#include <subgrad/sum.h>

namespace engine {

sg_host Services::table_for(Instance& instance) {
    auto table = sg::sized<sg_host>();
    table.context = &instance;
    table.variables = instance.scope_.variables;
    table.threads = instance.context_.threads;
    table.memory = instance.context_.memory;
    table.flags = instance.context_.is_aided ? 0 : SG_HOST_UNAIDED;
    add_parameters(table);
    add_reporting(table);
    add_resources(table);
    add_components(table);
    add_files(table);
    return table;
}

/// An empty list of types accepts any.
const Setting* Services::setting(const sg_host* host, const char* name,
                                 std::initializer_list<sg_parameter_type> types) {
    Instance& instance = owner(host);
    const Setting* found = instance.settings_.find(name != nullptr ? name : "");
    if (found == nullptr ||
        (types.size() != 0 && std::find(types.begin(), types.end(), found->parameter.type) == types.end())) {
        instance.context_.misuse =
            fmt::format("{} asked for the parameter '{}', which it does not declare with that type", instance.label(),
                        text_or_empty(name));
        return nullptr;
    }
    return found->has_value ? found : nullptr;
}

const Setting& Services::file_setting(const sg_host* host, const char* name, sg_parameter_type type) {
    const Setting* found = setting(host, name, {type});
    if (found == nullptr) {
        refuse("{} needs a file for {}=", owner(host).label(), text_or_empty(name));
    }
    return *found;
}

void Services::add_parameters(sg_host& table) {
    table.has_value = [](const sg_host* host, const char* name) { return setting(host, name, {}) != nullptr ? 1 : 0; };
    table.real = [](const sg_host* host, const char* name) {
        const Setting* found = setting(host, name, {SG_REAL});
        return found != nullptr ? found->value.numbers.front() : sg::undefined;
    };
    table.integer = [](const sg_host* host, const char* name) {
        const Setting* found = setting(host, name, {SG_INTEGER, SG_BOOLEAN});
        return found != nullptr ? found->value.integer : 0;
    };
    table.text = [](const sg_host* host, const char* name) {
        const Setting* found = setting(host, name, {SG_TEXT, SG_WORD, SG_INPUT, SG_TABLE, SG_OUTPUT});
        return found != nullptr ? found->value.text.c_str() : "";
    };
    table.numbers = [](const sg_host* host, const char* name, std::int64_t* count) {
        const Setting* found = setting(host, name, {SG_NUMBERS, SG_POINT});
        *count = found != nullptr ? std::ssize(found->value.numbers) : 0;
        return found != nullptr ? found->value.numbers.data() : nullptr;
    };
}

void Services::add_reporting(sg_host& table) {
    table.fail = [](const sg_host* host, sg_status status, const char* message) {
        // A reader's complaint is about the file, and follows the name of the parameter that gave it.
        const Instance& instance = owner(host);
        const bool is_about_file = status == SG_INVALID && instance.component().kind() == SG_KIND_READER;
        instance.context_.last_failure = (is_about_file ? "" : instance.label() + ": ") + text_or_empty(message);
        return status;
    };
    table.last_failure = [](const sg_host* host) { return owner(host).context_.last_failure.c_str(); };
    table.note = [](const sg_host* host, const char* message) { owner(host).context_.note(text_or_empty(message)); };
    table.counter = [](const sg_host* host, const char* name) {
        Context& context = owner(host).context_;
        const std::lock_guard lock(context.result_mutex);
        return &context.counters.at(text_or_empty(name), 0);
    };
    table.column = [](const sg_host* host, const char* name) {
        return &owner(host).context_.columns.at(text_or_empty(name), sg::undefined);
    };
}

void Services::add_resources(sg_host& table) {
    table.should_stop = [](const sg_host* host) {
        const Context& context = owner(host).context_;
        return context.is_interrupted() || context.is_out_of_time() ? 1 : 0;
    };
    table.random = [](const sg_host* host) { return owner(host).random_.bits(); };
    table.parallel_for = [](const sg_host* host, std::int64_t count, ThreadPool::Task task, void* data) {
        owner(host).context_.pool.run(host->threads, count, task, data);
    };
}

void Services::add_components(sg_host& table) {
    table.create = [](const sg_host* host, const char* kind, const sg_choice* given, const sg_instance** created) {
        Instance& parent = owner(host);
        return parent.context_.guard([&] {
            if (auto& summands = parent.context_.summands; text_or_empty(kind) == SG_SUMMAND) {
                if (summands.empty()) {
                    refuse("name a sum's first objective, and add the others with {}", parent.context_.option(SG_PLUS));
                }
                *created = summands.front();
                return summands.pop_front();
            }
            const Choice choice = copy_choice(text_or_empty(kind), given, parent.directory_);
            parent.context_.within(parent.scope_,
                                   [&] { *created = &parent.children_.emplace_back(parent.context_, choice).abi(); });
        });
    };
    table.create_inner_method = [](const sg_host* host, const sg_choice* method, const sg_subproblem* given,
                                   const sg_instance** created, const sg_problem** problem) {
        Instance& parent = owner(host);
        return parent.context_.guard([&] {
            if (parent.component().kind() != SG_KIND_METHOD || parent.component().abi().required_minor < 1) {
                fail("{} called create_inner_method, which is for a method with a required_minor of at least 1",
                     parent.label());
            }
            const auto subproblem = given != nullptr ? widen<sg_subproblem>(given) : sg::sized<sg_subproblem>();
            const auto& inner = parent.inner_methods_.emplace_back(std::make_unique<InnerMethod>(
                *parent.scope_.problem, parent.label(), parent.directory_, method, subproblem));
            *created = &inner->abi();
            *problem = &inner->problem();
        });
    };
    table.release = [](const sg_host* host, const sg_instance* released) {
        owner(host).children_.remove_if([&](const Instance& child) { return &child.abi() == released; });
        std::erase_if(owner(host).inner_methods_, [&](const auto& inner) { return &inner->abi() == released; });
    };
}

void Services::add_files(sg_host& table) {
    table.read_table = [](const sg_host* host, const char* name, const sg_table_request* given, const sg_table** read) {
        Instance& instance = owner(host);
        return instance.context_.guard([&] {
            const Setting& source = file_setting(host, name, SG_TABLE);
            const auto request = given != nullptr ? widen<sg_table_request>(given) : sg::sized<sg_table_request>();
            // A reader's time is taken off the clock only when it has ended, so until then no limit can be judged.
            Context& context = instance.context_;
            const double limit =
                context.is_reading_timed ? context.time_limit.load() : context.time_limit.exchange(sg::infinity);
            const auto restore = [limit](Context* paused) { paused->time_limit = limit; };
            const std::unique_ptr<Context, decltype(restore)> paused(&context, restore);
            source.blame([&] {
                auto& tables = instance.tables_;
                if (source.table_columns > 0) {
                    tables.emplace_back(source.value.numbers, source.table_columns, request);
                } else {
                    tables.emplace_back(instance.context_, source.value.text, instance.settings_.for_reader(), request);
                }
                *read = &tables.back().abi();
            });
        });
    };
    table.release_table = [](const sg_host* host, const sg_table* released) {
        owner(host).tables_.remove_if([&](const Table& held) { return &held.abi() == released; });
    };
    table.open_input = [](const sg_host* host, const char* name, std::int32_t binary, const sg_input** opened) {
        Instance& instance = owner(host);
        return instance.context_.guard([&] {
            const Setting& source = file_setting(host, name, SG_INPUT);
            source.blame([&] {
                *opened = &instance.inputs_.emplace_back(instance.context_, source.value.text).open(binary != 0);
            });
        });
    };
}

} // namespace engine
