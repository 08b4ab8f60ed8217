/* Grading an answer against the exact one. docs/error-measures.md defines the measures. */
#pragma once

#include <mpfr.h>

#include "corpus/error.h"
#include "corpus/rounding.h"

#define CB_DEFAULT_THRESHOLD 30.0

/* The ratio needs singular values, and so a dense copy. */
enum { CB_MAX_GRADED_ORDER = 5000 };

typedef enum {
    CB_PASS,
    CB_INACCURATE,
    CB_BREAKDOWN,
    CB_OVERFLOW,
    CB_TIMEOUT,
    CB_WRONG,
    CB_CRASH,
    CB_SKIPPED,
    CB_OUTCOMES
} cb_outcome;

const char *cb_outcome_name(cb_outcome outcome);

/* What answers to one problem, in one arithmetic, are graded against. */
typedef struct {
    cb_question question;
    cb_number_system system;
    cb_polynomial *exact; /* with its leading zeros */
    mpfr_ptr scale;       /* the divisors of the ratio; NULL in exact arithmetic */
    bool out_of_range;  /* the arithmetic cannot hold some nonzero coefficient to full precision */
    bool strains_range; /* products of n + 1 entries, or sums of them, may leave its range */
} cb_reference;

/* `given` is the matrix as the method gets it, rounded, and `exact` the oracle's answer for that.
 */
cb_reference *cb_reference_new(const cb_problem *given, cb_question question,
                               const cb_polynomial *exact, cb_number_system system);
void cb_reference_free(cb_reference *reference);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cb_reference, cb_reference_free)

/* A measure that is not defined is NaN. The ratio and the absolute error stop at DBL_MAX. */
typedef struct {
    cb_outcome outcome; /* pass, inaccurate, overflow or wrong */
    char *message;      /* or NULL */
    double ratio, digits;
    double zero_error; /* the largest absolute error among coefficients that are exactly zero */
    char *errors; /* of each coefficient: relative, or absolute where it is exactly zero; or NULL */
} cb_grade;

cb_grade cb_grade_answer(const cb_reference *reference, const cb_polynomial *answer,
                         double threshold);
void cb_grade_clear(cb_grade *grade);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(cb_grade, cb_grade_clear)
