/* Integers of any length: the least that lifting needs. The base is 10^9, so that printing takes no
 * division. Like a polynomial, an output owns a block of the work or is zero, and may be
 * an input. */
#ifndef PCURV_I_LIFT_INTEGER_H
#define PCURV_I_LIFT_INTEGER_H

#include "../call/tasks.h"

#define PCURV_I_BASE 1000000000U

typedef struct {
    uint32_t *digits; /* lowest first; the last is not zero */
    size_t length;
    int negative;
} pcurv_i_int;

/* A view of a word, in `digits`. */
static inline pcurv_i_int pcurv_i_int_of(uint32_t digits[3], uint64_t n)
{
    pcurv_i_int out = {digits, 0, 0};
    for (; n; n /= PCURV_I_BASE) digits[out.length++] = (uint32_t)(n % PCURV_I_BASE);
    return out;
}

PCURV_I_SHARED pcurv_status pcurv_i_int_adopt(pcurv_i_work *w, pcurv_i_int *out, uint32_t *digits,
                                              size_t length, int negative)
{
    pcurv_i_drop(w, out->digits);
    while (length && !digits[length - 1]) length--;
    out->digits = digits;
    out->length = length;
    out->negative = negative && length;
    return PCURV_OK;
}

static inline void pcurv_i_int_drop(pcurv_i_work *w, pcurv_i_int *a)
{
    pcurv_i_int_adopt(w, a, NULL, 0, 0);
}

/* A number of bits that the size of `a` has at most. */
static inline uint64_t pcurv_i_int_bits(pcurv_i_int a)
{
    return a.length ? 30 * ((uint64_t)a.length - 1) + pcurv_i_ceil_log2(a.digits[a.length - 1] + 1)
                    : 0;
}

PCURV_I_SHARED uint64_t pcurv_i_int_mod(pcurv_i_int a, const pcurv_i_modulus *m)
{
    pcurv_i_wide rest = {0, 0};
    for (size_t i = a.length; i--;) {
        const pcurv_i_wide digit = {a.digits[i], 0};
        rest.low = pcurv_i_reduce_wide(pcurv_i_wide_add_mul(digit, rest.low, PCURV_I_BASE), m);
    }
    return a.negative ? pcurv_i_sub_mod(0, rest.low, m->p) : rest.low;
}

/* Adds c b to the `length` digits at `out`, for a c of either sign and below the base, modulo that
 * power of the base. Returns the carry. */
PCURV_I_SHARED int64_t pcurv_i_digits_add_mul(uint32_t *out, size_t length, int64_t c,
                                              pcurv_i_int b)
{
    const uint64_t base = PCURV_I_BASE; /* its square makes every sum positive */
    int64_t carry = 0;
    for (size_t i = 0; i < length && (i < b.length || carry); i++) {
        const uint64_t sum =
            base * base + (uint64_t)(carry + out[i] + (i < b.length ? c * b.digits[i] : 0));
        out[i] = (uint32_t)(sum % base);
        carry = (int64_t)(sum / base) - (int64_t)base;
    }
    return carry;
}

/* out = a + b c. */
PCURV_I_SHARED pcurv_status pcurv_i_int_add_mul(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a,
                                                pcurv_i_int b, pcurv_i_int c)
{
    const size_t length = pcurv_i_max(a.length, b.length + c.length) + 1;
    const int negative = a.length ? a.negative : b.negative != c.negative;
    const int64_t sign = (b.negative != c.negative) == negative ? 1 : -1;
    int64_t borrow = 0;
    uint32_t *digits;
    PCURV_I_TAKE(w, digits, uint32_t, length);
    for (size_t i = 0; i < a.length; i++) digits[i] = a.digits[i];
    for (size_t i = 0; i < c.length; i++)
        borrow += pcurv_i_digits_add_mul(digits + i, length - i, sign * c.digits[i], b);
    /* After a borrow, the digits are the complement of the size. */
    for (size_t i = 0, one = 1; borrow && i < length; i++) {
        digits[i] = PCURV_I_BASE - 1 - digits[i] + (uint32_t)one;
        one = digits[i] == PCURV_I_BASE;
        if (one) digits[i] = 0;
    }
    return pcurv_i_int_adopt(w, out, digits, length, negative != (borrow != 0));
}

static inline pcurv_status pcurv_i_int_mul(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int b,
                                           pcurv_i_int c)
{
    const pcurv_i_int zero = {NULL, 0, 0};
    return pcurv_i_int_add_mul(w, out, zero, b, c);
}

