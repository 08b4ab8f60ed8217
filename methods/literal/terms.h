/*
 * The terms of the characteristic polynomial, in the order of P. R. Beaudet and J. L. Maury,
 * NASA TM-X-65885 (1972). Indices count from 1, as they do there.
 */
#pragma once

#include <stdbool.h>

enum { CB_MAX_LITERAL_ORDER = 10 };

/*
 * Their COMBIN: steps `chosen` to the next set of `size` numbers out of 1 .. n, in ascending order.
 * Start from 1 .. size. False after the last.
 */
bool cb_next_combination(int *chosen, int size, int n);

typedef void cb_permutation_visitor(void *data, int sign, const int *items);

/* Their PERMUT: fix the first item, permute the rest, rotate right, and again. Restores `items`. */
void cb_each_permutation(int *items, int count, cb_permutation_visitor *visit, void *data);

/* Receives sign A(rows[0], columns[0]) ... A(rows[factors - 1], columns[factors - 1]). */
typedef void cb_term_visitor(void *data, int sign, const int *rows, const int *columns,
                             int factors);

/* The terms of their F(power): the sum of the principal minors of order n - power, unsigned. */
void cb_each_term(int n, int power, cb_term_visitor *visit, void *data);
