/* The operations that a back end provides. Nothing outside kernel/ knows an instruction set.
 *
 * A back end works on vectors of `lanes` words, and multiplies limbs of `limb_bits` bits. Its
 * modular kernels take primes below 2^prime_bits. Its transforms serve every prime. */
#ifndef PCURV_I_KERNEL_TABLE_H
#define PCURV_I_KERNEL_TABLE_H

#include "../base/residue.h"

#define PCURV_I_MAX_LANES 8

/* A back end with short limbs may take the primes from 2^30 up to this many bits as doubles. */
#define PCURV_I_FLOAT_PRIME_BITS 50

/* How a matrix product holds its numbers. */
typedef enum {
    /* A cell is a word. An entry of A is one cell, which multiplies whole vectors of B. */
    PCURV_I_BROADCAST,
    /* An entry of A is a vector too, so that each lane computes a product of its own. */
    PCURV_I_LANEWISE,
    /* Like broadcast, for p < 2^15, in cells of 32 bits: twice as many to a vector. A cell holds
     * two centred residues: its own in the upper 16 bits, and in the lower ones that of the cell
     * before it, along the inner dimension. So a dot product of two cells gives two terms of a sum,
     * and only the last cell and every second one before it are read. In the first cells of A, the
     * lower bits must be zero. */
    PCURV_I_NARROW
} pcurv_i_layout;

#define PCURV_I_NARROW_BOUND 32768

/* A residue below that bound as a signed number of 16 bits, of size at most p / 2. */
static inline uint16_t pcurv_i_centred(uint64_t value, uint64_t p)
{
    return (uint16_t)(value > p / 2 ? value - p : value);
}

/* C = A B mod p, done `repeats` times in order, with the three pointers moving on each time.
 * A row of B or C is `vectors` adjacent vectors. Distances are in cells. */
typedef struct {
    pcurv_i_layout layout;
    size_t rows, inner, vectors, repeats;
    const void *a, *b;
    void *c;
    ptrdiff_t a_row, a_pair; /* row i of A is at (i / 2) a_pair + (i % 2) a_row */
    ptrdiff_t a_inner, b_inner, c_row;
    ptrdiff_t a_repeat, b_repeat, c_repeat;
    ptrdiff_t c_before; /* from a narrow cell of C back to the cell before it, or 0 for none */
    /* Four rows of a recurrence at once: row i of A has i more entries, which multiply the rows
     * of C above it. */
    int chained;
} pcurv_i_product;

#define PCURV_I_PACKED_STEPS 4 /* whose coefficients are made together */

/* Where the sums of a packed walk of height 1 are small enough, Montgomery's reduction is cheaper.
 * The coefficients then carry a factor 2^16. The terms are then held up to p, or if the sums are
 * smaller still, left loose within 16 bits. */
typedef enum {
    PCURV_I_BARRETT,
    PCURV_I_MONTGOMERY,
    PCURV_I_MONTGOMERY_LOOSE
} pcurv_i_packed_reduction;

/* Steps of a recurrence for p < 2^15, on a window whose rows are `columns` vectors long: a multiple
 * of 4, or with Montgomery's reduction a sum of threes and fours. A 32-bit cell of row t holds the
 * terms t and t + 1, as signed numbers up to p / 2. A step reads the rows 0, 2, ..., 2 pairs - 2,
 * appends `height` rows, and moves down by as many.
 *
 * The coefficients come in pairs too, `height` of them for each pair of terms. Each has
 * degrees[pair] + 1 vectors of finite differences, in [0, p), of the coefficients plus p / 2. */
typedef struct {
    size_t pairs, height, columns;
    const size_t *degrees;
    uint64_t *differences, *window;
    uint64_t *current; /* scratch space: PCURV_I_PACKED_STEPS vectors for each pair */
    pcurv_i_packed_reduction reduction;
} pcurv_i_packed_walk;

#define PCURV_I_MAX_NTT_LOG 23
#define PCURV_I_MIN_NTT_LOG 5
#define PCURV_I_MAX_NTT_PRIMES 6
#define PCURV_I_LAZY_PRIMES 3

/* How a back end holds the values of a lazy channel, if it has those. */
typedef enum { PCURV_I_NOT_LAZY, PCURV_I_LAZY_LIMBS, PCURV_I_LAZY_FLOATS } pcurv_i_laziness;

/* A factor below the modulus, with its quotient for Shoup's multiplication on limbs. */
typedef struct {
    uint64_t value, quotient;
} pcurv_i_shoup;

/* One transform: modulo one prime, or modulo two of 30 bits that share each word. */
typedef struct {
    uint64_t modulus, inverse; /* modulus inverse = 1 modulo the limb's radix */
    pcurv_i_shoup radix;       /* that radix, modulo the primes */
    uint64_t *roots, *quotients;
    int lazy; /* whether the prime has 45 bits, with room for 52, so that sums need no folding */
} pcurv_i_channel;

typedef struct {
    const pcurv_i_modulus *target;
    size_t primes, channels;
    pcurv_i_modulus prime[PCURV_I_MAX_NTT_PRIMES];
    pcurv_i_channel channel[3];
    /* For Garner's method: 1 / prime j modulo prime i, but 1 at [0][0]; and the product of the
     * primes before prime i modulo the target. */
    pcurv_i_shoup garner[PCURV_I_MAX_NTT_PRIMES][PCURV_I_MAX_NTT_PRIMES];
    pcurv_i_shoup place[PCURV_I_MAX_NTT_PRIMES];
} pcurv_i_ntt;

