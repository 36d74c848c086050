/* The operator of least order that fits the terms of a series, modulo one prime. */
#ifndef PCURV_I_TERMS_FIT_H
#define PCURV_I_TERMS_FIT_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../solve/driver.h"
#include "sequence.h"
#include "theta.h"

/* An operator counts as a fit with this many terms to spare, and is safe with this many. At a small
 * prime, they must also be worth so many bits. */
#define PCURV_I_FIT_TERMS 4
#define PCURV_I_FIT_BITS 24
#define PCURV_I_SAFE_TERMS 6
#define PCURV_I_SAFE_BITS 40

/* Up to this many terms, every order is tried. Past it, the orders from the next constant on are
 * each half again the last. */
#define PCURV_I_FEW_TERMS 600
#define PCURV_I_FEW_ORDERS 4

/* The gcd of this many approximants is nearly always that of all. */
#define PCURV_I_GCD_APPROXIMANTS 3

typedef struct {
    pcurv_i_ore simplest, least; /* the fit of least degree, and the operator of least order */
    size_t spare;                /* 0 if there is none */
    size_t excluded;             /* no operator of a degree below this one fits at all */
} pcurv_i_fit;

/* The number of residues that is at least `terms`, and leaves chance about 2^-bits. */
static inline size_t pcurv_i_margin(uint64_t p, size_t terms, size_t bits)
{
    const size_t each = pcurv_i_max(pcurv_i_bit_length(p), 2) - 1;
    return pcurv_i_max(terms, (bits + each - 1) / each);
}

static inline size_t pcurv_i_fit_margin(const pcurv_i_residues *f)
{
    return pcurv_i_margin(f->ring.field->p, PCURV_I_FIT_TERMS, PCURV_I_FIT_BITS);
}

static inline size_t pcurv_i_safe_margin(const pcurv_i_residues *f)
{
    return pcurv_i_margin(f->ring.field->p, PCURV_I_SAFE_TERMS, PCURV_I_SAFE_BITS);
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

/* How many terms a fit did not need: the first condition and the telling ones, less the unknowns
 * that they fix. Those are all but one, which is its scale. */
PCURV_I_SHARED size_t pcurv_i_spare_terms(const pcurv_i_residues *f, const pcurv_i_ore *a)
{
    const size_t d = pcurv_i_ore_degree(a), fixed = a->count * (d + 1) - 1;
    size_t conditions = 1;
    int reaches_last = 0; /* a multiple of x does not, and is no fit */
    for (size_t i = 0; i < a->count; i++) reaches_last |= a->rows[i].length && a->rows[i].coeffs[0];
    for (size_t n = 1; reaches_last && n < f->count; n++)
        if (pcurv_i_is_telling_condition(f, a, d, n)) conditions++;
    return conditions - pcurv_i_min(conditions, fixed);
}

/* How many degrees, from 0 on, would leave an operator of this order enough terms to spare. */
static inline size_t pcurv_i_degrees_within_reach(const pcurv_i_residues *f, size_t order)
{
    const size_t unknowns = f->count + 1 - pcurv_i_min(pcurv_i_fit_margin(f), f->count + 1);
    return unknowns / (order + 1);
}

/* Looks for operators of this order, and takes the gcd of the smallest: it can have far more
 * unknowns than they do. */
PCURV_I_SHARED pcurv_status pcurv_i_fit_order(pcurv_i_residues *f, pcurv_i_fit *out, size_t order)
{
    pcurv_i_ore found[PCURV_I_GCD_APPROXIMANTS] = PCURV_INIT;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->excluded = pcurv_i_degrees_within_reach(f, order);
    if (!out->excluded) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_theta_approximants(f, found, PCURV_I_GCD_APPROXIMANTS, order,
                                           out->excluded - 1, 0));
    if (!found->count) return PCURV_OK;
    out->excluded = pcurv_i_ore_degree(found);
    const size_t spare = pcurv_i_spare_terms(f, found);
    if (spare < pcurv_i_fit_margin(f)) return PCURV_OK;

    out->spare = spare;
    out->simplest = *found;
    PCURV_I_TRY(pcurv_i_ore_set(&f->ring, &out->least, found));
    for (size_t i = 1; i < PCURV_I_GCD_APPROXIMANTS && found[i].count; i++) {
        pcurv_i_ore gcd = PCURV_INIT;
        int fits;
        PCURV_I_TRY(pcurv_i_ore_set(&f->ring, &gcd, &out->least));
        PCURV_I_TRY(pcurv_i_ore_gcd(&f->ring, &gcd, found + i));
        PCURV_I_TRY(pcurv_i_fits(f, &fits, &gcd));
        if (fits) out->least = gcd;
    }
    return PCURV_OK;
}

/* Lowers the order of an operator that fits, as far as it goes. Its recurrence gives as many terms
 * as it takes to find a right factor up to the default degree of factoring. */
PCURV_I_SHARED pcurv_status pcurv_i_lower_order(const pcurv_i_residues *f, pcurv_i_ore *a)
{
    while (a->count > 2) {
        const size_t lower = a->count - 2, degree = pcurv_i_default_degree(pcurv_i_ore_degree(a));
        const size_t wanted = (lower + 1) * (degree + 1) + pcurv_i_fit_margin(f);
        pcurv_i_residues longer;
        pcurv_i_fit fit;
        PCURV_I_TRY(pcurv_i_continue(&longer, f, a, pcurv_i_max(wanted, f->count)));
        /* Past p terms, the series has small operators that say nothing about this one. */
        longer.count =
            (size_t)pcurv_i_min64(longer.count, pcurv_i_max64(f->ring.field->p, f->count));
        PCURV_I_TRY(pcurv_i_fit_order(&longer, &fit, lower));
        if (!fit.spare) break;
        *a = fit.least;
    }
    return PCURV_OK;
}

/* The order to try after this one, or 0. */
static inline size_t pcurv_i_next_order(const pcurv_i_residues *f, size_t order)
{
    const int every = f->count <= PCURV_I_FEW_TERMS || order < PCURV_I_FEW_ORDERS;
    const size_t next = pcurv_i_min(order + (every ? 1 : order / 2), PCURV_MAX_GUESSED_ORDER);
    /* Modulo p, theta^p - theta kills every series. */
    if (next == order || next >= f->ring.field->p) return 0;
    return pcurv_i_degrees_within_reach(f, next) ? next : 0;
}

#endif
