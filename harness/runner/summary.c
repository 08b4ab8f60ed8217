#include "harness/runner/summary.h"

#include "harness/runner/selection.h"
#include "oracle/grading/grade.h"
#include "reports/exports/table.h"

enum { FAILURES_SHOWN = 5 };

char *cb_repeat_command(const json_t *result)
{
    g_autofree char *method = cb_shell_word(cb_text(result, "spec"));
    return g_strdup_printf("charbench run %s --method %s --arith %s", cb_text(result, "selector"),
                           method, cb_text(result, "arith"));
}

void cb_print_failure(const json_t *result)
{
    const char *message = cb_text(result, "message");
    g_autofree char *line =
        g_strdup_printf("%s in %s: %s%s%.300s", cb_text(result, "case"), cb_text(result, "arith"),
                        cb_text(result, "outcome"), message ? ": " : "", message ? message : "");
    g_autofree char *valid = g_utf8_make_valid(line, -1);
    g_autofree char *plain = cb_escape_cell(valid, CB_TABLE_TEXT);
    g_autofree char *command = cb_repeat_command(result);
    printf("  %s\n    %s\n", plain, command);
}

static size_t print_disagreements(cb_store *store, long long run)
{
    g_autoptr(json_t) rows = cb_store_rows(store, "disagreements", cb_of_run(run));
    if (json_array_size(rows) == 0)
        return 0;
    printf("THE ORACLE FAILED ITS CROSS-CHECK, so these cases' results are not to be trusted:\n");
    cb_write_table(stdout, CB_TABLE_TEXT, rows, "case note");
    printf("\n");
    return json_array_size(rows);
}

/* f64 if the run has digits in it, else the first arithmetic that has. */
static const char *arithmetic_for_digits(const json_t *summaries)
{
    const char *chosen = NULL;
    cb_each_row (row, summaries)
        if (!isnan(cb_real(row, "median_digits")) && (!chosen || cb_text_is(row, "arith", "f64")))
            chosen = cb_text(row, "arith");
    return chosen;
}

/* One row for each method, with its outcomes summed over the arithmetics. */
static json_t *by_method(const json_t *summaries, const char *arithmetic, long long *totals)
{
    json_t *rows = json_array(), *row = NULL;
    cb_each_row (summary, summaries) {
        if (!cb_text_is(row, "method", cb_text(summary, "method")))
            json_array_append_new(rows,
                                  row = json_pack("{ss}", "method", cb_text(summary, "method")));
        for (int outcome = 0; outcome < CB_OUTCOMES; outcome++) {
            const char *name = cb_outcome_name(outcome);
            cb_set_whole(row, name, cb_whole(row, name) + cb_whole(summary, name));
            totals[outcome] += cb_whole(summary, name);
        }
        if (cb_text_is(summary, "arith", arithmetic)) {
            cb_set_real(row, "median", cb_real(summary, "median_digits"));
            cb_set_real(row, "worst", cb_real(summary, "worst_digits"));
        }
    }
    return rows;
}

/* A plug-in's failures are left to its verdict. */
static void print_failures(cb_store *store, long long run, const json_t *method)
{
    json_t *parameters = cb_of_run(run);
    cb_set_text(parameters, "method", cb_text(method, "method"));
    g_autoptr(json_t) results = cb_store_rows(store, "method_results", parameters);
    int shown = 0;
    cb_each_row (result, results) {
        bool built_in = cb_text_is(result, "spec", cb_text(result, "method")) &&
                        !g_str_has_prefix(cb_text(result, "spec"), "exec:");
        if (!built_in ||
            !(cb_text_is(result, "outcome", "wrong") || cb_text_is(result, "outcome", "crash")))
            continue;
        if (shown == 0)
            printf("\n%s fails:\n", cb_text(method, "method"));
        if (shown++ < FAILURES_SHOWN)
            cb_print_failure(result);
    }
}

int cb_print_summary(cb_store *store, long long run, bool strict)
{
    size_t disagreements = print_disagreements(store, run);
    g_autoptr(json_t) summaries = cb_store_rows(store, "summaries", cb_of_run(run));
    g_autoptr(json_t) checks = cb_store_row(store, "checks", cb_of_run(run));
    const char *arithmetic = arithmetic_for_digits(summaries);
    long long totals[CB_OUTCOMES] = {0}, all = 0;
    g_autoptr(json_t) methods = by_method(summaries, arithmetic, totals);

    cb_write_table(stdout, CB_TABLE_TEXT, methods,
                   "method pass inaccurate breakdown overflow timeout wrong crash skipped median:1 "
                   "worst:1");
    if (arithmetic)
        printf("Median and worst are digits in %s.\n", arithmetic);
    cb_each_row (method, methods)
        if (cb_whole(method, "wrong") + cb_whole(method, "crash") > 0)
            print_failures(store, run, method);

    for (int outcome = 0; outcome < CB_OUTCOMES; outcome++)
        all += outcome == CB_SKIPPED ? 0 : totals[outcome];
    long long cases = cb_whole(checks, "cases");
    printf("\nRun %lld: %lld case%s, %lld results, %lld wrong, %lld crashed. SymPy confirms the "
           "oracle "
           "on %lld, a closed form on %lld.\n",
           run, cases, cases == 1 ? "" : "s", all, totals[CB_WRONG], totals[CB_CRASH],
           cb_whole(checks, "sympy"), cb_whole(checks, "closed_forms"));
    if (cb_whole(checks, "unanswered"))
        printf("The oracle has no exact answer for %lld.\n", cb_whole(checks, "unanswered"));

    long long findings = totals[CB_INACCURATE] + totals[CB_BREAKDOWN] + totals[CB_TIMEOUT];
    if (disagreements || totals[CB_WRONG] || totals[CB_CRASH] || (strict && findings))
        return CB_CHECK_FAILED;
    g_autoptr(json_t) row = cb_store_row(store, "run", cb_of_run(run));
    if (all > 0 ||
        cb_whole(row, "shard")) /* whether any shard ran anything is for the merge to say */
        return 0;
    g_autoptr(json_t) skip = cb_store_row(store, "commonest_skip", cb_of_run(run));
    fprintf(stderr, "charbench: nothing ran: every result was skipped (%s)\n",
            cb_text(skip, "message"));
    return CB_UNABLE;
}
