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
#include "lifter.h"
#include "split.h"

/* An operator is tested at up to this many primes. The first few get the whole test. The others get
 * it if a factor has failed to lift, and otherwise only a few points that may exclude orders. */
#define PCURV_I_TEST_PRIMES 6
#define PCURV_I_WHOLE_TESTS 2
#define PCURV_I_POINTS_A_PRIME 3

/* After this many factors of one operator have failed to lift, no more are tried. */
#define PCURV_I_FAILED_LIFTS 12

/* The p-curvature costs sqrt(p), but a larger prime gives a lift more bits. So its primes start
 * lower for an operator whose order and degree add up to more than this. */
#define PCURV_I_SMALL_OPERATOR 32
#define PCURV_I_PRIMES_OF_SMALL ((uint64_t)1 << 20)
#define PCURV_I_PRIMES_OF_LARGE ((uint64_t)1 << 17)

/* They leave room for the precision of a spin to double twice. */
#define PCURV_I_PRECISION_ROOM 4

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
    size_t failed_lifts;
} pcurv_i_rational_parts;

/* Lifts a factor in `w`, a work of its own, and splits the part in hand if that succeeds. */
static inline pcurv_status pcurv_i_split_by_lift(pcurv_i_work *w, pcurv_i_conclusion *out,
                                                 const pcurv_i_right_factor *found)
{
    pcurv_i_rational_parts *q = (pcurv_i_rational_parts *)out->state;
    pcurv_i_proved_split split = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_lift_factor(w, &split, &q->parts[q->slot], found, q->curvature_primes));
    if (!split.right.count) {
        if (!out->splits_modulo) out->splits_modulo = found->test->ring.field->p;
        q->failed_lifts++;
        return PCURV_OK;
    }
    out->right_order = split.right.count - 1;
    PCURV_I_TRY(pcurv_i_zore_set(q->w, &q->parts[q->free_slot], &split.right));
    return pcurv_i_zore_set(q->w, &q->parts[q->slot], &split.left);
}

static inline pcurv_status pcurv_i_split_rational(pcurv_i_conclusion *out,
                                                  const pcurv_i_right_factor *found)
{
    const pcurv_i_rational_parts *q = (const pcurv_i_rational_parts *)out->state;
    pcurv_i_work branch;
    if (q->failed_lifts >= PCURV_I_FAILED_LIFTS) return PCURV_OK;
    pcurv_i_branch(&branch, found->test->ring.w);
    return pcurv_i_end(&branch, pcurv_i_split_by_lift(&branch, out, found));
}

/* Sets up the test at the next prime after `*p` where the operator keeps its order. */
PCURV_I_SHARED pcurv_status pcurv_i_next_test(pcurv_i_work *w, pcurv_i_norton *test, uint64_t *p,
                                              const pcurv_i_zore *whole, size_t degree,
                                              const pcurv_options *options)
{
    pcurv_i_ore_ring ring;
    pcurv_i_ore a = PCURV_INIT;
    while (!a.count) {
        PCURV_I_TRY(pcurv_i_next_ring(w, &ring, p));
        PCURV_I_TRY(pcurv_i_zore_reduce(&ring, &a, whole));
    }
    return pcurv_i_norton_init(w, test, &a, degree, options, ring.field);
}

/* Where the primes for the p-curvature start, for factors up to a degree. */
static inline uint64_t pcurv_i_curvature_primes(size_t r, size_t d, size_t degree)
{
    /* This is at least r (d + (r - 1) degree + 1) and the margin, which the adjoint's spin takes.
     */
    const uint64_t terms =
        pcurv_i_sat_mul(r + 1, pcurv_i_sat_add(d + 2, pcurv_i_sat_mul(r, degree)));
    const uint64_t least =
        r + d > PCURV_I_SMALL_OPERATOR ? PCURV_I_PRIMES_OF_LARGE : PCURV_I_PRIMES_OF_SMALL;
    return pcurv_i_max64(least, PCURV_I_PRECISION_ROOM * pcurv_i_min64(terms, PCURV_I_MAX_SPIN));
}

static inline pcurv_status pcurv_i_test_rational(pcurv_i_work *w, pcurv_i_conclusion *out,
                                                 const pcurv_i_factoring *factoring, size_t slot,
                                                 size_t free_slot)
{
    pcurv_i_rational_parts *q = (pcurv_i_rational_parts *)factoring->state;
    const pcurv_options *options = factoring->options;
    const pcurv_i_zore *whole = &q->parts[slot];
    const size_t r = whole->count - 1, d = pcurv_i_zore_degree(whole);
    const size_t degree = factoring->list.wanted_degree;
    q->slot = slot;
    q->free_slot = free_slot;
    q->curvature_primes = pcurv_i_curvature_primes(r, d, degree);
    q->failed_lifts = 0;
    out->split = pcurv_i_split_rational;
    out->state = q;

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
        PCURV_I_TRY(pcurv_i_next_test(w, &for_curvature, &curvature_prime, whole, degree, options));
        if (whole_test) {
            PCURV_I_TRY(
                pcurv_i_next_test(w, &for_exponents, &exponent_prime, whole, degree, options));
            PCURV_I_TRY(pcurv_i_norton_test(out, &for_curvature, &for_exponents));
        } else {
            PCURV_I_TRY(pcurv_i_exclude_at_points(
                &for_curvature.ring, out->orders, &for_curvature.sides[PCURV_I_OPERATOR],
                PCURV_I_POINTS_A_PRIME, PCURV_I_SEED_AFTER, options));
        }
        pcurv_i_release(w, mark);
    }
    return PCURV_OK;
}

#endif
