/* Euclid's algorithm on long integers: gcds, and fractions from their residues. */
#ifndef PCURV_I_INTEGER_EUCLID_H
#define PCURV_I_INTEGER_EUCLID_H

#include "../call/tasks.h"
#include "ring.h"

/* A quotient of this size marks a fraction that its modulus has room to spare for. A random residue
 * has one about once in as many steps. */
#define PCURV_I_LARGE_QUOTIENT 1000000000

/* Lehmer's steps look at this many leading bits, so that no sum of two of their numbers overflows.
 */
#define PCURV_I_LEHMER_BITS 61

/* Numbers of more limbs than this take long enough to report progress. */
#define PCURV_I_LONG_LIMBS 256

/* The last two remainders, the older first. If it started from m and a, each is its cofactor times
 * a, modulo m. Cofactors that are both zero stay so, and cost nothing. */
typedef struct {
    pcurv_i_int rest[2], cofactor[2];
    pcurv_i_int quotient; /* of the last single step */
} pcurv_i_euclid;

PCURV_I_SHARED pcurv_status pcurv_i_euclid_start(pcurv_i_work *w, pcurv_i_euclid *e, pcurv_i_int m,
                                                 pcurv_i_int a, int with_cofactors)
{
    PCURV_I_TRY(pcurv_i_int_set(w, &e->rest[0], pcurv_i_int_abs(m)));
    PCURV_I_TRY(pcurv_i_int_set(w, &e->rest[1], pcurv_i_int_abs(a)));
    pcurv_i_int_drop(w, &e->cofactor[0]);
    return pcurv_i_int_set(w, &e->cofactor[1], pcurv_i_int_of(with_cofactors));
}

PCURV_I_SHARED void pcurv_i_euclid_drop(pcurv_i_work *w, pcurv_i_euclid *e)
{
    for (int i = 0; i < 2; i++) {
        pcurv_i_int_drop(w, &e->rest[i]);
        pcurv_i_int_drop(w, &e->cofactor[i]);
    }
    pcurv_i_int_drop(w, &e->quotient);
}

/* One division. The newer remainder must not be zero. */
PCURV_I_SHARED pcurv_status pcurv_i_euclid_step(pcurv_i_work *w, pcurv_i_euclid *e)
{
    PCURV_I_TRY(pcurv_i_int_divide(w, &e->quotient, &e->rest[0], e->rest[0], e->rest[1]));
    PCURV_I_TRY(pcurv_i_int_add_mul(w, &e->cofactor[0], e->cofactor[0], e->cofactor[1],
                                    pcurv_i_int_negated(e->quotient)));
    pcurv_i_int_swap(&e->rest[0], &e->rest[1]);
    pcurv_i_int_swap(&e->cofactor[0], &e->cofactor[1]);
    return PCURV_OK;
}

/* The bits of `a` from number `first` on, which must be fewer than 64. */
static inline int64_t pcurv_i_int_bits_from(pcurv_i_int a, uint64_t first)
{
    const size_t at = (size_t)(first / 64);
    uint64_t limbs[2] = {0, 0};
    for (size_t i = 0; i < 2 && at + i < a.length; i++) limbs[i] = pcurv_i_limbs(&a)[at + i];
    pcurv_i_limbs_shift_down(limbs, 2, (unsigned)(first % 64));
    return (int64_t)limbs[0];
}

/* Multiplies a column of two integers by a matrix of words. */
static inline pcurv_status pcurv_i_transform_pair(pcurv_i_work *w, pcurv_i_int pair[2],
                                                  const int64_t first[2], const int64_t second[2])
{
    const pcurv_i_int zero = pcurv_i_int_of(0);
    const pcurv_i_int upper[2] = {pcurv_i_int_of(first[1]), pcurv_i_int_of(first[0])};
    const pcurv_i_int lower[2] = {pcurv_i_int_of(second[1]), pcurv_i_int_of(second[0])};
    pcurv_i_int older = zero;
    PCURV_I_TRY(pcurv_i_int_convolve(w, &older, zero, pair, upper + 1, 2));
    PCURV_I_TRY(pcurv_i_int_convolve(w, &pair[1], zero, pair, lower + 1, 2));
    pcurv_i_int_drop(w, &pair[0]);
    pair[0] = older;
    return PCURV_OK;
}

/* Takes as many steps as the leading bits decide, or else one (Lehmer). A large quotient is always
 * a step by itself, so that the caller sees it. */
