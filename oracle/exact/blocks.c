#include "oracle/exact/blocks.h"

#include "corpus/memory.h"
#include "oracle/exact/integral.h"
#include "oracle/exact/refusal.h"

typedef struct {
    size_t next_term; /* while searching; afterwards, the end of the row's terms */
    int visit, lowest, parent;
    int block, place; /* the block, from 1, and the index within it */
} vertex;

struct cb_blocks {
    const cb_problem *a;
    vertex *vertices;
    int *members; /* the vertices, block by block */
    int served;   /* how many of them are in the blocks handed out */
};

/* Tarjan's search. It keeps its own path, which may be as long as the order. */
static int find_components(cb_blocks *b)
{
    const cb_problem *a = b->a;
    vertex *v = b->vertices;
    int *stack = cb_allocate(a->order, sizeof *stack), height = 0, visits = 0, blocks = 0;
    for (int root = 0; root < a->order; root++) {
        if (v[root].visit)
            continue;
        v[root].parent = -1;
        for (int i = root; i >= 0;) {
            if (!v[i].visit) {
                v[i].visit = v[i].lowest = ++visits;
                stack[height++] = i;
            }
            size_t t = v[i].next_term;
            if (t < a->count && a->row[t] == i) {
                int j = a->column[t];
                if (!v[j].visit) { /* The edge is taken again on the way back. */
                    v[j].parent = i;
                    i = j;
                    continue;
                }
                if (!v[j].block && v[j].lowest < v[i].lowest)
                    v[i].lowest = v[j].lowest;
                v[i].next_term++;
                continue;
            }
            if (v[i].lowest == v[i].visit) {
                blocks++;
                while (!v[i].block)
                    v[stack[--height]].block = blocks;
            }
            i = v[i].parent;
        }
    }
    free(stack);
    return blocks;
}

/* Lists each block's vertices in their own order, so that its terms come out sorted. */
static void list_members(cb_blocks *b, int count)
{
    int n = b->a->order, *start = cb_allocate((size_t)count + 2, sizeof *start);
    for (vertex *v = b->vertices; v < b->vertices + n; v++)
        v->place = start[v->block + 1]++;
    for (int k = 1; k <= count; k++)
        start[k + 1] += start[k];
    b->members = cb_allocate(n, sizeof *b->members);
    for (int i = 0; i < n; i++)
        b->members[start[b->vertices[i].block] + b->vertices[i].place] = i;
    free(start);
}

cb_blocks *cb_blocks_new(const cb_problem *a)
{
    /* Two blocks leave at least n - 1 entries zero. */
    if (a->order < 2 || (!a->degree && a->count > (size_t)a->order * (a->order - 1) + 1))
        return NULL;
    cb_blocks *b = cb_allocate(1, sizeof *b);
    b->a = a;
    b->vertices = cb_allocate(a->order, sizeof *b->vertices);
    for (size_t t = a->count; t-- > 0;)
        b->vertices[a->row[t]].next_term = t;
    int count = find_components(b);
    if (count == 1) {
        cb_blocks_free(b);
        return NULL;
    }
    list_members(b, count);
    return b;
}

void cb_blocks_free(cb_blocks *blocks)
{
    free(blocks->vertices);
    free(blocks->members);
    free(blocks);
}

cb_problem *cb_blocks_next(cb_blocks *blocks)
{
    const cb_problem *a = blocks->a;
    const vertex *v = blocks->vertices;
    if (blocks->served == a->order)
        return NULL;
    int number = v[blocks->members[blocks->served]].block;
    cb_problem *block = cb_problem_new(0);
    for (; blocks->served < a->order && v[blocks->members[blocks->served]].block == number;
         block->order++) {
        int i = blocks->members[blocks->served++];
        size_t t = v[i].next_term;
        while (t > 0 && a->row[t - 1] == i)
            t--;
        for (; t < v[i].next_term; t++)
            if (v[a->column[t]].block == number)
                cb_problem_add(block, v[i].place, v[a->column[t]].place, a->power[t], a->re + t,
                               cb_problem_im(a, t));
    }
    return cb_problem_finish(block);
}

