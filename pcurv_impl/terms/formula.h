/* A relation that was guessed for f, as a formula for the series x^v f(x^g) itself. */
#ifndef PCURV_I_TERMS_FORMULA_H
#define PCURV_I_TERMS_FORMULA_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../zore/recurrence.h"
#include "../zore/ring.h"
#include "../source/formula.h"
#include "relation.h"
#include "sequence.h"

/* Sets `out` to the equation of y = x^v f(x^g), given one of f with `count` rows. It puts x^g for x
 * and y / x^v for f, and clears the powers of x. */
static inline pcurv_status pcurv_i_equation_of_series(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                      const pcurv_i_poly *rows, size_t count,
                                                      const pcurv_i_sequence *s)
{
    const size_t v = (size_t)(s->first < 0 ? -s->first : s->first);
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, count - 1));
    for (size_t i = 0; i < count; i++) {
        const size_t shift = v * (s->first < 0 ? i : count - 1 - i);
        const size_t length = shift + rows[i].length * s->period;
        PCURV_I_ELEMENTS(ring->w, row, length, ring->field);
        for (size_t m = 0; m < rows[i].length; m++) row[shift + m * s->period] = rows[i].coeffs[m];
        pcurv_i_poly_adopt(ring->w, out->rows + i, row, length, ring->field);
    }
    return pcurv_i_ore_normalize(ring, out);
}

/* Sets `out` to what the formula of a relation is made of: an equation, or for a recurrence, its
 * operator in d/dx. That keeps a common factor, which is part of the recurrence. */
static inline pcurv_status pcurv_i_formula_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                 const pcurv_i_relation *relation,
                                                 const pcurv_i_sequence *s)
{
    const pcurv_i_ore *a = relation->rows;
    if (relation->shape.kind == PCURV_SHAPE_EQUATION)
        return pcurv_i_equation_of_series(ring, out, a->rows, a->count, s);
    if (relation->shape.kind == PCURV_SHAPE_RATIONAL) {
        const pcurv_i_poly rows[2] = {relation->constant, a->rows[0]};
        return pcurv_i_equation_of_series(ring, out, rows, 2, s);
    }
    PCURV_I_TRY(pcurv_i_undo_support(ring, out, a, s));
    pcurv_i_make_last_monic(ring->w, out->rows, out->count, ring->field);
    return PCURV_OK;
}

/* Sets `*out` to the text of the formula, given over Z. */
static inline pcurv_status pcurv_i_write_formula(pcurv_i_work *w, const char **out,
                                                 const pcurv_i_zore *a,
                                                 const pcurv_i_relation *relation,
                                                 const pcurv_i_sequence *s)
{
    if (relation->shape.kind != PCURV_SHAPE_RECURRENCE)
        return pcurv_i_equation_text(w, out, a, "x");

    /* It holds past the last n at which it fails, once all of its terms are among those given. */
    const size_t past =
        relation->constant.length ? (relation->constant.length - 1) * s->period + 1 : 0;
    pcurv_i_zore recurrence = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_recurrence(w, &recurrence, a));
    if (s->exponential) PCURV_I_TRY(pcurv_i_undo_factorials(w, &recurrence));
    const int64_t from = s->first + (int64_t)pcurv_i_max(past, recurrence.count - 1);
    return pcurv_i_recurrence_text(w, out, &recurrence, from);
}

#endif
