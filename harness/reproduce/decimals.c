#include "harness/reproduce/decimals.h"

#include <string.h>

#include "corpus/formats/read.h"
#include "corpus/text.h"

/* Rounds to nearest, ties away from zero. */
static void append_rounded(GString *out, mpq_ptr value, int places)
{
    mpz_t scale, whole, part;
    mpz_inits(scale, whole, part, NULL);
    mpz_ui_pow_ui(scale, 10, places);
    mpz_mul(whole, mpq_numref(value), scale);
    mpz_abs(whole, whole);
    mpz_mul_2exp(whole, whole, 1);
    mpz_fdiv_q(whole, whole, mpq_denref(value));
    mpz_cdiv_q_2exp(whole, whole, 1);

    mpz_mul_si(mpq_numref(value), whole, mpq_sgn(value));
    mpz_set(mpq_denref(value), scale);
    mpq_canonicalize(value);

    mpz_tdiv_qr(whole, part, whole, scale);
    size_t size = mpz_sizeinbase(whole, 10) + places + sizeof "-.";
    g_autofree char *text = g_malloc(size);
    gmp_snprintf(text, size, "%s%Zd.%0*Zd", mpq_sgn(value) < 0 ? "-" : "", whole, places, part);
    g_string_append(out, text);
    mpz_clears(scale, whole, part, NULL);
}

bool cb_append_as_printed(GString *out, mpq_srcptr value, const char *printed)
{
    g_autoptr(cb_polynomial) shown = cb_polynomial_new(1);
    mpq_set(shown->re, value);
    const char *point = strchr(printed, '.');
    int places = point ? (int)strspn(point + 1, "0123456789") : 0;
    if (places)
        append_rounded(out, shown->re, places);
    else
        cb_append_number(out, value, NULL, CB_RATIONALS);
    g_autoptr(cb_polynomial) word = cb_parse_coefficients(printed, strlen(printed), "", NULL, NULL);
    return word && cb_polynomial_equal(word, shown);
}
