/* The walk for a short state and p < 2^15, which is what a sweep over small primes spends its time
 * on. Each 32-bit lane takes a matrix of its own, and handles two terms of the recurrence at once.
 *
 * If there are few matrices, each has several lanes, which take successive stretches of the steps,
 * all but the first on the whole square state. A state of odd length gets one more oldest term,
 * whose coefficients are zero. Quarter 2 l of a vector is the older term of the pair in lane l, and
 * quarter 2 l + 1 the newer. */
#ifndef PCURV_I_FACTORIAL_PACKED_WALK_H
#define PCURV_I_FACTORIAL_PACKED_WALK_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../mat/mul.h"
#include "companion.h"

#ifndef PCURV_NO_NTT

/* The steps that are taken before the window moves back. */
static inline size_t pcurv_i_packed_run(size_t height)
{
    return pcurv_i_round_up(47 / height + 1, PCURV_I_PACKED_STEPS);
}

static inline int pcurv_i_packed_serves(const pcurv_i_kernels *kernels, pcurv_i_shape shape,
                                        uint64_t p)
{
    return pcurv_i_narrow_serves(kernels, p) && p > 2 && shape.degree < 256 &&
           (uint64_t)shape.size * shape.words < 256 && shape.columns < 256;
}

/* A sum has n products of a coefficient up to p / 2 and a term up to U, and Montgomery's reduction
 * leaves it at most n (p / 2) U / 2^16 + p / 2, which must be below 2^15. Left loose, U is 2^15.
 * With U = p it must also be at most 2p, so that adding or subtracting p brings it back. */
static inline pcurv_i_packed_reduction pcurv_i_packed_reduction_for(pcurv_i_shape shape, uint64_t p)
{
    if (shape.block * shape.words > 1) return PCURV_I_BARRETT;
    if ((shape.size + 2) * p < (1 << 17) - 8) return PCURV_I_MONTGOMERY_LOOSE;
    return (shape.size * p * p >> 17) + p / 2 + 2 < pcurv_i_min64(2 * p, 1 << 15)
               ? PCURV_I_MONTGOMERY
               : PCURV_I_BARRETT;
}

static inline size_t pcurv_i_packed_columns(pcurv_i_shape shape, size_t stretches, uint64_t p)
{
    const size_t wanted = pcurv_i_max(stretches > 1 ? shape.size : 0, shape.columns);
    if (pcurv_i_packed_reduction_for(shape, p) == PCURV_I_BARRETT)
        return pcurv_i_round_up(wanted, 4);
    return wanted < 3 ? 3 : wanted == 5 ? 6 : wanted;
}

/* The words of the current coefficients, their differences and the window, then of
 * scratch space. */
static inline size_t pcurv_i_packed_words(pcurv_i_shape shape, size_t columns, size_t lanes)
{
    const size_t inner = shape.size * shape.words, height = shape.block * shape.words;
    return ((inner + 1) / 2 * height * (shape.degree + 1 + PCURV_I_PACKED_STEPS) +
            (inner + 1 + height * pcurv_i_packed_run(height)) * columns) *
               lanes +
           (shape.degree + 1) * (shape.degree + 1) + inner * (shape.size + shape.columns);
}

/* Sets entry (e, j) of a square table to `scale` times difference number e of n^[j] at `start`. It
 * follows from n^[j] = n^[j-1] (n - j + 1) by Leibniz's rule. */
static inline void pcurv_i_falling_differences(uint64_t *table, size_t degree, uint64_t start,
                                               uint64_t scale, const pcurv_i_modulus *m)
{
    const size_t row = degree + 1;
    pcurv_i_zero(table, row * row);
    table[0] = scale;
    for (size_t j = 1; j <= degree; j++)
        for (size_t e = start ? 0 : j; e <= j; e++)
            table[e * row + j] =
                pcurv_i_reduce(table[e * row + j - 1] * (start + j * m->p + e + 1 - j) +
                                   (e ? e * table[(e - 1) * row + j - 1] : 0),
                               m);
}

/* What pcurv_i_packed_load does for a height of 1, which is worth a loop of its own. */
static inline void pcurv_i_packed_load_scalar(const pcurv_i_packed_walk *job, size_t lanes,
                                              size_t lane, const pcurv_i_companion *b,
                                              const uint64_t *table, int diagonal)
{
    const pcurv_i_modulus m = b->field->pcurv_i_mod;
    const size_t n = b->shape.size, row = b->shape.degree + 1, pitch = b->shape.band;
    uint64_t *rows = job->differences;
    for (size_t k = 0, term = n % 2; k < n; k++, term++) {
        const size_t first = b->bands[k].first, end = first + b->bands[k].count;
        const uint64_t *coeffs = b->coeffs + k * pitch;
        for (size_t e = diagonal ? first : 0; e < end; e++) {
            uint64_t sum = e ? 0 : m.p / 2;
            if (diagonal) sum += coeffs[e - first] * table[e * row + e];
            for (size_t j = first; !diagonal && j < end; j++)
                sum += coeffs[j - first] * table[e * row + j];
            pcurv_i_set_quarter(rows + e * lanes, 2 * lane + term % 2, pcurv_i_reduce(sum, &m));
        }
        if (term % 2) rows += (job->degrees[term / 2] + 1) * lanes;
    }
}

