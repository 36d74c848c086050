/* Products of arrays of coefficients. Each method computes a slice of the product, since the full,
 * the truncated and the middle product are all slices. No output may overlap an input. */
#ifndef PCURV_I_POLY_MUL_H
#define PCURV_I_POLY_MUL_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "ntt.h"

/* The shorter length from which each method wins, as measured. */
#define PCURV_I_KARATSUBA_CUTOFF 48
#define PCURV_I_NTT_CUTOFF(lanes) ((lanes) > 2 ? (size_t)48 : (size_t)160)
#define PCURV_I_KRONECKER_CUTOFF 8

/* The coefficients first, ..., first + count - 1 of a b. They must lie within the product. */
typedef struct {
    const uint64_t *a, *b;
    size_t a_length, b_length, first, count;
} pcurv_i_slice;

/* An element is `s` words: field->degree, or 1 to work in the prime field. */
PCURV_I_SHARED void pcurv_i_mul_schoolbook(const pcurv_i_work *w, uint64_t *out, pcurv_i_slice x,
                                           size_t s, const pcurv_ff *field)
{
    if (s == 1 && x.count >= 32 && x.a_length >= 32 &&
        pcurv_i_kernels_for(w, field->p)->lanes > 2) {
        pcurv_i_zero(out, x.count);
        for (size_t j = 0; j < x.b_length; j++) {
            const size_t from = pcurv_i_max(x.first, j);
            const size_t to = pcurv_i_min(x.first + x.count, j + x.a_length);
            if (from >= to || !x.b[j]) continue;
            uint64_t *row = out + (from - x.first);
            pcurv_i_add_mul_words(w, row, row, x.b[j], x.a + (from - j), to - from, field);
        }
        return;
    }
    for (size_t i = 0, e = x.first; i < x.count; i++, e++) {
        const size_t from = e < x.b_length ? 0 : e - x.b_length + 1;
        const size_t terms = pcurv_i_min(e + 1, x.a_length) - from;
        const uint64_t *a = x.a + from * s, *b = x.b + (e - from) * s;
        if (s == 1) out[i] = pcurv_i_dot_mod(a, 1, b, -1, terms, &field->pcurv_i_mod);
        if (s > 1) pcurv_i_dot_extension(out + i * s, a, 1, b, -1, terms, field);
    }
}

/* The 2n words of the product of two arrays of n words. `scratch` holds 4n + 256 words. */
static inline void pcurv_i_karatsuba(const pcurv_i_work *w, uint64_t *out, const uint64_t *a,
                                     const uint64_t *b, size_t n, uint64_t *scratch,
                                     const pcurv_ff *field)
{
    const uint64_t p = field->p;
    if (n < PCURV_I_KARATSUBA_CUTOFF) {
        const pcurv_i_slice whole = {a, b, n, n, 0, 2 * n - 1};
        pcurv_i_mul_schoolbook(w, out, whole, 1, field);
        out[2 * n - 1] = 0;
        return;
    }
    const size_t high = n / 2, low = n - high;
    uint64_t *a_sum = scratch, *b_sum = a_sum + low, *middle = b_sum + low;
    pcurv_i_karatsuba(w, out, a, b, low, scratch, field);
    pcurv_i_karatsuba(w, out + 2 * low, a + low, b + low, high, scratch, field);
    for (size_t i = 0; i < low; i++) {
        a_sum[i] = pcurv_i_add_mod(a[i], i < high ? a[low + i] : 0, p);
        b_sum[i] = pcurv_i_add_mod(b[i], i < high ? b[low + i] : 0, p);
    }
    pcurv_i_karatsuba(w, middle, a_sum, b_sum, low, middle + 2 * low, field);
    for (size_t i = 0; i < 2 * low; i++) {
        const uint64_t outer = pcurv_i_add_mod(out[i], i < 2 * high ? out[2 * low + i] : 0, p);
        middle[i] = pcurv_i_sub_mod(middle[i], outer, p);
    }
    for (size_t i = 0; i < n; i++) out[low + i] = pcurv_i_add_mod(out[low + i], middle[i], p);
}

/* Adds to a slice the part of `piece` that falls in it. The piece starts at coefficient `at`. */
static inline void pcurv_i_add_piece(uint64_t *out, pcurv_i_slice x, const uint64_t *piece,
                                     size_t at, size_t length, uint64_t p)
{
    const size_t end = pcurv_i_min(x.first + x.count, at + length);
    for (size_t e = pcurv_i_max(x.first, at); e < end; e++)
        out[e - x.first] = pcurv_i_add_mod(out[e - x.first], piece[e - at], p);
}

