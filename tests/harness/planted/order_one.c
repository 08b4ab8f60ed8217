/* Has a short cut for order 1, with the wrong sign. */
#define BUG ORDER_ONE
#include "reduction.h"
