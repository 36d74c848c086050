/* The least equation P(x, y) = 0 of a series: found modulo a prime, lifted, and proved. */
#ifndef PCURV_I_ALGEBRAIC_EQUATION_H
#define PCURV_I_ALGEBRAIC_EQUATION_H

#include "../zore/recurrence.h"
#include "../lift/lifter.h"
#include "../terms/relation.h"
#include "../series/image.h"
#include "../series/series.h"
#include "least.h"
#include "root.h"

/* The search starts with this many terms after the fixing ones, and goes up by this ratio. */
#define PCURV_I_FIRST_EQUATION_TERMS 48
#define PCURV_I_EQUATION_TERMS_RATIO 3

/* An equation must have this many more conditions than unknowns. */
#define PCURV_I_EQUATION_MARGIN 8

/* The degree in y goes up to the number of terms over this. */
#define PCURV_I_TERMS_A_DEGREE 8

/* With the default number of terms, a proof may take about this many nanoseconds. */
#define PCURV_I_ROOT_PROOF_BUDGET UINT64_C(1000000000)

/* That grows like the fourth power of the terms, as the cost for the equations within reach does.
 */
static inline uint64_t pcurv_i_root_proof_budget(size_t terms)
{
    const uint64_t usual = PCURV_EQUATION_TERMS;
    uint64_t budget = PCURV_I_ROOT_PROOF_BUDGET;
    for (int power = 0; power < 4 && terms > usual; power++)
        budget = pcurv_i_sat_mul(budget / usual, terms);
    return budget;
}

typedef struct {
    const pcurv_i_series *y;
    size_t terms;
    size_t y_degree, x_degree;
} pcurv_i_equation_shape;

/* Sets `out` to an approximant of these degrees at most, or to zero if there is none. It has the
 * least degree in x. */
static inline pcurv_status pcurv_i_approximate_equation(pcurv_i_ore *out, pcurv_i_residues *f,
                                                        size_t y_degree, size_t x_degree)
{
    const pcurv_i_guess_shape shape = {PCURV_SHAPE_EQUATION, y_degree, 0};
    pcurv_i_relation relation;
    PCURV_I_TRY(pcurv_i_find_relation(&relation, f, f->count, shape, x_degree + 1));
    *out = relation.rows[0];
    return PCURV_OK;
}

/* Sets the degrees of `shape` to those of an approximant, such that there is none of a lower degree
 * in y and no higher one in x. The degree in y stays 0 if the terms show none.
 *
 * It looks among the first half of the terms. What it finds must fit them all, since a sparse
 * series has approximants by accident, whose coefficients would take long to lift. */
static inline pcurv_status pcurv_i_search_degrees(pcurv_i_equation_shape *shape,
                                                  pcurv_i_residues *f)
{
    pcurv_i_residues half = *f;
    half.count /= 2;
    const size_t unknowns = half.count - shape->y->fixing - PCURV_I_EQUATION_MARGIN;
    const size_t most = unknowns / PCURV_I_TERMS_A_DEGREE;
    pcurv_i_ore found = PCURV_INIT;
    for (size_t m = 1; m <= most && !found.count; m += 1 + m / 4) {
        const size_t x_degree = unknowns / (m + 1) - 1;
        PCURV_I_TRY(pcurv_i_approximate_equation(&found, &half, m, x_degree));
        if (found.count) PCURV_I_TRY(pcurv_i_approximate_equation(&found, f, m, x_degree));
    }
    while (found.count > 1) {
        shape->y_degree = found.count - 1;
        shape->x_degree = pcurv_i_ore_degree(&found);
        if (shape->y_degree == 1) break;
        PCURV_I_TRY(pcurv_i_approximate_equation(&found, f, shape->y_degree - 1, shape->x_degree));
    }
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_equation_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                  const void *state)
{
    const pcurv_i_equation_shape *shape = (const pcurv_i_equation_shape *)state;
    pcurv_i_residues f;
    PCURV_I_TRY(pcurv_i_series_residues(&f, ring, shape->y, shape->terms));
    if (f.count)
        PCURV_I_TRY(pcurv_i_approximate_equation(out, &f, shape->y_degree, shape->x_degree));
    if (out->count) pcurv_i_make_last_monic(ring->w, out->rows, out->count, ring->field);
    return PCURV_OK;
}

/* Finds the degrees at the next prime of the lifter that serves. */
static inline pcurv_status pcurv_i_find_degrees(pcurv_i_lifter *lifter,
                                                pcurv_i_equation_shape *shape)
{
    const uint64_t mark = pcurv_i_mark(lifter->w);
    pcurv_i_residues f = PCURV_INIT;
    while (!f.count) {
        pcurv_i_ore_ring ring;
        PCURV_I_TRY(pcurv_i_next_ring(lifter->w, &ring, &lifter->p));
        PCURV_I_TRY(pcurv_i_series_residues(&f, &ring, shape->y, shape->terms));
    }
    PCURV_I_TRY(pcurv_i_search_degrees(shape, &f));
    return pcurv_i_release(lifter->w, mark);
}

