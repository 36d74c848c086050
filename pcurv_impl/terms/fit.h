/* The operator of least order that fits the terms of a series, modulo one prime.
 *
 * Operators are sums of x^j P_j(theta), held as rows by powers of theta. One of order r and degree
 * d has (r + 1) (d + 1) unknowns, and each term puts a condition on them. */
#ifndef PCURV_I_TERMS_FIT_H
#define PCURV_I_TERMS_FIT_H

#include "../call/tasks.h"
#include "../poly/ring.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../guess/basis.h"
#include "../guess/halving.h"

/* Up to this many terms, every order is tried. Past it, each order is half again the last. */
#define PCURV_I_FEW_TERMS 600

typedef struct {
    pcurv_i_ore_ring ring; /* in theta */
    uint64_t *terms;
    size_t count;
    size_t needed; /* how many terms an operator must leave to spare */
} pcurv_i_series;

typedef struct {
    pcurv_i_ore simplest, least; /* the fit of least degree, and the operator of least order */
    size_t spare;                /* 0 if there is none */
    size_t excluded;             /* no operator of a degree below this one fits at all */
} pcurv_i_fit;

static inline size_t pcurv_i_unknowns(const pcurv_i_ore *a)
{
    return a->count * (pcurv_i_ore_degree(a) + 1);
}

/* P_j(k) */
PCURV_I_SHARED uint64_t pcurv_i_lag_value(const pcurv_i_ore *a, size_t j, size_t k,
                                          const pcurv_i_modulus *m)
{
    const uint64_t point = pcurv_i_reduce(k, m);
    uint64_t value = 0;
    for (size_t i = a->count; i--;)
        value = pcurv_i_add_mod(pcurv_i_mul_mod(value, point, m),
                                j < a->rows[i].length ? a->rows[i].coeffs[j] : 0, m->p);
    return value;
}

/* How many terms a fit did not need: the conditions in which something cancels, and the first, less
 * the unknowns that they fix. A condition that only says 0 = 0 confirms nothing. */
PCURV_I_SHARED size_t pcurv_i_spare_terms(const pcurv_i_series *s, const pcurv_i_ore *a)
{
    const size_t d = pcurv_i_ore_degree(a);
    size_t conditions = 2;
    int reaches_last = 0; /* a multiple of x does not, and is no fit */
    for (size_t i = 0; i < a->count; i++) reaches_last |= a->rows[i].length && a->rows[i].coeffs[0];
    for (size_t k = 1; reaches_last && k < s->count; k++) {
        int cancels = 0;
        for (size_t j = 0; j <= d && j <= k && !cancels; j++)
            cancels =
                s->terms[k - j] && pcurv_i_lag_value(a, j, k - j, &s->ring.field->pcurv_i_mod);
        conditions += (size_t)cancels;
    }
    return conditions - pcurv_i_min(conditions, pcurv_i_unknowns(a));
}

/* Sets `out` to the series, continued by an operator's recurrence up to `count` terms, or as far as
 * that determines them. It has fewer terms than the series if the operator does not fit. */
PCURV_I_SHARED pcurv_status pcurv_i_continue(pcurv_i_series *out, const pcurv_i_series *s,
                                             const pcurv_i_ore *a, size_t count)
{
    pcurv_i_work *w = s->ring.w;
    const pcurv_ff *field = s->ring.field;
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    const size_t width = a->count, d = pcurv_i_ore_degree(a);
    PCURV_I_ELEMENTS(w, terms, count, field);
    /* The coefficients, last lag first, and then k^i times term k. */
    PCURV_I_ELEMENTS(w, table, pcurv_i_sat_mul((uint64_t)d + 1 + count, width), field);
    uint64_t *z = table + (d + 1) * width;
    for (size_t i = 0; i < width; i++)
        for (size_t j = 0; j < a->rows[i].length; j++)
            table[(d - j) * width + i] = a->rows[i].coeffs[j];
    size_t k = 0;
    for (; k < count; k++, z += width) {
        if (k % 1024 == 1023) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        const size_t past = pcurv_i_min(k, d) * width;
        const uint64_t first = pcurv_i_lag_value(a, 0, k, m), point = pcurv_i_reduce(k, m);
        const uint64_t rest = pcurv_i_sub_mod(
            0, pcurv_i_dot_mod(table + d * width - past, 1, z - past, 1, past, m), m->p);
        if (k < s->count ? pcurv_i_mul_mod(first, s->terms[k], m) != rest : !first) break;
        z[0] = terms[k] =
            k < s->count ? s->terms[k] : pcurv_i_mul_mod(rest, pcurv_i_inv_mod(first, m->p), m);
        for (size_t i = 1; i < width; i++) z[i] = pcurv_i_mul_mod(z[i - 1], point, m);
    }
    pcurv_i_drop(w, table);
    *out = *s;
    out->terms = terms;
    out->count = k;
    return PCURV_OK;
}

/* Finds the operators of this order and up to this degree that send the series to 0, or else,
 * unless `free` is 0, to x^free times a polynomial. Sets `out` to the first `most` of a basis, by
 * degree. */
