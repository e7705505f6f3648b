/* What a plugin library exports: one function, which leads to static descriptions of its components. */
#ifndef SUBGRAD_PLUGIN_H
#define SUBGRAD_PLUGIN_H

#include <subgrad/constraint.h>
#include <subgrad/parameter.h>

#include <string.h>

SG_BEGIN_C

typedef struct sg_host sg_host;

/* Static data, owned by the plugin. Of the functions only `functions` is required. */
typedef struct sg_component {
    uint32_t size;
    const char* kind;    /* SG_KIND_STEP and so on. A host passes over the kinds of newer versions */
    const char* name;    /* letters, digits, '-', '_' and '.', not starting with '-'; unique within its kind */
    const char* summary; /* one line */
    const char* details; /* formula, stopping test and limits; may be NULL */
    const char* source;  /* the publication; may be NULL */
    const sg_parameter* parameters;
    int64_t parameter_count;
    /* The host refuses a problem that lacks one of these, and any that it does not know. */
    sg_traits needs;
    /* The kind's table: sg_step for SG_KIND_STEP, and so on. */
    const void* functions;
    /* Makes an instance, which is the `self` of all later calls. `host` stays valid until `destroy` returns.
     * After a failure `destroy` is not called. Where `create` is NULL, `self` is the `const sg_host*` itself. */
    sg_status(SG_CALL* create)(const sg_host* host, void** self);
    void(SG_CALL* destroy)(void* self);
    /* The table of an optional ability, or NULL for an id that this instance does not offer, unknown ids included.
     * The plugin owns the table, and it stays valid as long as the instance. */
    const void*(SG_CALL* ability)(void* self, const char* id);
    /* Since 1.1. The oldest minor version of a host that has all the functions which this component calls. A host
     * offers a newer function only to a plugin that requires its version, so none can come to rely on it unawares. */
    uint64_t required_minor;
} sg_component;

/* Static data, owned by the plugin. The first three members stay in place in every major version. */
typedef struct sg_plugin {
    uint32_t size;
    uint32_t abi_major;      /* SG_ABI_MAJOR */
    uint32_t abi_minor;      /* SG_ABI_MINOR */
    uint32_t required_minor; /* the oldest minor version of a host that has all that the plugin needs */
    const sg_component* const* components;
    int64_t component_count;
} sg_plugin;

/* The one exported symbol. It gets the host's ABI version, may be called several times and from any thread, and its
 * result stays valid until the library is unloaded. */
typedef const sg_plugin*(SG_CALL* sg_plugin_entry_function)(uint32_t host_major, uint32_t host_minor);
#define SG_PLUGIN_ENTRY_NAME "sg_plugin_entry"

/* The version that a component states, or the later one that its kind or its needs imply. */
static inline uint32_t sg_minor_required_by(const sg_component* component) {
    const sg_traits traits_of_1_0 = 2 * (sg_traits)SG_TRAIT_FREE - 1;
    const uint32_t stated =
        SG_HAS_MEMBER(component, sg_component, required_minor) ? (uint32_t)component->required_minor : 0;
    const int is_of_new_kind = component->kind && strcmp(component->kind, SG_KIND_CONSTRAINT) == 0;
    const uint32_t implied = (component->needs & ~traits_of_1_0) != 0 || is_of_new_kind ? 1 : 0;
    return stated > implied ? stated : implied;
}

SG_END_C

/* Defines the entry of a plugin written in C, from the addresses of its components. */
#define SG_PLUGIN(...)                                                                                                 \
    SG_EXTERN_C SG_EXPORT const sg_plugin* SG_CALL sg_plugin_entry(uint32_t host_major, uint32_t host_minor) {         \
        static const sg_component* const components[] = {__VA_ARGS__};                                                 \
        enum { count = sizeof(components) / sizeof(components[0]) };                                                   \
        static const sg_plugin by_minor[] = {{sizeof(sg_plugin), SG_ABI_MAJOR, SG_ABI_MINOR, 0, components, count},    \
                                             {sizeof(sg_plugin), SG_ABI_MAJOR, SG_ABI_MINOR, 1, components, count}};   \
        (void)host_major;                                                                                              \
        (void)host_minor;                                                                                              \
        for (int i = 0; i < count; ++i) {                                                                              \
            if (components[i] && sg_minor_required_by(components[i]) > 0) {                                            \
                return &by_minor[1];                                                                                   \
            }                                                                                                          \
        }                                                                                                              \
        return &by_minor[0];                                                                                           \
    }

#endif
