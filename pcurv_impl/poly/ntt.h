/* Cyclic products modulo any p, by transforms modulo a few primes and Chinese remaindering. */
#ifndef PCURV_I_POLY_NTT_H
#define PCURV_I_POLY_NTT_H

#include "../call/work.h"

#ifndef PCURV_NO_NTT

#define PCURV_I_MAX_NTT ((size_t)1 << PCURV_I_MAX_NTT_LOG)

/* The largest primes below 2^(limb_bits - 2) that are 1 modulo 2^23, each with a root of unity of
 * that order. In each list the product exceeds 2^23 p^2 for every p. The lazy ones are
 * below 2^45. */
static inline const uint64_t *pcurv_i_ntt_prime(unsigned limb_bits, int lazy, size_t index)
{
    static const uint64_t primes[15][2] = {
        {UINT64_C(4611686018326724609), UINT64_C(2844084431016948566)},
        {UINT64_C(4611686018309947393), UINT64_C(3766212959868046777)},
        {UINT64_C(4611686018058289153), UINT64_C(3735697365293829395)},
        {UINT64_C(1125899831345153), UINT64_C(763179315517758)},
        {UINT64_C(1125899630018561), UINT64_C(432397952536542)},
        {UINT64_C(1125899479023617), UINT64_C(232947095701225)},
        {998244353, 15311432},
        {897581057, 872686320},
        {880803841, 98722167},
        {754974721, 363154963},
        {645922817, 224270701},
        {595591169, 361399025},
        {UINT64_C(35184330145793), UINT64_C(5535322223426)},
        {UINT64_C(35183977824257), UINT64_C(28165576208350)},
        {UINT64_C(35183935881217), UINT64_C(8694227449213)}};
    return primes[(lazy ? 12 : limb_bits == 64 ? 0 : limb_bits == 52 ? 3 : 6) + index];
}

static inline size_t pcurv_i_primes_per_channel(const pcurv_i_kernels *kernels, int lazy)
{
    return kernels->limb_bits == 32 && !lazy ? 2 : 1;
}

static inline size_t pcurv_i_ntt_channels(const pcurv_i_kernels *kernels, int lazy, size_t primes)
{
    return pcurv_i_primes_per_channel(kernels, lazy) == 2 ? (primes + 1) / 2 : primes;
}

/* The fewest primes whose product exceeds every sum of `terms` products modulo p. It is 4 if the
 * three lazy ones are too few. */
PCURV_I_SHARED size_t pcurv_i_ntt_primes(const pcurv_i_kernels *kernels, int lazy, uint64_t p,
                                         size_t terms)
{
    const uint32_t needed = 2 * pcurv_i_log2_256(p) + pcurv_i_log2_256(terms) + 6;
    size_t count = 0;
    if (lazy) return (needed - 1) / (45 * 256 - 1) + 1;
    for (uint32_t have = 0; have < needed; count++)
        have += pcurv_i_log2_256(pcurv_i_ntt_prime(kernels->limb_bits, 0, count)[0]);
    return count;
}

/* Lazy channels are faster, wherever it takes no more of them. Where two primes share a channel,
 * three lazy ones even beat two others if the target is too wide for a limb. */
static inline int pcurv_i_ntt_is_lazy(const pcurv_i_kernels *kernels, uint64_t p, size_t terms)
{
    if (kernels->lazy == PCURV_I_NOT_LAZY) return 0;
    const size_t lazy = pcurv_i_ntt_primes(kernels, 1, p, terms);
    if (kernels->lazy == PCURV_I_LAZY_FLOATS && p >> 30) return lazy <= PCURV_I_LAZY_PRIMES;
    return lazy <= pcurv_i_ntt_channels(kernels, 0, pcurv_i_ntt_primes(kernels, 0, p, terms));
}

static inline size_t pcurv_i_ntt_size(size_t length)
{
    return (size_t)1 << pcurv_i_max(pcurv_i_ceil_log2(length), PCURV_I_MIN_NTT_LOG);
}

/* Products of many operands with a fixed one. A buffer holds one row of `step` words for each
 * channel, with a margin on both sides for the kernels. */
typedef struct {
    const pcurv_i_kernels *kernels;
    pcurv_i_ntt ntt;
    uint64_t *fixed;
    size_t size, step, buffer_words;
    int lazy;
} pcurv_i_convolution;

/* A channel's factor, from one residue for each prime. */
PCURV_I_SHARED pcurv_i_shoup pcurv_i_channel_shoup(const pcurv_i_convolution *c, size_t channel,
                                                   const uint64_t *residues)
{
    const size_t share = pcurv_i_primes_per_channel(c->kernels, c->lazy);
    pcurv_i_shoup out = {0, 0};
    for (size_t j = 0, i = channel * share; j < share; j++, i++) {
        const pcurv_i_shoup part =
            pcurv_i_shoup_of(residues[i], &c->ntt.prime[i], c->kernels->limb_bits);
        out.value |= part.value << 32 * j;
        out.quotient |= part.quotient << 32 * j;
    }
    return out;
}

