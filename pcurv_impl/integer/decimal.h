/* Long integers to and from decimal digits. Both ways take quadratic time. */
#ifndef PCURV_I_INTEGER_DECIMAL_H
#define PCURV_I_INTEGER_DECIMAL_H

#include "../base/writer.h"
#include "../call/tasks.h"
#include "euclid.h"
#include "rational.h"
#include "ring.h"

/* The most digits that one limb holds, and their radix, which has its top bit set. */
#define PCURV_I_LIMB_DIGITS 19
#define PCURV_I_LIMB_RADIX UINT64_C(10000000000000000000)

/* A number of this many digits takes about a second to read. */
#define PCURV_I_MAX_DIGITS ((size_t)1000000)

/* Sets `out` from `count` characters, each a digit. */
PCURV_I_SHARED pcurv_status pcurv_i_int_from_digits(pcurv_i_work *w, pcurv_i_int *out,
                                                    const char *digits, size_t count)
{
    if (count > PCURV_I_MAX_DIGITS)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "a number is too long: the limit is %z digits",
                            PCURV_I_MAX_DIGITS);
    uint64_t stack[PCURV_I_STACK_LIMBS];
    uint64_t *const limbs = pcurv_i_take_limbs(w, stack, count / PCURV_I_LIMB_DIGITS + 1);
    if (!limbs) return PCURV_NO_MEMORY;
    size_t length = 0;
    for (size_t left = count; left; length++) {
        uint64_t group = 0;
        do {
            group = 10 * group + (uint64_t)(*digits++ - '0');
        } while (--left % PCURV_I_LIMB_DIGITS);
        limbs[length] = pcurv_i_limbs_scale(limbs, length, PCURV_I_LIMB_RADIX, group);
        if (length > PCURV_I_LONG_LIMBS) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    }
    PCURV_I_TRY(pcurv_i_int_set_limbs(w, out, limbs, length, 0));
    pcurv_i_drop_limbs(w, limbs, stack);
    return PCURV_OK;
}

static inline size_t pcurv_i_count_digits(const char *text)
{
    size_t count = 0;
    while (text[count] >= '0' && text[count] <= '9') count++;
    return count;
}

/* Reads a whole string: an integer with an optional sign, or if `fractions`, also a/b. `what` and
 * `index` name it in an error. */
PCURV_I_SHARED pcurv_status pcurv_i_rational_from_string(pcurv_i_work *w, pcurv_i_rational *out,
                                                         const char *text, int fractions,
                                                         const char *what, size_t index)
{
    PCURV_I_REQUIRE(w, text, "the %s at index %z is null", what, index);
    const char *above = text + (*text == '-' || *text == '+');
    const char *slash = above + pcurv_i_count_digits(above);
    const size_t below = fractions && *slash == '/' ? pcurv_i_count_digits(slash + 1) : 0;
    if (slash == above || slash[below ? below + 1 : 0])
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "the %s at index %z is not an integer%s in decimal",
                            what, index, fractions ? " or a fraction" : "");
    PCURV_I_TRY(pcurv_i_int_from_digits(w, &out->numerator, above, (size_t)(slash - above)));
    PCURV_I_TRY(pcurv_i_int_from_digits(w, &out->denominator, slash + 1, below));
    if (below && !out->denominator.length)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "the %s at index %z divides by zero", what, index);
    if (*text == '-') out->numerator = pcurv_i_int_negated(out->numerator);
    return PCURV_OK;
}

/* Room for the decimal form of `a`, with its sign and a terminator. A limb is below 10^20. */
static inline uint64_t pcurv_i_decimal_size(pcurv_i_int a)
{
    return (PCURV_I_LIMB_DIGITS + 1) * (uint64_t)a.length + 2;
}

PCURV_I_SHARED pcurv_status pcurv_i_put_int(pcurv_i_work *w, pcurv_i_writer *out, pcurv_i_int a)
{
    uint64_t stack[PCURV_I_STACK_LIMBS];
    uint64_t *const limbs = pcurv_i_take_limbs(w, stack, 3 * (uint64_t)a.length + 1);
    if (!limbs) return PCURV_NO_MEMORY;
    uint64_t *const groups = limbs + a.length;
    size_t count = 0, length = a.length;
    pcurv_i_copy(limbs, pcurv_i_limbs(&a), length);
    do {
        if (length > PCURV_I_LONG_LIMBS) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        groups[count++] = pcurv_i_limbs_divide_word(limbs, length, PCURV_I_LIMB_RADIX);
        length = pcurv_i_limbs_length(limbs, length);
    } while (length);

    if (a.negative) pcurv_i_put_char(out, '-');
    pcurv_i_put_number(out, groups[--count]);
    while (count--)
        for (uint64_t unit = PCURV_I_LIMB_RADIX / 10; unit; unit /= 10)
            pcurv_i_put_char(out, (char)('0' + groups[count] / unit % 10));
    pcurv_i_drop_limbs(w, limbs, stack);
    return PCURV_OK;
}

#endif
