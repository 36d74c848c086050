/* Order bases at high precision, in time about m^2 c log c for m rows and c conditions: a basis for
 * the first half of the conditions, times one for what that leaves of the second. */
#ifndef PCURV_I_GUESS_HALVING_H
#define PCURV_I_GUESS_HALVING_H

#include "../call/tasks.h"
#include "../poly/ntt.h"
#include "basis.h"
#include "short.h"

/* Up to this many conditions for each lane, meeting them one at a time is faster. */
#define PCURV_I_HALVING_CUTOFF(lanes) (256 + 96 * (lanes))

#ifndef PCURV_NO_NTT

/* Copies `count` coefficients of an entry from number `first` on. Returns how many there are up to
 * the last that is not zero. */
static inline size_t pcurv_i_entry_part(uint64_t *out, pcurv_i_poly_matrix a, size_t i, size_t j,
                                        size_t first, size_t count)
{
    size_t length = 0;
    for (size_t k = 0; k < count && first + k < a.length; k++) {
        out[k] = a.coeffs[(i * a.length + first + k) * a.columns + j];
        if (out[k]) length = k + 1;
    }
    return length;
}

/* A product is shared among threads if its transforms have this many words in all. */
#define PCURV_I_SHARED_PRODUCT ((uint64_t)1 << 17)

/* The coefficients of a b from number `first` on. */
typedef struct {
    pcurv_i_poly_matrix out, a, b;
    size_t first;
    pcurv_i_convolution c;
    uint64_t *fixed;     /* the transforms of the entries of `a` */
    unsigned char *used; /* which of those are not zero */
    size_t piece;        /* how many coefficients one transform gives */
} pcurv_i_matrix_slice;

/* Transforms a row of `a`. */
static inline pcurv_status pcurv_i_transform_row(pcurv_i_work *w, void *context, size_t i)
{
    const pcurv_i_matrix_slice *s = (const pcurv_i_matrix_slice *)context;
    const size_t m = s->b.rows;
    pcurv_i_convolution *c;
    uint64_t *entry;
    PCURV_I_TAKE(w, c, pcurv_i_convolution, 1);
    PCURV_I_TAKE(w, entry, uint64_t, s->a.length);
    *c = s->c;
    for (size_t k = 0; k < m; k++) {
        const size_t length = pcurv_i_entry_part(entry, s->a, i, k, 0, s->a.length);
        s->used[i * m + k] = length > 0;
        c->fixed = s->fixed + (i * m + k) * c->buffer_words + 8;
        if (length) pcurv_i_convolution_fix(c, c->size, s->a.length * m, entry, length);
    }
    return PCURV_OK;
}

/* Sets `sum` to row i of `a` times a column whose transforms are `moving`, back in coefficients. */
static inline void pcurv_i_row_times_column(uint64_t *sum, const pcurv_i_matrix_slice *s, size_t i,
                                            const uint64_t *moving, const unsigned char *is_moving)
{
    const pcurv_i_convolution *c = &s->c;
    const size_t m = s->b.rows, words = c->buffer_words;
    for (size_t n = 0, offset = 8; n < c->ntt.channels; n++, offset += c->step) {
        uint64_t *row = sum + offset;
        pcurv_i_zero(row, c->size);
        for (size_t k = 0; k < m; k++)
            if (is_moving[k] && s->used[i * m + k])
                c->kernels->ntt_add_product(row, moving + k * words + offset,
                                            s->fixed + (i * m + k) * words + offset, c->size,
                                            &c->ntt.channel[n]);
        c->kernels->ntt_convolve(row, 0, NULL, c->size, &c->ntt.channel[n], 1);
        row[c->size] = row[0];
    }
}

