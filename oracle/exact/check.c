#include "oracle/exact/check.h"

#include "corpus/memory.h"
#include "oracle/exact/plain.h"

/* Every path takes smaller primes. */
enum { CHECK_BITS = 62 };

static const uint64_t point = 0x1b873593cc9e2d51;

void cb_check_prepare(cb_check *check)
{
    if (check->field.prime)
        return;
    uint64_t few[CB_FEW], *values = few;
    if (check->a->count > CB_FEW)
        values = cb_reallocate(NULL, check->a->count, sizeof *values);
    size_t k = 0;
    do
        check->field = cb_field_number(CHECK_BITS, k++);
    while (!cb_plain_residues(check->a, check->field, values));
    check->too_large = !cb_plain_value(check->a, values, check->question, point, check->field.prime,
                                       &check->expected);
    if (values != few)
        free(values);
}

bool cb_check_passes(cb_check *check, const cb_polynomial *answer)
{
    cb_check_prepare(check);
    /* The prime divides none of the problem's denominators, and so none of the right answer's. */
    uint64_t p = check->field.prime, value = 0, re = 0, im = 0;
    for (size_t k = 0; k < answer->length; k++) {
        if (!cb_mod_rational(&re, answer->re + k, p) || !cb_mod_rational(&im, answer->im + k, p))
            return false;
        value = ((cb_wide)value * point + (cb_wide)im * check->field.i + re) % p;
    }
    return !check->too_large &&
           cb_mod_multiply(value, check->expected.denominator, p) == check->expected.numerator;
}
