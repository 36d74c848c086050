/* The norm of a place: the product of the rest of its indicial polynomial over all its points, as a
 * resultant over Z. A rational exponent of any of the points is a root of it. */
#ifndef PCURV_I_EXPONENT_NORM_H
#define PCURV_I_EXPONENT_NORM_H

#include "../poly/crt.h"
#include "../poly/divide.h"
#include "../poly/ring.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../integer/primes.h"
#include "../zpoly/divide.h"
#include "../zore/ring.h"
#include "place.h"

static inline size_t pcurv_i_norm_degree(const pcurv_i_place *place)
{
    return pcurv_i_point_count(place) * (place->rest.count - 1);
}

/* Sets `*out` to the product of b over the roots of a, which is not constant. By Euclid's
 * algorithm, that is the product of a over the roots of b, up to signs and leading coefficients. */
static inline pcurv_status pcurv_i_product_over_roots(pcurv_i_work *w, uint64_t *out,
                                                      pcurv_i_poly a, pcurv_i_poly b,
                                                      const pcurv_ff *field)
{
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    pcurv_i_poly monic = PCURV_INIT, other = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_poly_set(w, &monic, a, field));
    PCURV_I_TRY(pcurv_i_poly_set(w, &other, b, field));
    for (*out = 1; *out && monic.length > 1; pcurv_i_poly_swap(&monic, &other)) {
        uint64_t power = 0;
        pcurv_i_make_monic(w, monic, field);
        PCURV_I_TRY(pcurv_i_poly_divide(w, NULL, &other, other, monic, field));
        if (other.length)
            pcurv_ff_pow(&power, pcurv_i_leading(other, field), monic.length - 1, field);
        if (monic.length % 2 == 0 && other.length % 2 == 0) power = pcurv_i_sub_mod(0, power, m->p);
        *out = pcurv_i_mul_mod(*out, power, m);
        if (other.length) pcurv_i_make_monic(w, other, field);
    }
    pcurv_i_poly_drop(w, &monic);
    pcurv_i_poly_drop(w, &other);
    return PCURV_OK;
}

/* Sets `out` to the norm modulo a prime, by interpolation, or to zero if it loses its degree. */
static inline pcurv_status pcurv_i_norm_image(pcurv_i_work *w, pcurv_i_poly *out,
                                              const pcurv_i_place *place, const pcurv_ff *field)
{
    const size_t degree = pcurv_i_norm_degree(place), rows = place->rest.count;
    pcurv_i_poly roots = PCURV_INIT, *rest;
    pcurv_i_crt crt = PCURV_INIT;
    uint64_t scale;
    PCURV_I_TRY(pcurv_i_zpoly_reduce(w, &roots, place->roots, field));
    if (roots.length < place->roots.length) return PCURV_OK;
    pcurv_ff_pow(&scale, pcurv_i_leading(roots, field), pcurv_i_zore_degree(&place->rest), field);
    PCURV_I_TAKE(w, rest, pcurv_i_poly, rows);
    for (size_t k = 0; k < rows; k++) {
        PCURV_I_TRY(pcurv_i_zpoly_reduce(w, rest + k, place->rest.rows[k], field));
        PCURV_I_TRY(pcurv_i_poly_divide(w, NULL, rest + k, rest[k], roots, field));
    }

    const size_t length = roots.length - 1;
    PCURV_I_ELEMENTS(w, at_n, length, field);
    PCURV_I_TRY(pcurv_i_crt_reset(w, &crt, 1, degree + 1, field));
    for (uint64_t n = 0; n <= degree; n++) {
        uint64_t value;
        pcurv_i_zero(at_n, length);
        for (size_t k = rows; k--;) {
            pcurv_i_add_mul_words(w, at_n, NULL, n, at_n, length, field);
            pcurv_i_add(at_n, at_n, rest[k].coeffs, rest[k].length, field);
        }
        PCURV_I_TRY(
            pcurv_i_product_over_roots(w, &value, roots, pcurv_i_view(at_n, length, field), field));
        value = pcurv_i_mul_mod(value, scale, &field->pcurv_i_mod);
        PCURV_I_TRY(pcurv_i_crt_add_word(w, &crt, &value, n, field));
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    }
    PCURV_I_TRY(pcurv_i_crt_get(w, out, &crt, 0, field));
    if (out->length <= degree) pcurv_i_poly_drop(w, out);
    return PCURV_OK;
}

/* Sets `out`, which starts as zero, to the norm at the next prime where it keeps its degree. */
PCURV_I_SHARED pcurv_status pcurv_i_next_norm_image(pcurv_i_work *w, pcurv_i_poly *out,
                                                    const pcurv_i_place *place, pcurv_ff *field)
{
    while (!out->length) {
        PCURV_I_TRY(pcurv_i_next_prime(w, field));
        PCURV_I_TRY(pcurv_i_norm_image(w, out, place, field));
    }
    return PCURV_OK;
}

/* Takes the next image into `crt`, whose blocks are those of `first`. `w` is a work of its own. */
static inline pcurv_status pcurv_i_add_norm_image(pcurv_i_work *w, pcurv_i_work *first,
                                                  pcurv_i_zpoly_crt *crt,
                                                  const pcurv_i_place *place, pcurv_ff *field)
{
    pcurv_i_poly image = PCURV_INIT;
    int changed;
    PCURV_I_TRY(pcurv_i_next_norm_image(w, &image, place, field));
    return pcurv_i_zpoly_crt_add(first, crt, &changed, image, &field->pcurv_i_mod);
}

/* Sets `out` to the norm over Z. Sylvester's determinant is at most the product of the sizes of its
 * rows, which bounds the primes that it takes. */
static inline pcurv_status pcurv_i_exact_norm(pcurv_i_work *w, pcurv_i_zpoly *out,
                                              const pcurv_i_place *place, pcurv_ff *field)
{
    const uint64_t bits = pcurv_i_sat_add(
        pcurv_i_sat_mul(pcurv_i_zore_degree(&place->rest), pcurv_i_zpoly_bits(place->roots)),
        pcurv_i_sat_mul(pcurv_i_point_count(place), pcurv_i_zore_bits(&place->rest)));
    pcurv_i_zpoly_crt crt = PCURV_INIT;
    pcurv_i_zpoly_crt_restart(w, &crt);
    while (pcurv_i_int_bits(crt.modulus) < pcurv_i_sat_add(bits, 2)) {
        pcurv_i_work branch;
        pcurv_i_branch(&branch, w);
        PCURV_I_TRY(pcurv_i_end(&branch, pcurv_i_add_norm_image(&branch, w, &crt, place, field)));
    }
    return pcurv_i_zpoly_move(w, out, &crt.value);
}

#endif
