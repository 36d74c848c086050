/* Lowering the operator of a series, as far as it takes to speak of the series itself.
 * "Transcendence" in docs/mathematics.md has the proof. */
#ifndef PCURV_I_ALGEBRAIC_LEAST_H
#define PCURV_I_ALGEBRAIC_LEAST_H

#include "../solve/norton.h"
#include "../solve/spin.h"
#include "../exponent/bound.h"
#include "../exponent/rational.h"
#include "../lift/factor.h"
#include "../lift/lifter.h"
#include "../lift/split.h"
#include "../terms/check.h"
#include "../series/image.h"
#include "../series/series.h"

/* A spin that leads nowhere is made again, this often in all. Each time it has twice the spare
 * terms, and primes that are this much further on. */
#define PCURV_I_LOWERING_ATTEMPTS 4
#define PCURV_I_PRIMES_APART ((uint64_t)1 << 44)

typedef struct {
    const pcurv_i_series *y;
    size_t degree, extra;
} pcurv_i_series_spin;

/* Spins the series over a ring. That is inconclusive if the prime does not serve. */
static inline pcurv_status pcurv_i_spin_image(pcurv_i_ore_ring *ring, pcurv_i_spun *out,
                                              const pcurv_i_series_spin *spin)
{
    pcurv_i_series_image image;
    PCURV_I_TRY(pcurv_i_reduce_series(ring, &image, spin->y));
    if (!image.annihilator.count) return PCURV_OK;
    return pcurv_i_spin_further(ring, out, &image.annihilator, &image.solution, spin->degree,
                                spin->extra);
}

static inline pcurv_status pcurv_i_spun_factor(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                               const void *state)
{
    pcurv_i_spun spun = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_spin_image(ring, &spun, (const pcurv_i_series_spin *)state));
    if (spun.outcome == PCURV_I_SPIN_FACTOR) *out = spun.factor;
    return PCURV_OK;
}

/* Spins the series at the prime after `start`. A factor that shows is lifted. If it is proved to be
 * one and to kill the series, it is set in `factor`, and otherwise the spin is inconclusive.
 *
 * A right factor that fits the fixing terms has a solution that starts with them. That solves the
 * whole operator, and so is the series. */
static inline pcurv_status pcurv_i_try_lowering(pcurv_i_work *w, pcurv_i_spin_outcome *outcome,
                                                pcurv_i_zore *factor,
                                                const pcurv_i_series_spin *spin, uint64_t start)
{
    const pcurv_i_images images = {pcurv_i_spun_factor, spin};
    const pcurv_i_series *y = spin->y;
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, images, start);
    pcurv_i_proved_split split = PCURV_INIT;
    pcurv_i_spun spun = PCURV_INIT;
    pcurv_i_ore_ring ring;
    size_t fitted = 0;
    lifter.in_batches = 1;
    pcurv_i_stage(w, "looking for a lower operator of the series");
    PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &lifter.p));
    PCURV_I_TRY(pcurv_i_spin_image(&ring, &spun, spin));
    *outcome = spun.outcome;
    if (spun.outcome != PCURV_I_SPIN_FACTOR) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_lifter_add(&lifter, &ring, &spun.factor));
    PCURV_I_TRY(pcurv_i_lift_right(&split, &lifter, &y->annihilator));
    if (split.right.count) PCURV_I_TRY(pcurv_i_check_terms(w, &fitted, &split.right, &y->terms));
    if (fitted < y->fixing) *outcome = PCURV_I_SPIN_INCONCLUSIVE;
    *factor = split.right;
    return PCURV_OK;
}

/* Spins the series to a degree, and replaces its operator if that gives a lower one. */
static inline pcurv_status pcurv_i_lower_to_degree(pcurv_i_work *w, pcurv_i_spin_outcome *outcome,
                                                   pcurv_i_series *y, size_t degree, int attempts)
{
    pcurv_i_series_spin spin = {y, degree, y->fixing + y->recurrence.count};
    *outcome = PCURV_I_SPIN_INCONCLUSIVE;
    for (int done = 0; done < attempts && *outcome == PCURV_I_SPIN_INCONCLUSIVE; done++) {
        const uint64_t mark = pcurv_i_mark(w);
        const uint64_t start = PCURV_I_GUESSING_PRIMES + (uint64_t)done * PCURV_I_PRIMES_APART;
        pcurv_i_zore factor = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_try_lowering(w, outcome, &factor, &spin, start));
        if (*outcome == PCURV_I_SPIN_FACTOR) return pcurv_i_set_annihilator(w, y, &factor);
        pcurv_i_release(w, mark);
        spin.extra = 2 * spin.extra + y->annihilator.count * degree;
    }
    return PCURV_OK;
}

/* What is known of the operator of a series. */
typedef struct {
    pcurv_i_scheme scheme;
    pcurv_i_factor_bound bound; /* on a lower operator, if the series is algebraic */
    int is_least;               /* whether it is proved that there is none */
} pcurv_i_lowered;

/* Lowers the operator while it can. `asked` is the caller's max_degree. */
static inline pcurv_status pcurv_i_lower_operator(pcurv_i_work *w, pcurv_i_lowered *out,
                                                  pcurv_i_series *y, size_t asked)
{
    pcurv_i_spin_outcome outcome;
    do {
        const size_t r = y->annihilator.count - 1;
        PCURV_I_TRY(pcurv_i_find_scheme(w, &out->scheme, &y->annihilator));
        PCURV_I_TRY(pcurv_i_bound_factors(w, &out->bound, NULL, &out->scheme, 0));
        out->is_least = !out->bound.possible;
        if (out->is_least) break;

        /* Short of the bound, it still looks for a factor of the usual size. */
        const int reached = pcurv_i_is_within_reach(r, out->bound.degree, out->bound.degree, asked);
        const size_t usual =
            asked ? asked : pcurv_i_default_degree(pcurv_i_zore_degree(&y->annihilator));
        const size_t last =
            reached ? (size_t)out->bound.degree : pcurv_i_min(usual, (size_t)PCURV_I_MAX_SPIN / r);
        size_t degree = PCURV_I_FIRST_SPIN_DEGREE;
        outcome = PCURV_I_SPIN_INCONCLUSIVE;
        for (; 2 * degree <= last && outcome != PCURV_I_SPIN_FACTOR;
             degree *= PCURV_I_SPIN_DEGREE_RATIO)
            PCURV_I_TRY(pcurv_i_lower_to_degree(w, &outcome, y, degree, 1));
        if (outcome != PCURV_I_SPIN_FACTOR)
            PCURV_I_TRY(pcurv_i_lower_to_degree(w, &outcome, y, last, PCURV_I_LOWERING_ATTEMPTS));
        out->is_least = reached && outcome == PCURV_I_SPIN_NO_APPROXIMANT;
    } while (outcome == PCURV_I_SPIN_FACTOR);
    return PCURV_OK;
}

#endif
