/* Kernels for AVX2 alone: exact arithmetic modulo numbers of up to 50 bits, in doubles.
 *
 * AVX2 multiplies only 32-bit integers, but a fused multiply-add gives the rounding error of a
 * product of doubles exactly. Every double here is an integer, but for the reciprocals. The bounds
 * hold in every rounding mode, so the answers do not depend on the caller's. */

#define PCURV_I_FLOAT_OP PCURV_I_INLINE PCURV_I_TARGET __m256d

/* Adding this to a number below 2^51 in size rounds it to an integer: 1.5 times 2^52. */
#define PCURV_I_ROUNDER 6755399441055744.0
#define PCURV_I_TWO_TO_52 4503599627370496.0

/* Hides a rounded value from the compiler, which might "simplify" it under -ffast-math. */
PCURV_I_FLOAT_OP pcurv_i_rounded(__m256d x)
{
    __asm__("" : "+x"(x));
    return x;
}

/* A vector of the other kernels can hold the bits of doubles. */
PCURV_I_FLOAT_OP pcurv_i_as_floats(__m256i x)
{
    return _mm256_castsi256_pd(x);
}

PCURV_I_OP pcurv_i_as_bits(__m256d x)
{
    return _mm256_castpd_si256(x);
}

/* From words below 2^52, and back. */
PCURV_I_FLOAT_OP pcurv_i_to_floats(__m256i x)
{
    const __m256d base = _mm256_set1_pd(PCURV_I_TWO_TO_52);
    return pcurv_i_rounded(_mm256_sub_pd(_mm256_or_pd(pcurv_i_as_floats(x), base), base));
}

PCURV_I_OP pcurv_i_to_words(__m256d x)
{
    const __m256d base = _mm256_set1_pd(PCURV_I_TWO_TO_52);
    return pcurv_i_as_bits(_mm256_xor_pd(_mm256_add_pd(pcurv_i_rounded(x), base), base));
}

PCURV_I_FLOAT_OP pcurv_i_float_splat(uint64_t x)
{
    return _mm256_set1_pd((double)(int64_t)x);
}

typedef struct {
    __m256d m, reciprocal;
} pcurv_i_float_modulus;

PCURV_I_HELPER pcurv_i_float_modulus pcurv_i_float_modulus_of(uint64_t m)
{
    const pcurv_i_float_modulus out = {pcurv_i_float_splat(m),
                                       _mm256_set1_pd(1 / (double)(int64_t)m)};
    return out;
}

/* An integer within 1 of x y, which must be below 2^51 in size. */
PCURV_I_FLOAT_OP pcurv_i_float_quotient(__m256d x, __m256d y)
{
    const __m256d rounder = _mm256_set1_pd(PCURV_I_ROUNDER);
    return pcurv_i_rounded(_mm256_sub_pd(pcurv_i_rounded(_mm256_fmadd_pd(x, y, rounder)), rounder));
}

/* x c, less a multiple of m. `ratio` is c / m with a relative error of up to 2^-51, and x c / m is
 * below 2^51 in size. So the quotient is off by less than 2, and the result is below 2m in size. */
PCURV_I_FLOAT_OP pcurv_i_float_times(__m256d x, __m256d c, __m256d ratio, __m256d m)
{
    const __m256d product = pcurv_i_rounded(_mm256_mul_pd(x, c));
    const __m256d error = pcurv_i_rounded(_mm256_fmsub_pd(x, c, product));
    const __m256d rest = _mm256_fnmadd_pd(pcurv_i_float_quotient(x, ratio), m, product);
    return pcurv_i_rounded(_mm256_add_pd(pcurv_i_rounded(rest), error));
}

PCURV_I_FLOAT_OP pcurv_i_float_mul(__m256d x, __m256d y, pcurv_i_float_modulus m)
{
    return pcurv_i_float_times(x, y, pcurv_i_rounded(_mm256_mul_pd(y, m.reciprocal)), m.m);
}