/* ---- The product ------------------------------------------------------------------------------
 */

/* A polynomial over the Gaussian integers, highest power first, with its powers of x left out. */
typedef struct {
    size_t length;
    mpz_ptr re, im;
} cleared;

static cleared cleared_new(size_t length)
{
    mpz_ptr parts = cb_integers_new(2 * length);
    return (cleared){length, parts, parts + length};
}

/* Multiplies `denominator` by the one that it clears, and adds the size of the result to *bits. */
static cleared clear(const cb_polynomial *f, mpz_ptr denominator, double *bits)
{
    size_t length = f->length, largest = 0;
    while (length > 1 && cb_coefficient_is_zero(f, length - 1))
        length--;
    cleared c = cleared_new(length);
    mpz_t multiple;
    mpz_init_set_ui(multiple, 1);
    for (size_t k = 0; k < 2 * length; k++)
        mpz_lcm(multiple, multiple, mpq_denref(k < length ? f->re + k : f->im + (k - length)));
    for (size_t k = 0; k < 2 * length; k++) {
        mpq_srcptr q = k < length ? f->re + k : f->im + (k - length);
        mpz_divexact(c.re + k, multiple, mpq_denref(q));
        mpz_mul(c.re + k, c.re + k, mpq_numref(q));
        if (mpz_sizeinbase(c.re + k, 2) > largest)
            largest = mpz_sizeinbase(c.re + k, 2);
    }
    *bits += (double)largest - (length == 1);
    mpz_mul(denominator, denominator, multiple);
    mpz_clear(multiple);
    return c;
}

/* Multiplies f, which has room for that, by g. */
static void multiply(cleared *f, cleared g)
{
    mpz_t re, im;
    mpz_inits(re, im, NULL);
    for (size_t k = f->length + g.length - 1; k-- > 0;) {
        mpz_set_ui(re, 0);
        mpz_set_ui(im, 0);
        for (size_t j = k < f->length ? 0 : k - f->length + 1; j < g.length && j <= k; j++) {
            mpz_addmul(re, f->re + k - j, g.re + j);
            mpz_submul(re, f->im + k - j, g.im + j);
            mpz_addmul(im, f->re + k - j, g.im + j);
            mpz_addmul(im, f->im + k - j, g.re + j);
        }
        mpz_swap(f->re + k, re);
        mpz_swap(f->im + k, im);
    }
    f->length += g.length - 1;
    mpz_clears(re, im, NULL);
}

static void set_fraction(mpq_ptr q, mpz_ptr numerator, mpz_srcptr denominator)
{
    mpz_swap(mpq_numref(q), numerator);
    mpz_set(mpq_denref(q), denominator);
    mpq_canonicalize(q);
}

cb_polynomial *cb_product(cb_polynomial *const *factors, size_t count, const char **refusal)
{
    cleared *parts = cb_allocate(count, sizeof *parts);
    size_t length = 1, full_length = 1;
    double bits = 0;
    mpz_t denominator;
    mpz_init_set_ui(denominator, 1);
    for (size_t k = 0; k < count; k++) {
        parts[k] = clear(factors[k], denominator, &bits);
        length += parts[k].length - 1;
        full_length += factors[k]->length - 1;
    }

    cb_polynomial *answer = NULL;
    if (!(*refusal = cb_refuse_size((double)length, bits))) {
        cleared product = cleared_new(length);
        mpz_set_ui(product.re, 1);
        product.length = 1;
        for (size_t k = 0; k < count; k++)
            multiply(&product, parts[k]);
        answer = cb_polynomial_new(full_length);
        for (size_t k = 0; k < length; k++) {
            set_fraction(answer->re + k, product.re + k, denominator);
            set_fraction(answer->im + k, product.im + k, denominator);
        }
        cb_polynomial_trim(answer);
        cb_integers_free(product.re, 2 * length);
    }
    for (size_t k = 0; k < count; k++)
        cb_integers_free(parts[k].re, 2 * parts[k].length);
    free(parts);
    mpz_clear(denominator);
    return answer;
}
