/* Order bases at high precision, in time about m^2 c log c for m rows and c conditions: a basis for
 * the first half of the conditions, times one for what that leaves of the second. */
#ifndef PCURV_I_GUESS_HALVING_H
#define PCURV_I_GUESS_HALVING_H

#include "../call/tasks.h"
#include "../poly/ntt.h"
#include "basis.h"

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

typedef struct {
    pcurv_i_convolution c;
    uint64_t *fixed, *moving, *sum, *values; /* transforms of a, of a column of b, and of a sum */
    unsigned char *used;                     /* which of the former two are not zero */
} pcurv_i_matrix_transforms;

/* Sets `count` coefficients of column j of `out` from number `at` on. They are those from `skip` on
 * of the product of a and the part of b's column that starts at `first`. */
static inline void pcurv_i_transform_column(pcurv_i_poly_matrix out, size_t j, size_t at,
                                            size_t count, const pcurv_i_matrix_transforms *t,
                                            pcurv_i_poly_matrix b, size_t first, size_t skip)
{
    const pcurv_i_convolution *c = &t->c;
    const size_t m = b.rows, words = c->buffer_words;
    unsigned char *moving = t->used + out.rows * m;
    for (size_t k = 0; k < m; k++) {
        uint64_t *buffer = t->moving + k * words;
        const size_t length = pcurv_i_entry_part(pcurv_i_convolution_operand(c, buffer), b, k, j,
                                                 first, skip + count);
        moving[k] = length > 0;
        for (size_t n = 0; length && n < c->ntt.channels; n++)
            c->kernels->ntt_convolve(pcurv_i_convolution_load(c, buffer, length, n), length, NULL,
                                     c->size, &c->ntt.channel[n], 0);
    }
    for (size_t i = 0; i < out.rows; i++) {
        if (pcurv_i_all_bytes_zero(t->used + i * m, m)) continue;
        for (size_t n = 0, offset = 8; n < c->ntt.channels; n++, offset += c->step) {
            uint64_t *row = t->sum + offset;
            pcurv_i_zero(row, c->size);
            for (size_t k = 0; k < m; k++)
                if (moving[k] && t->used[i * m + k])
                    c->kernels->ntt_add_product(row, t->moving + k * words + offset,
                                                t->fixed + (i * m + k) * words + offset, c->size,
                                                &c->ntt.channel[n]);
            c->kernels->ntt_convolve(row, 0, NULL, c->size, &c->ntt.channel[n], 1);
            row[c->size] = row[0];
        }
        c->kernels->ntt_combine(t->values, t->sum + 8 + c->size - skip, c->step, count, &c->ntt);
        for (size_t k = 0; k < count; k++)
            out.coeffs[(i * out.length + at + k) * out.columns + j] = t->values[k];
    }
}

/* Sets the zeroed `out` to the coefficients of a b from number `first` on, over F_p. The entries of
 * `a` are transformed once, and `b` goes by in overlapping pieces. */
static inline pcurv_status pcurv_i_poly_matrix_slice(pcurv_i_work *w, pcurv_i_poly_matrix out,
                                                     pcurv_i_poly_matrix a, pcurv_i_poly_matrix b,
                                                     size_t first, const pcurv_ff *field)
{
    const size_t m = b.rows,
                 size = pcurv_i_ntt_size(a.length + pcurv_i_min(a.length / 2, out.length));
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_matrix_transforms *t;
    PCURV_I_TAKE(w, t, pcurv_i_matrix_transforms, 1);
    PCURV_I_TRY(pcurv_i_convolution_init(w, &t->c, &field->pcurv_i_mod, size, a.length * m));
    const size_t words = t->c.buffer_words;
    PCURV_I_TAKE(w, t->used, unsigned char, ((uint64_t)a.rows + 1) * m);
    PCURV_I_TAKE_ALIGNED(w, t->values, pcurv_i_sat_mul(((uint64_t)a.rows + 1) * m + 2, words));
    t->sum = t->values + words;
    t->moving = t->sum + words;
    t->fixed = t->moving + m * words;
    for (size_t e = 0; e < a.rows * m; e++) {
        const size_t length = pcurv_i_entry_part(t->values, a, e / m, e % m, 0, a.length);
        t->used[e] = length > 0;
        t->c.fixed = t->fixed + e * words + 8;
        if (length || !e)
            pcurv_i_convolution_fix(&t->c, size, a.length * m, t->values, pcurv_i_max(length, 1));
    }
    for (size_t done = 0, count; done < out.length; done += count) {
        /* Nothing that wraps around may reach the coefficients that are kept. */
        const size_t skip = pcurv_i_min(first + done, a.length - 1);
        count = pcurv_i_min(out.length - done, size - (a.length - 1));
        for (size_t j = 0; j < b.columns; j++) {
            PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
            pcurv_i_transform_column(out, j, done, count, t, b, first + done - skip, skip);
        }
    }
    return pcurv_i_release(w, mark);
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
            PCURV_I_TRY(pcurv_i_poly_matrix_slice(w, *out, second, first, 0, field));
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
