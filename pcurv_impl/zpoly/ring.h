/* Polynomials over Z: sums, products, derivatives and values.
 *
 * An input is passed by value, and is only read. An output starts as zero, owns its coefficients,
 * and may be one of the inputs unless the function says otherwise. */
#ifndef PCURV_I_ZPOLY_RING_H
#define PCURV_I_ZPOLY_RING_H

#include "../call/tasks.h"
#include "../poly/ring.h"
#include "../integer/ring.h"

/* The last coefficient is not zero. */
typedef struct pcurv_i_zpoly {
    pcurv_i_int *coeffs;
    size_t length;
} pcurv_i_zpoly;

/* Coefficient m, which is 0 past the degree. It shares its limbs. */
static inline pcurv_i_int pcurv_i_zpoly_at(pcurv_i_zpoly a, size_t m)
{
    return m < a.length ? a.coeffs[m] : pcurv_i_int_of(0);
}

static inline pcurv_i_int pcurv_i_zpoly_leading(pcurv_i_zpoly a)
{
    return a.coeffs[a.length - 1];
}

/* The number of zero coefficients at the start. */
static inline size_t pcurv_i_zpoly_valuation(pcurv_i_zpoly a)
{
    size_t m = 0;
    while (m < a.length && !a.coeffs[m].length) m++;
    return m;
}

/* The absolute values of the coefficients add up to less than 2 to this power. */
static inline uint64_t pcurv_i_zpoly_bits(pcurv_i_zpoly a)
{
    uint64_t bits = 0;
    for (size_t m = 0; m < a.length; m++) bits = pcurv_i_max64(bits, pcurv_i_int_bits(a.coeffs[m]));
    return bits + pcurv_i_ceil_log2(a.length);
}

PCURV_I_SHARED void pcurv_i_zpoly_drop(pcurv_i_work *w, pcurv_i_zpoly *a)
{
    for (size_t m = 0; m < a->length; m++) pcurv_i_int_drop(w, a->coeffs + m);
    pcurv_i_drop(w, a->coeffs);
    a->coeffs = NULL;
    a->length = 0;
}

/* Makes `out` the owner of `a`, which becomes zero. */
static inline pcurv_status pcurv_i_zpoly_move(pcurv_i_work *w, pcurv_i_zpoly *out, pcurv_i_zpoly *a)
{
    const pcurv_i_zpoly zero = PCURV_INIT;
    pcurv_i_zpoly_drop(w, out);
    *out = *a;
    *a = zero;
    return PCURV_OK;
}

/* Pads `a` with zeros to at least this length, so that they can be written. The caller trims. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_reach(pcurv_i_work *w, pcurv_i_zpoly *a, size_t length)
{
    if (length <= a->length) return PCURV_OK;
    void *coeffs = pcurv_i_lengthen(w, a->coeffs, &a->length, length, sizeof *a->coeffs);
    if (!coeffs) return PCURV_NO_MEMORY;
    a->coeffs = (pcurv_i_int *)coeffs;
    return PCURV_OK;
}

/* Returns PCURV_OK, to end a function with. */
static inline pcurv_status pcurv_i_zpoly_trim(pcurv_i_zpoly *a)
{
    while (a->length && !a->coeffs[a->length - 1].length) a->length--;
    return PCURV_OK;
}

/* out += c x^shift b, where `b` is not `out`. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_add(pcurv_i_work *w, pcurv_i_zpoly *out, pcurv_i_int c,
                                              size_t shift, pcurv_i_zpoly b)
{
    if (!b.length || !c.length) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_zpoly_reach(w, out, shift + b.length));
    for (size_t m = 0; m < b.length; m++) {
        pcurv_i_int *sum = out->coeffs + shift + m;
        if (b.coeffs[m].length) PCURV_I_TRY(pcurv_i_int_add_mul(w, sum, *sum, c, b.coeffs[m]));
    }
    return pcurv_i_zpoly_trim(out);
}

/* out += c x^shift. */
static inline pcurv_status pcurv_i_zpoly_add_term(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                  pcurv_i_int c, size_t shift)
{
    const pcurv_i_zpoly constant = {&c, 1};
    return pcurv_i_zpoly_add(w, out, pcurv_i_int_of(1), shift, constant);
}

/* out = c a. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_scale(pcurv_i_work *w, pcurv_i_zpoly *out, pcurv_i_int c,
                                                pcurv_i_zpoly a)
{
    pcurv_i_zpoly product = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zpoly_add(w, &product, c, 0, a));
    return pcurv_i_zpoly_move(w, out, &product);
}

static inline pcurv_status pcurv_i_zpoly_set(pcurv_i_work *w, pcurv_i_zpoly *out, pcurv_i_zpoly a)
{
    return pcurv_i_zpoly_scale(w, out, pcurv_i_int_of(1), a);
}

static inline void pcurv_i_zpoly_negate(pcurv_i_zpoly *a)
{
    for (size_t m = 0; m < a->length; m++) a->coeffs[m] = pcurv_i_int_negated(a->coeffs[m]);
}

/* A product reports its progress after this many coefficients. */
#define PCURV_I_ZPOLY_TICK 64

