/* The trace of a product, without the product. */
#pragma once

#include "methods/method.h"

/* Forms the diagonal entries of a b one by one, and adds them. The order is at least 1. */
static inline void cb_trace_of_product(cb_num *trace, cb_matrix a, cb_matrix b)
{
    const cb_block *mark = cb_mark();
    cb_num *entry = cb_vector(1);
    cb_dot(trace, cb_at(a, 0, 0), 1, cb_at(b, 0, 0), b.stride, a.rows);
    for (int i = 1; i < a.rows; i++) {
        cb_dot(entry, cb_at(a, i, 0), 1, cb_at(b, 0, i), b.stride, a.rows);
        cb_add(trace, trace, entry);
    }
    cb_release(mark);
}
