#include "oracle/exact/plain.h"

#include "corpus/memory.h"
#include "oracle/exact/sparse.h"

size_t cb_sum_of_degrees(const cb_problem *a, const int *line)
{
    int *highest = cb_allocate(a->order, sizeof *highest);
    size_t sum = 0;
    for (size_t t = 0; t < a->count; t++)
        if (a->power[t] > highest[line[t]]) {
            sum += a->power[t] - highest[line[t]];
            highest[line[t]] = a->power[t];
        }
    free(highest);
    return sum;
}

size_t cb_degree_bound(const cb_problem *a)
{
    if (a->degree == 0)
        return 0;
    size_t by_rows = cb_sum_of_degrees(a, a->row), by_columns = cb_sum_of_degrees(a, a->column);
    return by_rows < by_columns ? by_rows : by_columns;
}

bool cb_is_sparse(const cb_problem *a)
{
    size_t n = a->order;
    return n > CB_DENSE_LIMIT || (n > 48 && a->count < n * n / 12);
}

bool cb_plain_residues(const cb_problem *a, cb_field field, uint64_t *values)
{
    uint64_t p = field.prime, im = 0;
    for (size_t t = 0; t < a->count; t++) {
        if (!cb_mod_rational(values + t, a->re + t, p) ||
            (a->im && !cb_mod_rational(&im, a->im + t, p)))
            return false;
        if (im)
            values[t] = cb_mod_add(values[t], cb_mod_multiply(im, field.i, p), p);
    }
    return true;
}

static void swap(uint64_t *a, uint64_t *b, size_t count, size_t stride)
{
    for (size_t k = 0; k < count * stride; k += stride) {
        uint64_t kept = a[k];
        a[k] = b[k];
        b[k] = kept;
    }
}

static void subtract_multiple(uint64_t *to, uint64_t factor, const uint64_t *from, size_t count,
                              uint64_t p)
{
    cb_factor f = cb_mod_factor(cb_mod_negate(factor, p), p);
    for (size_t k = 0; k < count; k++)
        to[k] = cb_mod_add_multiple(to[k], f, from[k], p);
}

/* The first row from `row` on that is nonzero in a column, or n. */
static size_t find_pivot(const uint64_t *m, size_t n, size_t row, size_t column)
{
    while (row < n && m[row * n + column] == 0)
        row++;
    return row;
}

cb_fraction cb_dense_determinant(uint64_t *m, size_t n, uint64_t p)
{
    uint64_t determinant = 1, divisor = 1;
    for (size_t k = 0; k < n; k++) {
        size_t pivot = find_pivot(m, n, k, k), width = n - k - 1;
        if (pivot == n)
            return (cb_fraction){0, 1};
        uint64_t *top = m + k * n + k;
        if (pivot != k) {
            swap(top, m + pivot * n + k, n - k, 1);
            determinant = p - determinant;
        }
        determinant = cb_mod_multiply(determinant, *top, p);

        /* A few short rows are multiplied by the pivot sooner than it is inverted. */
        bool scaling = width < 10;
        cb_factor f = cb_mod_factor(scaling ? *top : cb_mod_inverse(*top, p), p);
        for (size_t i = k; (i = find_pivot(m, n, i + 1, k)) < n;) {
            uint64_t *row = m + i * n + k;
            if (scaling) {
                for (size_t j = 1; j <= width; j++)
                    row[j] = cb_mod_scale(f, row[j], p);
                divisor = cb_mod_scale(f, divisor, p);
            } else {
                *row = cb_mod_scale(f, *row, p);
            }
            subtract_multiple(row + 1, *row, top + 1, width, p);
        }
    }
    return (cb_fraction){determinant, divisor};
}

/* What term t adds to its entry of A, or of xI - A, at the point x. */
static uint64_t term_at(const cb_problem *a, const uint64_t *values, size_t t, cb_question question,
                        uint64_t x, uint64_t p)
{
    uint64_t value = values[t];
    if (a->power[t])
        value = cb_mod_multiply(value, cb_mod_power(x, a->power[t], p), p);
    return question == CB_POLY ? cb_mod_negate(value, p) : value;
}