/* x less the nearest multiple of m, or nearly: below m in size. x is below 2^53 and 2^49 m. */
PCURV_I_FLOAT_OP pcurv_i_float_shrink(__m256d x, pcurv_i_float_modulus m)
{
    const __m256d quotient = _mm256_round_pd(_mm256_mul_pd(x, m.reciprocal),
                                             _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
    return pcurv_i_rounded(_mm256_fnmadd_pd(quotient, m.m, x));
}

/* The same, in [0, m). */
PCURV_I_FLOAT_OP pcurv_i_float_residue(__m256d x, pcurv_i_float_modulus m)
{
    const __m256d rest = pcurv_i_float_shrink(x, m);
    const __m256d negative = _mm256_cmp_pd(rest, _mm256_setzero_pd(), _CMP_LT_OQ);
    return pcurv_i_rounded(_mm256_add_pd(rest, _mm256_and_pd(negative, m.m)));
}

/* ---- Passes over arrays, for 2^30 <= p < 2^50. Each returns how many words it has done. ----- */

PCURV_I_HELPER size_t pcurv_i_float_mul_words(uint64_t *out, const uint64_t *a, const uint64_t *b,
                                              size_t count, uint64_t p)
{
    const pcurv_i_float_modulus m = pcurv_i_float_modulus_of(p);
    size_t i = 0;
    for (; i + PCURV_I_LANES <= count; i += PCURV_I_LANES) {
        const __m256d product = pcurv_i_float_mul(pcurv_i_to_floats(PCURV_I_V(load)(a + i)),
                                                  pcurv_i_to_floats(PCURV_I_V(load)(b + i)), m);
        PCURV_I_V(store)(out + i, pcurv_i_to_words(pcurv_i_float_residue(product, m)));
    }
    return i;
}

PCURV_I_HELPER size_t pcurv_i_float_add_mul_words(uint64_t *out, const uint64_t *a, uint64_t c,
                                                  const uint64_t *b, size_t count, uint64_t p)
{
    const pcurv_i_float_modulus m = pcurv_i_float_modulus_of(p);
    const __m256d factor = pcurv_i_float_splat(c);
    size_t i = 0;
    for (; i + PCURV_I_LANES <= count; i += PCURV_I_LANES) {
        __m256d sum = pcurv_i_float_mul(pcurv_i_to_floats(PCURV_I_V(load)(b + i)), factor, m);
        if (a) sum = _mm256_add_pd(sum, pcurv_i_to_floats(PCURV_I_V(load)(a + i)));
        PCURV_I_V(store)(out + i, pcurv_i_to_words(pcurv_i_float_residue(sum, m)));
    }
    return i;
}

/* ---- Sums of up to 2^12 products, for the same primes ---------------------------------------- */

/* A product is split as high 2^50 + low, where low is below 2^50 in size. Added to 2^102, it is
 * rounded to a multiple of 2^50, and the bits of that double are a constant plus high. Likewise low
 * shows in its sum with the rounder. The bits are added up as words, and the constants go last. */
#define PCURV_I_FLOAT_TERMS 4096
#define PCURV_I_SPLIT_BITS 50
#define PCURV_I_SPLITTER (PCURV_I_TWO_TO_52 * PCURV_I_TWO_TO_52 / 4)

PCURV_I_HELPER void pcurv_i_float_accumulate(__m256i *high, __m256i *low, __m256i x, __m256i y)
{
    const __m256d a = pcurv_i_to_floats(x), b = pcurv_i_to_floats(y);
    const __m256d upper = pcurv_i_rounded(_mm256_fmadd_pd(a, b, _mm256_set1_pd(PCURV_I_SPLITTER)));
    const __m256d offset = _mm256_sub_pd(_mm256_set1_pd(PCURV_I_SPLITTER + PCURV_I_ROUNDER), upper);
    *high = _mm256_add_epi64(*high, pcurv_i_as_bits(upper));
    *low = _mm256_add_epi64(*low, pcurv_i_as_bits(_mm256_fmadd_pd(a, b, pcurv_i_rounded(offset))));
}

/* Takes the constants of `count` products out of a sum. */
PCURV_I_HELPER void pcurv_i_float_unbias(__m256i *high, __m256i *low, size_t count)
{
    const uint64_t splitter_bits = (uint64_t)(1023 + 102) << 52;
    const uint64_t rounder_bits = (uint64_t)(1023 + 52) << 52 | (uint64_t)1 << 51;
    *high = _mm256_sub_epi64(*high, PCURV_I_V(splat)(count * splitter_bits));
    *low = _mm256_sub_epi64(*low, PCURV_I_V(splat)(count * rounder_bits));
}

/* The residues of 2^50 and 2^82, with the modulus. */
typedef struct {
    pcurv_i_float_modulus m;
    __m256d split, top;
} pcurv_i_float_reducer;

PCURV_I_HELPER void pcurv_i_float_reducer_init(pcurv_i_float_reducer *out, const pcurv_i_modulus *m)
{
    const uint64_t split = pcurv_i_reduce((uint64_t)1 << PCURV_I_SPLIT_BITS, m);
    out->m = pcurv_i_float_modulus_of(m->p);
    out->split = pcurv_i_float_splat(split);
    out->top = pcurv_i_float_splat(pcurv_i_mul_mod(split, pcurv_i_reduce((uint64_t)1 << 32, m), m));
}

/* The residue of such a sum. It is not negative, but its low word may be, by less than 2^62. */
PCURV_I_OP pcurv_i_float_settle(__m256i high, __m256i low, const pcurv_i_float_reducer *r)
{
    const uint64_t radix = (uint64_t)1 << PCURV_I_SPLIT_BITS, loan = PCURV_I_FLOAT_TERMS;
    low = _mm256_add_epi64(low, PCURV_I_V(splat)(loan * radix));
    high = _mm256_add_epi64(_mm256_sub_epi64(high, PCURV_I_V(splat)(loan)),
                            _mm256_srli_epi64(low, PCURV_I_SPLIT_BITS));
    const __m256d bottom = pcurv_i_to_floats(_mm256_and_si256(low, PCURV_I_V(splat)(radix - 1)));
    const __m256d middle =
        pcurv_i_float_mul(pcurv_i_to_floats(PCURV_I_V(low)(high)), r->split, r->m);
    const __m256d top = pcurv_i_float_mul(pcurv_i_to_floats(PCURV_I_V(high)(high)), r->top, r->m);
    const __m256d sum = _mm256_add_pd(_mm256_add_pd(bottom, middle), top);
    return pcurv_i_to_words(pcurv_i_float_residue(sum, r->m));
}
