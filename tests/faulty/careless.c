/* Step rules that are careless of the ABI's rules, in ways that the C++ layer would prevent. */
#include <subgrad/subgrad.h>

#include <stdlib.h>
#include <string.h>

static sg_status SG_CALL choose(void* self, const sg_step_state* state, sg_step_choice* choice) {
    (void)self;
    choice->step = 1.0 / (double)state->iteration;
    return SG_OK;
}

static sg_status SG_CALL choose_nothing(void* self, const sg_step_state* state, sg_step_choice* choice) {
    (void)self, (void)state, (void)choice;
    return SG_OK;
}

static const sg_proof_ability empty_table = {.size = sizeof(sg_proof_ability)};

static const void* SG_CALL match_prefix(void* self, const char* id) {
    (void)self;
    return strncmp(id, SG_ABILITY_PROOF, strlen(SG_ABILITY_PROOF)) == 0 ? &empty_table : NULL;
}

static const void* SG_CALL offer_empty_table(void* self, const char* id) {
    (void)self;
    return strcmp(id, SG_ABILITY_PROOF) == 0 ? &empty_table : NULL;
}

static void SG_CALL leave(void* self) {
    (void)self;
    exit(0);
}

SG_EXPORT int stray_helper(void) {
    return 0;
}

static const sg_step sound = {.size = sizeof(sg_step), .choose = choose};
static const sg_step silent = {.size = sizeof(sg_step), .choose = choose_nothing};

#define RULE(variable, ...)                                                                                            \
    static const sg_component variable = {.size = sizeof(sg_component), .kind = SG_KIND_STEP, __VA_ARGS__}

RULE(nameless, .name = "no-summary", .functions = &sound);
RULE(prefix, .name = "prefix", .summary = "Compares only the start of an id.", .functions = &sound,
     .ability = match_prefix);
RULE(hollow, .name = "hollow", .summary = "Offers a table with no function.", .functions = &sound,
     .ability = offer_empty_table);
RULE(leaver, .name = "leaver", .summary = "Ends the process when destroyed.", .functions = &sound, .destroy = leave);
RULE(mute, .name = "silent", .summary = "Writes no step.", .functions = &silent);

SG_PLUGIN(&nameless, &prefix, &hollow, &leaver, &mute)
