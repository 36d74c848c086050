/* Factoring an operator over Q(x), by Norton's test at a few primes. By Gauss's lemma, a verdict at
 * any prime where the operator keeps its order holds over Q(x). */
#ifndef PCURV_I_LIFT_FACTOR_H
#define PCURV_I_LIFT_FACTOR_H

#include "../ore/ring.h"
#include "../solve/driver.h"
#include "../solve/norton.h"
#include "../solve/orders.h"
#include "../solve/spin.h"
#include "../integer/primes.h"
#include "../zore/ring.h"
#include "../exponent/bound.h"
#include "../exponent/rational.h"
#include "attempts.h"
#include "constant.h"
#include "lifter.h"
#include "split.h"

/* An operator is tested at up to this many primes. The first few get the whole test. The others get
 * it if a factor has failed to lift, and otherwise only a few points that may exclude orders. */
#define PCURV_I_TEST_PRIMES 6
#define PCURV_I_WHOLE_TESTS 2
#define PCURV_I_POINTS_A_PRIME 3

/* Before spins of this many terms, up to so many primes are tried for a decisive pair. */
#define PCURV_I_LONG_SPIN 2000
#define PCURV_I_EXPONENT_PRIMES 8

/* Unless it is asked for more, a search goes to the bound of the exponents only if that is at most
 * this degree, and if no spin takes more than these terms. */
#define PCURV_I_DEFAULT_REACH 2048
#define PCURV_I_DEFAULT_SPIN ((uint64_t)1 << 17)

/* The p-curvature costs sqrt(p), but a larger prime is less often unlucky. So its primes start
 * lower for an operator whose order and degree add up to more than this. */
#define PCURV_I_SMALL_OPERATOR 32
#define PCURV_I_PRIMES_OF_SMALL ((uint64_t)1 << 20)
#define PCURV_I_PRIMES_OF_LARGE ((uint64_t)1 << 17)

/* A larger prime tells more factors of one shape apart. So while factors fail to lift, the later
 * primes grow by this ratio, as long as (r + d)^2 p is within this bound. */
#define PCURV_I_STEADY_PRIMES 3
#define PCURV_I_PRIME_GROWTH 16
#define PCURV_I_GROWTH_BOUND ((uint64_t)1 << 36)

typedef struct {
    pcurv_i_work *w;     /* the first work */
    pcurv_i_zore *parts; /* in normal form */

    /* Of the part in hand. */
    size_t slot, free_slot;
    uint64_t curvature_primes; /* where they start */
    pcurv_i_attempts attempts;
} pcurv_i_rational_parts;

/* Replaces the part in hand by its two factors. */
static inline pcurv_status pcurv_i_accept_split(pcurv_i_conclusion *out,
                                                const pcurv_i_proved_split *split)
{
    const pcurv_i_rational_parts *q = (const pcurv_i_rational_parts *)out->state;
    out->right_order = split->right.count - 1;
    PCURV_I_TRY(pcurv_i_zore_set(q->w, &q->parts[q->free_slot], &split->right));
    return pcurv_i_zore_set(q->w, &q->parts[q->slot], &split->left);
}

static inline pcurv_status pcurv_i_split_rational(pcurv_i_conclusion *out,
                                                  const pcurv_i_right_factor *found)
{
    pcurv_i_rational_parts *q = (pcurv_i_rational_parts *)out->state;
    return pcurv_i_lift_or_postpone(out, &q->attempts, found);
}

/* How far the spins of an operator go. */
typedef struct {
    size_t degree, dual_degree;
    int covers_all; /* whether the exponents keep every factor within those */
} pcurv_i_reach;

/* Whether an operator of order r can be spun to a degree that its exponents give. `asked` is the
 * caller's max_degree, and `own` the bound on the operator's own right factors. */
static inline int pcurv_i_is_within_reach(size_t r, uint64_t own, uint64_t degree, size_t asked)
{
    /* The margin of a spin is below r + 4 at these primes. */
    const uint64_t terms = pcurv_i_sat_mul(r, pcurv_i_sat_add(degree, 4));
    if (asked) return own <= asked && terms <= PCURV_I_MAX_SPIN;
    return own <= PCURV_I_DEFAULT_REACH && terms <= PCURV_I_DEFAULT_SPIN;
}

/* If an operator is Fuchsian with rational exponents, so is each factor. Then this excludes the
 * orders that Fuchs's relation forbids, and sets `reach` to cover the others if it can. */
