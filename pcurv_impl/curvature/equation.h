/* Making equations. */
#ifndef PCURV_I_CURVATURE_EQUATION_H
#define PCURV_I_CURVATURE_EQUATION_H

#include "../ff/element.h"
#include "../ff/field.h"
#include "../poly/ring.h"
#include "../ore/ring.h"

PCURV_I_API void pcurv_equation_clear(pcurv_equation *equation)
{
    PCURV_I_CLEAR(equation);
}

/* The leading coefficient of an operator, or the denominator of a system. */
static inline pcurv_i_poly pcurv_i_singular_poly(const pcurv_equation *equation)
{
    return pcurv_i_view_of(&equation->coeffs[equation->count - 1]);
}

typedef struct {
    size_t lowest, highest;
} pcurv_i_theta_span;

/* The term x^m Dx^i of an operator is x^(m - i) times a polynomial in theta. These are the least
 * and the largest m - i among its terms, plus its order. */
static inline pcurv_i_theta_span pcurv_i_theta_span_of(const pcurv_equation *equation)
{
    const pcurv_ff *field = equation->field;
    const size_t r = equation->order;
    pcurv_i_theta_span out = {SIZE_MAX, 0};
    for (size_t i = 0; i <= r; i++) {
        const pcurv_poly *a = &equation->coeffs[i];
        size_t valuation = 0;
        if (!a->length) continue;
        while (pcurv_ff_is_zero(a->coeffs + valuation * field->degree, field)) valuation++;
        out.lowest = pcurv_i_min(out.lowest, valuation + r - i);
        out.highest = pcurv_i_max(out.highest, a->length - 1 + r - i);
    }
    return out;
}

static inline pcurv_status pcurv_i_check_equation(pcurv_i_work *w, const void *out,
                                                  const pcurv_equation *equation)
{
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_REQUIRE(w, equation && equation->coeffs, "the equation is null or empty");
    return pcurv_i_check_field(w, equation->field);
}

/* Hands the polynomials over as `out`. */
static inline pcurv_status pcurv_i_equation_publish(pcurv_i_work *w, pcurv_equation *out,
                                                    const pcurv_i_poly *polys, size_t order,
                                                    int is_system, const char *variable,
                                                    const pcurv_ff *field)
{
    const size_t count = (is_system ? order * order : order) + 1;
    pcurv_poly *coeffs;
    PCURV_I_TAKE(w, coeffs, pcurv_poly, count);
    pcurv_equation_clear(out);
    pcurv_i_polys_lend(w, coeffs, polys, count, &out->pcurv_i_owned, field);
    out->field = field;
    out->is_system = is_system;
    out->order = order;
    out->count = count;
    out->coeffs = coeffs;
    for (size_t i = 0; i < count; i++)
        if (polys[i].length) out->degree = pcurv_i_max(out->degree, polys[i].length - 1);
    pcurv_i_writer name = pcurv_i_writer_on(out->variable, sizeof out->variable);
    pcurv_i_put(&name, variable);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_equation_from(pcurv_i_work *w, pcurv_equation *out,
                                                 const pcurv_ff *field, const uint64_t *coeffs,
                                                 size_t order, size_t degree, int is_system)
{
    const uint64_t count = pcurv_i_sat_add(pcurv_i_sat_mul(order, is_system ? order : 1), 1);
    pcurv_i_poly *polys;
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_REQUIRE(w, order, "the order must be at least 1");
    PCURV_I_TRY(pcurv_i_check_elements(w, coeffs,
                                       pcurv_i_sat_mul(count, pcurv_i_sat_add(degree, 1)), field));
    PCURV_I_TAKE(w, polys, pcurv_i_poly, count);
    for (size_t i = 0; i < count; i++) {
        const uint64_t *row = coeffs + i * (degree + 1) * field->degree;
        PCURV_I_TRY(pcurv_i_poly_set(w, polys + i, pcurv_i_view(row, degree + 1, field), field));
    }
    PCURV_I_REQUIRE(w, polys[count - 1].length, "the %s is zero",
                    is_system ? "denominator" : "leading coefficient");
    return pcurv_i_equation_publish(w, out, polys, order, is_system, "x", field);
}

PCURV_I_API pcurv_status pcurv_equation_operator(pcurv_equation *out, const pcurv_ff *field,
                                                 const uint64_t *coeffs, size_t order,
                                                 size_t degree, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_equation_from(w, out, field, coeffs, order, degree, 0));
}

PCURV_I_API pcurv_status pcurv_equation_system(pcurv_equation *out, const pcurv_ff *field,
                                               const uint64_t *coeffs, size_t order, size_t degree,
                                               const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_equation_from(w, out, field, coeffs, order, degree, 1));
}

/* Sets `out` to a copy of an operator's coefficients. */
PCURV_I_SHARED pcurv_status pcurv_i_ore_of(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                           const pcurv_equation *equation)
{
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, equation->order));
    for (size_t i = 0; i < equation->count; i++)
        PCURV_I_TRY(pcurv_i_poly_set(ring->w, &out->rows[i], pcurv_i_view_of(&equation->coeffs[i]),
                                     ring->field));
    return PCURV_OK;
}

/* Sets `out` to an equation that shares the coefficients of an operator, and owns only
 * their list. */
PCURV_I_SHARED pcurv_status pcurv_i_operator_view(pcurv_i_work *w, pcurv_equation *out,
                                                  const pcurv_i_ore *a, const pcurv_ff *field)
{
    PCURV_I_MEMSET(out, 0, sizeof *out);
    PCURV_I_TAKE(w, out->coeffs, pcurv_poly, a->count);
    out->field = field;
    out->count = a->count;
    out->order = a->count - 1;
    for (size_t i = 0; i < a->count; i++) {
        out->coeffs[i].field = field;
        out->coeffs[i].coeffs = a->rows[i].coeffs;
        out->coeffs[i].length = a->rows[i].length;
        if (a->rows[i].length) out->degree = pcurv_i_max(out->degree, a->rows[i].length - 1);
    }
    return PCURV_OK;
}

#endif
