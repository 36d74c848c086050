/* Bounds on the coefficients of operators over Q, from how they are built. */
#ifndef PCURV_I_LIFT_HEIGHT_H
#define PCURV_I_LIFT_HEIGHT_H

#include "../text/program.h"
#include "integer.h"
#include "lifter.h"

/* An operator N / (c^power q), for one fixed integer c, with N and the polynomial q over Z. The
 * sizes of the coefficients of each add up to at most 2^bits. Everything saturates. */
typedef struct {
    uint64_t bits, degree, order;
    uint64_t power, q_bits, q_degree;
} pcurv_i_height;

/* `unit` is the number of bits of c. */
PCURV_I_SHARED pcurv_i_height pcurv_i_height_sum(pcurv_i_height a, pcurv_i_height b, uint64_t unit)
{
    pcurv_i_height out;
    out.power = pcurv_i_max64(a.power, b.power);
    const uint64_t left = pcurv_i_sat_add(pcurv_i_sat_add(a.bits, b.q_bits),
                                          pcurv_i_sat_mul(out.power - a.power, unit));
    const uint64_t right = pcurv_i_sat_add(pcurv_i_sat_add(b.bits, a.q_bits),
                                           pcurv_i_sat_mul(out.power - b.power, unit));
    out.bits = pcurv_i_sat_add(pcurv_i_max64(left, right), 1);
    out.degree =
        pcurv_i_max64(pcurv_i_sat_add(a.degree, b.q_degree), pcurv_i_sat_add(b.degree, a.q_degree));
    out.order = pcurv_i_max64(a.order, b.order);
    out.q_bits = pcurv_i_sat_add(a.q_bits, b.q_bits);
    out.q_degree = pcurv_i_sat_add(a.q_degree, b.q_degree);
    return out;
}

/* Each derivation of `a` turns N / q^k into (q (D(N) + N D) - k D(q) N) / q^(k+1). That costs the
 * size of q, and a factor of at most deg N + 1 + k deg q. */
PCURV_I_SHARED pcurv_i_height pcurv_i_height_product(pcurv_i_height a, pcurv_i_height b,
                                                     int commute)
{
    const uint64_t k = commute ? 0 : a.order, more = pcurv_i_sat_mul(k, b.q_degree);
    const uint64_t factor =
        pcurv_i_ceil_log2(pcurv_i_sat_add(pcurv_i_sat_add(b.degree, 1), pcurv_i_sat_mul(more, 2)));
    const uint64_t powers = pcurv_i_sat_mul(k, b.q_bits);
    pcurv_i_height out;
    out.bits = pcurv_i_sat_add(pcurv_i_sat_add(a.bits, b.bits),
                               pcurv_i_sat_add(powers, pcurv_i_sat_mul(k, factor)));
    out.degree = pcurv_i_sat_add(pcurv_i_sat_add(a.degree, b.degree), more);
    out.order = pcurv_i_sat_add(a.order, b.order);
    out.power = pcurv_i_sat_add(a.power, b.power);
    out.q_bits = pcurv_i_sat_add(pcurv_i_sat_add(a.q_bits, b.q_bits), powers);
    out.q_degree = pcurv_i_sat_add(pcurv_i_sat_add(a.q_degree, b.q_degree), more);
    return out;
}

/* The bits of the denominator, or of the numerator if that has more. */
static inline uint64_t pcurv_i_height_bits(pcurv_i_height a, uint64_t unit)
{
    return pcurv_i_max64(a.bits, pcurv_i_sat_add(a.q_bits, pcurv_i_sat_mul(a.power, unit)));
}

static inline pcurv_i_height pcurv_i_height_unary(pcurv_i_height a, int op, uint64_t operand,
                                                  uint64_t unit)
{
    pcurv_i_height out = PCURV_INIT;
    if (op == PCURV_I_OP_RECURRENCE) {
        /* Each power of n costs a shift of at most the order, and a bit for a factor
         * that cancels. */
        const uint64_t shift = pcurv_i_ceil_log2(pcurv_i_sat_add(a.order, operand + 1)) + 1;
        out.bits =
            pcurv_i_sat_add(a.bits, pcurv_i_sat_add(pcurv_i_sat_mul(a.degree, shift), shift));
        out.degree = a.order;
        out.order = a.degree;
        return out;
    }
    if (op == PCURV_I_OP_INVERT) {
        out.bits = pcurv_i_sat_add(a.q_bits, pcurv_i_sat_mul(a.power, unit));
        out.degree = a.q_degree;
        out.q_bits = a.bits;
        out.q_degree = a.degree;
        return out;
    }
    for (unsigned bit = pcurv_i_ceil_log2(operand + 1); bit--;) {
        out = pcurv_i_height_product(out, out, op == PCURV_I_OP_COMMUTING_POWER);
        if (operand >> bit & 1)
            out = pcurv_i_height_product(out, a, op == PCURV_I_OP_COMMUTING_POWER);
    }
    return out;
}

static inline pcurv_i_height pcurv_i_height_binary(pcurv_i_height a, pcurv_i_height b, int op,
                                                   uint64_t unit)
{
    if (op == PCURV_I_OP_ADD) return pcurv_i_height_sum(a, b, unit);
    if (op != PCURV_I_OP_HOMOGENIZE)
        return pcurv_i_height_product(a, b, op == PCURV_I_OP_COMMUTING_PRODUCT);
    /* The factor u v D + u D(v) - v D(u). */
    pcurv_i_height left = PCURV_INIT;
    left.order = 1;
    left.degree = pcurv_i_sat_add(b.degree, b.q_degree);
    left.bits = pcurv_i_sat_add(pcurv_i_sat_mul(pcurv_i_height_bits(b, unit), 2),
                                pcurv_i_ceil_log2(left.degree) + 1);
    return pcurv_i_height_product(left, pcurv_i_height_sum(a, b, unit), 0);
}

