/* A polynomial matrix B(n) of block companion shape, and tables of its values.
 *
 * B(n) drops the oldest `block` rows of a state and appends `block` new ones, so only its last
 * `block` rows are stored. A general matrix is the case block = size. */
#ifndef PCURV_I_FACTORIAL_COMPANION_H
#define PCURV_I_FACTORIAL_COMPANION_H

#include "../ff/element.h"
#include "../mat/mul.h"

/* The falling factorials n^[first], ..., n^[first + count - 1]. */
typedef struct {
    size_t first, count;
} pcurv_i_band;

/* The sizes that decide what a factorial costs. */
typedef struct {
    size_t size, block;
    size_t band;          /* the largest count of a band */
    size_t degree;        /* the largest degree of an entry */
    size_t terms;         /* the counts of all columns together */
    size_t slope, offset; /* a product of k factors has degree at most slope k + offset */
    size_t columns;       /* of the state that it is applied to */
    size_t words;         /* in an element */
    size_t copies; /* how many matrices of this shape there are, each with a state of its own */
} pcurv_i_shape;

/* The entries of column k are combinations of the falling factorials of bands[k]. In that basis
 * the recurrence of a differential equation is sparse, whatever its degree. */
typedef struct {
    const pcurv_ff *field;
    pcurv_i_shape shape;
    pcurv_i_band *bands;
    uint64_t *coeffs;
} pcurv_i_companion;

static inline uint64_t pcurv_i_companion_words(pcurv_i_shape shape)
{
    return pcurv_i_sat_mul3(shape.size, shape.block, (uint64_t)shape.band * shape.words);
}

/* One of the copies, by itself. */
static inline pcurv_i_companion pcurv_i_companion_copy(const pcurv_i_companion *b, size_t index)
{
    pcurv_i_companion out = *b;
    out.coeffs += index * b->shape.size * b->shape.block * b->shape.band * b->shape.words;
    out.shape.copies = 1;
    return out;
}

static inline pcurv_status pcurv_i_companion_init(pcurv_i_work *w, pcurv_i_companion *b,
                                                  pcurv_i_shape shape, const pcurv_ff *field)
{
    b->field = field;
    b->shape = shape;
    PCURV_I_TAKE(w, b->bands, pcurv_i_band, shape.size);
    PCURV_I_TAKE(w, b->coeffs, uint64_t,
                 pcurv_i_sat_mul(pcurv_i_companion_words(shape), shape.copies));
    return PCURV_OK;
}

/* The coefficients of the entry in stored row i and column k. */
static inline uint64_t *pcurv_i_companion_entry(const pcurv_i_companion *b, size_t i, size_t k)
{
    return b->coeffs + (k * b->shape.block + i) * b->shape.band * b->shape.words;
}

/* Four adjacent entries, whose coefficients are interleaved from cell `offset` on. */
typedef struct {
    pcurv_i_band band;
    size_t offset;
} pcurv_i_quad;

/* The values of B at a run of steps, in `lanes` independent runs.
 *
 * Over F_q each entry becomes the matrix over F_p of multiplication by it, so the table is that of
 * a `height` by `inner` matrix over F_p. Row k height + i of `values` is entry (i, k), with one
 * cell for each step and lane. Zero rows stand before the first, `height` of them and at least
 * four, and four more after the last. Filling it is a matrix product, of the coefficients and the
 * falling factorials. */
typedef struct {
    const pcurv_ff *field;
    const pcurv_i_kernels *kernels;
    int narrow;
    size_t height, inner, degree;
    size_t lanes, steps;
    size_t stride; /* of `values` and `falling`, in cells */
    pcurv_i_quad *quads;
    uint64_t *coeffs, *values, *falling;
    uint64_t *ramp; /* n for every lane, from `degree` steps before the run to its end */
    uint64_t *narrow_ramp, *ones;
} pcurv_i_table;

static inline int pcurv_i_table_is_narrow(const pcurv_i_table *t)
{
    return PCURV_I_HAS_VECTORS && t->narrow;
}

/* The cells in a row of a table: enough to pay for the calls, and few enough for the cache. That is
 * a multiple of four steps, and not many more than will be `needed`. */
