/* An operator with constant coefficients is a polynomial in D, and each factor of that polynomial
 * is one of the operator. Those are its simplest factors, so they are looked for first, among the
 * products of the factors modulo one prime (Zassenhaus). If the polynomial is irreducible, so is
 * the operator: see "Over Q(x)" in docs/mathematics.md. */
#ifndef PCURV_I_LIFT_CONSTANT_H
#define PCURV_I_LIFT_CONSTANT_H

#include "../poly/factor.h"
#include "../integer/primes.h"
#include "../zpoly/divide.h"
#include "../zore/ring.h"
#include "split.h"

/* Only the products of this many of the factors modulo the prime are tried. */
#define PCURV_I_MAX_CONSTANT_FACTORS 12

/* Sets `out` to the primitive polynomial that a subset of the factors suggests. */
static inline pcurv_status pcurv_i_subset_product(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                  pcurv_i_prime_powers factors, size_t subset,
                                                  const uint64_t *leading, const pcurv_ff *field)
{
    pcurv_i_poly product = PCURV_INIT;
    pcurv_i_zpoly_crt crt = PCURV_INIT;
    int changed;
    PCURV_I_TRY(pcurv_i_poly_set(w, &product, pcurv_i_view(leading, 1, field), field));
    for (size_t k = 0; subset >> k; k++)
        if (subset >> k & 1)
            PCURV_I_TRY(pcurv_i_poly_mul(w, &product, product, factors.items[k].poly, field));
    pcurv_i_zpoly_crt_restart(w, &crt);
    PCURV_I_TRY(pcurv_i_zpoly_crt_add(w, &crt, &changed, product, &field->pcurv_i_mod));
    pcurv_i_poly_drop(w, &product);
    PCURV_I_TRY(pcurv_i_zpoly_move(w, out, &crt.value));
    return pcurv_i_make_primitive(w, out, 1);
}

static inline pcurv_status pcurv_i_constant_operator(pcurv_i_work *w, pcurv_i_zore *out,
                                                     pcurv_i_zpoly a)
{
    PCURV_I_TRY(pcurv_i_zore_reach(w, out, a.length));
    for (size_t i = 0; i < a.length; i++)
        PCURV_I_TRY(pcurv_i_zpoly_add_term(w, out->rows + i, a.coeffs[i], 0));
    return PCURV_OK;
}

/* Whether the subsets give every factor of `a`. By Mignotte's bound, one that leads like `a` has
 * coefficients of at most 2^deg(a) times the size of `a`. */
static inline int pcurv_i_subsets_suffice(pcurv_i_zpoly a, pcurv_i_prime_powers factors)
{
    for (size_t k = 0; k < factors.count; k++)
        if (factors.items[k].multiplicity > 1) return 0;
    return factors.count <= PCURV_I_MAX_CONSTANT_FACTORS &&
           pcurv_i_zpoly_bits(a) + a.length < PCURV_I_LARGE_PRIME_BITS;
}

/* Sets `out`, which starts as zero, if it finds a factor of an operator of degree 0. Sets
 * `*irreducible` to whether it proves that there is none. */
static inline pcurv_status pcurv_i_split_constant(pcurv_i_work *w, pcurv_i_proved_split *out,
                                                  int *irreducible, const pcurv_i_zore *whole)
{
    pcurv_i_zpoly a = PCURV_INIT, right = PCURV_INIT, left = PCURV_INIT;
    pcurv_i_poly image = PCURV_INIT;
    pcurv_i_prime_powers factors;
    pcurv_ff *field;
    for (size_t i = 0; i < whole->count; i++)
        PCURV_I_TRY(pcurv_i_zpoly_add(w, &a, pcurv_i_int_of(1), i, whole->rows[i]));
    PCURV_I_TRY(pcurv_i_primes_from(w, &field, PCURV_I_LARGE_PRIMES));
    while (image.length < a.length) {
        PCURV_I_TRY(pcurv_i_next_prime(w, field));
        PCURV_I_TRY(pcurv_i_zpoly_reduce(w, &image, a, field));
    }
    const uint64_t leading = *pcurv_i_leading(image, field);
    PCURV_I_TRY(pcurv_i_poly_factor(w, &factors, image, a.length - 1, field));
    const size_t subsets = (size_t)1 << pcurv_i_min(factors.count, PCURV_I_MAX_CONSTANT_FACTORS);
    for (size_t subset = 1; subset < subsets && !left.length; subset++) {
        int divides;
        PCURV_I_TRY(pcurv_i_subset_product(w, &right, factors, subset, &leading, field));
        if (right.length < a.length)
            PCURV_I_TRY(pcurv_i_zpoly_divide(w, &divides, &left, a, right));
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    }
    *irreducible = !left.length && pcurv_i_subsets_suffice(a, factors);
    if (!left.length) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_constant_operator(w, &out->left, left));
    return pcurv_i_constant_operator(w, &out->right, right);
}

#endif
