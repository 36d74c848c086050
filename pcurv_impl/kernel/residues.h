/* Kernels, for each back end: from residues modulo the target prime to those modulo the primes of
 * the transform, and back. */

PCURV_I_KERNEL PCURV_I_V(ntt_load)(uint64_t *out, const uint64_t *in, size_t count,
                                   const pcurv_i_ntt *ntt, size_t channel)
{
#ifdef PCURV_I_FLOATS
    if (ntt->channel->lazy) {
        pcurv_i_float_load_residues(out, in, count, ntt->target->p, ntt->prime[channel].p);
        return;
    }
#endif
    const pcurv_i_modulus *primes = ntt->prime + (PCURV_I_LIMB == 32 ? 2 * channel : channel);
    /* The transform takes anything below 4m, and each of its primes is above 2^29. */
    const int reduced = ntt->target->p <= (PCURV_I_LIMB == 32 ? (uint64_t)1 << 31 : 4 * primes->p);
    const PCURV_I_V(modulus) first = PCURV_I_V(modulus_of)(primes);
#if PCURV_I_LIMB == 32
    const PCURV_I_V(modulus) second = PCURV_I_V(modulus_of)(primes + 1);
#endif
    for (size_t i = 0; i < count; i += PCURV_I_LANES) {
        const PCURV_I_VECTOR x = PCURV_I_V(load)(in + i);
        PCURV_I_VECTOR word = reduced ? x : PCURV_I_V(reduce_limbs)(PCURV_I_V(high)(x), x, &first);
#if PCURV_I_LIMB == 32
        const PCURV_I_VECTOR y =
            reduced ? x : PCURV_I_V(reduce_limbs)(PCURV_I_V(high)(x), x, &second);
        word = PCURV_I_V(add)(PCURV_I_V(mul_low)(word, y, PCURV_I_V(splat)(UINT32_MAX)), y);
#endif
        PCURV_I_V(store)(out + i, word);
    }
}

PCURV_I_OP PCURV_I_V(add_times)(PCURV_I_VECTOR sum, PCURV_I_VECTOR x, pcurv_i_shoup c, uint64_t p)
{
    return PCURV_I_V(shoup)(sum, x, PCURV_I_V(splat)(c.value), PCURV_I_V(splat)(c.quotient),
                            PCURV_I_V(splat)(0 - p));
}

/* Garner's mixed-radix digits of a vector of coefficients, the first of them at `top`. */
PCURV_I_HELPER void PCURV_I_V(digits)(PCURV_I_VECTOR *digits, const uint64_t *top, size_t step,
                                      const pcurv_i_ntt *ntt)
{
    for (size_t i = 0; i < ntt->primes; i++) {
        const uint64_t m = ntt->prime[i].p;
        const size_t channel = PCURV_I_LIMB == 32 ? i / 2 : i;
        PCURV_I_VECTOR x = PCURV_I_V(load)(top + channel * step - (PCURV_I_LANES - 1));
        if (PCURV_I_LIMB == 32) x = i % 2 ? PCURV_I_V(high)(x) : PCURV_I_V(low)(x);
        x = PCURV_I_V(reverse)(x);
        if (PCURV_I_LIMB == 52 && !i && ntt->channel->lazy)
            x = PCURV_I_V(add_times)(PCURV_I_V(splat)(0), x, ntt->garner[0][0], m);
        /* No prime is twice another, so the difference is positive, and fits a limb. */
        for (size_t j = 0; j < i; j++) {
            x = PCURV_I_V(sub)(PCURV_I_V(add)(x, PCURV_I_V(splat)(2 * m)), digits[j]);
            x = PCURV_I_V(add_times)(PCURV_I_V(splat)(0), x, ntt->garner[i][j], m);
        }
        digits[i] = PCURV_I_V(fold)(x, PCURV_I_V(splat)(m));
    }
}

/* The commonest case, with its constants in registers: one or two primes of 52-bit limbs, for a
 * target that fits one. Does the whole vectors, and returns how many values that is. */
