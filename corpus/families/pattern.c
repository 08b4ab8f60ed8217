#include "corpus/families/pattern.h"

#include <stdlib.h>

static bool is_numbered(const char *word)
{
    return !word[1] || word[1] == '*' || strstr(word, "..");
}

/* What follows the number at `at`, or NULL. */
static const char *match_number(const char *at, long low, long high, long *value)
{
    size_t digits = strspn(at, "0123456789");
    if (digits == 0 || digits > 9 || (digits > 1 && *at == '0'))
        return NULL;
    *value = strtol(at, NULL, 10);
    return *value >= low && *value <= high ? at + digits : NULL;
}

static const char *match_numbered(const char *word, const char *at, cb_draft *draft)
{
    const char *dots = strstr(word, "..");
    long low = dots ? strtol(word + 1, NULL, 10) : word[1] == '*';
    long high = dots ? strtol(dots + 2, NULL, 10) : G_MAXINT;
    if (*at != *word)
        return NULL;
    do
        at = match_number(at + 1, low, high, &draft->values[*word - 'a']);
    while (at && word[1] == '*' && *at == '.');
    return at;
}

/* What follows the longest choice that fits, or NULL. */
static const char *match_choice(const char *word, const char *at)
{
    g_auto(GStrv) choices = g_strsplit_set(word, "[|]", -1);
    size_t longest = 0;
    for (GStrv choice = choices; *choice; choice++) {
        size_t length = strlen(*choice);
        if (g_str_has_prefix(at, *choice) && (at[length] == '-' || !at[length]))
            longest = MAX(longest, length);
    }
    return longest ? at + longest : NULL;
}

bool cb_match_pattern(const char *pattern, const char *parameters, cb_draft *draft)
{
    g_auto(GStrv) words = g_strsplit(pattern, " ", -1);
    memset(draft->values, 0, sizeof draft->values);
    const char *at = parameters;
    for (GStrv word = words; *word; word++) {
        const char *start = at + (at != parameters), *end = NULL;
        if (at == parameters || *at == '-')
            end = is_numbered(*word) ? match_numbered(*word, start, draft)
                                     : match_choice(*word, start);
        if (!end && **word != '[')
            return false;
        at = end ? end : at;
    }
    draft->parameters = parameters;
    draft->n = (int)cb_parameter(draft, 'n');
    return !*at;
}

char *cb_describe_pattern(const char *pattern)
{
    g_auto(GStrv) words = g_strsplit(pattern, " ", -1);
    GString *form = g_string_new(NULL);
    g_autoptr(GString) ranges = g_string_new(NULL);
    for (GStrv word = words; *word; word++) {
        const char *w = *word, *dots = strstr(w, ".."), *hyphen = word[1] ? "-" : "";
        char capital = g_ascii_toupper(*w);
        if (*w == '[')
            g_string_append_printf(form, "%.*s%s]", (int)strlen(w) - 1, w, hyphen);
        else if (!is_numbered(w))
            g_string_append_printf(form, strchr(w, '|') ? "(%s)%s" : "%s%s", w, hyphen);
        else if (w[1] == '*')
            g_string_append_printf(form, "%c%c1.%c2...%s", *w, capital, capital, hyphen);
        else
            g_string_append_printf(form, "%c%c%s", *w, capital, hyphen);
        if (dots)
            g_string_append_printf(ranges, "%s %c from %.*s to %s", ranges->len ? " and" : ", with",
                                   capital, (int)(dots - w - 1), w + 1, dots + 2);
    }
    return g_string_free(g_string_append(form, ranges->str), FALSE);
}
