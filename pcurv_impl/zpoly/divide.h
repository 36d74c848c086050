/* Exact division and gcds of polynomials over Z. */
#ifndef PCURV_I_ZPOLY_DIVIDE_H
#define PCURV_I_ZPOLY_DIVIDE_H

#include "../call/tasks.h"
#include "../poly/divide.h"
#include "../poly/ring.h"
#include "../integer/euclid.h"
#include "../integer/primes.h"
#include "../integer/ring.h"
#include "ring.h"

/* Replaces `gcd` by its gcd with the coefficients of `a`. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_content(pcurv_i_work *w, pcurv_i_int *gcd,
                                                  pcurv_i_zpoly a)
{
    for (size_t m = 0; m < a.length && !pcurv_i_int_is_one(*gcd); m++)
        if (a.coeffs[m].length) PCURV_I_TRY(pcurv_i_int_gcd(w, gcd, a.coeffs[m], *gcd));
    return PCURV_OK;
}

/* Divides `count` polynomials by the gcd of all their coefficients, with the sign that makes the
 * last one lead with a positive number. */
PCURV_I_SHARED pcurv_status pcurv_i_make_primitive(pcurv_i_work *w, pcurv_i_zpoly *polys,
                                                   size_t count)
{
    pcurv_i_int content = PCURV_INIT;
    for (size_t i = count; i--;) PCURV_I_TRY(pcurv_i_zpoly_content(w, &content, polys[i]));
    if (count && polys[count - 1].length)
        content.negative = pcurv_i_zpoly_leading(polys[count - 1]).negative;
    for (size_t i = 0; i < count && !pcurv_i_int_is_one(content); i++)
        for (pcurv_i_int *c = polys[i].coeffs; c && c < polys[i].coeffs + polys[i].length; c++)
            PCURV_I_TRY(pcurv_i_int_divide(w, c, NULL, *c, content));
    pcurv_i_int_drop(w, &content);
    return PCURV_OK;
}

/* Sets `*divides` to whether a = q b for some q over Z, and if so sets `quotient` to q, unless that
 * is null. `b` is not zero. If it is primitive, that is also whether it divides `a` over Q. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_divide(pcurv_i_work *w, int *divides,
                                                 pcurv_i_zpoly *quotient, pcurv_i_zpoly a,
                                                 pcurv_i_zpoly b)
{
    pcurv_i_zpoly negated = PCURV_INIT; /* minus q, so that a + negated b should be 0 */
    pcurv_i_int rest = PCURV_INIT;
    if (a.length >= b.length)
        PCURV_I_TRY(pcurv_i_zpoly_reach(w, &negated, a.length - b.length + 1));
    for (size_t m = a.length; m-- && !rest.length;) {
        const size_t first = m < b.length ? 0 : m - b.length + 1;
        const size_t count = pcurv_i_min(m + 1, negated.length) - first;
        if ((m + 1) % PCURV_I_ZPOLY_TICK == 0) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        if (count)
            PCURV_I_TRY(pcurv_i_int_convolve(w, &rest, a.coeffs[m], negated.coeffs + first,
                                             b.coeffs + m - first, count));
        else
            PCURV_I_TRY(pcurv_i_int_set(w, &rest, a.coeffs[m]));
        if (m + 1 >= b.length)
            PCURV_I_TRY(pcurv_i_int_divide(w, negated.coeffs + first, &rest,
                                           pcurv_i_int_negated(rest), pcurv_i_zpoly_leading(b)));
    }
    *divides = !rest.length;
    pcurv_i_int_drop(w, &rest);
    if (*divides && quotient) {
        pcurv_i_zpoly_negate(&negated);
        return pcurv_i_zpoly_move(w, quotient, &negated);
    }
    pcurv_i_zpoly_drop(w, &negated);
    return PCURV_OK;
}

/* Divides `a` by `b`, which is known to divide it. */
static inline pcurv_status pcurv_i_zpoly_cancel(pcurv_i_work *w, pcurv_i_zpoly *a, pcurv_i_zpoly b)
{
    int divides;
    return pcurv_i_zpoly_divide(w, &divides, a, *a, b);
}

/* A polynomial over Z that is being put together from its images modulo primes. Its coefficients
 * are those of least absolute value. */
typedef struct {
    pcurv_i_zpoly value;
    pcurv_i_int modulus;
} pcurv_i_zpoly_crt;

static inline void pcurv_i_zpoly_crt_restart(pcurv_i_work *w, pcurv_i_zpoly_crt *crt)
{
    pcurv_i_zpoly_drop(w, &crt->value);
    pcurv_i_int_drop(w, &crt->modulus);
    crt->modulus = pcurv_i_int_of(1);
}