typedef struct {
    size_t lanes;
    unsigned limb_bits, prime_bits;
    pcurv_i_laziness lazy;

    void (*product)(const pcurv_i_product *job, const pcurv_i_modulus *m);
    /* Turns words into narrow cells, a multiple of 2 lanes of them. `before` has the cells before
     * them, or is null. `out` may be `in`. This is null if the back end has no narrow layout. */
    void (*narrow)(void *out, const void *before, const uint64_t *in, size_t count,
                   const pcurv_i_modulus *m);
    /* Sets the narrow cells that follow those of `before`, and whose residues are theirs times
     * those of `factors`. These have no cells before them. This is null like `narrow`. */
    void (*narrow_mul)(void *out, const void *before, const void *factors, size_t count,
                       const pcurv_i_modulus *m);
    /* Null like `narrow`. */
    void (*packed_steps)(const pcurv_i_packed_walk *job, size_t steps, const pcurv_i_modulus *m);
    /* out[i] = a[i] b[i]. `out` may be `a` or `b`. */
    void (*mul)(uint64_t *out, const uint64_t *a, const uint64_t *b, size_t count,
                const pcurv_i_modulus *m);
    /* out[i] = a[i] + c b[i], where a null `a` is zero. `out` may be `a`, or `b` or before it. */
    void (*add_mul)(uint64_t *out, const uint64_t *a, uint64_t c, const uint64_t *b, size_t count,
                    const pcurv_i_modulus *m);
    /* Splits 2 `vectors` vectors of a row into those of the even and the odd values, `step` words
     * apart. */
    void (*unzip)(uint64_t *even, uint64_t *odd, size_t step, const uint64_t *in, size_t vectors,
                  int halves);
    /* Makes a row of vectors that are `step` words apart. For halves, it takes them two at
     * a time. */
    void (*gather)(uint64_t *out, const uint64_t *in, size_t step, size_t vectors, int halves);
    /* Turns `count` values, rounded up to two vectors, of each of some rows of halves
     * into words. */
    void (*widen)(uint64_t *out, size_t out_step, const uint64_t *in, size_t in_step, size_t rows,
                  size_t count);

    /* Sets roots[half + i] = root roots[i] for i < half, and the quotients to match. */
    void (*ntt_roots)(const pcurv_i_channel *channel, size_t half, pcurv_i_shoup root);
    /* Reduces words modulo the target for one channel. `count` is a multiple of the lanes. */
    void (*ntt_load)(uint64_t *out, const uint64_t *in, size_t count, const pcurv_i_ntt *ntt,
                     size_t channel);
    /* Transforms the first `length` words of `data`, at least one, and multiplies them by `scale`:
     * it can then be a `fixed` factor. */
    void (*ntt_prepare)(uint64_t *data, size_t length, size_t size, pcurv_i_shoup scale,
                        const pcurv_i_channel *channel);
    /* Sets data[-i mod size] to coefficient i of the cyclic product of `fixed` and the first
     * `length` words of `data`. With a null `fixed`, it only transforms those; or with a length of
     * 0, only takes a sum of products `back`. */
    void (*ntt_convolve)(uint64_t *data, size_t length, const uint64_t *fixed, size_t size,
                         const pcurv_i_channel *channel, int back);
    /* Adds the product of a transform and a fixed factor to a sum of such, which starts
     * as zeros. */
    void (*ntt_add_product)(uint64_t *sum, const uint64_t *data, const uint64_t *fixed, size_t size,
                            const pcurv_i_channel *channel);
    /* Sets out[i] modulo the target from top[-i] and its like in the other channels, which are
     * `step` words apart. It may read a vector below top[1 - count]. */
    void (*ntt_combine)(uint64_t *out, const uint64_t *top, size_t step, size_t count,
                        const pcurv_i_ntt *ntt);
} pcurv_i_kernels;

/* Where products add up: in a word, in two, or in half of one. */
enum { PCURV_I_SINGLE, PCURV_I_DOUBLE, PCURV_I_HALF };

/* Whether blocks of three rows waste less than blocks of four, by enough to matter. */
static inline int pcurv_i_goes_by_threes(size_t rows)
{
    return rows == 3 || rows == 5 || rows == 6;
}

/* How many products add up in a word before a reduction, or 0 if they need a double word. */
static inline uint64_t pcurv_i_single_terms(const pcurv_i_modulus *m, unsigned limb_bits)
{
    return m->p >> (limb_bits == 52 ? 26 : 30) ? 0 : m->single_terms;
}

/* The residue modulo the target of a number with these digits of Garner's, which are `step` words
 * apart. Six products below 2^112 fit two words. */
static inline uint64_t pcurv_i_from_digits(const uint64_t *digits, size_t step,
                                           const pcurv_i_ntt *ntt)
{
    pcurv_i_wide sum = {0, 0};
    for (size_t i = 0; i < ntt->primes; i++)
        sum = pcurv_i_wide_add_mul(sum, digits[i * step], ntt->place[i].value);
    return pcurv_i_reduce_wide(sum, ntt->target);
}

PCURV_I_SHARED pcurv_i_shoup pcurv_i_shoup_of(uint64_t c, const pcurv_i_modulus *m,
                                              unsigned limb_bits)
{
    const pcurv_i_shoup out = {c, pcurv_i_shoup_quotient(c, m) >> (64 - limb_bits)};
    return out;
}

#endif
