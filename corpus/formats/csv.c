/* CSV and other text: cut into a table, the matrix found in it, and each cell read as an entry. */
#include "corpus/formats/entry.h"
#include "corpus/formats/format.h"
#include "corpus/formats/layout.h"
#include "corpus/formats/limits.h"

#define DIGITS "0123456789"

typedef struct {
    const cb_table *table;
    cb_layout layout;
    cb_notation notation;
} sheet;

static const char *cell_at(const sheet *s, size_t i, size_t j)
{
    return cb_table_cell(s->table, s->layout.top + i, s->layout.left + j);
}

/* Puts the place of an entry in front of the error. Returns false. */
static bool locate(const sheet *s, size_t i, size_t j, GError **error)
{
    size_t line = cb_table_row(s->table, s->layout.top + i)->line;
    if (line == i + 1)
        g_prefix_error(error, "row %zu, column %zu: ", i + 1, j + 1);
    else
        g_prefix_error(error, "row %zu, column %zu (line %zu): ", i + 1, j + 1, line);
    return false;
}

static bool refuse_cell(const sheet *s, size_t i, size_t j, const char *cause, GError **error)
{
    g_autofree char *shown = cb_excerpt(cell_at(s, i, j), strlen(cell_at(s, i, j)));
    cb_fail(error, CB_BAD_INPUT, "%s: %s", shown, cause);
    return locate(s, i, j, error);
}

/* ---- Shape ----------------------------------------------------------------------------------- */

static size_t row_length(const sheet *s, size_t i)
{
    size_t row = s->layout.top + i;
    size_t cells = cb_table_row(s->table, row)->count, left = s->layout.left;
    /* Empty cells count as far as a square matrix would reach. */
    size_t end =
        MAX(cb_row_end(s->table, row), MIN(cells, left + MIN(s->layout.rows, s->layout.columns)));
    return end > left ? end - left : 0;
}

static const char *comma_hint(const sheet *s)
{
    bool may_apply = s->table->separator == ',' && s->layout.columns > s->layout.rows &&
                     s->layout.columns <= 2 * s->layout.rows;
    for (size_t i = 0; may_apply && i < s->layout.rows; i++)
        for (size_t j = 0; may_apply && j < s->layout.columns; j++)
            may_apply = !strchr(cell_at(s, i, j), '.');
    return may_apply ? "; if some are decimal commas, separate the cells with semicolons" : "";
}

static bool check_shape(const sheet *s, GError **error)
{
    const cb_layout *m = &s->layout;
    size_t model = 0; /* a row of the right length, if there is one */
    for (size_t i = m->rows; i-- > 0;)
        if (row_length(s, i) == m->rows)
            model = i;
    size_t expected = row_length(s, model);
    for (size_t i = 0; i < m->rows; i++) {
        size_t length = row_length(s, i);
        if (length != expected) {
            cb_fail(error, CB_BAD_INPUT,
                    "the rows are ragged: this one has %zu %s, and row %zu has %zu%s", length,
                    length == 1 ? "entry" : "entries", model + 1, expected, comma_hint(s));
            return locate(s, i, MIN(length, expected), error);
        }
    }
    if (m->rows != m->columns) {
        g_autofree char *heading =
            m->heading_line ? g_strdup_printf(" below the heading on line %zu", m->heading_line)
                            : g_strdup("");
        return cb_fail(error, CB_BAD_INPUT,
                       "the matrix is not square: %zu row%s and %zu column%s%s%s", m->rows,
                       m->rows == 1 ? "" : "s", m->columns, m->columns == 1 ? "" : "s", heading,
                       comma_hint(s));
    }
    return m->rows <= CB_MAX_DENSE_ORDER ||
           cb_fail(error, CB_BAD_INPUT, "the order is over the limit of %d", CB_MAX_DENSE_ORDER);
}

/* ---- Spellings with two meanings ------------------------------------------------------------- */

/* Whether the mark in the cell could be a thousands separator, as in 1,234. */
static bool could_group(const char *cell, char mark)
{
    cell += *cell == '-' || *cell == '+';
    size_t lead = strspn(cell, DIGITS);
    return *cell != '0' && lead >= 1 && lead <= 3 && cell[lead] == mark &&
           strspn(cell + lead + 1, DIGITS) == 3 && !cell[lead + 4];
}

