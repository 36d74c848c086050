/* Long sequences of matrices, and the products of neighbours, with one product in each lane.
 *
 * A sequence of n by n matrices over F_q is stored in planes: plane (i s + c) n + j lists, for all
 * the matrices in turn, coordinate c of entry (i, j). */
#ifndef PCURV_I_FACTORIAL_PAIRS_H
#define PCURV_I_FACTORIAL_PAIRS_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../mat/mul.h"

#ifndef PCURV_NO_NTT

typedef struct {
    uint64_t *data;
    size_t stride; /* in words */
    int halves;    /* whether each word holds two values, the earlier one below */
} pcurv_i_planes;

/* The sequence from matrix number `first` on, which must be even. */
static inline pcurv_i_planes pcurv_i_planes_from(pcurv_i_planes planes, size_t first)
{
    planes.data += first >> planes.halves;
    return planes;
}

static inline void pcurv_i_plane_set(pcurv_i_planes planes, size_t plane, size_t t, uint64_t value)
{
    uint64_t *word = planes.data + plane * planes.stride + (t >> planes.halves);
    *word = planes.halves && t % 2 ? (*word & UINT32_MAX) | value << 32 : value;
}

/* A share of a sequence starts at a multiple of this, so that its vectors are its own. */
#define PCURV_I_PLANE_ALIGN ((size_t)2 * PCURV_I_MAX_LANES)

/* The stride for `length` matrices, an odd number of cache lines so as to spread over the sets. */
static inline uint64_t pcurv_i_plane_stride(uint64_t length, int halves)
{
    return ((length >> halves) / PCURV_I_PLANE_ALIGN + 1) * PCURV_I_PLANE_ALIGN + PCURV_I_MAX_LANES;
}

/* How many products are done at once: whole cache lines of each plane, and all within the cache. */
static inline size_t pcurv_i_tile_length(uint64_t planes)
{
    return pcurv_i_max(pcurv_i_min((size_t)(1024 / planes), 8), 1) * PCURV_I_PLANE_ALIGN;
}

/* The words that a tile needs: two factors, and a product before and after its reduction. */
static inline uint64_t pcurv_i_tile_words(size_t n, size_t s)
{
    const uint64_t planes = pcurv_i_sat_mul3(n, n, s);
    return pcurv_i_sat_add(pcurv_i_sat_mul3(planes, s > 1 ? 5 : 3, pcurv_i_tile_length(planes)),
                           2 * s * s);
}

/* In a tile, the vectors of all planes for one group of lanes are adjacent. */
typedef struct {
    const pcurv_ff *field;
    const pcurv_i_kernels *kernels;
    size_t n, length;
    uint64_t *left, *right, *product, *reduced;
    uint64_t *powers; /* the coordinates of g^e for e < 2s - 1 */
} pcurv_i_tile;

static inline pcurv_status pcurv_i_tile_init(pcurv_i_work *w, pcurv_i_tile *t, size_t n,
                                             const pcurv_ff *field)
{
    const size_t s = field->degree;
    t->field = field;
    t->kernels = pcurv_i_kernels_for(w, field->p);
    t->n = n;
    t->length = pcurv_i_tile_length(n * n * s);
    const size_t words = n * n * s * t->length;
    PCURV_I_TAKE_ALIGNED(w, t->left, pcurv_i_tile_words(n, s));
    t->right = t->left + words;
    t->reduced = t->right + words;
    t->product = s > 1 ? t->reduced + words : t->reduced;
    t->powers = t->product + (s > 1 ? 2 : 1) * words;
    pcurv_i_set_word(t->powers, 1, field);
    for (size_t e = 1; e < 2 * s - 1; e++) {
        pcurv_i_copy(t->powers + e * s, t->powers + (e - 1) * s, s);
        pcurv_i_mul_generator(t->powers + e * s, field);
    }
    return PCURV_OK;
}

/* Multiplies `groups` vectors of matrices. The right factor is ordered by falling coordinate, then
 * by row, so that each power of g in the product is one long inner product. The result is ordered
 * by coordinate, then by row. */
static inline void pcurv_i_tile_multiply(const pcurv_i_tile *t, size_t groups)
{
    const size_t n = t->n, s = t->field->degree, lanes = t->kernels->lanes;
    const size_t row = n * lanes, square = n * row;
    pcurv_i_product job = pcurv_i_product_of(PCURV_I_LANEWISE, n, 0, n, s * row, lanes, row, row);
    job.repeats = groups;
    job.a_repeat = job.b_repeat = (ptrdiff_t)(s * square);
    job.c_repeat = (ptrdiff_t)((2 * s - 1) * square);
    for (size_t e = 0; e < 2 * s - 1; e++) {
        const size_t from = e < s ? 0 : e - s + 1;
        job.inner = (pcurv_i_min(e + 1, s) - from) * n;
        job.a = t->left + from * row;
        job.b = t->right + (s - 1 - (e - from)) * square;
        job.c = t->product + e * square;
        t->kernels->product(&job, &t->field->pcurv_i_mod);
    }
    if (s == 1) return;
    job = pcurv_i_product_of(PCURV_I_BROADCAST, s, 2 * s - 1, n * n, 1, s, square, square);
    job.repeats = groups;
    job.b_repeat = (ptrdiff_t)((2 * s - 1) * square);
    job.c_repeat = (ptrdiff_t)(s * square);
    job.a = t->powers;
    job.b = t->product;
    job.c = t->reduced;
    t->kernels->product(&job, &t->field->pcurv_i_mod);
}

