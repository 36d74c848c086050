/* Kernels, for each back end: reduction modulo p, and passes over arrays. A limb holds 4p. */

/* The constants of a modulus, in every lane. */
typedef struct {
    PCURV_I_VECTOR p, negated, reciprocal, radix, radix_quotient;
} PCURV_I_V(modulus);

PCURV_I_HELPER PCURV_I_V(modulus) PCURV_I_V(modulus_of)(const pcurv_i_modulus *m)
{
    const pcurv_i_shoup radix = pcurv_i_shoup_of(pcurv_i_radix(m, PCURV_I_LIMB), m, PCURV_I_LIMB);
    PCURV_I_V(modulus) out;
    out.p = PCURV_I_V(splat)(m->p);
    out.negated = PCURV_I_V(splat)(0 - m->p);
    out.reciprocal = PCURV_I_V(splat)(m->reciprocal >> (64 - PCURV_I_LIMB));
    out.radix = PCURV_I_V(splat)(radix.value);
    out.radix_quotient = PCURV_I_V(splat)(radix.quotient);
    return out;
}

/* sum + c x, less a multiple of p that leaves it below sum + 2p. `negated` is -p. */
PCURV_I_OP PCURV_I_V(shoup)(PCURV_I_VECTOR sum, PCURV_I_VECTOR x, PCURV_I_VECTOR c,
                            PCURV_I_VECTOR c_quotient, PCURV_I_VECTOR negated)
{
    const PCURV_I_VECTOR quotient = PCURV_I_V(mul_high)(PCURV_I_V(splat)(0), x, c_quotient);
    return PCURV_I_V(low)(PCURV_I_V(mul_low)(PCURV_I_V(mul_low)(sum, x, c), quotient, negated));
}

/* From [0, 4p) to [0, p). */
PCURV_I_OP PCURV_I_V(fold_twice)(PCURV_I_VECTOR x, PCURV_I_VECTOR p)
{
    return PCURV_I_V(fold)(PCURV_I_V(fold)(x, PCURV_I_V(add)(p, p)), p);
}

PCURV_I_OP PCURV_I_V(reduce_limb)(PCURV_I_VECTOR x, const PCURV_I_V(modulus) * m)
{
    const PCURV_I_VECTOR quotient = PCURV_I_V(mul_high)(PCURV_I_V(splat)(0), x, m->reciprocal);
    return PCURV_I_V(fold)(PCURV_I_V(low)(PCURV_I_V(mul_low)(x, quotient, m->negated)), m->p);
}

/* Reduces the number whose limbs are the low limbs of `high` and `low`. */
PCURV_I_OP PCURV_I_V(reduce_limbs)(PCURV_I_VECTOR high, PCURV_I_VECTOR low,
                                   const PCURV_I_V(modulus) * m)
{
    const PCURV_I_VECTOR quotient = PCURV_I_V(mul_high)(
        PCURV_I_V(mul_high)(PCURV_I_V(splat)(0), low, m->reciprocal), high, m->radix_quotient);
    const PCURV_I_VECTOR rest =
        PCURV_I_V(mul_low)(PCURV_I_V(mul_low)(low, high, m->radix), quotient, m->negated);
    return PCURV_I_V(fold_twice)(PCURV_I_V(low)(rest), m->p);
}

/* These two do the whole vectors of the kernels below, and return how many words that is. */
PCURV_I_HELPER size_t PCURV_I_V(mul_vectors)(uint64_t *out, const uint64_t *a, const uint64_t *b,
                                             size_t count, const pcurv_i_modulus *m)
{
#ifdef PCURV_I_FLOATS
    if (m->p >> (PCURV_I_LIMB - 2)) return pcurv_i_float_mul_words(out, a, b, count, m->p);
#endif
    const PCURV_I_V(modulus) mod = PCURV_I_V(modulus_of)(m);
    const PCURV_I_VECTOR zero = PCURV_I_V(splat)(0);
    const int fits_limb = !(m->p >> PCURV_I_LIMB / 2);
    size_t i = 0;
    for (; i + PCURV_I_LANES <= count; i += PCURV_I_LANES) {
        const PCURV_I_VECTOR x = PCURV_I_V(load)(a + i), y = PCURV_I_V(load)(b + i);
        const PCURV_I_VECTOR low = PCURV_I_V(mul_low)(zero, x, y);
        const PCURV_I_VECTOR product =
            fits_limb ? PCURV_I_V(reduce_limb)(low, &mod)
                      : PCURV_I_V(reduce_limbs)(PCURV_I_V(mul_high)(zero, x, y), low, &mod);
        PCURV_I_V(store)(out + i, product);
    }
    return i;
}

PCURV_I_HELPER size_t PCURV_I_V(add_mul_vectors)(uint64_t *out, const uint64_t *a, uint64_t c,
                                                 const uint64_t *b, size_t count,
                                                 const pcurv_i_modulus *m)
{
#ifdef PCURV_I_FLOATS
    if (m->p >> (PCURV_I_LIMB - 2)) return pcurv_i_float_add_mul_words(out, a, c, b, count, m->p);
#endif
    const PCURV_I_VECTOR p = PCURV_I_V(splat)(m->p), negated = PCURV_I_V(splat)(0 - m->p);
    const PCURV_I_VECTOR factor = PCURV_I_V(splat)(c);
    const PCURV_I_VECTOR quotient = PCURV_I_V(splat)(pcurv_i_shoup_of(c, m, PCURV_I_LIMB).quotient);
    size_t i = 0;
    for (; i + PCURV_I_LANES <= count; i += PCURV_I_LANES) {
        PCURV_I_VECTOR sum = a ? PCURV_I_V(load)(a + i) : PCURV_I_V(splat)(0);
        sum = PCURV_I_V(shoup)(sum, PCURV_I_V(load)(b + i), factor, quotient, negated);
        PCURV_I_V(store)(out + i, PCURV_I_V(fold_twice)(sum, p));
    }
    return i;
}

PCURV_I_KERNEL PCURV_I_V(mul)(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t count,
                              const pcurv_i_modulus *m)
{
    size_t i = count < PCURV_I_LANES ? 0 : PCURV_I_V(mul_vectors)(out, a, b, count, m);
    for (; i < count; i++) out[i] = pcurv_i_mul_mod(a[i], b[i], m);
}

PCURV_I_KERNEL PCURV_I_V(add_mul)(uint64_t *out, const uint64_t *a, uint64_t c, const uint64_t *b,
                                  size_t count, const pcurv_i_modulus *m)
{
    size_t i = count < PCURV_I_LANES ? 0 : PCURV_I_V(add_mul_vectors)(out, a, c, b, count, m);
    for (; i < count; i++)
        out[i] = pcurv_i_add_mod(a ? a[i] : 0, pcurv_i_mul_mod(c, b[i], m), m->p);
}
