/* Allocation for the code that libcharbench is built from, which does without GLib. */
#pragma once

#include <stdlib.h>

/* realloc for arrays. It aborts when memory runs out, as GMP does. */
static inline void *cb_reallocate(void *block, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || !(block = realloc(block, bytes ? bytes : 1)))
        abort();
    return block;
}

/* The same for calloc. */
static inline void *cb_allocate(size_t count, size_t size)
{
    void *block = calloc(count ? count : 1, size);
    if (!block)
        abort();
    return block;
}
