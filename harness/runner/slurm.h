/* A run as a Slurm job array, and the job that merges its shards. */
#pragma once

#include "corpus/error.h"
#include "reports/json.h"

typedef struct {
    const char *database; /* the shards' files go into a new folder below DATABASE.shards */
    long shards;
    long jobs;             /* in each shard; 0 for as many as it is given CPUs */
    char **sbatch;         /* the user's options, or NULL */
    const char *plan;      /* the plan's hash */
    const json_t *options; /* as the store keeps them, with the "arguments" of each shard's run */
    bool resume;           /* go on with the latest submission of this plan, if there is one */
} cb_submission;

/* `error` must not be NULL. Where sbatch waits, its code is the exit code of the merge. */
bool cb_submit(const cb_submission *submission, GError **error);

/* The options of the latest submission for this database; NULL if there is none. */
json_t *cb_latest_submission(const char *database);
