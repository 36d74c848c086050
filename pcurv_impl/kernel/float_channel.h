/* Kernels for AVX2 alone: a lazy channel of the transform, whose values and roots are doubles.
 *
 * Its prime m is below 2^45, and values have either sign. They start below 4m in size and grow by
 * 2m a level, so they stay below 2^51. The way back starts below 2m, and doubles as transform.h
 * says. A root's "quotient" is its ratio to m. */

PCURV_I_HELPER void pcurv_i_float_butterfly(__m256i *x, __m256i *y, __m256i root, __m256i ratio,
                                            __m256d m, int back)
{
    const __m256d u = pcurv_i_as_floats(*x), v = pcurv_i_as_floats(*y);
    const __m256d turned = pcurv_i_float_times(
        back ? _mm256_sub_pd(u, v) : v, pcurv_i_as_floats(root), pcurv_i_as_floats(ratio), m);
    *x = pcurv_i_as_bits(_mm256_add_pd(u, back ? v : turned));
    *y = pcurv_i_as_bits(back ? turned : _mm256_sub_pd(u, turned));
}

PCURV_I_FLOAT_OP pcurv_i_float_load(const uint64_t *in)
{
    return pcurv_i_as_floats(PCURV_I_V(load)(in));
}

PCURV_I_HELPER void pcurv_i_float_store(uint64_t *out, __m256d x)
{
    PCURV_I_V(store)(out, pcurv_i_as_bits(x));
}

/* What pcurv_i_kernels says of ntt_roots. The first call also turns the root 1 into a double. */
PCURV_I_HELPER void pcurv_i_float_roots(const pcurv_i_channel *channel, size_t half, uint64_t root)
{
    const pcurv_i_float_modulus m = pcurv_i_float_modulus_of(channel->modulus);
    if (half == 1) {
        pcurv_i_float_store(channel->roots, _mm256_set1_pd(1));
        pcurv_i_float_store(channel->quotients, m.reciprocal);
    }
    for (size_t i = 0; i < half; i += PCURV_I_LANES) {
        const __m256d earlier = pcurv_i_float_load(channel->roots + i);
        const __m256d w =
            pcurv_i_float_shrink(pcurv_i_float_mul(earlier, pcurv_i_float_splat(root), m), m);
        pcurv_i_float_store(channel->roots + half + i, w);
        pcurv_i_float_store(channel->quotients + half + i, _mm256_mul_pd(w, m.reciprocal));
    }
}

/* What it says of ntt_load. A residue that is too large goes in two halves. */
PCURV_I_HELPER void pcurv_i_float_load_residues(uint64_t *out, const uint64_t *in, size_t count,
                                                uint64_t target, uint64_t prime)
{
    const pcurv_i_float_modulus m = pcurv_i_float_modulus_of(prime);
    const __m256d radix = pcurv_i_float_splat((uint64_t)1 << 32);
    for (size_t i = 0; i < count; i += PCURV_I_LANES) {
        const __m256i x = PCURV_I_V(load)(in + i);
        if (target <= 4 * prime) {
            pcurv_i_float_store(out + i, pcurv_i_to_floats(x));
            continue;
        }
        const __m256d upper = pcurv_i_float_mul(pcurv_i_to_floats(PCURV_I_V(high)(x)), radix, m);
        pcurv_i_float_store(out + i, _mm256_add_pd(upper, pcurv_i_to_floats(PCURV_I_V(low)(x))));
    }
}

/* Multiplies a transform by a constant, and leaves it below m in size. */
PCURV_I_HELPER void pcurv_i_float_scale(uint64_t *data, size_t size, uint64_t scale, uint64_t prime)
{
    const pcurv_i_float_modulus m = pcurv_i_float_modulus_of(prime);
    for (size_t i = 0; i < size; i += PCURV_I_LANES) {
        const __m256d x =
            pcurv_i_float_mul(pcurv_i_float_load(data + i), pcurv_i_float_splat(scale), m);
        pcurv_i_float_store(data + i, pcurv_i_float_shrink(x, m));
    }
}

/* What it says of ntt_add_product. The double 0 has the bits of the word 0. */
PCURV_I_HELPER void pcurv_i_float_add_product(uint64_t *sum, const uint64_t *data,
                                              const uint64_t *fixed, size_t size, uint64_t prime)
{
    const pcurv_i_float_modulus m = pcurv_i_float_modulus_of(prime);
    for (size_t i = 0; i < size; i += PCURV_I_LANES) {
        const __m256d product =
            pcurv_i_float_mul(pcurv_i_float_load(data + i), pcurv_i_float_load(fixed + i), m);
        const __m256d total = _mm256_add_pd(pcurv_i_float_load(sum + i), product);
        pcurv_i_float_store(sum + i, pcurv_i_float_shrink(total, m));
    }
}

