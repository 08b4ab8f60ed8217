/* The bytes of a file or of standard input, and their decoding as text. */
#pragma once

#include <stdio.h>

#include "corpus/error.h"

/* Errors name the cause alone: the reader puts the name of the file in front. */
typedef struct {
    FILE *file;
    GString *buffer; /* what was read from the file; bytes before `next` are used up */
    size_t next;
    size_t line; /* the number of the line that cb_source_line gave last */
} cb_source;

/* Takes over `file`, and reads enough of it into the buffer to tell its format. */
bool cb_source_open(cb_source *source, FILE *file, GError **error);
void cb_source_close(cb_source *source);

/* Reads the whole file into the buffer. */
bool cb_source_load(cb_source *source, GError **error);

/* The whole file through cb_decode_text. The buffer is given up. */
char *cb_source_text(cb_source *source, GError **error);

/*
 * The next line without its LF, in the buffer until the next call; NULL at the end or on an error.
 * Memory follows the longest line, not the file.
 */
const char *cb_source_line(cb_source *source, size_t max_length, size_t *length, GError **error);

/*
 * UTF-8, UTF-16, UTF-32 or Windows-1252 as plain UTF-8: line ends become LF, invisible marks go,
 * and typographic signs, spaces and quotes become their ASCII equivalents.
 */
char *cb_decode_text(const char *bytes, size_t size, GError **error);

/* The start of some text in quotes, safe to print. */
char *cb_excerpt(const char *text, size_t length);
