/* Baby steps and giant steps on sampled values, after Bostan, Gaudry and Schost.
 *
 * Let P_k(t) = B(start + k t + k - 1) ... B(start + k t), of degree D(k) in t. Its values at
 * t = 0, ..., D(k) determine it, and a middle product extends them to further t. Then
 *
 *     P_2k(t) = P_k(2t + 1) P_k(2t)
 *
 * doubles k, and the factorial is the product of P_k(0), P_k(1), ... Only consecutive integers t
 * occur, so no two sample points collide as long as they stay below p. The plan sees to that. */
#ifndef PCURV_I_FACTORIAL_BSGS_H
#define PCURV_I_FACTORIAL_BSGS_H

#include "../call/tasks.h"
#include "../ff/vector.h"
#include "../poly/ntt.h"
#include "../poly/shift.h"
#include "../mat/mul.h"
#include "companion.h"
#include "pairs.h"
#include "walk.h"

#ifndef PCURV_NO_NTT

typedef struct {
    unsigned doublings; /* from the k whose values are walked directly, to the last */
    size_t block;       /* giant steps from each middle product; 0 to walk them all directly */
    size_t extra;       /* how many more blocks share the transform of the samples with the first */
    int by_columns;     /* whether they go one by one onto the state, and not into one product */
} pcurv_i_bsgs_plan;

/* Long rows of samples take half the memory where a residue fits 32 bits. */
static inline int pcurv_i_bsgs_halves(pcurv_i_bsgs_plan plan, uint64_t p)
{
    return plan.block && !(p >> 32);
}

PCURV_I_SHARED uint64_t pcurv_i_sample_count(pcurv_i_shape shape, uint64_t k)
{
    return pcurv_i_sat_add(pcurv_i_sat_mul(shape.slope, k), (uint64_t)shape.offset + 1);
}

typedef struct {
    const pcurv_i_companion *b;
    size_t planes, workers;
    uint64_t start, k;
    int by_columns;
    pcurv_i_planes samples, extended;

    /* The extension in hand: `known` samples give `count` values, stored from `place` on. */
    pcurv_i_convolution convolution;
    uint64_t *weights, *buffers, *kernels; /* the last has a fixed factor for each piece */
    /* A value is stored without a factor that all its planes share. These are the factors, for the
     * samples and for the extended values. */
    uint64_t *owed, *scales;
    size_t known, count, place, piece;
    size_t worker_words; /* of `buffers`: a row in whole words if need be, then those of the
                            convolution */
    size_t row_words;

    /* The sequence in hand, which the workers divide into shares. */
    pcurv_i_planes sequence;
    size_t length, share;
} pcurv_i_bsgs;

/* Runs a task on each share of a sequence. */
PCURV_I_SHARED pcurv_status pcurv_i_bsgs_share_out(pcurv_i_work *w, pcurv_i_bsgs *s,
                                                   pcurv_i_task task, pcurv_i_planes sequence,
                                                   size_t length, size_t alignment)
{
    s->sequence = sequence;
    s->length = length;
    s->share = pcurv_i_round_up((length + s->workers - 1) / s->workers, alignment);
    return pcurv_i_run(w, task, s, (length + s->share - 1) / s->share, s->workers);
}

/* Walks a share of the values of P_k, one in each lane. This is where the companion shape pays. */
static inline pcurv_status pcurv_i_bsgs_walk_task(pcurv_i_work *w, void *context, size_t index)
{
    const pcurv_i_bsgs *s = (const pcurv_i_bsgs *)context;
    const pcurv_i_modulus *m = &s->b->field->pcurv_i_mod;
    const size_t n = s->b->shape.size, lanes = pcurv_i_kernels_for(w, m->p)->lanes;
    const size_t first = index * s->share, end = pcurv_i_min(first + s->share, s->length);
    const uint64_t spacing = pcurv_i_reduce(s->k, m);
    const pcurv_i_span span = w->span;
    pcurv_i_table table;
    uint64_t *window;
    PCURV_I_TRY(pcurv_i_table_init(w, &table, s->b, lanes, 0, s->k));
    PCURV_I_TAKE_ALIGNED(w, window, (uint64_t)pcurv_i_window_rows(&table) * n * lanes);
    for (size_t t = first; t < end; t += lanes) {
        const uint64_t offset = pcurv_i_mul_mod(spacing, pcurv_i_reduce(t, m), m);
        pcurv_i_zero(window, s->planes * lanes);
        for (size_t j = 0; j < n; j++)
            for (size_t lane = 0; lane < lanes; lane++)
                window[(j * s->b->shape.words * n + j) * lanes + lane] = 1;
        pcurv_i_table_seek(&table, pcurv_i_add_mod(s->start, offset, m->p), spacing);
        w->span = pcurv_i_subspan(span, t - first, t - first + lanes, end - first);
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        PCURV_I_TRY(pcurv_i_walk_table(w, &table, window, n, s->k));
        for (size_t plane = 0; plane < s->planes; plane++)
            for (size_t lane = 0; lane < lanes; lane++)
                pcurv_i_plane_set(s->sequence, plane, t + lane, window[plane * lanes + lane]);
    }
    return PCURV_OK;
}

