/* Arithmetic on single elements of F_q. Each function takes the short way for F_p first. */
#ifndef PCURV_I_FF_ELEMENT_H
#define PCURV_I_FF_ELEMENT_H

#include "../base/residue.h"
#include "../base/words.h"

PCURV_I_SHARED void pcurv_i_set_word(uint64_t *out, uint64_t value, const pcurv_ff *field)
{
    out[0] = value;
    for (size_t i = 1; i < field->degree; i++) out[i] = 0;
}

PCURV_I_API void pcurv_ff_set_int(uint64_t *out, int64_t value, const pcurv_ff *field)
{
    const uint64_t size = (value < 0 ? 0 - (uint64_t)value : (uint64_t)value) % field->p;
    pcurv_i_set_word(out, value < 0 ? pcurv_i_sub_mod(0, size, field->p) : size, field);
}

PCURV_I_API int pcurv_ff_is_zero(const uint64_t *a, const pcurv_ff *field)
{
    return field->degree == 1 ? !*a : pcurv_i_all_zero(a, field->degree);
}

static inline int pcurv_i_is_one(const uint64_t *a, const pcurv_ff *field)
{
    return a[0] == 1 && pcurv_i_all_zero(a + 1, field->degree - 1);
}

/* Sums, differences and negatives of `count` elements in a row. */
static inline void pcurv_i_add(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t count,
                               const pcurv_ff *field)
{
    const uint64_t p = field->p;
    for (size_t i = 0, n = count * field->degree; i < n; i++)
        out[i] = pcurv_i_add_mod(a[i], b[i], p);
}

PCURV_I_SHARED void pcurv_i_sub(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t count,
                                const pcurv_ff *field)
{
    const uint64_t p = field->p;
    for (size_t i = 0, n = count * field->degree; i < n; i++)
        out[i] = pcurv_i_sub_mod(a[i], b[i], p);
}

PCURV_I_SHARED void pcurv_i_neg(uint64_t *out, const uint64_t *a, size_t count,
                                const pcurv_ff *field)
{
    const uint64_t p = field->p;
    for (size_t i = 0, n = count * field->degree; i < n; i++) out[i] = pcurv_i_sub_mod(0, a[i], p);
}

PCURV_I_API void pcurv_ff_add(uint64_t *out, const uint64_t *a, const uint64_t *b,
                              const pcurv_ff *field)
{
    pcurv_i_add(out, a, b, 1, field);
}

PCURV_I_API void pcurv_ff_sub(uint64_t *out, const uint64_t *a, const uint64_t *b,
                              const pcurv_ff *field)
{
    pcurv_i_sub(out, a, b, 1, field);
}

PCURV_I_API void pcurv_ff_neg(uint64_t *out, const uint64_t *a, const pcurv_ff *field)
{
    pcurv_i_neg(out, a, 1, field);
}

/* Reduces 2 degree - 1 coefficients by the modulus, from the top. The quotient takes the place of
 * the upper ones. The modulus is zero between its first `tail` coefficients and its last. */
PCURV_I_SHARED void pcurv_i_reduce_product(uint64_t *out, uint64_t *product, const pcurv_ff *field)
{
    const size_t s = field->degree, tail = field->pcurv_i_tail;
    for (size_t e = 2 * s - 1; e--;) {
        /* Coefficient j of the quotient, times coefficient e - j of the modulus. */
        const size_t from = e + 1 > tail ? e + 1 - tail : 0, to = pcurv_i_min(e + 1, s - 1);
        if (from >= to) continue;
        const uint64_t sum = pcurv_i_dot_mod(product + s + from, 1, field->modulus + e - from, -1,
                                             to - from, &field->pcurv_i_mod);
        product[e] = pcurv_i_sub_mod(product[e], sum, field->p);
    }
    pcurv_i_copy(out, product, s);
}

/* Up to this degree, calls and reductions would cost more than the products. */
#define PCURV_I_SMALL_EXTENSION 8

