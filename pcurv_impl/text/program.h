/* The compiled form of a text: a program for a stack machine, which any prime can run. */
#ifndef PCURV_I_TEXT_PROGRAM_H
#define PCURV_I_TEXT_PROGRAM_H

#include "../call/work.h"

/* An instruction is a byte. Its operands follow, seven bits to a byte, lowest first. */
enum {
    PCURV_I_OP_NUMBER, /* pushes its operand */
    PCURV_I_OP_DIGITS, /* appends its operand, as 18 more decimal digits, to that number */
    PCURV_I_OP_VARIABLE,
    PCURV_I_OP_DERIVATION,
    PCURV_I_OP_GENERATOR,
    PCURV_I_OP_NEGATE,
    PCURV_I_OP_INVERT, /* the operand is the place in the text */
    PCURV_I_OP_POWER,  /* the operand is the exponent */
    PCURV_I_OP_COMMUTING_POWER,
    PCURV_I_OP_RECURRENCE, /* the operand is the k for which the power 0 of the shift is a(n - k) */
    PCURV_I_OP_MATRIX,     /* makes one value of as many entries as the operand says */
    PCURV_I_OP_SWAP,
    PCURV_I_OP_ADD, /* this and the rest take two values, and leave one */
    PCURV_I_OP_PRODUCT,
    PCURV_I_OP_COMMUTING_PRODUCT,
    PCURV_I_OP_HOMOGENIZE /* takes an equation with 1 for its unknown, then with 0 */
};

#define PCURV_I_DIGITS 18
#define PCURV_I_DIGITS_RADIX UINT64_C(1000000000000000000)

typedef struct {
    unsigned char *bytes;
    size_t size, capacity;
    size_t height, depth; /* of the stack: now, and at most */
} pcurv_i_program;

static inline int pcurv_i_has_operand(int op)
{
    return op <= PCURV_I_OP_DIGITS || (op >= PCURV_I_OP_INVERT && op <= PCURV_I_OP_MATRIX);
}

PCURV_I_SHARED pcurv_status pcurv_i_emit(pcurv_i_work *w, pcurv_i_program *program, int op,
                                         uint64_t operand)
{
    if (program->capacity - program->size < 16) {
        void *bytes =
            pcurv_i_lengthen(w, program->bytes, &program->capacity, program->capacity + 256, 1);
        if (!bytes) return PCURV_NO_MEMORY;
        program->bytes = (unsigned char *)bytes;
    }
    program->bytes[program->size++] = (unsigned char)op;
    if (op == PCURV_I_OP_MATRIX) program->height -= (size_t)operand - 1;
    if (pcurv_i_has_operand(op)) {
        for (; operand >> 7; operand >>= 7)
            program->bytes[program->size++] = (unsigned char)((operand & 0x7f) | 0x80);
        program->bytes[program->size++] = (unsigned char)operand;
    }
    if (op <= PCURV_I_OP_GENERATOR && op != PCURV_I_OP_DIGITS) program->height++;
    if (op >= PCURV_I_OP_ADD) program->height--;
    program->depth = pcurv_i_max(program->depth, program->height);
    return PCURV_OK;
}

/* Reads the instruction at `*at`, and moves past it. */
static inline int pcurv_i_fetch(uint64_t *operand, const unsigned char *bytes, size_t *at)
{
    const int op = bytes[(*at)++];
    *operand = 0;
    for (unsigned shift = 0, more = pcurv_i_has_operand(op) != 0; more; shift += 7) {
        *operand |= (uint64_t)(bytes[*at] & 0x7f) << shift;
        more = bytes[(*at)++] >> 7;
    }
    return op;
}

#endif
