/* Fisunenko's seven-like matrices, and the two population models that have their shape. */
#include "corpus/families/family.h"
#include "corpus/rounding.h"

/* His two distributions: randint(1, 10), and 10 * random() rounded to a double. */
static void draw_entry(cb_random *random, bool real, mpq_ptr value)
{
    if (!real) {
        mpq_set_si(value, cb_random_between(random, 1, 10), 1);
        return;
    }
    mpq_set_ui(value, 10 * (cb_random_bits(random) >> 11), 1);
    mpq_div_2exp(value, value, 53);
    cb_round(value, CB_BINARY64);
}

/*
 * HM-7 has a first row, a diagonal and a subdiagonal; the other shapes are its mirror images.
 * The shape is kept out of the seed, so that all four have the same entries, as in his Figure 1.
 */
static void seven_like(cb_draft *d)
{
    int n = d->n;
    bool flip_rows = cb_chose(d, "vm7") || cb_chose(d, "vhm7");
    bool flip_columns = cb_chose(d, "vm7") || cb_chose(d, "d7");
    bool real = cb_chose(d, "real");
    cb_random random = cb_random_new(strchr(d->parameters, '-'), d->seed);
    g_autoptr(cb_polynomial) value = cb_polynomial_new(1);
    for (int i = 0; i < n; i++)
        for (int j = MAX(i - 1, 0); j <= (i == 0 ? n - 1 : i); j++) {
            draw_entry(&random, real, value->re);
            cb_problem_add(d->a, flip_rows ? n - 1 - i : i, flip_columns ? n - 1 - j : j, 0,
                           value->re, NULL);
        }
    if (flip_rows != flip_columns)
        d->question = CB_DET;
    cb_tag_if(d, true, "seven-like");
}

/*
 * Fertilities f_k >= 0 in the first row, the last of them positive, and survival rates 0 < s_k <= 1
 * below the diagonal. The coefficient of x^(n-k) is -f_k s_1 ... s_(k-1).
 */
static void leslie(cb_draft *d)
{
    g_autoptr(cb_polynomial) survivors = CB_POLYNOMIAL(1);
    cb_polynomial *p = cb_polynomial_new(d->n + 1);
    mpq_set_ui(p->re, 1, 1);
    for (int k = 0; k < d->n; k++) {
        long fertility = cb_random_between(&d->random, k == d->n - 1, 40);
        cb_add_fraction(d, 0, k, fertility, 10);
        mpq_set_si(p->re + k + 1, -fertility, 10);
        mpq_canonicalize(p->re + k + 1);
        mpq_mul(p->re + k + 1, p->re + k + 1, survivors->re);
        if (k + 1 < d->n) {
            long survival = cb_random_between(&d->random, 30, 100);
            cb_add_fraction(d, k + 1, k, survival, 100);
            mpz_mul_ui(mpq_numref(survivors->re), mpq_numref(survivors->re), survival);
            mpz_mul_ui(mpq_denref(survivors->re), mpq_denref(survivors->re), 100);
            mpq_canonicalize(survivors->re);
        }
    }
    d->polynomial = p;
    cb_tag_if(d, true, "leslie seven-like");
}

/*
 * A tree stays in its class with probability 0 <= a_k < 1 and moves up with b_k = 1 - a_k. The
 * first row has c_k (x - 1), and c_n (x - a_n) at its end, with c_k >= 0 rising to c_n > 1.
 */
static void usher(cb_draft *d)
{
    g_autoptr(cb_polynomial) c = cb_polynomial_new(1);
    long tenths = 0;
    for (int k = 0; k < d->n; k++) {
        bool last = k == d->n - 1;
        long stay = cb_random_between(&d->random, 0, 90);
        cb_add_fraction(d, k, k, stay, 100);
        if (!last)
            cb_add_fraction(d, k + 1, k, 100 - stay, 100);
        if (k == 0)
            continue;
        tenths += cb_random_between(&d->random, last ? 11 : 0, 20);
        mpq_set_si(c->re, tenths, 10);
        mpq_canonicalize(c->re);
        cb_problem_add(d->a, 0, k, 1, c->re, NULL);
        cb_add_fraction(d, 0, k, -tenths * (last ? stay : 100), 1000);
    }
    cb_tag_if(d, true, "seven-like");
}

const cb_family cb_seven_like_families[] = {
    {"seven-like", "hm7|d7|vm7|vhm7 integer|real n0..1000000 s", seven_like,
     "Fisunenko 2024, Formulas for determinant and characteristic polynomial of seven-like "
     "matrices, doi:10.17721/1812-5409.2024/2.12"},
    {"leslie", "n0..5000 s", leslie, "Leslie's population model, after Fisunenko 2024"},
    {"usher", "n0..5000 s", usher, "Usher's 1966 model of a forest, after Fisunenko 2024"},
    {0},
};
