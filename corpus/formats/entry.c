/*
 * sum     = product {("+" | "-") product}
 * product = factor {("*" | "/") factor | factor}      a factor without "*" starts with a name or
 * "(" factor  = {"+" | "-"} primary [("^" | "**") integer | superscripts] primary = number | J's
 * number | "x" | "i" | "(" sum ")"
 *
 * Products run from left to right, so 3/4i is (3/4)i. Each parsing function returns a new
 * polynomial, or NULL with the error set. Factors and products keep a plain power of x apart, in
 * *power, so that a term such as 3x^900 costs no more than a constant.
 */
#include "corpus/formats/entry.h"

#include <math.h>

#include "corpus/algebra.h"
#include "corpus/formats/limits.h"
#include "corpus/formats/source.h"

/* Longer names come first. */
static const char *const variables[] = {"lambda", "λ", "x", "X", NULL};
static const char *const units[] = {"im", "i", "j", "I", "J", NULL};
static const char *const superscripts[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", NULL};

typedef struct {
    const char *at;
    int depth;
    cb_notation *notation;
    GError **error;
} parser;

/* Moves past one of the words and returns its index, or returns -1. */
static int skip_one_of(const char **text, const char *const *words)
{
    for (int k = 0; words[k]; k++)
        if (**text == *words[k] && strncmp(*text, words[k], strlen(words[k])) == 0) {
            *text += strlen(words[k]);
            return k;
        }
    return -1;
}

static char peek(parser *p)
{
    while (g_ascii_isspace(*p->at))
        p->at++;
    return *p->at;
}

static bool accept(parser *p, const char *token)
{
    return peek(p) == *token && skip_one_of(&p->at, (const char *const[]){token, NULL}) == 0;
}

static bool fail(parser *p, const char *cause)
{
    return cb_fail(p->error, CB_BAD_INPUT, "%s", cause);
}

static bool fail_here(parser *p)
{
    if (!peek(p))
        return fail(p, p->depth ? "a parenthesis is not closed" : "not a number: it ends too soon");
    if (cb_starts_number(p->at, p->notation) && g_ascii_isspace(p->at[-1]))
        return fail(p, "two numbers in one cell; is a separator missing, or are digits grouped?");
    if (*p->at == ',')
        return fail(p, "not a number: this comma neither separates cells nor is a decimal mark");
    g_autofree char *rest = cb_excerpt(p->at, strlen(p->at));
    return cb_fail(p->error, CB_BAD_INPUT, "not a number or a polynomial in x (stopped at %s)",
                   rest);
}

/* ---- Arithmetic within the limits ------------------------------------------------------------ */

typedef struct {
    double terms, largest; /* nonzero coefficients, and the bytes of the longest */
} extent;

static extent measure(const cb_polynomial *a)
{
    extent e = {0};
    for (size_t k = 0; k < a->length; k++)
        if (!cb_coefficient_is_zero(a, k)) {
            e.terms++;
            e.largest = fmax(e.largest, cb_number_bytes(a->re + k) + cb_number_bytes(a->im + k));
        }
    return e;
}

/* Pays for an operation before it is done. Long operands cost more than their length. */
static bool afford(parser *p, const cb_polynomial *a, const cb_polynomial *b, bool product)
{
    extent x = measure(a), y = measure(b);
    double bytes = x.largest + y.largest;
    if (bytes > CB_MAX_DIGITS)
        return cb_fail(p->error, CB_BAD_INPUT, "the value is over the limit of %d digits",
                       CB_MAX_DIGITS);
    double pairs = product ? x.terms * y.terms : y.terms;
    double cost = pairs * bytes * fmax(1, sqrt(fmin(x.largest, y.largest)) / 16);
    return cb_notation_spend(p->notation, (uint64_t)cost, p->error);
}

/* Pays for the coefficients of a new polynomial. */
static bool make_room(parser *p, size_t length)
{
    if (length - 1 > p->notation->max_degree)
        return cb_fail(p->error, CB_BAD_INPUT, "the degree is over the limit of %zu",
                       p->notation->max_degree);
    return cb_notation_spend(p->notation, 16 * length, p->error);
}

static bool multiply(parser *p, cb_polynomial *a, const cb_polynomial *b)
{
    if (!make_room(p, a->length + b->length - 1) || !afford(p, a, b, true))
        return false;
    cb_polynomial_multiply(a, b);
    return true;
}

static bool invert(parser *p, cb_polynomial *a)
{
    if (a->length > 1)
        return fail(p, "division by x: entries must be polynomials");
    if (cb_coefficient_is_zero(a, 0))
        return fail(p, "division by zero");
    if (mpq_sgn(a->im) == 0) {
        mpq_inv(a->re, a->re);
        return true;
    }
    g_autoptr(cb_polynomial) norm = cb_polynomial_copy(a);
    mpq_neg(a->im, a->im);
    return multiply(p, norm, a) && invert(p, norm) && multiply(p, a, norm);
}

static cb_polynomial *raise_to(parser *p, cb_polynomial *base, long exponent)
{
    if (exponent < 0 && !invert(p, base))
        return NULL;
    g_autoptr(cb_polynomial) power = CB_POLYNOMIAL(1);
    for (int bit = (int)g_bit_storage(labs(exponent)) - 1; bit >= 0; bit--)
        if (!multiply(p, power, power) || (labs(exponent) >> bit & 1 && !multiply(p, power, base)))
            return NULL;
    return g_steal_pointer(&power);
}

/* ---- Grammar --------------------------------------------------------------------------------- */

static cb_polynomial *parse_sum(parser *p);

static bool starts_j_real(const parser *p, const char *text)
{
    return cb_starts_number(text + (*text == '_'), p->notation);
}

/* A real number, perhaps in J's notation: _2 is -2, and 1r2 is 1/2. */
static bool scan_j_real(parser *p, mpq_ptr value)
{
    bool negative = *p->at == '_';
    p->at += negative;
    if (!cb_scan_number(&p->at, value, p->notation, p->error))
        return false;
    if (negative)
        mpq_neg(value, value);
    if (*p->at != 'r' || !g_ascii_isdigit(p->at[1]))
        return true;
    p->at++;
    g_autoptr(cb_polynomial) divisor = cb_polynomial_new(1);
    if (!cb_scan_number(&p->at, divisor->re, p->notation, p->error) || !invert(p, divisor))
        return false;
    mpq_mul(value, value, divisor->re);
    return true;
}

static cb_polynomial *parse_number(parser *p)
{
    g_autoptr(cb_polynomial) value = cb_polynomial_new(1);
    if (!scan_j_real(p, value->re))
        return NULL;
    if (g_ascii_tolower(*p->at) == 'j' && starts_j_real(p, p->at + 1)) {
        p->at++;
        if (!scan_j_real(p, value->im))
            return NULL;
    } else if (accept(p, "%")) {
        mpz_mul_ui(mpq_denref(value->re), mpq_denref(value->re), 100);
        mpq_canonicalize(value->re);
    }
    return g_steal_pointer(&value);
}

static cb_polynomial *parse_parentheses(parser *p)
{
    if (++p->depth > CB_MAX_NESTING) {
        cb_fail(p->error, CB_BAD_INPUT, "the nesting of brackets is over the limit of %d",
                CB_MAX_NESTING);
        return NULL;
    }
    g_autoptr(cb_polynomial) value = parse_sum(p);
    if (!value || !(accept(p, ")") || fail_here(p)))
        return NULL;
    p->depth--;
    return g_steal_pointer(&value);
}

/* Reads a name, or returns NULL without an error. Names do not run together: "xi" is a word. */
static cb_polynomial *parse_name(parser *p)
{
    const char *end = p->at;
    bool is_variable = skip_one_of(&end, variables) >= 0;
    if (!(is_variable || skip_one_of(&end, units) >= 0) || g_ascii_isalnum(*end))
        return NULL;
    p->at = end;
    cb_polynomial *value = cb_polynomial_new(is_variable ? 2 : 1);
    mpq_set_ui(is_variable ? value->re : value->im, 1, 1);
    return value;
}

static cb_polynomial *parse_primary(parser *p)
{
    if (accept(p, "("))
        return parse_parentheses(p);
    if (starts_j_real(p, p->at))
        return parse_number(p);
    cb_polynomial *value = parse_name(p);
    if (!value)
        fail_here(p);
    return value;
}

/* Moves past any signs, as in 3+-2j, and tells whether they make a minus. */
static bool skip_signs(parser *p)
{
    bool negative = false;
    while (peek(p) == '+' || *p->at == '-')
        negative ^= *p->at++ == '-';
    return negative;
}

/* The exponent after a primary, which is 1 where none is written. */
static bool parse_exponent(parser *p, long *exponent)
{
    long size = 0;
    const char *start = p->at;
    bool negative = skip_one_of(&p->at, (const char *const[]){"⁻", NULL}) == 0;
    const char *digits = p->at;
    for (int digit; (digit = skip_one_of(&p->at, superscripts)) >= 0;)
        size = MIN(10 * size + digit, CB_MAX_EXPONENT + 1L);
    if (p->at == digits) {
        p->at = start;
        *exponent = 1;
        if (!accept(p, "^") && !accept(p, "**"))
            return true;
        const char *close = accept(p, "(") ? ")" : accept(p, "{") ? "}" : NULL;
        negative = skip_signs(p);
        for (digits = p->at; g_ascii_isdigit(*p->at); p->at++)
            size = MIN(10 * size + (*p->at - '0'), CB_MAX_EXPONENT + 1L);
        if (p->at == digits || *p->at == '.' || (close && !accept(p, close)))
            return fail(p, "an exponent must be a whole number");
    }
    *exponent = negative ? -size : size;
    return size <= CB_MAX_EXPONENT ||
           cb_fail(p->error, CB_BAD_INPUT,
                   "the exponent is over the limit of %d (for the degree in x, %zu)",
                   CB_MAX_EXPONENT, p->notation->max_degree);
}

static bool is_x(const cb_polynomial *a)
{
    return a->length == 2 && mpq_cmp_ui(a->re, 1, 1) == 0 && mpq_sgn(a->im) == 0 &&
           cb_coefficient_is_zero(a, 1);
}

/* `power` is NULL for a divisor. */
static cb_polynomial *parse_factor(parser *p, size_t *power)
{
    bool negative = skip_signs(p);
    g_autoptr(cb_polynomial) base = parse_primary(p);
    long exponent = 1;
    if (!base || !parse_exponent(p, &exponent))
        return NULL;
    if (power && exponent >= 0 && is_x(base)) {
        *power += exponent;
        return CB_POLYNOMIAL(negative ? -1 : 1);
    }
    cb_polynomial *value = exponent == 1 ? g_steal_pointer(&base) : raise_to(p, base, exponent);
    if (value && negative)
        cb_polynomial_negate(value);
    return value;
}

static cb_polynomial *parse_product(parser *p, size_t *power)
{
    g_autoptr(cb_polynomial) product = parse_factor(p, power);
    while (product) {
        bool divide = accept(p, "//") || accept(p, "/");
        bool juxtaposed = *p->at == '(' || g_unichar_isalpha(g_utf8_get_char(p->at));
        if (!divide && !juxtaposed && !accept(p, "*"))
            break;
        g_autoptr(cb_polynomial) factor = parse_factor(p, divide ? NULL : power);
        if (!factor || (divide && !invert(p, factor)) || !multiply(p, product, factor))
            return NULL;
    }
    return g_steal_pointer(&product);
}

static cb_polynomial *parse_sum(parser *p)
{
    g_autoptr(cb_polynomial) sum = NULL;
    do {
        size_t power = 0;
        g_autoptr(cb_polynomial) term = parse_product(p, &power);
        if (!term)
            return NULL;
        if (!sum && power == 0) {
            sum = g_steal_pointer(&term);
            continue;
        }
        if (!sum)
            sum = cb_polynomial_new(1);
        if ((term->length + power > sum->length && !make_room(p, term->length + power)) ||
            !afford(p, sum, term, false))
            return NULL;
        cb_polynomial_add(sum, term, power);
    } while (peek(p) == '+' || *p->at == '-');
    return g_steal_pointer(&sum);
}

cb_polynomial *cb_parse_entry(const char *text, cb_notation *notation, GError **error)
{
    parser p = {.at = text, .notation = notation, .error = error};
    g_autoptr(cb_polynomial) value = NULL;
    if (cb_is_missing_value(text))
        fail(&p, "not a finite number");
    else if ((value = parse_sum(&p)) && (!peek(&p) || fail_here(&p)))
        return g_steal_pointer(&value);
    g_autofree char *shown = cb_excerpt(text, strlen(text));
    g_prefix_error(error, "%s: ", shown);
    return NULL;
}

/* Whether text that starts with a digit goes on as no number does: 1st, 12:00, 2024 results. */
static bool turns_into_words(const char *text)
{
    for (const char *at = text; *at; at++) {
        if (skip_one_of(&at, variables) >= 0 || skip_one_of(&at, units) >= 0)
            at--;
        else if (*at == ':' || (g_ascii_isalpha(at[0]) && g_ascii_isalpha(at[1])))
            return !g_str_has_prefix(text, "0x");
    }
    return false;
}

cb_cell_kind cb_classify_cell(const char *text)
{
    if (!*text)
        return CB_CELL_EMPTY;
    if (cb_is_missing_value(text))
        return CB_CELL_NUMBER;

    /* It is a word if its first letter, before any digit, starts something other than a name. */
    const char *at = text + strspn(text, " +-_(.,");
    if (g_ascii_isdigit(*at))
        return turns_into_words(at) ? CB_CELL_WORD : CB_CELL_NUMBER;
    if (skip_one_of(&at, variables) < 0 && skip_one_of(&at, units) < 0)
        return *at ? CB_CELL_WORD : CB_CELL_SYMBOL;
    at += strspn(at, " ");
    if (*at && !strchr("+-*/^()", *at) && skip_one_of(&at, superscripts) < 0)
        return CB_CELL_WORD;
    return strpbrk(at, "0123456789") ? CB_CELL_NUMBER : CB_CELL_SYMBOL;
}