/* Sets the moduli of the channels, and the constants of Garner's method. */
static inline void pcurv_i_ntt_constants(pcurv_i_convolution *c, size_t loaded)
{
    pcurv_i_ntt *ntt = &c->ntt;
    const unsigned bits = c->kernels->limb_bits;
    const size_t share = pcurv_i_primes_per_channel(c->kernels, c->lazy);
    uint64_t place = 1, radix[PCURV_I_MAX_NTT_PRIMES] = {0};
    for (size_t i = 0; i < loaded; i++) {
        const uint64_t m = pcurv_i_ntt_prime(bits, c->lazy, i)[0];
        pcurv_i_modulus *prime = &ntt->prime[i];
        pcurv_i_modulus_init(prime, m);
        radix[i] = pcurv_i_radix(prime, bits);
        /* m = 1 + e with e^3 = 0 modulo 2^64, so its inverse is 1 - e + e^2. */
        const uint64_t inverse = 2 - m + (m - 1) * (m - 1);
        ntt->channel[i / share].modulus |= m << 32 * (i % share);
        ntt->channel[i / share].inverse |= (inverse & UINT64_MAX >> (64 - bits))
                                           << 32 * (i % share);
        for (size_t j = 0; j < i; j++)
            ntt->garner[i][j] =
                pcurv_i_shoup_of(pcurv_i_inv_mod(ntt->prime[j].p % m, m), prime, bits);
        ntt->place[i] = pcurv_i_shoup_of(place, ntt->target, bits);
        place = pcurv_i_mul_mod(place, pcurv_i_reduce(m, ntt->target), ntt->target);
    }
    ntt->garner[0][0] = pcurv_i_shoup_of(1, ntt->prime, bits);
    for (size_t i = 0; i < ntt->channels; i++)
        ntt->channel[i].radix = pcurv_i_channel_shoup(c, i, radix);
}

/* Prepares for products of cyclic length up to `size`, with up to `terms` terms in a sum. */
static inline pcurv_status pcurv_i_convolution_init(pcurv_i_work *w, pcurv_i_convolution *c,
                                                    const pcurv_i_modulus *m, size_t size,
                                                    size_t terms)
{
    pcurv_i_ntt *ntt = &c->ntt;
    PCURV_I_MEMSET(c, 0, sizeof *c);
    c->kernels = &w->vector;
    ntt->target = m;
    c->lazy = pcurv_i_ntt_is_lazy(c->kernels, m->p, terms);
    ntt->channels = pcurv_i_ntt_channels(c->kernels, c->lazy,
                                         pcurv_i_ntt_primes(c->kernels, c->lazy, m->p, terms));
    const size_t loaded = ntt->channels * pcurv_i_primes_per_channel(c->kernels, c->lazy);
    pcurv_i_ntt_constants(c, loaded);
    c->buffer_words = ntt->channels * (size + 24) + 8;
    uint64_t *tables;
    PCURV_I_TAKE_ALIGNED(w, tables, 2 * c->buffer_words);
    c->fixed = tables + c->buffer_words + 8;

    /* Row e holds the roots of order 2^e. */
    uint64_t roots[PCURV_I_MAX_NTT_LOG + 1][PCURV_I_MAX_NTT_PRIMES];
    for (size_t i = 0; i < loaded; i++) {
        uint64_t root = pcurv_i_ntt_prime(c->kernels->limb_bits, c->lazy, i)[1];
        for (size_t e = PCURV_I_MAX_NTT_LOG + 1; e--;) {
            roots[e][i] = root;
            root = pcurv_i_mul_mod(root, root, &ntt->prime[i]);
        }
    }
    for (size_t i = 0; i < ntt->channels; i++) {
        pcurv_i_channel *channel = &ntt->channel[i];
        const pcurv_i_shoup one = pcurv_i_channel_shoup(c, i, roots[0]);
        channel->lazy = c->lazy;
        channel->roots = tables + i * (size + 24);
        channel->quotients = channel->roots + size / 2 + 8;
        for (size_t lane = 0; lane < PCURV_I_MAX_LANES; lane++) channel->roots[lane] = one.value;
        channel->quotients[0] = one.quotient;
        for (size_t half = 1, e = 2; half < size / 2; half *= 2, e++)
            c->kernels->ntt_roots(channel, half, pcurv_i_channel_shoup(c, i, roots[e]));
    }
    return PCURV_OK;
}

/* Where in a buffer of `buffer_words` words an operand must be written. */
static inline uint64_t *pcurv_i_convolution_operand(const pcurv_i_convolution *c, uint64_t *buffer)
{
    return buffer + 8 + (c->ntt.channels - 1) * c->step;
}

