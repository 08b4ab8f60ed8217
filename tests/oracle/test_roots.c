/* Roots of polynomials whose roots are known in closed form. */
#include <mpfr.h>

#include "corpus/error.h"
#include "matrices.h"
#include "oracle/roots/roots.h"

/* Coefficients, or the entries of a diagonal matrix, as "RE" or "RE,IM" between spaces. */
static cb_polynomial *numbers(const char *text)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    cb_polynomial *p = cb_polynomial_new(g_strv_length(words));
    for (size_t k = 0; k < p->length; k++) {
        assert_true(gmp_sscanf(words[k], "%Qd,%Qd", p->re + k, p->im + k) > 0);
        mpq_canonicalize(p->re + k);
        mpq_canonicalize(p->im + k);
    }
    return p;
}

static cb_polynomial *with_roots(const char *text)
{
    g_autoptr(cb_polynomial) roots = numbers(text);
    cb_problem *a = cb_problem_new((int)roots->length);
    for (int k = 0; k < a->order; k++)
        cb_problem_add(a, k, k, 0, roots->re + k, roots->im + k);
    cb_polynomial *p = ask(cb_problem_finish(a), CB_POLY, (cb_oracle_options){0});
    cb_problem_free(a);
    return p;
}

/* Frees p. */
static void assert_roots(cb_polynomial *p, int digits, const char *expected)
{
    g_autoptr(GArray) roots = cb_roots(p, digits, NULL);
    g_autoptr(GString) text = g_string_new(NULL);
    assert_non_null(roots);
    for (guint k = 0; k < roots->len; k++) {
        const cb_root *root = &g_array_index(roots, cb_root, k);
        g_string_append_printf(text, "(%s %s)%d", root->re, root->im, root->multiplicity);
    }
    assert_string_equal(text->str, expected);
    cb_polynomial_free(p);
}

TEST(multiplicities_are_exact)
{
    assert_roots(with_roots("2 0 -1 2 0 0 1,1 1,1 2 2"), 3,
                 "(-1.00 0)1(0 0)3(1.00 1.00)2(2.00 0)4");
    assert_roots(numbers("1 -12 44 -48 16"), 30, /* (x^2 - 6x + 4)^2: 3 -+ sqrt 5 */
                 "(0.763932022500210303590826331269 0)2(5.23606797749978969640917366873 0)2");
    assert_roots(numbers("0 0,3 0 0"), 5, "(0 0)2");
    assert_roots(numbers("7"), 5, "");
}

TEST(zero_parts_are_told_from_tiny_ones)
{
    assert_roots(numbers("1 0 0 0 -4"), 4, "(-1.414 0)1(0 -1.414)1(0 1.414)1(1.414 0)1");
    assert_roots(with_roots("0,2 3 1,1"), 2, "(0 2.0)1(1.0 1.0)1(3.0 0)1");
    g_autofree char *tiny = g_strdup_printf("1,1/3%0200d 1,-1/3%0200d 1/7%0300d,5", 0, 0, 0);
    assert_roots(with_roots(tiny), 3, "(1.43e-301 5.00)1(1.00 -3.33e-201)1(1.00 3.33e-201)1");
}

TEST(ties_go_to_even_and_near_ties_do_not)
{
    assert_roots(with_roots("1/4 7/20 -1/4 19/2 1/2"), 1,
                 "(-0.2 0)1(0.2 0)1(0.4 0)1(0.5 0)1(1e+01 0)1");
    assert_roots(with_roots("3/20,-9/20 250,1/3"), 1, "(0.2 -0.4)1(2e+02 0.3)1");
    assert_roots(numbers("16 -8 33"), 1, "(0.2 -1)1(0.2 1)1"); /* 1/4 -+ i sqrt 2 */
    g_autofree char *near = g_strdup_printf("1/4 25%0100d/1%0102d", 1, 0);
    assert_roots(with_roots(near), 1, "(0.2 0)1(0.3 0)1");
}

TEST(wilkinsons_polynomial_has_its_integers_to_30_digits)
{
    g_autoptr(GString) roots = g_string_new("1");
    g_autoptr(GString) expected = g_string_new(NULL);
    for (int k = 1; k <= 20; k++) {
        if (k > 1)
            g_string_append_printf(roots, " %d", k);
        g_string_append_printf(expected, "(%#.30g 0)1", (double)k);
    }
    assert_roots(with_roots(roots->str), 30, expected->str);
}

TEST(a_path_has_cosines_for_roots)
{
    enum { ORDER = 60 };
    cb_problem *a = cb_problem_new(ORDER);
    for (int k = 1; k < ORDER; k++) {
        cb_problem_add_integer(a, k, k - 1, 1);
        cb_problem_add_integer(a, k - 1, k, 1);
    }
    g_autoptr(GString) expected = g_string_new(NULL);
    MPFR_DECL_INIT(x, 600);
    for (int k = ORDER; k > 0; k--) {
        char text[200];
        mpfr_const_pi(x, MPFR_RNDN);
        mpfr_mul_ui(x, x, k, MPFR_RNDN);
        mpfr_div_ui(x, x, ORDER + 1, MPFR_RNDN);
        mpfr_cos(x, x, MPFR_RNDN);
        mpfr_mul_ui(x, x, 2, MPFR_RNDN);
        mpfr_snprintf(text, sizeof text, "(%#.100Rg 0)1", x);
        g_string_append(expected, text);
    }
    assert_roots(ask(cb_problem_finish(a), CB_POLY, (cb_oracle_options){0}), 100, expected->str);
    cb_problem_free(a);
}

TEST(the_zero_polynomial_and_no_digits_are_errors)
{
    g_autoptr(cb_polynomial) zero = numbers("0 0");
    g_autoptr(cb_polynomial) line = numbers("1 1");
    g_autoptr(GError) error = NULL;
    assert_null(cb_roots(zero, 5, &error));
    assert_non_null(strstr(error->message, "every number"));
    assert_null(cb_roots(line, 0, NULL));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(multiplicities_are_exact),
        cmocka_unit_test(zero_parts_are_told_from_tiny_ones),
        cmocka_unit_test(ties_go_to_even_and_near_ties_do_not),
        cmocka_unit_test(wilkinsons_polynomial_has_its_integers_to_30_digits),
        cmocka_unit_test(a_path_has_cosines_for_roots),
        cmocka_unit_test(the_zero_polynomial_and_no_digits_are_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
