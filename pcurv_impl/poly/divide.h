/* Division with remainder, and what follows from it: gcd and modular inverse. */
#ifndef PCURV_I_POLY_DIVIDE_H
#define PCURV_I_POLY_DIVIDE_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/vector.h"
#include "mul.h"
#include "ring.h"

/* Newton's method wins when both the divisor and the quotient are this long. */
#define PCURV_I_NEWTON_CUTOFF 256

PCURV_I_SHARED void pcurv_i_reverse(uint64_t *a, size_t length, const pcurv_ff *field)
{
    const size_t s = field->degree;
    for (size_t i = 0; i < length / 2; i++) pcurv_i_swap(a + i * s, a + (length - 1 - i) * s, s);
}

/* Sets `out` to `count` terms of the power series a / b, for b(0) = 1. `out` may be `a`. */
static inline void pcurv_i_series_divide(uint64_t *out, const uint64_t *a, size_t count,
                                         pcurv_i_poly b, const pcurv_ff *field)
{
    const size_t s = field->degree;
    uint64_t sum[PCURV_MAX_FIELD_DEGREE];
    pcurv_i_copy(out, a, s);
    for (size_t k = 1; k < count; k++) {
        pcurv_i_dot(sum, b.coeffs + s, 1, out + (k - 1) * s, -1, pcurv_i_min(k, b.length - 1),
                    field);
        pcurv_ff_sub(out + k * s, a + k * s, sum, field);
    }
}

/* A non-zero divisor, with its inverse. */
typedef struct {
    pcurv_i_poly poly;
    /* The first `precision` terms of the power series 1 / reversed(poly), reversed again: that is
     * the quotient of a power of x by the divisor. */
    uint64_t *inverse;
    size_t precision;
} pcurv_i_divisor;

/* Prepares for dividends of up to `longest` coefficients. Drop `inverse` afterwards. */
static inline pcurv_status pcurv_i_divisor_init(pcurv_i_work *w, pcurv_i_divisor *out,
                                                pcurv_i_poly b, size_t longest,
                                                const pcurv_ff *field)
{
    const size_t s = field->degree;
    size_t n = longest < b.length ? 1 : pcurv_i_min(longest - b.length + 1, b.length);
    if (n < PCURV_I_NEWTON_CUTOFF) n = 1;
    PCURV_I_ELEMENTS(w, inverse, n, field);
    (void)pcurv_ff_inv(inverse, pcurv_i_leading(b, field), field);
    out->poly = b;
    out->inverse = inverse;
    out->precision = n;
    if (n == 1) return PCURV_OK;

    PCURV_I_ELEMENTS(w, series, (uint64_t)2 * n, field);
    uint64_t *error = series + n * s;
    pcurv_i_copy(series, b.coeffs + (b.length - n) * s, n * s);
    pcurv_i_reverse(series, n, field);
    for (size_t known = 1; known < n; known *= 2) {
        const size_t more = pcurv_i_min(known, n - known);
        PCURV_I_TRY(pcurv_i_mul_slice(w, error, known, more, series, n, inverse, known, field));
        pcurv_i_neg(error, error, more, field);
        PCURV_I_TRY(
            pcurv_i_mul_slice(w, inverse + known * s, 0, more, error, more, inverse, known, field));
    }
    pcurv_i_reverse(inverse, n, field);
    pcurv_i_drop(w, series);
    return PCURV_OK;
}

/* Divides in place: the remainder ends up in the first deg b coefficients of `a`, and the
 * quotient in the others. Each round finds `precision` coefficients of the quotient. */
static inline pcurv_status pcurv_i_divide_in_place(pcurv_i_work *w, uint64_t *a, size_t length,
                                                   const pcurv_i_divisor *b, const pcurv_ff *field)
{
    const size_t s = field->degree, degree = b->poly.length - 1;
    if (s == 1 && degree && degree < pcurv_i_min64(field->pcurv_i_mod.single_terms, 16) &&
        length > 64) {
        /* With the divisor made monic and negated, a coefficient takes just one reduction. */
        const pcurv_i_modulus m = field->pcurv_i_mod;
        uint64_t tail[16];
        pcurv_i_add_mul_words(w, tail, NULL, m.p - *b->inverse, b->poly.coeffs, degree, field);
        for (size_t i = length; i--;) {
            uint64_t sum = a[i];
            for (size_t j = pcurv_i_min(i + degree, length - 1); j > i && j >= degree; j--)
                sum += a[j] * tail[i + degree - j];
            a[i] = pcurv_i_reduce(sum, &m);
        }
        pcurv_i_add_mul_words(w, a + degree, NULL, *b->inverse, a + degree, length - degree, field);
        return PCURV_OK;
    }
    if (b->precision == 1 && degree < 16 && length > 2 * degree) {
        /* With a short divisor, each coefficient is one dot product with those above it. */
        uint64_t sum[PCURV_MAX_FIELD_DEGREE];
        for (size_t i = length; i--;) {
            const size_t from = pcurv_i_max(i + 1, degree),
                         to = pcurv_i_min(i + degree + 1, length);
            if (from < to) {
                pcurv_i_dot(sum, a + from * s, 1, b->poly.coeffs + (i + degree - from) * s, -1,
                            to - from, field);
                pcurv_ff_sub(a + i * s, a + i * s, sum, field);
            }
            if (i >= degree) pcurv_ff_mul(a + i * s, a + i * s, b->inverse, field);
        }
        return PCURV_OK;
    }
    if (b->precision == 1) {
        for (size_t top = length; top-- > degree;) {
            pcurv_ff_mul(a + top * s, a + top * s, b->inverse, field);
            pcurv_i_sub_mul(w, a + (top - degree) * s, a + top * s, b->poly.coeffs, degree, field);
        }
        return PCURV_OK;
    }
    PCURV_I_ELEMENTS(w, scratch, degree + 1, field);
    while (length > degree) {
        const size_t n = pcurv_i_min(b->precision, length - degree);
        length -= n;
        uint64_t *top = a + length * s, *below = top - degree * s;
        PCURV_I_TRY(pcurv_i_mul_slice(w, scratch, n - 1, n, top, n,
                                      b->inverse + (b->precision - n) * s, n, field));
        pcurv_i_copy(top, scratch, n * s);
        PCURV_I_TRY(
            pcurv_i_mul_slice(w, scratch, 0, degree, top, n, b->poly.coeffs, degree, field));
        pcurv_i_sub(below, below, scratch, degree, field);
    }
    pcurv_i_drop(w, scratch);
    return PCURV_OK;
}