/* Sets the differences of one lane. At the step 0, the table is diagonal. */
PCURV_I_SHARED void pcurv_i_packed_load(const pcurv_i_packed_walk *job, size_t lanes, size_t lane,
                                        const pcurv_i_companion *b, const uint64_t *table,
                                        int diagonal)
{
    const pcurv_i_modulus m = b->field->pcurv_i_mod;
    const size_t s = b->shape.words, padding = b->shape.size * s % 2, row = b->shape.degree + 1;
    uint64_t element[256], *rows = job->differences;
    for (size_t k = 0, term = padding; k < b->shape.size; k++, term += s) {
        const pcurv_i_band band = b->bands[k];
        for (size_t i = 0; i < b->shape.block; i++) {
            const uint64_t *coeffs = pcurv_i_companion_entry(b, i, k);
            for (size_t e = diagonal ? band.first : 0; e < band.first + band.count; e++) {
                const size_t from = e > band.first ? e - band.first : 0,
                             to = diagonal ? from + 1 : band.count;
                uint64_t *pair = rows;
                for (size_t c = 0; c < s; c++) {
                    uint64_t sum = 0; /* of at most 256 products below 2^30 */
                    for (size_t j = from; j < to; j++)
                        sum += coeffs[j * s + c] * table[e * row + band.first + j];
                    element[c] = pcurv_i_reduce(sum, &m);
                }
                for (size_t column = 0; column < s; column++) {
                    const size_t count = job->degrees[(term + column) / 2] + 1;
                    if (column) pcurv_i_mul_generator(element, b->field);
                    for (size_t c = 0; c < s; c++)
                        pcurv_i_set_quarter(pair + ((i * s + c) * count + e) * lanes,
                                            2 * lane + (term + column) % 2,
                                            e ? element[c]
                                              : pcurv_i_add_mod(element[c], m.p / 2, m.p));
                    if ((term + column) % 2) pair += job->height * count * lanes;
                }
            }
        }
        for (size_t t = term; t < term + s; t++)
            if (t % 2) rows += job->height * (job->degrees[t / 2] + 1) * lanes;
    }
}

/* Makes all coefficients zero, and the window too. */
static inline void pcurv_i_packed_clear(const pcurv_i_packed_walk *job, size_t lanes, uint64_t p)
{
    uint64_t *rows = job->differences;
    pcurv_i_zero(rows, (size_t)(job->window - rows) + 2 * job->pairs * job->columns * lanes);
    for (size_t i = 0; i < job->pairs * job->height; i++) {
        for (size_t word = 0; word < lanes; word++) rows[word] = p / 2 * UINT64_C(0x1000100010001);
        rows += (job->degrees[i / job->height] + 1) * lanes;
    }
}

/* Sets one term of a column in a lane of the window. Term t stands in the lower quarters of row t,
 * and in the upper ones of row t - 1. */
static inline void pcurv_i_packed_set(const pcurv_i_packed_walk *job, size_t lanes, size_t lane,
                                      size_t term, size_t column, uint64_t value, uint64_t p)
{
    const size_t pitch = job->columns * lanes;
    const uint64_t centred = pcurv_i_centred(value, p);
    uint64_t *cells = job->window + term * pitch + column * lanes;
    pcurv_i_set_quarter(cells, 2 * lane, centred);
    if (term) pcurv_i_set_quarter(cells - pitch, 2 * lane + 1, centred);
}

/* Copies a state, which is mostly zeros, into a lane of the window. A null state is the identity.
 */
PCURV_I_SHARED void pcurv_i_packed_put(const pcurv_i_packed_walk *job, size_t lanes, size_t lane,
                                       const uint64_t *state, const pcurv_i_shape *shape,
                                       uint64_t p)
{
    const size_t n = shape->size, s = shape->words, row = shape->columns * s, padding = n * s % 2;
    for (size_t i = 0; i < n; i++) {
        if (!state) pcurv_i_packed_set(job, lanes, lane, padding + i * s, i, 1, p);
        for (size_t k = 0; state && k < row; k++)
            if (state[i * row + k])
                pcurv_i_packed_set(job, lanes, lane, padding + i * s + k % s, k / s,
                                   state[i * row + k], p);
    }
}

/* Sets `out` to the first `columns` columns that a lane of the window holds. Over F_p, `right` may
 * be a state to multiply them by. */
