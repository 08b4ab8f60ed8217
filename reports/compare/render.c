/* A comparison as text, Markdown, JSON or JUnit XML. */
#include "reports/compare/compare.h"
#include "reports/exports/table.h"

static char *name_of(const json_t *run)
{
    const char *label = cb_text(run, "label");
    return g_strdup_printf("run %lld%s%s%s%s", cb_whole(run, "id"), label ? " (" : "",
                           label ? label : "", label ? ")" : "",
                           cb_text(run, "finished") ? "" : " [unfinished]");
}

static char *headline_of(const json_t *comparison)
{
    g_autofree char *base = name_of(json_object_get(comparison, "base"));
    g_autofree char *new = name_of(json_object_get(comparison, "new"));
    long long common = cb_whole(comparison, "common"), count = cb_whole(comparison, "regressions");
    if (common == 0)
        return g_strdup_printf("Nothing to compare: %s has no result in common with %s.", new,
                               base);
    return g_strdup_printf("%lld regression%s in %s against %s; %lld results in common.", count,
                           count == 1 ? "" : "s", new, base, common);
}

static void write_heading(FILE *out, cb_table_format format, const char *title, size_t count)
{
    fprintf(out, format == CB_TABLE_MARKDOWN ? "\n### %s (%zu)\n\n" : "\n%s (%zu):\n", title,
            count);
}

/* The families that regressed, in the order of their worst change. */
static void write_families(FILE *out, cb_table_format format, const json_t *changes)
{
    g_autoptr(json_t) families = json_object();
    g_autoptr(json_t) rows = json_array();
    cb_each_row (change, changes) {
        if (!cb_whole(change, "regression"))
            continue;
        const char *family = cb_text(change, "family");
        json_t *row = json_object_get(families, family);
        if (!row) {
            row = json_pack("{ss si ss?}", "family", family, "regressions", 0, "worst",
                            cb_text(change, "detail"));
            json_object_set_new(families, family, row);
            json_array_append(rows, row);
        }
        cb_set_whole(row, "regressions", cb_whole(row, "regressions") + 1);
    }
    if (json_array_size(rows) == 0)
        return;
    write_heading(out, format, "Families with regressions", json_array_size(rows));
    cb_write_table(out, format, rows, "family regressions worst");
}

static void write_section(FILE *out, cb_table_format format, const json_t *changes,
                          const char *title, size_t limit)
{
    bool accepted = strcmp(title, "Accepted") == 0;
    g_autoptr(json_t) rows = json_array();
    size_t count = 0;
    cb_each_row (change, changes) {
        const char *section = cb_text(change, "accepted") ? "accepted" : cb_text(change, "verdict");
        if (g_ascii_strcasecmp(section, title) == 0 && count++ < limit)
            json_array_append(rows, change);
    }
    if (count == 0)
        return;
    write_heading(out, format, title, count);
    cb_write_table(out, format, rows,
                   accepted ? "case method arith change detail accepted"
                            : "case method arith change detail");
    if (count > limit)
        fprintf(out, "\nand %zu more; --all lists them\n", count - limit);
}

static void write_for_people(FILE *out, const json_t *comparison, cb_table_format format,
                             size_t limit)
{
    static const char *const sections[] = {"Worse", "Vanished", "Accepted", "Better", "Appeared"};
    const json_t *changes = json_object_get(comparison, "changes");
    const json_t *differences = json_object_get(comparison, "differences");
    g_autofree char *headline = headline_of(comparison);
    g_autofree char *escaped = cb_escape_cell(headline, format);
    fprintf(out, "%s\n", escaped);
    write_families(out, format, changes);
    for (size_t k = 0; k < G_N_ELEMENTS(sections); k++)
        write_section(out, format, changes, sections[k], limit);
    if (json_array_size(differences)) {
        write_heading(out, format, "What else differs", json_array_size(differences));
        cb_write_table(out, format, differences, "name old new");
    }
}

static void write_junit(FILE *out, const json_t *comparison)
{
    g_autoptr(json_t) tests = json_array();
    g_autofree char *headline = headline_of(comparison);
    json_array_append_new(tests, json_pack("{ss ss ss? ss}", "class", "compare", "name",
                                           "the runs have results in common", "state",
                                           cb_whole(comparison, "common") ? NULL : "error",
                                           "message", headline));
    cb_each_row (change, json_object_get(comparison, "changes")) {
        const char *accepted = cb_text(change, "accepted");
        const char *state = accepted                         ? "skipped"
                            : cb_whole(change, "regression") ? "failure"
                                                             : NULL;
        json_array_append_new(
            tests, json_pack("{ss++ ss ss? ss? ss}", "class", cb_text(change, "method"), ".",
                             cb_text(change, "arith"), "name", cb_text(change, "case"), "state",
                             state, "message", accepted ? accepted : cb_text(change, "detail"),
                             "type", cb_text(change, "change")));
    }
    cb_write_junit(out, "charbench compare", tests);
}

void cb_write_comparison(FILE *out, const json_t *comparison, const char *format, size_t limit)
{
    if (strcmp(format, "json") == 0) {
        json_dumpf(comparison, out, JSON_INDENT(1));
        fputc('\n', out);
    } else if (strcmp(format, "junit") == 0) {
        write_junit(out, comparison);
    } else {
        write_for_people(out, comparison, cb_table_format_named(format), limit);
    }
}
