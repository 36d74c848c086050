/* Chinese remaindering, one modulus at a time, for many polynomials at once. Interpolation is the
 * case of linear moduli. */
#ifndef PCURV_I_POLY_CRT_H
#define PCURV_I_POLY_CRT_H

#include "../ff/element.h"
#include "../ff/extension.h"
#include "../ff/vector.h"
#include "divide.h"
#include "ring.h"

/* How many polynomials are worked on at once, so that they stay in the cache. */
#define PCURV_I_STRIP_WIDTH 512

/* Element j count + i of `rows` is coefficient j of polynomial i, so that the work is on rows. */
typedef struct {
    size_t count, capacity;
    uint64_t *rows;
    pcurv_i_poly modulus; /* the product of the moduli so far */
} pcurv_i_crt;

/* The degree of the modulus so far, which is the number of rows. */
static inline size_t pcurv_i_crt_weight(const pcurv_i_crt *crt)
{
    return crt->modulus.length - 1;
}

/* Starts afresh, with room for `capacity` rows. `crt` must be zeroed, or have been used. */
static inline pcurv_status pcurv_i_crt_reset(pcurv_i_work *w, pcurv_i_crt *crt, size_t count,
                                             uint64_t capacity, const pcurv_ff *field)
{
    pcurv_i_drop(w, crt->rows);
    PCURV_I_TAKE(w, crt->rows, uint64_t, pcurv_i_sat_mul3(capacity, count, field->degree));
    crt->count = count;
    crt->capacity = (size_t)capacity;
    return pcurv_i_poly_one(w, &crt->modulus, field);
}

/* Some of the polynomials: rows of `width` elements, `step` words apart. */
typedef struct {
    uint64_t *data;
    size_t width, step;
} pcurv_i_strip;

/* Adds the polynomial `factor` times the `length` rows of `in` to those of `out`. */
PCURV_I_SHARED void pcurv_i_strip_add_mul(const pcurv_i_work *w, pcurv_i_strip out,
                                          pcurv_i_poly factor, pcurv_i_strip in, size_t length,
                                          const pcurv_ff *field)
{
    for (size_t i = 0; i < length; i++) {
        for (size_t j = 0; j < factor.length; j++) {
            uint64_t *row = out.data + (i + j) * out.step;
            pcurv_i_add_mul(w, row, row, factor.coeffs + j * field->degree, in.data + i * in.step,
                            in.width, field);
        }
    }
}

/* Sets deg m adjacent rows `out` to the `length` rows of `in` modulo the monic m, by Horner's
 * rule. `out` has room for one row more. */
PCURV_I_SHARED void pcurv_i_strip_reduce(const pcurv_i_work *w, uint64_t *out, pcurv_i_strip in,
                                         size_t length, pcurv_i_poly m, const pcurv_ff *field)
{
    const size_t degree = m.length - 1, row = in.width * field->degree;
    pcurv_i_zero(out, degree * row);
    for (size_t j = length; j--;) {
        pcurv_i_copy(out + row, out, degree * row);
        pcurv_i_copy(out, in.data + j * in.step, row);
        for (size_t i = 0; i < degree && j + degree < length; i++)
            pcurv_i_sub_mul(w, out + i * row, m.coeffs + i * field->degree, out + degree * row,
                            in.width, field);
    }
}

/* Makes room for `degree` more rows. */
PCURV_I_SHARED pcurv_status pcurv_i_crt_reserve(pcurv_i_work *w, pcurv_i_crt *crt, size_t degree,
                                                const pcurv_ff *field)
{
    const size_t weight = pcurv_i_crt_weight(crt), count = crt->count, row = count * field->degree;
    if (weight + degree > crt->capacity) {
        const uint64_t capacity = (uint64_t)weight + pcurv_i_max(degree, weight / 2 + 4);
        PCURV_I_ELEMENTS(w, rows, capacity * count, field);
        pcurv_i_copy(rows, crt->rows, weight * row);
        pcurv_i_drop(w, crt->rows);
        crt->rows = rows;
        crt->capacity = (size_t)capacity;
    }
    return PCURV_OK;
}

/* Adds the monic modulus m, with deg m rows of residues. Returns PCURV_SINGULAR if m shares a
 * factor with an earlier one. */
