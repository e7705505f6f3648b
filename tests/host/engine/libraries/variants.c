/* A step rule `fixed size=`, built once for each way in which a library can differ from what the host expects. */
#include <subgrad/subgrad.h>

double helper_from_elsewhere(void);

static sg_status choose(void* self, const sg_step_state* state, sg_step_choice* choice) {
    const sg_host* host = self;
    (void)state;
    choice->step = host->real(host, "size");
#if defined(UNDEFINED_SYMBOL) || defined(MISSING_DEPENDENCY)
    choice->step *= helper_from_elsewhere();
#endif
    return SG_OK;
}

/* Each struct is followed by what a later version would add. */
static struct {
    sg_parameter parameter;
    double added;
} parameters[] = {{{sizeof(parameters[0]), "unused", SG_REAL, "1", NULL, NULL}, 0},
                  {{sizeof(parameters[0]), "size", SG_REAL, "0.25", "(0, 1)", "The step."}, 0}};
static struct {
    sg_step step;
    double added;
} functions = {{sizeof(sg_step), choose, NULL}, 0};
static struct {
    sg_component component;
    double added;
} rule = {{.size = sizeof(sg_component),
           .kind = SG_KIND_STEP,
           .name = "fixed",
           .parameters = &parameters[0].parameter,
           .parameter_count = 2,
           .functions = &functions},
          0};
static const sg_component of_a_later_kind = {.size = sizeof(sg_component), .kind = "heuristic", .name = "later"};
static const sg_component* const components[] = {&rule.component, &of_a_later_kind};
static sg_plugin plugin = {sizeof(sg_plugin), SG_ABI_MAJOR, SG_ABI_MINOR, 0, components, 1};

#ifdef OLDER_MINOR
/* These lie beyond the sizes that the plugin states, so a host must never call them. */
static sg_status plan_beyond_the_end(void* self, const sg_step_state* state, sg_step_plan* plan) {
    (void)self, (void)state, (void)plan;
    return SG_FAILED;
}
static sg_status create_beyond_the_end(const sg_host* host, void** self) {
    (void)host, (void)self;
    return SG_FAILED;
}
#endif

#ifdef NO_ENTRY
#define sg_plugin_entry some_other_function
#endif

SG_EXPORT const sg_plugin* sg_plugin_entry(uint32_t host_major, uint32_t host_minor) {
    (void)host_major, (void)host_minor;
#if defined(NEXT_MAJOR)
    plugin.abi_major = SG_ABI_MAJOR + 1;
#elif defined(NEEDS_NEWER)
    plugin.abi_minor = plugin.required_minor = SG_ABI_MINOR + 7;
#elif defined(NEWER_MINOR)
    plugin.abi_minor = SG_ABI_MINOR + 7;
    plugin.component_count = 2;
    rule.component.size = sizeof(rule);
    functions.step.size = sizeof(functions);
#elif defined(OLDER_MINOR)
    rule.component.size = offsetof(sg_component, create);
    rule.component.create = create_beyond_the_end;
    functions.step.size = offsetof(sg_step, plan);
    functions.step.plan = plan_beyond_the_end;
#elif defined(BAD_DEFAULT)
    parameters[1].parameter.default_value = "2";
#elif defined(NO_FUNCTION)
    functions.step.choose = NULL;
#endif
    return &plugin;
}
