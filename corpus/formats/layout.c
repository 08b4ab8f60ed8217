#include "corpus/formats/layout.h"

#include <stdint.h>

#include "corpus/formats/entry.h"

size_t cb_row_end(const cb_table *table, size_t row)
{
    size_t end = cb_table_row(table, row)->count;
    while (end > 0 && !*cb_table_cell(table, row, end - 1))
        end--;
    return end;
}

static size_t row_start(const cb_table *table, size_t row)
{
    size_t start = 0;
    while (start < cb_table_row(table, row)->count && !*cb_table_cell(table, row, start))
        start++;
    return start;
}

/* A run of cells along a row or down a column. */
typedef struct {
    const cb_table *table;
    size_t row, column, length;
    bool down;
} run;

static const char *run_cell(run r, size_t k)
{
    return cb_table_cell(r.table, r.row + (r.down ? k : 0), r.column + (r.down ? 0 : k));
}

typedef struct {
    size_t of[CB_CELL_WORD + 1];
} tally;

static tally count_kinds(run r)
{
    tally t = {{0}};
    for (size_t k = 0; k < r.length; k++)
        t.of[cb_classify_cell(run_cell(r, k))]++;
    return t;
}

static bool holds_names(run r)
{
    tally t = count_kinds(r);
    return t.of[CB_CELL_WORD] > 0 && t.of[CB_CELL_NUMBER] + t.of[CB_CELL_EMPTY] == 0;
}

static bool counts_from(run r, size_t first)
{
    for (size_t k = 0; k < r.length; k++) {
        char number[24];
        g_snprintf(number, sizeof number, "%zu", first + k);
        if (strcmp(run_cell(r, k), number) != 0)
            return false;
    }
    return r.length > 0;
}

/* A lone 1 is too likely to be an entry. */
static bool counts(run r)
{
    return counts_from(r, 0) || (r.length > 1 && counts_from(r, 1));
}

static run whole_row(const cb_table *table, size_t row)
{
    size_t start = row_start(table, row);
    return (run){table, row, start, cb_row_end(table, row) - start, false};
}

/* Also a rule such as Markdown's |---|---|. */
static bool is_blank(const cb_table *table, size_t row)
{
    for (size_t k = 0; k < cb_table_row(table, row)->count; k++) {
        const char *cell = cb_table_cell(table, row, k);
        size_t length = strspn(cell, "-=:");
        if (cell[length] || (length > 0 && length < 3))
            return false;
    }
    return true;
}

/*
 * Empty cells between the rows of a matrix are a row of missing values if the matrix needs them to
 * be square under a header of numbers. They are then kept, and reported.
 */
static void drop_blank_rows(cb_table *table)
{
    size_t kept = 0, total = table->rows->len;
    bool all_needed = total > 1 && !is_blank(table, 0) && counts_from(whole_row(table, 0), 0) &&
                      total == cb_table_row(table, 0)->count + 1 && !is_blank(table, total - 1);
    for (size_t row = 0; row < total; row++)
        if (all_needed || !is_blank(table, row))
            g_array_index(table->rows, cb_row, kept++) = *cb_table_row(table, row);
    g_array_set_size(table->rows, kept);
}

/* A title or a header of names, above a matrix whose last row has `width` cells. */
static bool is_heading(const cb_table *table, size_t row, size_t width, size_t rows_below)
{
    run r = whole_row(table, row);
    tally t = count_kinds(r);
    if (t.of[CB_CELL_WORD] == 0 || t.of[CB_CELL_NUMBER] == 0)
        return t.of[CB_CELL_WORD] > 0;
    bool starts_with_word = cb_classify_cell(run_cell(r, 0)) == CB_CELL_WORD;
    if (r.length == width) /* "Example 1", or Julia's "2×2 Matrix{Int64}:", over order 2 */
        return table->separator == ' ' && rows_below == width &&
               (starts_with_word || g_str_has_suffix(run_cell(r, width - 1), ":"));
    return rows_below + 1 >= width &&
           (starts_with_word || t.of[CB_CELL_WORD] >= t.of[CB_CELL_NUMBER]);
}

