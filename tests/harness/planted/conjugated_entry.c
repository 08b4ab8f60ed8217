/* Undoes a row operation with the conjugate, as if it were unitary. */
#define BUG CONJUGATED_ENTRY
#include "reduction.h"