PCURV_I_SHARED pcurv_status pcurv_i_annihilators(pcurv_i_series *s, pcurv_i_ore *out, size_t most,
                                                 size_t order, size_t degree, size_t free)
{
    pcurv_i_work *w = s->ring.w;
    const pcurv_ff *field = s->ring.field;
    const size_t m = order + 1 + (free != 0), n = s->count;
    pcurv_i_poly_matrix f, basis;
    size_t *degrees;
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TAKE(w, degrees, size_t, m);
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, &f, m, 1, n, field));
    pcurv_i_copy(f.coeffs, s->terms, n);
    for (size_t k = 0; k < n; k++) {
        const uint64_t point = pcurv_i_reduce(k, &field->pcurv_i_mod);
        for (uint64_t *z = f.coeffs + k; z < f.coeffs + order * n; z += n)
            z[n] = pcurv_i_mul_mod(*z, point, &field->pcurv_i_mod);
    }
    if (free) f.coeffs[(m - 1) * n + free] = 1;
    PCURV_I_TRY(pcurv_i_order_basis(w, &basis, degrees, degree, f, field));
    for (size_t i; most-- && (i = pcurv_i_least_row(degrees, m, degree)) < m; out++) {
        PCURV_I_TRY(pcurv_i_ore_reach(&s->ring, out, m - 1));
        PCURV_I_TRY(pcurv_i_poly_matrix_row(w, out->rows, basis, i, field));
        if (free) pcurv_i_poly_drop(w, out->rows + m - 1);
        pcurv_i_ore_trim(&s->ring, out);
        degrees[i] = SIZE_MAX;
    }
    pcurv_i_drop(w, basis.coeffs);
    pcurv_i_drop(w, f.coeffs);
    pcurv_i_drop(w, degrees);
    return PCURV_OK;
}

/* The largest degree at which an operator of this order would leave enough terms to spare,
 * plus 1. */
static inline size_t pcurv_i_degrees_within_reach(const pcurv_i_series *s, size_t order)
{
    return (s->count + 1 - pcurv_i_min(s->needed, s->count + 1)) / (order + 1);
}

/* Looks for operators of this order, and takes the gcd of the smallest: it can have far more
 * unknowns than they do. */
PCURV_I_SHARED pcurv_status pcurv_i_fit_order(pcurv_i_series *s, pcurv_i_fit *out, size_t order)
{
    pcurv_i_ore found[3] = PCURV_INIT;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->excluded = pcurv_i_degrees_within_reach(s, order);
    if (out->excluded) PCURV_I_TRY(pcurv_i_annihilators(s, found, 3, order, out->excluded - 1, 0));
    if (!found->count) return PCURV_OK;
    out->excluded = pcurv_i_ore_degree(found);
    out->simplest = *found;
    out->spare = pcurv_i_spare_terms(s, found);
    if (out->spare < s->needed) out->spare = 0;
    if (out->spare) PCURV_I_TRY(pcurv_i_ore_set(&s->ring, &out->least, found));
    for (size_t i = 1; out->spare && i < 3 && found[i].count; i++) {
        pcurv_i_ore gcd = PCURV_INIT;
        pcurv_i_series checked;
        PCURV_I_TRY(pcurv_i_ore_set(&s->ring, &gcd, &out->least));
        PCURV_I_TRY(pcurv_i_ore_gcd(&s->ring, &gcd, found + i));
        PCURV_I_TRY(pcurv_i_continue(&checked, s, &gcd, s->count));
        if (checked.count == s->count) out->least = gcd;
    }
    return PCURV_OK;
}

/* Lowers the order of a fit as far as it goes. Its recurrence gives as many terms as it takes to
 * find a right factor of up to twice the degree, and 30 more. */
PCURV_I_SHARED pcurv_status pcurv_i_lower_order(pcurv_i_series *s, pcurv_i_fit *fit)
{
    pcurv_i_ore *a = &fit->least;
    for (pcurv_i_fit lower = *fit; lower.spare && a->count > 2;) {
        const size_t wanted = (a->count - 1) * (2 * pcurv_i_ore_degree(a) + 31) + s->needed;
        pcurv_i_series longer;
        PCURV_I_TRY(pcurv_i_continue(&longer, s, a, pcurv_i_max(wanted, s->count)));
        /* Past p terms, the series has small operators that say nothing about this one. */
        longer.count =
            (size_t)pcurv_i_min64(longer.count, pcurv_i_max64(s->ring.field->p, s->count));
        PCURV_I_TRY(pcurv_i_fit_order(&longer, &lower, a->count - 2));
        if (lower.spare) *a = lower.least;
    }
    fit->spare = pcurv_i_max(fit->spare, pcurv_i_spare_terms(s, a));
    return PCURV_OK;
}

/* The order to try after this one, or 0. */
static inline size_t pcurv_i_next_order(const pcurv_i_series *s, size_t order)
{
    const size_t step = s->count <= PCURV_I_FEW_TERMS || order < 4 ? 1 : order / 2;
    const size_t next = pcurv_i_min(order + step, PCURV_MAX_GUESSED_ORDER);
    /* Modulo p, theta^p - theta kills every series. */
    return next > order && next < s->ring.field->p && pcurv_i_degrees_within_reach(s, next) ? next
                                                                                            : 0;
}

#endif
