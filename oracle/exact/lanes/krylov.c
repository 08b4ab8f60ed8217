/*
 * Wiedemann's sequence s_k = u A^k v, for two vectors of primes at once. The entries of B = A^power
 * are short, so B times the Krylov vectors of all those primes is one exact product of doubles, and
 * each product gives `power` terms. If the Hankel matrix of s_0 ... s_(2n-2) is regular, only one
 * monic polynomial of degree n annihilates the sequence. By Cayley and Hamilton det(xI - A) does.
 */
#include "oracle/exact/lanes/lanes.h"

/* y = B x, where x and y have two vectors in each row. y is padded like B. */
static void apply_dense(const double *b, size_t n, const vector *x, vector *y)
{
    for (size_t i = 0; i < n; i += CB_PANEL_ROWS) {
        vector sums[CB_PANEL_ROWS][2] = {0};
        for (size_t j = 0; j < n; j++) {
#pragma GCC unroll 6
            for (size_t r = 0; r < CB_PANEL_ROWS; r++) {
                vector entry = broadcast(b[(i + r) * n + j]);
                sums[r][0] = fused(entry, x[2 * j], sums[r][0]);
                sums[r][1] = fused(entry, x[2 * j + 1], sums[r][1]);
            }
        }
#pragma GCC unroll 6
        for (size_t r = 0; r < CB_PANEL_ROWS; r++) {
            y[2 * (i + r)] = sums[r][0];
            y[2 * (i + r) + 1] = sums[r][1];
        }
    }
}

static void apply_sparse(const cb_krylov *plan, const vector *x, vector *y)
{
    for (size_t i = 0; i < plan->order; i++) {
        vector first = zero, second = zero;
        for (size_t t = plan->row_start[i]; t < plan->row_start[i + 1]; t++) {
            const vector *pair = x + 2 * (size_t)plan->column[t];
            first = fused(broadcast(plan->entries[t]), pair[0], first);
            second = fused(broadcast(plan->entries[t]), pair[1], second);
        }
        y[2 * i] = first;
        y[2 * i + 1] = second;
    }
}

void cb_lanes_multiply(const double *a, const double *b, size_t order, double *product)
{
    vector *x = new_vectors(4 * (order + CB_PANEL_ROWS)), *y = x + 2 * order;
    for (size_t j = 0; j < order; j += 2 * (size_t)LANES) {
        size_t bytes = (order - j < 2 * (size_t)LANES ? order - j : 2 * (size_t)LANES) * sizeof *b;
        for (size_t i = 0; i < order; i++)
            memcpy(x + 2 * i, b + i * order + j, bytes);
        apply_dense(a, order, x, y);
        for (size_t i = 0; i < order; i++)
            memcpy(product + i * order + j, y + 2 * i, bytes);
    }
    free(x);
}

/* The first 2n terms for each vector of primes: those of the second from `stride` on. */
static void generate(const cb_krylov *plan, const moduli *m, vector *s, size_t stride)
{
    size_t n = plan->order, power = plan->power;
    vector *x = new_vectors(4 * n + 2 * (size_t)CB_PANEL_ROWS), *y = x + 2 * n;
    vector *left = new_vectors(2 * power * n);
    for (size_t k = 0; k < 2 * power * n; k++)
        left[k] = reduce(broadcast(plan->left[k / 2]), m + k % 2);
    uint64_t state = (uint64_t)m->p[0];
    for (size_t i = 0; i < 2 * n; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        x[i] = reduce(broadcast((double)(state >> 14)), m + i % 2);
    }

    for (size_t k = 0;;) {
        for (const vector *u = left; u < left + 2 * power * n; u += 2 * n, k++) {
            sum first = start_sum(zero, m), second = start_sum(zero, m + 1);
            for (size_t i = 0; i < 2 * n; i += 2) {
                add_product(&first, u[i], x[i]);
                add_product(&second, u[i + 1], x[i + 1]);
            }
            s[k] = residue_of(first, m);
            s[stride + k] = residue_of(second, m + 1);
        }
        if (k >= 2 * n)
            break;
        if (plan->row_start)
            apply_sparse(plan, x, y);
        else
            apply_dense(plan->entries, n, x, y);
        for (size_t i = 0; i < 2 * n; i += 2) {
            x[i] = reduce(y[i], m);
            x[i + 1] = reduce(y[i + 1], m + 1);
        }
    }
    free(left);
    free(x);
}

/*
 * Berlekamp and Massey's algorithm without its branches: the monic polynomials orthogonal to the
 * sequence obey P_(k+1) = (x - alpha) P_k - beta P_(k-1). Each `norm` is the ratio of two leading
 * minors of the Hankel matrix, and a lane in which one vanishes is given up.
 */
static void find_recurrence(const vector *s, size_t n, moduli *m, cb_images *images, size_t first)
{
    vector *block = new_vectors(2 * (n + 2)), *current = block + 1, *previous = current + n + 2;
    vector inverse = zero, ratio = zero;
    current[0] = broadcast(1);
    for (size_t k = 0; k < n && any(~m->lost); k++) {
        vector norm = dot(zero, current, s + k, k + 1, m);
        vector moment = dot(zero, current, s + k + 1, k + 1, m);
        m->lost |= norm == 0;
        vector beta = multiply(norm, inverse, m), ratio_before = ratio;
        inverse = invert(norm, m);
        ratio = multiply(moment, inverse, m);
        vector alpha = reduce(ratio - ratio_before, m), *next = previous;
        const vector *times_x = current - 1;
        for (size_t j = 0; j <= k + 1; j++)
            next[j] = reduce(times_x[j] - loose_product(alpha, current[j], m) -
                                 loose_product(beta, previous[j], m),
                             m);
        previous = current;
        current = next;
    }
    deliver(current, m, images, first);
    free(block);
}

void cb_lanes_krylov(const cb_krylov *plan, cb_images *images, size_t first)
{
    moduli m[2] = {moduli_of(images, first, plan->terms),
                   moduli_of(images, first + LANES, plan->terms)};
    size_t stride = 2 * plan->order + plan->power;
    vector *s = new_vectors(2 * stride);
    generate(plan, m, s, stride);
    for (size_t half = 0; half < 2 && first + half * LANES < images->count; half++)
        find_recurrence(s + half * stride, plan->order, m + half, images, first + half * LANES);
    free(s);
}
