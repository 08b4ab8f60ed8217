/*
 * McKay's graph6, one graph a line. Each character less 63 is six bits: first the order, then the
 * upper triangle of the adjacency matrix by columns.
 */
#include "corpus/formats/format.h"
#include "corpus/formats/limits.h"

#define HEADER ">>graph6<<"

enum { BIAS = 63, LONG_ORDER = 126, MAX_LINE = CB_MAX_ENTRIES / 12 + 64 };

typedef struct {
    const char *start, *end;
} span;

static void skip_prefix(span *s, const char *prefix)
{
    size_t length = strlen(prefix);
    if ((size_t)(s->end - s->start) >= length && memcmp(s->start, prefix, length) == 0)
        s->start += length;
}

/* Files that were joined with cat may have a header on any line. */
static span graph_on(const char *line, size_t length)
{
    span s = {line, line + length};
    skip_prefix(&s, "\xef\xbb\xbf");
    skip_prefix(&s, HEADER);
    while (s.start < s.end && g_ascii_isspace(*s.start))
        s.start++;
    while (s.start < s.end && g_ascii_isspace(s.end[-1]))
        s.end--;
    return s;
}

static bool check_characters(span s, const char *line, GError **error)
{
    if (*s.start == ':' || *s.start == ';' || *s.start == '&' || *s.start == '>')
        return cb_fail(error, CB_BAD_INPUT,
                       "this is sparse6, digraph6 or another of nauty's formats, not graph6; "
                       "copyg -g converts undirected graphs");
    for (const char *at = s.start; at < s.end; at++)
        if ((guchar)*at < BIAS || (guchar)*at > LONG_ORDER)
            return cb_fail(error, CB_BAD_INPUT,
                           "column %td: byte %d is not graph6, which is ASCII from ? to ~",
                           at - line + 1, (guchar)*at);
    return true;
}

/* One character, or ~ and three, or ~~ and six. */
static bool read_order(span *s, int *order, GError **error)
{
    int characters = 1;
    for (; characters < 6 && s->start < s->end && *s->start == LONG_ORDER; s->start++)
        characters = characters == 1 ? 3 : 6;
    if (s->end - s->start < characters)
        return cb_fail(error, CB_BAD_INPUT, "the line ends within the number of vertices");
    long n = 0;
    while (characters-- > 0)
        n = n << 6 | (*s->start++ - BIAS);
    *order = (int)MIN(n, CB_MAX_DENSE_ORDER);
    return n == *order ||
           cb_fail(error, CB_BAD_INPUT, "the order is over the limit of %d", CB_MAX_DENSE_ORDER);
}

static bool check_length(span s, int n, GError **error)
{
    long bits = (long)n * (n - 1) / 2, needed = (bits + 5) / 6;
    if (s.end - s.start != needed)
        return cb_fail(error, CB_BAD_INPUT,
                       "a graph of %d vertices takes %ld characters for its edges, not %td", n,
                       needed, s.end - s.start);
    return needed == 0 || ((s.end[-1] - BIAS) & ((1 << (6 * needed - bits)) - 1)) == 0 ||
           cb_fail(error, CB_BAD_INPUT, "bits are set beyond the last pair of vertices");
}

/* Row by row, so that the terms need no sorting. */
static cb_problem *adjacency_matrix(const char *edges, int n)
{
    cb_problem *a = cb_problem_new(n);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            int bit = MAX(i, j) * (MAX(i, j) - 1) / 2 + MIN(i, j);
            if (i != j && (edges[bit / 6] - BIAS) >> (5 - bit % 6) & 1)
                cb_problem_add_integer(a, i, j, 1);
        }
    return cb_problem_finish(a);
}

static cb_problem *read_graph6(cb_source *source, cb_read_options options G_GNUC_UNUSED,
                               GError **error)
{
    size_t length = 0;
    for (const char *line; (line = cb_source_line(source, MAX_LINE, &length, error));) {
        span s = graph_on(line, length);
        if (s.start == s.end)
            continue;
        int n = 0;
        if (check_characters(s, line, error) && read_order(&s, &n, error) &&
            check_length(s, n, error))
            return adjacency_matrix(s.start, n);
        g_prefix_error(error, "line %zu: ", source->line);
        break;
    }
    return NULL;
}

const cb_format cb_graph6_format = {
    .name = "graph6",
    .endings = ".g6 .graph6",
    .magic = HEADER,
    .many = true,
    .read = read_graph6,
};