/* On words. It cuts `a` into pieces as long as `b`. */
PCURV_I_SHARED pcurv_status pcurv_i_mul_karatsuba(pcurv_i_work *w, uint64_t *out, pcurv_i_slice x,
                                                  const pcurv_ff *field)
{
    const size_t n = x.b_length;
    uint64_t *piece;
    PCURV_I_TAKE(w, piece, uint64_t, (uint64_t)7 * n + 256);
    pcurv_i_zero(out, x.count);
    for (size_t at = 0; at < x.a_length; at += n) {
        pcurv_i_zero(piece, n);
        pcurv_i_copy(piece, x.a + at, pcurv_i_min(n, x.a_length - at));
        pcurv_i_karatsuba(w, piece + n, piece, x.b, n, piece + 3 * n, field);
        pcurv_i_add_piece(out, x, piece + n, at, 2 * n, field->p);
    }
    pcurv_i_drop(w, piece);
    return PCURV_OK;
}

#ifndef PCURV_NO_NTT
/* The least cyclic length at which nothing wraps around onto the slice. */
static inline size_t pcurv_i_cycle(pcurv_i_slice x)
{
    const size_t longer = pcurv_i_max(x.a_length, x.b_length);
    return pcurv_i_max(pcurv_i_max(x.first + x.count, longer),
                       x.a_length + x.b_length - 1 - x.first);
}

/* On words, with `b` the shorter. A slice that one transform serves may be wrapped around. Other
 * products go by pieces of at most `largest` words, which share the transform of `b`. */
static inline pcurv_status pcurv_i_mul_ntt(pcurv_i_work *w, uint64_t *out, pcurv_i_slice x,
                                           size_t largest, const pcurv_ff *field)
{
    const size_t cycle = pcurv_i_cycle(x);
    const size_t terms = pcurv_i_min(x.b_length, largest / 2);
    const size_t size = pcurv_i_ntt_size(pcurv_i_min(pcurv_i_min(cycle, 4 * terms), largest));
    const uint64_t mark = pcurv_i_mark(w);
    const int whole = cycle <= size;
    pcurv_i_convolution c;
    uint64_t *buffer;
    PCURV_I_TRY(
        pcurv_i_convolution_init(w, &c, &field->pcurv_i_mod, size, whole ? x.b_length : terms));
    PCURV_I_TAKE_ALIGNED(w, buffer, c.buffer_words + (whole ? 0 : size));
    if (whole) {
        pcurv_i_convolution_fix(&c, size, x.b_length, x.b, x.b_length);
        pcurv_i_copy(pcurv_i_convolution_operand(&c, buffer), x.a, x.a_length);
        pcurv_i_convolve(out, x.first, x.count, &c, buffer, x.a_length);
        return pcurv_i_release(w, mark);
    }
    uint64_t *piece = buffer + c.buffer_words;
    pcurv_i_zero(out, x.count);
    for (size_t j = 0; j < x.b_length; j += terms) {
        pcurv_i_convolution_fix(&c, size, terms, x.b + j, pcurv_i_min(terms, x.b_length - j));
        for (size_t i = 0; i < x.a_length && i + j < x.first + x.count; i += size - terms) {
            const size_t length = pcurv_i_min(size - terms, x.a_length - i);
            pcurv_i_copy(pcurv_i_convolution_operand(&c, buffer), x.a + i, length);
            pcurv_i_convolve(piece, 0, length + terms - 1, &c, buffer, length);
            pcurv_i_add_piece(out, x, piece, i + j, length + terms - 1, field->p);
        }
    }
    return pcurv_i_release(w, mark);
}
#endif

static inline pcurv_status pcurv_i_mul_prime(pcurv_i_work *w, uint64_t *out, pcurv_i_slice x,
                                             const pcurv_ff *field)
{
    const size_t shortest = pcurv_i_min(x.b_length, x.count);
#ifndef PCURV_NO_NTT
    if (shortest >= PCURV_I_NTT_CUTOFF(w->vector.lanes))
        return pcurv_i_mul_ntt(w, out, x, PCURV_I_MAX_NTT, field);
#endif
    if (shortest >= PCURV_I_KARATSUBA_CUTOFF) return pcurv_i_mul_karatsuba(w, out, x, field);
    pcurv_i_mul_schoolbook(w, out, x, 1, field);
    return PCURV_OK;
}

/* Over F_q, by Kronecker's substitution: each element gets 2 degree - 1 places, so that no two
 * products of elements overlap. */
