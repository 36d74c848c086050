/* A series modulo a prime, as a local solution of the reduction of its operator. */
#ifndef PCURV_I_SERIES_IMAGE_H
#define PCURV_I_SERIES_IMAGE_H

#include "../ore/ring.h"
#include "../ore/series.h"
#include "../solve/choices.h"
#include "../zore/ring.h"
#include "series.h"

typedef struct {
    pcurv_i_ore annihilator; /* zero if the prime does not serve */
    pcurv_i_local_solution solution;
} pcurv_i_series_image;

/* A prime serves if the operator keeps its order, the first terms have residues, and the indicial
 * polynomial is not 0. Then each term that the reduction determines is the residue of the true one.
 * The terms must be Taylor coefficients. */
PCURV_I_SHARED pcurv_status pcurv_i_reduce_series(pcurv_i_ore_ring *ring, pcurv_i_series_image *out,
                                                  const pcurv_i_series *y)
{
    const pcurv_ff *field = ring->field;
    pcurv_i_poly indicial = PCURV_INIT;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    PCURV_I_TRY(pcurv_i_zpoly_reduce(ring->w, &indicial, *y->recurrence.rows, field));
    if (!indicial.length) return PCURV_OK;
    PCURV_I_ELEMENTS(ring->w, known, y->fixing, field);
    for (size_t k = 0; k < y->fixing; k++)
        if (!pcurv_i_rational_mod(known + k, y->terms.terms[k], &field->pcurv_i_mod))
            return PCURV_OK;
    PCURV_I_ELEMENTS(ring->w, zero, 1, field);
    PCURV_I_ELEMENTS(ring->w, exponent, 1, field);
    pcurv_ff_set_int(exponent, y->terms.first, field);
    const pcurv_i_first_terms start = {exponent, known, y->fixing, 1};
    out->solution.place = zero;
    out->solution.start = start;
    return pcurv_i_zore_reduce(ring, &out->annihilator, &y->annihilator);
}

/* Sets `out` to `count` terms from the first on, or to none if the prime does not serve. */
PCURV_I_SHARED pcurv_status pcurv_i_series_residues(pcurv_i_residues *out,
                                                    const pcurv_i_ore_ring *ring,
                                                    const pcurv_i_series *y, size_t count)
{
    pcurv_i_series_image image;
    pcurv_i_expansion e;
    size_t made;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->ring = *ring;
    PCURV_I_TRY(pcurv_i_reduce_series(&out->ring, &image, y));
    if (!image.annihilator.count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_ore_expand(&out->ring, &e, &image.annihilator, image.solution.place));
    PCURV_I_TRY(pcurv_i_local_series(ring->w, &out->terms, &made, &e, image.solution.start, count));
    if (made < count) return PCURV_OK;
    for (size_t n = 0; n < count; n++) out->terms[n] = out->terms[n * (e.order + 1)];
    out->count = count;
    return PCURV_OK;
}

#endif