static inline pcurv_status pcurv_i_crt_add(pcurv_i_work *w, pcurv_i_crt *crt, pcurv_i_poly m,
                                           const uint64_t *residues, const pcurv_ff *field)
{
    const size_t degree = m.length - 1, weight = pcurv_i_crt_weight(crt), count = crt->count;
    const size_t row = count * field->degree;
    PCURV_I_TRY(pcurv_i_crt_reserve(w, crt, degree, field));

    /* The correction is the old modulus times (residue - old answer) / (old modulus) mod m. */
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_poly gcd = {NULL, 0}, inverse = gcd;
    PCURV_I_TRY(pcurv_i_poly_divide(w, NULL, &gcd, crt->modulus, m, field));
    PCURV_I_TRY(pcurv_i_poly_gcd(w, &gcd, &inverse, gcd, m, field));
    if (gcd.length != 1)
        return PCURV_I_FAIL(w, PCURV_SINGULAR,
                            "two points are equal, or two moduli share a factor");
    const size_t most = pcurv_i_min(count, PCURV_I_STRIP_WIDTH);
    PCURV_I_ELEMENTS(w, scratch, (uint64_t)3 * degree * most, field);
    for (size_t first = 0; first < count; first += most) {
        const size_t width = pcurv_i_min(most, count - first), step = width * field->degree;
        const pcurv_i_strip answer = {crt->rows + first * field->degree, width, row};
        const pcurv_i_strip gap = {scratch, width, step},
                            product = {scratch + (degree + 1) * step, width, step};
        pcurv_i_strip_reduce(w, gap.data, answer, weight, m, field);
        for (size_t j = 0; j < degree; j++)
            pcurv_i_sub(gap.data + j * step, residues + j * row + first * field->degree,
                        gap.data + j * step, width, field);
        pcurv_i_zero(product.data, (2 * degree - 1) * step);
        pcurv_i_strip_add_mul(w, product, inverse, gap, degree, field);
        pcurv_i_strip_reduce(w, gap.data, product, 2 * degree - 1, m, field);
        pcurv_i_strip_add_mul(w, answer, crt->modulus, gap, degree, field);
    }
    pcurv_i_release(w, mark);
    return pcurv_i_poly_mul(w, &crt->modulus, crt->modulus, m, field);
}

/* The same for the modulus x - a over F_p, and few polynomials. With so little to compute, it pays
 * to allocate and to call nothing. */
static inline pcurv_status pcurv_i_crt_add_word(pcurv_i_work *w, pcurv_i_crt *crt,
                                                const uint64_t *values, uint64_t a,
                                                const pcurv_ff *field)
{
    const pcurv_i_modulus m = field->pcurv_i_mod;
    const size_t weight = pcurv_i_crt_weight(crt), count = crt->count;
    PCURV_I_TRY(pcurv_i_crt_reserve(w, crt, 1, field));
    void *longer =
        pcurv_i_lengthen(w, crt->modulus.coeffs, &crt->modulus.length, weight + 2, sizeof a);
    if (!longer) return PCURV_NO_MEMORY;
    uint64_t *modulus = crt->modulus.coeffs = (uint64_t *)longer, inverse = 0;
    if (!pcurv_i_all_zero(values, count) || !pcurv_i_all_zero(crt->rows, weight * count)) {
        pcurv_i_poly_value(&inverse, pcurv_i_view(modulus, weight + 1, field), &a, field);
        inverse = pcurv_i_inv_mod(inverse, m.p);
    }
    for (size_t i = 0; inverse && i < count; i++) {
        uint64_t *column = crt->rows + i, gap = 0;
        for (size_t j = weight; j--;)
            gap = pcurv_i_add_mod(pcurv_i_mul_mod(gap, a, &m), column[j * count], m.p);
        gap = pcurv_i_mul_mod(pcurv_i_sub_mod(values[i], gap, m.p), inverse, &m);
        for (size_t j = 0; j <= weight; j++)
            column[j * count] =
                pcurv_i_add_mod(column[j * count], pcurv_i_mul_mod(gap, modulus[j], &m), m.p);
    }
    for (size_t j = weight + 1; j; j--)
        modulus[j] = pcurv_i_sub_mod(modulus[j - 1], pcurv_i_mul_mod(a, modulus[j], &m), m.p);
    modulus[0] = pcurv_i_sub_mod(0, pcurv_i_mul_mod(a, modulus[0], &m), m.p);
    return PCURV_OK;
}

/* Adds the values that the polynomials take at a point that generates an extension. */
static inline pcurv_status pcurv_i_crt_add_point(pcurv_i_work *w, pcurv_i_crt *crt,
                                                 const uint64_t *values, const uint64_t *point,
                                                 const pcurv_ext *ext)
{
    const pcurv_ff *field = ext->base;
    const size_t rows = ext->degree > 1 ? ext->degree : 0; /* in the base, values are residues */
    size_t degree;
    if (ext->field.degree == 1 && crt->count <= 16)
        return pcurv_i_crt_add_word(w, crt, values, *point, field);
    PCURV_I_ELEMENTS(w, minpoly, (uint64_t)rows * crt->count + ext->degree + 1, field);
    uint64_t *residues = minpoly + (ext->degree + 1) * field->degree;
    PCURV_I_TRY(pcurv_i_ext_express(w, minpoly, &degree, residues, values, rows ? crt->count : 0,
                                    point, ext));
    PCURV_I_TRY(pcurv_i_crt_add(w, crt, pcurv_i_view(minpoly, degree + 1, field),
                                rows ? residues : values, field));
    pcurv_i_drop(w, minpoly);
    return PCURV_OK;
}

/* Sets `out` to polynomial number `index`. */
static inline pcurv_status pcurv_i_crt_get(pcurv_i_work *w, pcurv_i_poly *out,
                                           const pcurv_i_crt *crt, size_t index,
                                           const pcurv_ff *field)
{
    const size_t s = field->degree, weight = pcurv_i_crt_weight(crt);
    PCURV_I_ELEMENTS(w, coeffs, weight, field);
    for (size_t j = 0; j < weight; j++)
        pcurv_i_copy(coeffs + j * s, crt->rows + (j * crt->count + index) * s, s);
    return pcurv_i_poly_adopt(w, out, coeffs, weight, field);
}

#endif
