/* Speed and memory targets, as ratios measured in one run. targets.ini describes the format. */
#pragma once

#include "harness/bench/series.h"

/*
 * Measures the targets of a file, or the built-in ones for NULL, with the repetitions, timeout and
 * seed of `defaults`. Appends the timings to `rows`, and for each target and order a row to
 * `verdicts`: target, order, ours, theirs, goal, measured, and a status of met, MISSED or
 * unmeasured.
 */
bool cb_measure_targets(json_t *rows, json_t *verdicts, const char *path, cb_series defaults,
                        GError **error);
