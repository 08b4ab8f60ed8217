/* Fisunenko's structure-modifying Algorithms 2, 4, 6, 8, 10 and 12. */
#include "methods/fisunenko/formula.h"

static void modifying(cb_num *c, cb_seven m)
{
    cb_seven_like(c, m, true);
}

CB_METHOD(.name = "seven-like-in-place", .source = "Fisunenko 2024, Algorithms 2, 4, 6, 8, 10, 12",
          .cost = "n^2; 4n for det", .seven = modifying, .structure = CB_SEVEN_LIKE,
          .overwrites = true);
