/*
 * The corpus's own random numbers: SplitMix64 (Steele, Lea and Flood 2014), started from the FNV-1a
 * hash of a name. Every case ever stored depends on these streams, so they must never change.
 * C leaves the order of a call's arguments open: draw at most once in a statement.
 */
#pragma once

#include <stdint.h>

typedef struct {
    uint64_t state;
} cb_random;

static inline uint64_t cb_random_mix(uint64_t z)
{
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

static inline cb_random cb_random_new(const char *name, uint64_t seed)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (; *name; name++)
        hash = (hash ^ (unsigned char)*name) * UINT64_C(0x100000001b3);
    return (cb_random){hash ^ cb_random_mix(seed)};
}

static inline uint64_t cb_random_bits(cb_random *random)
{
    return cb_random_mix(random->state += UINT64_C(0x9e3779b97f4a7c15));
}

/* From low to high inclusive, uniform to within (high - low) / 2^64. */
static inline long cb_random_between(cb_random *random, long low, long high)
{
    return low + (long)(cb_random_bits(random) % (uint64_t)(high - low + 1));
}

/* From -bound to bound, but not 0. */
static inline long cb_random_nonzero(cb_random *random, long bound)
{
    long value = cb_random_between(random, -bound, bound - 1);
    return value + (value >= 0);
}
