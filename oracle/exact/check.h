/*
 * The self-check: an answer's value at one point, modulo a prime that no path uses, against one
 * plain elimination on the problem as it was given. It shares no code with the fast paths, nor
 * with the scaling, the bound and the remaindering.
 */
#pragma once

#include "corpus/polynomial.h"
#include "corpus/problem.h"
#include "oracle/exact/field.h"

/* Set `a` and `question`, and the rest to zero. */
typedef struct {
    const cb_problem *a;
    cb_question question;
    cb_field field; /* its prime is 0 until the check is prepared */
    cb_fraction expected;
    bool too_large; /* the elimination filled too much memory, so no answer passes */
} cb_check;

/* Does the elimination, unless that has been done. It need not wait for the answer. */
void cb_check_prepare(cb_check *check);

bool cb_check_passes(cb_check *check, const cb_polynomial *answer);
