/* Parameters that a component declares, and the arguments that a caller gives for them. */
#ifndef SUBGRAD_PARAMETER_H
#define SUBGRAD_PARAMETER_H

#include <subgrad/base.h>

typedef int32_t sg_parameter_type;
enum {
    SG_REAL = 1,
    SG_INTEGER = 2,
    SG_BOOLEAN = 3, /* read with sg_host.integer as 0 or 1 */
    SG_TEXT = 4,
    SG_WORD = 5,    /* one of the words in `range`; read with sg_host.text */
    SG_NUMBERS = 6, /* a list of any length, with commas or in a file */
    SG_POINT = 7,   /* one number per variable, or a single one for all. Not for objectives or readers */
    SG_INPUT = 8,   /* a file in the component's own format, for sg_host.open_input; "-" is standard input */
    SG_TABLE = 9,  /* a file for sg_host.read_table. The component then also accepts `format` and readers' parameters */
    SG_OUTPUT = 10 /* a file to write. The host has checked that it is writable and no input; read with sg_host.text */
};

/* Static data, owned by the plugin. */
typedef struct sg_parameter {
    uint32_t size;
    const char* name;
    sg_parameter_type type;
    /* As a user would type it. NULL makes the parameter required; "" makes it optional, with no value. */
    const char* default_value;
    /* For numbers an interval such as "(0, 1]" or "[0, inf)"; NULL accepts all finite ones, and an infinity is accepted
     * only at a closed end. For a choice, the words: "path|dynamic". */
    const char* range;
    const char* help;
} sg_parameter;

/* A value for a parameter: either `text`, or `numbers` when `text` is NULL. The receiver copies it. */
typedef struct sg_argument {
    uint32_t size;
    const char* name;
    const char* text;
    const double* numbers; /* rows * columns of them, row by row */
    int64_t rows;
    int64_t columns;
    const char* origin;    /* for messages, such as "plant.toml:7"; may be NULL */
    const char* directory; /* where relative paths start; NULL for the directory of the sg_choice */
} sg_argument;

/* A component with its arguments. The receiver copies it. */
typedef struct sg_choice {
    uint32_t size;
    /* "NAME key=value ...". A value with spaces goes in single or double quotes. */
    const char* text;
    /* Further arguments. They override those in `text`. */
    const sg_argument* arguments;
    int64_t argument_count;
    const char* origin;    /* for messages; may be NULL */
    const char* directory; /* where relative paths start; NULL for the caller's own */
} sg_choice;

#endif
