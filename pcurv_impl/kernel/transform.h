/* Kernels, for each back end: the number-theoretic transform.
 *
 * Block number b of any level holds a polynomial modulo x^(2h) - roots[b]^2, and splits into
 * blocks 2b and 2b + 1, modulo x^h - roots[b] and x^h + roots[b]. The way back is the transpose of
 * the way down: it needs no second table of roots, and leaves the coefficients in reverse order.
 *
 * Values stay in [0, 4m) on the way down and in [0, 2m) on the way back, as in Harvey's lazy
 * butterflies. With 32-bit limbs a word carries two primes, one in each half. Sums and differences
 * of whole words are still right then, because no half ever leaves [0, 2^32).
 *
 * A lazy channel folds nothing, and works modulo 2^52: multiplying ignores what is above. On the
 * way down, values grow by 2m a level, and stay below 50m. On the way back, sums double at each
 * level: to 16m inside the vectors, and to 64m over two more levels, after which the largest is
 * reduced. With AVX2, a lazy channel holds doubles instead: see float_channel.h. */

typedef struct {
    PCURV_I_VECTOR m, twice, negated, inverse, bias;
    const uint64_t *roots, *quotients;
    int lazy; /* a constant wherever it matters */
#ifdef PCURV_I_FLOATS
    pcurv_i_float_modulus floats;
#endif
} PCURV_I_V(channel);

typedef struct {
    PCURV_I_VECTOR value, quotient;
} PCURV_I_V(root);

PCURV_I_HELPER PCURV_I_V(channel) PCURV_I_V(channel_of)(const pcurv_i_channel *channel, int lazy)
{
    PCURV_I_V(channel) out;
    out.m = PCURV_I_V(splat)(channel->modulus);
    out.twice = PCURV_I_V(splat)(2 * channel->modulus);
    out.negated = PCURV_I_V(splat)(0 - channel->modulus);
    out.inverse = PCURV_I_V(splat)(channel->inverse);
    out.bias = PCURV_I_V(splat)(32 * channel->modulus);
    out.lazy = lazy;
#ifdef PCURV_I_FLOATS
    out.floats = pcurv_i_float_modulus_of(lazy ? channel->modulus : 1);
#endif
    out.roots = channel->roots;
    out.quotients = channel->quotients;
    return out;
}

PCURV_I_HELPER PCURV_I_V(root) PCURV_I_V(root_of)(uint64_t value, uint64_t quotient)
{
    const PCURV_I_V(root) out = {PCURV_I_V(splat)(value), PCURV_I_V(splat)(quotient)};
    return out;
}

PCURV_I_HELPER PCURV_I_V(root) PCURV_I_V(root_at)(const PCURV_I_V(channel) * ch, size_t index)
{
    return PCURV_I_V(root_of)(ch->roots[index], ch->quotients[index]);
}

/* The two limbs of a product, for each prime of the channel. */
PCURV_I_OP PCURV_I_V(channel_low)(PCURV_I_VECTOR x, PCURV_I_VECTOR y)
{
#if PCURV_I_LIMB == 32
    return PCURV_I_V(half_mul_low)(x, y);
#else
    return PCURV_I_V(mul_low)(PCURV_I_V(splat)(0), x, y);
#endif
}

PCURV_I_OP PCURV_I_V(channel_high)(PCURV_I_VECTOR x, PCURV_I_VECTOR y)
{
#if PCURV_I_LIMB == 32
    return PCURV_I_V(half_mul_high)(x, y);
#else
    return PCURV_I_V(mul_high)(PCURV_I_V(splat)(0), x, y);
#endif
}

/* x times a root, in [0, 2m). */
PCURV_I_OP PCURV_I_V(turn)(PCURV_I_VECTOR x, PCURV_I_V(root) root, const PCURV_I_V(channel) * ch)
{
#if PCURV_I_LIMB == 32
    const PCURV_I_VECTOR quotient = PCURV_I_V(half_mul_high)(x, root.quotient);
    return PCURV_I_V(half_sub)(PCURV_I_V(half_mul_low)(x, root.value),
                               PCURV_I_V(half_mul_low)(quotient, ch->m));
#else
    return PCURV_I_V(shoup)(PCURV_I_V(splat)(0), x, root.value, root.quotient, ch->negated);
#endif
}

