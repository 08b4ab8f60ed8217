#include "oracle/exact/plans.h"

#include <math.h>
#include <string.h>

#include "corpus/memory.h"
#include "oracle/exact/parallel.h"
#include "oracle/exact/plain.h"
#include "oracle/exact/refusal.h"

/* An inversion is one long chain of products, and a step of every kernel has one. */
static const double inversion_cost = 800;

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static double batches(const cb_integral *m, int bits, size_t lanes)
{
    return ceil(ceil(((double)m->bits + 2) / bits) * (m->im ? 2 : 1) / (double)lanes);
}

double cb_plain_cost(const cb_integral *m)
{
    double pivots = m->places->order * (m->question == CB_DET ? (double)m->length : 1);
    double image = 7 * cb_image_work(m->places, m->question, m->length) + inversion_cost * pivots;
    return image * batches(m, CB_PLAIN_PRIME_BITS, 1);
}

/* ---- Elimination ------------------------------------------------------------------------------
 */

static double cubic_cost(double order, double share)
{
    return order * (inversion_cost + 3.5 * share * order * order);
}

cb_offer cb_plan_elimination(cb_elimination *plan, const cb_integral *m, const cb_kernels *kernels)
{
    const cb_problem *a = m->places;
    double n = a->order, degree = (double)m->length - 1, terms = (double)a->count;
    double cost = cubic_cost(n, 1);
    *plan = (cb_elimination){.terms = larger(a->order, 16)};
    if (m->question == CB_DET) {
        double by_points = (degree + 1) * (cubic_cost(n, 1.0 / 3) + 8 * terms + 30 * degree);
        double at_once = cubic_cost(n, 1.0 / 3) + 3.5 * degree * n * n + cubic_cost(degree, 1);
        plan->linearize = degree > 0 && at_once < by_points;
        cost = plan->linearize ? at_once : by_points;
    }
    if (plan->linearize) {
        plan->transposed = cb_sum_of_degrees(a, a->column) >= m->length;
        plan->terms = larger(plan->terms, m->length);
    }
    int bits = cb_prime_bits(kernels, plan->terms);
    /* Limbs, points and the centre of the linearization must all be residues as they stand. */
    if (bits < 19 || m->length >> (bits - 2) || cb_elimination_memory(plan, m, kernels) > 0x1p31)
        return (cb_offer){bits, INFINITY};
    return (cb_offer){bits, cost * batches(m, bits, kernels->lanes)};
}

double cb_elimination_memory(const cb_elimination *plan, const cb_integral *m,
                             const cb_kernels *kernels)
{
    double side = m->places->order + (plan->linearize ? (double)m->length : 0);
    return side * side * (double)(kernels->lanes * sizeof(double));
}

static mpz_srcptr number_of(const cb_integral *m, size_t k)
{
    size_t count = m->places->count;
    if (k < count)
        return m->re + k;
    if (m->im && k < 2 * count)
        return m->im + (k - count);
    return m->diagonal + (k - (m->im ? 2 * count : count));
}

static double limb_of(mpz_srcptr z, size_t index, int width)
{
    size_t bit = index * width;
    cb_wide words = (cb_wide)mpz_getlimbn(z, bit / 64 + 1) << 64 | mpz_getlimbn(z, bit / 64);
    int64_t limb = (int64_t)(words >> bit % 64 & ((1ULL << width) - 1));
    return (double)(mpz_sgn(z) < 0 ? -limb : limb);
}

cb_limbs cb_split_numbers(const cb_integral *m, int prime_bits)
{
    size_t count = (m->im ? 2 : 1) * m->places->count + (m->diagonal ? m->places->order : 0);
    cb_limbs split = {.width = prime_bits - 2};
    split.start = cb_allocate(count + 1, sizeof *split.start);
    split.skipped = cb_allocate(count, sizeof *split.skipped);
    for (size_t k = 0; k < count; k++) {
        mpz_srcptr z = number_of(m, k);
        size_t length = 1;
        if (mpz_size(z) > 1 || mpz_getlimbn(z, 0) >> split.width) {
            length = (mpz_sizeinbase(z, 2) + split.width - 1) / split.width;
            split.skipped[k] = mpz_scan1(z, 0) / split.width;
        }
        split.start[k + 1] = split.start[k] + length - split.skipped[k];
        split.longest = larger(split.longest, length);
    }
    split.limbs = cb_reallocate(NULL, split.start[count], sizeof *split.limbs);
    for (size_t k = 0; k < count; k++)
        for (size_t j = split.start[k]; j < split.start[k + 1]; j++)
            split.limbs[j] =
                limb_of(number_of(m, k), split.skipped[k] + j - split.start[k], split.width);
    return split;
}

