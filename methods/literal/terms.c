#include "methods/literal/terms.h"

#include <string.h>

bool cb_next_combination(int *chosen, int size, int n)
{
    int k = size - 1;
    while (k >= 0 && chosen[k] == n - (size - 1 - k))
        k--;
    if (k < 0)
        return false;
    for (int next = chosen[k] + 1; k < size; k++)
        chosen[k] = next++;
    return true;
}

static void permute(int *items, int count, int fixed, int sign, cb_permutation_visitor *visit,
                    void *data)
{
    int moving = count - fixed;
    if (moving <= 1) {
        visit(data, sign, items);
        return;
    }
    for (int turn = 0; turn < moving; turn++) {
        permute(items, count, fixed + 1, sign, visit, data);
        int last = items[count - 1];
        memmove(items + fixed + 1, items + fixed, (moving - 1) * sizeof *items);
        items[fixed] = last;
        if (moving % 2 == 0)
            sign = -sign;
    }
}

void cb_each_permutation(int *items, int count, cb_permutation_visitor *visit, void *data)
{
    permute(items, count, 0, 1, visit, data);
}

typedef struct {
    int rows[CB_MAX_LITERAL_ORDER], factors;
    cb_term_visitor *visit;
    void *data;
} minor;

static void visit_term(void *data, int sign, const int *columns)
{
    const minor *m = data;
    m->visit(m->data, sign, m->rows, columns, m->factors);
}

void cb_each_term(int n, int power, cb_term_visitor *visit, void *data)
{
    if (power == n - 1) { /* they print the trace apart, from A(1,1) up */
        for (int i = 1; i <= n; i++)
            visit(data, 1, &i, &i, 1);
        return;
    }
    int deleted[CB_MAX_LITERAL_ORDER], columns[CB_MAX_LITERAL_ORDER] = {0};
    for (int k = 0; k < CB_MAX_LITERAL_ORDER; k++)
        deleted[k] = k + 1;
    do {
        minor m = {.visit = visit, .data = data};
        for (int i = 1, k = 0; i <= n; i++)
            if (k < power && deleted[k] == i)
                k++;
            else
                m.rows[m.factors++] = i;
        memcpy(columns, m.rows, sizeof columns);
        cb_each_permutation(columns, m.factors, visit_term, &m);
    } while (cb_next_combination(deleted, power, n));
}
