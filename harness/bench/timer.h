/*
 * One contender on one problem, in a process of its own. That keeps its memory apart, and makes a
 * crash or a hang one outcome. The process lives from sample to sample, so its caches stay warm.
 */
#pragma once

#include <sys/types.h>

#include "harness/bench/contender.h"
#include "oracle/grading/grade.h"

typedef struct {
    cb_outcome outcome; /* of checking the answer */
    double seconds;     /* for one call; NaN if there was no answer, and then no more samples */
    long peak_bytes;    /* of the whole process */
    char note[240];
} cb_sample;

typedef struct {
    pid_t pid; /* 0 once it has ended */
    int socket;
} cb_timer;

bool cb_timer_start(cb_timer *timer, const cb_contender *contender, const cb_posed *posed,
                    const cb_reference *reference, GError **error);

/* Waits for one more sample, but no longer than `timeout` seconds. */
cb_sample cb_timer_sample(cb_timer *timer, double timeout);

/* Ends the process with all that it started, if it still runs. Returns its wait status. */
int cb_timer_stop(cb_timer *timer);
