/* Checking an operator over Z on all the terms, with no modulus. */
#ifndef PCURV_I_TERMS_CHECK_H
#define PCURV_I_TERMS_CHECK_H

#include "../call/tasks.h"
#include "../integer/rational.h"
#include "../zore/recurrence.h"
#include "../zore/ring.h"
#include "sequence.h"

/* A check reports its progress after this many terms. */
#define PCURV_I_CHECK_TICK 64

/* Sets `sum` to the left side of a recurrence at the index of term k. For an exponential series it
 * is multiplied by the factorial of that index. The recurrence is that of pcurv_i_zore_recurrence.
 */
PCURV_I_SHARED pcurv_status pcurv_i_recurrence_sum(pcurv_i_work *w, pcurv_i_rational *sum,
                                                   const pcurv_i_zore *recurrence,
                                                   const pcurv_i_sequence *s, size_t k)
{
    const int64_t n = s->first + (int64_t)k;
    pcurv_i_int coefficient = PCURV_INIT;
    pcurv_i_int falling = pcurv_i_int_of(1); /* n^[factors] */
    size_t factors = 0;
    pcurv_i_rational_drop(w, sum);
    for (size_t lag = k % s->period; lag < recurrence->count && lag <= k; lag += s->period) {
        const pcurv_i_rational term = s->terms[k - lag];
        if (!term.numerator.length || !recurrence->rows[lag].length) continue;
        PCURV_I_TRY(pcurv_i_zpoly_value(w, &coefficient, recurrence->rows[lag], pcurv_i_int_of(n)));
        if (s->exponential) {
            for (; factors < lag; factors++)
                PCURV_I_TRY(
                    pcurv_i_int_mul(w, &falling, falling, pcurv_i_int_of(n - (int64_t)factors)));
            PCURV_I_TRY(pcurv_i_int_mul(w, &coefficient, coefficient, falling));
        }
        PCURV_I_TRY(pcurv_i_rational_add_mul(w, sum, coefficient, term));
    }
    pcurv_i_int_drop(w, &coefficient);
    pcurv_i_int_drop(w, &falling);
    return PCURV_OK;
}

/* Sets `*fitted` to how many terms, from the first on, satisfy the recurrence of an operator. */
PCURV_I_SHARED pcurv_status pcurv_i_check_terms(pcurv_i_work *w, size_t *fitted,
                                                const pcurv_i_zore *a, const pcurv_i_sequence *s)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_zore recurrence = PCURV_INIT;
    pcurv_i_rational sum = PCURV_INIT;
    size_t k = 0;
    PCURV_I_TRY(pcurv_i_zore_recurrence(w, &recurrence, a));
    for (; k < s->count; k++) {
        if ((k + 1) % PCURV_I_CHECK_TICK == 0) PCURV_I_TRY(pcurv_i_tick(w, k, s->count));
        PCURV_I_TRY(pcurv_i_recurrence_sum(w, &sum, &recurrence, s, k));
        if (sum.numerator.length) break;
    }
    *fitted = k;
    return pcurv_i_release(w, mark);
}

#endif
