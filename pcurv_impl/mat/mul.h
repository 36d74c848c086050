/* Products of dense matrices, stored row by row. No output may overlap an input. */
#ifndef PCURV_I_MAT_MUL_H
#define PCURV_I_MAT_MUL_H

#include "../call/work.h"
#include "../ff/element.h"

/* Below this many multiplications, packing for the kernel does not pay. */
#define PCURV_I_MAT_KERNEL_CUTOFF 200

/* Nor does packing into narrow cells, unless B is this many vectors high and wide. */
#define PCURV_I_NARROW_CUTOFF 12

static inline int pcurv_i_narrow_serves(const pcurv_i_kernels *kernels, uint64_t p)
{
    return PCURV_I_HAS_VECTORS && kernels->narrow && p < PCURV_I_NARROW_BOUND;
}

/* A product, not repeated, whose A has its rows and its entries at these distances. */
static inline pcurv_i_product pcurv_i_product_of(pcurv_i_layout layout, size_t rows, size_t inner,
                                                 size_t vectors, size_t a_row, size_t a_inner,
                                                 size_t b_inner, size_t c_row)
{
    pcurv_i_product job = PCURV_INIT;
    job.layout = layout;
    job.rows = rows;
    job.inner = inner;
    job.vectors = vectors;
    job.repeats = 1;
    job.a_row = (ptrdiff_t)a_row;
    job.a_pair = 2 * job.a_row;
    job.a_inner = (ptrdiff_t)a_inner;
    job.b_inner = (ptrdiff_t)b_inner;
    job.c_row = (ptrdiff_t)c_row;
    return job;
}

/* The quarters of words, which hold signed numbers. Back ends that use them are little-endian. */
static inline void pcurv_i_set_quarter(uint64_t *words, size_t index, uint64_t value)
{
    const uint16_t quarter = (uint16_t)value;
    PCURV_I_MEMMOVE((char *)words + 2 * index, &quarter, 2);
}

static inline int64_t pcurv_i_get_quarter(const uint64_t *words, size_t index)
{
    int16_t quarter;
    PCURV_I_MEMMOVE(&quarter, (const char *)words + 2 * index, 2);
    return quarter;
}

/* Sets those narrow cells of a row of A that a product reads. */
static inline void pcurv_i_set_narrow_row(uint64_t *cells, size_t first, const uint64_t *row,
                                          size_t count, uint64_t p)
{
    for (size_t k = (count - 1) % 2; k < count; k += 2) {
        pcurv_i_set_quarter(cells, 2 * (first + k), k ? pcurv_i_centred(row[k - 1], p) : 0);
        pcurv_i_set_quarter(cells, 2 * (first + k) + 1, pcurv_i_centred(row[k], p));
    }
}

/* The residue in cell `index`. */
static inline uint64_t pcurv_i_get_cell(const uint64_t *cells, size_t index, uint64_t p, int narrow)
{
    if (!narrow) return cells[index];
    const int64_t value = pcurv_i_get_quarter(cells, 2 * index + 1);
    return (uint64_t)value + (value < 0 ? p : 0);
}

PCURV_I_SHARED void pcurv_i_mat_mul_dots(uint64_t *out, const uint64_t *a, const uint64_t *b,
                                         size_t rows, size_t inner, size_t columns,
                                         const pcurv_ff *field)
{
    const size_t s = field->degree;
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            pcurv_i_dot(out + (i * columns + j) * s, a + i * inner * s, 1, b + j * s,
                        (ptrdiff_t)columns, inner, field);
}

/* Over F_p. B is packed four vectors wide at a time, which then stay in the cache. */
static inline pcurv_status pcurv_i_mat_mul_kernel(pcurv_i_work *w, uint64_t *out, const uint64_t *a,
                                                  const uint64_t *b, size_t rows, size_t inner,
                                                  size_t columns, const pcurv_ff *field)
{
    const pcurv_i_kernels *kernels = pcurv_i_kernels_for(w, field->p);
    const int narrow = pcurv_i_narrow_serves(kernels, field->p) &&
                       pcurv_i_min(inner, columns) >= PCURV_I_NARROW_CUTOFF * kernels->lanes;
    const size_t cells = kernels->lanes << narrow, words = 4 * kernels->lanes;
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t *panel, row[8 * PCURV_I_MAX_LANES];
    PCURV_I_TAKE_ALIGNED(w, panel, ((uint64_t)inner + rows) * words + (narrow ? rows * inner : 0));
    uint64_t *result = panel + inner * words, *left = result + rows * words;
    for (size_t i = 0; narrow && i < rows; i++)
        pcurv_i_set_narrow_row(left, i * inner, a + i * inner, inner, field->p);
    for (size_t done = 0; done < columns; done += 4 * cells) {
        const size_t width = pcurv_i_min(4 * cells, columns - done);
        const size_t pitch = pcurv_i_round_up(width, cells);
        const int direct = !narrow && width == pitch;
        for (size_t k = 0; k < inner; k++) {
            uint64_t *to = narrow ? row : panel + k * pitch;
            pcurv_i_copy(to, b + k * columns + done, width);
            pcurv_i_zero(to + width, pitch - width);
            if (!narrow) continue;
            uint64_t *cells_of_row = panel + k * pitch / 2;
            const uint64_t *before = k ? cells_of_row - pitch / 2 : NULL;
            kernels->narrow(cells_of_row, before, row, pitch, &field->pcurv_i_mod);
        }
        pcurv_i_product job =
            pcurv_i_product_of(narrow ? PCURV_I_NARROW : PCURV_I_BROADCAST, rows, inner,
                               pitch / cells, inner, 1, pitch, direct ? columns : pitch);
        job.a = narrow ? left : a;
        job.b = panel;
        job.c = direct ? out + done : result;
        kernels->product(&job, &field->pcurv_i_mod);
        for (size_t i = 0; !direct && i < rows; i++)
            for (size_t j = 0; j < width; j++)
                out[i * columns + done + j] =
                    pcurv_i_get_cell(result, i * pitch + j, field->p, narrow);
    }
    return pcurv_i_release(w, mark);
}

