/* The pieces of an expression that contain no other: numbers, names, exponents, and the arguments
 * of diff. */
#ifndef PCURV_I_TEXT_OPERANDS_H
#define PCURV_I_TEXT_OPERANDS_H

#include "algebra.h"
#include "characters.h"
#include "derivatives.h"
#include "lexer.h"
#include "parser.h"
#include "program.h"
#include "revision.h"
#include "symbols.h"
#include "token.h"

/* Complains of a name with no role, which the lexer has just passed. */
PCURV_I_SHARED pcurv_status pcurv_i_refuse_name(pcurv_i_parser *parser, const char *name, size_t at)
{
    const pcurv_i_symbols *symbols = &parser->symbols;
    const char *x = symbols->variable;
    const int derivation_of =
        (name[0] == 'D' || name[0] == 'd') && pcurv_i_is_usual_variable(name + 1);
    pcurv_i_lexer ahead = parser->lex;
    char argument[PCURV_I_NAME_SIZE];
    if (parser->polynomial)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "unknown symbol '%s'", name);
    if (pcurv_i_among(name, PCURV_I_PROSE_WORDS))
        return PCURV_I_REFUSE(
            parser, at, PCURV_SYNTAX,
            "'%s' starts words after the equation: remove them, or put # before them", name);
    if (parser->recurrence && !pcurv_i_is_short(name))
        return PCURV_I_REFUSE_FOR(parser, at, PCURV_REASON_OTHER_RECURRENCE, name,
                                  "unknown symbol '%s': the coefficients of a recurrence must be "
                                  "rational functions of %s",
                                  name, x);
    if (pcurv_i_among(name, "dots ldots cdots O "))
        return PCURV_I_REFUSE(
            parser, at, PCURV_SYNTAX,
            "'%s' stands for terms that are left out: the whole equation is needed", name);
    if (pcurv_i_among(name, PCURV_I_FUNCTION_WORDS) ||
        (!ahead.spaced && pcurv_i_closer(ahead.kind) && name[0] >= 'A' && name[0] <= 'Z' &&
         name[1] >= 'a') ||
        (!ahead.spaced && pcurv_i_match_argument(&ahead, argument)))
        return PCURV_I_REFUSE(
            parser, at, PCURV_SYNTAX,
            "unknown function '%s': coefficients must be rational functions of %s", name, x);
    if (pcurv_i_among(name, "I pi Pi "))
        return PCURV_I_REFUSE_FOR(parser, at,
                                  name[0] == 'I' ? PCURV_REASON_IMAGINARY_UNIT : PCURV_REASON_NONE,
                                  name, "'%s' is not a rational number", name);
    if (derivation_of && symbols->derivation[0])
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "'%s' is a second derivation, beside %s",
                              name, symbols->derivation);
    const int is_operator = !symbols->unknown[0] && !symbols->matrix && !parser->base;
    pcurv_reason reason = symbols->guessed ? PCURV_REASON_VARIABLE : PCURV_REASON_PARAMETER;
    if (is_operator && !symbols->differentiates) reason = PCURV_REASON_DERIVATION;
    return PCURV_I_REFUSE_FOR(parser, at, reason, name, "unknown symbol '%s'", name);
}

/* Pushes the number that `lex` is at, and moves past it. */
PCURV_I_SHARED pcurv_status pcurv_i_emit_number(pcurv_i_parser *parser, pcurv_i_lexer *lex)
{
    if (lex->value < PCURV_I_DIGITS_RADIX) {
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NUMBER, lex->value));
    } else {
        size_t left = 0, at = lex->start;
        while (pcurv_i_next_digit(lex, &at) >= 0) left++;
        at = lex->start;
        for (int op = PCURV_I_OP_NUMBER; left; op = PCURV_I_OP_DIGITS) {
            uint64_t chunk = 0;
            do chunk = 10 * chunk + (uint64_t)pcurv_i_next_digit(lex, &at);
            while (--left % PCURV_I_DIGITS);
            PCURV_I_TRY(pcurv_i_emit_op(parser, op, chunk));
        }
    }
    pcurv_i_advance(lex);
    return PCURV_OK;
}

/* Divides the top of the stack by the number that `lex` is at. */
PCURV_I_SHARED pcurv_status pcurv_i_emit_over(pcurv_i_parser *parser, pcurv_i_lexer *lex, size_t at)
{
    PCURV_I_TRY(pcurv_i_emit_number(parser, lex));
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_INVERT, at));
    return pcurv_i_emit_op(parser, PCURV_I_OP_PRODUCT, 0);
}

