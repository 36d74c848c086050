/* The recurrence on the derivatives of the solutions at an ordinary point. docs/mathematics.md
 * derives it, and the bound on the degree of a product of its steps. */
#ifndef PCURV_I_CURVATURE_RECURRENCE_H
#define PCURV_I_CURVATURE_RECURRENCE_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "../mat/mul.h"
#include "../factorial/companion.h"
#include "../factorial/plan.h"
#include "equation.h"
#include "expand.h"

/* How to reach the p-curvature of an equation at its points. */
typedef struct {
    const pcurv_equation *equation;
    const pcurv_equation *multiple; /* a left multiple with a shorter recurrence, or null */
    pcurv_method method;
} pcurv_i_route;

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
    shape.copies = 1;
    for (size_t j = 1; j <= lags; j++) {
        const pcurv_i_band band = pcurv_i_lag_band(equation, j);
        shape.band = pcurv_i_max(shape.band, band.count);
        shape.degree = pcurv_i_max(shape.degree, band.first + band.count - 1);
        shape.terms += band.count * shape.block;
    }
    return shape;
}

/* Sets `out` to the matrices of one step, given the expansions at `count` points. The state lists
 * the oldest term first.
 *
 *   operator:  u(n+r) = - sum over j, m of  c[r-j+m][m] n^[m] u(n+r-j)
 *   system:    U(n+1) =   sum over j of  (A[j-1] n^[j-1] - f[j] n^[j]) U(n+1-j) */
static inline pcurv_status pcurv_i_recurrence(pcurv_i_work *w, pcurv_i_companion *out,
                                              const pcurv_equation *equation,
                                              const uint64_t *taylor, size_t count,
                                              const pcurv_ff *field)
{
    const size_t s = field->degree, r = equation->order, row = equation->degree + 2;
    const uint64_t p = field->p;
    pcurv_i_shape shape = pcurv_i_recurrence_shape(equation, s);
    shape.copies = count;
    PCURV_I_TRY(pcurv_i_companion_init(w, out, shape, field));
    for (size_t k = 0; k < shape.size; k++)
        out->bands[k] = pcurv_i_lag_band(equation, shape.offset + 1 - k / shape.block);
    for (size_t point = 0; point < count; point++, taylor += equation->count * row * s) {
        const pcurv_i_companion b = pcurv_i_companion_copy(out, point);
        for (size_t k = 0; k < shape.size; k++) {
            const pcurv_i_band band = b.bands[k];
            if (!equation->is_system) {
                uint64_t *entry = pcurv_i_companion_entry(&b, 0, k);
                const uint64_t *c =
                    taylor + ((r + band.first + k - shape.size) * row + band.first) * s;
                for (size_t word = 0; word < s; word++)
                    for (size_t term = 0; term < band.count; term++)
                        entry[term * s + word] =
                            pcurv_i_sub_mod(0, c[term * (row + 1) * s + word], p);
                continue;
            }
            const size_t j = shape.offset + 1 - k / r;
            for (size_t i = 0; i < r; i++)
                pcurv_i_copy(pcurv_i_companion_entry(&b, i, k),
                             taylor + ((i * r + k % r) * row + j - 1) * s, s);
            if (band.count > 1)
                pcurv_ff_neg(pcurv_i_companion_entry(&b, k % r, k) + s,
                             taylor + (r * r * row + j) * s, field);
        }
    }
    return PCURV_OK;
}

/* Given the first r rows of derivatives of the solutions of an operator, sets the rest
 * of `count`. */
static inline void pcurv_i_continue_derivatives(const pcurv_i_work *w, uint64_t *u, size_t count,
                                                const pcurv_equation *equation,
                                                const uint64_t *taylor, const pcurv_ff *field)
{
    const size_t s = field->degree, r = equation->order, row = equation->degree + 2;
    uint64_t c[PCURV_MAX_FIELD_DEGREE];
    for (size_t n = 0; n + r < count; n++) {
        uint64_t falling = 1;
        for (size_t m = 0; m <= n && m < row;
             falling = pcurv_i_mul_mod(falling, (n - m++) % field->p, &field->pcurv_i_mod)) {
            for (size_t i = 0; i < r + (m > 0); i++) {
                pcurv_i_add_mul_words(w, c, NULL, falling, taylor + (i * row + m) * s, s, field);
                pcurv_i_sub_mul(w, u + (n + r) * r * s, c, u + (n - m + i) * r * s, r, field);
            }
        }
    }
}

/* Sets `out` to the p-th derivative of the fundamental matrix at each point, by p steps of the
 * recurrence. That of a multiple starts from as many derivatives as its order, and still carries
 * only the r solutions of the equation. The points must be ordinary for both. */
static inline pcurv_status pcurv_i_derivative_by_steps(pcurv_i_work *w, uint64_t *out,
                                                       const pcurv_i_route *route,
                                                       const uint64_t *taylor,
                                                       const uint64_t *points, size_t count,
                                                       const pcurv_ext *ext)
{
    const pcurv_ff *field = &ext->field;
    const pcurv_equation *equation = route->equation, *stepping = equation;
    const size_t r = equation->order, row = r * field->degree;
    uint64_t *expansion = NULL;
    pcurv_i_companion step;
#ifdef PCURV_I_MULTIPLE
    if (route->multiple)
        PCURV_I_TRY(pcurv_i_expand(w, &expansion, stepping = route->multiple, points, count, ext));
#endif
    (void)points;
    PCURV_I_TRY(
        pcurv_i_recurrence(w, &step, stepping, expansion ? expansion : taylor, count, field));
    step.shape.columns = r;
    PCURV_I_ELEMENTS(w, states, pcurv_i_sat_mul3(step.shape.size, r, count), field);
    uint64_t *first = states + (step.shape.size - stepping->order) * row;
    for (size_t i = 0; i < count; i++) {
        pcurv_i_set_diagonal(first + i * step.shape.size * row, r, r, field);
        if (expansion)
            pcurv_i_continue_derivatives(
                w, first + i * step.shape.size * row, stepping->order, equation,
                taylor + i * (r + 1) * (equation->degree + 2) * field->degree, field);
    }
    PCURV_I_TRY(pcurv_i_factorial(w, states, &step, 0, field->p, route->method));
    for (size_t i = 0; i < count; i++)
        pcurv_i_copy(out + i * r * row, first + i * step.shape.size * row, r * row);
    return PCURV_OK;
}

#endif