void cb_limbs_clear(cb_limbs *numbers)
{
    free(numbers->start);
    free(numbers->skipped);
    free(numbers->limbs);
}

/* ---- Krylov -----------------------------------------------------------------------------------
 */

/* Integers up to this, and so all sums that stay below it, are exact and can be reduced. */
static const double exact_limit = 0x1p52;

/* Smaller primes are few, and too often unlucky. */
enum { LEAST_KRYLOV_BITS = 20 };

static size_t row_start(const cb_krylov *plan, size_t i)
{
    return plan->row_start ? plan->row_start[i] : i * plan->order;
}

/* The largest sum of moduli in a row of the plan's shape. Exact if it is below the limit. */
static double norm_of(const cb_krylov *plan, const double *entries)
{
    double norm = 1;
    for (size_t i = 0; i < plan->order; i++) {
        double sum = 0;
        for (size_t t = row_start(plan, i), end = row_start(plan, i + 1); t < end; t++)
            sum += fabs(entries[t]);
        norm = sum > norm ? sum : norm;
    }
    return norm;
}

static double product_cost(const cb_krylov *plan)
{
    double n = (double)plan->order;
    return plan->row_start ? 3 * (double)plan->row_start[plan->order] + 10 * n : 2 * n * n;
}

/* More sequences take fewer products, but a longer recurrence. */
static double batch_cost(const cb_krylov *plan, int power, size_t sequences)
{
    double n = (double)plan->order, b = (double)sequences;
    return (n + n / b) / power * product_cost(plan) + 2 * n * inversion_cost +
           (22 + 12 * b) * n * n;
}

static size_t best_sequences(const cb_krylov *plan, int power)
{
    size_t b = 1;
    while (b < CB_MOST_SEQUENCES && batch_cost(plan, power, b + 1) < batch_cost(plan, power, b))
        b++;
    return b;
}

/* A residue is below 2^(bits - 1), so no sum in B x exceeds that times the norm of B. */
static cb_offer krylov_offer(const cb_krylov *plan, const cb_integral *m, const cb_kernels *kernels,
                             int power, double norm)
{
    int bits = norm < exact_limit ? 53 - cb_ceiling_log2((uint64_t)norm) : 0;
    if (bits > cb_prime_bits(kernels, plan->terms))
        bits = cb_prime_bits(kernels, plan->terms);
    if (bits < LEAST_KRYLOV_BITS)
        return (cb_offer){bits, INFINITY};
    double batch = batch_cost(plan, power, best_sequences(plan, power));
    return (cb_offer){bits, batch * batches(m, bits, 2 * kernels->lanes)};
}

/* Multiplies the last left vectors by A for the next power. False if that may not be exact. */
static bool extend_left(cb_krylov *plan, const double *a, double norm_of_a)
{
    size_t n = plan->order, sequences = best_sequences(plan, plan->power + 1);
    for (size_t r = 0; r < sequences; r++) {
        const double *last = plan->left + ((size_t)(plan->power - 1) * CB_MOST_SEQUENCES + r) * n;
        double *next = plan->left + ((size_t)plan->power * CB_MOST_SEQUENCES + r) * n, sum = 0;
        for (size_t i = 0; i < n; i++) {
            for (size_t j = 0; j < n; j++)
                next[j] += last[i] * a[i * n + j];
            sum += fabs(last[i]);
        }
        if (sum * norm_of_a >= exact_limit)
            return false;
    }
    return true;
}

typedef struct {
    const cb_kernels *kernels;
    const double *a, *b;
    size_t order;
    double *product;
} multiplication;

