/* Polynomials inside one call, and their sums, products and powers.
 *
 * An input may be a view of any array. An output owns a block of the work, or is empty: the
 * function frees that block, after it has read its inputs. */
#ifndef PCURV_I_POLY_RING_H
#define PCURV_I_POLY_RING_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "mul.h"
#include "../../pcurv_poly.h"

typedef struct {
    uint64_t *coeffs;
    size_t length;
} pcurv_i_poly;

/* A view of an array, without its trailing zeros. Nothing writes through a view. */
static inline pcurv_i_poly pcurv_i_view(const uint64_t *coeffs, size_t length,
                                        const pcurv_ff *field)
{
    while (length && pcurv_ff_is_zero(coeffs + (length - 1) * field->degree, field)) length--;
    const pcurv_i_poly out = {(uint64_t *)coeffs, length};
    return out;
}

static inline pcurv_i_poly pcurv_i_view_of(const pcurv_poly *a)
{
    const pcurv_i_poly out = {a->coeffs, a->length};
    return out;
}

static inline const uint64_t *pcurv_i_leading(pcurv_i_poly a, const pcurv_ff *field)
{
    return a.coeffs + (a.length - 1) * field->degree;
}

/* Makes `out` the owner of a block of `length` elements. */
PCURV_I_SHARED pcurv_status pcurv_i_poly_adopt(pcurv_i_work *w, pcurv_i_poly *out, uint64_t *block,
                                               size_t length, const pcurv_ff *field)
{
    pcurv_i_drop(w, out->coeffs);
    *out = pcurv_i_view(block, length, field);
    return PCURV_OK;
}

PCURV_I_SHARED void pcurv_i_poly_drop(pcurv_i_work *w, pcurv_i_poly *a)
{
    pcurv_i_drop(w, a->coeffs);
    a->coeffs = NULL;
    a->length = 0;
}

static inline void pcurv_i_poly_swap(pcurv_i_poly *a, pcurv_i_poly *b)
{
    const pcurv_i_poly kept = *a;
    *a = *b;
    *b = kept;
}

PCURV_I_SHARED pcurv_status pcurv_i_poly_set(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly a,
                                             const pcurv_ff *field)
{
    PCURV_I_ELEMENTS(w, copy, a.length, field);
    pcurv_i_copy(copy, a.coeffs, a.length * field->degree);
    return pcurv_i_poly_adopt(w, out, copy, a.length, field);
}

PCURV_I_SHARED pcurv_status pcurv_i_poly_one(pcurv_i_work *w, pcurv_i_poly *out,
                                             const pcurv_ff *field)
{
    PCURV_I_ELEMENTS(w, one, 1, field);
    one[0] = 1;
    return pcurv_i_poly_adopt(w, out, one, 1, field);
}

static inline void pcurv_i_make_monic(const pcurv_i_work *w, pcurv_i_poly a, const pcurv_ff *field)
{
    if (a.length) pcurv_i_divide_row(w, a.coeffs, pcurv_i_leading(a, field), a.length, field);
}

/* out = a + b, or a - b. */
static inline pcurv_status pcurv_i_poly_add(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly a,
                                            pcurv_i_poly b, int subtract, const pcurv_ff *field)
{
    const size_t length = pcurv_i_max(a.length, b.length);
    PCURV_I_ELEMENTS(w, sum, length, field);
    pcurv_i_copy(sum, a.coeffs, a.length * field->degree);
    if (subtract) pcurv_i_sub(sum, sum, b.coeffs, b.length, field);
    if (!subtract) pcurv_i_add(sum, sum, b.coeffs, b.length, field);
    return pcurv_i_poly_adopt(w, out, sum, length, field);
}

PCURV_I_SHARED pcurv_status pcurv_i_poly_slice(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly a,
                                               pcurv_i_poly b, size_t first, size_t count,
                                               const pcurv_ff *field)
{
    const size_t length = a.length && b.length ? a.length + b.length - 1 : 0;
    count = first < length ? pcurv_i_min(count, length - first) : 0;
    uint64_t *product = (uint64_t *)pcurv_i_take_raw(w, count, field->degree * sizeof *product);
    if (!product) return PCURV_NO_MEMORY;
    PCURV_I_TRY(
        pcurv_i_mul_slice(w, product, first, count, a.coeffs, a.length, b.coeffs, b.length, field));
    return pcurv_i_poly_adopt(w, out, product, count, field);
}

