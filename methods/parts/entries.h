/* Arithmetic on entries that are polynomials in x (cb_entry, lowest power first). */
#pragma once

#include "methods/method.h"

/* The constant 0, with room to grow to this degree. */
static inline cb_entry cb_entry_new(int room)
{
    return (cb_entry){cb_vector((size_t)room + 1), 0, false};
}

static inline void cb_entry_set(cb_entry *r, cb_entry a)
{
    cb_copy(r->c, a.c, a.degree + 1);
    *r = (cb_entry){r->c, a.degree, a.monic};
}

static inline void cb_entry_neg(cb_entry *r)
{
    for (int k = 0; k <= r->degree; k++)
        cb_neg(r->c + k, r->c + k);
    r->monic = false;
}

/* r = a b, where r has the room and is neither a nor b. */
static inline void cb_entry_mul(cb_entry *r, cb_entry a, cb_entry b)
{
    for (int i = 0; i <= a.degree; i++)
        for (int j = 0; j <= b.degree; j++) {
            cb_num *sum = r->c + i + j;
            bool started = i > 0 && j < b.degree;
            const cb_num *alone = a.monic && i == a.degree   ? b.c + j
                                  : b.monic && j == b.degree ? a.c + i
                                                             : NULL;
            if (!alone)
                (started ? cb_add_product : cb_mul)(sum, a.c + i, b.c + j);
            else if (started)
                cb_add(sum, sum, alone);
            else
                cb_set(sum, alone);
        }
    *r = (cb_entry){r->c, a.degree + b.degree, a.monic && b.monic};
}

/* r += a, where r has the room. */
static inline void cb_entry_add(cb_entry *r, cb_entry a)
{
    for (int k = 0; k <= a.degree; k++)
        if (k <= r->degree)
            cb_add(r->c + k, r->c + k, a.c + k);
        else
            cb_set(r->c + k, a.c + k);
    if (a.degree >= r->degree)
        *r = (cb_entry){r->c, a.degree, a.monic && a.degree > r->degree};
}

/* Writes a as an answer: degree + 1 coefficients, highest power first. */
static inline void cb_entry_answer(cb_num *c, int degree, cb_entry a)
{
    for (int k = 0; k <= degree; k++)
        if (k <= a.degree)
            cb_set(c + degree - k, a.c + k);
        else
            cb_set_int(c + degree - k, 0);
}
