/* What changed between two runs. */
#pragma once

#include <stdio.h>

#include "reports/store/store.h"

/* A loss of more digits than this is a regression. */
#define CB_DEFAULT_DIGITS 1.0

typedef struct {
    double digits;
    bool times;           /* count slowdowns beyond the noise too */
    const char *accepted; /* the path of a file of accepted changes, or NULL */
} cb_compare_options;

/* The rows of the query `changes`. */
json_t *cb_changes(cb_store *store, long long base, long long new, double digits);

/*
 * Compares two rows of `runs`. Returns
 *
 *     {"base", "new": their id, label and times;  "common": results that both have;
 *      "regressions": how many changes are that and not accepted;
 *      "changes": worst first, each with a "detail", and the reason in "accepted" if it is;
 *      "differences": [{"name", "old", "new"}];  "unused": names of entries that accepted nothing}
 */
json_t *cb_compare(cb_store *store, const json_t *base, const json_t *new,
                   cb_compare_options options, GError **error);

/* Marks the regressions that the file accepts, and returns the names of its idle entries. */
json_t *cb_accept_changes(json_t *changes, const char *path, GError **error);

/* `format` is text, markdown, json or junit. The first two list at most `limit` changes of a kind.
 */
void cb_write_comparison(FILE *out, const json_t *comparison, const char *format, size_t limit);