/* Sets `out` to the least equation of a power series, if this many terms show it. It is the least
 * since the true one divides it, and so would have been an approximant of lower degree in y. Sets
 * `*too_large` if the proof of a candidate would cost more than is affordable. */
static inline pcurv_status pcurv_i_equation_from_terms(pcurv_i_work *w, pcurv_i_zore *out,
                                                       int *too_large, pcurv_i_series *y,
                                                       size_t terms, uint64_t primes,
                                                       uint64_t affordable)
{
    pcurv_i_equation_shape shape = {y, 2 * terms, 0, 0};
    const pcurv_i_images images = {pcurv_i_equation_image, &shape};
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, images, primes);
    PCURV_I_TRY(pcurv_i_find_degrees(&lifter, &shape));
    /* A candidate that fails twice in a row is no accident of the lift. */
    for (int failures = 0; shape.y_degree && failures < 2 && !*too_large; failures++) {
        int holds = 0;
        PCURV_I_TRY(pcurv_i_lift(out, &lifter));
        if (!out->count) break;
        PCURV_I_TRY(pcurv_i_zore_normalize(w, out));
        *too_large = pcurv_i_root_proof_cost(y->annihilator.count - 1, out) > affordable;
        if (out->count == shape.y_degree + 1 && !*too_large)
            PCURV_I_TRY(pcurv_i_starts_root(w, &holds, out, y));
        if (holds) PCURV_I_TRY(pcurv_i_roots_solve(w, &holds, &y->annihilator, out));
        if (holds) break;
        pcurv_i_zore_drop(w, out);
    }
    pcurv_i_lifter_drop(&lifter);
    return PCURV_OK;
}

/* Sets `out` to the power series y / x^v, where v is the first index of y. */
static inline pcurv_status pcurv_i_divide_by_power(pcurv_i_work *w, pcurv_i_series *out,
                                                   const pcurv_i_series *y)
{
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->fixing = y->fixing;
    out->terms.period = 1;
    out->terms.count = y->fixing;
    PCURV_I_TAKE(w, out->terms.terms, pcurv_i_rational, y->fixing);
    PCURV_I_MEMMOVE(out->terms.terms, y->terms.terms, y->fixing * sizeof *y->terms.terms);
    PCURV_I_TRY(pcurv_i_zore_set(w, &out->recurrence, &y->recurrence));
    for (size_t j = 0; j < out->recurrence.count; j++)
        PCURV_I_TRY(
            pcurv_i_zpoly_shift(w, out->recurrence.rows + j, pcurv_i_int_of(y->terms.first)));
    return pcurv_i_zore_of_recurrence(w, &out->annihilator, &out->recurrence);
}

/* Turns the equation of y / x^v into that of y. */
static inline pcurv_status pcurv_i_multiply_root(pcurv_i_work *w, pcurv_i_zore *p, int64_t v)
{
    for (size_t i = 0; i < p->count; i++) {
        const size_t power = v < 0 ? i * (size_t)-v : (p->count - 1 - i) * (size_t)v;
        pcurv_i_zpoly row = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_zpoly_add(w, &row, pcurv_i_int_of(1), power, p->rows[i]));
        PCURV_I_TRY(pcurv_i_zpoly_move(w, p->rows + i, &row));
    }
    return pcurv_i_zore_normalize(w, p);
}

/* Sets `out`, which starts as zero, to the least equation of a series, if it shows within `budget`
 * terms after the fixing ones. */
PCURV_I_SHARED pcurv_status pcurv_i_find_least_equation(pcurv_i_work *w, pcurv_i_zore *out,
                                                        const pcurv_i_series *y, size_t budget)
{
    pcurv_i_series f;
    uint64_t primes = PCURV_I_GUESSING_PRIMES;
    size_t terms = 0;
    int too_large = 0;
    PCURV_I_TRY(pcurv_i_divide_by_power(w, &f, y));
    while (!out->count && !too_large && terms < budget && budget > PCURV_I_EQUATION_MARGIN) {
        terms = terms ? terms * PCURV_I_EQUATION_TERMS_RATIO : PCURV_I_FIRST_EQUATION_TERMS;
        if (2 * terms > budget) terms = budget;
        PCURV_I_TRY(pcurv_i_equation_from_terms(w, out, &too_large, &f, f.fixing + terms, primes,
                                                pcurv_i_root_proof_budget(budget)));
        primes += PCURV_I_PRIMES_APART;
    }
    return out->count ? pcurv_i_multiply_root(w, out, y->terms.first) : PCURV_OK;
}

#endif
