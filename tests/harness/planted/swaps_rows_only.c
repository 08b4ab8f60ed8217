/* Exchanges two rows and forgets their columns, which is no similarity. */
#define BUG SWAPS_ROWS_ONLY
#include "reduction.h"
