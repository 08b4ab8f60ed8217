/*
 * Matrix Market (Boisvert, Pozo and Remington 1996): a banner, comments, a line of sizes, then one
 * entry a line. Arrays go down the columns. With a symmetry, only one triangle is stored.
 */
#include "corpus/formats/format.h"
#include "corpus/formats/limits.h"
#include "corpus/formats/number.h"

enum { ARRAY, COORDINATE };
enum { REAL, INTEGER, COMPLEX, PATTERN };
enum { GENERAL, SYMMETRIC, SKEW, HERMITIAN };
enum { MAX_WORDS = 6 };

static const char *const storages[] = {"array", "coordinate", NULL};
static const char *const fields[] = {"real", "integer", "complex", "pattern", NULL};
static const char *const symmetries[] = {"general", "symmetric", "skew-symmetric", "hermitian",
                                         NULL};

typedef struct {
    char *rest; /* of the text */
    size_t line;
    char *words[MAX_WORDS]; /* of the current line */
    int word_count;

    int storage, field, symmetry;
    size_t entries;
    cb_notation notation;
    cb_problem *a;
    mpq_ptr re, im;
} market;

/* Splits the next line that is neither blank nor, unless it is the first, a comment. */
static bool next_line(market *m, bool banner)
{
    while (*m->rest) {
        char *line = m->rest, *end = strchrnul(line, '\n'), *state = NULL;
        m->rest = end + (*end != '\0');
        m->line++;
        *end = '\0';
        m->word_count = 0;
        for (char *word = strtok_r(line, " \t", &state); word && m->word_count < MAX_WORDS;
             word = strtok_r(NULL, " \t", &state)) {
            if (*word == '%' && !(banner && m->word_count == 0))
                break;
            m->words[m->word_count++] = word;
        }
        if (m->word_count > 0)
            return true;
    }
    return false;
}

static bool fail_on(const char *word, const char *cause, GError **error)
{
    g_autofree char *shown = cb_excerpt(word, strlen(word));
    return cb_fail(error, CB_BAD_INPUT, "%s: %s", shown, cause);
}

static bool choose(const char *word, const char *const *choices, int *choice, GError **error)
{
    for (*choice = 0; choices[*choice]; ++*choice)
        if (g_ascii_strcasecmp(word, choices[*choice]) == 0)
            return true;
    g_autofree char *list = g_strjoinv(", ", (GStrv)choices);
    g_autofree char *cause = g_strconcat("the banner must have here one of ", list, NULL);
    return fail_on(word, cause, error);
}

static bool read_banner(market *m, GError **error)
{
    if (m->word_count != 5 || g_ascii_strcasecmp(m->words[0], "%%MatrixMarket") != 0 ||
        g_ascii_strcasecmp(m->words[1], "matrix") != 0)
        return cb_fail(error, CB_BAD_INPUT,
                       "expected a banner such as '%%%%MatrixMarket matrix array real general'");
    /* Common, though not in the standard. */
    const char *field = g_ascii_strcasecmp(m->words[3], "double") == 0             ? "real"
                        : g_ascii_strcasecmp(m->words[3], "unsigned-integer") == 0 ? "integer"
                                                                                   : m->words[3];
    if (!choose(m->words[2], storages, &m->storage, error) ||
        !choose(field, fields, &m->field, error) ||
        !choose(m->words[4], symmetries, &m->symmetry, error))
        return false;
    if (m->field == PATTERN && (m->storage == ARRAY || m->symmetry == SKEW))
        return cb_fail(error, CB_BAD_INPUT, "a pattern has no values, so it cannot be %s",
                       m->storage == ARRAY ? "an array" : "skew-symmetric");
    return true;
}

/* A count, cut off at SIZE_MAX. */
static bool read_count(const char *word, size_t *count, GError **error)
{
    *count = g_ascii_strtoull(word, NULL, 10);
    return !word[strspn(word, "0123456789")] || fail_on(word, "not a count or an index", error);
}

static bool read_sizes(market *m, GError **error)
{
    size_t rows = 0, columns = 0;
    if (!next_line(m, false) || m->word_count != (m->storage == ARRAY ? 2 : 3))
        return cb_fail(error, CB_BAD_INPUT, "expected the numbers of rows%s",
                       m->storage == ARRAY ? " and columns" : ", columns and entries");
    if (!read_count(m->words[0], &rows, error) || !read_count(m->words[1], &columns, error) ||
        (m->storage == COORDINATE && !read_count(m->words[2], &m->entries, error)))
        return false;
    int limit = m->storage == ARRAY ? CB_MAX_DENSE_ORDER : CB_MAX_ORDER;
    if (MAX(rows, columns) > (size_t)limit)
        return cb_fail(error, CB_BAD_INPUT, "the order is over the limit of %d", limit);
    if (rows != columns)
        return cb_fail(error, CB_BAD_INPUT, "the matrix is not square: %zu rows and %zu columns",
                       rows, columns);
    if (m->storage == ARRAY)
        m->entries = m->symmetry == GENERAL ? rows * rows
                     : m->symmetry == SKEW  ? rows * (rows - 1) / 2
                                            : rows * (rows + 1) / 2;
    if (m->entries > CB_MAX_ENTRIES)
        return cb_fail(error, CB_BAD_INPUT, "the number of entries is over the limit of %d",
                       CB_MAX_ENTRIES);
    m->a->order = (int)rows;
    return true;
}

