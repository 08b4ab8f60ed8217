/* Making a failing matrix small. */
#pragma once

#include "corpus/error.h"

/* Whether the candidate still fails. To stop the search, it returns false from then on. */
typedef bool cb_still_fails(const cb_problem *candidate, void *data);

/* A matrix that fails too, and that none of the moves makes smaller in order or in its entries. */
cb_problem *cb_shrink(const cb_problem *failing, cb_still_fails *fails, void *data);
