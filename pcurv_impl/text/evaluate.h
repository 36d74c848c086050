/* The machine that runs a program over a field.
 *
 * A value stays a monomial for as long as it can, and adding one to a sum takes constant time. So
 * an expanded text takes time in proportion to its length. */

typedef struct {
    int expanded;
    uint32_t degree, order; /* of a monomial, whose coefficient is kept beside the stack */
    pcurv_i_ore ore;
} pcurv_i_value;

typedef struct {
    pcurv_i_ring ring;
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
        for (size_t i = 0; i < a->ore.count; i++) {
            const pcurv_i_poly row = a->ore.rows[i];
            PCURV_I_TRY(pcurv_i_spend(&m->ring, row.length / 2));
            pcurv_i_neg(row.coeffs, row.coeffs, row.length, field);
        }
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

static inline pcurv_status pcurv_i_machine_binary(pcurv_i_machine *m, int op)
{
    pcurv_i_value *b = &m->stack[m->height - 1], *a = b - 1;
    if (op == PCURV_I_OP_SWAP || (op == PCURV_I_OP_ADD && !a->expanded))
        pcurv_i_machine_swap(m, a, b);
    if (op == PCURV_I_OP_SWAP) return PCURV_OK;
    m->height--;
    const int commute = op == PCURV_I_OP_COMMUTING_PRODUCT;
    if (op != PCURV_I_OP_ADD && !a->expanded && !b->expanded &&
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
    PCURV_I_TRY(pcurv_i_ore_mul(&m->ring, &a->ore, &b->ore, commute));
    pcurv_i_ore_drop(&m->ring, &b->ore);
    return PCURV_OK;
}

/* Runs a source's program, and leaves its values on the stack, expanded and in lowest terms. The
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
    m->ring.ceiling =
        (size_t)pcurv_i_min64(pcurv_i_times(PCURV_I_EXPANSION_MEMORY, field->degree), SIZE_MAX);
    PCURV_I_TAKE(w, m->stack, pcurv_i_value, source->pcurv_i_depth);
    PCURV_I_TAKE(w, m->coefficients, uint64_t, pcurv_i_times(source->pcurv_i_depth, field->degree));
    for (size_t at = 0; at < source->pcurv_i_size;) {
        uint64_t operand;
        const int op = pcurv_i_fetch(&operand, source->pcurv_i_program, &at);
        if (op >= PCURV_I_OP_SWAP)
            PCURV_I_TRY(pcurv_i_machine_binary(m, op));
        else if (op >= PCURV_I_OP_NEGATE || op == PCURV_I_OP_DIGITS)
            PCURV_I_TRY(pcurv_i_machine_unary(m, op, operand));
        else
            pcurv_i_machine_push(m, op, operand, generator);
    }
    for (size_t i = 0; i < m->height; i++) {
        PCURV_I_TRY(pcurv_i_expand_value(m, &m->stack[i]));
        if (m->ring.euler) PCURV_I_TRY(pcurv_i_ore_from_euler(&m->ring, &m->stack[i].ore));
        PCURV_I_TRY(pcurv_i_ore_reduce(&m->ring, &m->stack[i].ore));
    }
    return PCURV_OK;
}

/* Sets `*out` to the polynomials of an equation, as pcurv_equation lists them, and `*count` to
 * their number. The entries of a matrix are brought over their least common denominator. */
static inline pcurv_status pcurv_i_machine_collect(pcurv_i_machine *m, pcurv_i_poly **out,
                                                   size_t *count, int is_system)
{
    pcurv_i_work *w = m->ring.w;
    pcurv_i_ore common = PCURV_INIT;
    *out = m->stack->ore.rows;
    *count = is_system ? m->height + 1 : m->stack->ore.count;
    if (!is_system) return PCURV_OK;
    PCURV_I_TAKE(w, *out, pcurv_i_poly, *count);
    for (int scaling = 0; scaling < 2; scaling++) {
        for (size_t i = 0; i < m->height; i++) {
            pcurv_i_ore *entry = &m->stack[i].ore;
            pcurv_i_poly cofactor = {NULL, 0};
            if (!entry->count) continue;
            PCURV_I_TRY(pcurv_i_ore_widen(&m->ring, &common, &cofactor, entry->denominator));
            if (scaling) PCURV_I_TRY(pcurv_i_ore_scale(&m->ring, entry, cofactor));
            (*out)[i] = entry->rows[0];
            pcurv_i_poly_drop(w, &cofactor);
        }
    }
    (*out)[m->height] = common.denominator;
    if (!common.denominator.length)
        PCURV_I_TRY(pcurv_i_poly_one(w, *out + m->height, m->ring.field));
    return PCURV_OK;
}
