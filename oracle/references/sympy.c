#include "oracle/references/sympy.h"

#include "corpus/text.h"
#include "oracle/references/python.h"

cb_polynomial *cb_sympy(const cb_problem *a, cb_question question, GError **error)
{
    g_autofree char *terms = cb_problem_terms(a);
    g_autofree char *answer =
        cb_python_call("cb_sympy", "answer", error, terms, cb_question_name(question), NULL);
    return answer ? cb_polynomial_from_coeffs(answer) : NULL;
}
