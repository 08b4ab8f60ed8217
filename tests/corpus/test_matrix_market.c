#include "reading.h"

#define BANNER "%%MatrixMarket matrix "

TEST(every_kind_of_header)
{
    static const char *const kinds[][3] = {
        {"array real general", "2 2\n1.5\n2\n3e0\n-4\n", "3/2,3\n2,-4\n"},
        {"array integer general", "2 2\n1\n2\n3\n-4\n", "1,3\n2,-4\n"},
        {"array complex general", "2 2\n1 0\n2 1\n3 -1\n0 4\n", "1,3-1i\n2+1i,0+4i\n"},
        {"array real symmetric", "3 3\n.5\n2\n3\n4\n5\n6\n", "1/2,2,3\n2,4,5\n3,5,6\n"},
        {"array integer symmetric", "2 2\n1\n2\n3\n", "1,2\n2,3\n"},
        {"array complex symmetric", "2 2\n1 1\n2 3\n4 0\n", "1+1i,2+3i\n2+3i,4\n"},
        {"array real skew-symmetric", "2 2\n.5\n", "0,-1/2\n1/2,0\n"},
        {"array integer skew-symmetric", "3 3\n1\n2\n3\n", "0,-1,-2\n1,0,-3\n2,3,0\n"},
        {"array complex skew-symmetric", "2 2\n2 3\n", "0,-2-3i\n2+3i,0\n"},
        {"array complex hermitian", "2 2\n1 0\n2 3\n4 0\n", "1,2-3i\n2+3i,4\n"},
        {"coordinate real general", "2 2 2\n2 1 .5\n1 2 3\n", "0,3\n1/2,0\n"},
        {"coordinate integer general", "2 2 1\n1 2 -18446744073709551617\n",
         "0,-18446744073709551617\n0,0\n"},
        {"coordinate complex general", "2 2 1\n1 2 1 -1\n", "0,1-1i\n0,0\n"},
        {"coordinate pattern general", "2 2 2\n1 1\n2 1\n", "1,0\n1,0\n"},
        {"coordinate real symmetric", "2 2 2\n1 1 .5\n2 1 3\n", "1/2,3\n3,0\n"},
        {"coordinate integer symmetric", "2 2 1\n1 2 3\n", "0,3\n3,0\n"},
        {"coordinate complex symmetric", "2 2 1\n2 1 2 3\n", "0,2+3i\n2+3i,0\n"},
        {"coordinate pattern symmetric", "2 2 2\n2 2\n2 1\n", "0,1\n1,1\n"},
        {"coordinate real skew-symmetric", "2 2 1\n2 1 .5\n", "0,-1/2\n1/2,0\n"},
        {"coordinate integer skew-symmetric", "2 2 2\n1 2 3\n1 1 0\n", "0,3\n-3,0\n"},
        {"coordinate complex skew-symmetric", "2 2 1\n2 1 2 3\n", "0,-2-3i\n2+3i,0\n"},
        {"coordinate complex hermitian", "2 2 2\n1 1 1 0\n2 1 2 3\n", "1,2-3i\n2+3i,0\n"},
        {"array real general", "0 0\n", "[]\n"},
        {"array real skew-symmetric", "1 1\n", "0\n"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++) {
        g_autofree char *text = g_strdup_printf("%s%s\n%s", BANNER, kinds[k][0], kinds[k][1]);
        assert_reads(NULL, text, kinds[k][2]);
    }
}

TEST(spacing_case_and_comments_are_free)
{
    assert_reads(NULL,
                 "\ufeff\r\n%%matrixmarket  MATRIX\tCoordinate Double General\r\n% note\r\n\r\n"
                 " 1 1  1\r\n%\r\n1\t1 1.5D+1 % note\r\n\r\n",
                 "15\n");
}

TEST(errors_name_line_and_cause)
{
    static const char *const errors[][2] = {
        {"array real\n", "line 1: expected a banner"},
        {"array real wavy\n", "line 1: 'wavy'*hermitian"},
        {"array pattern general\n1 1\n", "line 1: *cannot be an array"},
        {"array real general\n", "line 1: expected the numbers of rows"},
        {"array real general\n2 3\n", "line 2: *not square: 2 rows and 3 columns"},
        {"array real general\n-1 -1\n", "line 2: '-1': not a count"},
        {"array real general\n2 2\n1\n2\n3\n", "line 5: *ends after 3 of its 4"},
        {"array real general\n1 1\n1\n2\n", "line 4: *more than the 1"},
        {"array real general\n2 2\n1 2\n3 4\n", "line 3: *has 1 number on its line"},
        {"array real general\n2 2\n1\nnan\n", "line 4: row 2, column 1: *not a finite"},
        {"array real general\n1 1\n1,5\n", "line 3: *decimal commas"},
        {"array real general\n1 1\n-\n", "line 3: *not a number"},
        {"array real general\n1 1\n1e999999999\n", "line 3: *exponent is over the limit"},
        {"array integer general\n1 1\n1.5\n", "line 3: *not an integer"},
        {"array real skew-symmetric\n2 2\n0\n1\n0\n", "line 4: *stores no diagonal"},
        {"array real general\n5001 5001\n", "line 2: *over the limit of 5000"},
        {"coordinate real general\n1000000000 1000000000 1\n", "line 2: *over the limit"},
        {"coordinate real general\n9 9 99999999999999999999999\n", "line 2: *over the limit"},
        {"coordinate real general\n2 2 1\n0 1 5\n", "line 3: '0': indices run from 1 to 2"},
        {"coordinate real general\n2 2 1\n1 3 5\n", "line 3: '3': indices run from 1 to 2"},
        {"coordinate real general\n2 2 2\n1 2 5\n1 2 5\n", "line 4: row 1, column 2: *twice"},
        {"coordinate real symmetric\n2 2 2\n1 2 5\n2 1 5\n", "line 4: *mirror image"},
        {"coordinate real skew-symmetric\n2 2 1\n2 2 5\n", "line 3: *zero diagonal"},
        {"coordinate complex hermitian\n2 2 1\n2 2 5 1\n", "line 3: *real diagonal"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(errors); k++) {
        g_autofree char *text = g_strconcat(BANNER, errors[k][0], NULL);
        assert_refused(NULL, text, errors[k][1]);
    }
    assert_refused("mtx", "1,2\n3,4\n", "line 1: expected a banner");
}

TEST(a_sparse_matrix_stays_sparse)
{
    const char text[] = BANNER "coordinate integer symmetric\n1000000 1000000 1\n1000000 1 7\n";
    g_autoptr(cb_reader) reader = cb_reader_from_stream(fmemopen((void *)text, strlen(text), "r"),
                                                        "m", (cb_read_options){0}, NULL);
    g_autoptr(cb_problem) a = cb_reader_next(reader, NULL);
    g_autofree char *terms = cb_problem_terms(a);
    assert_string_equal(terms, "1000000\n1 1000000 0 7\n1000000 1 0 7\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_header),
        cmocka_unit_test(spacing_case_and_comments_are_free),
        cmocka_unit_test(errors_name_line_and_cause),
        cmocka_unit_test(a_sparse_matrix_stays_sparse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
