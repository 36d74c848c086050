/* The walk for a long state over F_p with p < 2^15, in portable C. It is made of dot products of
 * 16-bit numbers, in the form that compilers turn into vector code by themselves. */
#ifndef PCURV_I_FACTORIAL_SHORT_WALK_H
#define PCURV_I_FACTORIAL_SHORT_WALK_H

#include "../call/tasks.h"
#include "companion.h"

#ifndef PCURV_NO_NTT

#define PCURV_I_SHORT_BLOCK ((size_t)16) /* dot products have a multiple of this length */
#define PCURV_I_SHORT_RUN ((size_t)256)  /* rows that are appended before the window moves back */

static inline int pcurv_i_short_serves(const pcurv_i_kernels *kernels, pcurv_i_shape shape,
                                       uint64_t p)
{
    return kernels->lanes == 1 && p < PCURV_I_NARROW_BOUND && shape.words == 1 &&
           shape.size <= 512 && shape.degree < 512;
}

/* Residues as high 2^8 + low, with both up to 128 either way, so that a product with another is
 * below 2^22. */
typedef struct {
    int16_t *low, *high;
} pcurv_i_split;

static inline void pcurv_i_split_set(pcurv_i_split out, size_t index, uint64_t value)
{
    out.low[index] = (int16_t)((int)((value + 128) & 255) - 128);
    out.high[index] = (int16_t)((value + 128) >> 8);
}

/* Up to 512 products, which add up within 31 bits. GCC at -O2 vectorizes the loop only as it
 * stands here, where its length is plainly a multiple of the block. */
PCURV_I_SHARED uint64_t pcurv_i_short_dot(const int16_t *a, const int16_t *low, const int16_t *high,
                                          size_t blocks, const pcurv_i_modulus *m)
{
    int32_t lows = 0, highs = 0;
    for (size_t i = 0; i < blocks * PCURV_I_SHORT_BLOCK; i++) {
        lows += a[i] * low[i];
        highs += a[i] * high[i];
    }
    return pcurv_i_reduce((uint64_t)((int64_t)highs * 256 + lows), m);
}

static inline uint64_t pcurv_i_short_cells(pcurv_i_shape shape)
{
    const uint64_t band = shape.band + PCURV_I_SHORT_BLOCK, size = shape.size + PCURV_I_SHORT_BLOCK;
    return (uint64_t)shape.size * shape.block * band + 2 * (shape.degree + band + size) +
           pcurv_i_sat_mul(shape.columns, size + shape.block + PCURV_I_SHORT_RUN);
}

/* Each column of the state is a row of the window, with its oldest term first. */
static inline pcurv_status pcurv_i_walk_short(pcurv_i_work *w, uint64_t *state,
                                              const pcurv_i_companion *b, uint64_t start,
                                              uint64_t count)
{
    const pcurv_i_modulus m = b->field->pcurv_i_mod;
    const pcurv_i_shape shape = b->shape;
    const size_t n = shape.size, band = pcurv_i_round_up(shape.band, PCURV_I_SHORT_BLOCK);
    const size_t size = pcurv_i_round_up(n, PCURV_I_SHORT_BLOCK),
                 pitch = size + shape.block + PCURV_I_SHORT_RUN;
    int16_t *coeffs;
    PCURV_I_TAKE(w, coeffs, int16_t, pcurv_i_short_cells(shape));
    int16_t *window = coeffs + n * shape.block * band, *rest = window + shape.columns * pitch;
    const pcurv_i_split row = {rest, rest + size},
                        falling = {rest + 2 * size, rest + 2 * size + shape.degree + band};
    for (size_t k = 0; k < n; k++) {
        for (size_t i = 0; i < shape.block; i++)
            for (size_t j = 0; j < b->bands[k].count; j++)
                coeffs[(i * n + k) * band + j] = (int16_t)pcurv_i_companion_entry(b, i, k)[j];
        for (size_t j = 0; j < shape.columns; j++)
            window[j * pitch + k] = (int16_t)state[k * shape.columns + j];
    }

    size_t top = 0;
    for (uint64_t step = 0, at = start; step < count; step++, at = pcurv_i_add_mod(at, 1, m.p)) {
        uint64_t product = 1, factor = at;
        for (size_t e = 0; e <= shape.degree; e++, factor = pcurv_i_sub_mod(factor, 1, m.p)) {
            pcurv_i_split_set(falling, e, product);
            product = pcurv_i_reduce(product * factor, &m);
        }
        for (size_t i = 0; i < shape.block; i++) {
            for (size_t k = 0; k < n; k++) {
                const pcurv_i_band own = b->bands[k];
                pcurv_i_split_set(row, k,
                                  pcurv_i_short_dot(coeffs + (i * n + k) * band,
                                                    falling.low + own.first,
                                                    falling.high + own.first,
                                                    (own.count - 1) / PCURV_I_SHORT_BLOCK + 1, &m));
            }
            for (int16_t *terms = window; terms < rest; terms += pitch)
                terms[top + n + i] = (int16_t)pcurv_i_short_dot(terms + top, row.low, row.high,
                                                                size / PCURV_I_SHORT_BLOCK, &m);
        }
        top += shape.block;
        if (top < PCURV_I_SHORT_RUN) continue;
        for (int16_t *terms = window; terms < rest; terms += pitch)
            PCURV_I_MEMMOVE(terms, terms + top, n * sizeof *terms);
        top = 0;
        PCURV_I_TRY(pcurv_i_tick(w, step, count));
    }
    for (size_t k = 0; k < n; k++)
        for (size_t j = 0; j < shape.columns; j++)
            state[k * shape.columns + j] = (uint64_t)window[j * pitch + top + k];
    pcurv_i_drop(w, coeffs);
    return PCURV_OK;
}

#endif

#endif
