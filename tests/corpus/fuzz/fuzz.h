/* What the fuzz targets share. Beyond not crashing, each holds its parser to a property. */
#pragma once

#include <stdint.h>

#include "corpus/error.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A refusal is bad input, in printable text that starts with the name "input". */
static inline void check_refusal(const GError *error)
{
    g_assert_error(error, CB_ERROR, CB_BAD_INPUT);
    g_assert_true(g_str_has_prefix(error->message, "input: "));
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
    g_assert_null(strpbrk(error->message, "\n\r\x1b"));
}