static inline size_t pcurv_i_table_width(uint64_t entries, size_t lanes, int narrow,
                                         uint64_t needed)
{
    const size_t least = narrow ? 128 : lanes > 8 ? 64 : 32;
    const size_t wanted =
        (size_t)pcurv_i_min64(3072 / entries, pcurv_i_min64(needed, 256) * lanes + least - 1);
    return pcurv_i_max(pcurv_i_min(wanted, 256) / least, 1) * least;
}

/* The room for a ramp, which is a whole number of narrow vectors. */
static inline size_t pcurv_i_ramp_words(size_t width, size_t degree, size_t lanes)
{
    return pcurv_i_round_up(width + degree * lanes, 2 * PCURV_I_MAX_LANES);
}

static inline uint64_t *pcurv_i_table_row(const pcurv_i_table *t, uint64_t *rows, size_t index)
{
    return rows + (index * t->stride >> t->narrow);
}

/* Sets one coefficient of entry number `i` of a quad. The narrow cell after it has it too. */
static inline void pcurv_i_table_set(pcurv_i_table *t, const pcurv_i_quad *quad, size_t place,
                                     size_t i, uint64_t value)
{
    const size_t cell = quad->offset + 4 * place + i;
    if (!pcurv_i_table_is_narrow(t)) {
        t->coeffs[cell] = value;
        return;
    }
    const uint16_t centred = pcurv_i_centred(value, t->field->p);
    pcurv_i_set_quarter(t->coeffs, 2 * cell + 1, centred);
    if (place + 1 < quad->band.count) pcurv_i_set_quarter(t->coeffs, 2 * (cell + 4), centred);
}

/* Spreads the coefficients of entry (i, k) of B over the quads. */
static inline void pcurv_i_table_spread(pcurv_i_table *t, const pcurv_i_companion *b, size_t i,
                                        size_t k)
{
    const size_t s = b->shape.words;
    uint64_t element[PCURV_MAX_FIELD_DEGREE];
    for (size_t term = 0; term < b->bands[k].count; term++) {
        pcurv_i_copy(element, pcurv_i_companion_entry(b, i, k) + term * s, s);
        for (size_t column = 0; column < s; column++) {
            if (column) pcurv_i_mul_generator(element, b->field);
            for (size_t row = 0; row < s; row++) {
                const size_t entry = (k * s + column) * t->height + i * s + row;
                const pcurv_i_quad *quad = &t->quads[entry / 4];
                const size_t place = b->bands[k].first + term - quad->band.first;
                pcurv_i_table_set(t, quad, place, entry % 4, element[row]);
            }
        }
    }
}

static inline pcurv_status pcurv_i_table_init(pcurv_i_work *w, pcurv_i_table *t,
                                              const pcurv_i_companion *b, size_t lanes, int narrow,
                                              uint64_t steps)
{
    const size_t s = b->shape.words;
    t->field = b->field;
    t->kernels = pcurv_i_kernels_for(w, b->field->p);
    t->narrow = narrow;
    t->height = b->shape.block * s;
    t->inner = b->shape.size * s;
    t->degree = b->shape.degree;
    t->lanes = lanes;
    const size_t entries = t->height * t->inner, quads = (entries + 3) / 4;
    const size_t width = pcurv_i_table_width(entries, lanes, narrow, steps);
    t->steps = width / lanes;
    t->stride = width + ((size_t)8 << narrow); /* off a power of two, for the cache's sake */

    size_t cells = 0;
    PCURV_I_TAKE(w, t->quads, pcurv_i_quad, quads);
    for (size_t q = 0; q < quads; q++) {
        size_t first = SIZE_MAX, end = 0;
        for (size_t entry = 4 * q; entry < pcurv_i_min(4 * q + 4, entries); entry++) {
            const pcurv_i_band band = b->bands[entry / (t->height * s)];
            first = pcurv_i_min(first, band.first);
            end = pcurv_i_max(end, band.first + band.count);
        }
        t->quads[q].band.first = first;
        t->quads[q].band.count = end - first;
        t->quads[q].offset = cells;
        cells += 4 * (end - first);
    }
    PCURV_I_TAKE(w, t->coeffs, uint64_t, cells >> narrow);
    for (size_t k = 0; k < b->shape.size; k++)
        for (size_t i = 0; i < b->shape.block; i++) pcurv_i_table_spread(t, b, i, k);

    const size_t before = t->degree + 1 + pcurv_i_max(t->height, 4);
    const size_t words = (before + 4 * quads + 4) * t->stride >> narrow;
    const size_t ramp = pcurv_i_ramp_words(width, t->degree, lanes);
    PCURV_I_TAKE_ALIGNED(w, t->ones, width + words + 2 * ramp);
    t->falling = t->ones + width;
    t->values = pcurv_i_table_row(t, t->falling, before);
    t->ramp = t->falling + words;
    t->narrow_ramp = t->ramp + ramp;
    pcurv_i_zero(t->falling, words + ramp);
    for (size_t i = 0; i < width; i++) t->ones[i] = 1;
    if (narrow) t->kernels->narrow(t->falling, NULL, t->ones, width, &t->field->pcurv_i_mod);
    if (!narrow) pcurv_i_copy(t->falling, t->ones, width);
    return PCURV_OK;
}