/* Extends one worker's part of the planes. They all share the transform of the kernel. */
static inline pcurv_status pcurv_i_bsgs_extend_task(pcurv_i_work *w, void *context, size_t index)
{
    const pcurv_i_bsgs *s = (const pcurv_i_bsgs *)context;
    const pcurv_i_convolution *c = &s->convolution;
    const pcurv_ff *field = s->b->field;
    const pcurv_i_kernels *kernels = c->kernels;
    const int halves = s->samples.halves;
    uint64_t *const wide = s->buffers + index * s->worker_words, *const buffer =
                                                                     wide + s->row_words;
    for (size_t plane = index; plane < s->planes; plane += s->workers) {
        const uint64_t *in = s->samples.data + plane * s->samples.stride;
        uint64_t *out = s->extended.data + plane * s->extended.stride;
        uint64_t *row = halves ? wide : out;
        if (c->size > 1024) PCURV_I_TRY(pcurv_i_tick(w, plane, s->planes));
        if (halves) kernels->widen(row, 0, in, 0, 1, s->known);
        if (!halves) pcurv_i_copy(row, in, s->place);
        pcurv_i_mul_words(w, pcurv_i_convolution_operand(c, buffer), halves ? row : in, s->weights,
                          s->known, field);
        if (s->count <= s->piece)
            pcurv_i_convolve(row + s->place, s->known - 1, s->count, c, buffer, s->known);
        else
            pcurv_i_convolve_pieces(row + s->place, s->known - 1, s->count, s->piece, c, s->kernels,
                                    buffer, s->known);

        if (halves)
            kernels->gather(out, row, kernels->lanes,
                            (s->place + s->count - 1) / kernels->lanes + 1, 1);
    }
    return PCURV_OK;
}

/* Sets `extended` to `count` values of P_k from t = first on, where `first` is 0 or lies beyond the
 * samples, by middle products of `piece` values each. The workers' buffers serve as scratch space
 * until the tasks start. */
static inline pcurv_status pcurv_i_bsgs_extend(pcurv_i_work *w, pcurv_i_bsgs *s, uint64_t first,
                                               size_t count, size_t piece)
{
    const pcurv_ff *field = s->b->field;
    const size_t known = (size_t)pcurv_i_sample_count(s->b->shape, s->k);
    if (known != s->known) {
        pcurv_i_lagrange_weights(w, s->weights, s->buffers, known - 1, field);
        pcurv_i_mul_words(w, s->weights, s->weights, s->owed, known, field);
    }
    s->known = known;
    s->place = first ? 0 : known;
    s->count = count - s->place;
    s->piece = pcurv_i_min(piece, s->count);
    pcurv_i_copy(s->scales, s->owed, s->place);
    pcurv_i_convolution *c = &s->convolution;
    for (size_t at = s->place, j = 0; at < count; at += s->piece, j++) {
        const size_t length = pcurv_i_min(s->piece, count - at);
        c->fixed = s->kernels + j * c->buffer_words;
        pcurv_i_lagrange_kernel(w, s->buffers, s->scales + at, c->fixed, known - 1, first + at,
                                length, field);
        pcurv_i_convolution_fix(c, pcurv_i_ntt_size(known - 1 + s->piece), known, s->buffers,
                                known - 1 + length);
    }
    return pcurv_i_run(w, pcurv_i_bsgs_extend_task, s, s->workers, s->workers);
}

