#include "oracle/exact/integral.h"

#include "corpus/memory.h"
#include "oracle/exact/plain.h"

/* The most words that the cleared terms may fill. */
static const size_t word_limit = (size_t)1 << 28;

mpz_ptr cb_integers_new(size_t count)
{
    mpz_ptr integers = cb_allocate(count, sizeof *integers);
    for (size_t k = 0; k < count; k++)
        mpz_init(integers + k);
    return integers;
}

void cb_integers_free(mpz_ptr integers, size_t count)
{
    for (size_t k = 0; integers && k < count; k++)
        mpz_clear(integers + k);
    free(integers);
}

static bool is_one(mpz_srcptr z)
{
    return mpz_size(z) == 1 && mpz_getlimbn(z, 0) == 1;
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* ---- Scaling ----------------------------------------------------------------------------------
 */

static bool are_short_integers(mpq_srcptr numbers, size_t count)
{
    for (size_t t = 0; numbers && t < count; t++)
        if (!is_one(mpq_denref(numbers + t)) || mpz_size(mpq_numref(numbers + t)) > 1 ||
            mpz_getlimbn(mpq_numref(numbers + t), 0) >> 32)
            return false;
    return true;
}

static mpz_ptr borrow_numerators(mpq_srcptr numbers, size_t count)
{
    mpz_ptr views = cb_allocate(count, sizeof *views);
    for (size_t t = 0; t < count; t++)
        views[t] = *mpq_numref(numbers + t);
    return views;
}

/* Sets N to the problem with row i multiplied by multiples[i], the least that clears it. */
static bool clear_denominators(cb_integral *m, mpz_ptr multiples)
{
    const cb_problem *a = m->places;
    size_t words = 0;
    for (int i = 0; i < a->order; i++)
        mpz_set_ui(multiples + i, 1);
    for (size_t t = 0; t < a->count; t++) {
        mpz_ptr multiple = multiples + a->row[t];
        if (!mpz_divisible_p(multiple, mpq_denref(a->re + t)))
            mpz_lcm(multiple, multiple, mpq_denref(a->re + t));
        if (a->im && !mpz_divisible_p(multiple, mpq_denref(a->im + t)))
            mpz_lcm(multiple, multiple, mpq_denref(a->im + t));
        if ((words += mpz_size(multiple)) > word_limit)
            return false;
    }
    for (size_t t = 0; t < a->count; t++) {
        mpz_divexact(m->re + t, multiples + a->row[t], mpq_denref(a->re + t));
        mpz_mul(m->re + t, m->re + t, mpq_numref(a->re + t));
        if (a->im) {
            mpz_divexact(m->im + t, multiples + a->row[t], mpq_denref(a->im + t));
            mpz_mul(m->im + t, m->im + t, mpq_numref(a->im + t));
        }
    }
    return true;
}

/* Divides each row, or each column, of N by its content, and multiplies divisors[line] by that. */
static void remove_contents(cb_integral *m, const int *line, mpz_ptr divisors)
{
    const cb_problem *a = m->places;
    mpz_ptr contents = cb_integers_new(a->order);
    for (size_t t = 0; t < a->count; t++) {
        mpz_ptr content = contents + line[t];
        if (!is_one(content))
            mpz_gcd(content, content, m->re + t);
        if (m->im && !is_one(content))
            mpz_gcd(content, content, m->im + t);
    }
    for (size_t t = 0; t < a->count; t++) {
        if (is_one(contents + line[t]))
            continue;
        mpz_divexact(m->re + t, m->re + t, contents + line[t]);
        if (m->im)
            mpz_divexact(m->im + t, m->im + t, contents + line[t]);
    }
    for (int i = 0; i < a->order; i++)
        if (mpz_sgn(contents + i))
            mpz_mul(divisors + i, divisors + i, contents + i);
    cb_integers_free(contents, a->order);
}

/*
 * With row and column i together multiplied by e[i], xI - A has become xE - N. Put y = s x, and
 * e[i] / s = d / q in lowest terms: row i is then cleared by multiplying it by q, which leaves d
 * on the diagonal. This estimates the bits of the determinant for a choice of s.
 */
static size_t bits_with_stretch(mpq_srcptr e, const size_t *row_bits, int n, mpq_srcptr s)
{
    size_t bits = 0;
    bool monic = true;
    mpq_t ratio;
    mpq_init(ratio);
    for (int i = 0; i < n; i++) {
        mpq_div(ratio, e + i, s);
        monic &= is_one(mpq_numref(ratio));
        bits += larger(mpz_sizeinbase(mpq_numref(ratio), 2),
                       mpz_sizeinbase(mpq_denref(ratio), 2) + row_bits[i]);
    }
    mpq_clear(ratio);
    /* Short entries with D = I can take the Krylov path, which is worth some more primes. */
    return monic && bits < 32 * (size_t)n ? bits / 2 : bits;
}

/* Any s is right. Tries the gcd of the e[i], their lcm, the middle one, and 1. */
static void choose_stretch(cb_integral *m, mpq_srcptr e)
{
    const cb_problem *a = m->places;
    size_t *row_bits = cb_allocate(a->order, sizeof *row_bits), least = SIZE_MAX;
    for (size_t t = 0; t < a->count; t++) {
        size_t im_bits = m->im ? mpz_sizeinbase(m->im + t, 2) : 0;
        row_bits[a->row[t]] =
            larger(row_bits[a->row[t]], larger(mpz_sizeinbase(m->re + t, 2), im_bits));
    }
    mpq_t gcd, lcm, one;
    mpq_inits(gcd, lcm, one, NULL);
    mpq_set(gcd, e);
    mpq_set(lcm, e);
    mpq_set_ui(one, 1, 1);
    for (int i = 1; i < a->order; i++) {
        mpz_gcd(mpq_numref(gcd), mpq_numref(gcd), mpq_numref(e + i));
        mpz_lcm(mpq_denref(gcd), mpq_denref(gcd), mpq_denref(e + i));
        mpz_lcm(mpq_numref(lcm), mpq_numref(lcm), mpq_numref(e + i));
        mpz_gcd(mpq_denref(lcm), mpq_denref(lcm), mpq_denref(e + i));
    }
    mpq_srcptr choices[4] = {lcm, gcd, e + a->order / 2, one};
    for (int k = 0; k < 4; k++) {
        size_t bits = bits_with_stretch(e, row_bits, a->order, choices[k]);
        if (bits < least) {
            least = bits;
            mpq_set(m->stretch, choices[k]);
        }
    }
    mpq_clears(gcd, lcm, one, NULL);
    free(row_bits);
}

/* Takes xE - N to yD - N as described above, and keeps e[i] the multiple of line i. */
static void clear_diagonal(cb_integral *m, mpq_ptr e)
{
    const cb_problem *a = m->places;
    choose_stretch(m, e);
    m->diagonal = cb_integers_new(a->order);
    bool monic = true;
    size_t t = 0;
    for (int i = 0; i < a->order; i++) {
        mpq_div(e + i, e + i, m->stretch);
        mpz_set(m->diagonal + i, mpq_numref(e + i));
        monic &= is_one(m->diagonal + i);
        for (; t < a->count && a->row[t] == i; t++) {
            mpz_mul(m->re + t, m->re + t, mpq_denref(e + i));
            if (m->im)
                mpz_mul(m->im + t, m->im + t, mpq_denref(e + i));
        }
        mpq_set_z(e + i, m->diagonal + i);
        mpq_mul(e + i, e + i, m->stretch);
    }
    if (monic) {
        cb_integers_free(m->diagonal, a->order);
        m->diagonal = NULL;
    }
}

static bool scale(cb_integral *m)
{
    const cb_problem *a = m->places;
    int n = a->order;
    mpz_ptr multiples = cb_integers_new(n);
    if (!clear_denominators(m, multiples)) {
        cb_integers_free(multiples, n);
        return false;
    }
    mpz_ptr divisors = cb_integers_new(n);
    for (int i = 0; i < n; i++)
        mpz_set_ui(divisors + i, 1);
    remove_contents(m, a->row, divisors);
    remove_contents(m, a->column, divisors);

    mpq_ptr e = cb_allocate(n, sizeof *e);
    for (int i = 0; i < n; i++) {
        mpq_init(e + i);
        mpz_swap(mpq_numref(e + i), multiples + i);
        mpz_swap(mpq_denref(e + i), divisors + i);
        mpq_canonicalize(e + i);
    }
    if (m->question == CB_POLY)
        clear_diagonal(m, e);
    for (int step = 1; step < n; step *= 2)
        for (int i = 0; i + step < n; i += 2 * step)
            mpq_mul(e + i, e + i, e + i + step);
    mpq_inv(m->factor, e);

    for (int i = 0; i < n; i++)
        mpq_clear(e + i);
    free(e);
    cb_integers_free(multiples, n);
    cb_integers_free(divisors, n);
    return true;
}

/* ---- The bound --------------------------------------------------------------------------------
 */

/* A number of bits that the square root of the product does not reach. It only rounds up. */
static size_t bits_of_root_of_product(mpz_srcptr factors, int count)
{
    size_t dropped = 0;
    mpz_t product;
    mpz_init_set_ui(product, 1);
    for (int k = 0; k < count; k++) {
        mpz_mul(product, product, factors + k);
        size_t excess = larger(mpz_sizeinbase(product, 2), 64) - 64;
        mpz_cdiv_q_2exp(product, product, excess);
        dropped += excess;
    }
    size_t bits = (dropped + mpz_sizeinbase(product, 2) + 1) / 2;
    mpz_clear(product);
    return bits;
}

static void add_modulus(mpz_ptr sum, mpz_srcptr z)
{
    if (mpz_sgn(z) < 0)
        mpz_sub(sum, sum, z);
    else
        mpz_add(sum, sum, z);
}

/* Adds up the squared sizes of the entries off the diagonal, and the sizes of those on it. */
static void measure_entries(const cb_integral *m, mpz_ptr rows, mpz_ptr columns, mpz_ptr diagonal)
{
    const cb_problem *a = m->places;
    mpz_t entry;
    mpz_init(entry);
    for (size_t t = 0; t < a->count; t++) {
        int i = a->row[t], j = a->column[t];
        mpz_ptr sum = i == j ? diagonal + i : entry;
        add_modulus(sum, m->re + t);
        if (m->im)
            add_modulus(sum, m->im + t);
        if (i != j && (t + 1 == a->count || a->row[t + 1] != i || a->column[t + 1] != j)) {
            mpz_addmul(rows + i, entry, entry);
            mpz_addmul(columns + j, entry, entry);
            mpz_set_ui(entry, 0);
        }
    }
    mpz_clear(entry);
}

/* The same in machine words, for real constants of at most 32 bits. `sums` is rows, then columns.
 */
static void measure_short_entries(const cb_integral *m, mpz_ptr sums, mpz_ptr diagonal)
{
    const cb_problem *a = m->places;
    size_t n = a->order;
    cb_wide *squares = cb_allocate(2 * n, sizeof *squares);
    for (size_t t = 0; t < a->count; t++) {
        uint64_t modulus = mpz_getlimbn(m->re + t, 0);
        if (a->row[t] == a->column[t]) {
            mpz_set_ui(diagonal + a->row[t], modulus);
        } else {
            squares[a->row[t]] += modulus * modulus;
            squares[n + a->column[t]] += modulus * modulus;
        }
    }
    for (size_t k = 0; k < 2 * n; k++)
        cb_set_wide(sums + k, squares[k]);
    free(squares);
}

/*
 * By Cauchy's estimate no coefficient of det M exceeds its largest modulus on |y| = 1. There an
 * entry is at most the sum of |re| + |im| over its terms, and by Hadamard's inequality the
 * determinant is at most the product of the 2-norms of the rows, and also of the columns.
 */
static size_t coefficient_bits(const cb_integral *m)
{
    int n = m->places->order;
    mpz_ptr rows = cb_integers_new(3 * (size_t)n), columns = rows + n, diagonal = columns + n;
    if (m->borrowed && !m->im && !m->places->degree)
        measure_short_entries(m, rows, diagonal);
    else
        measure_entries(m, rows, columns, diagonal);
    for (int i = 0; i < n; i++) {
        if (m->diagonal)
            mpz_add(diagonal + i, diagonal + i, m->diagonal + i);
        else if (m->question == CB_POLY)
            mpz_add_ui(diagonal + i, diagonal + i, 1);
        mpz_addmul(rows + i, diagonal + i, diagonal + i);
        mpz_addmul(columns + i, diagonal + i, diagonal + i);
    }
    size_t by_rows = bits_of_root_of_product(rows, n);
    size_t by_columns = bits_of_root_of_product(columns, n);
    cb_integers_free(rows, 3 * (size_t)n);
    return by_rows < by_columns ? by_rows : by_columns;
}

cb_integral *cb_integral_new(const cb_problem *a, cb_question question)
{
    cb_integral *m = cb_allocate(1, sizeof *m);
    m->places = a;
    m->question = question;
    mpq_inits(m->factor, m->stretch, NULL);
    mpq_set_ui(m->factor, 1, 1);
    mpq_set_ui(m->stretch, 1, 1);
    m->borrowed = are_short_integers(a->re, a->count) && are_short_integers(a->im, a->count);
    m->re = m->borrowed ? borrow_numerators(a->re, a->count) : cb_integers_new(a->count);
    if (a->im)
        m->im = m->borrowed ? borrow_numerators(a->im, a->count) : cb_integers_new(a->count);
    if (!m->borrowed && !scale(m)) {
        cb_integral_free(m);
        return NULL;
    }
    m->length = 1 + (question == CB_POLY ? (size_t)a->order : cb_degree_bound(a));
    m->bits = coefficient_bits(m);
    return m;
}

void cb_integral_free(cb_integral *m)
{
    size_t owned = m->borrowed ? 0 : m->places->count;
    cb_integers_free(m->re, owned);
    cb_integers_free(m->im, owned);
    cb_integers_free(m->diagonal, m->places->order);
    mpq_clears(m->factor, m->stretch, NULL);
    free(m);
}
