/* The walk: a state times B(start), B(start + 1), ..., one step at a time.
 *
 * A state is a matrix of shape.size rows and shape.columns columns, and `start` is below p. */
#ifndef PCURV_I_FACTORIAL_WALK_H
#define PCURV_I_FACTORIAL_WALK_H

#include "../call/tasks.h"
#include "../mat/mul.h"
#include "companion.h"

/* The plain walk is the obviously right one, and needs the least memory. */
static inline pcurv_status pcurv_i_walk_plain(pcurv_i_work *w, uint64_t *state,
                                              const pcurv_i_companion *b, uint64_t start,
                                              uint64_t count)
{
    const pcurv_ff *field = b->field;
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    const pcurv_i_shape shape = b->shape;
    const size_t s = shape.words, row = shape.columns * s, kept = shape.size - shape.block;
    PCURV_I_ELEMENTS(
        w, values, (uint64_t)shape.block * (shape.size + shape.columns) + shape.degree + 1, field);
    uint64_t *fresh = values + shape.block * shape.size * s, *falling = fresh + shape.block * row;
    falling[0] = 1;
    for (uint64_t step = 0, n = start; step < count; step++, n = pcurv_i_add_mod(n, 1, m->p)) {
        if (step % 256 == 255 || s > 8) PCURV_I_TRY(pcurv_i_tick(w, step, count));
        uint64_t factor = n;
        for (size_t e = 1; e <= shape.degree; e++, factor = pcurv_i_sub_mod(factor, 1, m->p))
            falling[e] = pcurv_i_mul_mod(falling[e - 1], factor, m);
        for (size_t i = 0; i < shape.block; i++)
            for (size_t k = 0; k < shape.size; k++)
                for (size_t c = 0; c < s; c++)
                    values[(i * shape.size + k) * s + c] =
                        pcurv_i_dot_mod(pcurv_i_companion_entry(b, i, k) + c, (ptrdiff_t)s,
                                        falling + b->bands[k].first, 1, b->bands[k].count, m);
        pcurv_i_mat_mul_dots(fresh, values, state, shape.block, shape.size, shape.columns, field);
        pcurv_i_copy(state, state + shape.block * row, kept * row);
        pcurv_i_copy(state + kept * row, fresh, shape.block * row);
    }
    pcurv_i_drop(w, values);
    return PCURV_OK;
}

/* The rows of a window: the state, and what one run of the table appends to it. */
static inline size_t pcurv_i_window_rows(const pcurv_i_table *t)
{
    return t->inner + t->steps * t->height;
}

/* Walks the state at the top of `window`, whose rows are `vectors` vectors long. */
static inline pcurv_status pcurv_i_walk_table(pcurv_i_work *w, pcurv_i_table *t, uint64_t *window,
                                              size_t vectors, uint64_t count)
{
    const size_t words = vectors * t->kernels->lanes, pitch = words << t->narrow;
    const pcurv_i_layout layout = t->lanes > 1 ? PCURV_I_LANEWISE
                                  : t->narrow  ? PCURV_I_NARROW
                                               : PCURV_I_BROADCAST;
    pcurv_i_product job = pcurv_i_product_of(layout, t->height, t->inner, vectors, t->stride,
                                             t->height * t->stride, pitch, pitch);
    size_t together = 1;
    if (t->lanes == 1 && t->height <= 2) {
        /* Four rows at a time, so that each row of the window is loaded once for all of them. One
         * step later, a row of the window meets the entry that is `height` columns further left. */
        const ptrdiff_t next_step = 1 - (ptrdiff_t)(t->height * t->height * t->stride);
        together = 4 / t->height;
        job.rows = 4;
        job.chained = 1;
        if (t->height == 1) job.a_row = next_step;
        job.a_pair = t->height == 1 ? 2 * next_step : next_step;
    }
    job.a = t->values;
    job.b = window;
    job.c = window + t->inner * words;
    job.c_before = (ptrdiff_t)pitch;
    job.a_repeat = (ptrdiff_t)(together * t->lanes);
    job.b_repeat = job.c_repeat = (ptrdiff_t)(job.rows * pitch);

    const uint64_t work = pcurv_i_sat_mul3(t->height * t->steps, t->inner, vectors);
    for (uint64_t done = 0, since_tick = 0; done < count; done += t->steps, since_tick += work) {
        const size_t steps = (size_t)pcurv_i_min64(t->steps, count - done);
        if (since_tick >> 16) {
            PCURV_I_TRY(pcurv_i_tick(w, done, count));
            since_tick = 0;
        }
        pcurv_i_table_fill(t, steps);
        job.repeats = (steps + together - 1) / together;
        t->kernels->product(&job, &t->field->pcurv_i_mod);
        pcurv_i_copy(window, window + steps * t->height * words, t->inner * words);
    }
    return PCURV_OK;
}

/* Narrow cells pay for their dearer reductions only when the sums are long. If the columns fit one
 * vector of words anyway, they gain less, and the sums must have this many terms. */
#define PCURV_I_LONG_NARROW_SUM 28

static inline int pcurv_i_walk_is_narrow(const pcurv_i_kernels *kernels, pcurv_i_shape shape,
                                         uint64_t p)
{
    const size_t least =
        shape.columns > kernels->lanes ? 2 * kernels->lanes + 4 : PCURV_I_LONG_NARROW_SUM;
    return pcurv_i_narrow_serves(kernels, p) && shape.size * shape.words >= least;
}

/* The walk with the columns of the state across the lanes. */
static inline pcurv_status pcurv_i_walk_columns(pcurv_i_work *w, uint64_t *state,
                                                const pcurv_i_companion *b, uint64_t start,
                                                uint64_t count)
{
    const pcurv_i_kernels *kernels = pcurv_i_kernels_for(w, b->field->p);
    const int narrow = pcurv_i_walk_is_narrow(kernels, b->shape, b->field->p);
    const size_t s = b->shape.words, columns = b->shape.columns;
    const size_t pitch = pcurv_i_round_up(columns, kernels->lanes << narrow);
    const size_t words = pitch >> narrow;
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_table table;
    uint64_t *window;
    PCURV_I_TRY(pcurv_i_table_init(w, &table, b, 1, narrow, count));
    PCURV_I_TAKE_ALIGNED(w, window, (uint64_t)pcurv_i_window_rows(&table) * words);
    for (size_t i = 0; i < table.inner; i++) {
        /* A row of words is twice as long as its narrow form, and is packed where it stands. */
        uint64_t *row = window + i * words;
        for (size_t j = 0; j < pitch; j++)
            row[j] = j < columns ? state[(i / s * columns + j) * s + i % s] : 0;
        if (narrow)
            kernels->narrow(row, i ? row - words : NULL, row, pitch, &b->field->pcurv_i_mod);
    }
    pcurv_i_table_seek(&table, start, 0);
    PCURV_I_TRY(pcurv_i_walk_table(w, &table, window, words / kernels->lanes, count));
    for (size_t i = 0; i < table.inner; i++)
        for (size_t j = 0; j < columns; j++)
            state[(i / s * columns + j) * s + i % s] =
                pcurv_i_get_cell(window + i * words, j, b->field->p, narrow);
    return pcurv_i_release(w, mark);
}

#endif