static inline pcurv_status pcurv_i_poly_mul(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly a,
                                            pcurv_i_poly b, const pcurv_ff *field)
{
    return pcurv_i_poly_slice(w, out, a, b, 0, SIZE_MAX, field);
}

/* out += a b, or out -= a b. */
static inline pcurv_status pcurv_i_poly_add_mul(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly a,
                                                pcurv_i_poly b, int subtract, const pcurv_ff *field)
{
    pcurv_i_poly product = {NULL, 0};
    PCURV_I_TRY(pcurv_i_poly_mul(w, &product, a, b, field));
    PCURV_I_TRY(pcurv_i_poly_add(w, out, *out, product, subtract, field));
    pcurv_i_poly_drop(w, &product);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_poly_pow(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly a,
                                            size_t exponent, const pcurv_ff *field)
{
    pcurv_i_poly power = {NULL, 0};
    PCURV_I_TRY(pcurv_i_poly_one(w, &power, field));
    for (unsigned bit = pcurv_i_ceil_log2((uint64_t)exponent + 1); bit--;) {
        PCURV_I_TRY(pcurv_i_poly_mul(w, &power, power, power, field));
        if (exponent >> bit & 1) PCURV_I_TRY(pcurv_i_poly_mul(w, &power, power, a, field));
    }
    return pcurv_i_poly_adopt(w, out, power.coeffs, power.length, field);
}

static inline pcurv_status pcurv_i_poly_derivative(pcurv_i_work *w, pcurv_i_poly *out,
                                                   pcurv_i_poly a, const pcurv_ff *field)
{
    const size_t s = field->degree, length = a.length ? a.length - 1 : 0;
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    PCURV_I_ELEMENTS(w, slope, length, field);
    for (size_t i = 0; i < length; i++)
        for (size_t j = i * s; j < (i + 1) * s; j++)
            slope[j] = pcurv_i_mul_mod(a.coeffs[j + s], pcurv_i_reduce(i + 1, m), m);
    return pcurv_i_poly_adopt(w, out, slope, length, field);
}

/* Sets `out` to the polynomial whose value at x^p is a(x)^p. */
static inline pcurv_status pcurv_i_twist(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_poly a,
                                         const pcurv_ff *field)
{
    PCURV_I_TRY(pcurv_i_poly_set(w, out, a, field));
    for (size_t i = 0; i < out->length * field->degree; i += field->degree)
        pcurv_ff_frobenius(out->coeffs + i, out->coeffs + i, 1, field);
    return PCURV_OK;
}

/* Sets `out`, which must not be `point`, to a(point). */
static inline void pcurv_i_poly_value(uint64_t *out, pcurv_i_poly a, const uint64_t *point,
                                      const pcurv_ff *field)
{
    pcurv_i_set_word(out, 0, field);
    for (size_t i = a.length; i--;) {
        pcurv_ff_mul(out, out, point, field);
        pcurv_ff_add(out, out, a.coeffs + i * field->degree, field);
    }
}

/* Hands `a` over as the public polynomial `out`, whose memory is then part of `storage`. */
static inline void pcurv_i_poly_lend(pcurv_i_work *w, pcurv_poly *out, pcurv_i_poly a,
                                     pcurv_i_storage *storage, const pcurv_ff *field)
{
    pcurv_i_keep(w, storage, a.coeffs);
    out->field = field;
    out->length = a.length;
    out->coeffs = a.coeffs;
}

static inline void pcurv_i_polys_lend(pcurv_i_work *w, pcurv_poly *out, const pcurv_i_poly *polys,
                                      size_t count, pcurv_i_storage *storage, const pcurv_ff *field)
{
    pcurv_i_keep(w, storage, out);
    for (size_t i = 0; i < count; i++) pcurv_i_poly_lend(w, out + i, polys[i], storage, field);
}

PCURV_I_API void pcurv_poly_clear(pcurv_poly *poly)
{
    PCURV_I_CLEAR(poly);
}

/* Hands `a` over as the public polynomial `out`, unless that is null. */
static inline pcurv_status pcurv_i_poly_publish(pcurv_i_work *w, pcurv_poly *out, pcurv_i_poly a,
                                                const pcurv_ff *field)
{
    pcurv_poly_clear(out);
    if (out) pcurv_i_poly_lend(w, out, a, &out->pcurv_i_owned, field);
    return PCURV_OK;
}

#endif
