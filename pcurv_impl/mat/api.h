/* The public functions on matrices: they check their arguments, and hand over the results. */
#ifndef PCURV_I_MAT_API_H
#define PCURV_I_MAT_API_H

#include "../ff/element.h"
#include "../ff/field.h"
#include "../ff/vector.h"
#include "../poly/ring.h"
#include "frobenius.h"
#include "mul.h"
#include "../../pcurv_mat.h"

PCURV_I_API void pcurv_mat_clear(pcurv_mat *mat)
{
    PCURV_I_CLEAR(mat);
}

/* Hands a block of entries over as `out`. */
static inline pcurv_status pcurv_i_mat_publish(pcurv_i_work *w, pcurv_mat *out, uint64_t *entries,
                                               size_t rows, size_t columns, const pcurv_ff *field)
{
    pcurv_mat_clear(out);
    pcurv_i_keep(w, &out->pcurv_i_owned, entries);
    out->field = field;
    out->rows = rows;
    out->columns = columns;
    out->entries = entries;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_check_mat(pcurv_i_work *w, const void *out, const pcurv_mat *a)
{
    PCURV_I_REQUIRE(w, out && a, "an argument is null");
    return pcurv_i_check_elements(w, a->entries, pcurv_i_sat_mul(a->rows, a->columns), a->field);
}

static inline pcurv_status pcurv_i_check_square(pcurv_i_work *w, const void *out,
                                                const pcurv_mat *a)
{
    PCURV_I_TRY(pcurv_i_check_mat(w, out, a));
    PCURV_I_REQUIRE(w, a->rows == a->columns, "a %z by %z matrix is not square", a->rows,
                    a->columns);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_api_mat_set(pcurv_i_work *w, pcurv_mat *out,
                                               const pcurv_ff *field, size_t rows, size_t columns,
                                               const uint64_t *entries)
{
    const uint64_t count = pcurv_i_sat_mul(rows, columns);
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_TRY(pcurv_i_check_elements(w, entries, entries ? count : 0, field));
    PCURV_I_ELEMENTS(w, copy, count, field);
    if (entries) pcurv_i_copy(copy, entries, rows * columns * field->degree);
    return pcurv_i_mat_publish(w, out, copy, rows, columns, field);
}

PCURV_I_API pcurv_status pcurv_mat_set(pcurv_mat *out, const pcurv_ff *field, size_t rows,
                                       size_t columns, const uint64_t *entries,
                                       const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_set(w, out, field, rows, columns, entries));
}

static inline pcurv_status pcurv_i_api_mat_mul(pcurv_i_work *w, pcurv_mat *out, const pcurv_mat *a,
                                               const pcurv_mat *b)
{
    PCURV_I_TRY(pcurv_i_check_mat(w, out, a));
    PCURV_I_TRY(pcurv_i_check_mat(w, out, b));
    PCURV_I_TRY(pcurv_i_check_same_field(w, a->field, b->field));
    PCURV_I_REQUIRE(w, a->columns == b->rows, "%z columns cannot multiply %z rows", a->columns,
                    b->rows);
    PCURV_I_ELEMENTS(w, product, pcurv_i_sat_mul(a->rows, b->columns), a->field);
    if (a->columns)
        PCURV_I_TRY(pcurv_i_mat_mul(w, product, a->entries, b->entries, a->rows, a->columns,
                                    b->columns, a->field));
    return pcurv_i_mat_publish(w, out, product, a->rows, b->columns, a->field);
}

PCURV_I_API pcurv_status pcurv_mat_mul(pcurv_mat *out, const pcurv_mat *a, const pcurv_mat *b,
                                       const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_mul(w, out, a, b));
}

