/* The Taylor coefficients of an equation at points. */
#ifndef PCURV_I_CURVATURE_EXPAND_H
#define PCURV_I_CURVATURE_EXPAND_H

#include "../ff/element.h"
#include "../ff/extension.h"
#include "../ff/vector.h"
#include "../poly/shift.h"
#include "../mat/mul.h"
#include "../../pcurv.h"

/* Several points share a table of binomial coefficients, if it has at most this many words. */
#define PCURV_I_SHARED_EXPANSION ((uint64_t)1 << 17)

/* The words that expanding takes beside its result. */
static inline uint64_t pcurv_i_expansion_scratch(const pcurv_equation *equation, size_t count,
                                                 size_t s)
{
    const uint64_t row = equation->degree + 2, cells = pcurv_i_sat_mul(equation->count, row);
    if (count < 2 || equation->field->degree > 1 ||
        pcurv_i_sat_mul(cells, row) > PCURV_I_SHARED_EXPANSION)
        return 0;
    return row * (cells + 1) + count * s * (row + cells);
}

#ifndef PCURV_NO_NTT
/* Sets entry m of polynomial i, in row e of a zeroed table, to binomial(m + e, m) c[m + e].
 * `binomials` is a zeroed row of scratch space. */
static inline void pcurv_i_binomial_table(uint64_t *table, uint64_t *binomials,
                                          const pcurv_equation *equation)
{
    const pcurv_i_modulus modulus = equation->field->pcurv_i_mod;
    const size_t inner = equation->degree + 1, row = inner + 1, count = equation->count;
    binomials[0] = 1;
    for (size_t e = 0; e < inner; e++) {
        for (size_t m = 1; m + e < inner; m++)
            binomials[m] = pcurv_i_add_mod(binomials[m], binomials[m - 1], modulus.p);
        for (size_t i = 0; i < count; i++, table += row) {
            const uint64_t *coeffs = equation->coeffs[i].coeffs;
            const size_t length = equation->coeffs[i].length;
            for (size_t m = 0; m + e < length; m++)
                table[m] = pcurv_i_mul_mod(binomials[m], coeffs[m + e], &modulus);
        }
    }
}

/* Sets one row of `length` powers for each coordinate of each point. */
static inline void pcurv_i_powers_of_points(uint64_t *powers, const uint64_t *points, size_t count,
                                            size_t length, const pcurv_ff *field)
{
    const pcurv_i_modulus modulus = field->pcurv_i_mod;
    const size_t s = field->degree;
    uint64_t power[PCURV_MAX_FIELD_DEGREE];
    /* Over F_p the points take turns, so that no product waits for the one before it. */
    for (size_t e = 0; s == 1 && e < length; e++) {
        for (size_t i = 0; i < count; i++) {
            uint64_t *to = powers + i * length + e;
            *to = e ? pcurv_i_mul_mod(to[-1], points[i], &modulus) : 1;
        }
    }
    for (size_t i = 0; s > 1 && i < count; i++) {
        pcurv_i_set_word(power, 1, field);
        for (size_t e = 0; e < length; e++) {
            for (size_t c = 0; c < s; c++) powers[(i * s + c) * length + e] = power[c];
            pcurv_ff_mul(power, power, points + i * s, field);
        }
    }
}

/* Over F_p, coefficient m at the point a is the sum of binomial(m + e, m) c[m + e] a^e. For all the
 * points and their coordinates, that is one product of matrices. */
static inline pcurv_status pcurv_i_expand_together(pcurv_i_work *w, uint64_t *taylor,
                                                   const pcurv_equation *equation,
                                                   const uint64_t *points, size_t count,
                                                   const pcurv_ext *ext)
{
    const pcurv_ff *field = &ext->field;
    const size_t s = field->degree, row = equation->degree + 2, inner = row - 1,
                 cells = equation->count * row;
    uint64_t *table;
    PCURV_I_TAKE(w, table, uint64_t, pcurv_i_expansion_scratch(equation, count, s));
    uint64_t *binomials = table + inner * cells, *powers = binomials + row,
             *product = powers + count * s * inner;
    pcurv_i_binomial_table(table, binomials, equation);
    pcurv_i_powers_of_points(powers, points, count, inner, field);
    PCURV_I_TRY(pcurv_i_mat_mul(w, s > 1 ? product : taylor, powers, table, count * s, inner, cells,
                                ext->base));
    for (size_t i = 0; s > 1 && i < count * s; i++)
        for (size_t j = 0; j < cells; j++)
            taylor[(i / s * cells + j) * s + i % s] = product[i * cells + j];
    pcurv_i_drop(w, table);
    return PCURV_OK;
}
#endif

/* Sets `*out` to the Taylor coefficients of every polynomial of the equation, in rows of degree + 2
 * elements of the extension, and all divided by f(point): for each of the points in turn. */
PCURV_I_SHARED pcurv_status pcurv_i_expand(pcurv_i_work *w, uint64_t **out,
                                           const pcurv_equation *equation, const uint64_t *points,
                                           size_t count, const pcurv_ext *ext)
{
    const pcurv_ff *field = &ext->field;
    const size_t s = field->degree, row = equation->degree + 2, cells = equation->count * row;
    int together = 0;
    PCURV_I_ELEMENTS(w, all, pcurv_i_sat_mul3(equation->count, row, count), field);
#ifndef PCURV_NO_NTT
    together = pcurv_i_expansion_scratch(equation, count, s) != 0;
    if (together) PCURV_I_TRY(pcurv_i_expand_together(w, all, equation, points, count, ext));
#endif
    for (uint64_t *taylor = all; count--; taylor += cells * s, points += s) {
        for (size_t i = 0; !together && i < equation->count; i++) {
            const pcurv_poly *a = &equation->coeffs[i];
            for (size_t m = 0; m < a->length; m++)
                pcurv_ext_embed(taylor + (i * row + m) * s, a->coeffs + m * ext->base->degree, ext);
            PCURV_I_TRY(pcurv_i_taylor_shift(w, taylor + i * row * s, a->length, points, field));
        }
        const uint64_t *value = taylor + (cells - row) * s;
        if (pcurv_ff_is_zero(value, field))
            return PCURV_I_FAIL(w, PCURV_SINGULAR, "the point is singular: the %s vanishes there",
                                equation->is_system ? "denominator" : "leading coefficient");
        pcurv_i_divide_row(w, taylor, value, cells, field);
    }
    *out = all;
    return PCURV_OK;
}

#endif