PCURV_I_SHARED pcurv_status pcurv_i_euclid_advance(pcurv_i_work *w, pcurv_i_euclid *e)
{
    const uint64_t bits = pcurv_i_max64(pcurv_i_int_bits(e->rest[0]), pcurv_i_int_bits(e->rest[1]));
    const uint64_t dropped = bits - pcurv_i_min64(bits, PCURV_I_LEHMER_BITS);
    int64_t x = pcurv_i_int_bits_from(e->rest[0], dropped);
    int64_t y = pcurv_i_int_bits_from(e->rest[1], dropped);
    int64_t older[2] = {1, 0}, newer[2] = {0, 1};
    if (e->rest[0].length > PCURV_I_LONG_LIMBS) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));

    /* The true quotient lies between these two. */
    while (y + newer[0] > 0 && y + newer[1] > 0) {
        const int64_t quotient = (x + older[0]) / (y + newer[0]);
        if (quotient != (x + older[1]) / (y + newer[1])) break;
        if (quotient >= PCURV_I_LARGE_QUOTIENT) break;
        for (int i = 0; i < 2; i++) {
            const int64_t next = older[i] - quotient * newer[i];
            older[i] = newer[i];
            newer[i] = next;
        }
        const int64_t rest = x - quotient * y;
        x = y;
        y = rest;
    }
    if (!older[1]) return pcurv_i_euclid_step(w, e);
    pcurv_i_int_drop(w, &e->quotient);
    PCURV_I_TRY(pcurv_i_transform_pair(w, e->rest, older, newer));
    if (!e->cofactor[0].length && !e->cofactor[1].length) return PCURV_OK;
    return pcurv_i_transform_pair(w, e->cofactor, older, newer);
}

/* The gcd is not negative. */
PCURV_I_SHARED pcurv_status pcurv_i_int_gcd(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a,
                                            pcurv_i_int b)
{
    pcurv_i_euclid e = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_euclid_start(w, &e, a, b, 0));
    while (e.rest[1].length && e.rest[0].length + e.rest[1].length > 2)
        PCURV_I_TRY(pcurv_i_euclid_advance(w, &e));
    if (e.rest[0].length == 1) e.rest[0].word = pcurv_i_word_gcd(e.rest[0].word, e.rest[1].word);
    PCURV_I_TRY(pcurv_i_int_set(w, out, e.rest[!e.rest[0].length]));
    pcurv_i_euclid_drop(w, &e);
    return PCURV_OK;
}

/* The least common multiple of two positive integers. */
PCURV_I_SHARED pcurv_status pcurv_i_int_lcm(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a,
                                            pcurv_i_int b)
{
    pcurv_i_int missing = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_int_gcd(w, &missing, a, b));
    PCURV_I_TRY(pcurv_i_int_divide(w, &missing, NULL, b, missing));
    PCURV_I_TRY(pcurv_i_int_mul(w, out, a, missing));
    pcurv_i_int_drop(w, &missing);
    return PCURV_OK;
}

/* Rational reconstruction: sets a fraction that has this residue, which is smaller than the modulus
 * in size, and that is far smaller than the modulus. Sets the denominator to 0 if there is none. */
PCURV_I_SHARED pcurv_status pcurv_i_int_reconstruct(pcurv_i_work *w, pcurv_i_int *numerator,
                                                    pcurv_i_int *denominator, pcurv_i_int residue,
                                                    pcurv_i_int modulus)
{
    pcurv_i_euclid e = PCURV_INIT;
    int found = 0;
    PCURV_I_TRY(pcurv_i_euclid_start(w, &e, modulus, residue, 1));
    while (!found && e.rest[1].length) {
        PCURV_I_TRY(pcurv_i_euclid_advance(w, &e));
        found = pcurv_i_int_size(e.quotient) >= PCURV_I_LARGE_QUOTIENT;
    }
    if (found) {
        e.rest[0].negative = e.cofactor[0].negative != residue.negative;
        PCURV_I_TRY(pcurv_i_int_set(w, numerator, e.rest[0]));
        PCURV_I_TRY(pcurv_i_int_set(w, denominator, pcurv_i_int_abs(e.cofactor[0])));
    } else {
        const int is_zero = !residue.length;
        pcurv_i_int_drop(w, numerator);
        PCURV_I_TRY(pcurv_i_int_set(w, denominator, pcurv_i_int_of(is_zero)));
    }
    pcurv_i_euclid_drop(w, &e);
    return PCURV_OK;
}

#endif
