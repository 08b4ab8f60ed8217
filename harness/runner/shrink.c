/* Greedy search. A move is kept if the result still fails, and is smaller: so the search ends. */
#include "harness/runner/shrink.h"

#include "corpus/text.h"

typedef struct {
    cb_problem *best;
    cb_still_fails *fails;
    void *data;
    GHashTable *tried; /* hashes of candidates: different moves often give the same one */
} search;

/* Changes the value of a term, or sets it to zero to drop it. */
typedef void simplification(mpq_ptr re, mpq_ptr im, int row, int column);

static void drop(mpq_ptr re, mpq_ptr im, int row, int column)
{
    (void)row, (void)column;
    mpq_set_ui(re, 0, 1);
    mpq_set_ui(im, 0, 1);
}

static void keep_diagonal(mpq_ptr re, mpq_ptr im, int row, int column)
{
    if (row != column)
        drop(re, im, row, column);
}

static void make_real(mpq_ptr re, mpq_ptr im, int row, int column)
{
    (void)re, (void)row, (void)column;
    mpq_set_ui(im, 0, 1);
}

static void make_imaginary(mpq_ptr re, mpq_ptr im, int row, int column)
{
    make_real(im, re, row, column);
}

/* These do the same to both parts. */
#define ON_BOTH_PARTS(name, statement)                                                             \
    static void name(mpq_ptr re, mpq_ptr im, int row, int column)                                  \
    {                                                                                              \
        (void)row, (void)column;                                                                   \
        for (mpq_ptr q = re; q; q = q == re ? im : NULL)                                           \
            (statement);                                                                           \
    }

static void truncate_by(mpq_ptr q, mp_bitcnt_t bits)
{
    mpz_tdiv_q(mpq_numref(q), mpq_numref(q), mpq_denref(q));
    mpz_set_ui(mpq_denref(q), 1);
    mpz_tdiv_q_2exp(mpq_numref(q), mpq_numref(q), bits);
}

ON_BOTH_PARTS(make_unit, mpq_set_si(q, mpq_sgn(q), 1))
ON_BOTH_PARTS(make_positive, mpq_abs(q, q))
ON_BOTH_PARTS(make_whole, truncate_by(q, 0))
ON_BOTH_PARTS(halve_digits, truncate_by(q, mpz_sizeinbase(mpq_numref(q), 2) / 2))
ON_BOTH_PARTS(halve, truncate_by(q, 1))

static size_t weight_of(mpq_srcptr q)
{
    if (!q || mpq_sgn(q) == 0)
        return 0;
    return 2 * (mpz_sizeinbase(mpq_numref(q), 2) + mpz_sizeinbase(mpq_denref(q), 2)) +
           (mpq_sgn(q) < 0);
}

static size_t weight(const cb_problem *a)
{
    size_t total = 0;
    for (size_t t = 0; t < a->count; t++)
        total += weight_of(a->re + t) + weight_of(cb_problem_im(a, t));
    return total;
}

static bool is_new(search *s, const cb_problem *candidate)
{
    g_autofree char *terms = cb_problem_terms(candidate);
    return g_hash_table_add(s->tried, g_compute_checksum_for_string(G_CHECKSUM_SHA256, terms, -1));
}

/* Takes over the candidate. */
static bool try_candidate(search *s, cb_problem *candidate)
{
    bool smaller = candidate->order < s->best->order || weight(candidate) < weight(s->best);
    bool better = smaller && is_new(s, candidate) && s->fails(candidate, s->data);
    cb_problem_free(better ? s->best : candidate);
    if (better)
        s->best = candidate;
    return better;
}

/* With the terms from `first`, `count` of them, simplified. */
static cb_problem *simplified(const cb_problem *a, simplification *change, size_t first,
                              size_t count)
{
    cb_problem *b = cb_problem_new(a->order);
    mpq_t re, im;
    mpq_inits(re, im, NULL);
    for (size_t t = 0; t < a->count; t++) {
        mpq_set(re, a->re + t);
        mpq_set_ui(im, 0, 1);
        if (a->im)
            mpq_set(im, a->im + t);
        if (t >= first && t - first < count)
            change(re, im, a->row[t], a->column[t]);
        cb_problem_add(b, a->row[t], a->column[t], a->power[t], re, im);
    }
    mpq_clears(re, im, NULL);
    return cb_problem_finish(b);
}

/* Without `count` rows from `row` on, and as many columns from `column` on. */
static cb_problem *struck_out(const cb_problem *a, int row, int column, int count)
{
    cb_problem *b = cb_problem_new(a->order - count);
    for (size_t t = 0; t < a->count; t++) {
        int i = a->row[t], j = a->column[t];
        if ((i < row || i >= row + count) && (j < column || j >= column + count))
            cb_problem_add(b, i < row ? i : i - count, j < column ? j : j - count, a->power[t],
                           a->re + t, cb_problem_im(a, t));
    }
    return cb_problem_finish(b);
}

static bool lower_order(search *s)
{
    int n = s->best->order;
    for (int count = n; count > 0; count = count > 4 ? count / 2 : count - 1)
        for (int k = 0; k + count <= n; k += count > 4 ? count : 1)
            if (try_candidate(s, struck_out(s->best, k, k, count)))
                return true;
    return false;
}

/* Takes over `a`. Powers of 3 fall anywhere between the word sizes and moduli of a method. */
static cb_problem *enlarged(cb_problem *a, unsigned long power)
{
    mpq_t factor;
    mpq_init(factor);
    mpz_ui_pow_ui(mpq_numref(factor), 3, power);
    for (size_t t = 0; t < a->count; t++) {
        mpq_mul(a->re + t, a->re + t, factor);
        if (a->im)
            mpq_mul(a->im + t, a->im + t, factor);
    }
    mpq_clear(factor);
    return a;
}

/* Larger entries, for a bug that needs large numbers; then minors that are not principal. */
static bool lower_order_at_a_price(search *s)
{
    int n = s->best->order;
    for (unsigned long power = 1; power < 100; power += 1 + power / 8)
        for (int k = 0; k < MIN(n, 4); k++)
            if (try_candidate(s, enlarged(struck_out(s->best, k, k, 1), power)))
                return true;
    for (int count = 1; count <= 2; count++) /* two at once keep a parity */
        for (int row = 0; row + count <= n; row++)
            for (int column = 0; column + count <= n; column++)
                if (try_candidate(s, struck_out(s->best, row, column, count)))
                    return true;
    return false;
}

/* On all terms at once; `piecemeal`, then on halves, quarters and so on. */
static bool simplify_entries(search *s, bool piecemeal)
{
    static simplification *const changes[] = {drop,           keep_diagonal, make_real,
                                              make_imaginary, make_unit,     make_positive,
                                              make_whole,     halve_digits,  halve};
    bool improved = false;
    for (size_t count = s->best->count; count > 0; count = piecemeal ? count / 2 : 0)
        for (size_t k = 0; k < G_N_ELEMENTS(changes); k++)
            for (size_t first = 0; first < s->best->count; first += count)
                while (try_candidate(s, simplified(s->best, changes[k], first, count)))
                    improved = true;
    return improved;
}

cb_problem *cb_shrink(const cb_problem *failing, cb_still_fails *fails, void *data)
{
    g_autoptr(GHashTable) tried = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    search s = {cb_problem_copy(failing), fails, data, tried};
    while (lower_order(&s) || simplify_entries(&s, false) || lower_order_at_a_price(&s) ||
           simplify_entries(&s, true))
        continue;
    return s.best;
}