static inline pcurv_status pcurv_i_use_exponents(pcurv_i_work *w, pcurv_i_conclusion *out,
                                                 pcurv_i_reach *reach, const pcurv_i_zore *whole,
                                                 size_t asked)
{
    const uint64_t mark = pcurv_i_mark(w);
    const size_t r = whole->count - 1;
    pcurv_i_scheme scheme;
    pcurv_i_factor_bound own, dual;
    int is_rational;
    pcurv_i_stage(w, "finding the exponents");
    PCURV_I_TRY(pcurv_i_find_rational_scheme(w, &scheme, &is_rational, whole));
    if (!is_rational) return pcurv_i_release(w, mark);
    PCURV_I_TRY(pcurv_i_bound_factors(w, &own, out->orders.excluded, &scheme, 0));
    PCURV_I_TRY(pcurv_i_bound_factors(w, &dual, NULL, &scheme, 1));
    out->absolute = !own.possible;
    out->needed_degree = own.degree;
    const uint64_t dual_degree =
        pcurv_i_min64(dual.degree, pcurv_i_sat_add(pcurv_i_zore_degree(whole),
                                                   pcurv_i_sat_mul(r - 1, own.degree)));
    if (pcurv_i_is_within_reach(r, own.degree, pcurv_i_max64(own.degree, dual_degree), asked)) {
        reach->degree = (size_t)own.degree;
        reach->dual_degree = (size_t)dual_degree;
        reach->covers_all = 1;
    }
    return pcurv_i_release(w, mark);
}

/* Sets up the test at the next prime after `*p` where the operator keeps its order. */
PCURV_I_SHARED pcurv_status pcurv_i_next_test(pcurv_i_work *w, pcurv_i_norton *test, uint64_t *p,
                                              const pcurv_i_zore *whole, pcurv_i_reach reach,
                                              const pcurv_options *options)
{
    pcurv_i_ore_ring ring;
    pcurv_i_ore a = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_next_image(w, &ring, &a, p, whole));
    PCURV_I_TRY(pcurv_i_norton_init(w, test, &a, reach.degree, options, ring.field));
    /* The bound on Q* is for the adjoint over Q, so no common factor may have been divided out. */
    const size_t r = a.count - 1;
    if (!reach.covers_all || test->sides[PCURV_I_OPERATOR].rows[r].length < a.rows[r].length)
        return PCURV_OK;
    test->degree = reach.degree;
    test->dual_degree = reach.dual_degree;
    test->can_prove = 1;
    test->covers_all = 1;
    return PCURV_OK;
}

/* Sets up the test for the exponents. If the spins are long, it goes on to a prime with a decisive
 * pair, if it meets one: a singular point that gives one may lie in only some of the fields. */
static inline pcurv_status pcurv_i_next_exponent_test(pcurv_i_work *w, pcurv_i_norton *test,
                                                      uint64_t *p, const pcurv_i_zore *whole,
                                                      pcurv_i_reach reach,
                                                      const pcurv_options *options)
{
    for (size_t tried = 1;; tried++) {
        const uint64_t mark = pcurv_i_mark(w);
        pcurv_i_choices choices = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_next_test(w, test, p, whole, reach, options));
        const uint64_t terms = pcurv_i_sat_mul(whole->count, test->dual_degree);
        if (terms < PCURV_I_LONG_SPIN || tried == PCURV_I_EXPONENT_PRIMES) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_exponent_choices(&test->ring, &choices, test->sides));
        if (choices.decisive->count) return PCURV_OK;
        pcurv_i_release(w, mark);
    }
}

/* Where the primes for the p-curvature start. */
static inline uint64_t pcurv_i_curvature_primes(size_t r, size_t d, pcurv_i_reach reach)
{
    /* This is at least what the adjoint's spin takes, with its margin. */
    const uint64_t degree = reach.covers_all ? pcurv_i_max(reach.degree, reach.dual_degree)
                                             : pcurv_i_sat_add(d, pcurv_i_sat_mul(r, reach.degree));
    const uint64_t terms = pcurv_i_sat_mul(r + 1, pcurv_i_sat_add(degree, 2));
    const uint64_t least =
        r + d > PCURV_I_SMALL_OPERATOR ? PCURV_I_PRIMES_OF_LARGE : PCURV_I_PRIMES_OF_SMALL;
    return pcurv_i_max64(least, PCURV_I_PRECISION_ROOM * pcurv_i_min64(terms, PCURV_I_MAX_SPIN));
}

/* The whole test at two primes. If factors fail to lift, it goes on to recombine them, while
 * the primes are small enough to make that cheap. */
static inline pcurv_status pcurv_i_test_and_recombine(pcurv_i_conclusion *out,
                                                      pcurv_i_norton *for_curvature,
                                                      pcurv_i_norton *for_exponents)
{
    pcurv_i_rational_parts *q = (pcurv_i_rational_parts *)out->state;
    pcurv_i_choices recombined = PCURV_INIT;
    for_curvature->has_excluded = q->attempts.has_excluded;
    PCURV_I_TRY(pcurv_i_norton_test(out, for_curvature, for_exponents));
    PCURV_I_TRY(pcurv_i_lift_postponed(out, &q->attempts));
    if (!out->splits_modulo || pcurv_i_is_concluded(out)) return PCURV_OK;
    const int has_grown = for_curvature->ring.field->p > 2 * q->curvature_primes;
    if (has_grown || q->attempts.failed[1] >= PCURV_I_FAILED_LIFTS) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_recombine(for_curvature, &recombined, 0));
    PCURV_I_TRY(pcurv_i_try_others(out, for_curvature, &recombined, PCURV_I_BY_RECOMBINING));
    return pcurv_i_lift_postponed(out, &q->attempts);
}

