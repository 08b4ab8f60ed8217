#include "harness/runner/slurm.h"

#include <errno.h>
#include <stdio.h>
#include <sys/wait.h>

#include <glib/gstdio.h>

#include "harness/runner/selection.h"
#include "reports/store/store.h"

/* Submissions are the folders 1, 2, ... Each has this file, its shards and their logs. */
#define MANIFEST "submission.json"

static char *folder_of(const char *database, long number)
{
    return g_strdup_printf("%s.shards/%ld", database, number);
}

static long latest_number(const char *database)
{
    g_autofree char *parent = g_strconcat(database, ".shards", NULL);
    g_autoptr(GDir) folders = g_dir_open(parent, 0, NULL);
    long latest = 0;
    for (const char *name; folders && (name = g_dir_read_name(folders));)
        latest = MAX(latest, strtol(name, NULL, 10));
    return latest;
}

static json_t *read_manifest(const char *database, long number)
{
    g_autofree char *folder = folder_of(database, number);
    g_autofree char *path = g_build_filename(folder, MANIFEST, NULL);
    return json_load_file(path, 0, NULL);
}

json_t *cb_latest_submission(const char *database)
{
    g_autoptr(json_t) manifest = read_manifest(database, latest_number(database));
    return json_incref(json_object_get(manifest, "options"));
}

/* The standard output of a program. Its messages reach the user; *error is set if it fails. */
static char *output_of(char **argv, GSpawnFlags flags, GError **error)
{
    char *output = NULL;
    int status = 0;
    g_autoptr(GError) cause = NULL;
    if (!g_spawn_sync(NULL, argv, NULL, G_SPAWN_SEARCH_PATH | flags, NULL, NULL, &output, NULL,
                      &status, &cause))
        cb_fail(error, CB_UNABLE, "%s", cause->message);
    else if (status != 0)
        cb_fail(error, WIFEXITED(status) ? WEXITSTATUS(status) : CB_UNABLE, "%s failed", argv[0]);
    return output;
}

/* Two jobs on one shard would share its file across machines. */
static bool is_queued(const char *job)
{
    char *argv[] = {"squeue", "--noheader", "--format=%i", "--jobs", (char *)job, NULL};
    g_autofree char *output = job ? output_of(argv, G_SPAWN_STDERR_TO_DEV_NULL, NULL) : NULL;
    return output && *output;
}

/* The numbers of the shards whose runs are not finished, separated by commas. */
static GString *missing_shards(const char *folder, long shards)
{
    GString *list = g_string_new(NULL);
    long missing = 0;
    for (long k = 1; k <= shards; k++) {
        g_autofree char *path = g_strdup_printf("%s/shard-%ld.db", folder, k);
        g_autoptr(cb_store) store = cb_store_open(path, CB_STORE_EXISTING, NULL);
        g_autoptr(json_t) run = store ? cb_store_find_run(store, NULL, NULL) : NULL;
        if (!cb_text(run, "finished"))
            g_string_append_printf(list, missing++ ? ",%ld" : "%ld", k);
    }
    if (missing == shards)
        g_string_printf(list, "1-%ld", shards);
    return list;
}

static void append_word(GString *script, const char *word)
{
    g_autofree char *quoted = cb_shell_word(word);
    g_string_append_printf(script, " %s", quoted);
}

static GString *begin_script(const char *command)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    GString *script = g_string_new("exec");
    append_word(script, program ? program : "charbench");
    append_word(script, command);
    return script;
}

/* Returns the job's number. With --wait there may be one and an error, with the job's exit code. */
static char *submit_job(const cb_submission *s, const char *name, const char *log,
                        const char *extra, const char *script, GError **error)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char *[]){"sbatch", "--parsable", "--job-name", name,
                                                  "--output", log, NULL});
    if (s->sbatch)
        g_strv_builder_addv(builder, (const char **)s->sbatch);
    g_strv_builder_addv(builder, (const char *[]){"--wrap", script, extra, NULL});
    g_auto(GStrv) argv = g_strv_builder_end(builder);
    g_autoptr(GError) cause = NULL;
    g_autofree char *output = output_of(argv, 0, &cause);
    size_t digits = output ? strspn(output, G_CSET_DIGITS) : 0;
    if (digits == 0)
        cb_fail(error, CB_UNABLE, "%s", cause ? cause->message : "sbatch gave no job number");
    else if (cause)
        cb_fail(error, cause->code, "job %.*s failed; its log is %s", (int)digits, output, log);
    return digits ? g_strndup(output, digits) : NULL;
}

