#include "corpus/formats/brackets.h"

#include "corpus/formats/limits.h"
#include "corpus/formats/source.h"

#define SPACE " \t\n"

/* Only calls that leave a matrix as it is: inv([1 2; 3 4]) must not be read as [1 2; 3 4]. */
static const char opening[] = "\\s*+(?:[\\w.]++\\s*+(?::=|=|<-|:)\\s*+)?"
                              "(?:(?:\\w++\\.)?(?i:array|asarray|matrix|mat|tensor)\\s*+\\(\\s*+"
                              "(?:[A-Z]{2,3},\\s*+)?)?(?=[[{])";
static const char closing[] = "\\s*+(?:,\\s*+dtype\\s*+=\\s*+[\\w.]++\\s*+)?\\)?[\\s;]*+\\z";

/* The length of the match at the start of the text, or -1. */
static int match_start(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_ANCHORED | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int end = -1;
    if (g_regex_match(regex, text, 0, &match))
        g_match_info_fetch_pos(match, 0, NULL, &end);
    return end;
}

bool cb_is_bracketed(const char *text)
{
    int start = strpbrk(text, "[{") ? match_start(opening, text) : -1;
    if (start < 0 || text[start + 1] == ',') /* R prints [,1] over a column */
        return false;
    /* A title may begin "[kN]", but then no bracket ends the text. */
    const char *last_line = strrchr(text, '\0');
    while (last_line > text && g_ascii_isspace(last_line[-1]))
        last_line--;
    while (last_line > text && last_line[-1] != '\n')
        last_line--;
    return !g_ascii_isalpha(text[start + 1]) || strpbrk(last_line, "]}");
}

static bool fail_at(const char *text, const char *at, const char *cause, GError **error)
{
    size_t line = 1;
    for (const char *c = text; c < at; c++)
        line += *c == '\n' || *c == CB_LINE_WRAP;
    g_autofree char *shown = cb_excerpt(at, strcspn(at, "\n"));
    return cb_fail(error, CB_BAD_INPUT, "line %zu%s%s: %s", line, *at ? ", at " : "",
                   *at ? shown : "", cause);
}

static void blank(char *from, const char *to)
{
    for (; from < to; from++)
        if (*from != '\n')
            *from = ' ';
}

static bool is_opener(char c)
{
    return c == '[' || c == '{';
}

/*
 * Clears the list of entries that opens at `at`, and returns what follows it. In a row of a nested
 * list a line end is a mere wrap; in MATLAB's form it ends a row, as a semicolon does.
 */
static char *clear_list(const char *text, char *at, bool nested, GError **error)
{
    char closer = *at == '[' ? ']' : '}';
    char *last = at; /* that is not a space */
    for (*at++ = ' '; *at != closer; at++) {
        if (!*at || strchr("[]{}", *at) || (nested && *at == ';')) {
            fail_at(text, at, *at ? "a row cannot hold this" : "a bracket is not closed", error);
            return NULL;
        }
        if (strncmp(at, "...", 3) == 0 && at[3 + strspn(at + 3, " \t")] == '\n' && !nested) {
            char *end = strchr(at, '\n');
            blank(at, end);
            *(at = end) = CB_LINE_WRAP;
        } else if (*at == '\n' && nested) {
            *at = CB_LINE_WRAP;
        } else if (*at == ';') {
            *at = CB_ROW_END;
        } else if (*at == '\t') {
            *at = ' ';
        } else if (!g_ascii_isspace(*at)) {
            last = at;
        }
    }
    if (*last == ',')
        *last = ' ';
    *at = CB_ROW_END;
    return at + 1;
}

/* Clears lists that follow one another, with or without commas between. */
static char *clear_lists(const char *text, char *at, bool nested, GError **error)
{
    while (at && is_opener(*at)) {
        at = clear_list(text, at, nested, error);
        if (at) {
            char *next = at + strspn(at, SPACE ",;");
            if (!nested && !is_opener(*next))
                break;
            blank(at, next);
            at = next;
        }
    }
    return at;
}

bool cb_remove_brackets(char *text, GError **error)
{
    char *at = text + match_start(opening, text);
    blank(text, at);
    int depth = 0;
    for (const char *c = at; is_opener(*c); c += 1 + strspn(c + 1, SPACE))
        if (++depth > CB_MAX_NESTING)
            return cb_fail(error, CB_BAD_INPUT, "the nesting of brackets is over the limit of %d",
                           CB_MAX_NESTING);
    if (depth > 2)
        return fail_at(text, at, "a matrix has two levels of brackets at most", error);

    char closer = *at == '[' ? ']' : '}';
    if (depth == 2) {
        *at = ' ';
        at += strspn(at, SPACE);
    }
    at = clear_lists(text, at, depth == 2, error);
    if (!at)
        return false;
    if (depth == 2 && *at != closer)
        return fail_at(text, at, *at ? "a row in brackets belongs here" : "a bracket is not closed",
                       error);
    if (match_start(closing, at + (depth == 2)) < 0)
        return fail_at(text, at + (depth == 2), "text follows the matrix", error);
    *at = '\0';
    return true;
}
