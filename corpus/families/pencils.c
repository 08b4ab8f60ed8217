/* Determinants of A_0 x^d + ... + A_d with random integer coefficients: Wayland's sections 3, 4. */
#include "corpus/families/family.h"

/* Odd on the diagonal and even below it: the determinant is odd, and so not zero. */
static void fill(cb_random *random, long *m, int n, bool invertible)
{
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            m[i * n + j] = !invertible || j > i ? cb_random_between(random, -9, 9)
                           : j < i              ? 2 * cb_random_between(random, -4, 4)
                                                : 2 * cb_random_between(random, -5, 4) + 1;
}

/* Makes the last row a signed sum of the others. */
static void make_singular(long *m, int n, const long *signs)
{
    for (int j = 0; j < n; j++) {
        m[(n - 1) * n + j] = 0;
        for (int i = 0; i < n - 1; i++)
            m[(n - 1) * n + j] += signs[i] * m[i * n + j];
    }
}

static void fill_polynomial(cb_draft *d, int degree)
{
    int n = d->n;
    bool drops = cb_chose(d, "singular-leading"), vanishes = cb_chose(d, "zero");
    d->question = CB_DET;
    if ((drops || vanishes) && n < 2) {
        d->refusal = "the singular variants start at order 2";
        return;
    }
    g_autofree long *m = g_new0(long, (size_t)n *n + 1);
    g_autofree long *signs = g_new0(long, n + 1);
    for (int i = 0; i < n; i++)
        signs[i] = cb_random_nonzero(&d->random, 1);

    for (int power = 0; power <= degree; power++) {
        /* An invertible constant coefficient keeps the determinant from vanishing altogether. */
        fill(&d->random, m, n, power == degree || (drops && power == 0));
        if (vanishes || (drops && power == degree))
            make_singular(m, n, signs);
        for (int k = 0; k < n * n; k++)
            cb_add_term(d, k / n, k % n, power, m[k]);
    }
    if (vanishes)
        d->determinant = CB_POLYNOMIAL(0);
    cb_tag_if(d, drops || vanishes, "singular-leading");
    cb_tag_if(d, vanishes, "identically-zero singular");
}

static void pencil(cb_draft *d)
{
    fill_polynomial(d, 1);
}

static void matrix_polynomial(cb_draft *d)
{
    fill_polynomial(d, (int)cb_parameter(d, 'd'));
}

const cb_family cb_pencils_families[] = {
    {"pencil", "[singular-leading|zero] n0..1000 s", pencil,
     "Random, after Wayland 1945, section 3"},
    {"matrix-polynomial", "[singular-leading|zero] n0..300 d1..100 s", matrix_polynomial,
     "Random, after Wayland 1945, section 4"},
    {0},
};
