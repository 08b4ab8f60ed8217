/* The built-in methods, and whether a method takes a problem. */
#pragma once

#include "methods/interface.h"

/* A method in all the arithmetics that it was compiled for. */
typedef struct {
    const cb_kernel *kernels[CB_KINDS]; /* NULL where it was not */
    const char *fingerprint;            /* a hash of its source and of what that includes */
} cb_compiled;

/* In the order of methods/CMakeLists.txt. NULL past the last. */
const cb_compiled *cb_built_in(size_t index);

const cb_method *cb_descriptor_of(const cb_compiled *compiled);

/* Whether the method has a function for the form. It says nothing about any one matrix. */
bool cb_has_form(const cb_method *method, cb_form form);

/* Whether the method takes this input in this form. If not, `reason` says why. */
bool cb_takes(const cb_method *method, const cb_input *input, cb_form form, char *reason,
              size_t size);
