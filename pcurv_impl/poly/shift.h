/* Shifting a polynomial: on its coefficients, and on its values along the integers. */
#ifndef PCURV_I_POLY_SHIFT_H
#define PCURV_I_POLY_SHIFT_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/vector.h"
#include "divide.h"
#include "mul.h"
#include "ring.h"

/* Horner's rule is quadratic, but wins up to this length. */
#define PCURV_I_TAYLOR_CUTOFF 192

/* For j <= count, sets rising[j] to the product of the j integers from `first` on, and inverse[j]
 * to its inverse. None of the integers may be zero modulo p. */
static inline void pcurv_i_rising_products(const pcurv_i_work *w, uint64_t *rising,
                                           uint64_t *inverse, uint64_t first, size_t count,
                                           const pcurv_ff *field)
{
    /* The inverse of a prefix is the suffix over the whole. The two chains run side by side. */
    const pcurv_i_modulus m = field->pcurv_i_mod;
    uint64_t prefix = 1, suffix = 1;
    rising[0] = inverse[count] = 1;
    for (size_t j = 0; j < count; j++) {
        rising[j + 1] = prefix = pcurv_i_mul_mod(prefix, first + j, &m);
        inverse[count - 1 - j] = suffix = pcurv_i_mul_mod(suffix, first + (count - 1 - j), &m);
    }
    pcurv_i_add_mul_words(w, inverse, NULL, pcurv_i_inv_mod(prefix, m.p), inverse, count + 1,
                          field);
}

/* Multiplies element i by the word scales[i]. */
PCURV_I_SHARED void pcurv_i_scale_each(const pcurv_i_work *w, uint64_t *a, const uint64_t *scales,
                                       size_t count, const pcurv_ff *field)
{
    const size_t s = field->degree;
    if (s == 1) pcurv_i_mul_words(w, a, a, scales, count, field);
    for (size_t i = 0; s > 1 && i < count * s; i++)
        a[i] = pcurv_i_mul_mod(a[i], scales[i / s], &field->pcurv_i_mod);
}

/* Shifts `count` adjacent polynomials of a length that is at least 2 and at most p. j! times
 * coefficient j of a(x + c) is the sum of (i! a_i) (c^(i-j) / (i-j)!). */
static inline pcurv_status pcurv_i_taylor_shift_factorials(pcurv_i_work *w, uint64_t *a,
                                                           size_t length, size_t count,
                                                           const uint64_t *c, const pcurv_ff *field)
{
    const size_t s = field->degree;
    const uint64_t mark = pcurv_i_mark(w);
    PCURV_I_ELEMENTS(w, powers, (uint64_t)4 * length, field);
    uint64_t *scaled = powers + length * s, *factorials = scaled + length * s;
    uint64_t *inverses = factorials + length;
    pcurv_i_rising_products(w, factorials, inverses, 1, length - 1, field);
    powers[0] = 1;
    pcurv_i_copy(powers + s, c, s);
    for (size_t known = 2; known < length; known *= 2) {
        pcurv_ff_mul(scaled, powers + (known - 1) * s, c, field);
        pcurv_i_add_mul(w, powers + known * s, NULL, scaled, powers,
                        pcurv_i_min(known, length - known), field);
    }
    pcurv_i_scale_each(w, powers, inverses, length, field);
    pcurv_i_reverse(powers, length, field);

    const pcurv_i_slice upper = {NULL, powers, length, length, length - 1, length};
    pcurv_i_multiplier multiplier;
    PCURV_I_TRY(pcurv_i_multiplier_init(w, &multiplier, upper, field));
    for (size_t i = 0; i < count; i++, a += length * s) {
        if (i) PCURV_I_TRY(pcurv_i_tick(w, i, count));
        pcurv_i_copy(scaled, a, length * s);
        pcurv_i_scale_each(w, scaled, factorials, length, field);
        PCURV_I_TRY(pcurv_i_multiply_by(w, a, &multiplier, scaled, length, field));
        pcurv_i_scale_each(w, a, inverses, length, field);
    }
    return pcurv_i_release(w, mark);
}

/* Horner's rule over F_q. Each coordinate gets a row of its own, so that multiplying by c is a
 * matrix over F_p, and the kernels do the work. */
static inline pcurv_status pcurv_i_taylor_shift_coordinates(pcurv_i_work *w, uint64_t *a,
                                                            size_t length, const uint64_t *c,
                                                            const pcurv_ff *field)
{
    const size_t s = field->degree;
    PCURV_I_ELEMENTS(w, matrix, s + 2 * length, field);
    uint64_t *from = matrix + s * s, *to = from + length * s;
    for (size_t j = 0; j < s; j++) {
        pcurv_i_copy(matrix + j * s, j ? matrix + (j - 1) * s : c, s);
        if (j) pcurv_i_mul_generator(matrix + j * s, field);
        for (size_t i = 0; i < length; i++)
            from[j * length + i] = to[j * length + i] = a[i * s + j];
    }
    for (size_t first = length - 1; first--;) {
        for (size_t i = 0; i < s; i++) {
            uint64_t *row = to + i * length + first;
            for (size_t j = 0; j < s; j++)
                pcurv_i_add_mul_words(w, row, j ? row : from + i * length + first,
                                      matrix[j * s + i], from + j * length + first + 1,
                                      length - 1 - first, field);
        }
        uint64_t *const done = to;
        to = from;
        from = done;
    }
    for (size_t j = 0; j < s; j++)
        for (size_t i = 0; i < length; i++) a[i * s + j] = from[j * length + i];
    pcurv_i_drop(w, matrix);
    return PCURV_OK;
}

