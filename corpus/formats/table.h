/* Text cut into rows of cells, whatever separates them. What the cells mean is decided elsewhere.
 */
#pragma once

#include "corpus/error.h"

typedef struct {
    size_t first, count; /* in the table's cells */
    size_t line;         /* in the file, from 1 */
} cb_row;

typedef struct {
    GArray *rows;     /* of cb_row; blank lines and comments are left out */
    GPtrArray *cells; /* of strings, unquoted and trimmed */
    GStringChunk *strings;
    char separator; /* ' ' for runs of spaces */
    bool bracketed; /* the text was a matrix in brackets, and so has neither titles nor labels */
} cb_table;

/* `text` comes from cb_decode_text, and is overwritten. */
cb_table *cb_table_split(char *text, GError **error);

void cb_table_free(cb_table *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cb_table, cb_table_free)

static inline const cb_row *cb_table_row(const cb_table *table, size_t row)
{
    return &g_array_index(table->rows, cb_row, row);
}

/* The empty string beyond the end of the row. */
static inline const char *cb_table_cell(const cb_table *table, size_t row, size_t column)
{
    const cb_row *r = cb_table_row(table, row);
    return column < r->count ? table->cells->pdata[r->first + column] : "";
}