/* Fills a channel's row from the operand. The last channel works in place, so it must come last. */
static inline uint64_t *pcurv_i_convolution_load(const pcurv_i_convolution *c, uint64_t *buffer,
                                                 size_t length, size_t channel)
{
    uint64_t *row = buffer + 8 + channel * c->step;
    uint64_t *operand = pcurv_i_convolution_operand(c, buffer);
    const size_t whole = pcurv_i_round_up(length, PCURV_I_MAX_LANES);
    pcurv_i_zero(operand + length, whole - length);
    /* A residue that is small enough needs no reducing, and one prime to a word no packing. */
    if (row != operand || c->kernels->limb_bits == 32 ||
        c->ntt.target->p > 4 * c->ntt.prime[channel].p)
        c->kernels->ntt_load(row, operand, whole, &c->ntt, channel);

    return row;
}

/* Sets the cyclic length and the fixed factor, within the limits given at the start. */
static inline void pcurv_i_convolution_fix(pcurv_i_convolution *c, size_t size, size_t terms,
                                           const uint64_t *factor, size_t length)
{
    pcurv_i_ntt *ntt = &c->ntt;
    c->size = size;
    c->step = size + 24;
    ntt->primes = pcurv_i_ntt_primes(c->kernels, c->lazy, ntt->target->p, terms);
    ntt->channels = pcurv_i_ntt_channels(c->kernels, c->lazy, ntt->primes);

    /* The scale undoes the transform's factor `size`, and Montgomery's 1 / radix but in doubles. */
    const int has_radix = !c->lazy || c->kernels->lazy != PCURV_I_LAZY_FLOATS;
    uint64_t scale[PCURV_I_MAX_NTT_PRIMES] = {0};
    for (size_t i = 0; i < ntt->channels * pcurv_i_primes_per_channel(c->kernels, c->lazy); i++) {
        const pcurv_i_modulus *m = &ntt->prime[i];
        const uint64_t radix = has_radix ? pcurv_i_radix(m, c->kernels->limb_bits) : 1;
        scale[i] = pcurv_i_mul_mod(radix, m->p - (m->p - 1) / size, m);
    }
    pcurv_i_copy(pcurv_i_convolution_operand(c, c->fixed - 8), factor, length);
    for (size_t i = 0; i < ntt->channels; i++)
        c->kernels->ntt_prepare(pcurv_i_convolution_load(c, c->fixed - 8, length, i), length, size,
                                pcurv_i_channel_shoup(c, i, scale), &ntt->channel[i]);
}

/* Sets `out` to `count` coefficients, from number `first` on, of the cyclic product of the fixed
 * factor and the operand of `length` words that is in `buffer`. */
static inline void pcurv_i_convolve(uint64_t *out, size_t first, size_t count,
                                    const pcurv_i_convolution *c, uint64_t *buffer, size_t length)
{
    for (size_t i = 0; i < c->ntt.channels; i++) {
        uint64_t *row = pcurv_i_convolution_load(c, buffer, length, i);
        c->kernels->ntt_convolve(row, length, c->fixed + i * c->step, c->size, &c->ntt.channel[i],
                                 1);
        row[c->size] = row[0];
    }
    c->kernels->ntt_combine(out, buffer + 8 + c->size - first, c->step, count, &c->ntt);
}

/* The same for several fixed factors, which are `buffer_words` apart from `fixed` on. Each gives
 * the next `piece` of the coefficients. The operand is transformed once, and copied to the buffer
 * after its own for all but the last. */
static inline void pcurv_i_convolve_pieces(uint64_t *out, size_t first, size_t count, size_t piece,
                                           const pcurv_i_convolution *c, const uint64_t *fixed,
                                           uint64_t *buffer, size_t length)
{
    for (size_t i = 0; i < c->ntt.channels; i++)
        c->kernels->ntt_convolve(pcurv_i_convolution_load(c, buffer, length, i), length, NULL,
                                 c->size, &c->ntt.channel[i], 0);
    for (size_t done = 0; done < count; done += piece, fixed += c->buffer_words) {
        uint64_t *const rows = buffer + 8 + (count - done > piece ? c->buffer_words : 0);
        for (size_t i = 0; i < c->ntt.channels; i++) {
            uint64_t *row = rows + i * c->step;
            if (rows != buffer + 8) pcurv_i_copy(row, buffer + 8 + i * c->step, c->size);
            c->kernels->ntt_convolve(row, 0, fixed + i * c->step, c->size, &c->ntt.channel[i], 1);
            row[c->size] = row[0];
        }
        c->kernels->ntt_combine(out + done, rows + c->size - first, c->step,
                                pcurv_i_min(piece, count - done), &c->ntt);
    }
}

#endif

#endif