/* A file has one decimal mark, and some cell must show that it is one. */
static bool choose_decimal_mark(sheet *s, GError **error)
{
    enum { POINT, COMMA };
    size_t n = s->layout.rows, first[2] = {SIZE_MAX, SIZE_MAX};
    /* Semicolons go with decimal commas, and every other separator with decimal points. */
    bool certain[2] = {s->table->separator != ';', s->table->separator == ';'};
    for (size_t k = 0; k < n * n; k++)
        for (int mark = POINT; mark <= COMMA; mark++) {
            const char *cell = cell_at(s, k / n, k % n);
            if (strchr(cell, ".,"[mark]) && cb_classify_cell(cell) == CB_CELL_NUMBER) {
                first[mark] = MIN(first[mark], k);
                certain[mark] |= !could_group(cell, ".,"[mark]);
            }
        }

    s->notation.decimal_comma = first[COMMA] != SIZE_MAX;
    size_t k = first[s->notation.decimal_comma];
    if (k == SIZE_MAX)
        return true;
    const char *cause = NULL;
    if (s->notation.decimal_comma && first[POINT] != SIZE_MAX)
        cause = "numbers have both commas and points; use one decimal mark, one separator "
                "between cells and no thousands separator";
    else if (!certain[s->notation.decimal_comma])
        cause = "this may be a decimal mark or a thousands separator; add a 0 at the end, or "
                "remove the separator";
    return !cause || refuse_cell(s, k / n, k % n, cause, error);
}

/* Whether the text is runs of digits with exactly these marks between them. */
static bool has_form(const char *text, const char *marks)
{
    for (;; text++, marks++) {
        size_t digits = strspn(text, DIGITS);
        text += digits;
        if (!digits || *text != *marks || !*marks)
            return digits && *text == *marks;
    }
}

/* Why a cell that may well parse probably means something else; or NULL. */
static const char *doubt(const char *cell)
{
    const char *size = cell + (*cell == '-' || *cell == '+');
    if (!*cell)
        return "the cell is empty; write 0 for a zero entry";
    if (has_form(cell, "--") || has_form(cell, "//"))
        return "this looks like a date";
    if (has_form(size, ",,") || has_form(size, "..") || has_form(size, "'") || has_form(size, "'."))
        return "remove the thousands separators";
    if ((has_form(size, ".-") || has_form(size, ".+")) && strlen(strpbrk(size, "+-")) == 4)
        return "this may be a sum or Fortran's exponent without its E; write the E";
    if (*cell == '(' && strcmp(cell + 1 + strspn(cell + 1, DIGITS "."), ")") == 0)
        return "parentheses may mean a negative number; write a minus sign or remove them";
    if (*cell == '(' && strcmp(cell + 1 + strspn(cell + 1, DIGITS "+-, "), ")") == 0 &&
        strchr(cell, ','))
        return "this may be a complex pair or a decimal comma; write 1+2i or 1.2";
    return NULL;
}

/* ---- Entries --------------------------------------------------------------------------------- */

static bool read_entry(sheet *s, cb_problem *a, size_t i, size_t j, GError **error)
{
    const char *cell = cell_at(s, i, j);
    if (strcmp(cell, "0") == 0)
        return true;
    const char *cause = doubt(cell);
    if (!*cell && i == 0 && j == 0)
        cause = "the cell is empty; write 0, or if it is the corner of a header and of row labels, "
                "let them be names or count 0, 1, 2";
    if (cause)
        return refuse_cell(s, i, j, cause, error);
    g_autoptr(cb_polynomial) entry = cb_parse_entry(cell, &s->notation, error);
    if (!entry)
        return locate(s, i, j, error);
    for (size_t power = 0; power < entry->length; power++) {
        size_t k = entry->length - 1 - power;
        cb_problem_add(a, (int)i, (int)j, (int)power, entry->re + k, entry->im + k);
    }
    return true;
}

static cb_problem *read_csv(cb_source *source, cb_read_options options, GError **error)
{
    g_autofree char *text = cb_source_text(source, error);
    if (!text)
        return NULL;
    sheet s = {.notation = cb_notation_for(strlen(text), options.as_double)};
    g_autoptr(cb_table) table = cb_table_split(text, error);
    if (!table)
        return NULL;
    g_clear_pointer(&text, g_free);
    s.table = table;
    s.layout = cb_find_layout(table);
    size_t n = s.layout.rows;
    if (n == 0)
        return table->bracketed && table->cells->len == 0 ? cb_problem_new(0) : NULL;
    if (!check_shape(&s, error) || !choose_decimal_mark(&s, error))
        return NULL;

    g_autoptr(cb_problem) a = cb_problem_new((int)n);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            if (!read_entry(&s, a, i, j, error))
                return NULL;
    return cb_problem_finish(g_steal_pointer(&a));
}

const cb_format cb_csv_format = {
    .name = "csv",
    .endings = ".csv .tsv .txt .dat",
    .read = read_csv,
};
