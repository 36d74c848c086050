/* Finding a term that may be a slip. A series with one wrong term still has an operator, which
 * fits it with any margin. But that operator is blind to the term, or is larger for its sake alone.
 * The first term is exempt, since it is often a convention. */
#ifndef PCURV_I_TERMS_SUSPECT_H
#define PCURV_I_TERMS_SUSPECT_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "fit.h"

/* Whether the operator fits the terms whatever term k is. */
static inline int pcurv_i_is_blind(const pcurv_i_series *s, const pcurv_i_ore *a, size_t degree,
                                   size_t k)
{
    for (size_t j = 0; j <= degree && k + j < s->count; j++)
        if (pcurv_i_lag_value(a, j, k, &s->ring.field->pcurv_i_mod)) return 0;
    return 1;
}

/* Sets `*found` to whether some other value of term k lets an operator of lower degree fit. */
static inline pcurv_status pcurv_i_can_mend(pcurv_i_series *s, int *found, const pcurv_i_ore *a,
                                            size_t k)
{
    pcurv_i_work *w = s->ring.w;
    const pcurv_i_modulus *m = &s->ring.field->pcurv_i_mod;
    const uint64_t mark = pcurv_i_mark(w), given = s->terms[k];
    pcurv_i_ore smaller = PCURV_INIT;
    pcurv_i_series checked;
    PCURV_I_TRY(pcurv_i_annihilators(s, &smaller, 1, a->count - 1, pcurv_i_ore_degree(a) - 1, k));
    /* The first condition that term k enters gives its value. */
    const size_t d = pcurv_i_ore_degree(&smaller);
    size_t lag = 0;
    while (lag <= d && !pcurv_i_lag_value(&smaller, lag, k, m)) lag++;
    if (lag > d || k + lag >= s->count) return pcurv_i_release(w, mark);
    uint64_t sum = 0;
    for (size_t j = 0, i = k + lag; j <= d && j <= k + lag; j++, i--)
        sum = pcurv_i_add_mod(
            sum, pcurv_i_mul_mod(pcurv_i_lag_value(&smaller, j, i, m), s->terms[i], m), m->p);
    const uint64_t inverse = pcurv_i_inv_mod(pcurv_i_lag_value(&smaller, lag, k, m), m->p);
    s->terms[k] = pcurv_i_sub_mod(given, pcurv_i_mul_mod(sum, inverse, m), m->p);
    PCURV_I_TRY(pcurv_i_continue(&checked, s, &smaller, s->count));
    *found = checked.count == s->count && pcurv_i_spare_terms(s, &smaller) >= s->needed;
    s->terms[k] = given;
    return pcurv_i_release(w, mark);
}

/* Sets `*suspect` to the number of such a term, or to 0. To give x^k a part of its own in a
 * solution, the operator must have the exponent k at 0 or at infinity. */
static inline pcurv_status pcurv_i_find_suspect(pcurv_i_series *s, size_t *suspect,
                                                const pcurv_i_ore *a)
{
    const pcurv_i_modulus *m = &s->ring.field->pcurv_i_mod;
    const size_t d = pcurv_i_ore_degree(a);
    *suspect = 0;
    /* With p terms or more, x^k for each exponent modulo p is in sight, and that is no slip. */
    for (size_t k = 1; k < s->count && s->count < m->p && !*suspect; k++) {
        int found = pcurv_i_is_blind(s, a, d, k);
        if (!found && d && !(pcurv_i_lag_value(a, 0, k, m) && pcurv_i_lag_value(a, d, k, m)))
            PCURV_I_TRY(pcurv_i_can_mend(s, &found, a, k));
        if (found) *suspect = k;
    }
    return PCURV_OK;
}

#endif