/* In the name of a log, Slurm gives % a meaning. */
static char *log_in(const char *folder, const char *name)
{
    GString *path = g_string_new(folder);
    g_string_replace(path, "%", "%%", 0);
    g_string_append_printf(path, "/%s.log", name);
    return g_string_free(path, FALSE);
}

static char *submit_array(const cb_submission *s, const char *folder, const char *tasks,
                          GError **error)
{
    g_autoptr(GString) script = begin_script("run");
    g_string_append_printf(script, " --resume --shard \"$SLURM_ARRAY_TASK_ID/%ld\" --db",
                           s->shards);
    append_word(script, folder);
    g_string_append(script, "\"/shard-$SLURM_ARRAY_TASK_ID.db\"");
    if (s->jobs)
        g_string_append_printf(script, " --jobs %ld", s->jobs);
    else
        g_string_append(script, " --jobs \"${SLURM_CPUS_PER_TASK:-1}\"");
    cb_each_row (argument, json_object_get(s->options, "arguments"))
        append_word(script, json_string_value(argument));
    g_autofree char *array = g_strconcat("--array=", tasks, NULL);
    g_autofree char *log = log_in(folder, "shard-%a");
    return submit_job(s, "charbench", log, array, script->str, error);
}

static char *submit_merge(const cb_submission *s, const char *folder, const char *array,
                          GError **error)
{
    g_autoptr(GString) script = begin_script("merge");
    g_string_append(script, " --db");
    append_word(script, s->database);
    append_word(script, folder);
    g_string_append(script, "/shard-*.db");
    g_autofree char *dependency = array ? g_strconcat("--dependency=afterany:", array, NULL) : NULL;
    g_autofree char *log = log_in(folder, "merge");
    return submit_job(s, "charbench-merge", log, dependency, script->str, error);
}

static bool write_manifest(const cb_submission *s, const char *folder, const char *array,
                           GError **error)
{
    g_autofree char *path = g_build_filename(folder, MANIFEST, NULL);
    g_autoptr(json_t) manifest =
        json_pack("{ss sI sO ss?}", "plan", s->plan, "shards", (json_int_t)s->shards, "options",
                  s->options, "array", array);
    return (g_mkdir_with_parents(folder, 0777) == 0 && json_dump_file(manifest, path, 0) == 0) ||
           cb_fail(error, CB_UNABLE, "%s: %s", path, g_strerror(errno));
}

bool cb_submit(const cb_submission *s, GError **error)
{
    long latest = latest_number(s->database), number = latest + 1;
    for (long k = latest; s->resume && k > 0 && number > latest; k--) {
        g_autoptr(json_t) manifest = read_manifest(s->database, k);
        if (!cb_text_is(manifest, "plan", s->plan) || cb_whole(manifest, "shards") != s->shards)
            continue;
        if (is_queued(cb_text(manifest, "array")))
            return cb_fail(error, CB_UNABLE, "job %s of this run is still in the queue",
                           cb_text(manifest, "array"));
        number = k;
    }
    g_autofree char *folder = folder_of(s->database, number);
    g_autoptr(GString) tasks = missing_shards(folder, s->shards);
    g_autofree char *array = NULL;
    if (tasks->len) {
        if (!write_manifest(s, folder, NULL, error) ||
            !(array = submit_array(s, folder, tasks->str, error)))
            return false;
        g_clear_error(error); /* what went wrong in a shard is for the merge to say */
        if (!write_manifest(s, folder, array, error))
            return false;
        printf("Job %s runs shards %s of %ld in %s\n", array, tasks->str, s->shards, folder);
    }
    g_autofree char *merge = submit_merge(s, folder, array, error);
    if (merge)
        printf("Job %s merges the shards into %s\n", merge, s->database);
    return !*error;
}