/* Montgomery's product x y / radix, in (0, 2m), for x < 4m and y < m. */
PCURV_I_OP PCURV_I_V(montgomery)(PCURV_I_VECTOR x, PCURV_I_VECTOR y, const PCURV_I_V(channel) * ch)
{
    const PCURV_I_VECTOR quotient =
        PCURV_I_V(channel_low)(PCURV_I_V(channel_low)(x, y), ch->inverse);
    return PCURV_I_V(sub)(PCURV_I_V(add)(PCURV_I_V(channel_high)(x, y), ch->m),
                          PCURV_I_V(channel_high)(quotient, ch->m));
}

/* The product of a transform's value and one of a fixed factor. */
PCURV_I_OP PCURV_I_V(pointwise)(PCURV_I_VECTOR x, PCURV_I_VECTOR fixed,
                                const PCURV_I_V(channel) * ch)
{
#ifdef PCURV_I_FLOATS
    if (ch->lazy)
        return pcurv_i_as_bits(
            pcurv_i_float_mul(pcurv_i_as_floats(x), pcurv_i_as_floats(fixed), ch->floats));
#endif
    return PCURV_I_V(montgomery)(x, fixed, ch);
}

/* Brings a value of a lazy channel below 2m. `reciprocal` is the quotient of the root 1. */
PCURV_I_OP PCURV_I_V(shrink)(PCURV_I_VECTOR x, PCURV_I_VECTOR reciprocal,
                             const PCURV_I_V(channel) * ch)
{
#ifdef PCURV_I_FLOATS
    const pcurv_i_float_modulus m = {ch->floats.m, pcurv_i_as_floats(reciprocal)};
    return pcurv_i_as_bits(pcurv_i_float_shrink(pcurv_i_as_floats(x), m));
#else
    return PCURV_I_V(mul_low)(x, PCURV_I_V(mul_high)(PCURV_I_V(splat)(0), x, reciprocal),
                              ch->negated);
#endif
}

PCURV_I_HELPER void PCURV_I_V(butterfly)(PCURV_I_VECTOR *x, PCURV_I_VECTOR *y, PCURV_I_V(root) root,
                                         const PCURV_I_V(channel) * ch, int back)
{
    if (ch->lazy) {
#ifdef PCURV_I_FLOATS
        pcurv_i_float_butterfly(x, y, root.value, root.quotient, ch->floats.m, back);
#else
        const PCURV_I_VECTOR zero = PCURV_I_V(splat)(0), sum = PCURV_I_V(add)(*x, back ? *y : *x);
        const PCURV_I_VECTOR v = back ? PCURV_I_V(sub)(PCURV_I_V(add)(*x, ch->bias), *y) : *y;
        const PCURV_I_VECTOR turned =
            PCURV_I_V(mul_low)(PCURV_I_V(mul_low)(back ? zero : *x, v, root.value),
                               PCURV_I_V(mul_high)(zero, v, root.quotient), ch->negated);
        *x = back ? sum : turned;
        *y = back ? turned : PCURV_I_V(sub)(PCURV_I_V(add)(sum, ch->twice), turned);
#endif
        return;
    }
    const PCURV_I_VECTOR u = back ? *x : PCURV_I_V(fold)(*x, ch->twice);
    const PCURV_I_VECTOR v = back ? *y : PCURV_I_V(turn)(*y, root, ch);
    const PCURV_I_VECTOR sum = PCURV_I_V(add)(u, v);
    const PCURV_I_VECTOR difference = PCURV_I_V(sub)(PCURV_I_V(add)(u, ch->twice), v);
    *x = back ? PCURV_I_V(fold)(sum, ch->twice) : sum;
    *y = back ? PCURV_I_V(turn)(difference, root, ch) : difference;
}

/* One level on the block number `index`, of `size` words. */
PCURV_I_HELPER void PCURV_I_V(one_level)(uint64_t *data, size_t size, size_t index,
                                         const PCURV_I_V(channel) * ch, int back)
{
    const PCURV_I_V(root) root = PCURV_I_V(root_at)(ch, index);
    for (size_t i = 0; i < size / 2; i += PCURV_I_LANES) {
        PCURV_I_VECTOR x = PCURV_I_V(load)(data + i), y = PCURV_I_V(load)(data + size / 2 + i);
        PCURV_I_V(butterfly)(&x, &y, root, ch, back);
        PCURV_I_V(store)(data + i, x);
        PCURV_I_V(store)(data + size / 2 + i, y);
    }
}

