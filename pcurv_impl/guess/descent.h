/* From the order basis of m series to that of the first m - 1, for a small part of its cost.
 *
 * The solutions for fewer series are the combinations of the rows whose last entry is zero. Those
 * combinations are an order basis of the last column, whose degrees are small. */
#ifndef PCURV_I_GUESS_DESCENT_H
#define PCURV_I_GUESS_DESCENT_H

#include "basis.h"
#include "short.h"

/* Moves the last column of `a` to `column`, which is zeroed and at least as long. */
static inline void pcurv_i_cut_last_column(pcurv_i_poly_matrix column, pcurv_i_poly_matrix *a)
{
    const size_t kept = a->columns - 1;
    for (size_t i = 0; i < a->rows; i++) {
        for (size_t k = 0; k < a->length; k++) {
            const size_t line = i * a->length + k;
            column.coeffs[i * column.length + k] = a->coeffs[line * a->columns + kept];
            pcurv_i_copy(a->coeffs + line * kept, a->coeffs + line * a->columns, kept);
        }
    }
    a->columns = kept;
}

/* Removes the rows whose degrees exceed the limit, and returns the largest degree that is left. */
static inline size_t pcurv_i_keep_rows_within(pcurv_i_poly_matrix *a, size_t *degrees, size_t limit)
{
    const size_t row = a->length * a->columns;
    size_t kept = 0, largest = 0;
    for (size_t i = 0; i < a->rows; i++) {
        if (degrees[i] > limit) continue;
        pcurv_i_copy(a->coeffs + kept * row, a->coeffs + i * row, row);
        largest = pcurv_i_max(largest, degrees[i]);
        degrees[kept++] = degrees[i];
    }
    a->rows = kept;
    return largest;
}

/* Replaces a basis over F_p, with no shifts and at least one row, by that of one series less, up to
 * a limit that is at least its degrees. It may have no rows then. */
static inline pcurv_status pcurv_i_drop_last_series(pcurv_i_work *w, pcurv_i_poly_matrix *basis,
                                                    size_t *degrees, size_t limit,
                                                    const pcurv_ff *field)
{
    pcurv_i_poly_matrix column, kernel, lower;
    /* A combination within the limit is zero if it is so to this precision. */
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, &column, basis->rows, 1, limit + 1, field));
    pcurv_i_cut_last_column(column, basis);
    PCURV_I_TRY(
        pcurv_i_order_basis_steps(w, &kernel, degrees, limit, column, column.length, NULL, field));
    const size_t degree = pcurv_i_keep_rows_within(&kernel, degrees, limit);
    PCURV_I_TRY(
        pcurv_i_poly_matrix_init(w, &lower, kernel.rows, basis->columns, degree + 1, field));
    if (kernel.rows) PCURV_I_TRY(pcurv_i_short_product(w, lower, kernel, *basis, field));
    pcurv_i_drop(w, column.coeffs);
    pcurv_i_drop(w, kernel.coeffs);
    pcurv_i_drop(w, basis->coeffs);
    *basis = lower;
    return PCURV_OK;
}

#endif
