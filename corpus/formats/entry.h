/* One entry of a matrix as text: a number, or a polynomial in x. */
#pragma once

#include "corpus/formats/number.h"

/* The value, without leading zeros; or NULL with an error that quotes the text. */
cb_polynomial *cb_parse_entry(const char *text, cb_notation *notation, GError **error);

typedef enum {
    CB_CELL_EMPTY,
    CB_CELL_NUMBER, /* has digits and was meant as an entry, well formed or not; also NaN */
    CB_CELL_SYMBOL, /* such as x or -i: an entry, or else a name */
    CB_CELL_WORD,   /* no entry: part of a title or a label */
} cb_cell_kind;

/* What the text looks like, without evaluating it. */
cb_cell_kind cb_classify_cell(const char *text);