/* pcurv_i_dot_extension, for steps in words, where (count + 1) degree products add up in a word. */
static inline void pcurv_i_dot_unreduced(uint64_t *out, const uint64_t *a, ptrdiff_t a_step,
                                         const uint64_t *b, ptrdiff_t b_step, size_t count,
                                         size_t s, const pcurv_ff *field)
{
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    uint64_t product[2 * PCURV_I_SMALL_EXTENSION];
    for (size_t e = 0; e < 2 * s; e++) product[e] = 0;
    for (ptrdiff_t k = 0; k < (ptrdiff_t)count; k++)
        for (ptrdiff_t i = 0; i < (ptrdiff_t)s; i++)
            for (ptrdiff_t j = 0; j < (ptrdiff_t)s; j++)
                product[i + j] += a[k * a_step + i] * b[k * b_step + j];
    for (size_t e = s - 1; e--;) {
        const uint64_t quotient = m->p - pcurv_i_reduce(product[s + e], m);
        for (size_t j = 0; j < s; j++) product[e + j] += quotient * field->modulus[j];
    }
    for (size_t e = 0; e < s; e++) out[e] = pcurv_i_reduce(product[e], m);
}

PCURV_I_SHARED void pcurv_i_dot_extension(uint64_t *out, const uint64_t *a, ptrdiff_t a_step,
                                          const uint64_t *b, ptrdiff_t b_step, size_t count,
                                          const pcurv_ff *field)
{
    const size_t s = field->degree;
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    uint64_t product[2 * PCURV_MAX_FIELD_DEGREE];
    a_step *= (ptrdiff_t)s;
    b_step *= (ptrdiff_t)s;
    if (s <= PCURV_I_SMALL_EXTENSION && ((uint64_t)count + 1) * s <= m->single_terms) {
        /* The commonest degree gets loops of a known length. */
        if (s == 2)
            pcurv_i_dot_unreduced(out, a, a_step, b, b_step, count, 2, field);
        else
            pcurv_i_dot_unreduced(out, a, a_step, b, b_step, count, s, field);
        return;
    }
    for (size_t e = 0; e < 2 * s - 1; e++) {
        const size_t from = e < s ? 0 : e - s + 1, pairs = pcurv_i_min(e + 1, s) - from;
        const uint64_t *x = a + from, *y = b + e - from;
        uint64_t sum = 0;
        /* A double sum, with the longer loop inside. */
        for (ptrdiff_t i = 0; i < (ptrdiff_t)pcurv_i_min(pairs, count); i++) {
            const uint64_t term =
                count < pairs ? pcurv_i_dot_mod(x + i * a_step, 1, y + i * b_step, -1, pairs, m)
                              : pcurv_i_dot_mod(x + i, a_step, y - i, b_step, count, m);
            sum = pcurv_i_add_mod(sum, term, m->p);
        }
        product[e] = sum;
    }
    pcurv_i_reduce_product(out, product, field);
}

/* The sum of a[i a_step] b[i b_step] over i < count, the steps counting elements. `out` may be
 * among the operands. */
static inline void pcurv_i_dot(uint64_t *out, const uint64_t *a, ptrdiff_t a_step,
                               const uint64_t *b, ptrdiff_t b_step, size_t count,
                               const pcurv_ff *field)
{
    if (field->degree == 1)
        *out = pcurv_i_dot_mod(a, a_step, b, b_step, count, &field->pcurv_i_mod);
    else
        pcurv_i_dot_extension(out, a, a_step, b, b_step, count, field);
}

PCURV_I_API void pcurv_ff_mul(uint64_t *out, const uint64_t *a, const uint64_t *b,
                              const pcurv_ff *field)
{
    if (field->degree == 1)
        *out = pcurv_i_mul_mod(*a, *b, &field->pcurv_i_mod);
    else
        pcurv_i_dot_extension(out, a, 0, b, 0, 1, field);
}

/* Multiplies `a` by g, in place. */
PCURV_I_SHARED void pcurv_i_mul_generator(uint64_t *a, const pcurv_ff *field)
{
    const uint64_t top = a[field->degree - 1];
    for (size_t i = field->degree; i--;) {
        const uint64_t carry = pcurv_i_mul_mod(top, field->modulus[i], &field->pcurv_i_mod);
        a[i] = pcurv_i_sub_mod(i ? a[i - 1] : 0, carry, field->p);
    }
}