PCURV_I_HELPER size_t PCURV_I_V(combine_two)(uint64_t *out, const uint64_t *top, size_t step,
                                             size_t count, const pcurv_i_ntt *ntt)
{
    const uint64_t p = ntt->target->p, m0 = ntt->prime[0].p, m1 = ntt->prime[1].p;
    const pcurv_i_shoup one = ntt->garner[0][0], inverse = ntt->garner[1][0], unit = ntt->place[0],
                        place = ntt->place[1];
    const PCURV_I_VECTOR zero = PCURV_I_V(splat)(0);
    const int two = ntt->primes == 2;
    size_t done = 0;
    for (top -= PCURV_I_LANES - 1; done + PCURV_I_LANES <= count; done += PCURV_I_LANES) {
        PCURV_I_VECTOR x = PCURV_I_V(load)(top - done), sum = zero;
        if (two || ntt->channel->lazy) x = PCURV_I_V(add_times)(zero, x, one, m0);
        x = PCURV_I_V(fold)(x, PCURV_I_V(splat)(m0));
        if (two) {
            PCURV_I_VECTOR y =
                PCURV_I_V(add)(PCURV_I_V(load)(top + step - done), PCURV_I_V(splat)(2 * m1));
            y = PCURV_I_V(add_times)(zero, PCURV_I_V(sub)(y, x), inverse, m1);
            sum = PCURV_I_V(add_times)(zero, PCURV_I_V(fold)(y, PCURV_I_V(splat)(m1)), place, p);
        }
        sum = PCURV_I_V(fold_twice)(PCURV_I_V(add_times)(sum, x, unit, p), PCURV_I_V(splat)(p));
        PCURV_I_V(store)(out + done, PCURV_I_V(reverse)(sum));
    }
    return done;
}

PCURV_I_KERNEL PCURV_I_V(ntt_combine)(uint64_t *out, const uint64_t *top, size_t step, size_t count,
                                      const pcurv_i_ntt *ntt)
{
#ifdef PCURV_I_FLOATS
    if (ntt->channel->lazy) {
        pcurv_i_float_combine(out, top, step, count, ntt);
        return;
    }
#endif
    const pcurv_i_modulus target = *ntt->target;
    const int common = PCURV_I_LIMB == 52 && ntt->primes <= 2 && !(target.p >> 50);
    for (size_t done = common ? PCURV_I_V(combine_two)(out, top, step, count, ntt) : 0;
         done < count; done += PCURV_I_LANES) {
        const size_t lanes = pcurv_i_min(count - done, PCURV_I_LANES);
        PCURV_I_VECTOR digits[PCURV_I_MAX_NTT_PRIMES];
        uint64_t words[PCURV_I_MAX_NTT_PRIMES * PCURV_I_LANES];
        PCURV_I_V(digits)(digits, top - done, step, ntt);
        if (PCURV_I_LIMB < 64 && target.p >> (PCURV_I_LIMB - 2)) {
            /* The target is wider than a limb. */
            for (size_t i = 0; i < ntt->primes; i++)
                PCURV_I_V(store)(words + i * PCURV_I_LANES, digits[i]);
            for (size_t lane = 0; lane < lanes; lane++)
                out[done + lane] = pcurv_i_from_digits(words + lane, PCURV_I_LANES, ntt);
            continue;
        }
        PCURV_I_VECTOR sum = PCURV_I_V(splat)(0);
        for (size_t i = 0; i < ntt->primes; i++) {
            sum = PCURV_I_V(add_times)(sum, digits[i], ntt->place[i], target.p);
            sum = PCURV_I_V(fold)(sum, PCURV_I_V(splat)(2 * target.p));
        }
        sum = PCURV_I_V(fold)(sum, PCURV_I_V(splat)(target.p));
        PCURV_I_V(store)(lanes == PCURV_I_LANES ? out + done : words, sum);
        if (lanes < PCURV_I_LANES) pcurv_i_copy(out + done, words, lanes);
    }
}
