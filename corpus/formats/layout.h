/* Where in a table the matrix stands, among titles, headers, labels and empty cells. */
#pragma once

#include "corpus/formats/table.h"

typedef struct {
    size_t top, left; /* the table's row and column of the first entry */
    size_t rows, columns;
    size_t heading_line; /* of the last row above the matrix, or 0 */
} cb_layout;

/*
 * Drops the table's empty rows and finds the matrix, which may yet be ragged or not square. Cells
 * that hold numbers are set aside only where they count rows or columns, and leave a square.
 */
cb_layout cb_find_layout(cb_table *table);

/* The number of cells of a row up to its last that is not empty. */
size_t cb_row_end(const cb_table *table, size_t row);
