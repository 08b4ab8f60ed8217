#include "oracle/exact/check.h"

#include "corpus/memory.h"
#include "oracle/exact/plain.h"

/* Every path takes smaller primes. */
enum { CHECK_BITS = 62 };

static const uint64_t point = 0x1b873593cc9e2d51;

/* The prime divides none of the problem's denominators, and so none of the right answer's. */
static bool has_value(const cb_polynomial *answer, cb_field field, uint64_t expected)
{
    uint64_t p = field.prime, value = 0, re = 0, im = 0;
    for (size_t k = 0; k < answer->length; k++) {
        if (!cb_mod_rational(&re, answer->re + k, p) || !cb_mod_rational(&im, answer->im + k, p))
            return false;
        value = ((cb_wide)value * point + (cb_wide)im * field.i + re) % p;
    }
    return value == expected;
}

bool cb_check(const cb_problem *a, cb_question question, const cb_polynomial *answer)
{
    uint64_t *values = cb_reallocate(NULL, a->count, sizeof *values), expected = 0;
    cb_field field = cb_field_number(CHECK_BITS, 0);
    for (size_t k = 1; !cb_plain_residues(a, field, values); k++)
        field = cb_field_number(CHECK_BITS, k);
    bool done = cb_plain_value(a, values, question, point, field.prime, &expected);
    free(values);
    return done && has_value(answer, field, expected);
}
