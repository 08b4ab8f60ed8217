/* From what --method was given to solvers. */
#pragma once

#include "harness/solving/solver.h"

/* What a run uses by default: the built-in methods and NumPy. The array frees its solvers. */
GPtrArray *cb_default_solvers(void);

/* A default solver, `sympy`, or a plug-in: FILE.c, FILE.so, FILE.py or exec:COMMAND. */
cb_solver *cb_solver_load(const char *spec, GError **error);

/*
 * Each list is specs separated by commas, where `all` is the default solvers and exec: takes the
 * rest of its list. No lists mean `all`. Two different solvers of one name are an error.
 */
GPtrArray *cb_solvers_load(char **lists, GError **error);
