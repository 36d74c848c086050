/* Rows of elements: multiples, and Gaussian elimination. */
#ifndef PCURV_I_FF_VECTOR_H
#define PCURV_I_FF_VECTOR_H

#include "../call/work.h"
#include "element.h"

/* out[i] = a[i] + c b[i] on words, with the rules of the kernel of that name. */
static inline void pcurv_i_add_mul_words(const pcurv_i_work *w, uint64_t *out, const uint64_t *a,
                                         uint64_t c, const uint64_t *b, size_t count,
                                         const pcurv_ff *field)
{
    pcurv_i_kernels_for(w, field->p)->add_mul(out, a, c, b, count, &field->pcurv_i_mod);
}

static inline void pcurv_i_mul_words(const pcurv_i_work *w, uint64_t *out, const uint64_t *a,
                                     const uint64_t *b, size_t count, const pcurv_ff *field)
{
    pcurv_i_kernels_for(w, field->p)->mul(out, a, b, count, &field->pcurv_i_mod);
}

/* out[i] = a[i] + c b[i] on elements, where a null `a` is zero. `out` may be `a`, or `b` or before
 * it. `c` must lie outside `out`. */
PCURV_I_SHARED void pcurv_i_add_mul(const pcurv_i_work *w, uint64_t *out, const uint64_t *a,
                                    const uint64_t *c, const uint64_t *b, size_t count,
                                    const pcurv_ff *field)
{
    const size_t s = field->degree;
    if (s == 1 || pcurv_i_all_zero(c + 1, s - 1)) {
        pcurv_i_add_mul_words(w, out, a, c[0], b, count * s, field);
        return;
    }
    uint64_t product[PCURV_MAX_FIELD_DEGREE];
    for (size_t i = 0; i < count * s; i += s) {
        pcurv_ff_mul(product, c, b + i, field);
        if (a) pcurv_ff_add(product, product, a + i, field);
        pcurv_i_copy(out + i, product, s);
    }
}

/* out[i] -= c b[i]. `c` may lie anywhere. */
PCURV_I_SHARED void pcurv_i_sub_mul(const pcurv_i_work *w, uint64_t *out, const uint64_t *c,
                                    const uint64_t *b, size_t count, const pcurv_ff *field)
{
    uint64_t negated[PCURV_MAX_FIELD_DEGREE];
    if (pcurv_ff_is_zero(c, field)) return;
    pcurv_ff_neg(negated, c, field);
    pcurv_i_add_mul(w, out, out, negated, b, count, field);
}

/* Divides a row by `c`, which may lie anywhere. Does nothing if `c` is zero. */
PCURV_I_SHARED void pcurv_i_divide_row(const pcurv_i_work *w, uint64_t *row, const uint64_t *c,
                                       size_t count, const pcurv_ff *field)
{
    uint64_t inverse[PCURV_MAX_FIELD_DEGREE];
    if (!pcurv_i_is_one(c, field) && pcurv_ff_inv(inverse, c, field) == PCURV_OK)
        pcurv_i_add_mul(w, row, NULL, inverse, row, count, field);
}

PCURV_I_SHARED void pcurv_i_swap(uint64_t *a, uint64_t *b, size_t words)
{
    for (size_t i = 0; i < words; i++) {
        const uint64_t kept = a[i];
        a[i] = b[i];
        b[i] = kept;
    }
}

/* Brings a matrix to reduced row echelon form, with pivots in the first `searched` columns only.
 * Returns their number, and lists their columns in `pivots` unless that is null. */
static inline size_t pcurv_i_echelon(const pcurv_i_work *w, uint64_t *matrix, size_t *pivots,
                                     size_t rows, size_t columns, size_t searched,
                                     const pcurv_ff *field)
{
    const size_t s = field->degree, step = columns * s;
    size_t rank = 0;
    for (size_t j = 0; j < searched && rank < rows; j++) {
        uint64_t *column = matrix + j * s, *pivot = column + rank * step;
        size_t found = rank;
        while (found < rows && pcurv_ff_is_zero(column + found * step, field)) found++;
        if (found == rows) continue;
        pcurv_i_swap(pivot, column + found * step, (columns - j) * s);
        pcurv_i_divide_row(w, pivot, pivot, columns - j, field);
        for (size_t i = 0; i < rows; i++)
            if (i != rank)
                pcurv_i_sub_mul(w, column + i * step, column + i * step, pivot, columns - j, field);
        if (pivots) pivots[rank] = j;
        rank++;
    }
    return rank;
}

#endif