/* Either output may be null, and either may be `a`. */
PCURV_I_SHARED pcurv_status pcurv_i_poly_divide(pcurv_i_work *w, pcurv_i_poly *quotient,
                                                pcurv_i_poly *remainder, pcurv_i_poly a,
                                                pcurv_i_poly b, const pcurv_ff *field)
{
    if (!b.length) return PCURV_I_FAIL(w, PCURV_SINGULAR, "division by the zero polynomial");
    const size_t low = pcurv_i_min(a.length, b.length - 1);
    pcurv_i_poly both = {NULL, 0};
    pcurv_i_divisor divisor;
    PCURV_I_TRY(pcurv_i_poly_set(w, &both, a, field));
    PCURV_I_TRY(pcurv_i_divisor_init(w, &divisor, b, a.length, field));
    PCURV_I_TRY(pcurv_i_divide_in_place(w, both.coeffs, both.length, &divisor, field));
    pcurv_i_drop(w, divisor.inverse);
    if (quotient) {
        const pcurv_i_poly high = {both.coeffs + low * field->degree, a.length - low};
        PCURV_I_TRY(pcurv_i_poly_set(w, quotient, high, field));
    }
    if (remainder) return pcurv_i_poly_adopt(w, remainder, both.coeffs, low, field);
    pcurv_i_poly_drop(w, &both);
    return PCURV_OK;
}

/* Sets `gcd` to the monic gcd of a and b. Unless `cofactor` is null, sets it so that
 * cofactor a = gcd modulo b. */
static inline pcurv_status pcurv_i_poly_gcd(pcurv_i_work *w, pcurv_i_poly *gcd,
                                            pcurv_i_poly *cofactor, pcurv_i_poly a, pcurv_i_poly b,
                                            const pcurv_ff *field)
{
    pcurv_i_poly x = {NULL, 0}, y = x, u = x, v = x, quotient = x;
    PCURV_I_TRY(pcurv_i_poly_set(w, &x, a, field));
    PCURV_I_TRY(pcurv_i_poly_set(w, &y, b, field));
    if (cofactor) PCURV_I_TRY(pcurv_i_poly_one(w, &u, field));
    for (; y.length; pcurv_i_poly_swap(&x, &y), pcurv_i_poly_swap(&u, &v)) {
        if (y.length % 1024 == 0) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        PCURV_I_TRY(pcurv_i_poly_divide(w, cofactor ? &quotient : NULL, &x, x, y, field));
        if (cofactor) PCURV_I_TRY(pcurv_i_poly_add_mul(w, &u, quotient, v, 1, field));
    }
    if (cofactor) {
        if (x.length) pcurv_i_divide_row(w, u.coeffs, pcurv_i_leading(x, field), u.length, field);
        pcurv_i_poly_swap(cofactor, &u);
    }
    pcurv_i_make_monic(w, x, field);
    pcurv_i_poly_drop(w, &y);
    pcurv_i_poly_drop(w, &u);
    pcurv_i_poly_drop(w, &v);
    pcurv_i_poly_drop(w, &quotient);
    return pcurv_i_poly_adopt(w, gcd, x.coeffs, x.length, field);
}

/* Sets `gcd`, which is not zero, to its gcd with all of `count` polynomials. */
static inline pcurv_status pcurv_i_common_factor(pcurv_i_work *w, pcurv_i_poly *gcd,
                                                 const pcurv_i_poly *polys, size_t count,
                                                 const pcurv_ff *field)
{
    for (size_t i = 0; i < count && gcd->length > 1; i++)
        if (polys[i].length) PCURV_I_TRY(pcurv_i_poly_gcd(w, gcd, NULL, polys[i], *gcd, field));
    return PCURV_OK;
}

/* Divides the polynomials by their common factor with `bound`, which is not zero. */
static inline pcurv_status pcurv_i_cancel(pcurv_i_work *w, pcurv_i_poly *polys, size_t count,
                                          pcurv_i_poly bound, const pcurv_ff *field)
{
    pcurv_i_poly gcd = {NULL, 0};
    PCURV_I_TRY(pcurv_i_poly_set(w, &gcd, bound, field));
    PCURV_I_TRY(pcurv_i_common_factor(w, &gcd, polys, count, field));
    for (size_t i = 0; i < count && gcd.length > 1; i++)
        PCURV_I_TRY(pcurv_i_poly_divide(w, &polys[i], NULL, polys[i], gcd, field));
    pcurv_i_poly_drop(w, &gcd);
    return PCURV_OK;
}

/* Divides the polynomials by the leading coefficient of the last one. */
static inline void pcurv_i_make_last_monic(const pcurv_i_work *w, pcurv_i_poly *polys, size_t count,
                                           const pcurv_ff *field)
{
    const uint64_t *leading = pcurv_i_leading(polys[count - 1], field);
    for (size_t i = 0; i < count; i++)
        pcurv_i_divide_row(w, polys[i].coeffs, leading, polys[i].length, field);
}

#endif
