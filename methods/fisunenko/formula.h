/*
 * A. Fisunenko, Formulas for determinant and characteristic polynomial of seven-like matrices
 * (2024), doi:10.17721/1812-5409.2024/2.12. With d_0 = a_0, formula (9) is
 *
 *     det = sum over j = 0..n of (-1)^j d_j (b_0 ... b_(j-1)) (a_(j+1) ... a_n).
 *
 * One product grows as the other shrinks, so one is tabulated first. The structure-preserving
 * algorithms tabulate in an array of their own, the structure-modifying ones in the matrix.
 *
 *                     HM-7    D-7     VM-7    VHM-7
 *     determinant     1, 2    5, 6    7, 8    11, 12      preserving, modifying
 *     polynomial      3, 4            9, 10
 *
 * The shapes differ only in where the entries are read from and in a sign. Nothing is divided.
 */
#pragma once

#include "methods/parts/entries.h"

/* For numbers: Algorithms 1 and 2, which tabulate the products of the a_k. 4n multiplications. */
static inline void cb_seven_determinant(cb_num *det, cb_seven m, bool in_place)
{
    int n = m.order - 1;
    cb_entry *table = m.a;
    if (!in_place) {
        cb_num *numbers = cb_vector(n + 1);
        table = cb_array(n + 1, sizeof *table);
        for (int k = 1; k <= n; k++)
            cb_set(table[k].c = numbers + k, m.a[k].c);
    }
    for (int k = n - 1; k >= 1; k--)
        cb_mul(table[k].c, table[k].c, table[k + 1].c);

    cb_num *b = cb_integer(1), *term = cb_vector(1);
    cb_set_int(det, 0);
    for (int j = 0; j <= n; j++) {
        cb_mul(term, b, j == 0 ? m.a[0].c : m.d[j].c);
        if (j < n) {
            cb_mul(term, term, table[j + 1].c);
            cb_mul(b, b, m.b[j].c);
        }
        (j % 2 ? cb_sub : cb_add)(det, det, term);
    }
}

/*
 * For entries with x in them, as in xI - A. Expanded, the products of the a_k would take n^2/2
 * numbers, so this is the other order that his section 2 allows: tabulate the products of the b_i,
 * and let that of the a_k grow. O(n) numbers while the b_i are constants, and n^2 multiplications.
 */
static inline void cb_seven_polynomial(cb_num *c, cb_seven m, bool in_place)
{
    int n = m.order - 1, degree = m.order * m.degree;
    cb_entry *table = in_place ? m.b : cb_array(n + 1, sizeof *table);
    cb_entry a = cb_entry_new(degree), weight = cb_entry_new(degree), term = cb_entry_new(degree);
    cb_entry sum = cb_entry_new(degree);
    for (int i = 0; i < n; i++) {
        if (i == 0)
            cb_entry_set(&term, m.b[0]);
        else
            cb_entry_mul(&term, table[i - 1], m.b[i]);
        if (!in_place || term.degree > m.degree)
            table[i] = cb_entry_new(term.degree);
        cb_entry_set(table + i, term);
    }

    cb_set_int(a.c, 1);
    a.monic = true;
    for (int j = n; j >= 0; j--) {
        if (j == 0)
            cb_entry_set(&weight, m.a[0]);
        else
            cb_entry_mul(&weight, table[j - 1], m.d[j]);
        if (j % 2)
            cb_entry_neg(&weight);
        cb_entry_mul(&term, weight, a);
        cb_entry_add(&sum, term);
        if (j > 0) {
            cb_entry_mul(&term, a, m.a[j]);
            cb_entry_set(&a, term);
        }
    }
    cb_entry_answer(c, degree, sum);
}

static inline void cb_seven_like(cb_num *c, cb_seven m, bool in_place)
{
    if (m.order == 0)
        cb_set_int(c, 1);
    else if (m.degree == 0)
        cb_seven_determinant(c, m, in_place);
    else
        cb_seven_polynomial(c, m, in_place);

    /* Formulas (12) and (17): reversing the rows or the columns takes order/2 exchanges. */
    for (int k = 0; k <= m.order * m.degree; k++)
        cb_neg_if(c + k, m.mirrored && m.order / 2 % 2);
}
