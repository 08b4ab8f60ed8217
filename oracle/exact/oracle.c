#include "oracle/exact/oracle.h"

#include "oracle/exact/check.h"
#include "oracle/exact/images.h"
#include "oracle/exact/refusal.h"

static cb_polynomial *solve(const cb_problem *a, cb_question question, cb_oracle_options options,
                            cb_oracle_notes *notes)
{
    cb_integral *m = cb_integral_new(a, question);
    if (!m) {
        notes->refusal = "the denominators are too large for the oracle";
        return NULL;
    }
    cb_polynomial *answer = NULL;
    if (!(notes->refusal = cb_refuse_work(a, question, m->length, m->bits))) {
        cb_images *images = cb_images_new(m, 61);
        if (!(answer = cb_images_answer(images, options.jobs)))
            notes->refusal = CB_REFUSAL_FILL;
        cb_images_free(images);
    }
    cb_integral_free(m);
    return answer;
}

cb_polynomial *cb_oracle(const cb_problem *a, cb_question question, cb_oracle_options options,
                         cb_oracle_notes *notes)
{
    cb_oracle_notes unread;
    notes = notes ? notes : &unread;
    *notes = (cb_oracle_notes){.refusal = cb_refuse_shape(a, question)};
    if (notes->refusal)
        return NULL;
    cb_problem *shifted = question == CB_POLY && a->degree ? cb_problem_characteristic(a) : NULL;
    cb_polynomial *answer =
        shifted ? solve(shifted, CB_DET, options, notes) : solve(a, question, options, notes);
    cb_problem_free(shifted);
    if (answer && !cb_check(a, question, answer)) {
        cb_polynomial_free(answer);
        notes->refusal = "the oracle's answer failed its own check";
        return NULL;
    }
    return answer;
}
