/* The attempts to lift the factors that the test finds modulo a prime.
 *
 * Most factors over Q lift from a few primes, and one that does not come from Q never lifts. So
 * each gets a quick attempt first. One that fails is postponed, until the other choices have had
 * theirs. */
#ifndef PCURV_I_LIFT_ATTEMPTS_H
#define PCURV_I_LIFT_ATTEMPTS_H

#include "../call/tasks.h"
#include "../solve/norton.h"
#include "../solve/orders.h"
#include "../zore/ring.h"
#include "lifter.h"
#include "split.h"

/* After this many factors of one operator have failed to lift, no more are tried. Those that are
 * recombined have as many attempts of their own. */
#define PCURV_I_FAILED_LIFTS 12
#define PCURV_I_QUICK_LIFTS 48

/* The p-curvature is far cheaper at primes from this one on than at those of the test. A prime so
 * small may spoil a lift, so each attempt starts a little higher than the last. */
#define PCURV_I_LIFTING_PRIMES ((uint64_t)1 << 14)
#define PCURV_I_LIFTING_PRIMES_STEP 256

/* The small primes that exclude orders start here. There are this many, and one more for each two
 * of the order, with so many points at each. */
#define PCURV_I_EXCLUDING_PRIMES 100
#define PCURV_I_FEWEST_EXCLUDING_PRIMES 8
#define PCURV_I_EXCLUDING_POINTS 2

/* They are given up once the p-curvature was nilpotent at this many more of them than not. */
#define PCURV_I_NILPOTENT_PRIMES 2

/* The attempts on one operator. */
typedef struct {
    const pcurv_i_zore *whole;
    int has_excluded; /* whether the small primes have been tried */
    size_t made;      /* of both kinds */
    size_t quick[2];  /* on the factors that are not recombined, and on those that are */
    size_t failed[2]; /* full attempts, likewise */
    size_t postponed; /* of `waiting`, whose operators belong to the test that found them */
    pcurv_i_right_factor *waiting;

    /* Gets a split that is proved. */
    pcurv_status (*accept)(pcurv_i_conclusion *out, const pcurv_i_proved_split *split);
} pcurv_i_attempts;

/* Excludes orders at small primes, once. One prime may never do: T^r - a splits for every a if r is
 * prime to p - 1. And a factor from a number field is missing at some of them. */
PCURV_I_SHARED pcurv_status pcurv_i_exclude_at_small_primes(pcurv_i_work *w, pcurv_i_orders orders,
                                                            pcurv_i_attempts *attempts,
                                                            const pcurv_options *options)
{
    const size_t count =
        attempts->has_excluded ? 0 : PCURV_I_FEWEST_EXCLUDING_PRIMES + orders.r / 2;
    uint64_t p = PCURV_I_EXCLUDING_PRIMES;
    size_t patience = PCURV_I_NILPOTENT_PRIMES;
    attempts->has_excluded = 1;
    for (size_t done = 0; done < count && patience && !pcurv_i_all_excluded(orders); done++) {
        const uint64_t mark = pcurv_i_mark(w);
        pcurv_i_ore_ring ring;
        pcurv_i_ore a = PCURV_INIT;
        int nilpotent;
        PCURV_I_TRY(pcurv_i_next_image(w, &ring, &a, &p, attempts->whole));
        PCURV_I_TRY(pcurv_i_exclude_at_points(
            &ring, orders, &nilpotent, &a, PCURV_I_EXCLUDING_POINTS, PCURV_I_SEED_BEFORE, options));
        patience = nilpotent ? patience - 1 : patience + 1;
        pcurv_i_release(w, mark);
    }
    return PCURV_OK;
}