static inline pcurv_status pcurv_i_mul_kronecker(pcurv_i_work *w, uint64_t *out, pcurv_i_slice x,
                                                 const pcurv_ff *field)
{
    const size_t s = field->degree, places = 2 * s - 1;
    uint64_t *a;
    PCURV_I_TAKE(w, a, uint64_t,
                 pcurv_i_sat_mul((uint64_t)x.a_length + x.b_length + x.count, places));
    uint64_t *b = a + x.a_length * places, *product = b + x.b_length * places;
    for (size_t i = 0; i < x.a_length; i++) pcurv_i_copy(a + i * places, x.a + i * s, s);
    for (size_t i = 0; i < x.b_length; i++) pcurv_i_copy(b + i * places, x.b + i * s, s);
    const pcurv_i_slice words = {
        a, b, x.a_length * places, x.b_length * places, x.first * places, x.count * places};
    PCURV_I_TRY(pcurv_i_mul_prime(w, product, words, field));
    for (size_t i = 0; i < x.count; i++)
        pcurv_i_reduce_product(out + i * s, product + i * places, field);
    pcurv_i_drop(w, a);
    return PCURV_OK;
}

/* Sets `out` to any slice of a b. Coefficients beyond the product are zero. */
PCURV_I_SHARED pcurv_status pcurv_i_mul_slice(pcurv_i_work *w, uint64_t *out, size_t first,
                                              size_t count, const uint64_t *a, size_t a_length,
                                              const uint64_t *b, size_t b_length,
                                              const pcurv_ff *field)
{
    const size_t s = field->degree;
    a_length = pcurv_i_min(a_length, first + count);
    b_length = pcurv_i_min(b_length, first + count);
    const size_t length = a_length && b_length ? a_length + b_length - 1 : 0;
    const size_t inside = first < length ? pcurv_i_min(count, length - first) : 0;
    if (inside < count) pcurv_i_zero(out + inside * s, (count - inside) * s);
    if (!inside) return PCURV_OK;

    const int swap = a_length < b_length;
    const pcurv_i_slice x = {
        swap ? b : a, swap ? a : b, swap ? b_length : a_length, swap ? a_length : b_length,
        first,        inside};
    if (s == 1) return pcurv_i_mul_prime(w, out, x, field);
    if (pcurv_i_min(x.b_length, inside) >= PCURV_I_KRONECKER_CUTOFF)
        return pcurv_i_mul_kronecker(w, out, x, field);
    pcurv_i_mul_schoolbook(w, out, x, s, field);
    return PCURV_OK;
}

/* The same slice of many products with one fixed factor, which is transformed only once. */
typedef struct {
    const uint64_t *fixed;
    size_t length, first, count;
#ifndef PCURV_NO_NTT
    pcurv_i_convolution convolution;
    uint64_t *buffer; /* null if the products are done one by one */
#endif
} pcurv_i_multiplier;

/* The fixed factor is x.b, and the others have at most x.a_length coefficients.
 * Only a mark frees what this takes. */
static inline pcurv_status pcurv_i_multiplier_init(pcurv_i_work *w, pcurv_i_multiplier *m,
                                                   pcurv_i_slice x, const pcurv_ff *field)
{
    m->fixed = x.b;
    m->length = x.b_length;
    m->first = x.first;
    m->count = x.count;
#ifndef PCURV_NO_NTT
    const size_t terms = pcurv_i_min(x.a_length, x.b_length), cycle = pcurv_i_cycle(x);
    m->buffer = NULL;
    if (field->degree > 1 || terms < PCURV_I_NTT_CUTOFF(w->vector.lanes) || cycle > PCURV_I_MAX_NTT)
        return PCURV_OK;
    PCURV_I_TRY(pcurv_i_convolution_init(w, &m->convolution, &field->pcurv_i_mod,
                                         pcurv_i_ntt_size(cycle), terms));
    PCURV_I_TAKE_ALIGNED(w, m->buffer, m->convolution.buffer_words);
    pcurv_i_convolution_fix(&m->convolution, pcurv_i_ntt_size(cycle), terms, x.b, x.b_length);
#endif
    (void)w;
    (void)field;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_multiply_by(pcurv_i_work *w, uint64_t *out,
                                               const pcurv_i_multiplier *m, const uint64_t *a,
                                               size_t length, const pcurv_ff *field)
{
#ifndef PCURV_NO_NTT
    if (m->buffer) {
        pcurv_i_copy(pcurv_i_convolution_operand(&m->convolution, m->buffer), a, length);
        pcurv_i_convolve(out, m->first, m->count, &m->convolution, m->buffer, length);
        return PCURV_OK;
    }
#endif
    return pcurv_i_mul_slice(w, out, m->first, m->count, a, length, m->fixed, m->length, field);
}

#endif
