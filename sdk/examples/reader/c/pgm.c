/* A reader of plain PGM images: "P2", the width, the height, the white level, then the pixels row by row. */
#include <subgrad/subgrad.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const sg_host* host;
    const sg_input* input;
    sg_status status; /* of the first failure */
    double* pixels;   /* The table points into this. */
} Reader;

static sg_status SG_CALL create(const sg_host* host, void** self) {
    Reader* reader = calloc(1, sizeof(Reader));
    if (reader == NULL) {
        return host->fail(host, SG_FAILED, "out of memory");
    }
    reader->host = host;
    *self = reader;
    return SG_OK;
}

static void SG_CALL destroy(void* self) {
    Reader* reader = self;
    free(reader->pixels);
    free(reader);
}

/* From 0 to 100. The reader with the highest score gets the file. */
static int32_t SG_CALL recognise(const char* head, int64_t length) {
    return length >= 3 && (memcmp(head, "P2 ", 3) == 0 || memcmp(head, "P2\n", 3) == 0) ? 100 : 0;
}

static void refuse(Reader* reader, const char* what, const char* fault) {
    if (reader->status == SG_OK) {
        char message[1024];
        snprintf(message, sizeof(message), "%s: %s %s", reader->input->name, what, fault);
        reader->status = reader->host->fail(reader->host, SG_INVALID, message);
    }
}

/* The next letter outside a comment, or EOF. The host has undone gzip, UTF-16 and Windows line ends.
 * For large files, read blocks instead of letters. */
static int next_letter(Reader* reader) {
    char letter = 0;
    int in_comment = 0;
    do {
        int64_t count = 0;
        if (reader->status == SG_OK) {
            reader->status = reader->input->read(reader->input, &letter, 1, &count);
        }
        if (count == 0) {
            return EOF;
        }
        in_comment = letter == '#' || (in_comment && letter != '\n');
    } while (in_comment);
    return letter == '\t' || letter == '\n' ? ' ' : (unsigned char)letter;
}

static int64_t next_number(Reader* reader, const char* what) {
    int letter = ' ';
    while (letter == ' ') {
        letter = next_letter(reader);
    }
    int64_t number = 0;
    do {
        number = 10 * number + (letter - '0');
        if (letter < '0' || letter > '9' || number > 65535) {
            refuse(reader, what, "is missing or not a whole number up to 65535");
            return 0;
        }
        letter = next_letter(reader);
    } while (letter != ' ' && letter != EOF);
    return number;
}

static sg_status SG_CALL read_table(void* self, const sg_input* input, const sg_table_request* request,
                                    sg_table* table) {
    Reader* reader = self;
    reader->input = input;
    if (request->needed_count > 0 || request->ignored_count > 0) {
        refuse(reader, "an image", "is read whole, so columns cannot be chosen");
    }
    if (next_letter(reader) != 'P' || next_number(reader, "the format") != 2) {
        refuse(reader, "the file", "does not begin with P2");
    }
    table->columns = next_number(reader, "the width");
    table->rows = next_number(reader, "the height");
    next_number(reader, "the white level");

    const int64_t count = table->rows * table->columns;
    const int64_t bytes = count * (int64_t)sizeof(double);
    reader->pixels = bytes <= reader->host->memory ? malloc((size_t)bytes) : NULL;
    if (reader->pixels == NULL && count > 0) {
        refuse(reader, "the image", "does not fit in memory");
    }
    for (int64_t i = 0; i < count && reader->status == SG_OK; ++i) {
        reader->pixels[i] = (double)next_number(reader, "a pixel");
    }
    table->values = reader->pixels;
    return reader->status;
}

static const sg_reader functions = {.size = sizeof(sg_reader), .recognise = recognise, .read = read_table};

static const sg_component component = {
    .size = sizeof(sg_component),
    .kind = SG_KIND_READER,
    .name = "pgm",
    .summary = "A plain PGM image, as a table of its grey levels.",
    .functions = &functions,
    .create = create,
    .destroy = destroy,
};

SG_PLUGIN(&component)
