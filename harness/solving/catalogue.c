#include "harness/solving/catalogue.h"

#include "harness/plugins/plugins.h"

static GPtrArray *new_list(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)cb_solver_free);
}

GPtrArray *cb_default_solvers(void)
{
    GPtrArray *solvers = new_list();
    for (size_t k = 0; cb_built_in(k); k++) {
        const char *name = cb_descriptor_of(cb_built_in(k))->name;
        g_ptr_array_add(solvers, cb_solver_of_compiled(cb_built_in(k), name, name));
    }
    g_ptr_array_add(solvers, cb_numpy_solver(CB_POLY));
    g_ptr_array_add(solvers, cb_numpy_solver(CB_DET));
    return solvers;
}

static cb_solver *load_file(const char *path, GError **error)
{
    static const struct {
        const char *ending;
        cb_solver *(*load)(const char *path, const char *name, GError **error);
    } kinds[] = {{".c", cb_load_source}, {".so", cb_load_library}, {".py", cb_load_python}};

    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++) {
        if (!g_str_has_suffix(path, kinds[k].ending))
            continue;
        if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            cb_fail(error, CB_BAD_INPUT, "%s: no such file", path);
            return NULL;
        }
        g_autofree char *name = g_filename_display_basename(path);
        *strrchr(name, '.') = '\0';
        return kinds[k].load(path, name, error);
    }
    cb_fail(
        error, CB_BAD_INPUT,
        "no method is named '%s'; see `charbench list methods`, or give FILE.c, FILE.so, FILE.py "
        "or exec:COMMAND",
        path);
    return NULL;
}

cb_solver *cb_solver_load(const char *spec, GError **error)
{
    g_autoptr(GPtrArray) known = cb_default_solvers();
    g_ptr_array_add(known, cb_sympy_solver());
    for (guint k = 0; k < known->len; k++)
        if (strcmp(((cb_solver *)known->pdata[k])->name, spec) == 0)
            return g_ptr_array_steal_index(known, k);
    cb_solver *plugin =
        g_str_has_prefix(spec, "exec:") ? cb_load_command(spec, error) : load_file(spec, error);
    if (plugin)
        plugin->is_plugin = true;
    return plugin;
}

/* Takes over `solver`, which is NULL after an error. */
static bool add_once(GPtrArray *solvers, cb_solver *solver, GError **error)
{
    for (guint k = 0; solver && k < solvers->len; k++) {
        const cb_solver *other = solvers->pdata[k];
        if (strcmp(other->name, solver->name) != 0)
            continue;
        bool same =
            strcmp(other->spec, solver->spec) == 0 ||
            cb_fail(error, CB_BAD_INPUT, "%s and %s would both be named '%s'; rename one file",
                    other->spec, solver->spec, solver->name);
        cb_solver_free(solver);
        return same;
    }
    if (solver)
        g_ptr_array_add(solvers, solver);
    return solver != NULL;
}

static bool add_spec(GPtrArray *solvers, const char *spec, GError **error)
{
    if (strcmp(spec, "all") != 0)
        return add_once(solvers, cb_solver_load(spec, error), error);
    g_autoptr(GPtrArray) all = cb_default_solvers();
    while (all->len)
        if (!add_once(solvers, g_ptr_array_steal_index(all, 0), error))
            return false;
    return true;
}

GPtrArray *cb_solvers_load(char **lists, GError **error)
{
    if (!lists || !*lists)
        return cb_default_solvers();
    g_autoptr(GPtrArray) solvers = new_list();
    for (; *lists; lists++)
        for (const char *rest = *lists; rest;) {
            bool whole =
                g_str_has_prefix(rest, "exec:") || g_file_test(rest, G_FILE_TEST_IS_REGULAR);
            const char *comma = whole ? NULL : strchr(rest, ',');
            g_autofree char *spec = comma ? g_strndup(rest, comma - rest) : g_strdup(rest);
            if (!add_spec(solvers, spec, error))
                return NULL;
            rest = comma ? comma + 1 : NULL;
        }
    return g_steal_pointer(&solvers);
}
