/* Making a guess again at other primes, and lifting it to Z. */
#ifndef PCURV_I_TERMS_AGAIN_H
#define PCURV_I_TERMS_AGAIN_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../zore/ring.h"
#include "../lift/lifter.h"
#include "../lift/proof.h"
#include "check.h"
#include "formula.h"
#include "least.h"
#include "relation.h"
#include "search.h"
#include "sequence.h"

/* A relation that fits by accident has huge coefficients, as large as a determinant of its terms.
 * So the lift of a short list, or of a doubtful guess, may take about this many operations, which
 * is a tenth of a second, or else this many bits. */
#define PCURV_I_GUESS_LIFT_WORK ((uint64_t)1 << 29)
#define PCURV_I_GUESS_LIFT_BITS 256

/* What one prime costs at the least, and one limb of one coefficient, in those operations. */
#define PCURV_I_PRIME_WORK ((uint64_t)1 << 18)
#define PCURV_I_LIMB_WORK 16

typedef struct {
    const pcurv_i_sequence *sequence;
    const pcurv_i_relation *relation; /* at the first prime */
    pcurv_i_derivation derivation;
    uint64_t most_bits; /* of the modulus */
} pcurv_i_same_guess;

/* The bits that a lift can afford, if the operator has this order and degree in theta. A prime
 * costs an order basis for as many terms as that has unknowns, and more for its remainders. */
static inline uint64_t pcurv_i_affordable_bits(size_t order, size_t degree, size_t terms)
{
    const uint64_t unknowns = pcurv_i_max64(pcurv_i_sat_mul(order + 1, degree + 1), terms);
    const uint64_t each =
        pcurv_i_sat_add(pcurv_i_sat_mul3(order + 1, unknowns, unknowns), PCURV_I_PRIME_WORK);
    const uint64_t prime_bits = pcurv_i_bit_length(PCURV_I_GUESSING_PRIMES) - 1;
    uint64_t primes = 0;
    for (uint64_t spent = 0; spent < PCURV_I_GUESS_LIFT_WORK; primes++)
        spent =
            pcurv_i_sat_add(spent, pcurv_i_sat_add(each, PCURV_I_LIMB_WORK * unknowns * primes));
    return pcurv_i_min64(pcurv_i_max64(primes * prime_bits, PCURV_I_GUESS_LIFT_BITS),
                         PCURV_I_MAX_LIFT);
}

/* Sets `f` and `relation` over a ring. The latter has no rows if that prime does not serve. */
static inline pcurv_status pcurv_i_relation_again(pcurv_i_relation *relation, pcurv_i_residues *f,
                                                  const pcurv_i_ore_ring *ring,
                                                  const pcurv_i_same_guess *guess)
{
    PCURV_I_TRY(pcurv_i_reduce_terms(f, guess->sequence, ring));
    PCURV_I_TRY(pcurv_i_try_shape(relation, f, guess->relation->shape, NULL));
    if (!relation->prediction.terms) relation->rows->count = 0;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_operator_again(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                  const void *state)
{
    const pcurv_i_same_guess *guess = (const pcurv_i_same_guess *)state;
    pcurv_i_derivation how = guess->derivation;
    pcurv_i_residues f;
    pcurv_i_relation relation;
    pcurv_i_ore least = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_relation_again(&relation, &f, ring, guess));
    if (relation.rows->count) PCURV_I_TRY(pcurv_i_least_operator(&least, &f, &relation, &how));
    if (least.count) PCURV_I_TRY(pcurv_i_undo_support(ring, out, &least, guess->sequence));
    return pcurv_i_ore_normalize(ring, out);
}

static inline pcurv_status pcurv_i_formula_again(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                 const void *state)
{
    const pcurv_i_same_guess *guess = (const pcurv_i_same_guess *)state;
    pcurv_i_residues f;
    pcurv_i_relation relation;
    PCURV_I_TRY(pcurv_i_relation_again(&relation, &f, ring, guess));
    if (!relation.rows->count) return PCURV_OK;
    return pcurv_i_formula_image(ring, out, &relation, guess->sequence);
}

/* Starts a lift from its image over a ring, and sets `out` to the first candidate, or to zero. */
static inline pcurv_status pcurv_i_start_lift(pcurv_i_zore *out, pcurv_i_lifter *lifter,
                                              const pcurv_i_ore_ring *ring,
                                              const pcurv_i_ore *image, pcurv_i_images images)
{
    *lifter = pcurv_i_lifter_of(ring->w, images, ring->field->p);
    lifter->most_bits = ((const pcurv_i_same_guess *)images.state)->most_bits;
    PCURV_I_TRY(pcurv_i_lifter_add(lifter, ring, image));
    PCURV_I_TRY(pcurv_i_reconstruct(ring->w, out, lifter));
    return out->count ? PCURV_OK : pcurv_i_lift(out, lifter);
}

/* Sets `out` to an operator over Z that fits every term, or to zero, given its image over a ring.
 */
static inline pcurv_status pcurv_i_lift_operator(pcurv_i_ore_ring *ring, pcurv_i_zore *out,
                                                 const pcurv_i_ore *image,
                                                 const pcurv_i_same_guess *guess)
{
    const pcurv_i_images images = {pcurv_i_operator_again, guess};
    pcurv_i_lifter lifter;
    PCURV_I_TRY(pcurv_i_start_lift(out, &lifter, ring, image, images));
    while (out->count) {
        size_t fitted;
        PCURV_I_TRY(pcurv_i_check_terms(ring->w, &fitted, out, guess->sequence));
        if (fitted == guess->sequence->count) break;
        PCURV_I_TRY(pcurv_i_lift(out, &lifter));
    }
    pcurv_i_lifter_drop(&lifter);
    return PCURV_OK;
}

/* Sets `*agrees` to whether a candidate has the right image at a prime that played no part. */
static inline pcurv_status pcurv_i_confirm_formula(pcurv_i_work *w, int *agrees,
                                                   const pcurv_i_zore *candidate,
                                                   const pcurv_i_same_guess *guess)
{
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t p = PCURV_I_PROOF_PRIMES;
    pcurv_i_ore_ring ring;
    pcurv_i_ore ours = PCURV_INIT, theirs = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_next_image(w, &ring, &ours, &p, candidate));
    pcurv_i_make_last_monic(w, ours.rows, ours.count, ring.field);
    PCURV_I_TRY(pcurv_i_formula_again(&ring, &theirs, guess));
    *agrees = pcurv_i_ore_equal(&ours, &theirs, ring.field);
    return pcurv_i_release(w, mark);
}

/* The same as the lift of the operator, for what the formula is made of. */
static inline pcurv_status pcurv_i_lift_formula(pcurv_i_ore_ring *ring, pcurv_i_zore *out,
                                                const pcurv_i_ore *image,
                                                const pcurv_i_same_guess *guess)
{
    const pcurv_i_images images = {pcurv_i_formula_again, guess};
    pcurv_i_lifter lifter;
    PCURV_I_TRY(pcurv_i_start_lift(out, &lifter, ring, image, images));
    while (out->count) {
        int agrees;
        PCURV_I_TRY(pcurv_i_confirm_formula(ring->w, &agrees, out, guess));
        if (agrees) break;
        PCURV_I_TRY(pcurv_i_lift(out, &lifter));
    }
    pcurv_i_lifter_drop(&lifter);
    return PCURV_OK;
}

#endif
