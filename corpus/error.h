/* Errors of the corpus and of the layers above it, and scope-bound freeing of the exact types. */
#pragma once

#include <glib.h>

#include "corpus/polynomial.h"
#include "corpus/problem.h"

#define CB_ERROR (cb_error_quark())
GQuark cb_error_quark(void);

/* The codes of CB_ERROR are the program's exit codes. */
enum {
    CB_CHECK_FAILED = 1,
    CB_BAD_INPUT = 2,
    CB_UNABLE = 3,
};

/* Sets *error and returns false. */
bool cb_fail(GError **error, int code, const char *format, ...) G_GNUC_PRINTF(3, 4);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cb_polynomial, cb_polynomial_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cb_problem, cb_problem_free)