/* Whether the target is too large for doubles, so that its residues are made from digits. */
static inline int pcurv_i_float_needs_digits(const pcurv_i_ntt *ntt)
{
    return ntt->target->p >> PCURV_I_FLOAT_PRIME_BITS != 0;
}

/* What it says of ntt_combine, for whole vectors, by Garner's method on this many primes. If the
 * target is too large for doubles, it stores the digits instead, `count` words apart. */
PCURV_I_HELPER void pcurv_i_float_garner(uint64_t *out, const uint64_t *top, size_t step,
                                         size_t count, const pcurv_i_ntt *ntt, size_t primes)
{
    const int has_digits = pcurv_i_float_needs_digits(ntt);
    const pcurv_i_float_modulus target = pcurv_i_float_modulus_of(ntt->target->p);
    pcurv_i_float_modulus m[PCURV_I_LAZY_PRIMES];
    __m256d place[PCURV_I_LAZY_PRIMES], inverse[PCURV_I_LAZY_PRIMES][PCURV_I_LAZY_PRIMES];
    PCURV_I_UNROLLED (i, primes) {
        m[i] = pcurv_i_float_modulus_of(ntt->prime[i].p);
        place[i] = pcurv_i_float_splat(ntt->place[i].value);
        PCURV_I_UNROLLED (j, i) inverse[i][j] = pcurv_i_float_splat(ntt->garner[i][j].value);
    }
    top -= PCURV_I_LANES - 1;
    for (size_t done = 0; done < count; done += PCURV_I_LANES) {
        __m256d digits[PCURV_I_LAZY_PRIMES];
        PCURV_I_UNROLLED (i, primes) {
            __m256d x =
                pcurv_i_as_floats(PCURV_I_V(reverse)(PCURV_I_V(load)(top + i * step - done)));
            PCURV_I_UNROLLED (j, i)
                x = pcurv_i_float_mul(_mm256_sub_pd(x, digits[j]), inverse[i][j], m[i]);
            digits[i] = pcurv_i_float_residue(x, m[i]);
            if (has_digits) PCURV_I_V(store)(out + i * count + done, pcurv_i_to_words(digits[i]));
        }
        if (has_digits) continue;
        __m256d sum = digits[0];
        PCURV_I_UNROLLED (i, primes)
            if (i) sum = _mm256_add_pd(sum, pcurv_i_float_mul(digits[i], place[i], target));
        PCURV_I_V(store)(out + done, pcurv_i_to_words(pcurv_i_float_residue(sum, target)));
    }
}

PCURV_I_SHARED PCURV_I_TARGET void pcurv_i_float_combine_vectors(uint64_t *out, const uint64_t *top,
                                                                 size_t step, size_t count,
                                                                 const pcurv_i_ntt *ntt)
{
    if (ntt->primes == 1) pcurv_i_float_garner(out, top, step, count, ntt, 1);
    if (ntt->primes == 2) pcurv_i_float_garner(out, top, step, count, ntt, 2);
    if (ntt->primes == 3) pcurv_i_float_garner(out, top, step, count, ntt, 3);
}

/* What it says of ntt_combine. The last values, and all those of a large target, go through a
 * buffer. */
PCURV_I_HELPER void pcurv_i_float_combine(uint64_t *out, const uint64_t *top, size_t step,
                                          size_t count, const pcurv_i_ntt *ntt)
{
    enum { run = 16 * PCURV_I_LANES };
    const int has_digits = pcurv_i_float_needs_digits(ntt);
    size_t done = has_digits ? 0 : count - count % PCURV_I_LANES;
    if (done) pcurv_i_float_combine_vectors(out, top, step, done, ntt);
    for (; done < count; done += run) {
        const size_t part = pcurv_i_min(count - done, run);
        const size_t whole = pcurv_i_round_up(part, PCURV_I_LANES);
        uint64_t words[PCURV_I_LAZY_PRIMES * run];
        pcurv_i_float_combine_vectors(words, top - done, step, whole, ntt);
        for (size_t k = 0; k < part; k++)
            out[done + k] = has_digits ? pcurv_i_from_digits(words + k, whole, ntt) : words[k];
    }
}
