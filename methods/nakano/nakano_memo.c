/* Nakano's recursion, remembering the polynomial of each of the 2^n principal submatrices. */
#include "methods/nakano/diagonal.h"

static void nakano_memo(cb_num *c, cb_matrix a)
{
    cb_nakano(c, a, true);
}

CB_METHOD(.name = "nakano-memo", .source = "Nakano 2007, with each subset remembered",
          .cost = "n^3 2^n/24", .breakdown = "modulo a prime p < n", .poly = nakano_memo,
          .max_order = 14);
