/* Cancelling the common factor of long polynomials, when it divides a power of a short one. */
#ifndef PCURV_I_CURVATURE_LOWEST_TERMS_H
#define PCURV_I_CURVATURE_LOWEST_TERMS_H

#include "../call/tasks.h"
#include "../ff/vector.h"
#include "../poly/divide.h"
#include "../poly/ring.h"

/* Replaces a long polynomial by its remainder modulo a short one. It folds the top onto what is
 * below with x^block modulo that, in passes that the kernels can take. */
static inline pcurv_status pcurv_i_poly_fold(pcurv_i_work *w, pcurv_i_poly *a, pcurv_i_poly b,
                                             const pcurv_ff *field)
{
    const size_t s = field->degree, block = 1024;
    if (a->length > 4 * block && b.length <= 64) {
        pcurv_i_poly power = {NULL, 0};
        PCURV_I_ELEMENTS(w, monomial, 2 * block + 1, field);
        monomial[2 * block * s] = 1;
        PCURV_I_TRY(pcurv_i_poly_divide(w, NULL, &power,
                                        pcurv_i_view(monomial, 2 * block + 1, field), b, field));
        for (; a->length >= 3 * block; a->length -= block) {
            const uint64_t *top = a->coeffs + (a->length - block) * s;
            for (size_t j = 0; j < power.length; j++) {
                uint64_t *row = a->coeffs + (a->length - 3 * block + j) * s;
                pcurv_i_add_mul(w, row, row, power.coeffs + j * s, top, block, field);
            }
        }
        pcurv_i_drop(w, monomial);
        pcurv_i_poly_drop(w, &power);
    }
    return pcurv_i_poly_divide(w, NULL, a, pcurv_i_view(a->coeffs, a->length, field), b, field);
}

/* Lowers `*exponent` until u^exponent divides `a`, by a binary search that keeps only the quotient
 * or only the remainder, and so halves its operand each time. Destroys `a`. */
static inline pcurv_status pcurv_i_lower_exponent(pcurv_i_work *w, size_t *exponent,
                                                  pcurv_i_poly *a, pcurv_i_poly u,
                                                  const pcurv_ff *field)
{
    pcurv_i_poly power = {NULL, 0}, quotient = power;
    size_t more = *exponent;
    for (*exponent = 0; more;) {
        const size_t half = (more + 1) / 2;
        PCURV_I_TRY(pcurv_i_poly_pow(w, &power, u, half, field));
        PCURV_I_TRY(pcurv_i_poly_divide(w, &quotient, a, *a, power, field));
        if (a->length) {
            more = half - 1;
            continue;
        }
        pcurv_i_poly_swap(a, &quotient);
        *exponent += half;
        more -= half;
    }
    pcurv_i_poly_drop(w, &power);
    pcurv_i_poly_drop(w, &quotient);
    return PCURV_OK;
}

/* Divides in place by twisted(x^p), which is monic and sparse, in linear time. Returns the
 * remainder, as a view. The quotient follows from coefficient p deg(twisted) on. */
static inline pcurv_i_poly pcurv_i_divide_sparse(const pcurv_i_work *w, pcurv_i_poly a,
                                                 pcurv_i_poly twisted, const pcurv_ff *field)
{
    const size_t s = field->degree, p = (size_t)field->p, degree = twisted.length - 1;
    for (size_t end = a.length, count; end > degree * p; end -= count) {
        count = pcurv_i_min(p, end - degree * p);
        uint64_t *top = a.coeffs + (end - count) * s;
        for (size_t j = 0; j < degree; j++)
            pcurv_i_sub_mul(w, top - (degree - j) * p * s, twisted.coeffs + j * s, top, count,
                            field);
    }
    return pcurv_i_view(a.coeffs, pcurv_i_min(a.length, degree * p), field);
}

/* Valuations are mostly within this of 0 or of p, where finding them takes linear time. */
#define PCURV_I_NEAR_VALUATION 32

/* Sets `*lack` to the least k for which rest u^k is a multiple of u^p, and destroys `rest`. */
static inline pcurv_status pcurv_i_missing_power(pcurv_i_work *w, size_t *lack, pcurv_i_poly *rest,
                                                 pcurv_i_poly u, pcurv_i_poly twisted,
                                                 const pcurv_ff *field)
{
    size_t valuation = (size_t)field->p - 1;
    for (*lack = 0; rest->length && *lack < PCURV_I_NEAR_VALUATION; ++*lack) {
        PCURV_I_TRY(pcurv_i_poly_mul(w, rest, *rest, u, field));
        rest->length = pcurv_i_divide_sparse(w, *rest, twisted, field).length;
    }
    if (!rest->length) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_lower_exponent(w, &valuation, rest, u, field));
    *lack += (size_t)field->p - valuation;
    return PCURV_OK;
}