/* Pushes the value of a parameter, whose name the lexer has passed. */
PCURV_I_SHARED pcurv_status pcurv_i_emit_parameter(pcurv_i_parser *parser,
                                                   const pcurv_i_parameter *parameter, size_t at)
{
    pcurv_i_lexer value = parameter->value;
    const int negative = pcurv_i_accept(&value, '-');
    if (parser->program.size > 4 * PCURV_MAX_TEXT)
        return PCURV_I_REFUSE(
            parser, at, PCURV_LIMIT,
            "with the values of its parameters, the text is past the limit on its size");
    PCURV_I_TRY(pcurv_i_emit_number(parser, &value));
    if (pcurv_i_accept(&value, '/')) PCURV_I_TRY(pcurv_i_emit_over(parser, &value, at));
    return negative ? pcurv_i_emit_op(parser, PCURV_I_OP_NEGATE, 0) : PCURV_OK;
}

/* LaTeX's \frac12, after the command. */
static inline int pcurv_i_is_short_fraction(const pcurv_i_lexer *lex)
{
    return lex->kind == PCURV_I_NUMBER && lex->end == lex->start + 2 && lex->value > 10;
}

static inline pcurv_status pcurv_i_parse_short_fraction(pcurv_i_parser *parser)
{
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NUMBER, parser->lex.value / 10));
    parser->lex.value %= 10;
    return pcurv_i_emit_over(parser, &parser->lex, parser->lex.start);
}

/* After the comma of Mod(a, m). The text then holds only modulo the primes that divide m. */
static inline pcurv_status pcurv_i_parse_modulus(pcurv_i_parser *parser)
{
    const size_t at = parser->lex.start;
    uint64_t m = 0;
    if (!pcurv_i_accept_number(&parser->lex, &m) || m < 2 || m == UINT64_MAX ||
        (parser->modulus && m != parser->modulus))
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "every Mod(a, m) must have the same integer m, from 2 to 10^19");
    parser->modulus = m;
    return PCURV_OK;
}

/* After an expression in the unknown: passes (x). If it has no argument yet, refuses any other.
 * `bracketed` says whether the expression ends in a bracket, which a factor
 * may follow. */
PCURV_I_SHARED pcurv_status pcurv_i_parse_argument(pcurv_i_parser *parser, pcurv_i_traits *value,
                                                   int bracketed)
{
    pcurv_i_lexer *lex = &parser->lex, ahead = *lex;
    char name[PCURV_I_NAME_SIZE];
    const int braced = lex->kind == '{' && pcurv_i_next_kind(lex) == '(';
    if (parser->recurrence || (lex->kind != '(' && lex->kind != '[' && !braced)) return PCURV_OK;
    if (pcurv_i_match_argument(&ahead, name) &&
        pcurv_i_text_equal(name, parser->symbols.variable)) {
        if (!value->open && lex->spaced) {
            pcurv_i_warn(parser, PCURV_I_WARN_ARGUMENT, lex->start);
            return PCURV_OK;
        }
        *lex = ahead;
        if (bracketed || braced) pcurv_i_note_revised(parser);
        value->open = 0;
    } else if (!value->open) {
        return PCURV_OK;
    } else if (parser->symbols.called || (!bracketed && !lex->spaced)) {
        return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                              "the argument of '%s' must be %s (for a product, write *)",
                              parser->symbols.unknown, parser->symbols.variable);
    } else if (value->bare && (!lex->spaced || lex->latex)) {
        pcurv_i_warn(parser, PCURV_I_WARN_ARGUMENT, lex->start);
    }
    return PCURV_OK;
}

/* If the current name is the variable or a parameter run together with other symbols, as in xy or
 * aby, copies that first one and leaves the lexer at the rest. */
static inline int pcurv_i_split_name(pcurv_i_parser *parser, char first[PCURV_I_NAME_SIZE])
{
    const pcurv_i_symbols *symbols = &parser->symbols;
    pcurv_i_lexer *lex = &parser->lex;
    const char *rest = pcurv_i_after_parameters(symbols, lex->name);
    if (rest[0] == symbols->variable[0] && !symbols->variable[1] &&
        (pcurv_i_is_joined(rest) || (rest[1] && pcurv_i_text_equal(rest + 1, symbols->unknown))))
        rest++;
    if (rest == lex->name || !pcurv_i_has_role(symbols, rest)) return 0;
    first[0] = lex->name[0];
    first[1] = 0;
    PCURV_I_MEMMOVE(lex->name, lex->name + 1, PCURV_I_NAME_SIZE - 1);
    lex->spaced = lex->new_line = lex->wide = lex->apart = 0;
    return 1;
}

