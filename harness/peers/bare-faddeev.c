/*
 * Faddeev's recurrence on bare doubles, as the yardstick for the arithmetic layer's overhead:
 * C_1 = A, c_k = -tr(C_k) / k, C_(k+1) = A (C_k + c_k I). The loops are those of
 * methods/arith/matrix.h, and must stay so for the comparison to mean anything.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/peers/peer.h"

static void multiply_row(double *restrict r, const double *v, const double *b, size_t n)
{
    for (size_t j = 0; j < n; j++)
        r[j] = v[0] * b[j];
    size_t k = 1;
    for (; k + 4 <= n; k += 4)
        for (size_t j = 0; j < n; j++)
            for (size_t i = 0; i < 4; i++)
                r[j] += v[k + i] * b[(k + i) * n + j];
    for (; k < n; k++)
        for (size_t j = 0; j < n; j++)
            r[j] += v[k] * b[k * n + j];
}

static void faddeev(double *c, const double *a, size_t n, double *current, double *next)
{
    memcpy(current, a, n * n * sizeof *a);
    c[0] = 1;
    for (size_t k = 1; k <= n; k++) {
        double trace = 0, *spare = current;
        for (size_t i = 0; i < n; i++)
            trace += current[i * n + i];
        c[k] = -trace / (double)k;
        if (k == n)
            break;
        for (size_t i = 0; i < n; i++)
            current[i * n + i] += c[k];
        for (size_t i = 0; i < n; i++)
            multiply_row(next + i * n, a + i * n, current, n);
        current = next;
        next = spare;
    }
}

static cb_status run(cb_task *task)
{
    const cb_input *input = &task->input;
    size_t n = input->order;
    double *a = calloc(3 * n * n + n + 1, sizeof *a);
    if (!a) {
        task->message = "out of memory";
        return CB_OUT_OF_MEMORY;
    }
    double *c = a + 3 * n * n;
    for (size_t t = 0; t < input->count; t++)
        a[input->row[t] * n + input->column[t]] = mpq_get_d(input->re + t);
    double start = cb_peer_clock();
    faddeev(c, a, n, a + n * n, a + 2 * n * n);
    task->seconds = cb_peer_clock() - start;

    size_t k = 0;
    for (; k <= n && isfinite(c[k]); k++)
        mpq_set_d(task->re + k, c[k]);
    free(a);
    task->message = k > n ? NULL : "a coefficient overflowed";
    return k > n ? CB_DONE : CB_OUT_OF_RANGE;
}

static const cb_method method = {.name = "bare-faddeev",
                                 .source = "Faddeev's recurrence on bare doubles",
                                 .poly = cb_peer_form,
                                 .needs_rounding = true,
                                 .varies = true};
CB_PEER(f64, method, run);
