/* The recurrence that an operator over Z puts on the coefficients of a series at 0.
 *
 * The operator sends x^n to x^(n+v) (Q_0(n) + Q_1(n) x + ...), where Q_0 is the indicial
 * polynomial. So it kills the sum of a(n) x^n if, for every n, the sum over the lags j of
 * Q_j(n - j) a(n - j) is 0. */
#ifndef PCURV_I_ZORE_RECURRENCE_H
#define PCURV_I_ZORE_RECURRENCE_H

#include "../integer/ring.h"
#include "../zpoly/ring.h"
#include "ring.h"

/* Multiplies a polynomial by n - root. */
static inline pcurv_status pcurv_i_zpoly_mul_linear(pcurv_i_work *w, pcurv_i_zpoly *a, int64_t root)
{
    pcurv_i_int coeffs[2] = {pcurv_i_int_of(-root), pcurv_i_int_of(1)};
    const pcurv_i_zpoly factor = {coeffs, 2};
    return pcurv_i_zpoly_mul(w, a, *a, factor);
}

/* v: the least m - i over the terms x^m D^i. */
static inline int64_t pcurv_i_zore_shift(const pcurv_i_zore *a)
{
    int64_t least = INT64_MAX;
    for (size_t i = 0; i < a->count; i++) {
        const int64_t shift = (int64_t)pcurv_i_zpoly_valuation(a->rows[i]) - (int64_t)i;
        if (a->rows[i].length && shift < least) least = shift;
    }
    return least;
}

/* Sets row j of `out` to the polynomial Q_j(n - j), which is the coefficient of a(n - j). The first
 * row is not zero either. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_recurrence(pcurv_i_work *w, pcurv_i_zore *out,
                                                    const pcurv_i_zore *a)
{
    /* The term x^m D^i raises a power by m - i. Adding r makes that a natural number. */
    const size_t r = a->count - 1;
    const size_t lowest = (size_t)(pcurv_i_zore_shift(a) + (int64_t)r);
    size_t highest = 0;
    for (size_t i = 0; i <= r; i++)
        if (a->rows[i].length) highest = pcurv_i_max(highest, a->rows[i].length - 1 + r - i);
    pcurv_i_zore_drop(w, out);
    PCURV_I_TRY(pcurv_i_zore_reach(w, out, highest - lowest + 1));
    for (size_t j = 0; j < out->count; j++) {
        /* Horner's rule on the falling factorials of n - j. */
        for (size_t i = r + 1; i--;) {
            PCURV_I_TRY(pcurv_i_zpoly_mul_linear(w, out->rows + j, (int64_t)(j + i)));
            if (lowest + j + i < r) continue;
            const pcurv_i_int c = pcurv_i_zpoly_at(a->rows[i], lowest + j + i - r);
            if (c.length) PCURV_I_TRY(pcurv_i_zpoly_add_term(w, out->rows + j, c, 0));
        }
    }
    return PCURV_OK;
}

/* The way back. Sets `out`, which starts as zero, to the sum of x^j Q_j(theta), in d/dx. Repeated
 * division by n, n - 1, ... writes Q_j in falling factorials, and theta^[i] is x^i D^i. */
PCURV_I_SHARED pcurv_status pcurv_i_zore_of_recurrence(pcurv_i_work *w, pcurv_i_zore *out,
                                                       const pcurv_i_zore *recurrence)
{
    pcurv_i_zpoly q = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_reach(w, out, pcurv_i_zore_degree(recurrence) + 1));
    for (size_t j = 0; j < recurrence->count; j++) {
        PCURV_I_TRY(pcurv_i_zpoly_set(w, &q, recurrence->rows[j]));
        PCURV_I_TRY(pcurv_i_zpoly_shift(w, &q, pcurv_i_int_of_word(j)));
        for (size_t i = 0; i < q.length; i++) {
            for (pcurv_i_int *c = q.coeffs + q.length - 1; c > q.coeffs + i; c--)
                PCURV_I_TRY(pcurv_i_int_add_mul(w, c - 1, c[-1], pcurv_i_int_of_word(i), *c));
            PCURV_I_TRY(pcurv_i_zpoly_add_term(w, out->rows + i, q.coeffs[i], i + j));
        }
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    }
    pcurv_i_zpoly_drop(w, &q);
    return PCURV_OK;
}

/* Turns a recurrence of a(n) / n! into one of a(n), by multiplying it by n!. */
static inline pcurv_status pcurv_i_undo_factorials(pcurv_i_work *w, pcurv_i_zore *recurrence)
{
    for (size_t j = 0; j < recurrence->count; j++)
        for (size_t k = 0; k < j && recurrence->rows[j].length; k++)
            PCURV_I_TRY(pcurv_i_zpoly_mul_linear(w, recurrence->rows + j, (int64_t)k));
    return PCURV_OK;
}

#endif
