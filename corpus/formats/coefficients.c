/* The answer of another tool: a list of coefficients, or one polynomial in x. */
#include "corpus/formats/entry.h"
#include "corpus/formats/limits.h"
#include "corpus/formats/read.h"
#include "corpus/formats/source.h"
#include "corpus/formats/table.h"

/* Lists may be long; polynomials in x are expanded in full, term by term. */
enum { MAX_ANSWER_DEGREE = 2 * CB_MAX_DEGREE };

static bool mentions_variable(const char *text)
{
    for (const char *at = text; (at = strpbrk(at, "xX")); at++)
        if (!g_ascii_isalnum(at[1]))
            return true;
    return strstr(text, "λ") || strstr(text, "lambda");
}

static cb_polynomial *parse_list(char *text, cb_notation *notation, GError **error)
{
    g_autoptr(cb_table) table = cb_table_split(text, error);
    if (!table)
        return NULL;
    g_autoptr(GPtrArray) numbers =
        g_ptr_array_new_with_free_func((GDestroyNotify)cb_polynomial_free);
    for (size_t row = 0; row < table->rows->len; row++)
        for (size_t k = 0, count = cb_table_row(table, row)->count; k < count; k++) {
            const char *cell = cb_table_cell(table, row, k);
            if (!*cell && k + 1 == count)
                continue;
            cb_polynomial *number = cb_parse_entry(cell, notation, error);
            if (!number) {
                g_prefix_error(error, "line %zu, coefficient %u: ", cb_table_row(table, row)->line,
                               numbers->len + 1);
                return NULL;
            }
            g_ptr_array_add(numbers, number);
        }
    if (numbers->len == 0) {
        cb_fail(error, CB_BAD_INPUT, "there are no coefficients");
        return NULL;
    }
    cb_polynomial *p = cb_polynomial_new(numbers->len);
    for (size_t k = 0; k < p->length; k++) {
        cb_polynomial *number = numbers->pdata[k];
        mpq_swap(p->re + k, number->re);
        mpq_swap(p->im + k, number->im);
    }
    return p;
}

/* The text without what a session prints round an answer. Lines keep their numbers. */
static char *without_decoration(const char *text)
{
    static const char *const decorations[] = {
        "(?m)^[ \\t]*+#.*+",                          /* comments */
        "\\A\\s*+\\K[%\\w()]++[ \\t]*+:?=",           /* ans =, %1 =, p(x) = */
        ";(?=\\s*+\\z)",                              /* a final semicolon */
        "(?m)^ *+\\[\\d++\\](?= ++[-+\\d.])",         /* R's [1] */
        "\\A(\\s*+)\\(([^(),]*+,[^()]*+)\\)\\s*+\\z", /* the parentheses of a tuple */
    };
    char *plain = g_strdup(text);
    for (size_t k = 0; k < G_N_ELEMENTS(decorations); k++) {
        g_autoptr(GRegex) regex = g_regex_new(decorations[k], G_REGEX_RAW, 0, NULL);
        char *less = g_regex_replace(regex, plain, -1, 0, "\\1\\2", 0, NULL);
        if (less) {
            g_free(plain);
            plain = less;
        }
    }
    return plain;
}

cb_polynomial *cb_parse_coefficients(const char *text, size_t size, const char *name,
                                     bool *has_decimals, GError **error)
{
    cb_notation notation = cb_notation_for(size, false);
    cb_polynomial *p = NULL;
    g_autofree char *decoded = cb_decode_text(text, size, error);
    if (decoded) {
        g_autofree char *plain = without_decoration(decoded);
        bool is_polynomial = mentions_variable(plain);
        notation.max_degree = is_polynomial ? MAX_ANSWER_DEGREE : 0;
        p = is_polynomial ? cb_parse_entry(g_strstrip(plain), &notation, error)
                          : parse_list(plain, &notation, error);
    }
    if (!p)
        g_prefix_error(error, "%s: ", name);
    if (has_decimals)
        *has_decimals = notation.saw_decimal;
    return p;
}