/* If some polynomial has only a low power of u, divides them all by u once, and sets `*done`. */
static inline pcurv_status pcurv_i_cancel_once(pcurv_i_work *w, int *done, pcurv_i_poly *polys,
                                               size_t count, pcurv_i_poly u, const pcurv_ff *field)
{
    pcurv_i_poly power = {NULL, 0}, rest = power;
    *done = 0;
    if (field->p <= PCURV_I_NEAR_VALUATION) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_poly_pow(w, &power, u, 8, field));
    for (size_t i = 0; i < count && !*done; i++) {
        PCURV_I_TRY(pcurv_i_poly_set(w, &rest, polys[i], field));
        PCURV_I_TRY(pcurv_i_poly_fold(w, &rest, power, field));
        *done = rest.length != 0;
    }
    for (size_t i = 0; i < count && *done; i++)
        PCURV_I_TRY(pcurv_i_poly_divide(w, polys + i, NULL, polys[i], u, field));
    pcurv_i_poly_drop(w, &power);
    pcurv_i_poly_drop(w, &rest);
    return PCURV_OK;
}

/* Divides the polynomials by the highest power u^e, with e <= p, that divides them all. That is a
 * product by u^(p-e) and a sparse division. The trial exponent only ever falls, so a quotient that
 * was taken too early is multiplied up again. */
static inline pcurv_status pcurv_i_cancel_power(pcurv_i_work *w, pcurv_i_poly *polys, size_t count,
                                                pcurv_i_poly u, const pcurv_ff *field)
{
    const size_t p = (size_t)field->p, low = p * (u.length - 1);
    pcurv_i_poly twisted = {NULL, 0}, cofactor = twisted, trial = twisted;
    PCURV_I_TRY(pcurv_i_twist(w, &twisted, u, field));
    PCURV_I_TRY(pcurv_i_poly_one(w, &cofactor, field));
    for (size_t i = 0; i < count; i++) {
        PCURV_I_TRY(pcurv_i_tick(w, i, count));
        if (!polys[i].length) continue;
        PCURV_I_TRY(pcurv_i_poly_mul(w, &trial, polys[i], cofactor, field));
        const pcurv_i_poly rest = pcurv_i_divide_sparse(w, trial, twisted, field);
        if (!rest.length) {
            polys[i].length = trial.length - low;
            pcurv_i_copy(polys[i].coeffs, trial.coeffs + low * field->degree,
                         polys[i].length * field->degree);
            continue;
        }
        size_t lack;
        trial.length = rest.length;
        PCURV_I_TRY(pcurv_i_missing_power(w, &lack, &trial, u, twisted, field));
        PCURV_I_TRY(pcurv_i_poly_pow(w, &trial, u, lack, field));
        for (size_t j = 0; j < i; j++)
            PCURV_I_TRY(pcurv_i_poly_mul(w, &polys[j], polys[j], trial, field));
        PCURV_I_TRY(pcurv_i_poly_mul(w, &cofactor, cofactor, trial, field));
        i--;
    }
    pcurv_i_poly_drop(w, &twisted);
    pcurv_i_poly_drop(w, &cofactor);
    pcurv_i_poly_drop(w, &trial);
    return PCURV_OK;
}

/* Brings numerators and their denominator f^p, the last of `polys`, to lowest terms. A long gcd
 * would be slow, so it cancels powers of the factor that f has in common with all of them. With
 * every round that factor shrinks, or loses one of its p-th powers. */
static inline pcurv_status pcurv_i_lowest_terms(pcurv_i_work *w, pcurv_i_poly *polys, size_t count,
                                                pcurv_i_poly f, const pcurv_ff *field)
{
    pcurv_i_poly u = {NULL, 0}, part = u;
    PCURV_I_TRY(pcurv_i_poly_set(w, &u, f, field));
    pcurv_i_make_monic(w, u, field);
    for (;;) {
        for (size_t i = 0; i < count && u.length > 1; i++) {
            PCURV_I_TRY(pcurv_i_poly_set(w, &part, polys[i], field));
            PCURV_I_TRY(pcurv_i_poly_fold(w, &part, u, field));
            PCURV_I_TRY(pcurv_i_poly_gcd(w, &u, NULL, part, u, field));
        }
        if (u.length == 1) break;
        /* Without repeated factors, a valuation near p / 2 becomes one near p. */
        int done;
        PCURV_I_TRY(pcurv_i_poly_derivative(w, &part, u, field));
        PCURV_I_TRY(part.length ? pcurv_i_poly_gcd(w, &part, NULL, u, part, field)
                                : pcurv_i_poly_one(w, &part, field));
        PCURV_I_TRY(pcurv_i_poly_divide(w, &part, NULL, u, part, field));
        PCURV_I_TRY(pcurv_i_cancel_once(w, &done, polys, count, part, field));
        if (!done) PCURV_I_TRY(pcurv_i_cancel_power(w, polys, count, part, field));
    }
    pcurv_i_make_last_monic(w, polys, count, field);
    return PCURV_OK;
}

#endif
