/* Proving an equality over Q modulo primes enough for a bound on the coefficients. "Over Q(x)" in
 * docs/mathematics.md has the argument. */
#ifndef PCURV_I_LIFT_PROOF_H
#define PCURV_I_LIFT_PROOF_H

#include "../ore/cofactor.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../integer/primes.h"
#include "../zore/ring.h"
#include "height.h"
#include "lifter.h"

/* A proof takes primes that no lift reaches. Those that made a candidate would confirm it anyway.
 */
#define PCURV_I_PROOF_PRIMES (PCURV_I_LARGE_PRIMES + PCURV_I_LARGE_PRIMES / 2)

/* A bound is far larger than what it bounds, so a proof may take more bits than a lift. */
#define PCURV_I_MAX_PROOF (64 * PCURV_I_MAX_LIFT)

/* Sets `*holds` to whether `a` is what the images stand for, up to a rational function. They must
 * be those of polynomials b over Z whose coefficients add up to at most 2^bits in size.
 *
 * Where the two normal forms agree, every a_i b_j - a_j b_i vanishes. So it is zero if they agree
 * at primes whose product exceeds its coefficients. */
PCURV_I_SHARED pcurv_status pcurv_i_prove_lift(pcurv_i_work *w, int *holds, const pcurv_i_zore *a,
                                               uint64_t bits, pcurv_i_images images)
{
    const uint64_t needed = pcurv_i_sat_add(bits, pcurv_i_zore_bits(a) + 1);
    uint64_t p = PCURV_I_PROOF_PRIMES;
    if (needed > PCURV_I_MAX_PROOF)
        return PCURV_I_FAIL(
            w, PCURV_LIMIT,
            "the coefficients may be too large to work with over Q: the limit is %u bits",
            PCURV_I_MAX_PROOF);
    *holds = 1;
    for (uint64_t covered = 0; *holds && covered <= needed;) {
        const uint64_t mark = pcurv_i_mark(w);
        pcurv_i_ore_ring ring;
        pcurv_i_ore ours = PCURV_INIT, theirs = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &p));
        PCURV_I_TRY(pcurv_i_zore_image(&ring, &ours, a));
        if (ours.count) PCURV_I_TRY(images.at(&ring, &theirs, images.state));
        if (theirs.count) {
            *holds = pcurv_i_ore_equal(&ours, &theirs, ring.field);
            covered += PCURV_I_LARGE_PRIME_BITS;
        }
        pcurv_i_release(w, mark);
    }
    return PCURV_OK;
}

/* An operator that comes from two others over Z, by a function of ore/cofactor.h. */
typedef struct {
    pcurv_status (*combine)(pcurv_i_ore_ring *, pcurv_i_ore *, const pcurv_i_ore *,
                            const pcurv_i_ore *);
    const pcurv_i_zore *a, *b;
} pcurv_i_combination;

static inline pcurv_status pcurv_i_combined_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                  const void *state)
{
    const pcurv_i_combination *c = (const pcurv_i_combination *)state;
    pcurv_i_ore a = PCURV_INIT, b = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zore_image(ring, &a, c->a));
    PCURV_I_TRY(pcurv_i_zore_image(ring, &b, c->b));
    return a.count && b.count ? c->combine(ring, out, &a, &b) : PCURV_OK;
}

/* Sets `*holds` to whether the monic form of `whole` is the product of those of the other two. */
PCURV_I_SHARED pcurv_status pcurv_i_prove_product(pcurv_i_work *w, int *holds,
                                                  const pcurv_i_zore *whole,
                                                  const pcurv_i_zore *left,
                                                  const pcurv_i_zore *right)
{
    const pcurv_i_combination product = {pcurv_i_ore_compose, left, right};
    const pcurv_i_images images = {pcurv_i_combined_image, &product};
    const pcurv_i_height height =
        pcurv_i_height_product(pcurv_i_height_of(left), pcurv_i_height_of_monic(right), 0);
    return pcurv_i_prove_lift(w, holds, whole, height.bits, images);
}

#endif
