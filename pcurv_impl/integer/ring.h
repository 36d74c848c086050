/* Integers of any length: sums, products and quotients.
 *
 * They follow the rules of polynomials. An input is passed by value, and is only read. An output
 * starts as zero, may be one of the inputs, and owns a block of the work if it needs one. */
#ifndef PCURV_I_INTEGER_RING_H
#define PCURV_I_INTEGER_RING_H

#include "../call/tasks.h"
#include "limbs.h"

/* Operations on up to this many limbs work on the stack. */
#define PCURV_I_STACK_LIMBS 32

typedef struct {
    uint64_t *block; /* the limbs of the absolute value, if there are several */
    uint64_t word;   /* otherwise that value itself */
    size_t length;   /* in limbs; 0 for zero */
    int negative;
} pcurv_i_int;

static inline pcurv_i_int pcurv_i_int_of_word(uint64_t n)
{
    const pcurv_i_int out = {NULL, n, n != 0, 0};
    return out;
}

static inline pcurv_i_int pcurv_i_int_of(int64_t n)
{
    pcurv_i_int out = pcurv_i_int_of_word(n < 0 ? 0 - (uint64_t)n : (uint64_t)n);
    out.negative = n < 0;
    return out;
}

static inline const uint64_t *pcurv_i_limbs(const pcurv_i_int *a)
{
    return a->length > 1 ? a->block : &a->word;
}

/* These two share the limbs of `a`. */
static inline pcurv_i_int pcurv_i_int_negated(pcurv_i_int a)
{
    a.negative = a.length && !a.negative;
    return a;
}

static inline pcurv_i_int pcurv_i_int_abs(pcurv_i_int a)
{
    a.negative = 0;
    return a;
}

static inline int pcurv_i_int_is_one(pcurv_i_int a)
{
    return a.length == 1 && a.word == 1 && !a.negative;
}

/* The absolute value, saturated. */
static inline uint64_t pcurv_i_int_size(pcurv_i_int a)
{
    return a.length > 1 ? UINT64_MAX : a.word;
}

/* The least e with |a| < 2^e. */
static inline uint64_t pcurv_i_int_bits(pcurv_i_int a)
{
    if (!a.length) return 0;
    return 64 * ((uint64_t)a.length - 1) + pcurv_i_bit_length(pcurv_i_limbs(&a)[a.length - 1]);
}

/* The sign of a - b. */
PCURV_I_SHARED int pcurv_i_int_compare(pcurv_i_int a, pcurv_i_int b)
{
    const int sign = a.negative ? -1 : 1;
    if (a.negative != b.negative) return sign;
    if (a.length != b.length) return a.length > b.length ? sign : -sign;
    return sign * pcurv_i_limbs_compare(pcurv_i_limbs(&a), pcurv_i_limbs(&b), a.length);
}

PCURV_I_SHARED uint64_t pcurv_i_int_mod(pcurv_i_int a, const pcurv_i_modulus *m)
{
    const uint64_t rest = pcurv_i_limbs_mod(pcurv_i_limbs(&a), a.length, m);
    return a.negative ? pcurv_i_sub_mod(0, rest, m->p) : rest;
}

static inline void pcurv_i_int_drop(pcurv_i_work *w, pcurv_i_int *a)
{
    pcurv_i_drop(w, a->block);
    *a = pcurv_i_int_of(0);
}

static inline void pcurv_i_int_swap(pcurv_i_int *a, pcurv_i_int *b)
{
    const pcurv_i_int kept = *a;
    *a = *b;
    *b = kept;
}