/* Reads the rest of the number whose first part is `first`, and sets `*inverted` to whether it is a
 * denominator. If so, moves past that instruction too, and unless `out` is null, sets it to the
 * number. Returns its bits through `bits`. */
static inline pcurv_status pcurv_i_fetch_number(pcurv_i_work *w, pcurv_i_int *out, uint64_t *bits,
                                                int *inverted, uint64_t first,
                                                const pcurv_source *source, size_t *at)
{
    const unsigned char *program = source->pcurv_i_program;
    size_t start = *at, parts = 1;
    uint64_t part;
    uint32_t *digits;
    for (; *at < source->pcurv_i_size && program[*at] == PCURV_I_OP_DIGITS; parts++)
        pcurv_i_fetch(&part, program, at);
    *bits = pcurv_i_ceil_log2(first + (parts > 1)) + 60 * ((uint64_t)parts - 1);
    *inverted = *at < source->pcurv_i_size && program[*at] == PCURV_I_OP_INVERT;
    if (*inverted) pcurv_i_fetch(&part, program, at);
    if (!*inverted || !out) return PCURV_OK;
    PCURV_I_TAKE(w, digits, uint32_t, 2 * (uint64_t)parts);
    part = first;
    for (size_t i = parts; i--;) {
        digits[2 * i] = (uint32_t)(part % PCURV_I_BASE);
        digits[2 * i + 1] = (uint32_t)(part / PCURV_I_BASE);
        if (i) pcurv_i_fetch(&part, program, &start);
    }
    return pcurv_i_int_adopt(w, out, digits, 2 * parts, 0);
}

/* Sets `*unit` to the bits of the least common multiple of the numbers that a program
 * divides by. */
static inline pcurv_status pcurv_i_common_denominator(pcurv_i_work *w, uint64_t *unit,
                                                      const pcurv_source *source)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_euclid e = PCURV_INIT;
    pcurv_i_int multiple = PCURV_INIT, number = multiple;
    uint32_t one[3];
    PCURV_I_TRY(pcurv_i_int_set(w, &multiple, pcurv_i_int_of(one, 1)));
    for (size_t at = 0; at < source->pcurv_i_size;) {
        uint64_t operand, bits;
        int inverted = 0;
        if (pcurv_i_fetch(&operand, source->pcurv_i_program, &at) == PCURV_I_OP_NUMBER)
            PCURV_I_TRY(pcurv_i_fetch_number(w, &number, &bits, &inverted, operand, source, &at));
        if (!inverted) continue;
        if (pcurv_i_max64(pcurv_i_int_bits(multiple), bits) > PCURV_I_MAX_LIFT)
            return PCURV_I_FAIL(
                w, PCURV_LIMIT,
                "the denominators are too large to work with over Q: the limit is %u bits",
                PCURV_I_MAX_LIFT);
        /* The last cofactor is what the multiple lacks of the number. */
        PCURV_I_TRY(pcurv_i_euclid_start(w, &e, number, multiple));
        while (e.rest[1].length) PCURV_I_TRY(pcurv_i_euclid_step(w, &e));
        PCURV_I_TRY(pcurv_i_int_mul(w, &multiple, multiple, e.cofactor[1]));
        multiple.negative = 0;
    }
    *unit = pcurv_i_int_bits(multiple);
    return pcurv_i_release(w, mark);
}

/* Sets `*bits` to a bound for some polynomials over Z that stand for the equation of a source. */
static inline pcurv_status pcurv_i_source_bits(pcurv_i_work *w, uint64_t *bits,
                                               const pcurv_source *source)
{
    pcurv_i_height *stack;
    uint64_t unit;
    size_t height = 0;
    PCURV_I_TRY(pcurv_i_common_denominator(w, &unit, source));
    PCURV_I_TAKE(w, stack, pcurv_i_height, source->pcurv_i_depth + 1);
    for (size_t at = 0; at < source->pcurv_i_size;) {
        uint64_t operand;
        const int op = pcurv_i_fetch(&operand, source->pcurv_i_program, &at);
        pcurv_i_height *top = stack + height, fresh = PCURV_INIT;
        if (op <= PCURV_I_OP_GENERATOR) {
            int inverted = 0;
            if (op == PCURV_I_OP_NUMBER)
                PCURV_I_TRY(
                    pcurv_i_fetch_number(w, NULL, &fresh.bits, &inverted, operand, source, &at));
            if (inverted) {
                fresh.bits = unit;
                fresh.power = 1;
            }
            fresh.degree = op == PCURV_I_OP_VARIABLE;
            fresh.order = op == PCURV_I_OP_DERIVATION;
            stack[++height] = fresh;
        } else if (op == PCURV_I_OP_MATRIX) {
            for (; --operand; height--)
                stack[height - 1] = pcurv_i_height_sum(stack[height - 1], stack[height], unit);
        } else if (op == PCURV_I_OP_SWAP) {
            fresh = *top;
            *top = top[-1];
            top[-1] = fresh;
        } else if (op > PCURV_I_OP_SWAP) {
            stack[--height] = pcurv_i_height_binary(top[-1], *top, op, unit);
        } else if (op != PCURV_I_OP_NEGATE) {
            *top = pcurv_i_height_unary(*top, op, operand, unit);
        }
    }
    /* In powers of d/dx, the coefficients of theta^r add up to at most r^r. */
    *bits = pcurv_i_sat_add(pcurv_i_height_bits(stack[1], unit),
                            pcurv_i_sat_mul(stack[1].order, pcurv_i_ceil_log2(stack[1].order)));
    pcurv_i_drop(w, stack);
    return PCURV_OK;
}

#endif
