/* Matrices as programs write them: [1 2; 3 4], [[1, 2], [3, 4]], A = np.array(...), and so on. */
#pragma once

#include "corpus/error.h"

/* Ends a row in the middle of a line. */
#define CB_ROW_END '\x1e'

/* Stands for a line end in the middle of a row. */
#define CB_LINE_WRAP '\v'

bool cb_is_bracketed(const char *text);

/* Overwrites the brackets and what stands round them, so that plain rows remain on their lines. */
bool cb_remove_brackets(char *text, GError **error);
