/* Reading problems from files. Errors are CB_BAD_INPUT, and name the file, place and cause. */
#pragma once

#include <stdio.h>

#include "corpus/error.h"

typedef struct {
    const char *format; /* csv, mtx, npy or graph6; NULL tells it from the content and the ending */
    bool as_double;     /* a decimal means the nearest double instead of its exact value */
} cb_read_options;

/* A stream of problems: most formats hold one, graph6 any number. */
typedef struct cb_reader cb_reader;

/* The path "-" is standard input. */
cb_reader *cb_reader_open(const char *path, cb_read_options options, GError **error);

/* The same for an open stream, which the reader takes over. `name` stands for its path. */
cb_reader *cb_reader_from_stream(FILE *stream, const char *name, cb_read_options options,
                                 GError **error);

/*
 * The next problem, which the caller frees. NULL at the end, or with *error set. A file that holds
 * no problem at all is an error.
 */
cb_problem *cb_reader_next(cb_reader *reader, GError **error);

void cb_reader_close(cb_reader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cb_reader, cb_reader_close)

/* Whether the ending of this path is one that some format goes by. */
bool cb_is_matrix_file(const char *path);

/* The only problem of a file; a second one is an error. */
cb_problem *cb_read_problem(const char *path, cb_read_options options, GError **error);

/* The same for CSV text in memory. `name` stands for the file in messages. */
cb_problem *cb_parse_problem(const char *text, const char *name, GError **error);

/*
 * Coefficients as other tools print them, highest power first: numbers separated by spaces, commas
 * or line ends, perhaps in brackets; or one polynomial in x. Decimals mean their exact value.
 * *has_decimals (optional) tells whether any number had a point or an exponent.
 */
cb_polynomial *cb_parse_coefficients(const char *text, size_t size, const char *name,
                                     bool *has_decimals, GError **error);
