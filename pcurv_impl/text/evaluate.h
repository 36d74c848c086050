/* The machine that runs a program over a field.
 *
 * A value stays a monomial for as long as it can, and adding one to a sum takes constant time. So
 * an expanded text takes time in proportion to its length. */
#ifndef PCURV_I_TEXT_EVALUATE_H
#define PCURV_I_TEXT_EVALUATE_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/ring.h"
#include "../poly/shift.h"
#include "../ore/ring.h"
#include "program.h"

typedef struct {
    unsigned char expanded, reduced; /* the latter says that it is in lowest terms */
    uint32_t degree, order;          /* of a monomial, whose coefficient is kept beside the stack */
    pcurv_i_ore ore;
} pcurv_i_value;

typedef struct {
    pcurv_i_ore_ring ring;
    pcurv_i_value *stack;
    uint64_t *coefficients;
    size_t height;
    size_t fault; /* the place in the text of a denominator that vanished */
} pcurv_i_machine;

static inline uint64_t *pcurv_i_coefficient(const pcurv_i_machine *m, const pcurv_i_value *value)
{
    return m->coefficients + (size_t)(value - m->stack) * m->ring.field->degree;
}

/* Adds a monomial to the rows of `sum`. */
static inline pcurv_status pcurv_i_add_monomial(pcurv_i_machine *m, pcurv_i_ore *sum,
                                                const pcurv_i_value *term)
{
    PCURV_I_TRY(pcurv_i_ore_reach(&m->ring, sum, term->order));
    PCURV_I_TRY(pcurv_i_row_add(&m->ring, &sum->rows[term->order], 1, term->degree,
                                pcurv_i_view(pcurv_i_coefficient(m, term), 1, m->ring.field)));
    pcurv_i_ore_trim(&m->ring, sum);
    return PCURV_OK;
}

PCURV_I_SHARED pcurv_status pcurv_i_expand_value(pcurv_i_machine *m, pcurv_i_value *value)
{
    if (value->expanded) return PCURV_OK;
    value->expanded = 1;
    return pcurv_i_add_monomial(m, &value->ore, value);
}

static inline void pcurv_i_machine_push(pcurv_i_machine *m, int op, uint64_t operand,
                                        uint64_t generator)
{
    const pcurv_ff *field = m->ring.field;
    pcurv_i_value *value = &m->stack[m->height++];
    uint64_t *c = pcurv_i_coefficient(m, value);
    PCURV_I_MEMSET(value, 0, sizeof *value);
    value->degree = op == PCURV_I_OP_VARIABLE;
    value->order = op == PCURV_I_OP_DERIVATION;
    pcurv_i_set_word(c, op == PCURV_I_OP_NUMBER ? pcurv_i_reduce(operand, &field->pcurv_i_mod) : 1,
                     field);
    if (op != PCURV_I_OP_GENERATOR) return;
    pcurv_i_mul_generator(c, field);
    c[0] = pcurv_i_add_mod(c[0], generator, field->p);
}

static inline pcurv_status pcurv_i_machine_invert(pcurv_i_machine *m, pcurv_i_value *value,
                                                  size_t at)
{
    pcurv_i_ore *a = &value->ore;
    uint64_t *c = pcurv_i_coefficient(m, value);
    PCURV_I_TRY(pcurv_i_spend(&m->ring, 16));
    if (!value->expanded && !value->degree && !pcurv_ff_inv(c, c, m->ring.field)) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_expand_value(m, value));
    if (!a->count) {
        m->fault = at;
        return PCURV_I_FAIL(m->ring.w, PCURV_BAD_REDUCTION, "a denominator vanishes modulo %u",
                            m->ring.field->p);
    }
    pcurv_i_poly_swap(a->rows, &a->denominator);
    if (!a->rows->length) PCURV_I_TRY(pcurv_i_poly_one(m->ring.w, a->rows, m->ring.field));
    pcurv_i_divide_row(m->ring.w, a->rows->coeffs, pcurv_i_leading(a->denominator, m->ring.field),
                       a->rows->length, m->ring.field);
    pcurv_i_make_monic(m->ring.w, a->denominator, m->ring.field);
    if (a->denominator.length == 1) pcurv_i_poly_drop(m->ring.w, &a->denominator);
    return PCURV_OK;
}