/* Sets a share of the samples of P_2k from the extended values of P_k. */
static inline pcurv_status pcurv_i_bsgs_double_task(pcurv_i_work *w, void *context, size_t index)
{
    const pcurv_i_bsgs *s = (const pcurv_i_bsgs *)context;
    const size_t first = index * s->share;
    const pcurv_i_planes out = pcurv_i_planes_from(s->samples, first);
    const pcurv_i_planes in = pcurv_i_planes_from(s->extended, 2 * first);
    pcurv_i_tile tile;
    PCURV_I_TRY(pcurv_i_tile_init(w, &tile, s->b->shape.size, s->b->field));
    return pcurv_i_multiply_pairs(w, &tile, out, in, pcurv_i_min(s->share, s->length - first));
}

static inline pcurv_status pcurv_i_bsgs_giant_task(pcurv_i_work *w, void *context, size_t index)
{
    const pcurv_i_bsgs *s = (const pcurv_i_bsgs *)context;
    const size_t first = index * s->share;
    const pcurv_i_planes share = pcurv_i_planes_from(s->sequence, first);
    pcurv_i_tile tile;
    PCURV_I_TRY(pcurv_i_tile_init(w, &tile, s->b->shape.size, s->b->field));
    return pcurv_i_multiply_all(w, &tile, share, pcurv_i_min(s->share, s->length - first));
}

/* Applies a sequence of giant steps to the state, and destroys it. */
static inline pcurv_status pcurv_i_bsgs_apply(pcurv_i_work *w, uint64_t *state, pcurv_i_bsgs *s,
                                              pcurv_i_planes sequence, size_t length)
{
    const pcurv_i_shape shape = s->b->shape;
    const size_t n = shape.size, words = shape.words;
    if (s->by_columns)
        return pcurv_i_apply_each(w, state, n, shape.columns, sequence, length, s->b->field);
    PCURV_I_TRY(pcurv_i_bsgs_share_out(w, s, pcurv_i_bsgs_giant_task, sequence, length,
                                       PCURV_I_PLANE_ALIGN));
    PCURV_I_ELEMENTS(w, square, (uint64_t)n * n, s->b->field);
    for (size_t first = 0; first < length; first += s->share) {
        for (size_t row = 0; row < n * words; row++)
            for (size_t j = 0; j < n; j++)
                square[(row / words * n + j) * words + row % words] =
                    pcurv_i_planes_from(sequence, first).data[(row * n + j) * sequence.stride] &
                    UINT64_MAX >> 32 * sequence.halves;
        PCURV_I_TRY(pcurv_i_mat_apply(w, state, square, n, shape.columns, s->b->field));
    }
    pcurv_i_drop(w, square);
    return PCURV_OK;
}

/* The most values that are ever held at once, if one extension has this many blocks. With one, it
 * is the length of the longest middle product. */
static inline size_t pcurv_i_bsgs_extended(pcurv_i_bsgs_plan plan, size_t samples, size_t blocks)
{
    return pcurv_i_max(plan.doublings ? 2 * samples : 0, samples + blocks * plan.block);
}

static inline pcurv_status pcurv_i_bsgs_allocate(pcurv_i_work *w, pcurv_i_bsgs *s,
                                                 pcurv_i_bsgs_plan plan, size_t samples)
{
    const int halves = s->samples.halves = s->extended.halves =
        pcurv_i_bsgs_halves(plan, s->b->field->p);
    s->samples.stride = (size_t)pcurv_i_plane_stride(samples, halves);
    PCURV_I_TAKE_ALIGNED(w, s->samples.data, pcurv_i_sat_mul(s->planes, s->samples.stride));
    if (!plan.block) return PCURV_OK;
    const size_t extended = pcurv_i_bsgs_extended(plan, samples, plan.extra + 1);
    s->extended.stride = (size_t)pcurv_i_plane_stride(extended, halves);
    PCURV_I_TAKE_ALIGNED(w, s->extended.data, pcurv_i_sat_mul(s->planes, s->extended.stride));
    PCURV_I_TRY(pcurv_i_convolution_init(w, &s->convolution, &s->b->field->pcurv_i_mod,
                                         pcurv_i_ntt_size(pcurv_i_bsgs_extended(plan, samples, 1)),
                                         samples));
    const size_t words = s->convolution.buffer_words;
    s->kernels = s->convolution.fixed - 8;
    if (plan.extra) PCURV_I_TAKE_ALIGNED(w, s->kernels, pcurv_i_sat_mul(plan.extra + 1, words));
    s->kernels += 8;
    s->row_words =
        halves ? pcurv_i_round_up(extended, PCURV_I_PLANE_ALIGN) + PCURV_I_PLANE_ALIGN : 0;
    s->worker_words = s->row_words + (plan.extra ? 2 : 1) * words;
    PCURV_I_TAKE_ALIGNED(w, s->buffers, pcurv_i_sat_mul(s->workers, s->worker_words));
    PCURV_I_TAKE_ALIGNED(w, s->scales, extended);
    PCURV_I_TAKE_ALIGNED(w, s->weights, 2 * samples);
    s->owed = s->weights + samples;
    for (size_t t = 0; t < samples; t++) s->owed[t] = 1;
    return PCURV_OK;
}

