/* Kernels, for each back end: moving sampled values between their long rows and the cache. In a
 * row of `halves`, each word holds two values, the earlier one below. */

PCURV_I_KERNEL PCURV_I_V(unzip)(uint64_t *even, uint64_t *odd, size_t step, const uint64_t *in,
                                size_t vectors, int halves)
{
    const size_t ahead = vectors * sizeof(PCURV_I_VECTOR) << !halves;
    for (size_t i = 0; i < vectors; i++, in += (size_t)PCURV_I_LANES << !halves) {
        const PCURV_I_VECTOR x = PCURV_I_V(load)(in),
                             y = halves ? x : PCURV_I_V(load)(in + PCURV_I_LANES);
        PCURV_I_PREFETCH(in, ahead);
        if (!halves) PCURV_I_PREFETCH(in + PCURV_I_LANES, ahead);
        PCURV_I_V(store)
        (even + i * step, halves ? PCURV_I_V(lower_half)(x) : PCURV_I_V(evens)(x, y));
        PCURV_I_V(store)(odd + i * step, halves ? PCURV_I_V(upper_half)(x) : PCURV_I_V(odds)(x, y));
    }
}

PCURV_I_KERNEL PCURV_I_V(gather)(uint64_t *out, const uint64_t *in, size_t step, size_t vectors,
                                 int halves)
{
    for (size_t i = 0; i < vectors; i += (size_t)1 << halves, out += PCURV_I_LANES) {
        PCURV_I_VECTOR x = PCURV_I_V(load)(in + i * step);
        if (halves) {
            const PCURV_I_VECTOR y = PCURV_I_V(load)(in + (i + 1) * step);
            x = PCURV_I_V(both_halves)(PCURV_I_V(evens)(x, y), PCURV_I_V(odds)(x, y));
        }
        PCURV_I_PREFETCH(out, 4 * sizeof x);
        PCURV_I_V(store)(out, x);
    }
}

PCURV_I_KERNEL PCURV_I_V(widen)(uint64_t *out, size_t out_step, const uint64_t *in, size_t in_step,
                                size_t rows, size_t count)
{
    for (size_t row = 0; row < rows; row++, out += out_step, in += in_step) {
        for (size_t i = 0; i < count; i += (size_t)2 * PCURV_I_LANES) {
            const PCURV_I_VECTOR both = PCURV_I_V(load)(in + i / 2);
            const PCURV_I_VECTOR x = PCURV_I_V(lower_half)(both), y = PCURV_I_V(upper_half)(both);
            PCURV_I_PREFETCH(in + i / 2, 128);
            PCURV_I_V(store)(out + i, PCURV_I_V(zip_low)(x, y));
            PCURV_I_V(store)(out + i + PCURV_I_LANES, PCURV_I_V(zip_high)(x, y));
        }
    }
}
