/* Bounds on the coefficients of operators over Q, from how they are built. */
#ifndef PCURV_I_LIFT_HEIGHT_H
#define PCURV_I_LIFT_HEIGHT_H

#include "../base/integer.h"
#include "../zore/ring.h"

/* An operator N / (c^power q), for one fixed integer c, with N and the polynomial q over Z. The
 * sizes of the coefficients of each add up to at most 2^bits. Everything saturates. */
typedef struct {
    uint64_t bits, degree, order; /* of N */
    uint64_t power;
    uint64_t q_bits, q_degree;
} pcurv_i_height;

static inline pcurv_i_height pcurv_i_height_of(const pcurv_i_zore *a)
{
    const pcurv_i_height out = {
        pcurv_i_zore_bits(a), pcurv_i_zore_degree(a), a->count - 1, 0, 0, 0};
    return out;
}

/* That of `a` over its leading coefficient. */
static inline pcurv_i_height pcurv_i_height_of_monic(const pcurv_i_zore *a)
{
    pcurv_i_height out = pcurv_i_height_of(a);
    out.q_bits = out.bits;
    out.q_degree = out.degree;
    return out;
}

/* Both are brought over the product of their q, and the higher power of c. `unit` is the number of
 * bits of c. */
PCURV_I_SHARED pcurv_i_height pcurv_i_height_sum(pcurv_i_height a, pcurv_i_height b, uint64_t unit)
{
    pcurv_i_height out;
    out.power = pcurv_i_max64(a.power, b.power);
    const uint64_t left = pcurv_i_sat_add(pcurv_i_sat_add(a.bits, b.q_bits),
                                          pcurv_i_sat_mul(out.power - a.power, unit));
    const uint64_t right = pcurv_i_sat_add(pcurv_i_sat_add(b.bits, a.q_bits),
                                           pcurv_i_sat_mul(out.power - b.power, unit));
    out.bits = pcurv_i_sat_add(pcurv_i_max64(left, right), 1);
    out.degree =
        pcurv_i_max64(pcurv_i_sat_add(a.degree, b.q_degree), pcurv_i_sat_add(b.degree, a.q_degree));
    out.order = pcurv_i_max64(a.order, b.order);
    out.q_bits = pcurv_i_sat_add(a.q_bits, b.q_bits);
    out.q_degree = pcurv_i_sat_add(a.q_degree, b.q_degree);
    return out;
}

/* Each derivation of `a` turns N / q^k into (q (D(N) + N D) - k D(q) N) / q^(k+1). That costs the
 * size of q, and a factor of at most deg N + 1 + k deg q. */
PCURV_I_SHARED pcurv_i_height pcurv_i_height_product(pcurv_i_height a, pcurv_i_height b,
                                                     int commute)
{
    const uint64_t k = commute ? 0 : a.order, more = pcurv_i_sat_mul(k, b.q_degree);
    const uint64_t factor =
        pcurv_i_ceil_log2(pcurv_i_sat_add(pcurv_i_sat_add(b.degree, 1), pcurv_i_sat_mul(more, 2)));
    const uint64_t powers = pcurv_i_sat_mul(k, b.q_bits);
    pcurv_i_height out;
    out.bits = pcurv_i_sat_add(pcurv_i_sat_add(a.bits, b.bits),
                               pcurv_i_sat_add(powers, pcurv_i_sat_mul(k, factor)));
    out.degree = pcurv_i_sat_add(pcurv_i_sat_add(a.degree, b.degree), more);
    out.order = pcurv_i_sat_add(a.order, b.order);
    out.power = pcurv_i_sat_add(a.power, b.power);
    out.q_bits = pcurv_i_sat_add(pcurv_i_sat_add(a.q_bits, b.q_bits), powers);
    out.q_degree = pcurv_i_sat_add(pcurv_i_sat_add(a.q_degree, b.q_degree), more);
    return out;
}

/* The bits of the denominator, or of the numerator if that has more. */
static inline uint64_t pcurv_i_height_bits(pcurv_i_height a, uint64_t unit)
{
    return pcurv_i_max64(a.bits, pcurv_i_sat_add(a.q_bits, pcurv_i_sat_mul(a.power, unit)));
}

#endif
