/* Splitting an operator over Q(x) by a factor that was found modulo one prime: it is lifted, its
 * cofactor comes from division, and their product is proved. */
#ifndef PCURV_I_LIFT_SPLIT_H
#define PCURV_I_LIFT_SPLIT_H

#include "../ore/cofactor.h"
#include "../ore/divide.h"
#include "../solve/norton.h"
#include "../integer/primes.h"
#include "../zpoly/roots.h"
#include "../zore/ring.h"
#include "again.h"
#include "lifter.h"
#include "proof.h"

/* A factor modulo p that comes from a number field never lifts, so the modulus is capped. A true
 * factor is allowed a few hundred bits, several times the bits of the operator, and for each unit
 * of its degree those of a root: as many as the operator has, up to a word, and some more. The caps
 * are twice the size of a coefficient, since that is a fraction. */
#define PCURV_I_FACTOR_BASE_BITS 600
#define PCURV_I_FACTOR_BITS_RATIO 6
#define PCURV_I_ROOT_MOST_BITS 64
#define PCURV_I_ROOT_EXTRA_BITS 16

/* A quick attempt allows only for coefficients like those of the operator, and a word more. */
typedef enum { PCURV_I_QUICK_LIFT, PCURV_I_FULL_LIFT } pcurv_i_effort;
#define PCURV_I_QUICK_EXTRA_BITS 64

/* The primes of a lift leave room for the precision of a spin to double twice. */
#define PCURV_I_PRECISION_ROOM 4

static inline uint64_t pcurv_i_plausible_bits(const pcurv_i_zore *whole, size_t factor_degree,
                                              pcurv_i_effort effort)
{
    const uint64_t bits = pcurv_i_zore_bits(whole);
    if (effort == PCURV_I_QUICK_LIFT)
        return pcurv_i_min64(PCURV_I_MAX_LIFT, 2 * bits + PCURV_I_QUICK_EXTRA_BITS);
    const uint64_t root = pcurv_i_min64(bits, PCURV_I_ROOT_MOST_BITS) + PCURV_I_ROOT_EXTRA_BITS;
    return pcurv_i_min64(PCURV_I_MAX_LIFT, PCURV_I_FACTOR_BASE_BITS +
                                               PCURV_I_FACTOR_BITS_RATIO * bits +
                                               factor_degree * root);
}

/* L = Q G, between monic forms. Both are zero while that is not proved. */
typedef struct {
    pcurv_i_zore left, right;
} pcurv_i_proved_split;

/* Given a candidate for the right factor, sets the left one, or else drops both. A candidate for
 * that can be false too, if a coefficient looks like a small fraction at the first primes. */
PCURV_I_SHARED pcurv_status pcurv_i_find_left(pcurv_i_work *w, pcurv_i_proved_split *split,
                                              const pcurv_i_zore *whole)
{
    const pcurv_i_combination division = {pcurv_i_left_cofactor, whole, &split->right};
    const pcurv_i_images images = {pcurv_i_combined_image, &division};
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, images, PCURV_I_LARGE_PRIMES);
    int holds = 0;
    do {
        PCURV_I_TRY(pcurv_i_lift(&split->left, &lifter));
        if (split->left.count)
            PCURV_I_TRY(pcurv_i_prove_product(w, &holds, whole, &split->left, &split->right));
    } while (split->left.count && !holds);
    pcurv_i_lifter_drop(&lifter);
    if (!holds) pcurv_i_zore_drop(w, &split->right);
    return PCURV_OK;
}

/* Sets `out` from the first candidate of a lifter that is a right factor of `whole`. */
PCURV_I_SHARED pcurv_status pcurv_i_lift_right(pcurv_i_proved_split *out, pcurv_i_lifter *lifter,
                                               const pcurv_i_zore *whole)
{
    while (!out->left.count) {
        PCURV_I_TRY(pcurv_i_lift(&out->right, lifter));
        if (!out->right.count) break;
        PCURV_I_TRY(pcurv_i_find_left(lifter->w, out, whole));
    }
    return PCURV_OK;
}

/* The same for a right factor of its adjoint. */
static inline pcurv_status pcurv_i_lift_dual(pcurv_i_proved_split *out, pcurv_i_lifter *lifter,
                                             const pcurv_i_zore *whole)
{
    pcurv_i_zore candidate = PCURV_INIT;
    const pcurv_i_combination dual = {pcurv_i_right_cofactor, whole, &candidate};
    const pcurv_i_images images = {pcurv_i_combined_image, &dual};
    while (!out->left.count) {
        pcurv_i_lifter of_right = pcurv_i_lifter_of(lifter->w, images, PCURV_I_LARGE_PRIMES);
        PCURV_I_TRY(pcurv_i_lift(&candidate, lifter));
        if (!candidate.count) break;
        PCURV_I_TRY(pcurv_i_lift_right(out, &of_right, whole));
        pcurv_i_lifter_drop(&of_right);
    }
    return PCURV_OK;
}

