/* The parameters in a case's name, against a family's pattern. family.h has the notation. */
#pragma once

#include "corpus/families/family.h"

/* Stores the parameters in `draft` if they fit. Each case has one spelling: no 007 for 7. */
bool cb_match_pattern(const char *pattern, const char *parameters, cb_draft *draft);

/* The pattern for a reader, as in "nN-sS, with N from 0 to 2000". */
char *cb_describe_pattern(const char *pattern);