static void multiply_panel(void *context, size_t k)
{
    const multiplication *job = context;
    job->kernels->multiply(job->a, job->b, job->order, 2 * job->kernels->lanes * k, job->product);
}

/* A higher power takes fewer products, but smaller primes and so more of them. */
static cb_offer raise_power(cb_krylov *plan, const cb_integral *m, const cb_kernels *kernels,
                            double norm_of_a, cb_offer best, int jobs)
{
    size_t n = plan->order;
    double *a = plan->entries, norm = norm_of_a;
    double raising_cost = pow((double)n, 3) / (double)kernels->lanes;
    /* The norm of a product is seldom below the product of the norms over the root of n. */
    while (
        plan->power < CB_MOST_POWERS && norm * norm_of_a < exact_limit &&
        krylov_offer(plan, m, kernels, plan->power + 1, norm * norm_of_a / sqrt((double)n)).cost <
            best.cost - raising_cost &&
        extend_left(plan, a, norm_of_a)) {
        double *higher = cb_allocate((n + CB_PANEL_ROWS) * n, sizeof *higher);
        cb_parallel(raising_cost < CB_THREAD_COST ? 1 : jobs, (n - 1) / (2 * kernels->lanes) + 1,
                    multiply_panel, &(multiplication){kernels, plan->entries, a, n, higher});
        norm = norm_of(plan, higher);
        cb_offer offer = krylov_offer(plan, m, kernels, plan->power + 1, norm);
        if (offer.cost >= best.cost) {
            free(higher);
            break;
        }
        if (plan->entries != a)
            free(plan->entries);
        plan->entries = higher;
        plan->power++;
        best = offer;
    }
    if (plan->entries != a)
        free(a);
    return best;
}

static bool load_entries(cb_krylov *plan, const cb_integral *m)
{
    const cb_problem *a = m->places;
    size_t n = plan->order;
    bool sparse = a->count < n * n / 8;
    plan->entries = cb_allocate(sparse ? a->count : (n + CB_PANEL_ROWS) * n, sizeof *plan->entries);
    for (size_t t = 0; t < a->count; t++) {
        uint64_t modulus = mpz_getlimbn(m->re + t, 0);
        if (mpz_size(m->re + t) > 1 || modulus >> 32)
            return false;
        plan->entries[sparse ? t : a->row[t] * n + a->column[t]] =
            (double)(mpz_sgn(m->re + t) * (int64_t)modulus);
    }
    if (sparse) {
        plan->column = a->column;
        plan->row_start = cb_allocate(n + 1, sizeof *plan->row_start);
        for (size_t t = 0; t < a->count; t++)
            plan->row_start[a->row[t] + 1]++;
        for (size_t i = 0; i < n; i++)
            plan->row_start[i + 1] += plan->row_start[i];
    }
    return true;
}

cb_offer cb_plan_krylov(cb_krylov *plan, const cb_integral *m, const cb_kernels *kernels,
                        double rival, int jobs)
{
    size_t n = m->places->order;
    cb_offer none = {0, INFINITY};
    *plan = (cb_krylov){.order = n, .terms = larger(n, 16), .power = 1};
    if (m->places->degree || m->im || m->diagonal || !load_entries(plan, m))
        return none;
    double norm = norm_of(plan, plan->entries);
    cb_offer offer = krylov_offer(plan, m, kernels, 1, norm);
    if (isinf(offer.cost) || offer.cost > 3 * rival)
        return none;

    plan->left = cb_allocate(n * CB_MOST_POWERS * CB_MOST_SEQUENCES, sizeof *plan->left);
    uint64_t state = 0;
    for (size_t k = 0; k < n * CB_MOST_SEQUENCES; k++)
        plan->left[k] = cb_pseudo_random(&state, 16);
    if (!plan->row_start)
        offer = raise_power(plan, m, kernels, norm, offer, jobs);
    plan->sequences = best_sequences(plan, plan->power); /* no more than for any lower power */
    return offer;
}

void cb_krylov_clear(cb_krylov *plan)
{
    free(plan->entries);
    free(plan->row_start);
    free(plan->left);
}
