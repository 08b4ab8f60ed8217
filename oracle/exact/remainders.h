/* The Chinese remainder theorem for many numbers over one set of primes. */
#pragma once

#include "oracle/exact/field.h"

typedef struct cb_remainders cb_remainders;

/* For count > 0 distinct primes: those of fields[0], fields[stride], fields[2 stride], ... */
cb_remainders *cb_remainders_new(const cb_field *fields, size_t count, size_t stride);
void cb_remainders_free(cb_remainders *tree);

/* The integer nearest zero with residues[k stride] modulo the k-th prime. Safe in threads. */
void cb_remainders_lift(const cb_remainders *tree, const uint64_t *residues, size_t stride,
                        mpz_ptr integer);
