/* The formula reader, and rounding to the precision of the print. */
#include "check.h"

#include "harness/reproduce/decimals.h"
#include "harness/reproduce/formula.h"

static long long value_of(const char *formula, int order)
{
    long long value = 0;
    assert_true(cb_evaluate_formula(formula, order, 1000, &value));
    return value;
}

TEST(formulas_are_read_as_a_mathematician_reads_them)
{
    assert_int_equal(value_of("(n/6)(n+1)(2n+1)", 4), 1 + 4 + 9 + 16);
    assert_int_equal(value_of("sum(s^2)", 5), 1 + 4 + 9 + 16);
    assert_int_equal(value_of("7 + sum(s) + 1", 1), 8);
    assert_int_equal(value_of("-m^2 + W", 3), 991);
    assert_int_equal(value_of("2^n - n!/2", 4), 4);
    assert_int_equal(value_of("2M(n-1) + 1; M(1) = 1", 10), 1023);
}

TEST(malformed_or_fractional_formulas_are_refused)
{
    static const char *const bad[] = {"",
                                      "n +",
                                      "(n",
                                      "n)",
                                      "n/2",
                                      "1/0",
                                      "s",
                                      "q",
                                      "1^",
                                      "sum(sum(s))",
                                      "M(n-1)",
                                      "n; M(9) = 1",
                                      "M(n); M(1) = 1",
                                      "99!"};
    long long value = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(bad); k++)
        if (cb_evaluate_formula(bad[k], 3, 0, &value))
            fail_msg("'%s' gave %lld", bad[k], value);
}

static void assert_shown(const char *exact, const char *printed, const char *shown, bool agrees)
{
    mpq_t value;
    mpq_init(value);
    mpq_set_str(value, exact, 10);
    g_autoptr(GString) text = g_string_new(NULL);
    assert_int_equal(cb_append_as_printed(text, value, printed), agrees);
    assert_string_equal(text->str, shown);
    mpq_clear(value);
}

TEST(a_decimal_agrees_only_if_it_is_correctly_rounded)
{
    assert_shown("-17/3", "-5.6667", "-5.6667", true);
    assert_shown("-17/3", "-5.6666", "-5.6667", false);
    assert_shown("-17/3", "5.6667", "-5.6667", false);
    assert_shown("1/54", "0.01852", "0.01852", true);
    assert_shown("-1/8", "-0.13", "-0.13", true);
    assert_shown("-1/1000", "0.00", "0.00", true);
}

TEST(anything_else_must_be_exact)
{
    assert_shown("15/23", "30/46", "15/23", true);
    assert_shown("121/10", "12", "121/10", false);
    assert_shown("0", "", "0", false);
    assert_shown("0", "nought", "0", false);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formulas_are_read_as_a_mathematician_reads_them),
        cmocka_unit_test(malformed_or_fractional_formulas_are_refused),
        cmocka_unit_test(a_decimal_agrees_only_if_it_is_correctly_rounded),
        cmocka_unit_test(anything_else_must_be_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
