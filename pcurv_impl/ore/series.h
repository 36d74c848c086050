/* The series that an operator kills at a point, singular or not.
 *
 * With t = x - s, an operator sends t^n to t^(n+v) (Q_0(n) + Q_1(n) t + ...), where Q_0 is the
 * indicial polynomial. At infinity the powers of x descend instead, and t is 1 / x. */
#ifndef PCURV_I_ORE_SERIES_H
#define PCURV_I_ORE_SERIES_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/ring.h"
#include "../poly/shift.h"
#include "divide.h"
#include "ring.h"

typedef struct {
    const pcurv_ff *field;
    size_t order, span; /* Q_span is the last */
    int at_infinity;
    int64_t valuation; /* v */
    uint64_t *table;   /* element (span - j) (order + 1) + i is the coefficient of n^[i] in Q_j */
} pcurv_i_expansion;

/* A null place is infinity. Drop `table` afterwards. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_expand(pcurv_i_ore_ring *ring, pcurv_i_expansion *out,
                                               const pcurv_i_ore *a, const uint64_t *place)
{
    const pcurv_ff *field = ring->field;
    const size_t s = field->degree, r = a->count - 1;
    size_t low = SIZE_MAX, high = 0; /* of m - i + r, over the terms t^m D^i */
    pcurv_i_ore shifted = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_ore_set(ring, &shifted, a));
    for (size_t i = 0; i <= r; i++) {
        const pcurv_i_poly row = shifted.rows[i];
        if (place && !pcurv_ff_is_zero(place, field))
            PCURV_I_TRY(pcurv_i_taylor_shift(ring->w, row.coeffs, row.length, place, field));
        for (size_t m = 0; m < row.length; m++)
            if (!pcurv_ff_is_zero(row.coeffs + m * s, field)) {
                low = pcurv_i_min(low, m + r - i);
                high = pcurv_i_max(high, m + r - i);
            }
    }
    PCURV_I_ELEMENTS(ring->w, table, pcurv_i_sat_mul(high - low + 1, r + 1), field);
    for (size_t i = 0; i <= r; i++)
        for (size_t m = low > r - i ? low - (r - i) : 0; m < shifted.rows[i].length; m++)
            pcurv_i_copy(table + ((place ? high - (m + r - i) : m + r - i - low) * (r + 1) + i) * s,
                         shifted.rows[i].coeffs + m * s, s);
    pcurv_i_ore_drop(ring, &shifted);
    const pcurv_i_expansion expansion = {
        field, r, high - low, !place, (int64_t)(place ? low : high) - (int64_t)r, table};
    *out = expansion;
    return PCURV_OK;
}

/* Sets `out` to the indicial polynomial, by Horner's rule on falling factorials. */
static inline pcurv_status pcurv_i_indicial(pcurv_i_work *w, pcurv_i_poly *out,
                                            const pcurv_i_expansion *e)
{
    const pcurv_ff *field = e->field;
    const size_t s = field->degree, r = e->order;
    PCURV_I_ELEMENTS(w, coeffs, r + 1, field);
    pcurv_i_copy(coeffs, e->table + e->span * (r + 1) * s, (r + 1) * s);
    for (size_t i = r; i--;)
        pcurv_i_add_mul_words(w, coeffs + i * s, coeffs + i * s,
                              pcurv_i_sub_mod(0, i % field->p, field->p), coeffs + (i + 1) * s,
                              (r - i) * s, field);
    return pcurv_i_poly_adopt(w, out, coeffs, r + 1, field);
}

/* The first terms of a solution, which is t^exponent times the sum of y[n][l] t^n log(t)^l / l!,
 * for l below `logs`. Where the operator leaves y[n][l] free, it is element n logs + l of `known`,
 * which has `count` values of n. */
typedef struct {
    const uint64_t *exponent, *known;
    size_t count, logs;
} pcurv_i_first_terms;

/* A series reports its progress after this many terms. */
#define PCURV_I_SERIES_TICK 1024

/* Solves the sum of indicial[k] y[l + k] = -sums[l], for every l. Returns 0 if that is impossible,
 * or takes a free value that `known` does not give. */