/* Applies P_k(0), ..., P_k(giants - 1) to the state; 2^doublings divides k. When the plan has a
 * block, there must be more giants than samples. */
static inline pcurv_status pcurv_i_baby_giant(pcurv_i_work *w, uint64_t *state,
                                              const pcurv_i_companion *b, uint64_t start,
                                              uint64_t k, uint64_t giants, pcurv_i_bsgs_plan plan,
                                              size_t workers)
{
    const pcurv_i_shape shape = b->shape;
    const pcurv_i_modulus *m = &b->field->pcurv_i_mod;
    const size_t samples = (size_t)(plan.block ? pcurv_i_sample_count(shape, k) : giants);
    const size_t lanes = pcurv_i_kernels_for(w, b->field->p)->lanes;
    const uint64_t mark = pcurv_i_mark(w);
    const pcurv_i_span span = w->span;
    pcurv_i_bsgs *s;
    PCURV_I_TAKE(w, s, pcurv_i_bsgs, 1);
    s->b = b;
    s->planes = shape.size * shape.size * shape.words;
    s->workers = workers;
    s->by_columns = plan.by_columns;
    s->start = start;
    s->k = k >> plan.doublings;
    PCURV_I_TRY(pcurv_i_bsgs_allocate(w, s, plan, samples));
    if (!plan.block) {
        PCURV_I_TRY(
            pcurv_i_bsgs_share_out(w, s, pcurv_i_bsgs_walk_task, s->samples, samples, lanes));
        w->span = pcurv_i_subspan(span, 1, 1, 1);
        PCURV_I_TRY(pcurv_i_bsgs_apply(w, state, s, s->samples, samples));
        w->span = span;
        return pcurv_i_release(w, mark);
    }

    /* Progress counts values: about 4k for the baby steps, then the giant ones. */
    const uint64_t total = 4 * k + giants;
    w->span = pcurv_i_subspan(span, 0, 4 * s->k, total);
    PCURV_I_TRY(pcurv_i_bsgs_share_out(w, s, pcurv_i_bsgs_walk_task, s->samples,
                                       (size_t)pcurv_i_sample_count(shape, s->k), 2 * lanes));
    for (; s->k < k; s->k *= 2) {
        const size_t next = (size_t)pcurv_i_sample_count(shape, 2 * s->k);
        w->span = pcurv_i_subspan(span, 4 * s->k, 7 * s->k, total);
        PCURV_I_TRY(pcurv_i_bsgs_extend(w, s, 0, 2 * next, SIZE_MAX));
        w->span = pcurv_i_subspan(span, 7 * s->k, 8 * s->k, total);
        PCURV_I_TRY(pcurv_i_bsgs_share_out(w, s, pcurv_i_bsgs_double_task, s->samples, next,
                                           PCURV_I_PLANE_ALIGN));
        for (size_t t = 0; t < next; t++)
            s->owed[t] = pcurv_i_mul_mod(s->scales[2 * t], s->scales[2 * t + 1], m);
    }
    for (uint64_t done = 0; done < giants;) {
        const size_t count = (size_t)pcurv_i_min64(giants - done, plan.block * (plan.extra + 1) +
                                                                      (done ? 0 : samples));
        const pcurv_i_span block = pcurv_i_subspan(span, 4 * k + done, 4 * k + done + count, total);
        w->span = pcurv_i_subspan(block, 0, 3, 4);
        PCURV_I_TRY(pcurv_i_bsgs_extend(w, s, done, count, plan.block));
        w->span = pcurv_i_subspan(block, 3, 4, 4);
        PCURV_I_TRY(pcurv_i_bsgs_apply(w, state, s, s->extended, count));
        uint64_t owed = 1;
        for (size_t t = 0; t < count; t++) owed = pcurv_i_mul_mod(owed, s->scales[t], m);
        pcurv_i_add_mul_words(w, state, NULL, owed, state, shape.size * shape.columns * shape.words,
                              b->field);
        done += count;
    }
    w->span = span;
    return pcurv_i_release(w, mark);
}

#endif

#endif
