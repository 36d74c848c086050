/* Checking an operator over Z on all the terms, with no modulus. */
#ifndef PCURV_I_TERMS_CHECK_H
#define PCURV_I_TERMS_CHECK_H

#include "../call/tasks.h"
#include "../lift/integer.h"
#include "../lift/lifter.h"
#include "scan.h"

typedef struct {
    pcurv_i_int numerator, denominator;
    pcurv_i_int value, factor; /* for the term in hand */
    pcurv_i_euclid euclid;
} pcurv_i_tally;

static inline pcurv_i_int pcurv_i_int_of_signed(uint32_t digits[3], int64_t n)
{
    pcurv_i_int out = pcurv_i_int_of(digits, (uint64_t)(n < 0 ? -n : n));
    out.negative = n < 0;
    return out;
}

/* Adds t->value times a term to the fraction, over the least common denominator. */
static inline pcurv_status pcurv_i_tally_add(pcurv_i_work *w, pcurv_i_tally *t, pcurv_i_term term)
{
    pcurv_i_euclid *e = &t->euclid;
    pcurv_i_int scale = t->denominator;
    if (term.denominator.length) {
        PCURV_I_TRY(pcurv_i_euclid_start(w, e, term.denominator, t->denominator));
        while (e->rest[1].length) PCURV_I_TRY(pcurv_i_euclid_step(w, e));
        e->cofactor[1].negative = 0; /* it is what the denominator lacks */
        PCURV_I_TRY(pcurv_i_int_set(w, e->cofactor, t->denominator));
        PCURV_I_TRY(pcurv_i_int_divide(w, &e->quotient, e->cofactor, e->rest[0]));
        PCURV_I_TRY(pcurv_i_int_mul(w, &t->numerator, t->numerator, e->cofactor[1]));
        PCURV_I_TRY(pcurv_i_int_mul(w, &t->denominator, t->denominator, e->cofactor[1]));
        scale = e->quotient;
    }
    PCURV_I_TRY(pcurv_i_int_mul(w, &t->value, t->value, scale));
    return pcurv_i_int_add_mul(w, &t->numerator, t->numerator, term.numerator, t->value);
}

/* Sets `out` to the coefficient of x^(n + lag - r) in the image of x^n. */
static inline pcurv_status pcurv_i_exact_lag(pcurv_i_work *w, pcurv_i_int *out,
                                             const pcurv_i_exact *a, size_t lag, int64_t n)
{
    const size_t r = a->count - 1;
    const pcurv_i_int zero = PCURV_INIT;
    uint32_t word[3];
    pcurv_i_int_drop(w, out);
    for (size_t i = r + 1; i--;) {
        const int inside = lag + i >= r && lag + i - r < a->length;
        const pcurv_i_int c = inside ? a->coeffs[i * a->length + lag + i - r] : zero;
        if (c.length || out->length)
            PCURV_I_TRY(
                pcurv_i_int_add_mul(w, out, c, *out, pcurv_i_int_of_signed(word, n - (int64_t)i)));
    }
    return PCURV_OK;
}

/* Sets `*holds` to whether the operator sends the series to 0, as far as the terms tell. Only those
 * that are a multiple of `period` after the first can be other than 0. */
static inline pcurv_status pcurv_i_check_terms(pcurv_i_work *w, int *holds, const pcurv_i_exact *a,
                                               const pcurv_i_sequence *s, size_t period)
{
    const uint64_t mark = pcurv_i_mark(w);
    size_t low = SIZE_MAX, high = 0; /* of the lags */
    uint32_t word[3];
    pcurv_i_tally t = PCURV_INIT;
    for (size_t i = 0; i < a->count * a->length; i++) {
        const size_t lag = i % a->length + a->count - 1 - i / a->length;
        if (a->coeffs[i].length) {
            low = pcurv_i_min(low, lag);
            high = pcurv_i_max(high, lag);
        }
    }
    for (size_t last = 0; last < s->count && !t.numerator.length; last++) {
        if (last % 64 == 63) PCURV_I_TRY(pcurv_i_tick(w, last, s->count));
        PCURV_I_TRY(pcurv_i_int_set(w, &t.denominator, pcurv_i_int_of(word, 1)));
        PCURV_I_TRY(pcurv_i_int_set(w, &t.factor, t.denominator));
        for (size_t j = last % period; j <= high - low && j <= last; j += period) {
            const int64_t n = s->first + (int64_t)(last - j);
            PCURV_I_TRY(pcurv_i_exact_lag(w, &t.value, a, low + j, n));
            if (s->exponential) PCURV_I_TRY(pcurv_i_int_mul(w, &t.value, t.value, t.factor));
            if (t.value.length) PCURV_I_TRY(pcurv_i_tally_add(w, &t, s->terms[last - j]));
            for (size_t k = 0; s->exponential && j + period <= high - low && k < period; k++)
                PCURV_I_TRY(pcurv_i_int_mul(w, &t.factor, t.factor,
                                            pcurv_i_int_of_signed(word, n - (int64_t)k)));
        }
    }
    *holds = !t.numerator.length;
    return pcurv_i_release(w, mark);
}

#endif
