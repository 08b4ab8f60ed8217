#include "corpus/braces.h"

enum { MAX_PATTERN = 1000, MAX_WORD = 200 };

/* The comma or closing brace that ends the alternative at `at`; NULL if there is none. */
static const char *alternative_end(const char *at)
{
    for (int depth = 0; *at; at++) {
        if (depth == 0 && (*at == ',' || *at == '}'))
            return at;
        depth += (*at == '{') - (*at == '}');
    }
    return NULL;
}

/* Expands the text with `middle` in place of the braces from `open` to `close`. */
static bool substitute(GPtrArray *words, const char *text, const char *open, const char *close,
                       const char *middle, GError **error)
{
    g_autofree char *word =
        g_strdup_printf("%.*s%s%s", (int)(open - text), text, middle, close + 1);
    return cb_expand_braces(words, word, error);
}

static bool expand_range(GPtrArray *words, const char *text, const char *open, const char *close,
                         const char *range, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(range, "..", 3);
    guint64 bounds[3] = {0, 0, 1};
    bool valid = true;
    for (size_t k = 0; parts[k]; k++)
        valid &= g_ascii_string_to_unsigned(parts[k], 10, k == 2, G_MAXINT, &bounds[k], NULL);
    if (!valid || bounds[0] > bounds[1])
        return cb_fail(error, CB_BAD_INPUT, "{%s} is no rising range such as {1..9} or {2..20..2}",
                       range);
    for (guint64 value = bounds[0]; value <= bounds[1]; value += bounds[2]) {
        g_autofree char *number = g_strdup_printf("%d", (int)value);
        if (!substitute(words, text, open, close, number, error))
            return false;
    }
    return true;
}

bool cb_expand_braces(GPtrArray *words, const char *text, GError **error)
{
    if (words->len >= CB_MAX_WORDS)
        return cb_fail(error, CB_BAD_INPUT, "the names are over the limit of %d", CB_MAX_WORDS);
    const char *open = strpbrk(text, "{}");
    size_t limit = open ? MAX_PATTERN : MAX_WORD;
    if (strlen(text) > limit)
        return cb_fail(error, CB_BAD_INPUT, "a name is over the limit of %zu bytes", limit);
    if (!open) {
        g_ptr_array_add(words, g_strdup(text));
        return true;
    }
    const char *close = *open == '{' ? alternative_end(open + 1) : NULL;
    while (close && *close == ',')
        close = alternative_end(close + 1);
    if (!close)
        return cb_fail(error, CB_BAD_INPUT, "the braces of '%s' do not match", text);

    for (const char *start = open + 1, *end; start <= close; start = end + 1) {
        end = alternative_end(start);
        g_autofree char *middle = g_strndup(start, end - start);
        bool is_range = strstr(middle, "..") && !strchr(middle, '{');
        if (!(is_range ? expand_range : substitute)(words, text, open, close, middle, error))
            return false;
    }
    return true;
}
