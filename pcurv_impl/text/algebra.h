/* The meaning of sums, products, quotients and powers in a text: what is refused, and what is
 * emitted. The unknown y is compiled as the operator 1, so that L(y) becomes L. A matrix is
 * compiled as the commutative polynomial in D whose coefficients are its entries. */
#ifndef PCURV_I_TEXT_ALGEBRA_H
#define PCURV_I_TEXT_ALGEBRA_H

#include "parser.h"
#include "program.h"

/* The most coefficients that an expanded equation may have. */
#define PCURV_I_MAX_COEFFICIENTS ((uint64_t)1 << 23)

/* What the form of an expression says about it. The order and the degree are upper bounds, but for
 * the effect of denominators. */
typedef struct {
    uint32_t order, degree;
    uint32_t rows;                      /* of a matrix, or 0 */
    unsigned char variable, derivation; /* whether it has one */
    unsigned char applied;              /* whether it is linear in the unknown */
    unsigned char open;                 /* whether that unknown still lacks its argument */
    unsigned char zero;                 /* whether it is the number 0 */
    unsigned char bare; /* whether it is one number, derivation or derivative, or a power of one */
    unsigned char raised; /* whether it is such a power */
} pcurv_i_traits;

PCURV_I_SHARED pcurv_status pcurv_i_refuse_large_matrix(pcurv_i_parser *parser, size_t at)
{
    return PCURV_I_REFUSE(parser, at, PCURV_LIMIT,
                          "the matrix is too large: the limits are %z rows and %u coefficients",
                          PCURV_MAX_ORDER / 2, PCURV_I_MAX_COEFFICIENTS);
}

PCURV_I_SHARED pcurv_status pcurv_i_set_bounds(pcurv_i_parser *parser, pcurv_i_traits *out,
                                               uint64_t order, uint64_t degree, size_t at)
{
    if (order > PCURV_MAX_ORDER)
        return PCURV_I_REFUSE(parser, at, PCURV_LIMIT, "the order is too large: the limit is %z",
                              PCURV_MAX_ORDER);
    if (degree > PCURV_MAX_DEGREE)
        return PCURV_I_REFUSE(parser, at, PCURV_LIMIT, "the degree is too large: the limit is %z",
                              PCURV_MAX_DEGREE);
    if ((uint64_t)out->rows * out->rows * (degree + 1) > PCURV_I_MAX_COEFFICIENTS)
        return pcurv_i_refuse_large_matrix(parser, at);
    if ((order + 1) * (degree + 1) > PCURV_I_MAX_COEFFICIENTS)
        return PCURV_I_REFUSE(parser, at, PCURV_LIMIT,
                              "order %u with degree %u is too large: the limit is %u coefficients",
                              order, degree, PCURV_I_MAX_COEFFICIENTS);
    out->order = (uint32_t)order;
    out->degree = (uint32_t)degree;
    return PCURV_OK;
}

static inline void pcurv_i_merge_traits(pcurv_i_traits *a, pcurv_i_traits b)
{
    a->variable |= b.variable;
    a->derivation |= b.derivation;
    a->applied |= b.applied;
    a->open |= b.open;
    a->rows = a->rows ? a->rows : b.rows;
    a->bare = a->raised = 0;
}

/* Each of the following has its operands on the stack, and sets `a` to the traits of the result.
 * `at` is the place to blame. */

static inline pcurv_status pcurv_i_emit_sum(pcurv_i_parser *parser, pcurv_i_traits *a,
                                            pcurv_i_traits b, size_t at)
{
    const pcurv_i_traits plain = a->applied ? b : *a;
    if (a->applied != b.applied && plain.derivation)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "'%s' is an unknown function or a second parameter in an operator",
                              parser->symbols.unknown);
    if (a->rows != b.rows && !(a->rows ? b.zero : a->zero))
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "a matrix can only be added to a matrix of its size");
    if (a->applied != b.applied && !plain.zero) {
        if (parser->recurrence && !parser->fixes_series)
            return PCURV_I_REFUSE_FOR(
                parser, at, PCURV_REASON_OTHER_RECURRENCE, "",
                "the recurrence is not homogeneous: a term does not have '%s'",
                parser->symbols.unknown);
        if (a->rows || !(parser->syntax.homogenize || parser->fixes_series))
            return PCURV_I_REFUSE_FOR(
                parser, at, a->rows ? PCURV_REASON_NONE : PCURV_REASON_INHOMOGENEOUS, "",
                "the equation is not homogeneous: a term does not have the unknown '%s'",
                parser->symbols.unknown);
        parser->inhomogeneous = 1;
    }
    pcurv_i_merge_traits(a, b);
    a->zero &= b.zero;
    PCURV_I_TRY(pcurv_i_set_bounds(parser, a, pcurv_i_max(a->order, b.order),
                                   pcurv_i_max(a->degree, b.degree), at));
    return pcurv_i_emit_op(parser, PCURV_I_OP_ADD, 0);
}

