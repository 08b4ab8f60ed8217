/* A study's rows for people and for papers. */
#pragma once

#include <stdio.h>

#include "reports/json.h"

#define CB_REPRODUCED_COLUMNS "source item printed computed status note"

/* A table for each section with its notes below, and then how many rows have each status. */
void cb_write_rows_as_text(FILE *out, const json_t *rows);

/* A whole document, with a longtable for each section. */
void cb_write_rows_as_latex(FILE *out, const json_t *rows);
