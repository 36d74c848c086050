/* The cost model: the time, in picoseconds, and the memory, in words, of each way to a factorial.
 *
 * The rates were measured on the machine that docs/performance.md describes. Only their ratios
 * steer the choice. `make bench` checks it against a grid. All of it saturates. */
#ifndef PCURV_I_FACTORIAL_COST_H
#define PCURV_I_FACTORIAL_COST_H

#include "../poly/ntt.h"
#include "bsgs.h"
#include "companion.h"
#include "packed_walk.h"
#include "pairs.h"
#include "short_walk.h"
#include "walk.h"

typedef struct {
    uint64_t time, words;
} pcurv_i_cost;

/* What one operation on a whole vector takes. */
typedef struct {
    uint64_t lanes;
    uint64_t product;   /* a multiplication into a sum */
    uint64_t reduction; /* of such a sum, with its store */
    uint64_t block;     /* the overhead of a block of a product */
} pcurv_i_rates;

PCURV_I_SHARED pcurv_i_rates pcurv_i_rates_for(const pcurv_i_work *w, const pcurv_ff *field,
                                               int narrow)
{
    const pcurv_i_kernels *kernels = pcurv_i_kernels_for(w, field->p);
    const int single = pcurv_i_single_terms(&field->pcurv_i_mod, kernels->limb_bits) != 0;
    pcurv_i_rates out = {kernels->lanes << narrow, 170, 1000, 4000};
    if (narrow) out.product = 120;
    if (kernels->lanes == 1) out.product = 200;
    if (!single) {
        out.product = kernels->lanes == 1 ? 500 : 320;
        out.reduction = 1600;
    }
    if (narrow || kernels->limb_bits == 32) out.reduction = 1600;
    if (!single && kernels->lazy == PCURV_I_LAZY_FLOATS) {
        out.product = 600;
        out.reduction = 4000;
    }
    return out;
}

PCURV_I_SHARED uint64_t pcurv_i_table_entries(pcurv_i_shape shape)
{
    return pcurv_i_sat_mul3(shape.size, shape.block, (uint64_t)shape.words * shape.words);
}

/* The coefficients in a table. Four entries share a band, which makes a short one longer. */
PCURV_I_SHARED uint64_t pcurv_i_table_terms(pcurv_i_shape shape)
{
    const uint64_t terms =
        (uint64_t)shape.terms + (shape.block * shape.words < 4 ? 3 * (uint64_t)shape.size : 0) /
                                    (shape.block * shape.words * shape.words);
    return pcurv_i_sat_mul3(terms, shape.block, (uint64_t)shape.words * shape.words);
}

/* A table's memory, with a window of rows `pitch` words long, and the time to set them up. */
PCURV_I_SHARED pcurv_i_cost pcurv_i_table_cost(pcurv_i_shape shape, size_t lanes, size_t pitch,
                                               int narrow)
{
    const uint64_t entries = pcurv_i_table_entries(shape);
    const uint64_t width = pcurv_i_table_width(entries, lanes, narrow, UINT64_MAX);
    const uint64_t rows =
        pcurv_i_sat_add(entries, (uint64_t)shape.degree + 16 + shape.block * shape.words);
    const uint64_t window = ((uint64_t)shape.size + width / lanes * shape.block) * shape.words;
    pcurv_i_cost out;
    out.words =
        pcurv_i_sat_add(pcurv_i_sat_mul(rows, ((width + 16) >> narrow) + shape.band + 4 + lanes),
                        pcurv_i_sat_mul(window, pitch));
    out.time =
        pcurv_i_sat_add(pcurv_i_sat_mul(out.words, 100),
                        pcurv_i_sat_add(pcurv_i_sat_mul(pcurv_i_table_terms(shape), 4000), 400000));
    return out;
}

/* The time to fill one vector of a table's rows. */
PCURV_I_SHARED uint64_t pcurv_i_fill_time(pcurv_i_shape shape, pcurv_i_rates rates)
{
    const uint64_t rows =
        pcurv_i_sat_add(pcurv_i_table_entries(shape), 2 * (uint64_t)shape.degree + 3);
    return pcurv_i_sat_add(pcurv_i_sat_mul(pcurv_i_table_terms(shape), rates.product),
                           pcurv_i_sat_mul(rows, rates.reduction + rates.block / 8));
}

/* The time of a product by the kernel, with blocks `height` rows high. */
PCURV_I_SHARED uint64_t pcurv_i_product_time(pcurv_i_rates rates, uint64_t rows, uint64_t inner,
                                             uint64_t vectors, uint64_t height)
{
    const uint64_t strips = (rows + height - 1) / height, panels = (vectors + 3) / 4;
    /* A sum takes a new product only every fourth cycle. */
    const uint64_t step = pcurv_i_max64(height * vectors * rates.product, height > 1 ? 1100 : 0);
    const uint64_t strip = pcurv_i_sat_add(pcurv_i_sat_mul(inner, step), panels * rates.block);
    return pcurv_i_sat_add(pcurv_i_sat_mul(strips, strip),
                           pcurv_i_sat_mul3(rows, vectors, rates.reduction));
}

