/* pcurv, layer 2 of 4: polynomials in one variable over a finite field.
 *
 * See pcurv_ff.h for the conventions. An output must be empty or hold a polynomial, which is then
 * freed. It may be one of the inputs. M(n) below is the cost of a product of length n, which is
 * O(n log n) for every p. */
#ifndef PCURV_POLY_H
#define PCURV_POLY_H

#include "pcurv_ff.h"

/* Read the members freely, but change them only through these functions. Coefficient i is the
 * element at coeffs + i * field->degree. The last is not zero, so zero has length 0. */
typedef struct {
    const pcurv_ff *field;
    size_t length;
    uint64_t *coeffs;
    pcurv_i_storage pcurv_i_owned;
} pcurv_poly;

/* Sets `out` from `length` elements, lowest first. Returns PCURV_INVALID if a word is not
 * below p. */
PCURV_I_API pcurv_status pcurv_poly_set(pcurv_poly *out, const pcurv_ff *field,
                                        const uint64_t *coeffs, size_t length,
                                        const pcurv_env *env);

/* Frees a polynomial, and leaves it empty. */
PCURV_I_API void pcurv_poly_clear(pcurv_poly *poly);

PCURV_I_API pcurv_status pcurv_poly_add(pcurv_poly *out, const pcurv_poly *a, const pcurv_poly *b,
                                        const pcurv_env *env);
PCURV_I_API pcurv_status pcurv_poly_sub(pcurv_poly *out, const pcurv_poly *a, const pcurv_poly *b,
                                        const pcurv_env *env);

/* Sets `out` to a b, by the fastest of the schoolbook method, Karatsuba's and the NTT. */
PCURV_I_API pcurv_status pcurv_poly_mul(pcurv_poly *out, const pcurv_poly *a, const pcurv_poly *b,
                                        const pcurv_env *env);

/* Sets `out` to the `count` coefficients of a b from number `first` on. The middle n coefficients
 * of a product of lengths n and 2n cost M(n). */
PCURV_I_API pcurv_status pcurv_poly_mul_middle(pcurv_poly *out, const pcurv_poly *a,
                                               const pcurv_poly *b, size_t first, size_t count,
                                               const pcurv_env *env);

/* Divides a by b, in O(M(n)). Either output may be null. Returns PCURV_SINGULAR if b is zero. */
PCURV_I_API pcurv_status pcurv_poly_divrem(pcurv_poly *quotient, pcurv_poly *remainder,
                                           const pcurv_poly *a, const pcurv_poly *b,
                                           const pcurv_env *env);

/* Sets `out` to the monic greatest common divisor, or to zero for two zeros. Costs O(n^2). */
PCURV_I_API pcurv_status pcurv_poly_gcd(pcurv_poly *out, const pcurv_poly *a, const pcurv_poly *b,
                                        const pcurv_env *env);

/* Sets `out` to a(x + c). Costs M(n) for n <= p, and M(n) log n beyond. */
PCURV_I_API pcurv_status pcurv_poly_taylor_shift(pcurv_poly *out, const pcurv_poly *a,
                                                 const uint64_t *c, const pcurv_env *env);

/* Sets the `count` elements of `values` to those of `a` at `points`. Costs O(n count). */
PCURV_I_API pcurv_status pcurv_poly_evaluate(uint64_t *values, const pcurv_poly *a,
                                             const uint64_t *points, size_t count,
                                             const pcurv_env *env);

/* Sets `out` to the polynomial of length at most `count` with these values at these points.
 * Returns PCURV_SINGULAR if two points are equal. Costs O(count^2). */
PCURV_I_API pcurv_status pcurv_poly_interpolate(pcurv_poly *out, const pcurv_ff *field,
                                                const uint64_t *points, const uint64_t *values,
                                                size_t count, const pcurv_env *env);

/* Sets `out` to the polynomial of least degree that is residues[i] modulo moduli[i], for
 * i < count, with count >= 1. Returns PCURV_SINGULAR if a modulus is zero or two share a factor. */
PCURV_I_API pcurv_status pcurv_poly_crt(pcurv_poly *out, const pcurv_poly *residues,
                                        const pcurv_poly *moduli, size_t count,
                                        const pcurv_env *env);

/* `in` samples a polynomial at 0, 1, ..., degree, which must be below p. Sets `out` to its next
 * samples: `count` of them, at the integers from `start` on. These may run into the old ones, and
 * wrap around modulo p. Costs one middle product. */
PCURV_I_API pcurv_status pcurv_poly_shift_samples(uint64_t *out, const pcurv_ff *field,
                                                  const uint64_t *in, size_t degree, uint64_t start,
                                                  size_t count, const pcurv_env *env);

/* Writes `a` in the given variable, as Sage, Maple and PARI read it, with integers between -p/2
 * and p/2 and the generator of the field as g. A long sum is bracketed in groups. Like snprintf, it
 * keeps what fits in `size` bytes, and returns the length of the whole. */
PCURV_I_API size_t pcurv_poly_format(char *buffer, size_t size, const pcurv_poly *a,
                                     const char *variable);

#ifdef PCURV_I_BODIES
PCURV_I_BEGIN_BODIES
#include "pcurv_impl/poly/api.h"
#include "pcurv_impl/poly/print.h"
#include "pcurv_impl/poly/ring.h"
PCURV_I_END_BODIES
#endif

#endif
