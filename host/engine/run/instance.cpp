#include "run/instance.hpp"

#include "run/fit.hpp"
#include "run/inner_method.hpp"

namespace engine {
namespace {

/// Readers and observers do not count, so that neither a file's format nor an output changes a run's random numbers.
std::uint64_t next_seed(Context& context, const std::string& kind) {
    const bool counts = kind != SG_KIND_READER && kind != SG_KIND_OBSERVER;
    const std::uint64_t stream = counts ? ++context.instances_created : 0;
    return sg::Random(sg::Random(context.seed).bits() + stream).bits();
}

} // namespace

Instance::Instance(Context& context, const Choice& choice)
    : context_(context), component_(context.find(choice)), scope_(*context.scope),
      settings_(context, label(), component_.parameters(), choice), directory_(choice.origin.directory),
      host_(Services::table_for(*this)), abi_{sizeof(sg_instance), &component_.abi(), &host_} {
    const std::string& kind = component_.kind();
    require_known_needs(component_);
    if (kind != SG_KIND_OBJECTIVE && kind != SG_KIND_READER && scope_.variables == nullptr) {
        refuse("{} cannot be created before the objective", label());
    }
    if (sees_problem(kind)) {
        if (scope_.problem == nullptr) {
            refuse("{} cannot be created before the set", label());
        }
        host_.problem = &scope_.problem->admit(component_);
    }
    settings_.resolve(context);
    random_ = sg::Random(next_seed(context, kind));
    if (const auto create = component_.abi().create; create != nullptr) {
        const sg_status status = invoke([&](void* /*self*/) { return create(&host_, &abi_.self); });
        if (status != SG_OK) {
            raise(status);
        }
    }
}

Instance::Instance(Context& context, const Component& component, void* self)
    : context_(context), component_(component), scope_(*context.scope),
      settings_(context, component.label(), {}, {}), abi_{sizeof(sg_instance), &component.abi(), self} {}

Instance::~Instance() {
    if (component_.abi().destroy != nullptr) {
        // A failure may be on its way to the host, and its message must survive the clean-up.
        std::string pending = std::move(context_.last_failure);
        invoke(component_.abi().destroy);
        context_.last_failure = std::move(pending);
    }
}

void Instance::raise(sg_status status) const {
    if (!context_.misuse.empty()) {
        fail("{}", std::exchange(context_.misuse, ""));
    }
    const std::string& message = context_.last_failure;
    if (status == SG_STOP) {
        throw Failure(SG_STOP, message.empty() ? label() + " asked to stop" : message);
    }
    throw Failure(status == SG_INVALID ? SG_INVALID : SG_FAILED,
                  message.empty() ? fmt::format("{} failed with status {} and no message", label(), status) : message);
}

} // namespace engine