/* Two levels on `count` adjacent blocks of `size` words, from number `index` on. */
PCURV_I_HELPER void PCURV_I_V(two_levels)(uint64_t *data, size_t size, size_t index, size_t count,
                                          const PCURV_I_V(channel) * ch, int back)
{
    const size_t quarter = size / 4;
    const PCURV_I_VECTOR reciprocal = PCURV_I_V(splat)(ch->quotients[0]); /* that of the root 1 */
    for (size_t block = index; block < index + count; block++, data += size) {
        const PCURV_I_V(root) top = PCURV_I_V(root_at)(ch, block);
        const PCURV_I_V(root) left = PCURV_I_V(root_at)(ch, 2 * block);
        const PCURV_I_V(root) right = PCURV_I_V(root_at)(ch, 2 * block + 1);
        for (size_t i = 0; i < quarter; i += PCURV_I_LANES) {
            PCURV_I_VECTOR x[4];
            PCURV_I_UNROLLED (j, 4) x[j] = PCURV_I_V(load)(data + j * quarter + i);
            PCURV_I_UNROLLED (level, 2) {
                const int lower = level ? !back : back;
                PCURV_I_V(butterfly)(&x[0], &x[lower ? 1 : 2], lower ? left : top, ch, back);
                PCURV_I_V(butterfly)(&x[lower ? 2 : 1], &x[3], lower ? right : top, ch, back);
            }
            if (back && ch->lazy) x[0] = PCURV_I_V(shrink)(x[0], reciprocal, ch);
            PCURV_I_UNROLLED (j, 4) PCURV_I_V(store)(data + j * quarter + i, x[j]);
        }
    }
}

#if PCURV_I_LANES > 1 && PCURV_I_LANES != 4

/* Puts the partners of a level inside the vectors in the same lane, or undoes that. Zipping does
 * so, and leaves successive blocks in successive lanes. AVX2 has cheaper shuffles of its own. */
PCURV_I_HELPER void PCURV_I_V(pair_up)(PCURV_I_VECTOR *x, PCURV_I_VECTOR *y, size_t level, int back)
{
    const PCURV_I_VECTOR u = *x, v = *y;
    (void)level;
    *x = back ? PCURV_I_V(evens)(u, v) : PCURV_I_V(zip_low)(u, v);
    *y = back ? PCURV_I_V(odds)(u, v) : PCURV_I_V(zip_high)(u, v);
}

/* The roots of the 2^(level + 1) blocks of those two vectors, each in its lanes. */
PCURV_I_OP PCURV_I_V(lane_roots)(const uint64_t *roots, size_t level)
{
    return PCURV_I_V(cycle)(roots, (size_t)2 << level);
}

#endif

/* The levels inside the vectors, on `count` blocks of one vector from number `index` on. The order
 * that this leaves is undone only on the way back. */
PCURV_I_HELPER void PCURV_I_V(lane_levels)(uint64_t *data, size_t index, size_t count,
                                           const PCURV_I_V(channel) * ch, int back)
{
#if PCURV_I_LANES > 1
    enum { levels = PCURV_I_LANES == 8 ? 3 : PCURV_I_LANES / 2, pairs = 2 };
    for (size_t block = index; block < index + count; block += (size_t)2 * pairs) {
        uint64_t *at = data + (block - index) * PCURV_I_LANES;
        PCURV_I_VECTOR x[pairs], y[pairs];
        PCURV_I_UNROLLED (j, pairs) {
            x[j] = PCURV_I_V(load)(at + 2 * j * PCURV_I_LANES);
            y[j] = PCURV_I_V(load)(at + (2 * j + 1) * PCURV_I_LANES);
        }
        PCURV_I_UNROLLED (step, levels) {
            const size_t level = back ? levels - 1 - step : step;
            PCURV_I_UNROLLED (j, pairs) {
                const size_t first = (block + 2 * j) << level;
                const PCURV_I_V(root) root = {PCURV_I_V(lane_roots)(ch->roots + first, level),
                                              PCURV_I_V(lane_roots)(ch->quotients + first, level)};
                if (!back) PCURV_I_V(pair_up)(&x[j], &y[j], level, back);
                PCURV_I_V(butterfly)(&x[j], &y[j], root, ch, back);
                if (back) PCURV_I_V(pair_up)(&x[j], &y[j], level, back);
            }
        }
        PCURV_I_UNROLLED (j, pairs) {
            PCURV_I_V(store)(at + 2 * j * PCURV_I_LANES, x[j]);
            PCURV_I_V(store)(at + (2 * j + 1) * PCURV_I_LANES, y[j]);
        }
    }
#else
    (void)data;
    (void)index;
    (void)count;
    (void)ch;
    (void)back;
#endif
}

