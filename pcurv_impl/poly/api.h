/* The public functions on polynomials: they check their arguments, and hand over the results. */
#ifndef PCURV_I_POLY_API_H
#define PCURV_I_POLY_API_H

#include "../ff/element.h"
#include "../ff/field.h"
#include "crt.h"
#include "divide.h"
#include "ring.h"
#include "shift.h"

static inline pcurv_status pcurv_i_check_polys(pcurv_i_work *w, const pcurv_poly *polys,
                                               size_t count, const pcurv_ff *field)
{
    PCURV_I_REQUIRE(w, polys, "a polynomial is null");
    for (size_t i = 0; i < count; i++)
        PCURV_I_TRY(pcurv_i_check_same_field(w, polys[i].field, field));
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_check_operands(pcurv_i_work *w, const void *out,
                                                  const pcurv_poly *a, const pcurv_poly *b)
{
    PCURV_I_REQUIRE(w, out && a, "an argument is null");
    return pcurv_i_check_polys(w, b, 1, a->field);
}

static inline pcurv_status pcurv_i_api_poly_set(pcurv_i_work *w, pcurv_poly *out,
                                                const pcurv_ff *field, const uint64_t *coeffs,
                                                size_t length)
{
    pcurv_i_poly copy = {NULL, 0};
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_TRY(pcurv_i_check_elements(w, coeffs, length, field));
    PCURV_I_TRY(pcurv_i_poly_set(w, &copy, pcurv_i_view(coeffs, length, field), field));
    return pcurv_i_poly_publish(w, out, copy, field);
}

PCURV_I_API pcurv_status pcurv_poly_set(pcurv_poly *out, const pcurv_ff *field,
                                        const uint64_t *coeffs, size_t length, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_set(w, out, field, coeffs, length));
}

static inline pcurv_status pcurv_i_api_poly_add(pcurv_i_work *w, pcurv_poly *out,
                                                const pcurv_poly *a, const pcurv_poly *b,
                                                int subtract)
{
    pcurv_i_poly sum = {NULL, 0};
    PCURV_I_TRY(pcurv_i_check_operands(w, out, a, b));
    PCURV_I_TRY(
        pcurv_i_poly_add(w, &sum, pcurv_i_view_of(a), pcurv_i_view_of(b), subtract, a->field));
    return pcurv_i_poly_publish(w, out, sum, a->field);
}

PCURV_I_API pcurv_status pcurv_poly_add(pcurv_poly *out, const pcurv_poly *a, const pcurv_poly *b,
                                        const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_add(w, out, a, b, 0));
}

PCURV_I_API pcurv_status pcurv_poly_sub(pcurv_poly *out, const pcurv_poly *a, const pcurv_poly *b,
                                        const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_add(w, out, a, b, 1));
}

static inline pcurv_status pcurv_i_api_poly_mul(pcurv_i_work *w, pcurv_poly *out,
                                                const pcurv_poly *a, const pcurv_poly *b,
                                                size_t first, size_t count)
{
    pcurv_i_poly product = {NULL, 0};
    PCURV_I_TRY(pcurv_i_check_operands(w, out, a, b));
    PCURV_I_TRY(pcurv_i_poly_slice(w, &product, pcurv_i_view_of(a), pcurv_i_view_of(b), first,
                                   count, a->field));
    return pcurv_i_poly_publish(w, out, product, a->field);
}

PCURV_I_API pcurv_status pcurv_poly_mul_middle(pcurv_poly *out, const pcurv_poly *a,
                                               const pcurv_poly *b, size_t first, size_t count,
                                               const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_mul(w, out, a, b, first, count));
}

PCURV_I_API pcurv_status pcurv_poly_mul(pcurv_poly *out, const pcurv_poly *a, const pcurv_poly *b,
                                        const pcurv_env *env)
{
    return pcurv_poly_mul_middle(out, a, b, 0, SIZE_MAX, env);
}