/* Takes in an image, and sets `*changed` to whether the value did not have it already. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_crt_add(pcurv_i_work *w, pcurv_i_zpoly_crt *crt,
                                                  int *changed, pcurv_i_poly image,
                                                  const pcurv_i_modulus *m)
{
    const uint64_t inverse = pcurv_i_inv_mod(pcurv_i_int_mod(crt->modulus, m), m->p);
    *changed = 0;
    PCURV_I_TRY(pcurv_i_zpoly_reach(w, &crt->value, image.length));
    for (size_t k = 0; k < crt->value.length; k++) {
        pcurv_i_int *c = crt->value.coeffs + k;
        const uint64_t gap =
            pcurv_i_sub_mod(k < image.length ? image.coeffs[k] : 0, pcurv_i_int_mod(*c, m), m->p);
        const uint64_t steps = pcurv_i_mul_mod(gap, inverse, m);
        const int64_t least = (int64_t)steps - (steps > m->p / 2 ? (int64_t)m->p : 0);
        *changed |= gap != 0;
        PCURV_I_TRY(pcurv_i_int_add_mul(w, c, *c, crt->modulus, pcurv_i_int_of(least)));
    }
    return pcurv_i_int_mul(w, &crt->modulus, crt->modulus, pcurv_i_int_of_word(m->p));
}

/* Sets `out` to the monic gcd of the reductions, or to zero if `a` loses its degree there. */
static inline pcurv_status pcurv_i_gcd_image(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_zpoly a,
                                             pcurv_i_zpoly b, const pcurv_ff *field)
{
    pcurv_i_poly other = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zpoly_reduce(w, out, a, field));
    PCURV_I_TRY(pcurv_i_zpoly_reduce(w, &other, b, field));
    if (out->length == a.length)
        PCURV_I_TRY(pcurv_i_poly_gcd(w, out, NULL, *out, other, field));
    else
        pcurv_i_poly_drop(w, out);
    pcurv_i_poly_drop(w, &other);
    return PCURV_OK;
}

/* Sets `out` to the gcd over Q of `a`, which is not zero, and `b`. It is primitive, and leads with
 * a positive number.
 *
 * Where `a` keeps its degree, the gcd of the reductions is a multiple of that of the true one. So a
 * candidate of its degree that divides both polynomials is the gcd. The images are scaled to lead
 * like `a`, which makes them those of one polynomial over Z. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_gcd(pcurv_i_work *w, pcurv_i_zpoly *out, pcurv_i_zpoly a,
                                              pcurv_i_zpoly b)
{
    pcurv_i_zpoly_crt crt = PCURV_INIT;
    pcurv_i_zpoly candidate = PCURV_INIT;
    pcurv_i_poly image = PCURV_INIT;
    pcurv_ff *field;
    size_t length = SIZE_MAX;
    PCURV_I_TRY(pcurv_i_primes_from(w, &field, PCURV_I_LARGE_PRIMES));
    for (int found = 0; !found;) {
        PCURV_I_TRY(pcurv_i_next_prime(w, field));
        PCURV_I_TRY(pcurv_i_gcd_image(w, &image, a, b, field));
        if (!image.length || image.length > length) continue;
        if (image.length < length) pcurv_i_zpoly_crt_restart(w, &crt);
        length = image.length;

        /* The gcds 1 and `a` need no lifting. */
        int changed = 0;
        if (length == 1) {
            pcurv_i_zpoly_drop(w, &candidate);
            PCURV_I_TRY(pcurv_i_zpoly_add_term(w, &candidate, pcurv_i_int_of(1), 0));
            break;
        }
        if (length < a.length) {
            const uint64_t leading = pcurv_i_int_mod(pcurv_i_zpoly_leading(a), &field->pcurv_i_mod);
            pcurv_i_add_mul_words(w, image.coeffs, NULL, leading, image.coeffs, length, field);
            PCURV_I_TRY(pcurv_i_zpoly_crt_add(w, &crt, &changed, image, &field->pcurv_i_mod));
        }
        if (changed) continue;
        PCURV_I_TRY(pcurv_i_zpoly_set(w, &candidate, length < a.length ? crt.value : a));
        PCURV_I_TRY(pcurv_i_make_primitive(w, &candidate, 1));
        PCURV_I_TRY(pcurv_i_zpoly_divide(w, &found, NULL, b, candidate));
        if (found) PCURV_I_TRY(pcurv_i_zpoly_divide(w, &found, NULL, a, candidate));
    }
    pcurv_i_zpoly_crt_restart(w, &crt);
    pcurv_i_poly_drop(w, &image);
    pcurv_i_drop(w, field);
    return pcurv_i_zpoly_move(w, out, &candidate);
}

/* Sets `out` to the gcd over Q of `a`, which is not zero, and `count` other polynomials. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_common_factor(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                        pcurv_i_zpoly a, const pcurv_i_zpoly *polys,
                                                        size_t count)
{
    PCURV_I_TRY(pcurv_i_zpoly_set(w, out, a));
    for (size_t i = 0; i < count && out->length > 1; i++)
        if (polys[i].length) PCURV_I_TRY(pcurv_i_zpoly_gcd(w, out, *out, polys[i]));
    return pcurv_i_make_primitive(w, out, 1);
}

/* Sets `out` to the primitive polynomial with the roots of `a`, each of them once. */
static inline pcurv_status pcurv_i_zpoly_squarefree(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                    pcurv_i_zpoly a)
{
    pcurv_i_zpoly repeated = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zpoly_taylor(w, &repeated, a, 1));
    PCURV_I_TRY(pcurv_i_zpoly_gcd(w, &repeated, a, repeated));
    PCURV_I_TRY(pcurv_i_zpoly_set(w, out, a));
    PCURV_I_TRY(pcurv_i_zpoly_cancel(w, out, repeated));
    pcurv_i_zpoly_drop(w, &repeated);
    return pcurv_i_make_primitive(w, out, 1);
}

#endif