PCURV_I_SHARED pcurv_status pcurv_i_refuse_nonlinear(pcurv_i_parser *parser, size_t at)
{
    const char *y = parser->symbols.unknown;
    if (parser->recurrence)
        return PCURV_I_REFUSE_FOR(parser, at, PCURV_REASON_OTHER_RECURRENCE, "",
                                  "the recurrence is not linear in '%s'", y);
    return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                          "the equation is not linear in '%s' (a derivative is %s'' or %s^{(2)})",
                          y, y, y);
}

/* Refuses a product that has the index after a shift, unless the two are said to commute. */
static inline pcurv_status pcurv_i_check_shifts(pcurv_i_parser *parser, pcurv_i_traits left,
                                                pcurv_i_traits right, size_t at)
{
    if (!parser->recurrence || left.applied || !left.derivation || !right.variable ||
        parser->syntax.product == PCURV_PRODUCT_COMMUTATIVE)
        return PCURV_OK;
    return PCURV_I_REFUSE_FOR(
        parser, at, PCURV_REASON_COMMUTATIVE, "",
        "%s stands after the shift: expand the recurrence, with each coefficient before its %s",
        parser->symbols.variable, parser->symbols.derivation);
}

PCURV_I_SHARED pcurv_status pcurv_i_emit_product(pcurv_i_parser *parser, pcurv_i_traits *a,
                                                 pcurv_i_traits b, size_t at)
{
    if (a->applied && b.applied) return pcurv_i_refuse_nonlinear(parser, at);
    if (a->applied && b.derivation)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "a derivation stands after the unknown '%s'",
                              parser->symbols.unknown);
    if (b.rows && (a->rows || a->applied))
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "only a rational function can stand before a matrix in a product");
    PCURV_I_TRY(pcurv_i_check_shifts(parser, *a, b, at));
    if (a->applied) PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_SWAP, 0));
    pcurv_i_merge_traits(a, b);
    a->zero |= b.zero;
    PCURV_I_TRY(pcurv_i_set_bounds(parser, a, (uint64_t)a->order + b.order,
                                   (uint64_t)a->degree + b.degree, at));
    const int commutes = a->rows || parser->recurrence ||
                         (parser->syntax.product == PCURV_PRODUCT_COMMUTATIVE && !a->applied);
    return pcurv_i_emit_op(parser, commutes ? PCURV_I_OP_COMMUTING_PRODUCT : PCURV_I_OP_PRODUCT, 0);
}

PCURV_I_SHARED pcurv_status pcurv_i_emit_inverse(pcurv_i_parser *parser, pcurv_i_traits a,
                                                 size_t at)
{
    if (a.applied) return pcurv_i_refuse_nonlinear(parser, at);
    if (a.derivation || a.rows)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "cannot divide by a %s",
                              a.rows ? "matrix" : "derivation");
    return pcurv_i_emit_op(parser, PCURV_I_OP_INVERT, at);
}

PCURV_I_SHARED pcurv_status pcurv_i_emit_power(pcurv_i_parser *parser, pcurv_i_traits *a,
                                               uint64_t exponent, size_t at)
{
    if (a->applied && exponent != 1) return pcurv_i_refuse_nonlinear(parser, at);
    if (a->rows)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "a matrix cannot have an exponent");
    if (exponent == UINT64_MAX)
        return PCURV_I_REFUSE(parser, at, PCURV_LIMIT,
                              "the exponent is too large: the limit is 10^19");
    if (exponent > 1) PCURV_I_TRY(pcurv_i_check_shifts(parser, *a, *a, at));
    a->zero = a->zero && exponent;
    a->raised = a->bare;
    PCURV_I_TRY(pcurv_i_set_bounds(parser, a, pcurv_i_sat_mul(a->order, exponent),
                                   pcurv_i_sat_mul(a->degree, exponent), at));
    const int commutes = parser->recurrence || parser->syntax.product == PCURV_PRODUCT_COMMUTATIVE;
    return pcurv_i_emit_op(parser, commutes ? PCURV_I_OP_COMMUTING_POWER : PCURV_I_OP_POWER,
                           exponent);
}

/* Pushes a power of the derivation. */
PCURV_I_SHARED pcurv_status pcurv_i_emit_derivation(pcurv_i_parser *parser, pcurv_i_traits *out,
                                                    uint64_t order, size_t at)
{
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->order = out->derivation = out->bare = 1;
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_DERIVATION, 0));
    return order == 1 ? PCURV_OK : pcurv_i_emit_power(parser, out, order, at);
}

PCURV_I_SHARED pcurv_status pcurv_i_emit_derivative(pcurv_i_parser *parser, pcurv_i_traits *a,
                                                    uint64_t order, size_t at)
{
    const pcurv_i_traits inner = *a;
    if (parser->recurrence)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "a recurrence cannot have a derivative");
    if (!inner.applied)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "only an expression in the unknown function can be differentiated");
    PCURV_I_TRY(pcurv_i_emit_derivation(parser, a, order, at));
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_SWAP, 0));
    return pcurv_i_emit_product(parser, a, inner, at);
}

#endif
