/* The equation of a text over Z. Its program runs modulo many primes, so that nothing is ever
 * larger than the result. That is lifted, and proved with a bound from the program. */
#ifndef PCURV_I_TEXT_EXACT_H
#define PCURV_I_TEXT_EXACT_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../integer/primes.h"
#include "../zore/ring.h"
#include "../lift/lifter.h"
#include "../lift/proof.h"
#include "evaluate.h"
#include "height.h"

static inline pcurv_status pcurv_i_program_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                 const void *state)
{
    const pcurv_source *source = (const pcurv_source *)state;
    pcurv_error *const callers_error = ring->w->env.error;
    pcurv_error own_error = PCURV_INIT;
    pcurv_i_machine machine;

    /* A bad prime is no error here. */
    ring->w->env.error = &own_error;
    const pcurv_status status = pcurv_i_machine_run(ring->w, &machine, source, ring->field, 0);
    ring->w->env.error = callers_error;
    if (status == PCURV_BAD_REDUCTION) return PCURV_OK;
    if (status && callers_error) *callers_error = own_error;
    PCURV_I_TRY(status);

    PCURV_I_TRY(pcurv_i_machine_collect(&machine, &out->rows, &out->count,
                                        source->is_system ? source->order : 0));
    if (out->count <= source->order) pcurv_i_ore_drop(ring, out);
    return pcurv_i_ore_normalize(ring, out);
}

/* Sets `out` to the equation of a source that has a program, in its normal form over Z. */
static inline pcurv_status pcurv_i_program_exact(pcurv_i_work *w, pcurv_i_zore *out,
                                                 const pcurv_source *source)
{
    const pcurv_i_images images = {pcurv_i_program_image, source};
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, images, PCURV_I_LARGE_PRIMES);
    uint64_t bits;
    PCURV_I_TRY(pcurv_i_program_bits(w, &bits, source));
    for (int proved = 0; !proved;) {
        PCURV_I_TRY(pcurv_i_lift(out, &lifter));
        if (!out->count)
            return PCURV_I_FAIL(
                w, PCURV_LIMIT,
                "the coefficients are too large to work with over Q: the limit is about %u bits",
                PCURV_I_MAX_LIFT / 2);
        PCURV_I_TRY(pcurv_i_prove_lift(w, &proved, out, bits, images));
    }
    pcurv_i_lifter_drop(&lifter);
    return PCURV_OK;
}

#endif