/* Sets out[t] = in[2t + 1] in[2t] for t < count, in whole vectors. `out` may be `in`. */
static inline pcurv_status pcurv_i_multiply_pairs(pcurv_i_work *w, const pcurv_i_tile *t,
                                                  pcurv_i_planes out, pcurv_i_planes in,
                                                  size_t count)
{
    const size_t n = t->n, s = t->field->degree, lanes = t->kernels->lanes;
    const size_t step = n * n * s * lanes;
    for (size_t done = 0; done < count; done += t->length) {
        const size_t groups = (pcurv_i_min(t->length, count - done) + lanes - 1) / lanes;
        if (done / t->length % 64 == 63) PCURV_I_TRY(pcurv_i_tick(w, done, count));
        for (size_t row = 0; row < n * s; row++) {
            uint64_t *right = t->right + ((s - 1 - row % s) * n + row / s) * n * lanes;
            for (size_t j = 0, plane = row * n; j < n; j++, plane++)
                t->kernels->unzip(right + j * lanes, t->left + plane * lanes, step,
                                  in.data + plane * in.stride + (2 * done >> in.halves), groups,
                                  in.halves);
        }
        pcurv_i_tile_multiply(t, groups);
        for (size_t row = 0; row < n * s; row++) {
            const uint64_t *result = t->reduced + (row % s * n + row / s) * n * lanes;
            for (size_t j = 0, plane = row * n; j < n; j++, plane++)
                t->kernels->gather(out.data + plane * out.stride + (done >> out.halves),
                                   result + j * lanes, step, groups, out.halves);
        }
    }
    return PCURV_OK;
}

/* Replaces the first of `length` matrices by the product of them all, the last one on the left. */
static inline pcurv_status pcurv_i_multiply_all(pcurv_i_work *w, const pcurv_i_tile *t,
                                                pcurv_i_planes planes, size_t length)
{
    const size_t n = t->n, s = t->field->degree, total = length;
    const pcurv_i_span span = w->span;
    for (; length > 1; length = (length + 1) / 2) {
        for (size_t row = 0; length % 2 && row < n * s; row++)
            for (size_t j = 0; j < n; j++)
                pcurv_i_plane_set(planes, row * n + j, length, row == j * s);
        w->span = pcurv_i_subspan(span, total - length, total - length / 2, total);
        PCURV_I_TRY(pcurv_i_multiply_pairs(w, t, planes, planes, (length + 1) / 2));
    }
    w->span = span;
    return PCURV_OK;
}

/* How many matrices are applied to the columns of a state at once, and the stride of their copy. */
#define PCURV_I_COLUMN_RUN PCURV_I_PLANE_ALIGN
#define PCURV_I_COLUMN_STRIDE (PCURV_I_COLUMN_RUN + PCURV_I_MAX_LANES)

static inline uint64_t pcurv_i_apply_words(size_t n, size_t columns)
{
    return pcurv_i_sat_mul(n,
                           (uint64_t)n * PCURV_I_COLUMN_STRIDE +
                               (PCURV_I_COLUMN_RUN + 1) * ((uint64_t)columns + PCURV_I_MAX_LANES));
}

/* Applies `length` matrices over F_p to a state, one after another, with its columns in the lanes.
 * That takes n^2 products for each column, where multiplying them together takes n^3. */
static inline pcurv_status pcurv_i_apply_each(pcurv_i_work *w, uint64_t *state, size_t n,
                                              size_t columns, pcurv_i_planes planes, size_t length,
                                              const pcurv_ff *field)
{
    const pcurv_i_kernels *kernels = pcurv_i_kernels_for(w, field->p);
    const size_t pitch = pcurv_i_round_up(columns, kernels->lanes), words = n * pitch;
    const size_t stride = planes.halves ? PCURV_I_COLUMN_STRIDE : planes.stride;
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t *copy;
    PCURV_I_TAKE_ALIGNED(w, copy, pcurv_i_apply_words(n, columns));
    uint64_t *window = copy + n * n * PCURV_I_COLUMN_STRIDE;
    pcurv_i_zero(window, words);
    for (size_t i = 0; i < n; i++) pcurv_i_copy(window + i * pitch, state + i * columns, columns);
    pcurv_i_product job = pcurv_i_product_of(PCURV_I_BROADCAST, n, n, pitch / kernels->lanes,
                                             n * stride, stride, pitch, pitch);
    job.b = window;
    job.c = window + words;
    job.a_repeat = 1;
    job.b_repeat = job.c_repeat = (ptrdiff_t)words;
    for (size_t done = 0; done < length; done += PCURV_I_COLUMN_RUN) {
        const uint64_t *run = pcurv_i_planes_from(planes, done).data;
        if (done / PCURV_I_COLUMN_RUN % 64 == 63) PCURV_I_TRY(pcurv_i_tick(w, done, length));
        job.repeats = pcurv_i_min(PCURV_I_COLUMN_RUN, length - done);
        if (planes.halves) kernels->widen(copy, stride, run, planes.stride, n * n, job.repeats);
        job.a = planes.halves ? copy : run;
        kernels->product(&job, &field->pcurv_i_mod);
        pcurv_i_copy(window, window + job.repeats * words, words);
    }
    for (size_t i = 0; i < n; i++) pcurv_i_copy(state + i * columns, window + i * pitch, columns);
    return pcurv_i_release(w, mark);
}

#endif

#endif
