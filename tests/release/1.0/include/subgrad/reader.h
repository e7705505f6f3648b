/* Readers turn a file into a table of numbers. */
#ifndef SUBGRAD_READER_H
#define SUBGRAD_READER_H

#include <subgrad/base.h>

SG_BEGIN_C

#define SG_KIND_READER "reader"

/* An open file, owned by the host. gzip is undone. Text arrives as UTF-8 with no byte-order mark and with "\n" as its
 * only line end, whatever the file had. */
typedef struct sg_input {
    uint32_t size;
    void* context;          /* the host's own */
    const char* name;       /* for messages */
    int64_t expected_bytes; /* an estimate of the length, or -1 */
    /* Gives the next bytes; a `count` below `capacity` means the end. */
    sg_status(SG_CALL* read)(const struct sg_input* input, char* buffer, int64_t capacity, int64_t* count);
} sg_input;

enum {
    SG_READ_ONLY_NEEDED = 1 << 0, /* leave out all columns but the needed ones */
    SG_READ_LABELS = 1 << 1       /* the first text column labels the rows */
};

/* Columns are named as a user would: by name in any letter case, or by their number in the file from 1. */
typedef struct sg_table_request {
    uint32_t size;
    uint64_t flags;
    const char* const* needed; /* it is an error if one is absent or does not hold numbers */
    int64_t needed_count;
    const char* const* ignored; /* left out unread; it is an error if one is absent */
    int64_t ignored_count;
} sg_table_request;

/* Arrives zeroed, with a `response_column` of -1. Columns are in the file's order. Values may be infinite, but never
 * NaN. */
typedef struct sg_table {
    uint32_t size;
    int64_t rows;
    int64_t columns;
    const char* const* names; /* one per column, or NULL where the file has none */
    double* values;           /* dense: row by row. Sparse: the stored entries, row by row */
    /* NULL where dense. Else row i has the entries from row_starts[i] up to row_starts[i + 1], by rising column. */
    const int64_t* row_starts;
    const int32_t* column_indices;
    const int64_t* needed_columns; /* where each needed column is, in the order of the request */
    int64_t response_column;       /* the column that the format itself marks as the response, or -1 */
    const char* const* labels;     /* one per row, or NULL */
} sg_table;

typedef struct sg_reader {
    uint32_t size;
    /* From 0 (not this format) to 100 (certainly), given the first bytes of the file. The highest score reads it.
     * It has no instance, and may be called on any thread. */
    int32_t(SG_CALL* recognise)(const char* head, int64_t length);
    /* Called once. Fills `table` with pointers to memory that the instance owns until it is destroyed. */
    sg_status(SG_CALL* read)(void* self, const sg_input* input, const sg_table_request* request, sg_table* table);
    int64_t binary; /* nonzero to get bytes instead of text */
} sg_reader;

SG_END_C

#endif
