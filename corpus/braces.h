/* Brace expansion, as in the shell: a{b,c} is ab ac, and n{1,2..8..3} is n1 n2 n5 n8. */
#pragma once

#include "corpus/error.h"

enum { CB_MAX_WORDS = 50000 };

/* Appends new strings to `words`. Fails on unbalanced braces, a bad range or too many words. */
bool cb_expand_braces(GPtrArray *words, const char *text, GError **error);