/* Sets `out` to a copy of some limbs, with a sign. They may be its own. */
PCURV_I_SHARED pcurv_status pcurv_i_int_set_limbs(pcurv_i_work *w, pcurv_i_int *out,
                                                  const uint64_t *limbs, size_t length,
                                                  int negative)
{
    length = pcurv_i_limbs_length(limbs, length);
    pcurv_i_int result = {NULL, length == 1 ? limbs[0] : 0, length, negative && length};
    if (length > 1) {
        const int fits = pcurv_i_room(out->block, sizeof *limbs) >= length;
        result.block = fits ? out->block : (uint64_t *)pcurv_i_take_raw(w, length, sizeof *limbs);
        if (!result.block) return PCURV_NO_MEMORY;
        pcurv_i_copy(result.block, limbs, length);
    }
    if (out->block != result.block) pcurv_i_drop(w, out->block);
    *out = result;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_int_set(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a)
{
    return pcurv_i_int_set_limbs(w, out, pcurv_i_limbs(&a), a.length, a.negative);
}

/* Zeroed limbs for one operation: in `stack` if they fit, and otherwise in a block. */
static inline uint64_t *pcurv_i_take_limbs(pcurv_i_work *w, uint64_t stack[PCURV_I_STACK_LIMBS],
                                           uint64_t count)
{
    if (count > PCURV_I_STACK_LIMBS) return (uint64_t *)pcurv_i_take(w, count, sizeof *stack);
    pcurv_i_zero(stack, (size_t)count);
    return stack;
}

static inline void pcurv_i_drop_limbs(pcurv_i_work *w, uint64_t *limbs, const uint64_t *stack)
{
    if (limbs != stack) pcurv_i_drop(w, limbs);
}

/* out = start + a[0] b[0] + a[1] b[-1] + ..., with `count` products: `b` runs backwards, as in a
 * product of polynomials. The positive and the negative terms are added up apart. */
PCURV_I_SHARED pcurv_status pcurv_i_int_convolve(pcurv_i_work *w, pcurv_i_int *out,
                                                 pcurv_i_int start, const pcurv_i_int *a,
                                                 const pcurv_i_int *b, size_t count)
{
    size_t length = start.length;
    for (size_t i = 0; i < count; i++)
        if (a[i].length) length = pcurv_i_max(length, a[i].length + (b - i)->length);
    length++; /* for the carries of fewer than 2^64 terms */

    uint64_t stack[PCURV_I_STACK_LIMBS];
    uint64_t *const limbs = pcurv_i_take_limbs(w, stack, 2 * (uint64_t)length);
    if (!limbs) return PCURV_NO_MEMORY;
    uint64_t *const sums[2] = {limbs, limbs + length};
    pcurv_i_copy(sums[start.negative], pcurv_i_limbs(&start), start.length);
    for (size_t i = 0; i < count; i++) {
        const pcurv_i_int *longer = a[i].length > (b - i)->length ? a + i : b - i;
        const pcurv_i_int *shorter = a[i].length > (b - i)->length ? b - i : a + i;
        pcurv_i_limbs_add_product(sums[longer->negative != shorter->negative],
                                  pcurv_i_limbs(longer), longer->length, pcurv_i_limbs(shorter),
                                  shorter->length);
    }
    const int negative = pcurv_i_limbs_compare(sums[0], sums[1], length) < 0;
    pcurv_i_limbs_sub_mul(sums[negative], 1, sums[!negative], length);
    PCURV_I_TRY(pcurv_i_int_set_limbs(w, out, sums[negative], length, negative));
    pcurv_i_drop_limbs(w, limbs, stack);
    return PCURV_OK;
}

/* out = a + b c. */
PCURV_I_SHARED pcurv_status pcurv_i_int_add_mul(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a,
                                                pcurv_i_int b, pcurv_i_int c)
{
    return pcurv_i_int_convolve(w, out, a, &b, &c, 1);
}

static inline pcurv_status pcurv_i_int_add(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a,
                                           pcurv_i_int b)
{
    return pcurv_i_int_add_mul(w, out, a, b, pcurv_i_int_of(1));
}

static inline pcurv_status pcurv_i_int_sub(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a,
                                           pcurv_i_int b)
{
    return pcurv_i_int_add_mul(w, out, a, b, pcurv_i_int_of(-1));
}

static inline pcurv_status pcurv_i_int_mul(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a,
                                           pcurv_i_int b)
{
    return pcurv_i_int_add_mul(w, out, pcurv_i_int_of(0), a, b);
}

/* The callers keep n within this, where it takes milliseconds. */
#define PCURV_I_MAX_FACTORIAL 10000

static inline pcurv_status pcurv_i_int_factorial(pcurv_i_work *w, pcurv_i_int *out, uint64_t n)
{
    PCURV_I_TRY(pcurv_i_int_set(w, out, pcurv_i_int_of(1)));
    for (; n > 1; n--) PCURV_I_TRY(pcurv_i_int_mul(w, out, *out, pcurv_i_int_of_word(n)));
    return PCURV_OK;
}

/* Divides `a` by `b`, which is not zero, and rounds towards zero. So the remainder has the sign of
 * `a`. Either output may be null. */
PCURV_I_SHARED pcurv_status pcurv_i_int_divide(pcurv_i_work *w, pcurv_i_int *quotient,
                                               pcurv_i_int *remainder, pcurv_i_int a, pcurv_i_int b)
{
    const size_t length = pcurv_i_max(a.length, b.length) + 1, steps = length - b.length;
    uint64_t stack[PCURV_I_STACK_LIMBS];
    uint64_t *const dividend = pcurv_i_take_limbs(w, stack, (uint64_t)length + b.length);
    if (!dividend) return PCURV_NO_MEMORY;
    uint64_t *const divisor = dividend + length;
    pcurv_i_copy(dividend, pcurv_i_limbs(&a), a.length);
    pcurv_i_copy(divisor, pcurv_i_limbs(&b), b.length);

    /* Scale both, so that the top bit of the divisor is set. */
    const unsigned shift = (unsigned)(0 - pcurv_i_int_bits(b)) % 64;
    pcurv_i_limbs_scale(dividend, length, (uint64_t)1 << shift, 0);
    pcurv_i_limbs_scale(divisor, b.length, (uint64_t)1 << shift, 0);
    pcurv_i_limbs_divide(dividend, steps, divisor, b.length);
    pcurv_i_limbs_shift_down(dividend, b.length, shift);

    if (quotient)
        PCURV_I_TRY(pcurv_i_int_set_limbs(w, quotient, dividend + b.length, steps,
                                          a.negative != b.negative));
    if (remainder) PCURV_I_TRY(pcurv_i_int_set_limbs(w, remainder, dividend, b.length, a.negative));
    pcurv_i_drop_limbs(w, dividend, stack);
    return PCURV_OK;
}

#endif