static inline void pcurv_i_packed_get(uint64_t *out, const pcurv_i_packed_walk *job, size_t lanes,
                                      size_t lane, size_t columns, const uint64_t *right,
                                      const pcurv_i_companion *b)
{
    const pcurv_i_modulus m = b->field->pcurv_i_mod;
    const size_t s = b->shape.words, n = b->shape.size, width = b->shape.columns;
    const uint64_t bias = m.p << 24; /* above any sum of 256 products of a quarter and a residue */
    for (size_t i = 0, term = n * s % 2; i < n; i++) {
        for (size_t c = 0; c < s; c++, term++) {
            const uint64_t *cells = job->window + (term - (term > 0)) * job->columns * lanes;
            const size_t index = 2 * lane + (term > 0);
            for (size_t j = 0; !right && j < columns; j++) {
                const uint64_t value = (uint64_t)pcurv_i_get_quarter(cells + j * lanes, index);
                out[(i * columns + j) * s + c] = pcurv_i_reduce(bias + value, &m);
            }
            for (size_t j = 0; right && j < width; j++) {
                int64_t sum = 0;
                for (size_t k = 0; k < n; k++)
                    sum += pcurv_i_get_quarter(cells + k * lanes, index) *
                           (int64_t)right[k * width + j];
                out[i * width + j] = pcurv_i_reduce(bias + (uint64_t)sum, &m);
            }
        }
    }
}

PCURV_I_SHARED void pcurv_i_packed_advance(const pcurv_i_work *w, const pcurv_i_packed_walk *job,
                                           uint64_t count, const pcurv_i_modulus *m)
{
    const size_t pitch = job->columns * w->vector.lanes, run = pcurv_i_packed_run(job->height);
    for (uint64_t done = 0; done < count; done += run) {
        const size_t steps = (size_t)pcurv_i_min64(count - done, run);
        w->vector.packed_steps(job, steps, m);
        w->vector.gather(job->window, job->window + steps * job->height * pitch, w->vector.lanes,
                         (2 * job->pairs - 1) * job->columns, 0);
    }
}

/* Takes `count` steps on the state of every copy, with `stretches` lanes for each. The last stretch
 * has the steps that are left over. */
static inline pcurv_status pcurv_i_walk_packed(pcurv_i_work *w, uint64_t *states,
                                               const pcurv_i_companion *b, uint64_t start,
                                               uint64_t count, size_t stretches)
{
    const pcurv_i_modulus *m = &b->field->pcurv_i_mod;
    const pcurv_i_shape shape = b->shape;
    const size_t n = shape.size, s = shape.words, lanes = w->vector.lanes,
                 words = n * shape.columns * s;
    const size_t together = 2 * lanes / stretches;
    const uint64_t mark = pcurv_i_mark(w), length = count / stretches;
    size_t degrees[128] = {0};
    pcurv_i_packed_walk job;
    job.pairs = (n * s + 1) / 2;
    job.height = shape.block * s;
    job.columns = pcurv_i_packed_columns(shape, stretches, m->p);
    job.reduction = pcurv_i_packed_reduction_for(shape, m->p);
    job.degrees = degrees;
    for (size_t k = 0; k < n * s; k++) {
        size_t *degree = &degrees[(k + n * s % 2) / 2];
        *degree = pcurv_i_max(*degree, b->bands[k / s].first + b->bands[k / s].count - 1);
    }
    PCURV_I_TAKE_ALIGNED(w, job.current, pcurv_i_packed_words(shape, job.columns, lanes));
    job.differences = job.current + PCURV_I_PACKED_STEPS * job.pairs * job.height * lanes;
    job.window = job.differences + job.pairs * job.height * (shape.degree + 1) * lanes;
    uint64_t *table = job.window + (n * s + 1 + job.height * pcurv_i_packed_run(job.height)) *
                                       job.columns * lanes;
    uint64_t *square = table + (shape.degree + 1) * (shape.degree + 1),
             *product = square + n * n * s;

    for (size_t first = 0; first < shape.copies; first += together) {
        const size_t copies = pcurv_i_min(together, shape.copies - first);
        PCURV_I_TRY(pcurv_i_tick(w, first, shape.copies));
        pcurv_i_packed_clear(&job, lanes, m->p);
        for (size_t part = 0, lane = 0; part < stretches; part++) {
            const uint64_t from = pcurv_i_reduce(start + part * length, m);
            pcurv_i_falling_differences(table, shape.degree, from,
                                        pcurv_i_reduce(job.reduction ? 1 << 16 : 1, m), m);
            for (size_t i = first; i < first + copies; i++, lane++) {
                const pcurv_i_companion copy = pcurv_i_companion_copy(b, i);
                (job.height > 1 ? pcurv_i_packed_load : pcurv_i_packed_load_scalar)(
                    &job, lanes, lane, &copy, table, !from);
                pcurv_i_packed_put(&job, lanes, lane, part ? NULL : states + i * words, &shape,
                                   m->p);
            }
        }
        pcurv_i_packed_advance(w, &job, length, m);
        for (size_t part = 0, lane = 0; part < stretches; part++) {
            if (part + 1 == stretches) pcurv_i_packed_advance(w, &job, count % stretches, m);
            for (uint64_t *state = states + first * words;
                 state < states + (first + copies) * words; state += words, lane++) {
                const int apart = part && s > 1;
                pcurv_i_packed_get(apart ? square : product, &job, lanes, lane,
                                   part ? n : shape.columns, part && !apart ? state : NULL, b);
                if (apart)
                    pcurv_i_mat_mul_dots(product, square, state, n, n, shape.columns, b->field);
                pcurv_i_copy(state, product, words);
            }
        }
    }
    return pcurv_i_release(w, mark);
}

#endif

#endif
