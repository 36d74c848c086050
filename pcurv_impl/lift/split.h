/* Splitting an operator over Q(x) by a factor that was found modulo one prime: it is lifted, its
 * cofactor comes from division, and their product is proved. */
#ifndef PCURV_I_LIFT_SPLIT_H
#define PCURV_I_LIFT_SPLIT_H

#include "../ore/cofactor.h"
#include "../ore/divide.h"
#include "../solve/norton.h"
#include "../integer/primes.h"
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

static inline uint64_t pcurv_i_plausible_bits(const pcurv_i_zore *whole, size_t factor_degree)
{
    const uint64_t bits = pcurv_i_zore_bits(whole);
    const uint64_t root = pcurv_i_min64(bits, PCURV_I_ROOT_MOST_BITS) + PCURV_I_ROOT_EXTRA_BITS;
    return pcurv_i_min64(PCURV_I_MAX_LIFT, PCURV_I_FACTOR_BASE_BITS +
                                               PCURV_I_FACTOR_BITS_RATIO * bits +
                                               factor_degree * root);
}

/* Sets `out` to a candidate for a combination, or to zero. */
PCURV_I_SHARED pcurv_status pcurv_i_lift_combination(pcurv_i_work *w, pcurv_i_zore *out,
                                                     pcurv_i_combination c)
{
    const pcurv_i_images images = {pcurv_i_combined_image, &c};
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, images, PCURV_I_LARGE_PRIMES);
    PCURV_I_TRY(pcurv_i_lift(out, &lifter));
    pcurv_i_lifter_drop(&lifter);
    return PCURV_OK;
}

/* L = Q G, between monic forms. Both are zero while that is not proved. */
typedef struct {
    pcurv_i_zore left, right;
} pcurv_i_proved_split;

/* Sets `out` from a candidate for a right factor of one side of `whole`, if it is one. */
PCURV_I_SHARED pcurv_status pcurv_i_complete_split(pcurv_i_work *w, pcurv_i_proved_split *out,
                                                   const pcurv_i_zore *whole,
                                                   const pcurv_i_zore *factor, int side)
{
    const pcurv_i_combination dual = {pcurv_i_right_cofactor, whole, factor};
    const pcurv_i_combination division = {pcurv_i_left_cofactor, whole, &out->right};
    int holds = 0;
    if (side == PCURV_I_ADJOINT)
        PCURV_I_TRY(pcurv_i_lift_combination(w, &out->right, dual));
    else
        PCURV_I_TRY(pcurv_i_zore_set(w, &out->right, factor));
    if (out->right.count) PCURV_I_TRY(pcurv_i_lift_combination(w, &out->left, division));
    if (out->left.count)
        PCURV_I_TRY(pcurv_i_prove_product(w, &holds, whole, &out->left, &out->right));
    if (holds) return PCURV_OK;
    pcurv_i_zore_drop(w, &out->left);
    pcurv_i_zore_drop(w, &out->right);
    return PCURV_OK;
}

/* Sets `out`, which starts as zero, if the factor lifts. The p-curvature is taken at the primes
 * after `curvature_primes`. */
static inline pcurv_status pcurv_i_lift_factor(pcurv_i_work *w, pcurv_i_proved_split *out,
                                               const pcurv_i_zore *whole,
                                               const pcurv_i_right_factor *found,
                                               uint64_t curvature_primes)
{
    const pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, found->test->ring.field);
    pcurv_i_lifter lifter = PCURV_INIT;
    const pcurv_i_same_choice choice = pcurv_i_same_choice_as(found, whole, &lifter);
    const pcurv_i_images images = {pcurv_i_factor_image, &choice};
    pcurv_i_zore candidate = PCURV_INIT;
    lifter = pcurv_i_lifter_of(w, images, found->by_curvature ? curvature_primes : ring.field->p);
    lifter.most_bits = pcurv_i_plausible_bits(whole, pcurv_i_ore_degree(&found->spun.factor));
    PCURV_I_TRY(pcurv_i_lifter_add(&lifter, &ring, &found->spun.factor));
    PCURV_I_TRY(pcurv_i_lift(&candidate, &lifter));
    if (!candidate.count) return PCURV_OK;
    return pcurv_i_complete_split(w, out, whole, &candidate, found->solution->side);
}

#endif