/* One row of the product: for each column b, the sum of (a[2k] + b[2k+1]) (a[2k+1] + b[2k]), less
 * the surplus of the row and that of the column, which follows b. Each term is below 4 p^2. */
PCURV_I_SHARED void pcurv_i_winograd_row(uint64_t *out, const uint64_t *a, const uint64_t *b,
                                         size_t inner, size_t columns, const pcurv_i_modulus *m)
{
    const size_t pitch = inner + 1, run = (size_t)pcurv_i_min64(inner, m->double_terms / 4 * 2 - 2);
    const uint64_t start = 2 * m->p - pcurv_i_dot_mod(a, 2, a + 1, 2, inner / 2, m);
    for (size_t j = 0; j < columns; j += 2, b += 2 * pitch) {
        const uint64_t *c = b + pitch;
        pcurv_i_wide first = {start - b[inner], 0}, second = {start - c[inner], 0};
        if (inner % 2) {
            first.low += pcurv_i_mul_mod(a[inner - 1], b[inner - 1], m);
            second.low += pcurv_i_mul_mod(a[inner - 1], c[inner - 1], m);
        }
        for (size_t k = 0; k + 1 < inner; first.high = second.high = 0) {
            for (const size_t end = pcurv_i_min(k + run, inner) - 1; k < end; k += 2) {
                first = pcurv_i_wide_add_mul(first, a[k] + b[k + 1], a[k + 1] + b[k]);
                second = pcurv_i_wide_add_mul(second, a[k] + c[k + 1], a[k + 1] + c[k]);
            }
            first.low = pcurv_i_reduce_wide(first, m);
            second.low = pcurv_i_reduce_wide(second, m);
        }
        out[j] = first.low;
        if (j + 1 < columns) out[j + 1] = second.low;
    }
}

/* Over F_p, when no vector holds p: Winograd's inner product needs half the multiplications. Its
 * surplus depends on the row alone or on the column alone. */
static inline pcurv_status pcurv_i_mat_mul_winograd(pcurv_i_work *w, uint64_t *out,
                                                    const uint64_t *a, const uint64_t *b,
                                                    size_t rows, size_t inner, size_t columns,
                                                    const pcurv_ff *field)
{
    const pcurv_i_modulus m = field->pcurv_i_mod;
    const size_t pairs = inner / 2, pitch = inner + 1;
    PCURV_I_ELEMENTS(w, transposed, ((uint64_t)columns + 1) * pitch, field);
    for (size_t j = 0; j < columns; j++) {
        uint64_t *column = transposed + j * pitch;
        for (size_t k = 0; k < inner; k++) column[k] = b[k * columns + j];
        column[inner] = pcurv_i_dot_mod(column, 2, column + 1, 2, pairs, &m);
    }
    for (size_t i = 0; i < rows; i++)
        pcurv_i_winograd_row(out + i * columns, a + i * inner, transposed, inner, columns, &m);
    pcurv_i_drop(w, transposed);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_mat_mul(pcurv_i_work *w, uint64_t *out, const uint64_t *a,
                                           const uint64_t *b, size_t rows, size_t inner,
                                           size_t columns, const pcurv_ff *field)
{
    if (field->degree == 1 && field->p >> 30 && pcurv_i_kernels_for(w, field->p)->lanes == 1 &&
        field->pcurv_i_mod.double_terms >= 64 &&
        pcurv_i_min(pcurv_i_min(rows, inner), columns) >= 16)
        return pcurv_i_mat_mul_winograd(w, out, a, b, rows, inner, columns, field);
    if (field->degree == 1 && pcurv_i_sat_mul3(rows, inner, columns) >= PCURV_I_MAT_KERNEL_CUTOFF)
        return pcurv_i_mat_mul_kernel(w, out, a, b, rows, inner, columns, field);
    pcurv_i_mat_mul_dots(out, a, b, rows, inner, columns, field);
    return PCURV_OK;
}

/* Replaces the n by `columns` matrix `state` by `square` times it. They may be the same. */
static inline pcurv_status pcurv_i_mat_apply(pcurv_i_work *w, uint64_t *state,
                                             const uint64_t *square, size_t n, size_t columns,
                                             const pcurv_ff *field)
{
    PCURV_I_ELEMENTS(w, product, (uint64_t)n * columns, field);
    PCURV_I_TRY(pcurv_i_mat_mul(w, product, square, state, n, n, columns, field));
    pcurv_i_copy(state, product, n * columns * field->degree);
    pcurv_i_drop(w, product);
    return PCURV_OK;
}

/* Puts ones on the diagonal of a zeroed matrix whose rows have `columns` entries. */
static inline void pcurv_i_set_diagonal(uint64_t *a, size_t n, size_t columns,
                                        const pcurv_ff *field)
{
    for (size_t i = 0; i < n; i++) a[i * (columns + 1) * field->degree] = 1;
}

#endif
