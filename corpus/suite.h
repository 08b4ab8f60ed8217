/* A suite names cases and arithmetics, and says how far each method is taken. See suites/. */
#pragma once

#include "corpus/error.h"

typedef struct {
    char *name;
    GPtrArray *cases; /* of names, distinct */
    GStrv arithmetics;
    double timeout;    /* seconds for one method on one case */
    GPtrArray *limits; /* for cb_suite_max_order */
} cb_suite;

/* The names of the built-in suites, smallest first. Free with g_strfreev. */
GStrv cb_suite_names(void);

/* `name` is a built-in suite, or the path of a suite file. */
cb_suite *cb_suite_load(const char *name, GError **error);

/* The largest order at which the suite runs this method in this arithmetic; INT_MAX for any. */
int cb_suite_max_order(const cb_suite *suite, const char *method, const char *arithmetic);

void cb_suite_free(cb_suite *suite);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cb_suite, cb_suite_free)
