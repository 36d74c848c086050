/* A short sweep that the library runs itself, for evidence where it has no proof. */
#ifndef PCURV_I_SWEEP_RUN_H
#define PCURV_I_SWEEP_RUN_H

#include "../ore/ring.h"
#include "../curvature/invariants.h"
#include "../curvature/multiple.h"
#include "../zore/ring.h"
#include "../lift/lifter.h"
#include "evidence.h"

/* It takes this many primes, from the order on. */
#define PCURV_I_SWEEP_PRIMES 60

/* Sets `out` to the outcome at the prime after its own. */
static inline pcurv_status pcurv_i_next_outcome(pcurv_i_work *w, pcurv_outcome *out,
                                                const pcurv_i_zore *a)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_ore_ring ring;
    pcurv_i_ore image = PCURV_INIT;
    pcurv_equation equation;
    pcurv_result result = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &out->p));
    PCURV_I_TRY(pcurv_i_zore_image(&ring, &image, a));
    out->behaviour = PCURV_BEHAVIOUR_BAD_PRIME;
    if (!image.count) return pcurv_i_release(w, mark);
    PCURV_I_TRY(pcurv_i_operator_view(w, &equation, &image, ring.field));
    PCURV_I_TRY(pcurv_i_invariants(w, &result, &equation, NULL, 0));
    out->behaviour = result.zero        ? PCURV_BEHAVIOUR_ZERO
                     : result.nilpotent ? PCURV_BEHAVIOUR_NILPOTENT
                                        : PCURV_BEHAVIOUR_NOT_NILPOTENT;
    pcurv_result_clear(&result);
    return pcurv_i_release(w, mark);
}

static inline pcurv_status pcurv_i_run_sweep(pcurv_i_work *w, pcurv_sweep *out,
                                             const pcurv_i_zore *a)
{
    const pcurv_i_span span = w->span;
    const size_t r = a->count - 1;
    pcurv_outcome *outcomes, outcome = {r - 1, PCURV_BEHAVIOUR_ZERO};
    PCURV_I_TAKE(w, outcomes, pcurv_outcome, PCURV_I_SWEEP_PRIMES);
    for (size_t i = 0; i < PCURV_I_SWEEP_PRIMES; i++) {
        w->span = pcurv_i_subspan(span, i, i + 1, PCURV_I_SWEEP_PRIMES);
        PCURV_I_TRY(pcurv_i_next_outcome(w, &outcome, a));
        outcomes[i] = outcome;
    }
    w->span = span;
    const pcurv_i_tally tally = pcurv_i_tally_outcomes(r, outcomes, PCURV_I_SWEEP_PRIMES);
    out->evidence = pcurv_i_weigh_tally(tally);
    out->largest_prime = outcome.p;
    out->good_primes = tally.telling;
    out->zeros = tally.telling - tally.exceptions;
    pcurv_i_drop(w, outcomes);
    return PCURV_OK;
}

#endif
