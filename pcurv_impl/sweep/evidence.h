/* What a sweep over primes says about the solutions in characteristic 0.
 *
 * If they are all algebraic, the p-curvature is zero at all but finitely many primes. If not, it is
 * expected to be non-zero at a positive share of them: at half or more, where exponents are
 * irrational. So it is the later primes that count. "Evidence from a sweep" in docs/mathematics.md
 * states the rule. */
#ifndef PCURV_I_SWEEP_EVIDENCE_H
#define PCURV_I_SWEEP_EVIDENCE_H

#include "../call/work.h"
#include "../../pcurv.h"

/* An irrational exponent passes for a rational one at this many primes in a row about once in
 * 4,000 times. */
#define PCURV_I_LEAST_PRIMES 12

/* The primes that tell something, and the exceptions among them: those where it is not zero. */
typedef struct {
    size_t telling, failed;
    size_t exceptions, in_later_half, in_last_quarter;
    size_t last_exception; /* its place among the telling primes, from 1; or 0 */
} pcurv_i_tally;

static inline int pcurv_i_is_telling(size_t least_prime, pcurv_outcome outcome)
{
    return outcome.behaviour <= PCURV_BEHAVIOUR_NOT_NILPOTENT && outcome.p >= least_prime;
}

/* At a prime below the order, no p-curvature of an operator is zero. So `least_prime` is that
 * order, or 0 for a system. */
static inline pcurv_i_tally pcurv_i_tally_outcomes(size_t least_prime,
                                                   const pcurv_outcome *outcomes, size_t count)
{
    pcurv_i_tally t = PCURV_INIT;
    for (size_t i = 0; i < count; i++) {
        if (pcurv_i_is_telling(least_prime, outcomes[i])) t.telling++;
        if (outcomes[i].behaviour == PCURV_BEHAVIOUR_FAILED) t.failed++;
    }
    size_t place = 0;
    for (size_t i = 0; i < count; i++) {
        if (!pcurv_i_is_telling(least_prime, outcomes[i])) continue;
        place++;
        if (outcomes[i].behaviour == PCURV_BEHAVIOUR_ZERO) continue;
        t.exceptions++;
        t.last_exception = place;
        if (2 * place > t.telling) t.in_later_half++;
        if (4 * place > 3 * t.telling) t.in_last_quarter++;
    }
    return t;
}

static inline pcurv_evidence pcurv_i_weigh_tally(pcurv_i_tally t)
{
    if (t.telling < PCURV_I_LEAST_PRIMES) return PCURV_EVIDENCE_TOO_FEW;
    /* A quarter of the later half, and a quarter of the last quarter. */
    const int steady =
        4 * 2 * t.in_later_half >= t.telling && 4 * 4 * t.in_last_quarter >= t.telling;
    if (steady) return PCURV_EVIDENCE_TRANSCENDENTAL;
    const int died_out = !t.in_later_half && t.telling - t.last_exception >= PCURV_I_LEAST_PRIMES;
    /* At most a third. Primes that gave no answer could be just the exceptions. */
    const int few = 3 * (t.exceptions + t.failed) <= t.telling;
    return died_out && few ? PCURV_EVIDENCE_ALGEBRAIC : PCURV_EVIDENCE_UNCLEAR;
}

static inline pcurv_status pcurv_i_sweep_evidence(pcurv_i_work *w, pcurv_evidence *out,
                                                  const pcurv_source *source,
                                                  const pcurv_outcome *outcomes, size_t count)
{
    PCURV_I_REQUIRE(w, out && source && source->order && (outcomes || !count),
                    "an argument is null or empty");
    for (size_t i = 0; i < count; i++) {
        PCURV_I_REQUIRE(w, (unsigned)outcomes[i].behaviour <= PCURV_BEHAVIOUR_FAILED,
                        "the behaviour at index %z is unknown", i);
        PCURV_I_REQUIRE(w, !i || outcomes[i].p > outcomes[i - 1].p,
                        "the primes must increase, and that at index %z does not", i);
    }
    if (source->guess.terms && !source->guess.confident)
        *out = PCURV_EVIDENCE_DOUBTFUL_GUESS;
    else
        *out = pcurv_i_weigh_tally(
            pcurv_i_tally_outcomes(source->is_system ? 0 : source->order, outcomes, count));
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_sweep_evidence(pcurv_evidence *out, const pcurv_source *source,
                                              const pcurv_outcome *outcomes, size_t count,
                                              const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_sweep_evidence(w, out, source, outcomes, count));
}

#endif