static inline pcurv_status pcurv_i_api_poly_divrem(pcurv_i_work *w, pcurv_poly *quotient,
                                                   pcurv_poly *remainder, const pcurv_poly *a,
                                                   const pcurv_poly *b)
{
    pcurv_i_poly q = {NULL, 0}, r = q;
    PCURV_I_REQUIRE(w, quotient != remainder, "the outputs are both null, or the same");
    PCURV_I_TRY(pcurv_i_check_operands(w, w, a, b));
    const pcurv_ff *field = a->field;
    PCURV_I_TRY(pcurv_i_poly_divide(w, &q, &r, pcurv_i_view_of(a), pcurv_i_view_of(b), field));
    pcurv_i_poly_publish(w, quotient, q, field);
    return pcurv_i_poly_publish(w, remainder, r, field);
}

PCURV_I_API pcurv_status pcurv_poly_divrem(pcurv_poly *quotient, pcurv_poly *remainder,
                                           const pcurv_poly *a, const pcurv_poly *b,
                                           const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_divrem(w, quotient, remainder, a, b));
}

static inline pcurv_status pcurv_i_api_poly_gcd(pcurv_i_work *w, pcurv_poly *out,
                                                const pcurv_poly *a, const pcurv_poly *b)
{
    pcurv_i_poly gcd = {NULL, 0};
    PCURV_I_TRY(pcurv_i_check_operands(w, out, a, b));
    PCURV_I_TRY(pcurv_i_poly_gcd(w, &gcd, NULL, pcurv_i_view_of(a), pcurv_i_view_of(b), a->field));
    return pcurv_i_poly_publish(w, out, gcd, a->field);
}

PCURV_I_API pcurv_status pcurv_poly_gcd(pcurv_poly *out, const pcurv_poly *a, const pcurv_poly *b,
                                        const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_gcd(w, out, a, b));
}

static inline pcurv_status pcurv_i_api_poly_taylor_shift(pcurv_i_work *w, pcurv_poly *out,
                                                         const pcurv_poly *a, const uint64_t *c)
{
    pcurv_i_poly shifted = {NULL, 0};
    PCURV_I_TRY(pcurv_i_check_operands(w, out, a, a));
    PCURV_I_TRY(pcurv_i_check_elements(w, c, 1, a->field));
    PCURV_I_TRY(pcurv_i_poly_set(w, &shifted, pcurv_i_view_of(a), a->field));
    PCURV_I_TRY(pcurv_i_taylor_shift(w, shifted.coeffs, shifted.length, c, a->field));
    return pcurv_i_poly_publish(w, out, shifted, a->field);
}

PCURV_I_API pcurv_status pcurv_poly_taylor_shift(pcurv_poly *out, const pcurv_poly *a,
                                                 const uint64_t *c, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_taylor_shift(w, out, a, c));
}

static inline pcurv_status pcurv_i_api_poly_evaluate(pcurv_i_work *w, uint64_t *values,
                                                     const pcurv_poly *a, const uint64_t *points,
                                                     size_t count)
{
    uint64_t value[PCURV_MAX_FIELD_DEGREE];
    PCURV_I_TRY(pcurv_i_check_operands(w, values, a, a));
    PCURV_I_TRY(pcurv_i_check_elements(w, points, count, a->field));
    for (size_t i = 0, s = a->field->degree; i < count; i++) {
        pcurv_i_poly_value(value, pcurv_i_view_of(a), points + i * s, a->field);
        pcurv_i_copy(values + i * s, value, s);
    }
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_poly_evaluate(uint64_t *values, const pcurv_poly *a,
                                             const uint64_t *points, size_t count,
                                             const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_evaluate(w, values, a, points, count));
}

