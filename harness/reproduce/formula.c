/* Recursive descent in doubles, which hold the counts of Wayland's tables with room to spare. */
#include "harness/reproduce/formula.h"

#include <math.h>
#include <string.h>

#include <glib.h>

enum { LONGEST_FORMULA = 400 };

/* Whatever is malformed has the value NaN. */
typedef struct {
    const char *at;
    double n, w, previous; /* the last is the recursion's value at n - 1 */
    double s;              /* NaN outside a sum */
} reader;

static char peek(reader *r)
{
    r->at += strspn(r->at, " ");
    return *r->at;
}

static bool take(reader *r, const char *word)
{
    bool found = peek(r) && g_str_has_prefix(r->at, word);
    r->at += found ? strlen(word) : 0;
    return found;
}

static double expression(reader *r);

static double closed(reader *r)
{
    double value = expression(r);
    return take(r, ")") ? value : NAN;
}

static double sum(reader *r)
{
    const char *start = r->at;
    double total = 0;
    for (int s = 1; s < r->n; s++) {
        r->at = start;
        r->s = s;
        total += closed(r);
    }
    r->s = NAN;
    if (r->at == start)
        closed(r); /* an empty sum is only passed over */
    return total;
}

static double atom(reader *r)
{
    if (g_ascii_isdigit(peek(r)))
        return (double)g_ascii_strtoll(r->at, (char **)&r->at, 10);
    if (take(r, "("))
        return closed(r);
    if (take(r, "M(") || take(r, "A("))
        return closed(r) == r->n - 1 ? r->previous : NAN;
    if (isnan(r->s) && take(r, "sum("))
        return sum(r);
    if (take(r, "n") || take(r, "m"))
        return r->n;
    return take(r, "s") ? r->s : take(r, "W") ? r->w : NAN;
}

static double power(reader *r)
{
    double value = atom(r);
    if (take(r, "!"))
        value = round(tgamma(value + 1));
    if (!take(r, "^"))
        return value;
    double exponent = atom(r);
    return isnan(value + exponent) ? NAN : pow(value, exponent);
}

static double product(reader *r)
{
    double value = power(r);
    for (;;)
        if (take(r, "/"))
            value /= power(r);
        else if (take(r, "*") || (peek(r) && strchr("(nmsW", *r->at)) ||
                 g_str_has_prefix(r->at, "M(") || g_str_has_prefix(r->at, "A("))
            value *= power(r);
        else
            return value;
}

static double expression(reader *r)
{
    double value = peek(r) == '-' ? 0 : product(r);
    for (;;)
        if (take(r, "+"))
            value += product(r);
        else if (take(r, "-"))
            value -= product(r);
        else
            return value;
}

static double whole_text(const char *text, double n, double w, double previous)
{
    reader r = {text, n, w, previous, NAN};
    double value = expression(&r);
    return peek(&r) == '\0' || peek(&r) == ';' ? value : NAN;
}

static double recursion(const char *text, const char *start, int order, double w)
{
    reader r = {start, NAN, NAN, NAN, NAN};
    double first = take(&r, "M(") || take(&r, "A(") ? closed(&r) : NAN;
    if (!(first >= 0 && first <= order) || !take(&r, "="))
        return NAN;
    double value = whole_text(r.at, NAN, NAN, NAN);
    for (int n = (int)first + 1; n <= order; n++)
        value = whole_text(text, n, w, value);
    return value;
}

bool cb_evaluate_formula(const char *text, int order, long long w, long long *value)
{
    if (strlen(text) > LONGEST_FORMULA)
        return false;
    const char *start = strchr(text, ';');
    double found = start ? recursion(text, start + 1, order, (double)w)
                         : whole_text(text, order, (double)w, NAN);
    if (!(fabs(found) < 1e12 && fabs(found - round(found)) < 1e-3))
        return false;
    *value = llround(found);
    return true;
}