/* out += a b, modulo x^precision. Neither factor may be `out`. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_add_product(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                      pcurv_i_zpoly a, pcurv_i_zpoly b,
                                                      size_t precision)
{
    if (!a.length || !b.length) return PCURV_OK;
    const size_t length = pcurv_i_min(a.length + b.length - 1, precision);
    PCURV_I_TRY(pcurv_i_zpoly_reach(w, out, length));
    for (size_t m = 0; m < length; m++) {
        const size_t first = m < b.length ? 0 : m - b.length + 1;
        const size_t count = pcurv_i_min(m + 1, a.length) - first;
        if ((m + 1) % PCURV_I_ZPOLY_TICK == 0) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        PCURV_I_TRY(pcurv_i_int_convolve(w, out->coeffs + m, out->coeffs[m], a.coeffs + first,
                                         b.coeffs + m - first, count));
    }
    return pcurv_i_zpoly_trim(out);
}

PCURV_I_SHARED pcurv_status pcurv_i_zpoly_mul(pcurv_i_work *w, pcurv_i_zpoly *out, pcurv_i_zpoly a,
                                              pcurv_i_zpoly b)
{
    pcurv_i_zpoly product = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zpoly_add_product(w, &product, a, b, SIZE_MAX));
    return pcurv_i_zpoly_move(w, out, &product);
}

/* Sets `out` to the k-th derivative of `a` over k!. Its value at s is the coefficient of t^k in
 * a(s + t). */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_taylor(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                 pcurv_i_zpoly a, size_t k)
{
    pcurv_i_zpoly result = PCURV_INIT;
    pcurv_i_int binomial = pcurv_i_int_of(1);
    if (a.length > k) PCURV_I_TRY(pcurv_i_zpoly_reach(w, &result, a.length - k));
    for (size_t m = k; m < a.length; m++) {
        PCURV_I_TRY(pcurv_i_int_mul(w, result.coeffs + m - k, a.coeffs[m], binomial));
        PCURV_I_TRY(pcurv_i_int_mul(w, &binomial, binomial, pcurv_i_int_of_word(m + 1)));
        PCURV_I_TRY(
            pcurv_i_int_divide(w, &binomial, NULL, binomial, pcurv_i_int_of_word(m + 1 - k)));
    }
    pcurv_i_int_drop(w, &binomial);
    return pcurv_i_zpoly_move(w, out, &result);
}

/* Sets `out`, which is not `point`, to a(point). */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_value(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_zpoly a,
                                                pcurv_i_int point)
{
    pcurv_i_int_drop(w, out);
    for (size_t m = a.length; m--;)
        PCURV_I_TRY(pcurv_i_int_add_mul(w, out, a.coeffs[m], *out, point));
    return PCURV_OK;
}

/* Replaces a(x) by a(x + c). */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_shift(pcurv_i_work *w, pcurv_i_zpoly *a, pcurv_i_int c)
{
    for (size_t done = 0; c.length && done + 1 < a->length; done++) {
        if ((done + 1) % PCURV_I_ZPOLY_TICK == 0) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        for (size_t m = a->length - 1; m-- > done;)
            PCURV_I_TRY(pcurv_i_int_add_mul(w, a->coeffs + m, a->coeffs[m], a->coeffs[m + 1], c));
    }
    return PCURV_OK;
}

/* Sets `out` to the reduction of `a`, over any finite field. */
PCURV_I_SHARED pcurv_status pcurv_i_zpoly_reduce(pcurv_i_work *w, pcurv_i_poly *out,
                                                 pcurv_i_zpoly a, const pcurv_ff *field)
{
    PCURV_I_ELEMENTS(w, coeffs, a.length, field);
    for (size_t m = 0; m < a.length; m++)
        coeffs[m * field->degree] = pcurv_i_int_mod(a.coeffs[m], &field->pcurv_i_mod);
    return pcurv_i_poly_adopt(w, out, coeffs, a.length, field);
}

/* Sets `out` to a polynomial over a prime field, with its residues as integers. */
static inline pcurv_status pcurv_i_zpoly_of_residues(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                     pcurv_i_poly a)
{
    pcurv_i_zpoly_drop(w, out);
    PCURV_I_TRY(pcurv_i_zpoly_reach(w, out, a.length));
    for (size_t m = 0; m < a.length; m++) out->coeffs[m] = pcurv_i_int_of_word(a.coeffs[m]);
    return PCURV_OK;
}

/* Hands the blocks of `a` over to a result. */
static inline void pcurv_i_zpoly_keep(pcurv_i_work *w, pcurv_i_storage *storage, pcurv_i_zpoly a)
{
    for (size_t m = 0; m < a.length; m++) pcurv_i_keep(w, storage, a.coeffs[m].block);
    pcurv_i_keep(w, storage, a.coeffs);
}

#endif
