/* Small random integers times powers of two: exact in floating point, but far apart in size. */
#include "corpus/families/family.h"

/* Entry (i, j) is a nonzero digit times 2^(base + i * per_row + j * per_column). */
static void fill(cb_draft *d, long base, long per_row, long per_column)
{
    for (int i = 0; i < d->n; i++)
        for (int j = 0; j < d->n; j++)
            cb_add_dyadic(d, i, j, cb_random_nonzero(&d->random, 9),
                          base + i * per_row + j * per_column);
}

/* The least step in the exponent that spreads n rows over 2^24. */
static long step(int n)
{
    return n > 1 ? (24 + n - 2) / (n - 1) : 0;
}

/* DAD, falling from the top left corner. */
static void graded(cb_draft *d)
{
    fill(d, 0, -step(d->n), -step(d->n));
    cb_tag_if(d, d->n >= 2, "ill-conditioned");
}

/* D^-1 A D: the polynomial of a harmless matrix, behind a large norm. */
static void badly_scaled(cb_draft *d)
{
    fill(d, 0, -step(d->n), step(d->n));
    cb_tag_if(d, d->n >= 2, "ill-conditioned");
}

static long max_exponent(const cb_draft *d)
{
    return cb_chose(d, "f32") ? 127 : 1023;
}

/* As large as lets Hadamard's bound on the determinant, (9 sqrt n)^n, stay in range. */
static void near_overflow(cb_draft *d)
{
    long row_bits = (g_bit_storage(81UL * d->n) + 1) / 2;
    fill(d, max_exponent(d) / d->n - row_bits, 0, 0);
}

/* As small as keeps every nonzero coefficient a normal number. */
static void near_underflow(cb_draft *d)
{
    fill(d, (1 - max_exponent(d)) / d->n, 0, 0);
}

const cb_family cb_scaled_families[] = {
    {"graded", "n0..500 s", graded, "Random digits, with rows and columns falling in size"},
    {"badly-scaled", "n0..500 s", badly_scaled, "Random digits under a diagonal similarity"},
    {"near-overflow", "f32|f64 n1..100 s", near_overflow,
     "Random digits, scaled so that the determinant nears the largest number"},
    {"near-underflow", "f32|f64 n1..100 s", near_underflow,
     "Random digits, scaled so that the determinant nears the smallest normal number"},
    {0},
};