/* What pcurv_i_kernels says of ntt_convolve, for block number `index`, of 4^e vectors. It works
 * depth first, so that each block is finished while it is in the cache. Blocks longer than `period`
 * have already been split. The recursion, through `again`, is at most PCURV_I_MAX_NTT_LOG / 2 - 4
 * deep. */
PCURV_I_HELPER void PCURV_I_V(levels)(uint64_t *data, const uint64_t *fixed, size_t size,
                                      size_t period, size_t index, const pcurv_i_channel *channel,
                                      int back, int lazy,
                                      void (*again)(uint64_t *, const uint64_t *, size_t, size_t,
                                                    size_t, const pcurv_i_channel *, int))
{
    const PCURV_I_V(channel) ch = PCURV_I_V(channel_of)(channel, lazy);
    const size_t part = size > 2048 ? size / 4 : PCURV_I_LANES;

    size_t count = 1;
    for (; size > part; size /= 4, count *= 4)
        if (size <= period) PCURV_I_V(two_levels)(data, size, index * count, count, &ch, 0);
    if (part > PCURV_I_LANES) {
        for (size_t j = 0; j < 4; j++)
            again(data + j * part, fixed ? fixed + j * part : NULL, part, period, 4 * index + j,
                  channel, back);
    } else {
        if (period) PCURV_I_V(lane_levels)(data, index * count, count, &ch, 0);
        for (size_t i = 0; fixed && i < size * count; i += PCURV_I_LANES) {
            const PCURV_I_VECTOR x = PCURV_I_V(load)(data + i), y = PCURV_I_V(load)(fixed + i);
            PCURV_I_V(store)(data + i, PCURV_I_V(pointwise)(x, y, &ch));
        }
        if (back) PCURV_I_V(lane_levels)(data, index * count, count, &ch, 1);
    }
    while (back && count > 1) {
        size *= 4;
        count /= 4;
        PCURV_I_V(two_levels)(data, size, index * count, count, &ch, 1);
    }
}

PCURV_I_SHARED PCURV_I_TARGET void PCURV_I_V(descend)(uint64_t *data, const uint64_t *fixed,
                                                      size_t size, size_t period, size_t index,
                                                      const pcurv_i_channel *channel, int back)
{
    if (PCURV_I_HAS_LAZY && channel->lazy)
        PCURV_I_V(levels)(data, fixed, size, period, index, channel, back, 1, PCURV_I_V(descend));
    else
        PCURV_I_V(levels)(data, fixed, size, period, index, channel, back, 0, PCURV_I_V(descend));
}

/* A block whose upper part is zero splits into copies of its lower part. */
PCURV_I_KERNEL PCURV_I_V(ntt_convolve)(uint64_t *data, size_t length, const uint64_t *fixed,
                                       size_t size, const pcurv_i_channel *channel, int back)
{
    const size_t block = size >> pcurv_i_ceil_log2(size / PCURV_I_LANES) % 2; /* of 4^e vectors */
    size_t period = length > block ? size : length ? block : 0;
    while (length && period / 4 >= pcurv_i_max(length, PCURV_I_LANES)) period /= 4;
    if (length) pcurv_i_zero(data + length, period - length);
    for (size_t at = period; length && at < size; at += period)
        pcurv_i_copy(data + at, data, period);
    const PCURV_I_V(channel) ch = PCURV_I_V(channel_of)(channel, PCURV_I_HAS_LAZY && channel->lazy);
    if (period > block) PCURV_I_V(one_level)(data, size, 0, &ch, 0);
    for (size_t at = 0; at < size; at += block) PCURV_I_V(descend)
    (data + at, fixed ? fixed + at : NULL, block, period, at / block, channel, back);
    if (back && block < size) PCURV_I_V(one_level)(data, size, 0, &ch, 1);
}

