/* What the kernels need prepared, and what they would cost. Costs are in cycles, roughly. */
#pragma once

#include "oracle/exact/kernels.h"

typedef struct {
    int bits;    /* of the primes */
    double cost; /* of all images; infinite if the kernel does not apply */
} cb_offer;

double cb_plain_cost(const cb_integral *m);

/* Decides how to eliminate. `numbers` is left for cb_split_numbers. */
cb_offer cb_plan_elimination(cb_elimination *plan, const cb_integral *m, const cb_kernels *kernels);

/* The bytes that one call of that kernel takes. */
double cb_elimination_memory(const cb_elimination *plan, const cb_integral *m,
                             const cb_kernels *kernels);

cb_limbs cb_split_numbers(const cb_integral *m, int prime_bits);
void cb_limbs_clear(cb_limbs *numbers);

/* Prepares the Krylov kernel, unless it has no chance to beat `rival`. Clear the plan either way.
 */
cb_offer cb_plan_krylov(cb_krylov *plan, const cb_integral *m, const cb_kernels *kernels,
                        double rival, int jobs);
void cb_krylov_clear(cb_krylov *plan);