/* Theta is the machine's derivation if it is the only one, and otherwise x Dx. */
static inline pcurv_status pcurv_i_emit_theta(pcurv_i_parser *parser, pcurv_i_traits *out,
                                              size_t at)
{
    const int mixed = !parser->symbols.euler;
    if (mixed && parser->syntax.product == PCURV_PRODUCT_COMMUTATIVE)
        return PCURV_I_REFUSE_FOR(
            parser, at, PCURV_REASON_COMPOSITION, "",
            "commutative products cannot have '%s' together with another derivation",
            parser->symbols.theta);
    if (mixed) PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_VARIABLE, 0));
    PCURV_I_TRY(pcurv_i_emit_derivation(parser, out, 1, at));
    out->degree = 1;
    return mixed ? pcurv_i_emit_op(parser, PCURV_I_OP_PRODUCT, 0) : PCURV_OK;
}

/* Makes the top of the stack, a power of the derivation or 1, act on the unknown. */
static inline pcurv_status pcurv_i_emit_unknown(pcurv_i_parser *parser, pcurv_i_traits *out)
{
    out->applied = out->open = out->bare = 1;
    if (!parser->no_unknown) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NUMBER, 0));
    return pcurv_i_emit_op(parser, PCURV_I_OP_PRODUCT, 0);
}

/* Compiles a name that the lexer has just passed. */
static inline pcurv_status pcurv_i_parse_name(pcurv_i_parser *parser, pcurv_i_traits *out,
                                              const char *name, size_t at)
{
    const pcurv_i_symbols *symbols = &parser->symbols;
    if (pcurv_i_text_equal(name, symbols->variable)) {
        out->degree = out->variable = 1;
        return pcurv_i_emit_op(parser, PCURV_I_OP_VARIABLE, 0);
    }
    if (pcurv_i_text_equal(name, symbols->derivation))
        return pcurv_i_emit_derivation(parser, out, 1, at);
    if (pcurv_i_text_equal(name, symbols->theta)) return pcurv_i_emit_theta(parser, out, at);
    if (pcurv_i_text_equal(name, symbols->unknown)) {
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NUMBER, 1));
        return pcurv_i_emit_unknown(parser, out);
    }
    const pcurv_i_parameter *parameter = pcurv_i_find_parameter(symbols, name);
    pcurv_i_lexer ahead = parser->lex;
    char argument[PCURV_I_NAME_SIZE];
    if (!parameter && !pcurv_i_text_equal(name, symbols->generator))
        return pcurv_i_refuse_name(parser, name, at);
    if (!ahead.spaced && pcurv_i_match_argument(&ahead, argument) &&
        pcurv_i_text_equal(argument, symbols->variable))
        pcurv_i_warn(parser, PCURV_I_WARN_ARGUMENT, parser->lex.start);
    parser->has_generator |= !parameter;
    return parameter ? pcurv_i_emit_parameter(parser, parameter, at)
                     : pcurv_i_emit_op(parser, PCURV_I_OP_GENERATOR, 0);
}

/* Compiles a derivative that the lexer has just passed. */
PCURV_I_SHARED pcurv_status pcurv_i_parse_derivative(pcurv_i_parser *parser, pcurv_i_traits *out,
                                                     const pcurv_i_derivative *derivative,
                                                     size_t at)
{
    const pcurv_i_symbols *symbols = &parser->symbols;
    if (derivative->function[0] && !pcurv_i_text_equal(derivative->function, symbols->unknown))
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "'%s' has a derivative, but is not the unknown function",
                              derivative->function);
    if (derivative->variable[0] && !pcurv_i_text_equal(derivative->variable, symbols->variable))
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "this derivative is by '%s', but the variable is %s",
                              derivative->variable, symbols->variable);
    PCURV_I_TRY(pcurv_i_emit_derivation(parser, out, derivative->order, at));
    return derivative->function[0] ? pcurv_i_emit_unknown(parser, out) : PCURV_OK;
}

/* If the current name is a parameter with an integer value, passes it as an exponent. */
static inline int pcurv_i_accept_integer_parameter(pcurv_i_parser *parser, uint64_t *exponent,
                                                   int *negative)
{
    const pcurv_i_parameter *parameter = pcurv_i_find_parameter(&parser->symbols, parser->lex.name);
    if (parser->lex.kind != PCURV_I_NAME || !parameter) return 0;
    pcurv_i_lexer value = parameter->value;
    *negative ^= pcurv_i_accept(&value, '-');
    return pcurv_i_accept_number(&value, exponent) && value.kind != '/' &&
           pcurv_i_accept(&parser->lex, PCURV_I_NAME);
}

