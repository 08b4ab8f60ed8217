/* Wayland's Table I: b_k(s) = a_k(s) / s!, where a_k(s) is a Stirling number of the first kind. */
#pragma once

#include <gmp.h>

/* Row s, as b_0(s) .. b_s(s), valid until the next call. Reading rows in order is cheapest. */
mpq_srcptr cb_table_one(int s);
