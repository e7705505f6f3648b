/* solve PLUGIN_PATH [KIND CHOICE]...: loads every library, solves, and prints what was refused and the result. */
#include <subgrad/engine.h>

#include <stdio.h>
#include <windows.h>

typedef struct {
    char bytes[4096];
} Text;

static Text in_utf8(const wchar_t* wide) {
    Text text = {{0}};
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, text.bytes, sizeof(text.bytes) - 1, NULL, NULL);
    return text;
}

int wmain(int count, wchar_t** words) {
    const Text plugin_path = in_utf8(words[1]);
    const char* paths[] = {plugin_path.bytes};
    sg_engine* engine = sg_engine_create(paths, 1);
    const sg_catalogue* catalogue = sg_engine_catalogue(engine);
    for (int64_t i = 0; i < catalogue->rejection_count; ++i) {
        printf("rejected: %s\n", catalogue->rejections[i]);
    }

    sg_run* run = sg_run_create(engine);
    for (int i = 2; i + 1 < count; i += 2) {
        sg_run_choose_text(run, in_utf8(words[i]).bytes, in_utf8(words[i + 1]).bytes);
    }
    const sg_result* result = sg_run_solve(run);
    printf("%s: %s\nvalue %.6f\n", result->status, result->message, result->value);
    sg_run_destroy(run);
    sg_engine_destroy(engine);
    return 0;
}