/* A remark below the matrix. A full row of words is rather a mistake, and is left to be reported.
 */
static bool is_footnote(const cb_table *table, size_t row)
{
    run r = whole_row(table, row);
    tally t = count_kinds(r);
    if (cb_classify_cell(run_cell(r, 0)) != CB_CELL_WORD)
        return false;
    if (table->separator == ' ')
        return t.of[CB_CELL_WORD] > t.of[CB_CELL_NUMBER] &&
               r.length != whole_row(table, row - 1).length;
    return r.length == 1;
}

/* Whether a header leaves room on its left for a column of row numbers. */
static bool has_corner(const cb_table *table, size_t header, const cb_layout *body)
{
    static const char *const names[] = {"", "#", "id", "index", "row", "no", "unnamed: 0", NULL};
    g_autofree char *corner = g_ascii_strdown(cb_table_cell(table, header, body->left), -1);
    size_t end = cb_row_end(table, header);
    if (end == body->left + body->columns)
        return g_strv_contains(names, corner);
    return end + 1 == body->left + body->columns && *corner;
}

static void set_aside_labels(const cb_table *table, cb_layout *m)
{
    run top = whole_row(table, m->top);
    run left = {table, m->top, m->left, m->rows, true};
    run left_below = {table, m->top + 1, m->left, m->rows - 1, true};
    bool header = false, labels = false;

    if (m->rows == m->columns + 1) {
        /* pandas without its index. A first row 1, 2, 3 is too likely to be data. */
        header = top.length == m->columns && counts_from(top, 0);
    } else if (m->columns == m->rows + 1) {
        bool room = m->top > 0 && has_corner(table, m->top - 1, m);
        labels = holds_names(left) || (room && (counts_from(left, 0) || counts_from(left, 1)));
    } else if (m->rows == m->columns && m->rows > 1) {
        bool named = holds_names(left_below);
        bool corner = top.length == m->columns;
        if (corner && m->rows > 2 && cb_classify_cell(run_cell(top, 0)) == CB_CELL_WORD &&
            (named || has_corner(table, m->top, m))) {
            top.column++;
            top.length--;
        }
        /* Without a separator for the corner, only pandas' 0, 1, 2 is told from a short row. */
        bool aligned = top.column > m->left;
        header = labels = top.length + 1 == m->columns && (named || counts(left_below)) &&
                          (aligned || named ? counts(top) : counts_from(top, 0));
    }
    m->top += header;
    m->rows -= header;
    m->left += labels;
    m->columns -= labels;
}

static bool has_number(const cb_table *table)
{
    for (size_t k = 0; k < table->cells->len; k++)
        if (cb_classify_cell(table->cells->pdata[k]) == CB_CELL_NUMBER)
            return true;
    return false;
}

cb_layout cb_find_layout(cb_table *table)
{
    drop_blank_rows(table);
    size_t top = 0, bottom = table->rows->len;
    /* Where there are only words, the first is the one to report. */
    bool may_have_text = !table->bracketed && has_number(table);
    if (may_have_text) {
        while (bottom > 1 && is_footnote(table, bottom - 1))
            bottom--;
        size_t width = bottom ? whole_row(table, bottom - 1).length : 0;
        while (top + 1 < bottom && is_heading(table, top, width, bottom - top - 1))
            top++;
    }
    if (top == bottom)
        return (cb_layout){0};

    size_t left = SIZE_MAX, right = 0;
    for (size_t row = top; row < bottom; row++) {
        left = MIN(left, row_start(table, row));
        right = MAX(right, cb_row_end(table, row));
    }
    cb_layout m = {.top = top, .left = left, .rows = bottom - top, .columns = right - left};
    if (may_have_text)
        set_aside_labels(table, &m);
    m.heading_line = m.top ? cb_table_row(table, m.top - 1)->line : 0;
    return m;
}
