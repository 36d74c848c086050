/* The rational roots of a polynomial over Z. */
#ifndef PCURV_I_ZPOLY_ROOTS_H
#define PCURV_I_ZPOLY_ROOTS_H

#include "../poly/factor.h"
#include "../integer/primes.h"
#include "../integer/rational.h"
#include "divide.h"
#include "ring.h"

/* Sets `out`, which starts as zero, to the primitive polynomial whose one root is `root`. That is
 * in lowest terms. */
static inline pcurv_status pcurv_i_zpoly_of_root(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                 pcurv_i_rational root)
{
    PCURV_I_TRY(pcurv_i_zpoly_add_term(w, out, pcurv_i_denominator(root), 1));
    return pcurv_i_zpoly_add_term(w, out, pcurv_i_int_negated(root.numerator), 0);
}

/* Sets `out`, which is not `point`, to a(point) modulo an integer. It may be negative. */
static inline pcurv_status pcurv_i_zpoly_value_mod(pcurv_i_work *w, pcurv_i_int *out,
                                                   pcurv_i_zpoly a, pcurv_i_int point,
                                                   pcurv_i_int modulus)
{
    pcurv_i_int_drop(w, out);
    for (size_t m = a.length; m--;) {
        PCURV_I_TRY(pcurv_i_int_add_mul(w, out, a.coeffs[m], *out, point));
        PCURV_I_TRY(pcurv_i_int_divide(w, NULL, out, *out, modulus));
    }
    return pcurv_i_tick(w, 0, 1);
}

/* Sets `out` to the only fraction that can be a root of `a` and have this residue, which is a
 * simple root modulo p.
 *
 * A rational root times the leading coefficient is an integer of at most the size of `a`. Newton's
 * method gives it modulo a larger power of p, along with the inverse of the slope. */
static inline pcurv_status pcurv_i_lift_root(pcurv_i_work *w, pcurv_i_rational *out,
                                             pcurv_i_zpoly a, uint64_t residue,
                                             const pcurv_ff *field)
{
    const pcurv_i_int leading = pcurv_i_zpoly_leading(a);
    pcurv_i_zpoly slope = PCURV_INIT;
    pcurv_i_int modulus = pcurv_i_int_of_word(field->p), root = pcurv_i_int_of_word(residue);
    pcurv_i_int value = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zpoly_taylor(w, &slope, a, 1));
    PCURV_I_TRY(pcurv_i_zpoly_value_mod(w, &value, slope, root, modulus));
    pcurv_i_int inverse =
        pcurv_i_int_of_word(pcurv_i_inv_mod(pcurv_i_int_mod(value, &field->pcurv_i_mod), field->p));
    while (pcurv_i_int_bits(modulus) < pcurv_i_zpoly_bits(a) + 2) {
        PCURV_I_TRY(pcurv_i_int_mul(w, &modulus, modulus, modulus));
        PCURV_I_TRY(pcurv_i_zpoly_value_mod(w, &value, a, root, modulus));
        PCURV_I_TRY(pcurv_i_int_add_mul(w, &root, root, pcurv_i_int_negated(value), inverse));
        PCURV_I_TRY(pcurv_i_int_divide(w, NULL, &root, root, modulus));
        PCURV_I_TRY(pcurv_i_zpoly_value_mod(w, &value, slope, root, modulus));
        PCURV_I_TRY(
            pcurv_i_int_add_mul(w, &value, pcurv_i_int_of(2), pcurv_i_int_negated(value), inverse));
        PCURV_I_TRY(pcurv_i_int_mul(w, &inverse, inverse, value));
        PCURV_I_TRY(pcurv_i_int_divide(w, NULL, &inverse, inverse, modulus));
    }
    PCURV_I_TRY(pcurv_i_int_mul(w, &root, root, leading));
    PCURV_I_TRY(pcurv_i_int_divide(w, NULL, &root, root, modulus));
    /* The residue of least size. */
    PCURV_I_TRY(pcurv_i_int_add(w, &value, root, root));
    PCURV_I_TRY(pcurv_i_int_divide(w, &value, NULL, value, modulus));
    PCURV_I_TRY(pcurv_i_int_add_mul(w, &root, root, pcurv_i_int_negated(value), modulus));
    return pcurv_i_rational_set(w, out, root, leading);
}

/* Sets `out` to the linear factors of a squarefree polynomial, modulo the next prime at which it
 * keeps its degree and they are simple. */
static inline pcurv_status pcurv_i_simple_roots(pcurv_i_work *w, pcurv_i_prime_powers *out,
                                                pcurv_i_zpoly a, pcurv_ff *field)
{
    pcurv_i_poly image = PCURV_INIT;
    for (int simple = 0; !simple;) {
        PCURV_I_TRY(pcurv_i_next_prime(w, field));
        PCURV_I_TRY(pcurv_i_zpoly_reduce(w, &image, a, field));
        if (image.length < a.length) continue;
        PCURV_I_TRY(pcurv_i_poly_factor(w, out, image, 1, field));
        simple = 1;
        for (size_t i = 0; i < out->count; i++) simple &= out->items[i].multiplicity == 1;
    }
    return PCURV_OK;
}

/* Sets `out` to the distinct rational roots of `a`, which is not zero, in increasing order. */
PCURV_I_SHARED pcurv_status pcurv_i_rational_roots(pcurv_i_work *w, pcurv_i_rationals *out,
                                                   pcurv_i_zpoly a)
{
    pcurv_i_zpoly simple = PCURV_INIT, factor = PCURV_INIT;
    pcurv_i_rational root = PCURV_INIT;
    pcurv_i_prime_powers residues;
    pcurv_ff *field;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    if (a.length == 1) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_zpoly_squarefree(w, &simple, a));
    PCURV_I_TRY(pcurv_i_primes_from(w, &field, PCURV_I_LARGE_PRIMES));
    PCURV_I_TRY(pcurv_i_simple_roots(w, &residues, simple, field));
    for (size_t i = 0; i < residues.count; i++) {
        const uint64_t residue = pcurv_i_sub_mod(0, residues.items[i].poly.coeffs[0], field->p);
        int is_root;
        PCURV_I_TRY(pcurv_i_lift_root(w, &root, simple, residue, field));
        pcurv_i_zpoly_drop(w, &factor);
        PCURV_I_TRY(pcurv_i_zpoly_of_root(w, &factor, root));
        PCURV_I_TRY(pcurv_i_zpoly_divide(w, &is_root, &simple, simple, factor));
        if (is_root) PCURV_I_TRY(pcurv_i_rationals_insert(w, out, root));
    }
    pcurv_i_drop(w, field);
    return PCURV_OK;
}

#endif
