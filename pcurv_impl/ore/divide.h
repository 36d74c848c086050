/* Right division and right gcd of operators in d/dx. They work up to left factors that are rational
 * functions, so denominators play no part, and their operands have none. */
#ifndef PCURV_I_ORE_DIVIDE_H
#define PCURV_I_ORE_DIVIDE_H

#include "../call/tasks.h"
#include "../poly/divide.h"
#include "../poly/ring.h"
#include "ring.h"

/* A ring for the library's own operators, which needs no meter. */
static inline pcurv_i_ore_ring pcurv_i_ore_ring_over(pcurv_i_work *w, const pcurv_ff *field)
{
    const pcurv_i_ore_ring ring = {w, field, 0, UINT64_MAX, SIZE_MAX};
    return ring;
}

/* Sets `out` to a copy of `a`, which may be a view. */
static inline pcurv_status pcurv_i_ore_set(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                           const pcurv_i_ore *a)
{
    const pcurv_i_poly one = {NULL, 0};
    pcurv_i_ore_drop(ring, out);
    return pcurv_i_ore_add_mul(ring, out, 1, one, a, 0);
}

static inline size_t pcurv_i_ore_degree(const pcurv_i_ore *a)
{
    size_t length = 1;
    for (size_t i = 0; i < a->count; i++) length = pcurv_i_max(length, a->rows[i].length);
    return length - 1;
}

static inline int pcurv_i_ore_equal(const pcurv_i_ore *a, const pcurv_i_ore *b,
                                    const pcurv_ff *field)
{
    int same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same =
            a->rows[i].length == b->rows[i].length &&
            pcurv_i_equal(a->rows[i].coeffs, b->rows[i].coeffs, a->rows[i].length * field->degree);
    return same;
}

/* Replaces A by the remainder R of c A = Q B + R, for some polynomial c that is not zero. Unless
 * `quotient` is null, sets it to Q / c, whose denominator need not be monic. It must start as zero,
 * and B must not be. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_divide(pcurv_i_ore_ring *ring, pcurv_i_ore *quotient,
                                               pcurv_i_ore *a, const pcurv_i_ore *b)
{
    if (a->count < b->count) return PCURV_OK;
    pcurv_i_work *w = ring->w;
    const pcurv_ff *field = ring->field;
    const size_t steps = a->count - b->count + 1;
    const pcurv_i_poly one = {NULL, 0}, leading = b->rows[b->count - 1];
    pcurv_i_poly gcd = one, scale = one, term = one;
    pcurv_i_ore *derived; /* D^k B */
    PCURV_I_TAKE(w, derived, pcurv_i_ore, steps);
    for (size_t k = 0; k < steps; k++) {
        PCURV_I_TRY(pcurv_i_ore_set(ring, derived + k, k ? derived + k - 1 : b));
        if (k) PCURV_I_TRY(pcurv_i_ore_derive(ring, derived + k, one, 0));
    }
    for (size_t k = steps; k--; pcurv_i_ore_drop(ring, derived + k)) {
        if (a->count < b->count + k) continue;
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        PCURV_I_TRY(pcurv_i_poly_gcd(w, &gcd, NULL, a->rows[a->count - 1], leading, field));
        PCURV_I_TRY(pcurv_i_poly_divide(w, &scale, NULL, leading, gcd, field));
        PCURV_I_TRY(pcurv_i_poly_divide(w, &term, NULL, a->rows[a->count - 1], gcd, field));
        PCURV_I_TRY(pcurv_i_ore_scale(ring, a, scale));
        PCURV_I_TRY(pcurv_i_ore_add_mul(ring, a, field->p - 1, term, derived + k, 0));
        if (!quotient) continue;
        PCURV_I_TRY(pcurv_i_ore_scale(ring, quotient, scale));
        PCURV_I_TRY(pcurv_i_denominator_mul(ring, &quotient->denominator, scale));
        PCURV_I_TRY(pcurv_i_ore_reach(ring, quotient, k));
        pcurv_i_poly_swap(&quotient->rows[k], &term);
    }
    pcurv_i_poly_drop(w, &gcd);
    pcurv_i_poly_drop(w, &scale);
    pcurv_i_poly_drop(w, &term);
    pcurv_i_drop(w, derived);
    return PCURV_OK;
}

/* Brings an operator to its normal form: no common factor, and a monic leading coefficient. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_normalize(pcurv_i_ore_ring *ring, pcurv_i_ore *a)
{
    if (!a->count) return PCURV_OK;
    pcurv_i_poly_drop(ring->w, &a->denominator);
    PCURV_I_TRY(pcurv_i_cancel(ring->w, a->rows, a->count, a->rows[a->count - 1], ring->field));
    pcurv_i_make_last_monic(ring->w, a->rows, a->count, ring->field);
    return PCURV_OK;
}

/* Replaces `a` by the normal form of its greatest common right divisor with `b`, and drops `b`. */
static inline pcurv_status pcurv_i_ore_gcd(pcurv_i_ore_ring *ring, pcurv_i_ore *a, pcurv_i_ore *b)
{
    while (b->count) {
        PCURV_I_TRY(pcurv_i_ore_normalize(ring, b));
        PCURV_I_TRY(pcurv_i_ore_divide(ring, NULL, a, b));
        const pcurv_i_ore remainder = *a;
        *a = *b;
        *b = remainder;
    }
    pcurv_i_ore_drop(ring, b);
    return pcurv_i_ore_normalize(ring, a);
}

#endif