/* Looks for a factor of the usual degree, and proves nothing. That comes before a long search, in
 * which some mixture of solutions would give a far larger factor than there need be. */
static inline pcurv_status pcurv_i_try_small_factors(pcurv_i_work *w, pcurv_i_conclusion *out,
                                                     const pcurv_i_zore *whole,
                                                     const pcurv_i_factoring *factoring)
{
    pcurv_i_rational_parts *q = (pcurv_i_rational_parts *)out->state;
    const pcurv_i_reach reach = {factoring->list.wanted_degree, 0, 0};
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t primes[2] = {q->curvature_primes, PCURV_I_GUESSING_PRIMES};
    pcurv_i_norton tests[2];
    for (int k = 0; k < 2; k++) {
        PCURV_I_TRY(pcurv_i_next_test(w, tests + k, primes + k, whole, reach, factoring->options));
        tests[k].dual_degree = tests[k].degree;
        tests[k].can_prove = 0;
    }
    PCURV_I_TRY(pcurv_i_norton_test(out, tests, tests + 1));
    PCURV_I_TRY(pcurv_i_lift_postponed(out, &q->attempts));
    return pcurv_i_release(w, mark);
}

static inline pcurv_status pcurv_i_test_rational(pcurv_i_work *w, pcurv_i_conclusion *out,
                                                 const pcurv_i_factoring *factoring, size_t slot,
                                                 size_t free_slot)
{
    pcurv_i_rational_parts *q = (pcurv_i_rational_parts *)factoring->state;
    const pcurv_options *options = factoring->options;
    const pcurv_i_zore *whole = &q->parts[slot];
    const size_t r = whole->count - 1, d = pcurv_i_zore_degree(whole);
    pcurv_i_reach reach = {factoring->list.wanted_degree, 0, 0};
    pcurv_i_proved_split split = PCURV_INIT;
    int irreducible = 0;
    q->slot = slot;
    q->free_slot = free_slot;
    PCURV_I_MEMSET(&q->attempts, 0, sizeof q->attempts);
    q->attempts.whole = whole;
    q->attempts.accept = pcurv_i_accept_split;
    PCURV_I_TAKE(w, q->attempts.waiting, pcurv_i_right_factor, PCURV_I_FAILED_LIFTS);
    out->split = pcurv_i_split_rational;
    out->state = q;
    if (!d) PCURV_I_TRY(pcurv_i_split_constant(w, &split, &irreducible, whole));
    if (split.right.count) return pcurv_i_accept_split(out, &split);
    if (irreducible) PCURV_I_MEMSET(out->orders.excluded, 1, r);
    PCURV_I_TRY(pcurv_i_use_exponents(w, out, &reach, whole, options->max_degree));
    q->curvature_primes = pcurv_i_curvature_primes(r, d, reach);

    /* Where the spins can cover every factor, they come first, since they may prove more. */
    if (!reach.covers_all)
        PCURV_I_TRY(pcurv_i_exclude_at_small_primes(w, out->orders, &q->attempts, options));
    if (reach.covers_all && reach.degree > factoring->list.wanted_degree)
        PCURV_I_TRY(pcurv_i_try_small_factors(w, out, whole, factoring));

    /* The exponents cost the same at any prime, so they are taken at a large one. */
    uint64_t curvature_prime = q->curvature_primes, exponent_prime = PCURV_I_GUESSING_PRIMES;
    for (size_t done = 0; done < PCURV_I_TEST_PRIMES; done++) {
        if (out->right_order || pcurv_i_all_excluded(out->orders)) break;
        const uint64_t mark = pcurv_i_mark(w);
        const int whole_test =
            !out->no_small_factor && (done < PCURV_I_WHOLE_TESTS || out->splits_modulo);
        if (whole_test && done >= PCURV_I_STEADY_PRIMES &&
            pcurv_i_sat_mul3(r + d, r + d, curvature_prime) <= PCURV_I_GROWTH_BOUND)
            curvature_prime *= PCURV_I_PRIME_GROWTH;

        pcurv_i_norton for_curvature, for_exponents;
        PCURV_I_TRY(pcurv_i_next_test(w, &for_curvature, &curvature_prime, whole, reach, options));
        if (whole_test) {
            PCURV_I_TRY(pcurv_i_next_exponent_test(w, &for_exponents, &exponent_prime, whole, reach,
                                                   options));
            PCURV_I_TRY(pcurv_i_test_and_recombine(out, &for_curvature, &for_exponents));
        } else {
            int nilpotent;
            PCURV_I_TRY(pcurv_i_exclude_at_points(&for_curvature.ring, out->orders, &nilpotent,
                                                  &for_curvature.sides[PCURV_I_OPERATOR],
                                                  PCURV_I_POINTS_A_PRIME, PCURV_I_SEED_AFTER,
                                                  options));
        }
        pcurv_i_release(w, mark);
    }
    /* A search that covers every factor has lowered no bound. */
    if (reach.covers_all && !out->no_small_factor) out->degree = factoring->list.wanted_degree;
    return PCURV_OK;
}

#endif
