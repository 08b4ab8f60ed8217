/* Any bytes are refused as a suite file, or give names that are refused or are cases. */
#include <sys/mman.h>
#include <unistd.h>

#include "corpus/case.h"
#include "corpus/suite.h"
#include "fuzz.h"

/* Large orders are allowed, and merely slow. */
static bool has_long_number(const char *name)
{
    for (; *name; name++)
        if (strspn(name, "0123456789") > 2)
            return true;
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    int file = memfd_create("suite", 0);
    g_assert_true(write(file, data, size) == (ssize_t)size);
    g_autofree char *path = g_strdup_printf("/proc/self/fd/%d", file);
    g_autoptr(GError) error = NULL;
    g_autoptr(cb_suite) suite = cb_suite_load(path, &error);
    close(file);
    g_assert_true(!suite != !error);

    for (guint k = 0; suite && k < MIN(suite->cases->len, 2); k++) {
        const char *name = suite->cases->pdata[k];
        if (has_long_number(name))
            continue;
        g_autoptr(cb_case) c = cb_case_generate(name, 0, &error);
        g_assert_true(!c != !error);
        g_clear_error(&error);
    }
    return 0;
}