static inline int pcurv_i_solve_term(uint64_t *y, const uint64_t *indicial, uint64_t *sums,
                                     const uint64_t *known, size_t logs, const pcurv_ff *field)
{
    const size_t s = field->degree;
    uint64_t inverse[PCURV_MAX_FIELD_DEGREE];
    size_t open = 0;
    while (open < logs && pcurv_ff_inv(inverse, indicial + open * s, field)) open++;
    if (open && (!known || !pcurv_i_all_zero(sums + (logs - open) * s, open * s))) return 0;
    for (size_t l = logs; l-- > open;) {
        uint64_t *out = y + l * s;
        pcurv_i_dot(out, indicial + (open + 1) * s, 1, out + s, 1, logs - 1 - l, field);
        pcurv_ff_add(out, out, sums + (l - open) * s, field);
        pcurv_ff_neg(out, out, field);
        pcurv_ff_mul(out, out, inverse, field);
    }
    pcurv_i_copy(y, known, open * s);
    return 1;
}

/* Sets row i of `falling` to (power + N)^[i], for i from 1 to `order`, in the first `logs` powers
 * of N. That is how t^i D^i acts on t^power times a polynomial in log(t), if N derives the latter.
 * Row 0 holds 1 already. */
static inline void pcurv_i_falling_factorials(uint64_t *falling, const uint64_t *power,
                                              size_t order, size_t logs, const pcurv_ff *field)
{
    const size_t s = field->degree, row = logs * s;
    uint64_t factor[PCURV_MAX_FIELD_DEGREE];
    pcurv_i_copy(factor, power, s);
    for (size_t i = 1; i <= order; i++) {
        uint64_t *next = falling + i * row;
        for (size_t k = 0; k < row; k += s) pcurv_ff_mul(next + k, next - row + k, factor, field);
        pcurv_i_add(next + s, next + s, next - row, logs - 1, field);
        factor[0] = pcurv_i_sub_mod(factor[0], 1, field->p);
    }
}

/* Computes up to `count` terms of a solution and of its derivatives, and sets `*made` to how many
 * are determined. Element (l count + n) (order + 1) + i of `*out` is y[n][l] for t^i D^i y. At
 * infinity that is x^i D^i y, and the exponent and the logarithm are those of x. */
PCURV_I_SHARED pcurv_status pcurv_i_local_series(pcurv_i_work *w, uint64_t **out, size_t *made,
                                                 const pcurv_i_expansion *e,
                                                 pcurv_i_first_terms start, size_t count)
{
    const pcurv_ff *field = e->field;
    const size_t s = field->degree, width = e->order + 1, logs = start.logs, row = logs * s;
    const uint64_t step = e->at_infinity ? field->p - 1 : 1;
    PCURV_I_ELEMENTS(w, z, pcurv_i_sat_mul3(logs, count, width), field);
    PCURV_I_ELEMENTS(w, falling, ((uint64_t)width + 3) * logs + 1, field);
    uint64_t *const indicial = falling + width * row;
    uint64_t *const sums = indicial + row;
    uint64_t *const y = sums + row;
    uint64_t *const power = y + row;
    pcurv_i_copy(power, start.exponent, s);
    falling[0] = 1;
    size_t n = 0;
    for (; n < count; n++) {
        if ((n + 1) % PCURV_I_SERIES_TICK == 0) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        pcurv_i_falling_factorials(falling, power, e->order, logs, field);
        const size_t lags = pcurv_i_min(n, e->span);
        for (size_t l = 0; l < logs; l++) {
            pcurv_i_dot(indicial + l * s, e->table + e->span * width * s, 1, falling + l * s,
                        (ptrdiff_t)logs, width, field);
            pcurv_i_dot(sums + l * s, e->table + (e->span - lags) * width * s, 1,
                        z + (l * count + n - lags) * width * s, 1, lags * width, field);
        }
        const uint64_t *known = n < start.count ? start.known + n * row : NULL;
        if (!pcurv_i_solve_term(y, indicial, sums, known, logs, field)) break;
        for (size_t l = 0; l < logs; l++)
            for (size_t i = 0; i < width; i++)
                pcurv_i_dot(z + ((l * count + n) * width + i) * s, falling + i * row, 1, y + l * s,
                            1, logs - l, field);
        power[0] = pcurv_i_add_mod(power[0], step, field->p);
    }
    pcurv_i_drop(w, falling);
    *out = z;
    *made = n;
    return PCURV_OK;
}

#endif
