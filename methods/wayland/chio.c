/*
 * Chio's pivotal condensation, for determinants.
 * H. Wayland, Quart. Appl. Math. 2 (1945) 277, sections 1 and 2d.
 *
 * (n^3 + 2n - 3)/3 multiplications and divisions. Rows are exchanged to find the pivot.
 */
#include "methods/parts/chio.h"

static void chio(cb_num *det, cb_matrix a)
{
    cb_chio(det, cb_matrix_copy(a));
}

CB_METHOD(.name = "chio", .source = "Wayland 1945, section 2d", .cost = "n^3/3", .det = chio);
