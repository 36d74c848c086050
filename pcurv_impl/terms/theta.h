/* Operators in theta = x d/dx, and the series that they kill, modulo one prime.
 *
 * Such an operator is a sum of x^j P_j(theta), held as rows by powers of theta. It kills the sum of
 * f(n) x^n if, for every n, the sum of the P_j(n - j) f(n - j) is 0. So one of order r and degree d
 * has (r + 1) (d + 1) unknowns, and each term puts one condition on them. */
#ifndef PCURV_I_TERMS_THETA_H
#define PCURV_I_TERMS_THETA_H

#include "../call/tasks.h"
#include "../poly/ring.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../ore/series.h"
#include "sequence.h"

/* P_j(k) */
PCURV_I_SHARED uint64_t pcurv_i_lag_value(const pcurv_i_ore *a, size_t j, size_t k,
                                          const pcurv_i_modulus *m)
{
    const uint64_t point = pcurv_i_reduce(k, m);
    uint64_t value = 0;
    for (size_t i = a->count; i--;) {
        const uint64_t c = j < a->rows[i].length ? a->rows[i].coeffs[j] : 0;
        value = pcurv_i_add_mod(pcurv_i_mul_mod(value, point, m), c, m->p);
    }
    return value;
}

/* Whether the condition at n has a product that is not 0. One that says 0 = 0 confirms nothing. */
static inline int pcurv_i_is_telling_condition(const pcurv_i_residues *f, const pcurv_i_ore *a,
                                               size_t degree, size_t n)
{
    for (size_t j = 0; j <= degree && j <= n; j++)
        if (f->terms[n - j] && pcurv_i_lag_value(a, j, n - j, &f->ring.field->pcurv_i_mod))
            return 1;
    return 0;
}

/* Sets the rows of `out`, of `count` terms each, to f, theta f, ..., theta^order f. */
PCURV_I_SHARED void pcurv_i_theta_powers(uint64_t *out, const pcurv_i_residues *f, size_t count,
                                         size_t order)
{
    const pcurv_ff *field = f->ring.field;
    uint64_t *indices = out + order * count; /* until the last row takes their place */
    for (size_t n = 0; n < count; n++) indices[n] = pcurv_i_reduce(n, &field->pcurv_i_mod);
    pcurv_i_copy(out, f->terms, count);
    for (uint64_t *row = out; row < indices; row += count)
        pcurv_i_mul_words(f->ring.w, row + count, row, indices, count, field);
}

/* Sets `out` to the series, continued by an operator's recurrence up to `count` terms, or as far as
 * that determines them. It has fewer terms than the series if the operator does not fit. */
PCURV_I_SHARED pcurv_status pcurv_i_continue(pcurv_i_residues *out, const pcurv_i_residues *f,
                                             const pcurv_i_ore *a, size_t count)
{
    pcurv_i_work *w = f->ring.w;
    const pcurv_ff *field = f->ring.field;
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    const size_t width = a->count, d = pcurv_i_ore_degree(a);
    PCURV_I_ELEMENTS(w, terms, count, field);
    PCURV_I_ELEMENTS(w, coeffs, pcurv_i_sat_mul(d + 1, width), field); /* the last lag first */
    PCURV_I_ELEMENTS(w, powers, pcurv_i_sat_mul(count, width), field); /* n^i f(n), by n */
    for (size_t i = 0; i < width; i++)
        for (size_t j = 0; j < a->rows[i].length; j++)
            coeffs[(d - j) * width + i] = a->rows[i].coeffs[j];

    size_t n = 0;
    for (; n < count; n++) {
        if ((n + 1) % PCURV_I_SERIES_TICK == 0) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        uint64_t *row = powers + n * width;
        const size_t past = pcurv_i_min(n, d) * width;
        const uint64_t sum = pcurv_i_dot_mod(coeffs + d * width - past, 1, row - past, 1, past, m);
        const uint64_t lead = pcurv_i_lag_value(a, 0, n, m), due = pcurv_i_sub_mod(0, sum, m->p);
        if (n < f->count) {
            if (pcurv_i_mul_mod(lead, f->terms[n], m) != due) break;
            terms[n] = f->terms[n];
        } else {
            if (!lead) break;
            terms[n] = pcurv_i_mul_mod(due, pcurv_i_inv_mod(lead, m->p), m);
        }
        row[0] = terms[n];
        for (size_t i = 1; i < width; i++)
            row[i] = pcurv_i_mul_mod(row[i - 1], pcurv_i_reduce(n, m), m);
    }
    pcurv_i_drop(w, coeffs);
    pcurv_i_drop(w, powers);
    out->ring = f->ring;
    out->terms = terms;
    out->count = n;
    return PCURV_OK;
}

/* Sets `*fits` to whether an operator fits all the terms. */
static inline pcurv_status pcurv_i_fits(const pcurv_i_residues *f, int *fits, const pcurv_i_ore *a)
{
    pcurv_i_residues checked;
    PCURV_I_TRY(pcurv_i_continue(&checked, f, a, f->count));
    pcurv_i_drop(f->ring.w, checked.terms);
    *fits = checked.count == f->count;
    return PCURV_OK;
}

#endif
