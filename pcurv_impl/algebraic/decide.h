/* Whether a series, or every solution of an operator, is algebraic: the order of the proofs. */
#ifndef PCURV_I_ALGEBRAIC_DECIDE_H
#define PCURV_I_ALGEBRAIC_DECIDE_H

#include "../exponent/logarithm.h"
#include "../exponent/rational.h"
#include "../series/series.h"
#include "equation.h"
#include "interlacing.h"
#include "least.h"

typedef struct {
    pcurv_proof proof;
    pcurv_i_lowered lowered;
    const pcurv_i_place *obstacle; /* of the operator, even if that proves nothing; or null */
    pcurv_proof obstacle_kind;
    pcurv_i_interlacing interlacing;
    pcurv_i_zore equation; /* zero if none was found */
    int64_t basis_point;
} pcurv_i_decision;

static inline int pcurv_i_proves_algebraic(pcurv_proof proof)
{
    return proof != PCURV_PROOF_NONE && proof <= PCURV_PROOF_BASIS;
}

/* Sets `*out` to the obstacle of one kind that a place has, if it has it. */
static inline pcurv_status pcurv_i_has_obstacle(pcurv_i_work *w, int *out, const pcurv_i_scheme *s,
                                                pcurv_i_place *place, pcurv_proof kind)
{
    if (kind == PCURV_PROOF_LOGARITHM) PCURV_I_TRY(pcurv_i_find_logarithm(w, s, place));
    *out = kind == PCURV_PROOF_IRREGULAR    ? place->degree < s->order
           : kind == PCURV_PROOF_IRRATIONAL ? place->exponents.count < s->order
                                            : place->logarithm == PCURV_LOGARITHM;
    return PCURV_OK;
}

/* Looks for a point where not every solution is algebraic. It prefers the kinds that are the
 * easiest to check, and rational points to infinity and to the others. */
static inline pcurv_status pcurv_i_find_obstacle(pcurv_i_work *w, pcurv_i_decision *d)
{
    const pcurv_i_scheme *s = &d->lowered.scheme;
    for (int kind = PCURV_PROOF_IRREGULAR; kind <= PCURV_PROOF_LOGARITHM; kind++) {
        for (int cheap = kind == PCURV_PROOF_LOGARITHM; cheap >= 0; cheap--) {
            for (size_t i = 1; i <= s->count; i++) {
                pcurv_i_place *place = &s->places[i % s->count];
                int found;
                if (cheap && !pcurv_i_has_repeated_exponent(place)) continue;
                PCURV_I_TRY(pcurv_i_has_obstacle(w, &found, s, place, (pcurv_proof)kind));
                if (!found) continue;
                d->obstacle = place;
                d->obstacle_kind = (pcurv_proof)kind;
                return kind == PCURV_PROOF_LOGARITHM ? PCURV_OK
                                                     : pcurv_i_find_logarithm(w, s, place);
            }
        }
    }
    return PCURV_OK;
}

/* Tries the proofs that need only the operator, whose scheme is known. An obstacle counts only if
 * the operator is the least. */
static inline pcurv_status pcurv_i_decide_by_operator(pcurv_i_work *w, pcurv_i_decision *d)
{
    const pcurv_i_scheme *s = &d->lowered.scheme;
    pcurv_i_stage(w, "looking for logarithms");
    PCURV_I_TRY(pcurv_i_find_obstacle(w, d));
    if (d->obstacle && d->lowered.is_least) {
        d->proof = d->obstacle_kind;
    } else if (s->order == 1) {
        d->proof = PCURV_PROOF_ORDER_ONE;
    } else {
        PCURV_I_TRY(pcurv_i_test_interlacing(w, &d->interlacing, s->finite));
        if (d->interlacing.decides)
            d->proof =
                d->interlacing.failing ? PCURV_PROOF_NO_INTERLACING : PCURV_PROOF_INTERLACING;
    }
    return PCURV_OK;
}

/* The series is not 0, and its terms are its Taylor coefficients. */
static inline pcurv_status pcurv_i_decide_series(pcurv_i_work *w, pcurv_i_decision *d,
                                                 pcurv_i_series *y, const pcurv_options *options)
{
    PCURV_I_TRY(pcurv_i_lower_operator(w, &d->lowered, y, options->max_degree));
    PCURV_I_TRY(pcurv_i_decide_by_operator(w, d));
    if (d->proof && !pcurv_i_proves_algebraic(d->proof)) return PCURV_OK;
    pcurv_i_stage(w, "looking for an algebraic equation");
    PCURV_I_TRY(pcurv_i_find_least_equation(w, &d->equation, y, options->max_terms));
    if (d->equation.count) d->proof = PCURV_PROOF_EQUATION;
    return PCURV_OK;
}

/* Sets `*point` to the first of 0, 1, -1, 2, ... that is ordinary, and `out` to the operator in
 * x - point. */
static inline pcurv_status pcurv_i_move_to_ordinary_point(pcurv_i_work *w, pcurv_i_zore *out,
                                                          int64_t *point, const pcurv_i_zore *a)
{
    pcurv_i_int value = PCURV_INIT;
    for (*point = 0;; *point = (*point <= 0) - *point) {
        PCURV_I_TRY(pcurv_i_zpoly_value(w, &value, a->rows[a->count - 1], pcurv_i_int_of(*point)));
        if (value.length) break;
    }
    PCURV_I_TRY(pcurv_i_zore_set(w, out, a));
    for (size_t i = 0; i < out->count; i++)
        PCURV_I_TRY(pcurv_i_zpoly_shift(w, out->rows + i, pcurv_i_int_of(*point)));
    return PCURV_OK;
}

/* Sets `*found` to whether the solution x^k + O(x^r) at an ordinary point has an equation. */
static inline pcurv_status pcurv_i_try_basis_series(pcurv_i_work *w, int *found,
                                                    const pcurv_i_zore *a, size_t k, size_t budget)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_series y = PCURV_INIT;
    pcurv_i_zore equation = PCURV_INIT;
    y.terms.first = (int64_t)k;
    y.terms.count = a->count - 1 - k;
    y.terms.period = 1;
    PCURV_I_TAKE(w, y.terms.terms, pcurv_i_rational, y.terms.count);
    y.terms.terms->numerator = pcurv_i_int_of(1);
    PCURV_I_TRY(pcurv_i_set_annihilator(w, &y, a));
    PCURV_I_TRY(pcurv_i_find_least_equation(w, &equation, &y, budget));
    *found = equation.count != 0;
    return pcurv_i_release(w, mark);
}

/* The question on all the solutions of an operator in normal form. */
static inline pcurv_status pcurv_i_decide_operator(pcurv_i_work *w, pcurv_i_decision *d,
                                                   const pcurv_i_zore *a,
                                                   const pcurv_options *options)
{
    pcurv_i_zore moved = PCURV_INIT;
    int found = 1;
    d->lowered.is_least = 1;
    PCURV_I_TRY(pcurv_i_find_scheme(w, &d->lowered.scheme, a));
    PCURV_I_TRY(pcurv_i_decide_by_operator(w, d));
    if (d->proof) return PCURV_OK;
    pcurv_i_stage(w, "looking for algebraic equations");
    PCURV_I_TRY(pcurv_i_move_to_ordinary_point(w, &moved, &d->basis_point, a));
    for (size_t k = 0; k + 1 < a->count && found; k++)
        PCURV_I_TRY(pcurv_i_try_basis_series(w, &found, &moved, k, options->max_terms));
    if (found) d->proof = PCURV_PROOF_BASIS;
    return PCURV_OK;
}

#endif
