/* Fractions of long integers. They follow the rules of integers, and a zeroed one is 0. */
#ifndef PCURV_I_INTEGER_RATIONAL_H
#define PCURV_I_INTEGER_RATIONAL_H

#include "euclid.h"
#include "ring.h"

/* It need not be in lowest terms. */
typedef struct {
    pcurv_i_int numerator;
    pcurv_i_int denominator; /* positive, or zero for 1: read it through pcurv_i_denominator */
} pcurv_i_rational;

static inline pcurv_i_int pcurv_i_denominator(pcurv_i_rational a)
{
    return a.denominator.length ? a.denominator : pcurv_i_int_of(1);
}

/* It shares the limbs of `a`. */
static inline pcurv_i_rational pcurv_i_rational_of(pcurv_i_int a)
{
    const pcurv_i_rational out = {a, pcurv_i_int_of(0)};
    return out;
}

static inline int pcurv_i_is_integer(pcurv_i_rational a)
{
    return pcurv_i_int_is_one(pcurv_i_denominator(a));
}

static inline void pcurv_i_rational_drop(pcurv_i_work *w, pcurv_i_rational *a)
{
    pcurv_i_int_drop(w, &a->numerator);
    pcurv_i_int_drop(w, &a->denominator);
}

/* Sets `out` to a / b in lowest terms, where b is not zero. */
PCURV_I_SHARED pcurv_status pcurv_i_rational_set(pcurv_i_work *w, pcurv_i_rational *out,
                                                 pcurv_i_int a, pcurv_i_int b)
{
    pcurv_i_rational result = PCURV_INIT;
    pcurv_i_int gcd = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_int_gcd(w, &gcd, a, b));
    gcd.negative = b.negative;
    PCURV_I_TRY(pcurv_i_int_divide(w, &result.numerator, NULL, a, gcd));
    PCURV_I_TRY(pcurv_i_int_divide(w, &result.denominator, NULL, b, gcd));
    pcurv_i_int_drop(w, &gcd);
    pcurv_i_rational_drop(w, out);
    *out = result;
    return PCURV_OK;
}

/* sum += c b, for an integer c. It comes over the least common denominator of the two. */
PCURV_I_SHARED pcurv_status pcurv_i_rational_add_mul(pcurv_i_work *w, pcurv_i_rational *sum,
                                                     pcurv_i_int c, pcurv_i_rational b)
{
    if (pcurv_i_is_integer(*sum) && pcurv_i_is_integer(b))
        return pcurv_i_int_add_mul(w, &sum->numerator, sum->numerator, c, b.numerator);
    pcurv_i_int gcd = PCURV_INIT, for_sum = PCURV_INIT, for_b = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_int_gcd(w, &gcd, pcurv_i_denominator(*sum), pcurv_i_denominator(b)));
    PCURV_I_TRY(pcurv_i_int_divide(w, &for_sum, NULL, pcurv_i_denominator(b), gcd));
    PCURV_I_TRY(pcurv_i_int_divide(w, &for_b, NULL, pcurv_i_denominator(*sum), gcd));
    PCURV_I_TRY(pcurv_i_int_mul(w, &for_b, for_b, c));
    PCURV_I_TRY(pcurv_i_int_mul(w, &sum->numerator, sum->numerator, for_sum));
    PCURV_I_TRY(pcurv_i_int_add_mul(w, &sum->numerator, sum->numerator, for_b, b.numerator));
    PCURV_I_TRY(pcurv_i_int_mul(w, &sum->denominator, pcurv_i_denominator(*sum), for_sum));
    pcurv_i_int_drop(w, &gcd);
    pcurv_i_int_drop(w, &for_sum);
    pcurv_i_int_drop(w, &for_b);
    return PCURV_OK;
}

/* Sets `out` to `a` in lowest terms. */
static inline pcurv_status pcurv_i_rational_copy(pcurv_i_work *w, pcurv_i_rational *out,
                                                 pcurv_i_rational a)
{
    return pcurv_i_rational_set(w, out, a.numerator, pcurv_i_denominator(a));
}

/* Sets `out`, which is not `b`, to a - b in lowest terms. */
PCURV_I_SHARED pcurv_status pcurv_i_rational_sub(pcurv_i_work *w, pcurv_i_rational *out,
                                                 pcurv_i_rational a, pcurv_i_rational b)
{
    PCURV_I_TRY(pcurv_i_rational_copy(w, out, a));
    PCURV_I_TRY(pcurv_i_rational_add_mul(w, out, pcurv_i_int_of(-1), b));
    return pcurv_i_rational_copy(w, out, *out);
}

/* Both are in lowest terms. */
static inline int pcurv_i_same_rational(pcurv_i_rational a, pcurv_i_rational b)
{
    return !pcurv_i_int_compare(a.numerator, b.numerator) &&
           !pcurv_i_int_compare(pcurv_i_denominator(a), pcurv_i_denominator(b));
}

typedef struct {
    pcurv_i_rational *items;
    size_t count;
} pcurv_i_rationals;

/* Adds a copy of `a`, in lowest terms, to a list that is in increasing order. */
PCURV_I_SHARED pcurv_status pcurv_i_rationals_insert(pcurv_i_work *w, pcurv_i_rationals *list,
                                                     pcurv_i_rational a)
{
    pcurv_i_rational copy = PCURV_INIT, difference = PCURV_INIT;
    void *items = pcurv_i_lengthen(w, list->items, &list->count, list->count + 1, sizeof a);
    if (!items) return PCURV_NO_MEMORY;
    list->items = (pcurv_i_rational *)items;
    PCURV_I_TRY(pcurv_i_rational_copy(w, &copy, a));
    size_t k = list->count - 1;
    for (; k; k--) {
        PCURV_I_TRY(pcurv_i_rational_sub(w, &difference, a, list->items[k - 1]));
        if (pcurv_i_int_compare(difference.numerator, pcurv_i_int_of(0)) >= 0) break;
        list->items[k] = list->items[k - 1];
    }
    list->items[k] = copy;
    pcurv_i_rational_drop(w, &difference);
    return PCURV_OK;
}

/* Sets `*out` to `a` modulo a prime. Returns 0 if its denominator vanishes there. */
static inline int pcurv_i_rational_mod(uint64_t *out, pcurv_i_rational a, const pcurv_i_modulus *m)
{
    *out = pcurv_i_int_mod(a.numerator, m);
    if (pcurv_i_is_integer(a)) return 1;
    const uint64_t below = pcurv_i_int_mod(a.denominator, m);
    if (below) *out = pcurv_i_mul_mod(*out, pcurv_i_inv_mod(below, m->p), m);
    return below != 0;
}

#endif
