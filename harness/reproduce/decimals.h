/* Exact numbers at the precision of the print. */
#pragma once

#include <stdbool.h>

#include <glib.h>
#include <gmp.h>

/*
 * Appends a number in the manner of a printed word: rounded to as many places if that is a decimal,
 * and otherwise exactly. True if it then has the word's value.
 */
bool cb_append_as_printed(GString *out, mpq_srcptr value, const char *printed);