/* Lifts a factor in `w`, a work of its own, and hands over the split if that succeeds. */
static inline pcurv_status pcurv_i_lift_and_accept(pcurv_i_work *w, pcurv_i_conclusion *out,
                                                   pcurv_i_attempts *attempts,
                                                   const pcurv_i_right_factor *found,
                                                   pcurv_i_effort effort)
{
    const uint64_t primes = PCURV_I_LIFTING_PRIMES + attempts->made * PCURV_I_LIFTING_PRIMES_STEP;
    pcurv_i_proved_split split = PCURV_INIT;
    attempts->made++;
    pcurv_i_stage(w, "lifting a factor to Q");
    PCURV_I_TRY(pcurv_i_lift_factor(w, &split, attempts->whole, found, primes, effort));
    return split.right.count ? attempts->accept(out, &split) : PCURV_OK;
}

PCURV_I_SHARED pcurv_status pcurv_i_attempt_lift(pcurv_i_conclusion *out,
                                                 pcurv_i_attempts *attempts,
                                                 const pcurv_i_right_factor *found,
                                                 pcurv_i_effort effort)
{
    pcurv_i_work branch;
    pcurv_i_branch(&branch, found->test->ring.w);
    return pcurv_i_end(&branch, pcurv_i_lift_and_accept(&branch, out, attempts, found, effort));
}

/* Whether a factor has an order that is still possible over Q, and attempts are left for it. */
static inline int pcurv_i_is_worth_lifting(const pcurv_i_conclusion *out,
                                           const pcurv_i_attempts *attempts,
                                           const pcurv_i_right_factor *found)
{
    const size_t order = found->spun.factor.count - 1;
    const int is_dual = found->solution->side == PCURV_I_ADJOINT;
    if (out->orders.excluded[is_dual ? out->orders.r - order : order]) return 0;
    return attempts->failed[found->origin == PCURV_I_BY_RECOMBINING] < PCURV_I_FAILED_LIFTS;
}

/* Gives a factor its quick attempt, and postpones it if that fails. */
static inline pcurv_status pcurv_i_lift_or_postpone(pcurv_i_conclusion *out,
                                                    pcurv_i_attempts *attempts,
                                                    const pcurv_i_right_factor *found)
{
    size_t *quick = &attempts->quick[found->origin == PCURV_I_BY_RECOMBINING];
    if (!out->splits_modulo) out->splits_modulo = found->test->ring.field->p;
    if (!pcurv_i_is_worth_lifting(out, attempts, found)) return PCURV_OK;
    if (*quick < PCURV_I_QUICK_LIFTS) {
        ++*quick;
        PCURV_I_TRY(pcurv_i_attempt_lift(out, attempts, found, PCURV_I_QUICK_LIFT));
    }
    if (out->right_order || attempts->postponed == PCURV_I_FAILED_LIFTS) return PCURV_OK;
    pcurv_i_right_factor *kept = &attempts->waiting[attempts->postponed++];
    *kept = *found;
    PCURV_I_MEMSET(&kept->spun.factor, 0, sizeof kept->spun.factor);
    return pcurv_i_ore_set(&found->test->ring, &kept->spun.factor, &found->spun.factor);
}

/* Gives the postponed factors their full attempts, unless other primes rule them out. */
PCURV_I_SHARED pcurv_status pcurv_i_lift_postponed(pcurv_i_conclusion *out,
                                                   pcurv_i_attempts *attempts)
{
    const size_t count = attempts->postponed;
    attempts->postponed = 0;
    for (size_t k = 0; k < count && !out->right_order; k++) {
        const pcurv_i_right_factor *found = &attempts->waiting[k];
        PCURV_I_TRY(pcurv_i_exclude_at_small_primes(found->test->ring.w, out->orders, attempts,
                                                    found->test->options));
        if (!pcurv_i_is_worth_lifting(out, attempts, found)) continue;
        PCURV_I_TRY(pcurv_i_attempt_lift(out, attempts, found, PCURV_I_FULL_LIFT));
        if (!out->right_order) attempts->failed[found->origin == PCURV_I_BY_RECOMBINING]++;
    }
    return PCURV_OK;
}

#endif