static inline pcurv_i_cost pcurv_i_plain_cost(pcurv_i_shape shape, const pcurv_ff *field,
                                              uint64_t count)
{
    const uint64_t s = shape.words, product = field->pcurv_i_mod.single_terms > 64 ? 350 : 600;
    const uint64_t dots =
        pcurv_i_sat_add(pcurv_i_sat_mul(shape.size, s), pcurv_i_sat_mul3(shape.columns, s, s + 2));
    const uint64_t products = pcurv_i_sat_add(pcurv_i_sat_mul(shape.terms, s),
                                              pcurv_i_sat_mul3(shape.size, shape.columns, s * s));
    const uint64_t row =
        pcurv_i_sat_add(pcurv_i_sat_mul(products, product), pcurv_i_sat_mul(dots, 2000));
    const uint64_t step =
        pcurv_i_sat_add(pcurv_i_sat_mul(row, shape.block), 10000 + 3000 * (uint64_t)shape.degree);
    pcurv_i_cost out;
    out.time = pcurv_i_sat_mul(step, count);
    out.words = pcurv_i_sat_mul(
        pcurv_i_sat_add(pcurv_i_sat_mul(shape.block, (uint64_t)shape.size + shape.columns),
                        (uint64_t)shape.degree + 1),
        s);
    return out;
}

static inline pcurv_i_cost pcurv_i_columns_cost(const pcurv_i_work *w, pcurv_i_shape shape,
                                                const pcurv_ff *field, uint64_t count)
{
    const int narrow = pcurv_i_walk_is_narrow(pcurv_i_kernels_for(w, field->p), shape, field->p);
    const pcurv_i_rates rates = pcurv_i_rates_for(w, field, narrow);
    const uint64_t height = (uint64_t)shape.block * shape.words,
                   together = height > 2 ? 1 : 4 / height;
    const size_t vectors = (size_t)((shape.columns + rates.lanes - 1) / rates.lanes);
    /* Each chained row waits for the reduction of the one above. */
    const uint64_t waiting = height > 2 ? 3000 : rates.reduction * 10 - 5000;
    const uint64_t product = pcurv_i_product_time(rates, height * together,
                                                  (uint64_t)shape.size * shape.words, vectors, 4);
    const uint64_t step = pcurv_i_sat_add(pcurv_i_sat_add(product, waiting) / together,
                                          pcurv_i_fill_time(shape, rates) / rates.lanes);
    pcurv_i_cost out =
        pcurv_i_table_cost(shape, 1, vectors * (size_t)rates.lanes >> narrow, narrow);
    out.time = pcurv_i_sat_add(out.time, pcurv_i_sat_mul(step, count));
    return out;
}

#ifndef PCURV_NO_NTT

/* For all the copies. pcurv_i_packed_serves() keeps the sizes small. */
PCURV_I_SHARED pcurv_i_cost pcurv_i_packed_cost(pcurv_i_shape shape, uint64_t p, uint64_t count,
                                                size_t stretches, size_t lanes)
{
    const uint64_t s = shape.words, pairs = (shape.size * s + 1) / 2, height = shape.block * s;
    const uint64_t columns = pcurv_i_packed_columns(shape, stretches, p),
                   together = 2 * lanes / stretches;
    const uint64_t differences = pairs * height * (shape.degree * (shape.offset ? 1 : 2) / 2 + 2);
    const pcurv_i_packed_reduction kind = pcurv_i_packed_reduction_for(shape, p);
    const uint64_t reduction = kind == PCURV_I_BARRETT      ? (pairs * p * p >> 32) * 3000 + 5000
                               : kind == PCURV_I_MONTGOMERY ? 2200
                                                            : 1500;
    const uint64_t cached = (differences + 2 * pairs * columns) * lanes < 5000 ? 2 : 3;
    const uint64_t step = height * columns * (pairs * 400 * cached + reduction) / 4 +
                          differences * 130 * cached + 2000;
    const uint64_t lane =
        stretches > 1
            ? shape.terms * height * (shape.degree + 4) * 500 +
                  shape.size * s * (shape.size * 500 * shape.columns * s + 2000 * shape.columns * s)
            : (shape.terms * height * s + 2 * shape.size * s * shape.columns) * 2000;
    pcurv_i_cost out;
    out.words = pcurv_i_packed_words(shape, (size_t)columns, lanes);
    out.time = (shape.copies + together - 1) / together *
                   ((count / stretches + count % stretches) * step + 300000) +
               shape.copies * stretches * lane;
    return out;
}

