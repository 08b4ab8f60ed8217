/* Carrying out a plan in worker processes, so that a crash or a hang is one result. */
#pragma once

#include "harness/runner/plan.h"
#include "reports/json.h"

typedef struct {
    /* A result, a cross-check or an exact answer. Its "query" names the statement that stores it.
     */
    void (*record)(void *data, json_t *record);
    /* Optional. An answer that was recorded under this key, for g_free, or NULL. */
    char *(*look_up)(void *data, const char *key);
    /* Optional. Called many times a second; false, with *error set, stops the run. */
    bool (*tick)(void *data, size_t done, size_t total, GError **error);
    void *data;
} cb_sink;

/* False if the sink, a signal or the system stopped it. No worker outlives the call. */
bool cb_execute(const cb_plan *plan, const cb_sink *sink, GError **error);

/* The records of a plan's results, in no order. */
json_t *cb_collect(const cb_plan *plan, GError **error);