/* Sets `*rank`, or the kernel `out`: whichever is not null. */
static inline pcurv_status pcurv_i_api_mat_kernel(pcurv_i_work *w, size_t *rank, pcurv_mat *out,
                                                  const pcurv_mat *a)
{
    size_t *pivots;
    PCURV_I_TRY(pcurv_i_check_mat(w, rank ? (void *)rank : (void *)out, a));
    const pcurv_ff *field = a->field;
    const size_t s = field->degree, n = a->columns;
    PCURV_I_TAKE(w, pivots, size_t, n);
    PCURV_I_ELEMENTS(w, echelon, a->rows * n, field);
    pcurv_i_copy(echelon, a->entries, a->rows * n * s);
    const size_t found = pcurv_i_echelon(w, echelon, pivots, a->rows, n, n, field);
    if (rank) {
        *rank = found;
        return PCURV_OK;
    }
    const size_t nullity = n - found;
    PCURV_I_ELEMENTS(w, basis, pcurv_i_sat_mul(n, nullity), field);
    for (size_t j = 0, passed = 0; j < n; j++) {
        if (passed < found && pivots[passed] == j) {
            passed++;
            continue;
        }
        uint64_t *vector = basis + (j - passed) * s;
        vector[j * nullity * s] = 1;
        for (size_t i = 0; i < passed; i++)
            pcurv_ff_neg(vector + pivots[i] * nullity * s, echelon + (i * n + j) * s, field);
    }
    return pcurv_i_mat_publish(w, out, basis, n, nullity, field);
}

PCURV_I_API pcurv_status pcurv_mat_rank(size_t *rank, const pcurv_mat *a, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_kernel(w, rank, NULL, a));
}

PCURV_I_API pcurv_status pcurv_mat_kernel(pcurv_mat *out, const pcurv_mat *a, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_kernel(w, NULL, out, a));
}

static inline pcurv_status pcurv_i_api_mat_inverse(pcurv_i_work *w, pcurv_mat *out,
                                                   const pcurv_mat *a)
{
    PCURV_I_TRY(pcurv_i_check_square(w, out, a));
    const pcurv_ff *field = a->field;
    const size_t n = a->rows, row = n * field->degree;
    PCURV_I_ELEMENTS(w, inverse, n * n, field);
    PCURV_I_ELEMENTS(w, both, 2 * n * n, field);
    for (size_t i = 0; i < n; i++) pcurv_i_copy(both + 2 * i * row, a->entries + i * row, row);
    pcurv_i_set_diagonal(both + row, n, 2 * n, field);
    if (pcurv_i_echelon(w, both, NULL, n, 2 * n, n, field) < n)
        return PCURV_I_FAIL(w, PCURV_SINGULAR, "the matrix is singular");
    for (size_t i = 0; i < n; i++) pcurv_i_copy(inverse + i * row, both + (2 * i + 1) * row, row);
    return pcurv_i_mat_publish(w, out, inverse, n, n, field);
}

PCURV_I_API pcurv_status pcurv_mat_inverse(pcurv_mat *out, const pcurv_mat *a, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_inverse(w, out, a));
}

enum { PCURV_I_ALL_FACTORS, PCURV_I_LAST_FACTOR, PCURV_I_THEIR_PRODUCT };

static inline pcurv_status pcurv_i_api_mat_factors(pcurv_i_work *w, pcurv_poly *out,
                                                   const pcurv_mat *a, int wanted)
{
    pcurv_i_form form;
    pcurv_i_poly last = {NULL, 0}, *factors;
    PCURV_I_TRY(pcurv_i_check_square(w, out, a));
    const pcurv_ff *field = a->field;
    const size_t n = a->rows;
    PCURV_I_TRY(pcurv_i_form_init(w, &form, n, field));
    PCURV_I_TRY(pcurv_i_frobenius(w, form, a->entries, n, field));
    if (wanted == PCURV_I_THEIR_PRODUCT) PCURV_I_TRY(pcurv_i_form_merge(w, form, n, field));
    if (wanted != PCURV_I_ALL_FACTORS) {
        PCURV_I_TRY(pcurv_i_poly_monic(w, &last, form.coeffs, n ? form.degrees[0] : 0, field));
        return pcurv_i_poly_publish(w, out, last, field);
    }
    PCURV_I_TRY(pcurv_i_form_polys(w, &factors, form, n, field));
    for (size_t i = 0; i < n; i++) pcurv_i_poly_publish(w, out + i, factors[i], field);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_mat_invariant_factors(pcurv_poly *out, const pcurv_mat *a,
                                                     const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_factors(w, out, a, PCURV_I_ALL_FACTORS));
}

PCURV_I_API pcurv_status pcurv_mat_charpoly(pcurv_poly *out, const pcurv_mat *a,
                                            const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_factors(w, out, a, PCURV_I_THEIR_PRODUCT));
}

PCURV_I_API pcurv_status pcurv_mat_minpoly(pcurv_poly *out, const pcurv_mat *a,
                                           const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_mat_factors(w, out, a, PCURV_I_LAST_FACTOR));
}

#endif