PCURV_I_KERNEL PCURV_I_V(ntt_add_product)(uint64_t *sum, const uint64_t *data,
                                          const uint64_t *fixed, size_t size,
                                          const pcurv_i_channel *channel)
{
#ifdef PCURV_I_FLOATS
    if (channel->lazy) {
        pcurv_i_float_add_product(sum, data, fixed, size, channel->modulus);
        return;
    }
#endif
    const PCURV_I_V(channel) ch = PCURV_I_V(channel_of)(channel, 0);
    for (size_t i = 0; i < size; i += PCURV_I_LANES) {
        const PCURV_I_VECTOR x =
            PCURV_I_V(montgomery)(PCURV_I_V(load)(data + i), PCURV_I_V(load)(fixed + i), &ch);
        PCURV_I_V(store)
        (sum + i, PCURV_I_V(fold)(PCURV_I_V(add)(PCURV_I_V(load)(sum + i), x), ch.twice));
    }
}

PCURV_I_KERNEL PCURV_I_V(ntt_prepare)(uint64_t *data, size_t length, size_t size,
                                      pcurv_i_shoup scale, const pcurv_i_channel *channel)
{
    PCURV_I_V(ntt_convolve)(data, length, NULL, size, channel, 0);
#ifdef PCURV_I_FLOATS
    if (channel->lazy) {
        pcurv_i_float_scale(data, size, scale.value, channel->modulus);
        return;
    }
#endif
    const PCURV_I_V(channel) ch = PCURV_I_V(channel_of)(channel, 0);
    const PCURV_I_V(root) factor = PCURV_I_V(root_of)(scale.value, scale.quotient);
    for (size_t i = 0; i < size; i += PCURV_I_LANES) {
        const PCURV_I_VECTOR x = PCURV_I_V(turn)(PCURV_I_V(load)(data + i), factor, &ch);
        PCURV_I_V(store)(data + i, PCURV_I_V(fold)(x, ch.m));
    }
}

/* A root w has radix w = quotient m + rest, so its quotient is -rest / m modulo the radix. When
 * `half` is below the lanes, the surplus is overwritten by later calls. */
PCURV_I_KERNEL PCURV_I_V(ntt_roots)(const pcurv_i_channel *channel, size_t half, pcurv_i_shoup root)
{
#ifdef PCURV_I_FLOATS
    if (channel->lazy) {
        pcurv_i_float_roots(channel, half, root.value);
        return;
    }
#endif
    const PCURV_I_V(channel) ch = PCURV_I_V(channel_of)(channel, 0);
    const PCURV_I_V(root) step = PCURV_I_V(root_of)(root.value, root.quotient);
    const PCURV_I_V(root) radix = PCURV_I_V(root_of)(channel->radix.value, channel->radix.quotient);
    const PCURV_I_VECTOR zero = PCURV_I_V(splat)(0);
    for (size_t i = 0; i < half; i += PCURV_I_LANES) {
        const PCURV_I_VECTOR w =
            PCURV_I_V(fold)(PCURV_I_V(turn)(PCURV_I_V(load)(ch.roots + i), step, &ch), ch.m);
        const PCURV_I_VECTOR rest = PCURV_I_V(fold)(PCURV_I_V(turn)(w, radix, &ch), ch.m);
#if PCURV_I_LIMB == 32
        const PCURV_I_VECTOR negated = PCURV_I_V(half_sub)(zero, rest);
#else
        const PCURV_I_VECTOR negated = PCURV_I_V(sub)(zero, rest);
#endif
        PCURV_I_V(store)(channel->roots + half + i, w);
        const PCURV_I_VECTOR quotient = PCURV_I_V(channel_low)(negated, ch.inverse);
        PCURV_I_V(store)(channel->quotients + half + i, quotient);
    }
}