/* The parser has bounded the degrees and the orders, so those of monomials cannot overflow. */
static inline pcurv_status pcurv_i_machine_unary(pcurv_i_machine *m, int op, uint64_t operand)
{
    const pcurv_ff *field = m->ring.field;
    pcurv_i_value *a = &m->stack[m->height - 1];
    uint64_t *c = pcurv_i_coefficient(m, a);
    if (op == PCURV_I_OP_INVERT) return pcurv_i_machine_invert(m, a, (size_t)operand);
    if (op == PCURV_I_OP_DIGITS) {
        const pcurv_i_wide digits = {operand, 0};
        c[0] = pcurv_i_reduce_wide(pcurv_i_wide_add_mul(digits, c[0], PCURV_I_DIGITS_RADIX),
                                   &field->pcurv_i_mod);
    } else if (op == PCURV_I_OP_NEGATE) {
        pcurv_ff_neg(c, c, field);
        return pcurv_i_ore_negate(&m->ring, &a->ore);
    } else if (a->expanded || (a->degree && a->order && op == PCURV_I_OP_POWER)) {
        PCURV_I_TRY(pcurv_i_expand_value(m, a));
        return pcurv_i_ore_pow(&m->ring, &a->ore, operand, op == PCURV_I_OP_COMMUTING_POWER);
    } else {
        if (!pcurv_i_is_one(c, field)) pcurv_ff_pow(c, c, operand, field);
        a->degree = (uint32_t)(a->degree * operand);
        a->order = (uint32_t)(a->order * operand);
    }
    return PCURV_OK;
}

static inline void pcurv_i_machine_swap(pcurv_i_machine *m, pcurv_i_value *a, pcurv_i_value *b)
{
    const pcurv_i_value kept = *a;
    *a = *b;
    *b = kept;
    pcurv_i_swap(pcurv_i_coefficient(m, a), pcurv_i_coefficient(m, b), m->ring.field->degree);
}

/* Sets `a` to (g D - D(g)) L, given L + G and G, where G is an operator that sends 1 to g. If g is
 * zero, that is L itself. Drops `b`. */
PCURV_I_SHARED pcurv_status pcurv_i_homogenize(pcurv_i_ore_ring *ring, pcurv_i_ore *a,
                                               pcurv_i_ore *b)
{
    pcurv_i_ore g = PCURV_INIT, left = PCURV_INIT;
    if (!b->count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_ore_reach(ring, &g, 0));
    PCURV_I_TRY(pcurv_i_row_add(ring, g.rows, 1, 0, b->rows[0]));
    PCURV_I_TRY(pcurv_i_denominator_mul(ring, &g.denominator, b->denominator));
    PCURV_I_TRY(pcurv_i_ore_negate(ring, b));
    PCURV_I_TRY(pcurv_i_ore_add(ring, a, b));
    if (!g.rows->length) return PCURV_OK;

    /* With g = u / v, it is a multiple of u v D + u D(v) - v D(u). */
    pcurv_i_poly *u = g.rows, *v = &g.denominator, slope = {NULL, 0};
    PCURV_I_TRY(pcurv_i_ore_reduce(ring, &g));
    if (!v->length) PCURV_I_TRY(pcurv_i_poly_one(ring->w, v, ring->field));
    PCURV_I_TRY(pcurv_i_ore_reach(ring, &left, 1));
    PCURV_I_TRY(pcurv_i_row_mul(ring, &left.rows[1], *u, *v));
    for (int second = 0; second < 2; second++) {
        PCURV_I_TRY(pcurv_i_row_add_derived(ring, &slope, second ? *u : *v));
        PCURV_I_TRY(pcurv_i_row_mul(ring, &slope, slope, second ? *v : *u));
        PCURV_I_TRY(pcurv_i_row_add(ring, left.rows, second ? ring->field->p - 1 : 1, 0, slope));
        pcurv_i_poly_drop(ring->w, &slope);
    }
    PCURV_I_TRY(pcurv_i_ore_mul(ring, &left, a, 0));
    pcurv_i_ore_drop(ring, a);
    *a = left;
    return PCURV_OK;
}

