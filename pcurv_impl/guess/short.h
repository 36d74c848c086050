/* Products of polynomial matrices over F_p with many rows and short entries, as products of
 * constant matrices. Transforms would spend their time waiting for memory there. */
#ifndef PCURV_I_GUESS_SHORT_H
#define PCURV_I_GUESS_SHORT_H

#include "../call/tasks.h"
#include "../mat/mul.h"
#include "basis.h"

/* The left factor goes by in blocks of this many constant rows, which bounds the memory. */
#define PCURV_I_SHORT_ROWS 256

/* Sets the zeroed `out` to the product of `a` and `b`, as far as it has room. */
PCURV_I_SHARED pcurv_status pcurv_i_short_product(pcurv_i_work *w, pcurv_i_poly_matrix out,
                                                  pcurv_i_poly_matrix a, pcurv_i_poly_matrix b,
                                                  const pcurv_ff *field)
{
    /* As a constant matrix, `a` has a row for each power of t in each of its rows. */
    const size_t rows = a.rows * a.length, width = b.length * b.columns;
    PCURV_I_ELEMENTS(w, parts, pcurv_i_sat_mul(pcurv_i_min(rows, PCURV_I_SHORT_ROWS), width),
                     field);
    for (size_t first = 0; first < rows; first += PCURV_I_SHORT_ROWS) {
        const size_t block = pcurv_i_min(rows - first, PCURV_I_SHORT_ROWS);
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        PCURV_I_TRY(pcurv_i_mat_mul(w, parts, a.coeffs + first * a.columns, b.coeffs, block, b.rows,
                                    width, field));
        for (size_t row = 0; row < block; row++) {
            const size_t i = (first + row) / a.length, power = (first + row) % a.length;
            if (power >= out.length) continue;
            uint64_t *sum = pcurv_i_poly_matrix_at(out, i, 0, power, field);
            const size_t count = pcurv_i_min(b.length, out.length - power) * b.columns;
            pcurv_i_add_mul_words(w, sum, sum, 1, parts + row * width, count, field);
        }
    }
    pcurv_i_drop(w, parts);
    return PCURV_OK;
}

#endif
