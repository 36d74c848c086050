/* Kernels, for each back end with several lanes: residues below 2^15, and the sums of the layout
 * PCURV_I_NARROW. */

PCURV_I_OP PCURV_I_V(half_splat_of)(uint64_t x)
{
    return PCURV_I_V(splat)(x * UINT64_C(0x100000001));
}

/* The constants of a narrow modulus, in every half. Only `p` and `reciprocal` are meant. */
PCURV_I_HELPER PCURV_I_V(modulus) PCURV_I_V(half_modulus_of)(const pcurv_i_modulus *m)
{
    PCURV_I_V(modulus) out;
    out.p = out.negated = out.radix = out.radix_quotient = PCURV_I_V(half_splat_of)(m->p);
    out.reciprocal = PCURV_I_V(half_splat_of)(m->reciprocal >> 32);
    return out;
}

PCURV_I_OP PCURV_I_V(half_reduce)(PCURV_I_VECTOR x, const PCURV_I_V(modulus) * m)
{
    const PCURV_I_VECTOR quotient = PCURV_I_V(half_mul_high)(x, m->reciprocal);
    return PCURV_I_V(half_fold)(PCURV_I_V(half_sub)(x, PCURV_I_V(half_mul_low)(quotient, m->p)),
                                m->p);
}

/* A sum of narrow cells is a signed number of 32 bits, which is folded before it can overflow. */
typedef struct {
    size_t run;             /* how many cells to add between folds */
    PCURV_I_VECTOR sign;    /* 2^15 in the lower quarters */
    PCURV_I_VECTOR weights; /* 1 in the lower quarters, and 2^16 mod p in the upper ones */
    PCURV_I_VECTOR centre;  /* h = floor(p / 2) */
    PCURV_I_VECTOR bias;    /* near 2^31, and modulo p what the folds took, plus h */
} PCURV_I_V(folding);

/* For sums of so many cells. Let c be 2^16 mod p, of size at most h. A fold leaves at most
 * 2^15 (|c| + 1), and a cell adds at most 2 h^2. So a run has at least 4 cells. */
PCURV_I_HELPER void PCURV_I_V(folding_init)(PCURV_I_V(folding) * out, const pcurv_i_modulus *m,
                                            size_t cells)
{
    const uint32_t p = (uint32_t)m->p, h = p / 2, sign = 1U << 15, top = 1U << 31;
    const uint32_t weight = (uint32_t)pcurv_i_reduce((uint64_t)1 << 16, m);
    const uint32_t size = weight > h ? p - weight : weight;
    out->run = (top - 1 - sign * (size + 1)) / (2 * h * h);
    const uint64_t folds = (cells + out->run - 1) / out->run;
    out->sign = PCURV_I_V(half_splat_of)(sign);
    out->weights = PCURV_I_V(half_splat_of)(1 + ((uint32_t)pcurv_i_centred(weight, p) << 16));
    out->centre = PCURV_I_V(half_splat_of)(h);
    out->bias = PCURV_I_V(half_splat_of)(top - pcurv_i_reduce(top, m) +
                                         pcurv_i_reduce(folds * sign + h, m));
}

/* Turns 2^16 a + b into c a + (b - 2^15). That takes 2^15 from it, modulo p. */
PCURV_I_OP PCURV_I_V(fold_sum)(PCURV_I_VECTOR sum, PCURV_I_VECTOR sign, PCURV_I_VECTOR weights)
{
    return PCURV_I_V(half_products)(PCURV_I_V(quarter_sub)(sum, sign), weights);
}

/* The centred residues, in the lower quarters, of sums that have had all their folds. Up to three
 * products of residues may have been added since. Then a sum is below 2^29 + 2^15 + 3 2^28 in size,
 * and with the bias it is an unsigned number of 32 bits. */
PCURV_I_OP PCURV_I_V(centre_sum)(PCURV_I_VECTOR sum, const PCURV_I_V(folding) * folding,
                                 const PCURV_I_V(modulus) * m)
{
    const PCURV_I_VECTOR shifted =
        PCURV_I_V(half_reduce)(PCURV_I_V(half_add)(sum, folding->bias), m);
    return PCURV_I_V(quarter_sub)(shifted, folding->centre);
}

PCURV_I_KERNEL PCURV_I_V(narrow)(void *out, const void *before, const uint64_t *in, size_t count,
                                 const pcurv_i_modulus *m)
{
    const PCURV_I_VECTOR p = PCURV_I_V(half_splat_of)(m->p);
    const PCURV_I_VECTOR centre = PCURV_I_V(half_splat_of)(m->p / 2);
    for (size_t i = 0; i < count; i += (size_t)2 * PCURV_I_LANES) {
        const PCURV_I_VECTOR u =
            PCURV_I_V(half_pack)(PCURV_I_V(load)(in + i), PCURV_I_V(load)(in + i + PCURV_I_LANES));
        const PCURV_I_VECTOR shifted = PCURV_I_V(half_fold)(PCURV_I_V(half_add)(u, centre), p);
        const PCURV_I_VECTOR above =
            before ? PCURV_I_V(load)((const char *)before + 4 * i) : PCURV_I_V(splat)(0);
        PCURV_I_V(store)
        ((char *)out + 4 * i, PCURV_I_V(half_join)(above, PCURV_I_V(quarter_sub)(shifted, centre)));
    }
}

PCURV_I_KERNEL PCURV_I_V(narrow_mul)(void *out, const void *before, const void *factors,
                                     size_t count, const pcurv_i_modulus *m)
{
    const PCURV_I_V(modulus) mod = PCURV_I_V(half_modulus_of)(m);
    const uint64_t h = m->p / 2;
    const PCURV_I_VECTOR centre = PCURV_I_V(half_splat_of)(h);
    /* A product is at least -h^2, so adding h p keeps it positive. */
    const PCURV_I_VECTOR bias = PCURV_I_V(half_splat_of)(h * m->p + h);
    for (size_t at = 0; at < 4 * count; at += sizeof centre) {
        const PCURV_I_VECTOR above = PCURV_I_V(load)((const char *)before + at);
        const PCURV_I_VECTOR factor = PCURV_I_V(load)((const char *)factors + at);
        const PCURV_I_VECTOR shifted =
            PCURV_I_V(half_reduce)(PCURV_I_V(half_dot)(bias, above, factor), &mod);
        const PCURV_I_VECTOR product = PCURV_I_V(quarter_sub)(shifted, centre);
        PCURV_I_V(store)((char *)out + at, PCURV_I_V(half_join)(above, product));
    }
}
