#include "oracle/exact/lanes/lanes.h"

#define QUOTE(word) #word
#define NAME_OF(variant) QUOTE(variant)

const cb_kernels OF_VARIANT(cb_kernels) = {
    NAME_OF(VARIANT), LANES, FUSED, cb_lanes_eliminate, cb_lanes_krylov, cb_lanes_multiply,
};
