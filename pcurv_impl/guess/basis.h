/* Order bases: all the rows P of polynomials with P F = 0 modulo t^precision, for a matrix F of
 * power series, in a basis whose shifted degrees are as small as can be.
 *
 * The shifted degree of P is the largest deg P_j + shift_j. Rows are dropped once theirs exceeds a
 * limit, since those never serve to make a smaller one. Those that are left then span, with
 * polynomial multipliers, exactly the solutions within the limit. */
#ifndef PCURV_I_GUESS_BASIS_H
#define PCURV_I_GUESS_BASIS_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/ring.h"

/* A matrix of polynomials. Coefficient k of entry (i, j) is element (i length + k) columns + j. */
typedef struct {
    uint64_t *coeffs;
    size_t rows, columns, length;
} pcurv_i_poly_matrix;

static inline pcurv_status pcurv_i_poly_matrix_init(pcurv_i_work *w, pcurv_i_poly_matrix *out,
                                                    size_t rows, size_t columns, size_t length,
                                                    const pcurv_ff *field)
{
    PCURV_I_ELEMENTS(w, coeffs, pcurv_i_sat_mul3(rows, columns, length), field);
    const pcurv_i_poly_matrix matrix = {coeffs, rows, columns, length};
    *out = matrix;
    return PCURV_OK;
}

static inline uint64_t *pcurv_i_poly_matrix_at(pcurv_i_poly_matrix a, size_t i, size_t j, size_t k,
                                               const pcurv_ff *field)
{
    return a.coeffs + ((i * a.length + k) * a.columns + j) * field->degree;
}

/* Sets the polynomials at `out` to row i. */
PCURV_I_SHARED pcurv_status pcurv_i_poly_matrix_row(pcurv_i_work *w, pcurv_i_poly *out,
                                                    pcurv_i_poly_matrix a, size_t i,
                                                    const pcurv_ff *field)
{
    for (size_t j = 0; j < a.columns; j++) {
        PCURV_I_ELEMENTS(w, coeffs, a.length, field);
        for (size_t k = 0; k < a.length; k++)
            pcurv_i_copy(coeffs + k * field->degree, pcurv_i_poly_matrix_at(a, i, j, k, field),
                         field->degree);
        pcurv_i_poly_adopt(w, out + j, coeffs, a.length, field);
    }
    return PCURV_OK;
}

/* The row of least shifted degree, if any is within the limit, and otherwise `rows`. */
static inline size_t pcurv_i_least_row(const size_t *degrees, size_t rows, size_t limit)
{
    size_t best = rows;
    for (size_t i = 0; i < rows; i++)
        if (degrees[i] <= limit && (best == rows || degrees[i] < degrees[best])) best = i;
    return best;
}

/* A record of where the solutions last became fewer. A condition narrows those up to a shifted
 * degree if some row within that degree fails it. */
typedef struct {
    size_t *last; /* for each degree up to the limit: the number, from 1, of the last condition that
                     a row of just that degree was the smallest to fail; or 0 */
    size_t done;  /* how many conditions have been met */
} pcurv_i_narrowing;

/* How many conditions it took to narrow the solutions up to this degree to what they are. */
static inline size_t pcurv_i_last_narrowing(const pcurv_i_narrowing *narrowing, size_t degree)
{
    size_t last = 0;
    for (size_t k = 0; k <= degree; k++) last = pcurv_i_max(last, narrowing->last[k]);
    return last;
}

/* Sets `out` to a basis for the first `precision` coefficients of `f`, meeting one condition at a
 * time: the smallest row that fails it mends the others, and is then multiplied by t. `degrees`
 * holds the shifts, and then the shifted degrees of the rows. A row that is dropped is zero. With m
 * rows and c conditions, it takes about m c^2 products. `narrowing` may be null. */
PCURV_I_SHARED pcurv_status pcurv_i_order_basis_steps(pcurv_i_work *w, pcurv_i_poly_matrix *out,
                                                      size_t *degrees, size_t limit,
                                                      pcurv_i_poly_matrix f, size_t precision,
                                                      pcurv_i_narrowing *narrowing,
                                                      const pcurv_ff *field)
{
    const size_t m = f.rows, n = f.columns, s = field->degree, conditions = precision * n;
    const size_t least = pcurv_i_least_row(degrees, m, limit);
    const size_t length = least < m ? pcurv_i_min(precision, limit - degrees[least]) + 1 : 1;
    /* A row holds what is left of its product with f, and then itself, up to element ends[i]. */
    const size_t pitch = (conditions + length * m) * s;
    size_t *ends, longest = 1;
    PCURV_I_TAKE(w, ends, size_t, m);
    PCURV_I_ELEMENTS(w, rows, pcurv_i_sat_add(pcurv_i_sat_mul(m, pitch / s), 2), field);
    uint64_t *inverse = rows + m * pitch, *factor = inverse + s;
    for (size_t i = 0; i < m; i++) {
        pcurv_i_copy(rows + i * pitch, pcurv_i_poly_matrix_at(f, i, 0, 0, field), conditions * s);
        rows[i * pitch + (conditions + i) * s] = 1;
        ends[i] = conditions + i + 1;
    }
    for (size_t c = 0; c < conditions; c++) {
        size_t pivot = m;
        for (size_t i = 0; i < m; i++)
            if (degrees[i] <= limit && !pcurv_ff_is_zero(rows + i * pitch + c * s, field) &&
                (pivot == m || degrees[i] < degrees[pivot]))
                pivot = i;
        if (pivot == m) continue;
        if (narrowing) narrowing->last[degrees[pivot]] = narrowing->done + c + 1;
        if (c % 256 == 255) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        uint64_t *row = rows + pivot * pitch, *own = row + conditions * s;
        (void)pcurv_ff_inv(inverse, row + c * s, field);
        for (size_t i = 0; i < m; i++) {
            uint64_t *other = rows + i * pitch + c * s;
            if (i == pivot || degrees[i] > limit || pcurv_ff_is_zero(other, field)) continue;
            pcurv_ff_mul(factor, other, inverse, field);
            pcurv_i_sub_mul(w, other, factor, row + c * s, ends[pivot] - c, field);
            ends[i] = pcurv_i_max(ends[i], ends[pivot]);
        }
        if (++degrees[pivot] > limit) continue;
        const size_t moved = pcurv_i_min(n, conditions - c);
        pcurv_i_copy(row + (c + moved) * s, row + c * s, (conditions - c - moved) * s);
        pcurv_i_zero(row + c * s, moved * s);
        ends[pivot] = pcurv_i_min(ends[pivot] + m, pitch / s);
        pcurv_i_copy(own + m * s, own, (ends[pivot] - conditions - m) * s);
        pcurv_i_zero(own, m * s);
    }

    if (narrowing) narrowing->done += conditions;
    for (size_t i = 0; i < m; i++)
        if (degrees[i] <= limit) longest = pcurv_i_max(longest, (ends[i] - conditions - 1) / m + 1);
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, out, m, m, longest, field));
    for (size_t i = 0; i < m; i++)
        if (degrees[i] <= limit)
            pcurv_i_copy(pcurv_i_poly_matrix_at(*out, i, 0, 0, field),
                         rows + i * pitch + conditions * s, longest * m * s);
    pcurv_i_drop(w, rows);
    pcurv_i_drop(w, ends);
    return PCURV_OK;
}

#endif