static inline pcurv_i_cost pcurv_i_short_cost(pcurv_i_shape shape, uint64_t count)
{
    const uint64_t products = shape.terms + (uint64_t)shape.size * PCURV_I_SHORT_BLOCK / 2 +
                              pcurv_i_sat_mul(shape.columns, shape.size + PCURV_I_SHORT_BLOCK / 2);
    const uint64_t row = pcurv_i_sat_add(pcurv_i_sat_mul(products, 60),
                                         (shape.size + (uint64_t)shape.columns) * 2500);
    pcurv_i_cost out;
    out.words = pcurv_i_short_cells(shape) / 4 + 1;
    out.time = pcurv_i_sat_add(
        pcurv_i_sat_mul(row * shape.block + 3500 * (uint64_t)shape.degree + 5000, count),
        2000 * out.words);
    return out;
}

/* What the plans for one factorial have in common. */
typedef struct {
    pcurv_i_shape shape;
    const pcurv_i_kernels *transform;
    uint64_t p, lanes, planes;
    uint64_t fill, step, pair; /* for one vector: of values, of steps, of products of neighbours */
    uint64_t on_columns;       /* one giant step on the state; UINT64_MAX over an extension */
    pcurv_i_cost worker;       /* what each worker needs beside the planes */
} pcurv_i_bsgs_model;

static inline pcurv_i_bsgs_model pcurv_i_bsgs_model_for(const pcurv_i_work *w, pcurv_i_shape shape,
                                                        const pcurv_ff *field)
{
    const pcurv_i_rates rates = pcurv_i_rates_for(w, field, 0);
    const uint64_t n = shape.size, s = shape.words, height = shape.block * s;
    pcurv_i_bsgs_model out;
    out.shape = shape;
    out.transform = &w->vector;
    out.p = field->p;
    out.lanes = rates.lanes;
    out.planes = pcurv_i_sat_mul3(n, n, s);
    /* With one row at a time, every product needs a load of its own. */
    pcurv_i_rates single_row = rates;
    single_row.product = pcurv_i_max64(rates.product, n * n * s > 400 ? 330 : 220);
    out.fill = pcurv_i_fill_time(shape, rates);
    out.step = pcurv_i_sat_add(out.fill,
                               height > 2 ? pcurv_i_product_time(rates, height, n * s, n, 4)
                                          : pcurv_i_product_time(single_row, height, n * s, n, 1));
    /* A state that overflows the second-level cache is about twice as slow. */
    out.step = pcurv_i_sat_mul(out.step, pcurv_i_sat_mul(out.planes, rates.lanes) >> 15 ? 2 : 1);
    out.pair = pcurv_i_sat_add(
        pcurv_i_product_time(rates, n, n * s * s, n, n > 2 ? 4 : 1),
        pcurv_i_sat_mul(out.planes, 500 * rates.lanes + (s > 1 ? 3 * rates.reduction : 0)));
    const uint64_t vectors = (shape.columns + rates.lanes - 1) / rates.lanes;
    out.on_columns = s > 1
                         ? UINT64_MAX
                         : pcurv_i_sat_add(pcurv_i_product_time(rates, n, n, vectors, 4),
                                           pcurv_i_sat_mul(out.planes, field->p >> 32 ? 500 : 200));
    out.worker =
        pcurv_i_table_cost(shape, (size_t)rates.lanes, shape.size * (size_t)rates.lanes, 0);
    out.worker.words =
        pcurv_i_sat_add(pcurv_i_max64(pcurv_i_max64(out.worker.words,
                                                    pcurv_i_apply_words(shape.size, shape.columns)),
                                      pcurv_i_tile_words(shape.size, shape.words)),
                        256);
    return out;
}

/* The time of `count` things that take `each` for a whole vector of them. */
static inline uint64_t pcurv_i_vectors_time(const pcurv_i_bsgs_model *m, uint64_t count,
                                            uint64_t each)
{
    return pcurv_i_sat_mul((count + m->lanes - 1) / m->lanes, each);
}

/* The time to extend `known` samples by `count` values, in every plane, `piece` at a time. */
PCURV_I_SHARED uint64_t pcurv_i_extension_time(const pcurv_i_bsgs_model *m, int lazy, size_t known,
                                               size_t count, size_t piece)
{
    const size_t pieces = (count + piece - 1) / piece;
    const size_t primes = pcurv_i_ntt_primes(m->transform, lazy, m->p, known);
    const size_t size = pcurv_i_ntt_size(known - 1 + pcurv_i_min(piece, count)),
                 lanes = m->transform->lanes;
    const uint64_t channels = pcurv_i_ntt_channels(m->transform, lazy, primes);
    const uint64_t butterfly = lazy         ? (lanes == 8 ? 75 : 220)
                               : lanes == 8 ? 110
                               : lanes == 4 ? 300
                               : lanes == 2 ? 600
                                            : 700;
    /* A transform each way, and for each further piece a copy and one back. */
    const uint64_t transforms =
        channels * size * butterfly *
        (2 * (pcurv_i_ceil_log2(size) + 3) + (pieces - 1) * (pcurv_i_ceil_log2(size) + 4)) / 2;
    const uint64_t value = (primes + 2) * 1000 / m->lanes + 100;
    const uint64_t plane = transforms + (count + known / 2) * value + 40000 * pieces;
    return pcurv_i_sat_add(pcurv_i_sat_mul(m->planes + 1, plane),
                           (uint64_t)4000 * (2 * known * pieces + count) +
                               (pieces - 1) * transforms / pieces);
}