static bool read_value(market *m, const char *word, mpq_ptr value, GError **error)
{
    const char *at = word + (*word == '-' || *word == '+');
    g_autoptr(GError) cause = NULL;
    if (cb_is_missing_value(word))
        return fail_on(word, "not a finite number", error);
    if (cb_starts_number(at, &m->notation) && !cb_scan_number(&at, value, &m->notation, &cause))
        return fail_on(word, cause->message, error);
    if (*at || !strpbrk(word, "0123456789"))
        return fail_on(word, *at == ',' ? "the format has no decimal commas" : "not a number",
                       error);
    if (m->field == INTEGER && mpz_cmp_ui(mpq_denref(value), 1) != 0)
        return fail_on(word, "not an integer, as the banner says that entries are", error);
    if (*word == '-')
        mpq_neg(value, value);
    return true;
}

static bool read_index(const market *m, const char *word, int *index, GError **error)
{
    size_t count = 0;
    if (!read_count(word, &count, error))
        return false;
    if (count < 1 || count > (size_t)m->a->order) {
        g_autofree char *cause = g_strdup_printf("indices run from 1 to %d", m->a->order);
        return fail_on(word, cause, error);
    }
    *index = (int)count - 1;
    return true;
}

static bool store(market *m, int i, int j, GError **error)
{
    if (i == j && m->symmetry == SKEW && (mpq_sgn(m->re) != 0 || mpq_sgn(m->im) != 0))
        return cb_fail(error, CB_BAD_INPUT, "a skew-symmetric matrix has a zero diagonal");
    if (i == j && m->symmetry == HERMITIAN && mpq_sgn(m->im) != 0)
        return cb_fail(error, CB_BAD_INPUT, "a Hermitian matrix has a real diagonal");
    cb_problem_add(m->a, i, j, 0, m->re, m->im);
    if (i == j || m->symmetry == GENERAL)
        return true;
    if (m->symmetry == SKEW)
        mpq_neg(m->re, m->re);
    if (m->symmetry != SYMMETRIC)
        mpq_neg(m->im, m->im);
    cb_problem_add(m->a, j, i, 0, m->re, m->im);
    return true;
}

/* Readers differ on a repeated entry: some add, some overwrite. So it is refused. */
static bool claim(const market *m, GHashTable *seen, int i, int j, GError **error)
{
    bool mirrored = m->symmetry != GENERAL && i < j;
    size_t place = (size_t)(mirrored ? j : i) * m->a->order + (mirrored ? i : j);
    /* An odd factor keeps places distinct, and scatters the bits that the table hashes. */
    void *key = GSIZE_TO_POINTER((place + 1) * UINT64_C(0x9e3779b97f4a7c15));
    return g_hash_table_add(seen, key) ||
           cb_fail(error, CB_BAD_INPUT, "the entry is given twice%s",
                   m->symmetry == GENERAL ? "" : ", itself or as its mirror image");
}

/* The entry on the current line. An array gives its place in *i and *j. */
static bool read_entry(market *m, GHashTable *seen, int *i, int *j, GError **error)
{
    int indices = m->storage == COORDINATE ? 2 : 0;
    int values = m->field == PATTERN ? 0 : m->field == COMPLEX ? 2 : 1;
    if (m->word_count != indices + values)
        return cb_fail(error, CB_BAD_INPUT,
                       "an entry of a%s %s %s file has %d number%s on its line",
                       m->storage == ARRAY ? "n" : "", storages[m->storage], fields[m->field],
                       indices + values, indices + values == 1 ? "" : "s");
    if (indices && !(read_index(m, m->words[0], i, error) && read_index(m, m->words[1], j, error)))
        return false;
    mpq_set_ui(m->re, 1, 1);
    mpq_set_ui(m->im, 0, 1);
    if ((values < 1 || read_value(m, m->words[indices], m->re, error)) &&
        (values < 2 || read_value(m, m->words[indices + 1], m->im, error)) &&
        (!indices || claim(m, seen, *i, *j, error)) && store(m, *i, *j, error))
        return true;
    g_prefix_error(error, "row %d, column %d: ", *i + 1, *j + 1);
    return false;
}

static int first_stored_row(const market *m, int column)
{
    return m->symmetry == GENERAL ? 0 : column + (m->symmetry == SKEW);
}

static bool read_entries(market *m, GError **error)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    int i = first_stored_row(m, 0), j = 0;
    for (size_t count = 0; count < m->entries; count++) {
        if (!next_line(m, false))
            return cb_fail(error, CB_BAD_INPUT, "the file ends after %zu of its %zu entries", count,
                           m->entries);
        if (!read_entry(m, seen, &i, &j, error))
            return false;
        if (++i == m->a->order)
            i = first_stored_row(m, ++j);
    }
    if (!next_line(m, false))
        return true;
    bool may_have_diagonal = m->storage == ARRAY && m->symmetry == SKEW;
    return cb_fail(
        error, CB_BAD_INPUT, "there are more than the %zu entries that the header %s", m->entries,
        may_have_diagonal ? "implies: a skew-symmetric array stores no diagonal" : "implies");
}

static cb_problem *read_mtx(cb_source *source, cb_read_options options, GError **error)
{
    g_autofree char *text = cb_source_text(source, error);
    if (!text)
        return NULL;
    g_autoptr(cb_problem) a = cb_problem_new(0);
    g_autoptr(cb_polynomial) value = cb_polynomial_new(1);
    market m = {.rest = text,
                .notation = cb_notation_for(strlen(text), options.as_double),
                .a = a,
                .re = value->re,
                .im = value->im};
    if (!next_line(&m, true))
        return NULL;
    if (read_banner(&m, error) && read_sizes(&m, error) && read_entries(&m, error))
        return cb_problem_finish(g_steal_pointer(&a));
    g_prefix_error(error, "line %zu: ", m.line);
    return NULL;
}

const cb_format cb_mtx_format = {
    .name = "mtx",
    .endings = ".mtx .mm",
    .magic = "%%MatrixMarket",
    .read = read_mtx,
};