/* Makes the next run of lane l begin at n = start + l spacing. Both are below p. */
PCURV_I_SHARED void pcurv_i_table_seek(pcurv_i_table *t, uint64_t start, uint64_t spacing)
{
    const uint64_t p = t->field->p;
    uint64_t n = pcurv_i_sub_mod(start, pcurv_i_reduce(t->degree, &t->field->pcurv_i_mod), p);
    for (size_t lane = 0; lane < t->lanes; lane++, n = pcurv_i_add_mod(n, spacing, p))
        t->ramp[lane] = n;
    for (size_t i = t->lanes; i < (t->degree + t->steps) * t->lanes; i++)
        t->ramp[i] = pcurv_i_add_mod(t->ramp[i - t->lanes], 1, p);
}

/* Sets the first `width` cells of the falling factorials, by n^[e] = n^[e-1] (n - e + 1). */
static inline void pcurv_i_table_falling(pcurv_i_table *t, size_t width)
{
    const pcurv_i_modulus *m = &t->field->pcurv_i_mod;
    const int narrow = pcurv_i_table_is_narrow(t);
    if (narrow)
        t->kernels->narrow(t->narrow_ramp, NULL, t->ramp, pcurv_i_ramp_words(width, t->degree, 1),
                           m);
    for (size_t e = 1; e <= t->degree; e++) {
        uint64_t *row = pcurv_i_table_row(t, t->falling, e);
        const uint64_t *before = pcurv_i_table_row(t, t->falling, e - 1);
        const size_t first = (t->degree + 1 - e) * t->lanes;
        if (narrow)
            t->kernels->narrow_mul(row, before, (const char *)t->narrow_ramp + 4 * first, width, m);
        else
            t->kernels->mul(row, before, t->ramp + first, width, m);
    }
}

/* Computes the values at the first `steps` steps of the next run, and moves on by a whole run. */
static inline void pcurv_i_table_fill(pcurv_i_table *t, size_t steps)
{
    const pcurv_i_kernels *kernels = t->kernels;
    const pcurv_i_modulus *m = &t->field->pcurv_i_mod;
    const size_t cells = kernels->lanes << t->narrow;
    const size_t width =
        pcurv_i_round_up(t->lanes > 1 ? steps * t->lanes : pcurv_i_round_up(steps, 4), cells);
    pcurv_i_table_falling(t, width);
    pcurv_i_product job = pcurv_i_product_of(t->narrow ? PCURV_I_NARROW : PCURV_I_BROADCAST, 4, 0,
                                             width / cells, 1, 4, t->stride, t->stride);
    job.c_before = (ptrdiff_t)(t->height * t->stride);
    for (size_t entry = 0; entry < t->height * t->inner; entry += 4) {
        const pcurv_i_quad *quad = &t->quads[entry / 4];
        job.inner = quad->band.count;
        job.a = t->coeffs + (quad->offset >> t->narrow);
        job.b = pcurv_i_table_row(t, t->falling, quad->band.first);
        job.c = pcurv_i_table_row(t, t->values, entry);
        kernels->product(&job, m);
    }

    const size_t run = t->steps * t->lanes, length = run + t->degree * t->lanes;
    for (size_t i = 0; i < length; i += run)
        kernels->add_mul(t->ramp + i, t->ramp + i, pcurv_i_reduce(t->steps, m), t->ones,
                         pcurv_i_min(run, length - i), m);
}

#endif
