/*
 * One permutation of rows and columns makes a matrix block triangular, with the strong components
 * of its graph on the diagonal. Either answer is the product of those blocks' answers.
 */
#pragma once

#include "corpus/polynomial.h"
#include "corpus/problem.h"

typedef struct cb_blocks cb_blocks;

/* NULL if there is only one block. `a` must outlive the result. */
cb_blocks *cb_blocks_new(const cb_problem *a);
void cb_blocks_free(cb_blocks *blocks);

/* The next block, which the caller frees; NULL after the last. */
cb_problem *cb_blocks_next(cb_blocks *blocks);

/* The product of polynomials without leading zeros; or NULL with *refusal set if it is too large.
 */
cb_polynomial *cb_product(cb_polynomial *const *factors, size_t count, const char **refusal);
