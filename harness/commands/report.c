#include "cb_queries.h"
#include "cb_report_files.h"
#include "harness/commands/command.h"
#include "oracle/references/python.h"
#include "reports/compare/compare.h"

static int run(const cb_command *command, char **argv, GError **error)
{
    const char *database = CB_DEFAULT_DATABASE, *name = NULL, *folder = "report";
    const cb_option options[] = {
        cb_database_option(&database),
        cb_run_option(&name),
        {"output", "DIR", "The folder to write (default: report)", .text = &folder},
        {0}};
    cb_parse(command, argv, options);

    /* The store refuses what is not ours and migrates what is old. Python then reads by itself. */
    cb_store *store = cb_store_open(database, CB_STORE_EXISTING, error);
    if (!store)
        return 0;
    g_autoptr(GError) no_run = NULL;
    g_autoptr(json_t) row = cb_store_find_run(store, name, &no_run);
    bool readable = cb_store_ok(store, NULL);
    cb_store_close(store);
    if (!row && (name || !readable))
        return cb_fail(error, no_run->code, "%s", no_run->message);

    /* Without a run there may still be papers or a benchmark to show. */
    g_autofree char *number = row ? g_strdup_printf("%lld", cb_whole(row, "id")) : g_strdup("");
    g_autofree char *index = NULL;
    if (cb_python_mount(cb_queries, error) && cb_python_mount(cb_report_files, error))
        index = cb_python_call("cb_report.report", "write", error, database, number,
                               G_STRINGIFY(CB_DEFAULT_DIGITS), folder, NULL);
    g_prefix_error(error, "no report was written: ");
    if (index && !*index)
        return cb_fail(error, no_run->code, "%s", no_run->message);
    if (index)
        puts(index);
    return 0;
}

const cb_command cb_report_command = {
    "report",
    NULL,
    0,
    0,
    "Write a run's report as static HTML, and print the path of index.html",
    "An earlier report in the folder is replaced; other files are left alone.\n\n"
    "Examples:\n"
    "  charbench report\n"
    "  charbench report --db nightly.db --run 41 --output public",
    run};
