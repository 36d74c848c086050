/* The walk for a short state and p < 2^15, which is what a sweep over small primes spends its time
 * on. Each 32-bit lane takes a stretch of the steps, on the whole square state, and handles two
 * terms of the recurrence at once. A state of odd length gets one more oldest term, whose
 * coefficients are zero. Back ends with such lanes are all little-endian. */
#ifndef PCURV_I_FACTORIAL_PACKED_WALK_H
#define PCURV_I_FACTORIAL_PACKED_WALK_H

#include "../mat/mul.h"
#include "companion.h"
#include "pairs.h"

#ifndef PCURV_NO_NTT

/* The rows that are appended before the window moves back. */
#define PCURV_I_PACKED_RUN 32

static inline int pcurv_i_packed_serves(const pcurv_i_kernels *kernels, pcurv_i_shape shape,
                                        uint64_t p)
{
    return pcurv_i_narrow_serves(kernels, p) && p > 2 && shape.degree < 256 &&
           (uint64_t)shape.size * shape.words < 256;
}

/* The words of the current coefficients, their differences and the window. */
static inline size_t pcurv_i_packed_words(pcurv_i_shape shape, size_t lanes)
{
    const size_t inner = shape.size * shape.words, height = shape.block * shape.words;
    return ((inner + 1) / 2 * height * (shape.degree + 2) +
            (inner + height + PCURV_I_PACKED_RUN) * (shape.size + 3)) *
           lanes;
}

/* Sets the rows of differences to the values, plus p / 2, at a run of steps from `first`. */
static inline void pcurv_i_packed_values(const pcurv_i_packed_walk *job, const pcurv_i_table *t,
                                         size_t first, size_t steps)
{
    const uint64_t p = t->field->p;
    const size_t padding = t->inner % 2, words = t->lanes / 2;
    uint64_t *rows = job->differences;
    for (size_t i = 0; i < job->pairs * t->height; i++) {
        const size_t pair = i / t->height, count = job->degrees[pair] + 1;
        const size_t end = count > first ? pcurv_i_min(count - first, steps) * words : 0;
        const uint64_t *upper =
            t->values + ((2 * pair + 1 - padding) * t->height + i % t->height) * t->stride;
        const uint64_t *lower =
            pair || !padding ? upper - t->height * t->stride : t->values - t->stride;
        for (size_t j = 0; j < end; j++) {
            /* Four modular sums at once: a quarter that reaches p sets its top bit. */
            const uint64_t ones = UINT64_C(0x1000100010001);
            const uint64_t x = (lower[2 * j] | upper[2 * j] << 16 | lower[2 * j + 1] << 32 |
                                upper[2 * j + 1] << 48) +
                               p / 2 * ones;
            rows[first * words + j] = x - ((x + (0x8000 - p) * ones) >> 15 & ones) * p;
        }
        rows += count * words;
    }
}

static inline pcurv_status pcurv_i_packed_init(pcurv_i_work *w, pcurv_i_packed_walk *job,
                                               const pcurv_i_companion *b, uint64_t start,
                                               uint64_t spacing)
{
    const size_t s = b->shape.words, inner = b->shape.size * s, lanes = w->vector.lanes;
    size_t *degrees;
    job->pairs = (inner + 1) / 2;
    job->height = b->shape.block * s;
    job->columns = pcurv_i_round_up(b->shape.size, 4);
    PCURV_I_TAKE(w, degrees, size_t, job->pairs);
    PCURV_I_TAKE_ALIGNED(w, job->current, pcurv_i_packed_words(b->shape, lanes));
    for (size_t k = 0; k < inner; k++) {
        size_t *degree = &degrees[(k + inner % 2) / 2];
        *degree = pcurv_i_max(*degree, b->bands[k / s].first + b->bands[k / s].count - 1);
    }
    job->degrees = degrees;
    job->differences = job->current + job->pairs * job->height * lanes;
    job->window = job->differences + job->pairs * job->height * (b->shape.degree + 1) * lanes;

    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_table table;
    PCURV_I_TRY(pcurv_i_table_init(w, &table, b, 2 * lanes, 0, b->shape.degree + 1));
    pcurv_i_table_seek(&table, start, spacing);
    for (size_t first = 0; first <= table.degree; first += table.steps) {
        const size_t steps = pcurv_i_min(table.steps, table.degree + 1 - first);
        pcurv_i_table_fill(&table, steps);
        pcurv_i_packed_values(job, &table, first, steps);
    }
    w->vector.packed_differences(job, &b->field->pcurv_i_mod);
    return pcurv_i_release(w, mark);
}

/* Sets the first 2 lanes matrices of `out` to the products of `count` steps, from start,
 * start + count, and so on. */
static inline pcurv_status pcurv_i_walk_packed(pcurv_i_work *w, pcurv_i_planes out,
                                               const pcurv_i_companion *b, uint64_t start,
                                               uint64_t count)
{
    const pcurv_i_modulus *m = &b->field->pcurv_i_mod;
    const size_t n = b->shape.size, s = b->shape.words, padding = n * s % 2,
                 lanes = w->vector.lanes;
    const uint64_t mark = pcurv_i_mark(w), halves = 0x100000001U;
    pcurv_i_packed_walk job;
    PCURV_I_TRY(pcurv_i_packed_init(w, &job, b, start, pcurv_i_reduce(count, m)));
    const size_t pitch = job.columns * lanes, state = (2 * job.pairs - 1) * pitch;
    const size_t run = PCURV_I_PACKED_RUN / job.height + 1;

    /* Term t stands in the lower quarters of row t, and in the upper ones of row t - 1. */
    pcurv_i_zero(job.window, state + pitch);
    for (size_t j = 0; j < n; j++) {
        for (size_t term = j * s + padding, i = j * lanes; i < (j + 1) * lanes; i++) {
            job.window[term * pitch + i] = halves;
            if (term) job.window[(term - 1) * pitch + i] = halves << 16;
        }
    }
    for (uint64_t done = 0; done < count; done += run) {
        const size_t steps = (size_t)pcurv_i_min64(count - done, run);
        w->vector.packed_steps(&job, steps, m);
        pcurv_i_copy(job.window, job.window + steps * job.height * pitch, state);
    }
    for (size_t i = 0; i < n * s; i++) {
        const size_t upper = i + padding > 0;
        for (size_t j = 0; j < n; j++) {
            const uint64_t *cells = job.window + (i + padding - upper) * pitch + j * lanes;
            uint64_t *plane = out.data + (i * n + j) * out.stride, p = m->p;
            for (size_t word = 0; word < lanes; word++) {
                const uint64_t both = cells[word] >> 16 * upper;
                plane[2 * word] = pcurv_i_fold((both + p) & 0xffff, p);
                plane[2 * word + 1] = pcurv_i_fold(((both >> 32) + p) & 0xffff, p);
            }
        }
    }
    return pcurv_i_release(w, mark);
}

#endif

#endif