static inline pcurv_i_cost pcurv_i_bsgs_cost(const pcurv_i_bsgs_model *m, pcurv_i_bsgs_plan plan,
                                             uint64_t k, uint64_t giants, size_t workers)
{
    const size_t samples = (size_t)(plan.block ? pcurv_i_sample_count(m->shape, k) : giants);
    const uint64_t base = k >> plan.doublings;
    const uint64_t walked = plan.block ? pcurv_i_sample_count(m->shape, base) : giants;
    const int halves = pcurv_i_bsgs_halves(plan, m->p);
    pcurv_i_cost out;
    out.words =
        pcurv_i_sat_add(pcurv_i_sat_mul(m->planes, pcurv_i_plane_stride(samples, halves) + 4),
                        pcurv_i_sat_mul(m->worker.words, workers));
    out.words =
        pcurv_i_sat_add(out.words, sizeof(pcurv_i_bsgs) / sizeof(uint64_t) + 64 * m->shape.size);
    out.time = pcurv_i_sat_add(m->worker.time,
                               pcurv_i_vectors_time(m, walked, pcurv_i_sat_mul(base, m->step)));
    /* Steps on the state are not shared among the workers. */
    out.time = pcurv_i_sat_add(
        out.time, plan.by_columns ? pcurv_i_sat_mul3(giants, m->on_columns, workers)
                                  : pcurv_i_vectors_time(m, giants + 4 * m->lanes, m->pair));
    if (!plan.block) return out;

    const int lazy = pcurv_i_ntt_is_lazy(m->transform, m->p, samples);
    const size_t primes = pcurv_i_ntt_primes(m->transform, lazy, m->p, samples);
    for (uint64_t length = base; length < k; length *= 2) {
        const size_t known = (size_t)pcurv_i_sample_count(m->shape, length);
        const size_t next = (size_t)pcurv_i_sample_count(m->shape, 2 * length);
        out.time = pcurv_i_sat_add(
            out.time, pcurv_i_extension_time(m, lazy, known, 2 * next - known, 2 * next));
        out.time = pcurv_i_sat_add(out.time, pcurv_i_vectors_time(m, next, m->pair));
    }
    const size_t run = plan.block * (plan.extra + 1), rest = (size_t)((giants - samples) % run);
    const uint64_t each = pcurv_i_sat_add(pcurv_i_extension_time(m, lazy, samples, run, plan.block),
                                          plan.by_columns ? 0 : pcurv_i_sat_mul(m->pair, 4));
    out.time = pcurv_i_sat_add(out.time, pcurv_i_sat_mul((giants - samples) / run, each));
    if (rest)
        out.time =
            pcurv_i_sat_add(out.time, pcurv_i_extension_time(m, lazy, samples, rest, plan.block));

    const size_t extended = pcurv_i_bsgs_extended(plan, samples, plan.extra + 1);
    const uint64_t buffer =
        pcurv_i_ntt_channels(m->transform, lazy, primes) *
        ((uint64_t)pcurv_i_ntt_size(pcurv_i_bsgs_extended(plan, samples, 1)) + 32);
    const uint64_t buffers = (uint64_t)workers + 2 + (plan.extra ? workers + plan.extra + 1 : 0);
    out.words = pcurv_i_sat_add(out.words, pcurv_i_sat_mul(m->planes + 6 + 2 * (uint64_t)workers,
                                                           pcurv_i_plane_stride(extended, halves)));
    out.words = pcurv_i_sat_add(out.words, pcurv_i_sat_mul(buffer, buffers));
    /* Memory has its price too, when it is out of the cache, and twice that past 256 MiB. */
    const uint64_t uncached = out.words - pcurv_i_min64(out.words, (uint64_t)1 << 18);
    const uint64_t fresh = out.words - pcurv_i_min64(out.words, (uint64_t)1 << 25);
    out.time = pcurv_i_sat_add(out.time, pcurv_i_sat_mul(pcurv_i_sat_add(uncached, fresh), 5000));
    out.time = pcurv_i_sat_add(out.time, 1000000);
    return out;
}

#endif

#endif
