#include <errno.h>

#include "cb_plugin_files.h"
#include "harness/commands/command.h"
#include "harness/runner/selection.h"

static int run(const cb_command *command, char **argv, GError **error)
{
    const char *path = cb_parse(command, argv, (cb_option[]){{0}}).operands[0];
    const char *ending = strrchr(path, '.');
    g_autofree char *name = g_strconcat("plugins/templates/start", ending, NULL);
    const cb_file *start = cb_file_find(cb_plugin_files, name);
    if (!start)
        return cb_fail(error, CB_BAD_INPUT, "%s: the name must end in .c or .py", path);

    FILE *file = fopen(path, "wx");
    if (!file)
        return cb_fail(error, CB_BAD_INPUT, "%s: %s", path, g_strerror(errno));
    bool written = fwrite(start->data, 1, start->size, file) == start->size;
    if (fclose(file) != 0 || !written)
        return cb_fail(error, CB_UNABLE, "%s: %s", path, g_strerror(errno));
    g_autofree char *word = cb_shell_word(path);
    printf("Wrote %s. Try it with:\n  charbench run --method %s\n", path, word);
    return 0;
}

const cb_command cb_new_method_command = {
    "new-method",
    "FILE",
    1,
    1,
    "Write a working plug-in, FILE.c or FILE.py, to start from",
    "Example:\n  charbench new-method mine.c && charbench run --method mine.c",
    run};
