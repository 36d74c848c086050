/* The roots of a polynomial in its field, in an order that is the same at most primes. */
#ifndef PCURV_I_SOLVE_ROOTS_H
#define PCURV_I_SOLVE_ROOTS_H

#include "../ff/element.h"
#include "../poly/factor.h"
#include "../poly/ring.h"

/* A fraction of words, with a positive denominator. */
typedef struct {
    int64_t numerator;
    uint64_t denominator;
    uint64_t height; /* their product, without its sign */
} pcurv_i_fraction;

/* The fraction of least height for a residue. It is among those of Euclid's algorithm. */
PCURV_I_SHARED pcurv_i_fraction pcurv_i_least_fraction(uint64_t a, uint64_t p)
{
    pcurv_i_fraction best = {(int64_t)a, 1, a};
    uint64_t rests[2] = {p, a}, cofactors[2] = {0, 1};
    for (int64_t sign = 1; rests[1]; sign = -sign) {
        const pcurv_i_fraction f = {sign * (int64_t)rests[1], cofactors[1],
                                    rests[1] * cofactors[1]};
        if (f.height < best.height) best = f;
        const uint64_t rest = rests[0] % rests[1];
        const uint64_t cofactor = cofactors[0] + rests[0] / rests[1] * cofactors[1];
        rests[0] = rests[1];
        rests[1] = rest;
        cofactors[0] = cofactors[1];
        cofactors[1] = cofactor;
    }
    return best;
}

/* The residue of a fraction whose denominator is below p. */
static inline uint64_t pcurv_i_fraction_mod(pcurv_i_fraction a, const pcurv_ff *field)
{
    uint64_t numerator;
    pcurv_ff_set_int(&numerator, a.numerator, field);
    return pcurv_i_mul_mod(numerator, pcurv_i_inv_mod(a.denominator, field->p),
                           &field->pcurv_i_mod);
}

typedef struct {
    const uint64_t *value;
    size_t multiplicity;
    uint64_t height; /* of the least fraction for its first word */
} pcurv_i_root;

typedef struct {
    pcurv_i_root *items;
    size_t count;
} pcurv_i_roots;

/* The roots come by increasing height, so that the rational ones lead at every prime. */
PCURV_I_SHARED pcurv_status pcurv_i_find_roots(pcurv_i_work *w, pcurv_i_roots *out, pcurv_i_poly a,
                                               const pcurv_ff *field)
{
    pcurv_i_prime_powers factors;
    PCURV_I_TRY(pcurv_i_poly_factor(w, &factors, a, 1, field));
    PCURV_I_TAKE(w, out->items, pcurv_i_root, factors.count);
    out->count = factors.count;
    for (size_t i = 0; i < factors.count; i++) {
        uint64_t *value = factors.items[i].poly.coeffs;
        pcurv_ff_neg(value, value, field);
        const pcurv_i_root root = {value, factors.items[i].multiplicity,
                                   pcurv_i_least_fraction(*value, field->p).height};
        size_t j = i;
        for (; j && out->items[j - 1].height > root.height; j--) out->items[j] = out->items[j - 1];
        out->items[j] = root;
    }
    return PCURV_OK;
}

#endif
