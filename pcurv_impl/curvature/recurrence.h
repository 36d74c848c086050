/* The recurrence on the derivatives of the solutions at an ordinary point. docs/mathematics.md
 * derives it, and the bound on the degree of a product of its steps. */
#ifndef PCURV_I_CURVATURE_RECURRENCE_H
#define PCURV_I_CURVATURE_RECURRENCE_H

#include "../ff/element.h"
#include "../ff/extension.h"
#include "../ff/vector.h"
#include "../poly/shift.h"
#include "../mat/mul.h"
#include "../factorial/companion.h"
#include "../factorial/plan.h"
#include "equation.h"

/* Sets `*out` to the Taylor coefficients at `point` of every polynomial of the equation, in rows
 * of degree + 2 elements of the extension, and all divided by f(point). */
static inline pcurv_status pcurv_i_expand(pcurv_i_work *w, uint64_t **out,
                                          const pcurv_equation *equation, const uint64_t *point,
                                          const pcurv_ext *ext)
{
    const pcurv_ff *field = &ext->field;
    const size_t s = field->degree, row = equation->degree + 2;
    PCURV_I_ELEMENTS(w, taylor, pcurv_i_sat_mul(equation->count, row), field);
    for (size_t i = 0; i < equation->count; i++) {
        const pcurv_poly *a = &equation->coeffs[i];
        for (size_t m = 0; m < a->length; m++)
            pcurv_ext_embed(taylor + (i * row + m) * s, a->coeffs + m * ext->base->degree, ext);
        PCURV_I_TRY(pcurv_i_taylor_shift(w, taylor + i * row * s, a->length, point, field));
    }
    const uint64_t *value = taylor + (equation->count - 1) * row * s;
    if (pcurv_ff_is_zero(value, field))
        return PCURV_I_FAIL(w, PCURV_SINGULAR, "the point is singular: the %s vanishes there",
                            equation->is_system ? "denominator" : "leading coefficient");
    pcurv_i_divide_row(w, taylor, value, equation->count * row, field);
    *out = taylor;
    return PCURV_OK;
}

/* The falling factorials in the coefficient at lag j >= 1. */
PCURV_I_SHARED pcurv_i_band pcurv_i_lag_band(const pcurv_equation *equation, size_t j)
{
    pcurv_i_band band = {j - 1, j < pcurv_i_singular_poly(equation).length ? 2U : 1U};
    if (equation->is_system) return band;
    band.first = j > equation->order ? j - equation->order : 0;
    band.count = pcurv_i_min(j, equation->degree) - band.first + 1;
    return band;
}

PCURV_I_SHARED pcurv_i_shape pcurv_i_recurrence_shape(const pcurv_equation *equation, size_t words)
{
    const size_t r = equation->order;
    size_t lags = equation->is_system ? 1 : r;
    for (size_t i = 0; i < equation->count; i++) {
        const size_t length = equation->coeffs[i].length;
        if (!length) continue;
        lags = pcurv_i_max(lags, equation->is_system ? length - (i == r * r) : r - i + length - 1);
    }
    pcurv_i_shape shape = PCURV_INIT;
    shape.block = equation->is_system ? r : 1;
    shape.size = lags * shape.block;
    shape.slope = 1;
    shape.offset = lags - 1;
    shape.columns = r;
    shape.words = words;
    for (size_t j = 1; j <= lags; j++) {
        const pcurv_i_band band = pcurv_i_lag_band(equation, j);
        shape.band = pcurv_i_max(shape.band, band.count);
        shape.degree = pcurv_i_max(shape.degree, band.first + band.count - 1);
        shape.terms += band.count * shape.block;
    }
    return shape;
}

/* Sets `out` to the matrix of one step, given the expansion. The state lists the oldest term first.
 *
 *   operator:  u(n+r) = - sum over j, m of  c[r-j+m][m] n^[m] u(n+r-j)
 *   system:    U(n+1) =   sum over j of  (A[j-1] n^[j-1] - f[j] n^[j]) U(n+1-j) */
static inline pcurv_status pcurv_i_recurrence(pcurv_i_work *w, pcurv_i_companion *out,
                                              const pcurv_equation *equation,
                                              const uint64_t *taylor, const pcurv_ff *field)
{
    const size_t s = field->degree, r = equation->order, row = equation->degree + 2;
    const pcurv_i_shape shape = pcurv_i_recurrence_shape(equation, s);
    PCURV_I_TRY(pcurv_i_companion_init(w, out, shape, field));
    for (size_t k = 0; k < shape.size; k++) {
        const size_t j = shape.offset + 1 - k / shape.block;
        const pcurv_i_band band = out->bands[k] = pcurv_i_lag_band(equation, j);
        if (!equation->is_system) {
            for (size_t term = 0, m = band.first; term < band.count; term++, m++)
                pcurv_ff_neg(pcurv_i_companion_entry(out, 0, k) + term * s,
                             taylor + ((r + m - j) * row + m) * s, field);
            continue;
        }
        for (size_t i = 0; i < r; i++)
            pcurv_i_copy(pcurv_i_companion_entry(out, i, k),
                         taylor + ((i * r + k % r) * row + j - 1) * s, s);
        if (band.count > 1)
            pcurv_ff_neg(pcurv_i_companion_entry(out, k % r, k) + s, taylor + (r * r * row + j) * s,
                         field);
    }
    return PCURV_OK;
}

/* Sets `out` to the p-th derivative of the fundamental matrix, by p steps of the recurrence. */
static inline pcurv_status pcurv_i_derivative_by_steps(pcurv_i_work *w, uint64_t *out,
                                                       const pcurv_equation *equation,
                                                       const uint64_t *taylor, pcurv_method method,
                                                       const pcurv_ff *field)
{
    const size_t r = equation->order;
    pcurv_i_companion step;
    PCURV_I_TRY(pcurv_i_recurrence(w, &step, equation, taylor, field));
    PCURV_I_ELEMENTS(w, state, pcurv_i_sat_mul(step.shape.size, r), field);
    uint64_t *newest = state + (step.shape.size - r) * r * field->degree;
    pcurv_i_set_diagonal(newest, r, r, field);
    PCURV_I_TRY(pcurv_i_factorial(w, state, &step, 0, field->p, method));
    pcurv_i_copy(out, newest, r * r * field->degree);
    return PCURV_OK;
}

#endif
