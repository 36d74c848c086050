/* A bound on the coefficients of the equation of a text, from its program. */
#ifndef PCURV_I_TEXT_HEIGHT_H
#define PCURV_I_TEXT_HEIGHT_H

#include "../integer/euclid.h"
#include "../integer/ring.h"
#include "../lift/height.h"
#include "../lift/lifter.h"
#include "program.h"

/* 10^18, the radix of a long number in a program, is below 2 to this power. */
#define PCURV_I_DIGITS_BITS 60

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

/* A number of a program, whose first instruction has been fetched. */
typedef struct {
    uint64_t first; /* its leading digits */
    size_t rest;    /* where the others start */
    uint64_t bits;  /* it is at most 2^bits */
    int inverted;   /* whether it is a denominator */
} pcurv_i_program_number;

/* Moves `*at` past the rest of a number, and past the instruction that inverts it, if one does. */
static inline pcurv_i_program_number pcurv_i_pass_number(uint64_t first, const pcurv_source *source,
                                                         size_t *at)
{
    const unsigned char *program = source->pcurv_i_program;
    pcurv_i_program_number out = {first, *at, 0, 0};
    uint64_t operand, parts = 0;
    for (; *at < source->pcurv_i_size && program[*at] == PCURV_I_OP_DIGITS; parts++)
        pcurv_i_fetch(&operand, program, at);
    out.bits = pcurv_i_ceil_log2(first + (parts > 0)) + PCURV_I_DIGITS_BITS * parts;
    out.inverted = *at < source->pcurv_i_size && program[*at] == PCURV_I_OP_INVERT;
    if (out.inverted) pcurv_i_fetch(&operand, program, at);
    return out;
}

/* Sets `out` to a number that the program divides by. */
static inline pcurv_status pcurv_i_program_denominator(pcurv_i_work *w, pcurv_i_int *out,
                                                       pcurv_i_program_number number,
                                                       const pcurv_source *source)
{
    uint64_t digits;
    PCURV_I_TRY(pcurv_i_int_set(w, out, pcurv_i_int_of_word(number.first)));
    while (pcurv_i_fetch(&digits, source->pcurv_i_program, &number.rest) == PCURV_I_OP_DIGITS)
        PCURV_I_TRY(pcurv_i_int_add_mul(w, out, pcurv_i_int_of_word(digits), *out,
                                        pcurv_i_int_of_word(PCURV_I_DIGITS_RADIX)));
    return PCURV_OK;
}

/* Sets `*unit` to the bits of c: the least common multiple of the numbers that a program divides
 * by. */
static inline pcurv_status pcurv_i_common_denominator(pcurv_i_work *w, uint64_t *unit,
                                                      const pcurv_source *source)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_int multiple = pcurv_i_int_of(1), denominator = PCURV_INIT;
    for (size_t at = 0; at < source->pcurv_i_size;) {
        uint64_t operand;
        if (pcurv_i_fetch(&operand, source->pcurv_i_program, &at) != PCURV_I_OP_NUMBER) continue;
        const pcurv_i_program_number number = pcurv_i_pass_number(operand, source, &at);
        if (!number.inverted) continue;
        if (pcurv_i_max64(pcurv_i_int_bits(multiple), number.bits) > PCURV_I_MAX_LIFT)
            return PCURV_I_FAIL(
                w, PCURV_LIMIT,
                "the denominators are too large to work with over Q: the limit is %u bits",
                PCURV_I_MAX_LIFT);
        PCURV_I_TRY(pcurv_i_program_denominator(w, &denominator, number, source));
        PCURV_I_TRY(pcurv_i_int_lcm(w, &multiple, multiple, denominator));
    }
    *unit = pcurv_i_int_bits(multiple);
    return pcurv_i_release(w, mark);
}

/* The height of what an instruction pushes. The inverse of a number n is (c / n) / c. */
static inline pcurv_i_height pcurv_i_height_pushed(int op, uint64_t operand, uint64_t unit,
                                                   const pcurv_source *source, size_t *at)
{
    pcurv_i_height out = PCURV_INIT;
    out.degree = op == PCURV_I_OP_VARIABLE;
    out.order = op == PCURV_I_OP_DERIVATION;
    if (op != PCURV_I_OP_NUMBER) return out;
    const pcurv_i_program_number number = pcurv_i_pass_number(operand, source, at);
    out.bits = number.inverted ? unit : number.bits;
    out.power = number.inverted != 0;
    return out;
}

/* Sets `*bits` to a bound for some polynomials over Z that stand for the equation of a source. It
 * runs the program on heights. */
static inline pcurv_status pcurv_i_program_bits(pcurv_i_work *w, uint64_t *bits,
                                                const pcurv_source *source)
{
    pcurv_i_height *stack;
    uint64_t unit;
    PCURV_I_TRY(pcurv_i_common_denominator(w, &unit, source));
    PCURV_I_TAKE(w, stack, pcurv_i_height, source->pcurv_i_depth + 1);
    pcurv_i_height *top = stack;
    for (size_t at = 0; at < source->pcurv_i_size;) {
        uint64_t operand;
        const int op = pcurv_i_fetch(&operand, source->pcurv_i_program, &at);
        if (op <= PCURV_I_OP_GENERATOR) {
            *++top = pcurv_i_height_pushed(op, operand, unit, source, &at);
        } else if (op == PCURV_I_OP_MATRIX) {
            for (uint64_t entry = 1; entry < operand; entry++) {
                top--;
                *top = pcurv_i_height_sum(top[0], top[1], unit);
            }
        } else if (op == PCURV_I_OP_SWAP) {
            const pcurv_i_height kept = top[0];
            top[0] = top[-1];
            top[-1] = kept;
        } else if (op > PCURV_I_OP_SWAP) {
            top--;
            *top = pcurv_i_height_binary(top[0], top[1], op, unit);
        } else if (op != PCURV_I_OP_NEGATE) {
            *top = pcurv_i_height_unary(*top, op, operand, unit);
        }
    }
    /* In powers of d/dx, the coefficients of theta^r add up to at most r^r. */
    *bits = pcurv_i_sat_add(pcurv_i_height_bits(*top, unit),
                            pcurv_i_sat_mul(top->order, pcurv_i_ceil_log2(top->order)));
    pcurv_i_drop(w, stack);
    return PCURV_OK;
}

#endif
