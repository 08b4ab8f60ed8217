/* Fisunenko's structure-preserving Algorithms 1, 3, 5, 7, 9 and 11. */
#include "methods/fisunenko/formula.h"

static void preserving(cb_num *c, cb_seven m)
{
    cb_seven_like(c, m, false);
}

CB_METHOD(.name = "seven-like", .source = "Fisunenko 2024, Algorithms 1, 3, 5, 7, 9, 11",
          .cost = "n^2; 4n for det", .seven = preserving, .structure = CB_SEVEN_LIKE);