/* Sets one piece of one column of `out`. */
static inline pcurv_status pcurv_i_transform_column(pcurv_i_work *w, void *context, size_t index)
{
    const pcurv_i_matrix_slice *s = (const pcurv_i_matrix_slice *)context;
    const pcurv_i_convolution *c = &s->c;
    const pcurv_i_poly_matrix out = s->out;
    const size_t m = s->b.rows, words = c->buffer_words;
    const size_t j = index % out.columns, at = index / out.columns * s->piece;
    const size_t count = pcurv_i_min(out.length - at, s->piece);
    /* Nothing that wraps around may reach the coefficients that are kept. */
    const size_t skip = pcurv_i_min(s->first + at, s->a.length - 1);
    uint64_t *values;
    unsigned char *is_moving;
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TAKE(w, is_moving, unsigned char, m);
    PCURV_I_TAKE_ALIGNED(w, values, pcurv_i_sat_mul((uint64_t)m + 2, words));
    uint64_t *sum = values + words, *moving = sum + words;
    for (size_t k = 0; k < m; k++) {
        uint64_t *buffer = moving + k * words;
        const size_t length = pcurv_i_entry_part(pcurv_i_convolution_operand(c, buffer), s->b, k, j,
                                                 s->first + at - skip, skip + count);
        is_moving[k] = length > 0;
        for (size_t n = 0; length && n < c->ntt.channels; n++)
            c->kernels->ntt_convolve(pcurv_i_convolution_load(c, buffer, length, n), length, NULL,
                                     c->size, &c->ntt.channel[n], 0);
    }
    for (size_t i = 0; i < out.rows; i++) {
        if (pcurv_i_all_bytes_zero(s->used + i * m, m)) continue;
        pcurv_i_row_times_column(sum, s, i, moving, is_moving);
        c->kernels->ntt_combine(values, sum + 8 + c->size - skip, c->step, count, &c->ntt);
        for (size_t k = 0; k < count; k++)
            out.coeffs[(i * out.length + at + k) * out.columns + j] = values[k];
    }
    return PCURV_OK;
}

/* Sets the zeroed `out` to the coefficients of a b from number `first` on, over F_p. The entries of
 * `a` are transformed once, and `b` goes by in overlapping pieces. */
static inline pcurv_status pcurv_i_poly_matrix_slice(pcurv_i_work *w, pcurv_i_poly_matrix out,
                                                     pcurv_i_poly_matrix a, pcurv_i_poly_matrix b,
                                                     size_t first, const pcurv_ff *field)
{
    const size_t m = b.rows, terms = a.length * m;
    const size_t size = pcurv_i_ntt_size(a.length + pcurv_i_min(a.length / 2, out.length));
    const uint64_t mark = pcurv_i_mark(w), zero = 0;
    pcurv_i_matrix_slice *s;
    PCURV_I_TAKE(w, s, pcurv_i_matrix_slice, 1);
    s->out = out;
    s->a = a;
    s->b = b;
    s->first = first;
    s->piece = size - (a.length - 1);
    PCURV_I_TRY(pcurv_i_convolution_init(w, &s->c, &field->pcurv_i_mod, size, terms));
    pcurv_i_convolution_fix(&s->c, size, terms, &zero, 1); /* for its sizes */
    const uint64_t words = pcurv_i_sat_mul3(a.rows, m, s->c.buffer_words);
    PCURV_I_TAKE(w, s->used, unsigned char, (uint64_t)a.rows *m);
    PCURV_I_TAKE_ALIGNED(w, s->fixed, words);

    /* A thread's share of the memory must hold a column, with room to spare. */
    const uint64_t each = pcurv_i_sat_mul3((uint64_t)m + 4, s->c.buffer_words, 2 * sizeof zero);
    const size_t workers =
        words < PCURV_I_SHARED_PRODUCT ? 1 : (size_t)(pcurv_i_available(w) / each);
    const size_t pieces = (out.length + s->piece - 1) / s->piece;
    const pcurv_i_span span = w->span;
    w->span.length = 0;
    PCURV_I_TRY(pcurv_i_run(w, pcurv_i_transform_row, s, a.rows, workers));
    PCURV_I_TRY(pcurv_i_run(w, pcurv_i_transform_column, s, pieces * out.columns, workers));
    w->span = span;
    return pcurv_i_release(w, mark);
}

/* From this many rows on, a product goes without transforms up to this length for each lane. */
#define PCURV_I_MANY_ROWS 40
#define PCURV_I_SHORT_LENGTH 12

