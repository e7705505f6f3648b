/* Since 1.1. For a program that embeds the engine on behalf of another language: plugins that are source files of that
 * language, and tables that lie in its memory. */
#ifndef SUBGRAD_BINDING_H
#define SUBGRAD_BINDING_H

#include <subgrad/engine.h>

SG_BEGIN_C

/* Each function may be NULL, and gets `data`. All that they write is the binding's: text must last until the next such
 * call on that thread, a table as long as the run, and a plugin as long as the engine's runs. */
typedef struct sg_binding {
    uint32_t size;
    void* data;
    /* A file on the plugin path that ends in this, such as ".py", is a script, for the next two functions. */
    const char* script_suffix;
    /* Lists a script's components without running it, in the lines of a NAME.index, so that only a run that names one
     * of them loads it. An empty text has it loaded at once. Gives SG_UNDEFINED for a file that is no plugin. */
    sg_status(SG_CALL* index_script)(void* data, const char* path, const char** index);
    sg_status(SG_CALL* load_script)(void* data, const char* path, const sg_plugin** plugin, const char** message);
    /* Is asked for each table or list before a file of that name is, and fills `table` as sg_reader.read does. The
     * engine makes no copy, and may change the values. Gives SG_UNDEFINED for a name that it does not have. */
    sg_status(SG_CALL* lend_table)(void* data, const char* name, const sg_table_request* request, sg_table* table,
                                   const char** message);
} sg_binding;

/* Call it before the engine's first use. `binding` is copied, but its suffix must outlive the engine. */
SG_API void SG_CALL sg_engine_bind(sg_engine* engine, const sg_binding* binding);

SG_END_C

#endif
