/* What a method may say to its caller, besides the answer. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "methods/arith/select.h"

static cb_task *cb_current;
static jmp_buf cb_exit;
static cb_status cb_exit_status;

static inline _Noreturn void cb_leave(cb_status status, const char *message)
{
    cb_current->message = message;
    cb_exit_status = status;
    longjmp(cb_exit, 1);
}

/* The method cannot go on. Like cb_does_not_apply, it takes a static string and does not return. */
static inline _Noreturn void cb_breakdown(const char *reason)
{
    cb_leave(CB_BROKE_DOWN, reason);
}

/* The problem is not one that the method is meant for. */
static inline _Noreturn void cb_does_not_apply(const char *reason)
{
    cb_leave(CB_DOES_NOT_APPLY, reason);
}

/* Where to put a bound on each coefficient's absolute error; NULL if none is wanted. */
static inline long double *cb_error_bounds(void)
{
    return cb_current->bounds;
}

static inline bool cb_is_watched(void)
{
    return cb_current->watcher != NULL;
}

/* Shows an intermediate value to `--steps`, under a printf label. One that is not finite is not. */
static __attribute__((format(printf, 2, 3), cold, unused)) void
cb_show_matrix(cb_matrix a, const char *format, ...)
{
    if (!cb_is_watched())
        return;
    char label[128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label, sizeof label, format, arguments);
    va_end(arguments);

    size_t count = (size_t)a.rows * a.columns;
    mpq_ptr re = malloc((2 * count + 1) * sizeof *re);
    if (!re)
        cb_leave(CB_OUT_OF_MEMORY, "out of memory");
    mpq_ptr im = re + count;
    bool finite = true;
    for (size_t k = 0; k < count; k++) {
        mpq_inits(re + k, im + k, NULL);
        finite &=
            cb_raw_export(re + k, im + k, a.entries + k / a.columns * a.stride + k % a.columns);
    }
    if (finite)
        cb_current->watcher(cb_current->watcher_data, label, a.rows, a.columns, re, im);
    for (size_t k = 0; k < 2 * count; k++)
        mpq_clear(re + k);
    free(re);
}

/* The same for `count` numbers in a row. */
#define cb_show(numbers, count, ...) cb_show_matrix((cb_matrix){numbers, 1, count, 0}, __VA_ARGS__)
