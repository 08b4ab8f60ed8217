/*
 * W. Keller-Gehrig, Fast algorithms for the characteristic polynomial, Theoret. Comput. Sci. 36
 * (1985) 309: the branching algorithm, which takes every matrix.
 *
 * Start with the chains (e_1), ..., (e_n). Each round doubles the chains e_i, A e_i, A^2 e_i, ...
 * that are still whole, using A^1, A^2, A^4, ..., and cuts each at its first dependent vector. In
 * the final basis A is block triangular with one companion block for each chain.
 *
 * O(n^3 log n) multiplications with the classical product. It never breaks down in a field; in
 * floating point, rounding can leave it short of a basis.
 */
#include "methods/parts/monic.h"
#include "methods/parts/solve.h"

#define NO_BASIS "rounding left fewer than n independent vectors"

typedef struct {
    cb_matrix vectors; /* as rows, chain after chain */
    int *length;       /* of each of the n chains; some are empty */
    int size;          /* of all together, which may dip below n between the rounds */
} basis;

/* Rows in echelon form: each is 1 in its pivot column, where the later ones are 0. */
typedef struct {
    cb_matrix rows;
    int *pivot, rank;
} echelon;

/* Adds v to the span, unless it is there already. */
static bool is_new(echelon *span, const cb_num *v, cb_num *factor)
{
    int n = span->rows.columns;
    cb_num *row = cb_at(span->rows, span->rank, 0);
    cb_copy(row, v, n);
    for (int i = 0; i < span->rank; i++) {
        cb_set(factor, row + span->pivot[i]);
        if (!cb_is_zero(factor))
            cb_sub_multiple(row, factor, cb_at(span->rows, i, 0), n);
        cb_set_int(row + span->pivot[i], 0);
    }
    int pivot = cb_best_pivot(row, 1, n);
    cb_set(factor, row + pivot);
    if (cb_is_zero(factor))
        return false;
    cb_divide_by(row, factor, n);
    span->pivot[span->rank++] = pivot;
    return true;
}

/* One round, with power = A^whole. True if some chain is whole afterwards. */
static bool double_chains(basis *u, cb_matrix power, int whole)
{
    int n = power.rows;
    cb_matrix old = cb_matrix_copy(u->vectors);
    echelon span = {cb_matrix_new(n, n), cb_array(n, sizeof(int)), 0};
    cb_num *factor = cb_vector(1);
    bool any_whole = false;
    for (int chain = 0, first = 0; chain < n; chain++) {
        int length = u->length[chain], wanted = length == whole ? 2 * whole : length, kept = 0;
        for (; kept < wanted && span.rank < n; kept++) {
            cb_num *v = cb_at(u->vectors, span.rank, 0);
            if (kept < length)
                cb_copy(v, cb_at(old, first + kept, 0), n);
            else
                cb_apply(v, power, cb_at(old, first + kept - length, 0));
            if (!is_new(&span, v, factor))
                break;
        }
        u->length[chain] = kept;
        any_whole |= kept == 2 * whole;
        first += length;
    }
    u->size = span.rank;
    return any_whole;
}

/* Expresses the successor of each chain's last vector in the basis, and reads off the blocks. */
static void multiply_blocks(cb_num *c, cb_matrix a, const basis *u)
{
    int n = a.rows, blocks = 0;
    cb_matrix system = cb_matrix_new(n, 2 * n);
    cb_num *v = cb_vector(n + 1);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            cb_set(cb_at(system, i, j), cb_at(u->vectors, j, i));
    for (int chain = 0, end = 0; chain < n; chain++) {
        if (u->length[chain] == 0)
            continue;
        end += u->length[chain];
        cb_apply(v, a, cb_at(u->vectors, end - 1, 0));
        for (int i = 0; i < n; i++)
            cb_set(cb_at(system, i, n + blocks), v + i);
        blocks++;
    }
    if (!cb_solve(cb_submatrix(system, 0, 0, n, n + blocks), NULL))
        cb_breakdown(NO_BASIS);

    cb_set_int(c, 1);
    cb_set_int(v, 1);
    for (int chain = 0, first = 0, column = n; chain < n; chain++) {
        int length = u->length[chain];
        if (length == 0)
            continue;
        for (int k = 1; k <= length; k++)
            cb_neg(v + k, cb_at(system, first + length - k, column));
        cb_show(v, length + 1, "factor of chain %d", chain + 1);
        cb_monic_multiply(c, first, v, length);
        first += length, column++;
    }
}

static void keller_gehrig(cb_num *c, cb_matrix a)
{
    int n = a.rows;
    basis u = {cb_matrix_new(n, n), cb_array(n, sizeof(int)), n};
    for (int i = 0; i < n; i++) {
        cb_set_int(cb_at(u.vectors, i, i), 1);
        u.length[i] = 1;
    }
    cb_matrix power = cb_matrix_copy(a);
    bool growing = true;
    for (int whole = 1; growing && whole < n; whole *= 2) {
        const cb_block *mark = cb_mark();
        if (whole > 1) {
            cb_matrix root = cb_matrix_copy(power);
            cb_multiply(power, root, root);
        }
        growing = double_chains(&u, power, whole);
        cb_release(mark);
    }
    if (u.size < n)
        cb_breakdown(NO_BASIS);
    multiply_blocks(c, a, &u);
}

CB_METHOD(.name = "keller-gehrig", .source = "Keller-Gehrig 1985", .cost = "O(n^3 log n)",
          .breakdown = "in floating point, if rounding leaves no basis", .poly = keller_gehrig);