/* Sets the zeroed `out` to the first coefficients of the product of two bases. */
static inline pcurv_status pcurv_i_multiply_bases(pcurv_i_work *w, pcurv_i_poly_matrix out,
                                                  pcurv_i_poly_matrix a, pcurv_i_poly_matrix b,
                                                  const pcurv_ff *field)
{
    const size_t lanes = pcurv_i_kernels_for(w, field->p)->lanes;
    if (a.rows >= PCURV_I_MANY_ROWS && a.length <= PCURV_I_SHORT_LENGTH * lanes)
        return pcurv_i_short_product(w, out, a, b, field);
    return pcurv_i_poly_matrix_slice(w, out, a, b, 0, field);
}

/* Cuts the coefficients that are zero in every entry off the end. */
static inline void pcurv_i_poly_matrix_trim(pcurv_i_poly_matrix *a)
{
    size_t length = 1;
    for (size_t i = 0; i < a->rows; i++)
        for (size_t k = length; k < a->length; k++)
            if (!pcurv_i_all_zero(a->coeffs + (i * a->length + k) * a->columns, a->columns))
                length = k + 1;
    for (size_t i = 1; i < a->rows; i++)
        pcurv_i_copy(a->coeffs + i * length * a->columns, a->coeffs + i * a->length * a->columns,
                     length * a->columns);
    a->length = length;
}

#endif

/* As pcurv_i_order_basis_steps. The recursion halves the precision, down to `cutoff` conditions. */
PCURV_I_SHARED pcurv_status pcurv_i_order_basis_halving(pcurv_i_work *w, pcurv_i_poly_matrix *out,
                                                        size_t *degrees, size_t limit,
                                                        pcurv_i_poly_matrix f, size_t precision,
                                                        size_t cutoff, pcurv_i_narrowing *narrowing,
                                                        const pcurv_ff *field)
{
#ifndef PCURV_NO_NTT
    const size_t half = precision / 2;
    if (field->degree == 1 && half && precision * f.columns > cutoff &&
        pcurv_i_sat_mul(pcurv_i_min(half, limit) + 2, f.rows + 2) <= PCURV_I_MAX_NTT) {
        pcurv_i_poly_matrix first, rest, second;
        PCURV_I_TRY(pcurv_i_order_basis_halving(w, &first, degrees, limit, f, half, cutoff,
                                                narrowing, field));
        if (pcurv_i_least_row(degrees, f.rows, limit) == f.rows) {
            *out = first;
            return PCURV_OK;
        }
        PCURV_I_TRY(pcurv_i_poly_matrix_init(w, &rest, f.rows, f.columns, precision - half, field));
        PCURV_I_TRY(pcurv_i_poly_matrix_slice(w, rest, first, f, half, field));
        PCURV_I_TRY(pcurv_i_order_basis_halving(w, &second, degrees, limit, rest, rest.length,
                                                cutoff, narrowing, field));
        pcurv_i_drop(w, rest.coeffs);
        PCURV_I_TRY(pcurv_i_poly_matrix_init(
            w, out, f.rows, f.rows, pcurv_i_min(first.length + second.length - 2, limit) + 1,
            field));
        if (pcurv_i_least_row(degrees, f.rows, limit) < f.rows)
            PCURV_I_TRY(pcurv_i_multiply_bases(w, *out, second, first, field));
        pcurv_i_poly_matrix_trim(out);
        pcurv_i_drop(w, first.coeffs);
        pcurv_i_drop(w, second.coeffs);
        return PCURV_OK;
    }
#endif
    (void)cutoff;
    return pcurv_i_order_basis_steps(w, out, degrees, limit, f, precision, narrowing, field);
}

static inline pcurv_status pcurv_i_order_basis(pcurv_i_work *w, pcurv_i_poly_matrix *out,
                                               size_t *degrees, size_t limit, pcurv_i_poly_matrix f,
                                               pcurv_i_narrowing *narrowing, const pcurv_ff *field)
{
    return pcurv_i_order_basis_halving(
        w, out, degrees, limit, f, f.length,
        PCURV_I_HALVING_CUTOFF(pcurv_i_kernels_for(w, field->p)->lanes), narrowing, field);
}

#endif
