/* Adjacency matrices of any order. The named molecules are in the catalogue, corpus/graph/. */
#include "corpus/families/family.h"

static void add_edge(cb_draft *d, int i, int j)
{
    cb_problem_add_integer(d->a, i, j, 1);
    cb_problem_add_integer(d->a, j, i, 1);
}

/* A tree's coefficient of x^(n-2k) is (-1)^k times its matchings of k edges: here C(n - k, k). */
static void path(cb_draft *d)
{
    for (int i = 1; i < d->n; i++)
        add_edge(d, i - 1, i);
    d->polynomial = cb_polynomial_new(d->n + 1);
    for (int k = 0; 2 * k <= d->n; k++) {
        mpz_ptr c = mpq_numref(d->polynomial->re + 2 * k);
        mpz_bin_uiui(c, d->n - k, k);
        mpz_mul_si(c, c, k % 2 ? -1 : 1);
    }
    cb_tag_if(d, d->n % 2, "singular");
}

/* A cycle has n / (n - k) times as many matchings, and the cycle itself adds -2 (Sachs). */
static void cycle(cb_draft *d)
{
    int n = d->n;
    path(d);
    g_string_truncate(d->tags, 0);
    add_edge(d, n - 1, 0);
    for (int k = 0; 2 * k <= n; k++) {
        mpz_ptr c = mpq_numref(d->polynomial->re + 2 * k);
        mpz_mul_ui(c, c, n);
        mpz_divexact_ui(c, c, n - k);
    }
    mpz_sub_ui(mpq_numref(d->polynomial->re + n), mpq_numref(d->polynomial->re + n), 2);
    cb_tag_if(d, n % 4 == 0, "singular");
    cb_tag_if(d, true, "derogatory zero-pivot");
}

/* Uniform among graphs with 5n/2 edges, or with half of all edges where that is fewer. */
static void sparse_graph(cb_draft *d)
{
    long n = d->n, edges = MIN(5 * n / 2, (n * (n - 1) + 2) / 4);
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    while (g_hash_table_size(taken) < edges) {
        long i = cb_random_between(&d->random, 0, n - 1);
        long j = cb_random_between(&d->random, 0, n - 1);
        if (i < j && g_hash_table_add(taken, GSIZE_TO_POINTER(i * n + j)))
            add_edge(d, (int)i, (int)j);
    }
}

const cb_family cb_graphs_families[] = {
    {"graph", "path n0..5000", path, "The path: a linear polyene"},
    {"graph", "cycle n3..5000", cycle, "The cycle: an annulene"},
    {"sparse-graph", "n0..100000 s", sparse_graph, "A random graph of average degree 5"},
    {0},
};
