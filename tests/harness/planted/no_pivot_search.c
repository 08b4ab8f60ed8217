/* Takes the subdiagonal entry as the pivot, even if it is zero. */
#define BUG NO_PIVOT_SEARCH
#include "reduction.h"
