/* Adjoints, and the other factor of a product. A factorization is one of monic operators, and each
 * factor is kept in its normal form. Every output must start as zero. */
#ifndef PCURV_I_ORE_COFACTOR_H
#define PCURV_I_ORE_COFACTOR_H

#include "../poly/ring.h"
#include "divide.h"
#include "ring.h"

/* Sets `out` to the sum of the (-D)^i a_i, for the rows a_i. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_adjoint(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                const pcurv_i_ore *a)
{
    const pcurv_i_poly one = {NULL, 0};
    for (size_t i = a->count; i--;) {
        PCURV_I_TRY(pcurv_i_ore_derive(ring, out, one, 0));
        PCURV_I_TRY(pcurv_i_ore_negate(ring, out));
        PCURV_I_TRY(pcurv_i_ore_reach(ring, out, 0));
        PCURV_I_TRY(pcurv_i_row_add(ring, out->rows, 1, 0, a->rows[i]));
    }
    return PCURV_OK;
}

/* Sets `out` to the normal form of `left` times the monic form of `right`. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_compose(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                const pcurv_i_ore *left, const pcurv_i_ore *right)
{
    const pcurv_i_ore monic = {right->rows, right->count, right->rows[right->count - 1]};
    PCURV_I_TRY(pcurv_i_ore_set(ring, out, left));
    PCURV_I_TRY(pcurv_i_ore_mul(ring, out, &monic, 0));
    return pcurv_i_ore_normalize(ring, out);
}

/* Sets `out` to the left factor that goes with `right`. It stays zero if that does not
 * divide `a`. */
PCURV_I_SHARED pcurv_status pcurv_i_left_cofactor(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                  const pcurv_i_ore *a, const pcurv_i_ore *right)
{
    const pcurv_i_ore leading = {right->rows + right->count - 1, 1, {NULL, 0}};
    pcurv_i_ore rest = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_ore_set(ring, &rest, a));
    PCURV_I_TRY(pcurv_i_ore_divide(ring, out, &rest, right));
    if (rest.count) pcurv_i_ore_drop(ring, out);
    pcurv_i_ore_drop(ring, &rest);
    PCURV_I_TRY(pcurv_i_ore_normalize(ring, out));
    PCURV_I_TRY(pcurv_i_ore_mul(ring, out, &leading, 0));
    return pcurv_i_ore_normalize(ring, out);
}

/* Sets `out` to the right factor of `a` that goes with a right factor H of its adjoint, or leaves
 * it zero if H is none. If the adjoint is (Q / c) H, that is the adjoint of Q, times 1 / c. */
PCURV_I_SHARED pcurv_status pcurv_i_right_cofactor(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                   const pcurv_i_ore *a, const pcurv_i_ore *dual)
{
    pcurv_i_ore rest = PCURV_INIT, quotient = rest, inverse = rest;
    PCURV_I_TRY(pcurv_i_ore_adjoint(ring, &rest, a));
    PCURV_I_TRY(pcurv_i_ore_divide(ring, &quotient, &rest, dual));
    if (rest.count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_ore_reduce(ring, &quotient));
    PCURV_I_TRY(pcurv_i_ore_adjoint(ring, out, &quotient));
    PCURV_I_TRY(pcurv_i_ore_reach(ring, &inverse, 0));
    PCURV_I_TRY(pcurv_i_poly_one(ring->w, inverse.rows, ring->field));
    inverse.denominator = quotient.denominator;
    PCURV_I_TRY(pcurv_i_ore_mul(ring, out, &inverse, 0));
    return pcurv_i_ore_normalize(ring, out);
}

#endif