/* Makes one value of the entries of a matrix, over their least common denominator. */
PCURV_I_SHARED pcurv_status pcurv_i_machine_matrix(pcurv_i_machine *m, size_t count)
{
    pcurv_i_value *entries = m->stack + m->height - count;
    pcurv_i_ore common = PCURV_INIT;
    for (int scaling = 0; scaling < 2; scaling++) {
        if (scaling) PCURV_I_TRY(pcurv_i_ore_reach(&m->ring, &common, count - 1));
        for (size_t i = 0; i < count; i++) {
            pcurv_i_ore *entry = &entries[i].ore;
            pcurv_i_poly cofactor = {NULL, 0};
            PCURV_I_TRY(pcurv_i_expand_value(m, &entries[i]));
            if (!scaling) PCURV_I_TRY(pcurv_i_ore_reduce(&m->ring, entry));
            if (!entry->count) continue;
            pcurv_i_ore denominator = {NULL, 0, common.denominator};
            PCURV_I_TRY(pcurv_i_ore_widen(&m->ring, &denominator, &cofactor, entry->denominator));
            common.denominator = denominator.denominator;
            if (scaling) {
                PCURV_I_TRY(pcurv_i_ore_scale(&m->ring, entry, cofactor));
                pcurv_i_poly_swap(&common.rows[i], entry->rows);
                pcurv_i_ore_drop(&m->ring, entry);
            }
            pcurv_i_poly_drop(m->ring.w, &cofactor);
        }
    }
    pcurv_i_ore_trim(&m->ring, &common);
    m->height -= count - 1;
    entries->ore = common;
    entries->reduced = 1;
    return PCURV_OK;
}

/* Turns the sum of c_i(n) a(n + i - lag), for i up to t, into that of x^(t - i) c_i(theta + lag -
 * i). The denominator is dropped, but no other common factor. */
PCURV_I_SHARED pcurv_status pcurv_i_machine_recurrence(pcurv_i_machine *m, uint64_t lag)
{
    pcurv_i_ore_ring *ring = &m->ring;
    const pcurv_ff *field = ring->field;
    const pcurv_i_modulus *modulus = &field->pcurv_i_mod;
    pcurv_i_ore *a = &m->stack->ore, out = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_expand_value(m, m->stack));
    PCURV_I_TRY(pcurv_i_ore_reduce(ring, a));
    PCURV_I_ELEMENTS(ring->w, shift, 1, field);
    for (size_t i = 0; i < a->count; i++) {
        const pcurv_i_poly c = a->rows[i];
        if (c.length > PCURV_MAX_ORDER + 1)
            return PCURV_I_FAIL(ring->w, PCURV_LIMIT,
                                "the degree of the recurrence is too large: the limit is %z",
                                PCURV_MAX_ORDER);
        *shift =
            pcurv_i_sub_mod(pcurv_i_reduce(lag, modulus), pcurv_i_reduce(i, modulus), field->p);
        if (c.length) PCURV_I_TRY(pcurv_i_taylor_shift(ring->w, c.coeffs, c.length, shift, field));
        for (size_t k = c.length; k--;) {
            PCURV_I_TRY(pcurv_i_ore_reach(ring, &out, k));
            PCURV_I_TRY(pcurv_i_row_add(ring, out.rows + k, 1, a->count - 1 - i,
                                        pcurv_i_view(c.coeffs + k * field->degree, 1, field)));
        }
    }
    pcurv_i_ore_drop(ring, a);
    *a = out;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_machine_binary(pcurv_i_machine *m, int op)
{
    pcurv_i_value *b = &m->stack[m->height - 1], *a = b - 1;
    if (op == PCURV_I_OP_SWAP || (op == PCURV_I_OP_ADD && !a->expanded))
        pcurv_i_machine_swap(m, a, b);
    if (op == PCURV_I_OP_SWAP) return PCURV_OK;
    m->height--;
    a->reduced = 0;
    const int commute = op == PCURV_I_OP_COMMUTING_PRODUCT;
    if ((commute || op == PCURV_I_OP_PRODUCT) && !a->expanded && !b->expanded &&
        (commute || !a->order || !b->degree)) {
        uint64_t *c = pcurv_i_coefficient(m, a);
        pcurv_ff_mul(c, c, pcurv_i_coefficient(m, b), m->ring.field);
        a->degree += b->degree;
        a->order += b->order;
        return PCURV_OK;
    }
    PCURV_I_TRY(pcurv_i_expand_value(m, a));
    if (op == PCURV_I_OP_ADD && !b->expanded && !a->ore.denominator.length)
        return pcurv_i_add_monomial(m, &a->ore, b);
    PCURV_I_TRY(pcurv_i_expand_value(m, b));
    if (op == PCURV_I_OP_ADD) return pcurv_i_ore_add(&m->ring, &a->ore, &b->ore);
    if (op == PCURV_I_OP_HOMOGENIZE) return pcurv_i_homogenize(&m->ring, &a->ore, &b->ore);
    PCURV_I_TRY(pcurv_i_ore_mul(&m->ring, &a->ore, &b->ore, commute));
    pcurv_i_ore_drop(&m->ring, &b->ore);
    return PCURV_OK;
}