/* After ^: an integer with a sign, perhaps in brackets or in ZZ( ). */
static inline pcurv_status pcurv_i_parse_exponent(pcurv_i_parser *parser, uint64_t *exponent,
                                                  int *negative)
{
    pcurv_i_lexer *lex = &parser->lex;
    int closers[4];
    size_t open = 0;
    for (*negative = 0; !pcurv_i_accept_number(lex, exponent); pcurv_i_advance(lex)) {
        if (pcurv_i_accept_integer_parameter(parser, exponent, negative)) break;
        pcurv_i_accept_word(lex, PCURV_I_NUMBER_WORDS);
        if (lex->kind == '-')
            *negative = !*negative;
        else if ((lex->kind == '(' || lex->kind == '{') && open < 4)
            closers[open++] = pcurv_i_closer(lex->kind);
        else if (lex->kind != '+')
            return pcurv_i_unexpected(parser, "an integer exponent");
    }
    while (open)
        if (!pcurv_i_accept(lex, closers[--open]))
            return pcurv_i_unexpected(parser, "the end of an integer exponent");
    return PCURV_OK;
}

/* The rest of a diff, up to its closing bracket:
 *     (nothing)    2    x    x, x    x, 2    x$2    [x$2]    {x, 2}    (x, 2)    `$`(x, 2) */
PCURV_I_SHARED pcurv_status pcurv_i_parse_diff_order(pcurv_i_parser *parser, uint64_t *order,
                                                     int closer)
{
    pcurv_i_lexer *lex = &parser->lex;
    *order = 1;
    if (lex->kind == closer || pcurv_i_accept_number(lex, order))
        return pcurv_i_expect(parser, closer);
    if (pcurv_i_accept(lex, '`')) {
        PCURV_I_TRY(pcurv_i_expect(parser, '$'));
        PCURV_I_TRY(pcurv_i_expect(parser, '`'));
    }
    const int inner = pcurv_i_closer(lex->kind);
    if (inner) pcurv_i_advance(lex);
    *order = 0;
    for (int more = 1; more;) {
        uint64_t count = 1;
        if (lex->kind != PCURV_I_NAME || !pcurv_i_text_equal(lex->name, parser->symbols.variable))
            return pcurv_i_unexpected(parser, "the variable of the derivative");
        pcurv_i_advance(lex);
        const int repeated = pcurv_i_accept(lex, '$');
        more = !repeated && pcurv_i_accept(lex, ',');
        if (repeated || (more && lex->kind == PCURV_I_NUMBER)) {
            if (!pcurv_i_accept_number(lex, &count)) return pcurv_i_unexpected(parser, "an order");
            more = pcurv_i_accept(lex, ',');
        }
        *order = pcurv_i_sat_add(*order, count);
    }
    if (inner) PCURV_I_TRY(pcurv_i_expect(parser, inner));
    return pcurv_i_expect(parser, closer);
}

/* What may follow an operand: an argument, primes, .diff(x), and one exponent. */
static inline pcurv_status pcurv_i_parse_postfix(pcurv_i_parser *parser, pcurv_i_traits *value,
                                                 int bracketed)
{
    pcurv_i_lexer *lex = &parser->lex;
    for (;; bracketed = 1) {
        if (value->applied) PCURV_I_TRY(pcurv_i_parse_argument(parser, value, bracketed));
        const size_t at = lex->start;
        uint64_t order = pcurv_i_count_primes(lex);
        if (!order && lex->kind == '.') {
            pcurv_i_lexer ahead = *lex;
            pcurv_i_advance(&ahead);
            if (!pcurv_i_accept_word(&ahead, PCURV_I_DIFF_WORDS) || !pcurv_i_accept(&ahead, '('))
                break;
            *lex = ahead;
            PCURV_I_TRY(pcurv_i_parse_diff_order(parser, &order, ')'));
        } else if (!order) {
            break;
        }
        PCURV_I_TRY(pcurv_i_emit_derivative(parser, value, order, at));
    }

    const size_t at = lex->start;
    uint64_t exponent = lex->value;
    int negative = lex->mark == '-';
    if (value->applied && (lex->kind == '^' || lex->mark == '(')) {
        /* (x y)^{(2)} and y(x)^{\prime} are derivatives. */
        pcurv_i_lexer ahead = *lex;
        uint64_t order;
        if (pcurv_i_match_marks(&ahead, &order)) {
            if (order == 1) pcurv_i_note_revised(parser);
            *lex = ahead;
            PCURV_I_TRY(pcurv_i_emit_derivative(parser, value, order, at));
            return pcurv_i_parse_argument(parser, value, 1);
        }
    }
    if (pcurv_i_accept(lex, '^'))
        PCURV_I_TRY(pcurv_i_parse_exponent(parser, &exponent, &negative));
    else if (!pcurv_i_accept(lex, PCURV_I_SUPERSCRIPT))
        return PCURV_OK;
    if (lex->kind == '^' || lex->kind == PCURV_I_SUPERSCRIPT)
        return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                              "a power of a power is ambiguous: add parentheses");
    if (negative && exponent) PCURV_I_TRY(pcurv_i_emit_inverse(parser, *value, at));
    return pcurv_i_emit_power(parser, value, exponent, at);
}

#endif
