#include "methods/wayland/table_one.h"

#include <stdlib.h>

static mpq_ptr row;
static int current = -1;

/* From a_k(s + 1) = a_(k-1)(s) - s a_k(s): b_k(s + 1) = (b_(k-1)(s) - s b_k(s)) / (s + 1). */
static void advance(void)
{
    int s = current++;
    mpq_ptr longer = realloc(row, (current + 1) * sizeof *row);
    if (!longer)
        abort();
    row = longer;
    mpq_init(row + current);
    if (current == 0) {
        mpq_set_ui(row, 1, 1);
        return;
    }
    mpq_t factor, divisor;
    mpq_inits(factor, divisor, NULL);
    mpq_set_si(factor, -s, 1);
    mpq_set_si(divisor, s + 1, 1);
    for (int k = current; k >= 0; k--) {
        mpq_mul(row + k, row + k, factor);
        if (k > 0)
            mpq_add(row + k, row + k, row + k - 1);
        mpq_div(row + k, row + k, divisor);
    }
    mpq_clears(factor, divisor, NULL);
}

mpq_srcptr cb_table_one(int s)
{
    if (s < current)
        while (current >= 0)
            mpq_clear(row + current--);
    while (current < s)
        advance();
    return row;
}
