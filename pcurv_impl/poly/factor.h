/* Irreducible factors of short polynomials: by their degrees, then by Cantor and Zassenhaus. */
#ifndef PCURV_I_POLY_FACTOR_H
#define PCURV_I_POLY_FACTOR_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "divide.h"
#include "ring.h"

typedef struct {
    pcurv_i_poly poly; /* monic */
    size_t multiplicity;
} pcurv_i_prime_power;

typedef struct {
    pcurv_i_prime_power *items;
    size_t count;
} pcurv_i_prime_powers;

PCURV_I_SHARED pcurv_status pcurv_i_poly_mul_mod(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly a,
                                                 pcurv_i_poly b, pcurv_i_poly m,
                                                 const pcurv_ff *field)
{
    PCURV_I_TRY(pcurv_i_poly_mul(w, out, a, b, field));
    return pcurv_i_poly_divide(w, NULL, out, *out, m, field);
}

/* Raises `a` to a positive power modulo m. */
PCURV_I_SHARED pcurv_status pcurv_i_poly_pow_mod(pcurv_i_work *w, pcurv_i_poly *a,
                                                 uint64_t exponent, pcurv_i_poly m,
                                                 const pcurv_ff *field)
{
    pcurv_i_poly base = {NULL, 0};
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TRY(pcurv_i_poly_set(w, &base, *a, field));
    for (unsigned bit = pcurv_i_ceil_log2(exponent + 1) - 1; bit--;) {
        PCURV_I_TRY(pcurv_i_poly_mul_mod(w, a, *a, *a, m, field));
        if (exponent >> bit & 1) PCURV_I_TRY(pcurv_i_poly_mul_mod(w, a, *a, base, m, field));
    }
    pcurv_i_poly_drop(w, &base);
    return PCURV_OK;
}

/* Sets `out` to the product of about half of the factors of m, which are distinct and of this
 * degree. Modulo each, the norm of a random polynomial is a square or not; for p = 2, its trace is
 * 0 or 1. */
static inline pcurv_status pcurv_i_random_half(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly m,
                                               size_t degree, uint64_t *random,
                                               const pcurv_ff *field)
{
    pcurv_i_poly conjugate = {NULL, 0};
    PCURV_I_ELEMENTS(w, coeffs, m.length, field);
    pcurv_i_set_random(coeffs, m.length - 1, random, field);
    pcurv_i_poly_adopt(w, &conjugate, coeffs, m.length, field);
    PCURV_I_TRY(pcurv_i_poly_set(w, out, conjugate, field));
    for (size_t i = 1; i < degree * field->degree; i++) {
        PCURV_I_TRY(pcurv_i_poly_pow_mod(w, &conjugate, field->p, m, field));
        PCURV_I_TRY(field->p == 2 ? pcurv_i_poly_add(w, out, *out, conjugate, 0, field)
                                  : pcurv_i_poly_mul_mod(w, out, *out, conjugate, m, field));
    }
    PCURV_I_TRY(pcurv_i_poly_pow_mod(w, out, field->p / 2, m, field));
    PCURV_I_TRY(pcurv_i_poly_one(w, &conjugate, field));
    PCURV_I_TRY(pcurv_i_poly_add(w, out, *out, conjugate, 1, field));
    pcurv_i_poly_drop(w, &conjugate);
    return pcurv_i_poly_gcd(w, out, NULL, *out, m, field);
}

/* Adds an item, which takes over `poly`. */
PCURV_I_SHARED pcurv_status pcurv_i_add_prime_power(pcurv_i_work *w, pcurv_i_prime_powers *out,
                                                    pcurv_i_poly *poly)
{
    void *items = pcurv_i_lengthen(w, out->items, &out->count, out->count + 1, sizeof *out->items);
    if (!items) return PCURV_NO_MEMORY;
    out->items = (pcurv_i_prime_power *)items;
    pcurv_i_poly_swap(&out->items[out->count - 1].poly, poly);
    return PCURV_OK;
}

/* Sets `out` to the irreducible factors of `a`, which is not zero, up to the degree `most`. */
PCURV_I_SHARED pcurv_status pcurv_i_poly_factor(pcurv_i_work *w, pcurv_i_prime_powers *out,
                                                pcurv_i_poly a, size_t most, const pcurv_ff *field)
{
    pcurv_i_poly rest = {NULL, 0}, power = rest, part = rest, remainder = rest;
    uint64_t random = 0;
    PCURV_I_ELEMENTS(w, coeffs, 2, field);
    coeffs[field->degree] = 1;
    const pcurv_i_poly x = {coeffs, 2};
    out->items = NULL;
    out->count = 0;
    PCURV_I_TRY(pcurv_i_poly_set(w, &rest, a, field));
    PCURV_I_TRY(pcurv_i_poly_set(w, &power, x, field));
    /* x^(q^k) - x is the product of the irreducible polynomials whose degree divides k. */
    for (size_t degree = 1, i = 0; degree <= most && rest.length > 1; degree++) {
        for (size_t j = 0; j < field->degree; j++)
            PCURV_I_TRY(pcurv_i_poly_pow_mod(w, &power, field->p, rest, field));
        PCURV_I_TRY(pcurv_i_poly_add(w, &part, power, x, 1, field));
        PCURV_I_TRY(pcurv_i_poly_gcd(w, &part, NULL, part, rest, field));
        if (part.length > 1) PCURV_I_TRY(pcurv_i_add_prime_power(w, out, &part));
        while (i < out->count) {
            pcurv_i_prime_power *item = &out->items[i];
            if (item->poly.length > degree + 1) {
                PCURV_I_TRY(pcurv_i_random_half(w, &part, item->poly, degree, &random, field));
                if (part.length == 1 || part.length == item->poly.length) continue;
                PCURV_I_TRY(pcurv_i_poly_divide(w, &item->poly, NULL, item->poly, part, field));
                PCURV_I_TRY(pcurv_i_add_prime_power(w, out, &part));
                continue;
            }
            for (i++;; item->multiplicity++, pcurv_i_poly_swap(&rest, &part)) {
                PCURV_I_TRY(pcurv_i_poly_divide(w, &part, &remainder, rest, item->poly, field));
                if (remainder.length) break;
            }
        }
    }
    return PCURV_OK;
}

#endif