/* Most of an expanded text multiplies a monomial by a power of the variable or of the derivation.
 * If `op` and the instructions from `*at` on do just that, this takes them in one step. Returns
 * whether it did. */
static inline int pcurv_i_machine_raise(pcurv_i_machine *m, int op, const pcurv_source *source,
                                        size_t *at)
{
    const int is_variable = op == PCURV_I_OP_VARIABLE;
    if (!m->height || (!is_variable && op != PCURV_I_OP_DERIVATION)) return 0;
    pcurv_i_value *a = &m->stack[m->height - 1];
    if (a->expanded || (is_variable && a->order)) return 0;
    /* With two values on the stack, more instructions follow. */
    size_t ahead = *at;
    uint64_t exponent, operand;
    int next = pcurv_i_fetch(&exponent, source->pcurv_i_program, &ahead);
    if (next == PCURV_I_OP_POWER || next == PCURV_I_OP_COMMUTING_POWER)
        next = pcurv_i_fetch(&operand, source->pcurv_i_program, &ahead);
    else
        exponent = 1;
    if (next != PCURV_I_OP_PRODUCT && next != PCURV_I_OP_COMMUTING_PRODUCT) return 0;
    *(is_variable ? &a->degree : &a->order) += (uint32_t)exponent;
    *at = ahead;
    return 1;
}

/* Runs a source's program, and leaves its value on the stack, expanded and in lowest terms. The
 * generator of the text stands for that of the field plus the word `generator`. */
static inline pcurv_status pcurv_i_machine_run(pcurv_i_work *w, pcurv_i_machine *m,
                                               const pcurv_source *source, const pcurv_ff *field,
                                               uint64_t generator)
{
    PCURV_I_MEMSET(m, 0, sizeof *m);
    m->ring.w = w;
    m->ring.field = field;
    m->ring.euler = source->pcurv_i_euler;
    m->ring.fuel = PCURV_I_BASE_WORK + 8 * (uint64_t)source->pcurv_i_size;
    m->ring.ceiling = (size_t)pcurv_i_min64(
        pcurv_i_sat_mul(PCURV_I_EXPANSION_MEMORY, field->degree), SIZE_MAX - 1);
    PCURV_I_TAKE(w, m->stack, pcurv_i_value, source->pcurv_i_depth);
    PCURV_I_TAKE(w, m->coefficients, uint64_t,
                 pcurv_i_sat_mul(source->pcurv_i_depth, field->degree));
    for (size_t at = 0; at < source->pcurv_i_size;) {
        uint64_t operand;
        const int op = pcurv_i_fetch(&operand, source->pcurv_i_program, &at);
        if (op >= PCURV_I_OP_SWAP)
            PCURV_I_TRY(pcurv_i_machine_binary(m, op));
        else if (op == PCURV_I_OP_RECURRENCE)
            PCURV_I_TRY(pcurv_i_machine_recurrence(m, operand));
        else if (op == PCURV_I_OP_MATRIX)
            PCURV_I_TRY(pcurv_i_machine_matrix(m, (size_t)operand));
        else if (op >= PCURV_I_OP_NEGATE || op == PCURV_I_OP_DIGITS)
            PCURV_I_TRY(pcurv_i_machine_unary(m, op, operand));
        else if (!pcurv_i_machine_raise(m, op, source, &at))
            pcurv_i_machine_push(m, op, operand, generator);
    }
    PCURV_I_TRY(pcurv_i_expand_value(m, m->stack));
    if (m->ring.euler) PCURV_I_TRY(pcurv_i_ore_from_euler(&m->ring, &m->stack->ore));
    return m->stack->reduced ? PCURV_OK : pcurv_i_ore_reduce(&m->ring, &m->stack->ore);
}

/* Sets `*out` to the polynomials of an equation, as pcurv_equation lists them, and `*count` to
 * their number. `rows` is the size of a matrix, or 0 for an operator. */
static inline pcurv_status pcurv_i_machine_collect(pcurv_i_machine *m, pcurv_i_poly **out,
                                                   size_t *count, size_t rows)
{
    pcurv_i_ore *value = &m->stack->ore;
    if (rows) {
        PCURV_I_TRY(pcurv_i_ore_reach(&m->ring, value, rows * rows));
        pcurv_i_poly *last = &value->rows[rows * rows];
        pcurv_i_poly_swap(last, &value->denominator);
        if (!last->length) PCURV_I_TRY(pcurv_i_poly_one(m->ring.w, last, m->ring.field));
    }
    *out = value->rows;
    *count = value->count;
    return PCURV_OK;
}

#endif
