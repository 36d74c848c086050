/* From a relation to the operator of least order of its series, modulo one prime. */
#ifndef PCURV_I_TERMS_LEAST_H
#define PCURV_I_TERMS_LEAST_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../solve/driver.h"
#include "relation.h"
#include "root.h"
#include "sequence.h"
#include "theta.h"

/* The operator of an equation is found from more terms of its root: first this many for each power
 * of y, which doubles up to a limit on all the terms. That keeps one prime within milliseconds. */
#define PCURV_I_FIRST_ROOT_TERMS 32
#define PCURV_I_MOST_ROOT_TERMS 2048

/* How the operator came out of a relation at the first prime. At the others, that saves the
 * attempts that failed. It is all zero at first. */
typedef struct {
    size_t order;      /* of the operator */
    size_t root_terms; /* that it took, for an equation */
} pcurv_i_derivation;

/* Sets `out` to the gcd of the operators of a relation. It can have far more unknowns than they do.
 */
static inline pcurv_status pcurv_i_operators_gcd(pcurv_i_ore *out, pcurv_i_residues *f,
                                                 pcurv_i_relation *relation)
{
    PCURV_I_TRY(pcurv_i_ore_set(&f->ring, out, relation->rows));
    for (size_t i = 1; i < PCURV_I_GCD_APPROXIMANTS && relation->rows[i].count; i++) {
        pcurv_i_ore gcd = PCURV_INIT, other = PCURV_INIT;
        int fits;
        PCURV_I_TRY(pcurv_i_ore_set(&f->ring, &gcd, out));
        PCURV_I_TRY(pcurv_i_ore_set(&f->ring, &other, relation->rows + i));
        PCURV_I_TRY(pcurv_i_ore_gcd(&f->ring, &gcd, &other));
        PCURV_I_TRY(pcurv_i_fits(f, &fits, &gcd));
        if (fits) *out = gcd;
    }
    return PCURV_OK;
}

/* Replaces `a` by an operator of at most this order for terms that were computed, if there is one.
 * Sets `*found` to whether there is. */
PCURV_I_SHARED pcurv_status pcurv_i_refit(pcurv_i_ore *a, int *found, pcurv_i_residues *longer,
                                          size_t order)
{
    const pcurv_i_guess_shape shape = {PCURV_SHAPE_OPERATOR, order, 0};
    pcurv_i_relation relation;
    PCURV_I_TRY(pcurv_i_fit_shape(&relation, longer, shape));
    pcurv_i_count_predicted(&relation, longer, NULL);
    *found = relation.prediction.terms != 0;
    return *found ? pcurv_i_operators_gcd(a, longer, &relation) : PCURV_OK;
}

/* At most this many terms are of use. Past p of them, the series has small operators that say
 * nothing about the true one. */
static inline size_t pcurv_i_useful_terms(const pcurv_i_residues *f, size_t wanted)
{
    return pcurv_i_max((size_t)pcurv_i_min64(wanted, f->ring.field->p), f->count);
}

/* Lowers the order of an operator that fits, down to `least` or as far as it goes. Its recurrence
 * gives as many terms as it takes to find a right factor up to the default degree of factoring. */
PCURV_I_SHARED pcurv_status pcurv_i_lower_order(pcurv_i_ore *a, const pcurv_i_residues *f,
                                                size_t least)
{
    for (int found = 1; found && a->count > pcurv_i_max(least, 1) + 1;) {
        const size_t lower = a->count - 2, degree = pcurv_i_default_degree(pcurv_i_ore_degree(a));
        const size_t wanted = (lower + 1) * (degree + 1) + pcurv_i_least_predicted(f);
        pcurv_i_residues longer;
        PCURV_I_TRY(pcurv_i_continue(&longer, f, a, pcurv_i_useful_terms(f, wanted)));
        PCURV_I_TRY(pcurv_i_refit(a, &found, &longer, lower));
        pcurv_i_drop(f->ring.w, longer.terms);
    }
    return PCURV_OK;
}

/* If L f + g = 0, then (g theta - theta(g)) L kills f. */
static inline pcurv_status pcurv_i_recurrence_operator(pcurv_i_ore *out, pcurv_i_residues *f,
                                                       const pcurv_i_relation *relation)
{
    pcurv_i_ore_ring *ring = &f->ring;
    const pcurv_i_poly g = relation->constant;
    if (!g.length) return pcurv_i_ore_set(ring, out, relation->rows);
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, 1));
    PCURV_I_TRY(pcurv_i_row_add_derived(ring, &out->rows[0], g));
    PCURV_I_TRY(pcurv_i_row_add(ring, &out->rows[1], ring->field->p - 1, 0, g));
    PCURV_I_TRY(pcurv_i_ore_mul(ring, out, relation->rows, 0));
    return pcurv_i_ore_normalize(ring, out);
}

/* The derivatives of a root of degree m lie in a space of dimension m, so it has an operator of
 * that order. `out` stays zero if that is out of reach. */
static inline pcurv_status pcurv_i_root_operator(pcurv_i_ore *out, pcurv_i_residues *f,
                                                 const pcurv_i_relation *relation,
                                                 pcurv_i_derivation *how)
{
    const size_t degree = relation->rows->count - 1;
    const int first_prime = !how->order;
    size_t count = first_prime ? PCURV_I_FIRST_ROOT_TERMS * (degree + 1) : how->root_terms;
    for (; count <= pcurv_i_min64(PCURV_I_MOST_ROOT_TERMS, f->ring.field->p); count *= 2) {
        pcurv_i_residues longer;
        int found;
        PCURV_I_TRY(pcurv_i_continue_root(&longer, f, relation->rows, count));
        PCURV_I_TRY(pcurv_i_refit(out, &found, &longer, degree));
        pcurv_i_drop(f->ring.w, longer.terms);
        how->root_terms = count;
        if (found || !first_prime) break;
    }
    return PCURV_OK;
}

/* Sets `out`, which starts as zero, to the operator in theta. It stays zero if none fits the terms.
 */
PCURV_I_SHARED pcurv_status pcurv_i_least_operator(pcurv_i_ore *out, pcurv_i_residues *f,
                                                   pcurv_i_relation *relation,
                                                   pcurv_i_derivation *how)
{
    int fits = 0;
    if (relation->shape.kind == PCURV_SHAPE_OPERATOR)
        PCURV_I_TRY(pcurv_i_operators_gcd(out, f, relation));
    else if (relation->shape.kind == PCURV_SHAPE_EQUATION)
        PCURV_I_TRY(pcurv_i_root_operator(out, f, relation, how));
    else
        PCURV_I_TRY(pcurv_i_recurrence_operator(out, f, relation));
    if (out->count > 1) PCURV_I_TRY(pcurv_i_fits(f, &fits, out));
    if (!fits) {
        pcurv_i_ore_drop(&f->ring, out);
        return PCURV_OK;
    }
    PCURV_I_TRY(pcurv_i_lower_order(out, f, how->order));
    how->order = out->count - 1;
    return PCURV_OK;
}

#endif
