/* cmocka, after the headers that it wants first. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Opens a test that needs no fixture. */
#define TEST(name) static void name(void **state __attribute__((unused)))