static inline pcurv_status pcurv_i_int_set(pcurv_i_work *w, pcurv_i_int *out, pcurv_i_int a)
{
    const pcurv_i_int zero = {NULL, 0, 0};
    return pcurv_i_int_add_mul(w, out, a, zero, zero);
}

/* Replaces the size of `a` by its remainder by that of `b`, which is not zero, and sets `quotient`.
 * Each digit is guessed from the leading ones, never too small, and at most a little too large. */
PCURV_I_SHARED pcurv_status pcurv_i_int_divide(pcurv_i_work *w, pcurv_i_int *quotient,
                                               pcurv_i_int *a, pcurv_i_int b)
{
    const uint64_t base = PCURV_I_BASE;
    const size_t n = b.length, steps = a->length < n ? 0 : a->length - n + 1;
    uint32_t *digits, *rest;
    PCURV_I_TAKE(w, digits, uint32_t, steps);
    PCURV_I_TAKE(w, rest, uint32_t, a->length + 1);
    for (size_t i = 0; i < a->length; i++) rest[i] = a->digits[i];
    const uint64_t divisor = b.digits[n - 1] * base + (n > 1 ? b.digits[n - 2] : 0);
    for (size_t k = steps; k--;) {
        /* The three leading digits, over the two of the divisor: by long division of its parts. */
        const uint64_t high = rest[k + n] * base + rest[k + n - 1];
        uint64_t guess = high / divisor, left = high % divisor;
        for (uint64_t unit = base / 10, low = n > 1 ? rest[k + n - 2] : 0; unit; unit /= 10) {
            left = 10 * left + low / unit % 10;
            guess = 10 * guess + left / divisor;
            left %= divisor;
        }
        guess = pcurv_i_min64(guess, base - 1);
        for (int64_t borrow = pcurv_i_digits_add_mul(rest + k, n + 1, -(int64_t)guess, b); borrow;
             guess--)
            borrow += pcurv_i_digits_add_mul(rest + k, n + 1, 1, b);
        digits[k] = (uint32_t)guess;
    }
    pcurv_i_int_adopt(w, quotient, digits, steps, 0);
    return pcurv_i_int_adopt(w, a, rest, a->length, 0);
}

/* Euclid's algorithm on m and a, one step at a time. Each remainder is its cofactor times a, modulo
 * m. */
typedef struct {
    pcurv_i_int rest[2], cofactor[2], quotient; /* the older one first */
} pcurv_i_euclid;

PCURV_I_SHARED pcurv_status pcurv_i_euclid_start(pcurv_i_work *w, pcurv_i_euclid *e, pcurv_i_int m,
                                                 pcurv_i_int a)
{
    uint32_t one[3];
    PCURV_I_TRY(pcurv_i_int_set(w, e->rest, m));
    PCURV_I_TRY(pcurv_i_int_set(w, e->rest + 1, a));
    pcurv_i_int_drop(w, e->cofactor);
    return pcurv_i_int_set(w, e->cofactor + 1, pcurv_i_int_of(one, 1));
}

/* The newer remainder must not be zero. */
PCURV_I_SHARED pcurv_status pcurv_i_euclid_step(pcurv_i_work *w, pcurv_i_euclid *e)
{
    if (e->rest->length % 256 == 255) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TRY(pcurv_i_int_divide(w, &e->quotient, e->rest, e->rest[1]));
    e->quotient.negative = 1;
    PCURV_I_TRY(pcurv_i_int_add_mul(w, e->cofactor, e->cofactor[0], e->cofactor[1], e->quotient));
    const pcurv_i_int rest = e->rest[0], cofactor = e->cofactor[0];
    e->rest[0] = e->rest[1];
    e->rest[1] = rest;
    e->cofactor[0] = e->cofactor[1];
    e->cofactor[1] = cofactor;
    return PCURV_OK;
}

static inline void pcurv_i_put_int(pcurv_i_writer *out, pcurv_i_int a)
{
    if (a.negative) pcurv_i_put_char(out, '-');
    pcurv_i_put_number(out, a.length ? a.digits[a.length - 1] : 0);
    for (size_t i = a.length; i-- > 1;)
        for (uint32_t unit = PCURV_I_BASE / 10; unit; unit /= 10)
            pcurv_i_put_char(out, (char)('0' + a.digits[i - 1] / unit % 10));
}

#endif