/* Replaces a(x) by a(x + c). The recursion halves the length. */
static inline pcurv_status pcurv_i_taylor_shift(pcurv_i_work *w, uint64_t *a, size_t length,
                                                const uint64_t *c, const pcurv_ff *field)
{
    const size_t s = field->degree, half = length / 2;
    if (length <= PCURV_I_TAYLOR_CUTOFF) {
        if (s > 1 && length > 8) return pcurv_i_taylor_shift_coordinates(w, a, length, c, field);
        for (size_t n = 1; n < length; n++) {
            uint64_t *tail = a + (length - 1 - n) * s;
            pcurv_i_add_mul(w, tail, tail, c, tail + s, n, field);
        }
        return PCURV_OK;
    }
    if (length <= field->p) return pcurv_i_taylor_shift_factorials(w, a, length, 1, c, field);

    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_poly upper = {NULL, 0};
    PCURV_I_TRY(pcurv_i_taylor_shift(w, a, half, c, field));
    PCURV_I_TRY(pcurv_i_taylor_shift(w, a + half * s, length - half, c, field));
    PCURV_I_ELEMENTS(w, linear, 2, field);
    pcurv_i_copy(linear, c, s);
    linear[s] = 1;
    PCURV_I_TRY(pcurv_i_poly_pow(w, &upper, pcurv_i_view(linear, 2, field), half, field));
    PCURV_I_TRY(pcurv_i_poly_mul(w, &upper, upper, pcurv_i_view(a + half * s, length - half, field),
                                 field));
    pcurv_i_zero(a + half * s, (length - half) * s);
    pcurv_i_add(a, a, upper.coeffs, upper.length, field);
    return pcurv_i_release(w, mark);
}

/* Lagrange's formula on the nodes 0, ..., D says that the value at u is
 *
 *     u (u - 1) ... (u - D)  times the sum of  weight_i value_i / (u - i),
 *
 * and for successive u those sums are a middle product. */

/* Sets the D + 1 weights (-1)^(D-i) / (i! (D-i)!). `scratch` is as long. */
static inline void pcurv_i_lagrange_weights(const pcurv_i_work *w, uint64_t *weights,
                                            uint64_t *scratch, size_t degree, const pcurv_ff *field)
{
    pcurv_i_rising_products(w, scratch, weights, 1, degree, field);
    for (size_t i = 0; i <= degree; i++)
        scratch[degree - i] = i % 2 ? field->p - weights[i] : weights[i];
    pcurv_i_mul_words(w, weights, weights, scratch, degree + 1, field);
}

/* For the points u = start, ..., start + count - 1, which must lie strictly between D and p, sets
 * the D + count words of `kernel` to 1 / (start - D + j), and the `count` words of `scales` to the
 * products in front. `kernel` and `scratch` each need D + count + 1 words. */
static inline void pcurv_i_lagrange_kernel(const pcurv_i_work *w, uint64_t *kernel,
                                           uint64_t *scales, uint64_t *scratch, size_t degree,
                                           uint64_t start, size_t count, const pcurv_ff *field)
{
    pcurv_i_rising_products(w, kernel, scratch, start - degree, degree + count, field);
    pcurv_i_mul_words(w, scales, kernel + degree + 1, scratch, count, field);
    pcurv_i_mul_words(w, kernel, kernel, scratch + 1, degree + count, field);
}

/* The body of pcurv_poly_shift_samples, into an array of our own. */
static inline pcurv_status pcurv_i_shift_samples(pcurv_i_work *w, uint64_t *out, const uint64_t *in,
                                                 size_t degree, uint64_t start, size_t count,
                                                 const pcurv_ff *field)
{
    const size_t s = field->degree, room = degree + count + 1;
    PCURV_I_ELEMENTS(w, weighted, (uint64_t)5 * room, field);
    uint64_t *spread = weighted + room * s, *kernel = spread + room * s, *scales = kernel + room;
    uint64_t *scratch = scales + room;
    pcurv_i_lagrange_weights(w, scales, scratch, degree, field);
    pcurv_i_copy(weighted, in, (degree + 1) * s);
    pcurv_i_scale_each(w, weighted, scales, degree + 1, field);
    for (size_t done = 0, run; done < count; done += run) {
        const uint64_t u = (start % field->p + done) % field->p;
        uint64_t *values = out + done * s;
        run = (size_t)pcurv_i_min64(count - done, (u <= degree ? degree + 1 : field->p) - u);
        if (u <= degree) {
            pcurv_i_copy(values, in + (size_t)u * s, run * s);
            continue;
        }
        pcurv_i_lagrange_kernel(w, kernel, scales, scratch, degree, u, run, field);
        for (size_t j = 0; j < degree + run; j++) spread[j * s] = kernel[j];
        PCURV_I_TRY(pcurv_i_mul_slice(w, values, degree, run, spread, degree + run, weighted,
                                      degree + 1, field));
        pcurv_i_scale_each(w, values, scales, run, field);
    }
    pcurv_i_drop(w, weighted);
    return PCURV_OK;
}

#endif