static inline pcurv_status pcurv_i_api_poly_interpolate(pcurv_i_work *w, pcurv_poly *out,
                                                        const pcurv_ff *field,
                                                        const uint64_t *points,
                                                        const uint64_t *values, size_t count)
{
    pcurv_i_crt crt = PCURV_INIT;
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_TRY(pcurv_i_check_elements(w, points, count, field));
    PCURV_I_TRY(pcurv_i_check_elements(w, values, count, field));
    PCURV_I_TRY(pcurv_i_crt_reset(w, &crt, 1, count, field));
    PCURV_I_ELEMENTS(w, linear, 2, field);
    const size_t s = field->degree;
    linear[s] = 1;
    for (size_t i = 0; i < count; i++) {
        pcurv_ff_neg(linear, points + i * s, field);
        PCURV_I_TRY(
            pcurv_i_crt_add(w, &crt, pcurv_i_view(linear, 2, field), values + i * s, field));
    }
    return pcurv_i_poly_publish(w, out, pcurv_i_view(crt.rows, count, field), field);
}

PCURV_I_API pcurv_status pcurv_poly_interpolate(pcurv_poly *out, const pcurv_ff *field,
                                                const uint64_t *points, const uint64_t *values,
                                                size_t count, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_interpolate(w, out, field, points, values, count));
}

static inline pcurv_status pcurv_i_api_poly_crt(pcurv_i_work *w, pcurv_poly *out,
                                                const pcurv_poly *residues,
                                                const pcurv_poly *moduli, size_t count)
{
    pcurv_i_crt crt = PCURV_INIT;
    pcurv_i_poly m = {NULL, 0}, residue = m;
    PCURV_I_REQUIRE(w, out && moduli && count, "an argument is null, or there is no modulus");
    const pcurv_ff *field = moduli->field;
    PCURV_I_TRY(pcurv_i_check_polys(w, residues, count, field));
    PCURV_I_TRY(pcurv_i_check_polys(w, moduli, count, field));
    PCURV_I_TRY(pcurv_i_crt_reset(w, &crt, 1, 0, field));
    for (size_t i = 0; i < count; i++) {
        PCURV_I_TRY(pcurv_i_poly_set(w, &m, pcurv_i_view_of(&moduli[i]), field));
        pcurv_i_make_monic(w, m, field);
        PCURV_I_TRY(
            pcurv_i_poly_divide(w, NULL, &residue, pcurv_i_view_of(&residues[i]), m, field));
        if (m.length == 1) continue;
        PCURV_I_ELEMENTS(w, padded, m.length, field);
        pcurv_i_copy(padded, residue.coeffs, residue.length * field->degree);
        PCURV_I_TRY(pcurv_i_crt_add(w, &crt, m, padded, field));
        pcurv_i_drop(w, padded);
    }
    return pcurv_i_poly_publish(w, out, pcurv_i_view(crt.rows, pcurv_i_crt_weight(&crt), field),
                                field);
}

PCURV_I_API pcurv_status pcurv_poly_crt(pcurv_poly *out, const pcurv_poly *residues,
                                        const pcurv_poly *moduli, size_t count,
                                        const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_crt(w, out, residues, moduli, count));
}

static inline pcurv_status pcurv_i_api_poly_shift_samples(pcurv_i_work *w, uint64_t *out,
                                                          const pcurv_ff *field, const uint64_t *in,
                                                          size_t degree, uint64_t start,
                                                          size_t count)
{
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_TRY(pcurv_i_check_elements(w, in, pcurv_i_sat_add(degree, 1), field));
    PCURV_I_REQUIRE(w, degree < field->p, "values at 0, 1, ... need a degree below p");
    PCURV_I_ELEMENTS(w, values, count, field);
    PCURV_I_TRY(pcurv_i_shift_samples(w, values, in, degree, start, count, field));
    pcurv_i_copy(out, values, count * field->degree);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_poly_shift_samples(uint64_t *out, const pcurv_ff *field,
                                                  const uint64_t *in, size_t degree, uint64_t start,
                                                  size_t count, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_api_poly_shift_samples(w, out, field, in, degree, start, count));
}

#endif