PCURV_I_API void pcurv_ff_pow(uint64_t *out, const uint64_t *a, uint64_t exponent,
                              const pcurv_ff *field)
{
    uint64_t square[PCURV_MAX_FIELD_DEGREE];
    pcurv_i_copy(square, a, field->degree);
    pcurv_i_set_word(out, 1, field);
    for (; exponent; exponent >>= 1) {
        if (exponent & 1) pcurv_ff_mul(out, out, square, field);
        if (exponent > 1) pcurv_ff_mul(square, square, square, field);
    }
}

PCURV_I_API void pcurv_ff_frobenius(uint64_t *out, const uint64_t *a, size_t times,
                                    const pcurv_ff *field)
{
    pcurv_i_copy(out, a, field->degree);
    for (times %= field->degree; times; times--) pcurv_ff_pow(out, out, field->p, field);
}

/* Euclid's algorithm on the modulus and `a`, one leading term at a time. Each row keeps
 * cofactor a = rest. It needs no irreducible modulus: it then tells whether `a` is a unit. */
PCURV_I_SHARED pcurv_status pcurv_i_inv_extension(uint64_t *out, const uint64_t *a,
                                                  const pcurv_ff *field)
{
    const size_t s = field->degree;
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    uint64_t rest[2][PCURV_MAX_FIELD_DEGREE + 1], cofactor[2][PCURV_MAX_FIELD_DEGREE];
    size_t length[2] = {s + 1, s};
    pcurv_i_copy(rest[0], field->modulus, s);
    rest[0][s] = 1;
    pcurv_i_copy(rest[1], a, s);
    pcurv_i_set_word(cofactor[0], 0, field);
    pcurv_i_set_word(cofactor[1], 1, field);
    for (size_t small = 1, large = 0;; small = !small, large = !large) {
        while (length[small] && !rest[small][length[small] - 1]) length[small]--;
        if (!length[small]) return PCURV_SINGULAR;
        const uint64_t inverse = pcurv_i_inv_mod(rest[small][length[small] - 1], m->p);
        if (length[small] == 1) {
            for (size_t i = 0; i < s; i++) out[i] = pcurv_i_mul_mod(cofactor[small][i], inverse, m);
            return PCURV_OK;
        }
        for (; length[large] >= length[small]; length[large]--) {
            const size_t shift = length[large] - length[small];
            const uint64_t c = pcurv_i_mul_mod(rest[large][length[large] - 1], inverse, m);
            for (size_t i = 0; c && i < length[small]; i++)
                rest[large][shift + i] = pcurv_i_sub_mod(
                    rest[large][shift + i], pcurv_i_mul_mod(c, rest[small][i], m), m->p);
            for (size_t i = 0; c && shift + i < s; i++)
                cofactor[large][shift + i] = pcurv_i_sub_mod(
                    cofactor[large][shift + i], pcurv_i_mul_mod(c, cofactor[small][i], m), m->p);
        }
    }
}

PCURV_I_API pcurv_status pcurv_ff_inv(uint64_t *out, const uint64_t *a, const pcurv_ff *field)
{
    if (field->degree > 1) return pcurv_i_inv_extension(out, a, field);
    if (!*a) return PCURV_SINGULAR;
    *out = pcurv_i_inv_mod(*a, field->p);
    return PCURV_OK;
}

/* Sets `count` elements to uniform random ones. */
PCURV_I_SHARED void pcurv_i_set_random(uint64_t *out, size_t count, uint64_t *state,
                                       const pcurv_ff *field)
{
    for (size_t i = 0; i < count * field->degree; i++)
        out[i] = pcurv_i_random_below(state, field->p);
}

static inline void pcurv_i_pth_root(uint64_t *out, const uint64_t *a, const pcurv_ff *field)
{
    pcurv_ff_frobenius(out, a, field->degree - 1, field);
}

#endif
