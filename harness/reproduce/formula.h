/* Formulas for operation counts, written as Wayland writes them. */
#pragma once

#include <stdbool.h>

/*
 * The value at this order of a formula in n (or m) with + - * / ^ !, brackets and products without
 * a sign. sum(...) runs over s = 1 .. n - 1, and W stands for `w`. A recursion is followed by its
 * start: "nM(n-1) + n; M(1) = 0". False if the text is malformed or its value is not whole.
 */
bool cb_evaluate_formula(const char *text, int order, long long w, long long *value);