bool cb_plain_value(const cb_problem *a, const uint64_t *values, cb_question question, uint64_t x,
                    uint64_t p, cb_fraction *value)
{
    size_t n = a->order;
    if (cb_is_sparse(a)) {
        cb_sparse *m = cb_sparse_new(a->order, a->count, p);
        for (int i = 0; question == CB_POLY && i < a->order; i++)
            cb_sparse_add(m, i, i, (cb_residue){x, 0});
        for (size_t t = 0; t < a->count; t++)
            cb_sparse_add(m, a->row[t], a->column[t],
                          (cb_residue){term_at(a, values, t, question, x, p), 0});
        cb_residue determinant = {0, 0};
        bool done = cb_sparse_determinant(m, &determinant);
        *value = (cb_fraction){determinant.re, 1};
        return done;
    }
    uint64_t few[CB_FEW] = {0}, *m = n * n <= CB_FEW ? few : cb_allocate(n * n, sizeof *m);
    for (size_t i = 0; question == CB_POLY && i < n; i++)
        m[i * n + i] = x;
    for (size_t t = 0; t < a->count; t++) {
        uint64_t *entry = m + a->row[t] * n + a->column[t];
        *entry = cb_mod_add(*entry, term_at(a, values, t, question, x, p), p);
    }
    *value = cb_dense_determinant(m, n, p);
    if (m != few)
        free(m);
    return true;
}

/* Newton's divided differences, then Horner's rule on his form. */
void cb_interpolate(uint64_t *c, size_t length, uint64_t p)
{
    for (size_t k = 1; k < length; k++) {
        cb_factor over_k = cb_mod_factor(cb_mod_inverse(k, p), p);
        for (size_t j = length - 1; j >= k; j--)
            c[j] = cb_mod_scale(over_k, cb_mod_subtract(c[j], c[j - 1], p), p);
    }
    for (size_t k = length - 1; k-- > 0;)
        subtract_multiple(c + k, k, c + k + 1, length - 1 - k, p);
}

bool cb_plain_determinant(const cb_problem *a, const uint64_t *values, uint64_t p, size_t length,
                          uint64_t *coefficients)
{
    for (size_t x = 0; x < length; x++) {
        cb_fraction value;
        if (!cb_plain_value(a, values, CB_DET, x, p, &value))
            return false;
        coefficients[x] = cb_mod_divide(value, p);
    }
    cb_interpolate(coefficients, length, p);
    return true;
}

/* Elementary similarities, one column at a time. */
static void reduce_to_hessenberg(uint64_t *m, size_t n, uint64_t p)
{
    cb_factor *factors = cb_allocate(n, sizeof *factors);
    for (size_t k = 1; k + 1 < n; k++) {
        size_t pivot = find_pivot(m, n, k, k - 1), end = 0;
        if (pivot == n)
            continue;
        swap(m + k * n, m + pivot * n, n, 1);
        swap(m + k, m + pivot, n, n);
        uint64_t *top = m + k * n + k - 1, inverse = cb_mod_inverse(*top, p);
        for (size_t i = k + 1; i < n; i++) {
            uint64_t *row = m + i * n + k - 1;
            factors[i] = cb_mod_factor(cb_mod_multiply(*row, inverse, p), p);
            if (*row) {
                subtract_multiple(row, factors[i].value, top, n - k + 1, p);
                end = i + 1;
            }
        }
        for (uint64_t *row = m; end && row < m + n * n; row += n) {
            uint64_t sum = row[k];
            for (size_t i = k + 1; i < end; i++)
                sum = cb_mod_add_multiple(sum, factors[i], row[i], p);
            row[k] = sum;
        }
    }
    free(factors);
}

void cb_plain_charpoly(const cb_problem *a, const uint64_t *values, uint64_t p,
                       uint64_t *coefficients)
{
    size_t n = a->order;
    uint64_t *h = cb_allocate(n * n, sizeof *h);
    for (size_t t = 0; t < a->count; t++)
        h[a->row[t] * n + a->column[t]] = values[t];
    reduce_to_hessenberg(h, n, p);

    /* The polynomial of the leading block of order k starts at k (k + 1) / 2. Expand each along
       its last column. */
    uint64_t *leading = cb_allocate((n + 1) * (n + 2) / 2, sizeof *leading), *last = leading;
    last[0] = 1;
    for (size_t k = 0; k < n; k++) {
        uint64_t *next = last + k + 1, subdiagonal = 1;
        for (size_t j = 0; j <= k; j++)
            next[j + 1] = last[j];
        for (size_t i = k + 1; i-- > 0 && subdiagonal;) {
            if (h[i * n + k])
                subtract_multiple(next, cb_mod_multiply(h[i * n + k], subdiagonal, p),
                                  leading + i * (i + 1) / 2, i + 1, p);
            if (i > 0)
                subdiagonal = cb_mod_multiply(subdiagonal, h[i * n + i - 1], p);
        }
        last = next;
    }
    for (size_t j = 0; j <= n; j++)
        coefficients[j] = last[j];
    free(leading);
    free(h);
}