/* Lifts the factor of a choice, from its first image on. */
static inline pcurv_status pcurv_i_lift_choice(pcurv_i_proved_split *out, pcurv_i_lifter *lifter,
                                               const pcurv_i_same_choice *choice)
{
    const pcurv_i_right_factor *found = choice->first;
    const pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(lifter->w, found->test->ring.field);
    PCURV_I_TRY(pcurv_i_lifter_add(lifter, &ring, &found->spun.factor));
    if (found->solution->side == PCURV_I_ADJOINT)
        return pcurv_i_lift_dual(out, lifter, choice->whole);
    return pcurv_i_lift_right(out, lifter, choice->whole);
}

/* Sets the value of the telling coefficient, if it is rational. It is a root of a polynomial that
 * can be lifted, however large it is. `lifter` is a new one. */
static inline pcurv_status pcurv_i_find_telling_value(pcurv_i_lifter lifter,
                                                      const pcurv_i_same_choice *choice)
{
    pcurv_i_telling_coefficient *telling = choice->telling;
    const pcurv_i_modulus *m = &choice->first->test->ring.field->pcurv_i_mod;
    const uint64_t first =
        pcurv_i_ore_word(&choice->first->spun.factor, telling->row, telling->power);
    pcurv_i_zore candidate = PCURV_INIT, earlier = PCURV_INIT;
    pcurv_i_rationals roots;
    lifter.images.at = pcurv_i_telling_image;
    /* A candidate that stands for a second time is taken. */
    do {
        PCURV_I_TRY(pcurv_i_zore_move(lifter.w, &earlier, &candidate));
        PCURV_I_TRY(pcurv_i_lift(&candidate, &lifter));
        if (!candidate.count) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_zore_add(lifter.w, &earlier, pcurv_i_int_of(-1), 0, &candidate));
    } while (earlier.count);
    PCURV_I_TRY(pcurv_i_rational_roots(lifter.w, &roots, *candidate.rows));
    for (size_t k = 0; k < roots.count && !telling->has_value; k++) {
        uint64_t residue;
        telling->value = roots.items[k];
        telling->has_value = pcurv_i_rational_mod(&residue, telling->value, m) && residue == first;
    }
    return PCURV_OK;
}

/* Sets `out`, which starts as zero, if the factor lifts. The p-curvature is taken at the primes
 * after `curvature_primes`, or at larger ones if the spins need that. */
static inline pcurv_status pcurv_i_lift_factor(pcurv_i_work *w, pcurv_i_proved_split *out,
                                               const pcurv_i_zore *whole,
                                               const pcurv_i_right_factor *found,
                                               uint64_t curvature_primes, pcurv_i_effort effort)
{
    const size_t degree = pcurv_i_ore_degree(&found->spun.factor);
    const uint64_t terms = pcurv_i_sat_mul(whole->count, (uint64_t)degree + 4);
    const uint64_t start = found->origin == PCURV_I_BY_EXPONENTS
                               ? found->test->ring.field->p
                               : pcurv_i_max64(curvature_primes, PCURV_I_PRECISION_ROOM * terms);
    pcurv_i_lifter lifter = PCURV_INIT;
    pcurv_i_telling_coefficient telling = PCURV_INIT;
    const pcurv_i_same_choice choice = pcurv_i_same_choice_as(found, whole, &lifter, &telling);
    const pcurv_i_images images = {pcurv_i_factor_image, &choice};
    pcurv_i_lifter fresh = pcurv_i_lifter_of(w, images, start);
    fresh.most_bits = pcurv_i_plausible_bits(whole, degree, effort);
    fresh.in_batches = 1;
    lifter = fresh;
    PCURV_I_TRY(pcurv_i_lift_choice(out, &lifter, &choice));
    if (out->left.count || effort == PCURV_I_QUICK_LIFT) return PCURV_OK;

    /* If it has rivals, its coefficients may be too large to tell it from them by a few primes. */
    PCURV_I_TRY(pcurv_i_find_telling_place(w, &choice, start));
    if (!telling.is_found) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_find_telling_value(fresh, &choice));
    lifter = fresh;
    return telling.has_value ? pcurv_i_lift_choice(out, &lifter, &choice) : PCURV_OK;
}

#endif
