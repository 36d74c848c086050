/* A whole text: an operator, an equation or a matrix, with what people put around it. */
#ifndef PCURV_I_TEXT_STATEMENT_H
#define PCURV_I_TEXT_STATEMENT_H

#include "algebra.h"
#include "characters.h"
#include "derivatives.h"
#include "expression.h"
#include "factors.h"
#include "lexer.h"
#include "matrix.h"
#include "parser.h"
#include "preamble.h"
#include "program.h"
#include "recurrence.h"
#include "revision.h"
#include "space.h"
#include "symbols.h"
#include "token.h"
#include "wrappers.h"

/* Passes the number of the equation, if the text starts with one. */
static inline void pcurv_i_skip_leading_tag(pcurv_i_parser *parser)
{
    pcurv_i_lexer body = parser->lex;
    const size_t at = body.start;
    if (!pcurv_i_accept_tag(&body) || !body.spaced) return;
    const int dropped = body.wide || body.apart, factor = pcurv_i_starts_factor(&body);
    if (dropped ? !factor && body.kind != PCURV_I_NUMBER && body.kind != '-' : !factor) return;
    pcurv_i_warn(parser, dropped ? PCURV_I_WARN_TAG_DROPPED : PCURV_I_WARN_TAG_KEPT, at);
    if (!dropped) return;
    pcurv_i_note_revised(parser);
    parser->lex = body;
}

/* Passes the Y' = of a system that is written out, and makes Y the unknown. */
PCURV_I_SHARED pcurv_status pcurv_i_skip_vector(pcurv_i_parser *parser,
                                                const pcurv_i_symbols *given, int *skipped)
{
    pcurv_i_lexer body = parser->lex;
    pcurv_i_derivative head;
    pcurv_i_symbols symbols = *given;
    *skipped = 0;
    if (!pcurv_i_match_derivative(&body, &head) || head.order != 1 || !head.function[0])
        return PCURV_OK;
    if (body.kind != '=' && !pcurv_i_match_argument(&body, head.variable)) return PCURV_OK;
    if (!pcurv_i_accept(&body, '=') ||
        !(parser->symbols.matrix || (body.kind == '[' && head.function[0] < 'a')))
        return PCURV_OK;
    pcurv_i_set_name(symbols.unknown, head.function);
    pcurv_i_set_once(symbols.variable, head.variable);
    parser->symbols = symbols;
    parser->lex = body;
    *skipped = 1;
    return pcurv_i_infer_symbols(parser->w, &parser->symbols, body);
}

/* An operator, a matrix, or two sides. Eq(a, b) is SymPy's a = b. Sets `*sides` to their number. */
PCURV_I_SHARED pcurv_status pcurv_i_parse_equation(pcurv_i_parser *parser, pcurv_i_traits *left,
                                                   int *sides)
{
    pcurv_i_lexer *lex = &parser->lex;
    pcurv_i_traits right;
    const int called = pcurv_i_accept_word(lex, "Eq ");
    if (called) PCURV_I_TRY(pcurv_i_expect(parser, '('));
    PCURV_I_TRY(pcurv_i_parse_expression(parser, left));
    const size_t at = lex->start;
    *sides = !left->rows && pcurv_i_accept(lex, called ? ',' : '=') ? 2 : 1;
    if (*sides == 2) {
        PCURV_I_TRY(pcurv_i_parse_expression(parser, &right));
        if (right.rows)
            return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                                  "a system must be written as Y' = A Y, or as its matrix A alone");
        if (!left->applied && !right.applied && !left->zero && !right.zero)
            return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                                  "the equation is not homogeneous: with no unknown function, one "
                                  "side must be 0");
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NEGATE, 0));
        PCURV_I_TRY(pcurv_i_emit_sum(parser, left, right, at));
    }
    return called ? pcurv_i_expect(parser, ')') : PCURV_OK;
}

static inline pcurv_status pcurv_i_parse_end(pcurv_i_parser *parser)
{
    pcurv_i_lexer *lex = &parser->lex, tagged;
    int ended = 0;
    if (pcurv_i_match_bytes(lex, lex->start, "..."))
        return PCURV_I_REFUSE(
            parser, lex->start, PCURV_SYNTAX,
            "'...' stands for terms that are left out: the whole equation is needed");
    while (lex->kind == ';' || lex->kind == ':' || lex->kind == '.' || lex->kind == ',' ||
           lex->kind == '$') {
        ended = 1;
        pcurv_i_advance(lex);
    }
    tagged = *lex;
    if (pcurv_i_accept_tag(&tagged))
        while (pcurv_i_accept(&tagged, '$')) continue;
    if (tagged.kind == PCURV_I_END) return PCURV_OK;
    if (!ended || parser->polynomial) return pcurv_i_unexpected(parser, "an operator or the end");
    if (pcurv_i_is_word(lex, PCURV_I_PROSE_WORDS))
        return pcurv_i_unexpected(parser, "the end (remove the words after the equation)");
    const pcurv_status status = pcurv_i_unexpected(parser, "the end");
    if (lex->kind < PCURV_I_DECIMAL || lex->kind == PCURV_I_STRAY)
        pcurv_i_give_reason(parser->w, PCURV_REASON_SEVERAL_EQUATIONS, "");
    return status;
}

/* Moves the parser past the remarks, the name and the wrappers of a recurrence. */
static inline pcurv_status pcurv_i_narrow_recurrence(pcurv_i_parser *parser)
{
    pcurv_i_lexer ahead = parser->lex;
    pcurv_i_shift shift;
    int narrowed;
    if (!pcurv_i_match_shift(&ahead, &shift)) pcurv_i_skip_assignment(parser);
    pcurv_i_trim_remarks(parser);
    return pcurv_i_unwrap(parser, &narrowed);
}

/* Moves the parser to the equation itself, and gives the names their roles. Sets `*vector` if it
 * is the right side of Y' = A Y, and `*named` to 1 + the place of a name that may be a side. */
PCURV_I_SHARED pcurv_status pcurv_i_find_equation(pcurv_i_parser *parser, int *vector,
                                                  size_t *named)
{
    pcurv_i_lexer *lex = &parser->lex;
    PCURV_I_TRY(pcurv_i_take_syntax(parser->w, &parser->symbols, &parser->syntax));
    PCURV_I_TRY(pcurv_i_skip_preamble(parser));
    if (lex->kind == PCURV_I_END)
        return PCURV_I_FAIL_FOR(parser->w, PCURV_SYNTAX, PCURV_REASON_EMPTY,
                                "the input is empty: there is no equation");
    pcurv_i_skip_leading_tag(parser);
    const pcurv_i_symbols given = parser->symbols;
    for (int round = 0, narrowed = 1; narrowed; round++) {
        const pcurv_i_lexer start = *lex;
        const size_t at = lex->start;
        parser->symbols = given;
        if (pcurv_i_skip_assignment(parser)) *named = at + 1;
        PCURV_I_TRY(pcurv_i_infer_symbols(parser->w, &parser->symbols, *lex));
        PCURV_I_TRY(pcurv_i_skip_vector(parser, &given, vector));
        if (!*vector) pcurv_i_find_recurrence(parser, &given, start);
        if (parser->recurrence) return pcurv_i_narrow_recurrence(parser);
        const int braced = lex->kind == '{' && !pcurv_i_starts_matrix(parser);
        if (round || *vector || (!parser->symbols.differentiates && !braced)) break;
        PCURV_I_TRY(pcurv_i_unwrap(parser, &narrowed));
    }
    return PCURV_OK;
}

/* Pushes D^power. */
static inline pcurv_status pcurv_i_emit_shift(pcurv_i_parser *parser, size_t power)
{
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_DERIVATION, 0));
    return pcurv_i_emit_op(parser, PCURV_I_OP_COMMUTING_POWER, power);
}

/* Compiles the equation at `start` again with 0 for its unknown, which leaves its other terms. */
static inline pcurv_status
pcurv_i_parse_without_unknown(pcurv_i_parser *parser, pcurv_i_traits *traits, pcurv_i_lexer start)
{
    int sides;
    parser->lex = start;
    parser->no_unknown = 1;
    PCURV_I_TRY(pcurv_i_parse_equation(parser, traits, &sides));
    return pcurv_i_set_bounds(parser, traits, (uint64_t)traits->order + 1, traits->degree,
                              start.start);
}

/* Given L + G on the stack, for the equation L y + g = 0 at `start`, makes L D^shift + G D + 1. The
 * 1 keeps a common factor of the others from being divided out, and row 1 is g. */
static inline pcurv_status pcurv_i_emit_whole(pcurv_i_parser *parser, pcurv_i_traits *traits,
                                              pcurv_i_lexer start)
{
    if (parser->symbols.euler && !parser->recurrence)
        return PCURV_I_REFUSE(parser, start.start, PCURV_SYNTAX,
                              "with first values, an equation in theta must be homogeneous");
    parser->whole_shift = (size_t)traits->order + 2;
    PCURV_I_TRY(pcurv_i_emit_shift(parser, parser->whole_shift));
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_COMMUTING_PRODUCT, 0));
    if (parser->inhomogeneous) {
        PCURV_I_TRY(pcurv_i_parse_without_unknown(parser, traits, start));
        PCURV_I_TRY(pcurv_i_emit_shift(parser, 1));
        PCURV_I_TRY(pcurv_i_emit_shift(parser, parser->whole_shift));
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NEGATE, 0));
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_ADD, 0));
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_COMMUTING_PRODUCT, 0));
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_ADD, 0));
    }
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NUMBER, 1));
    return pcurv_i_emit_op(parser, PCURV_I_OP_ADD, 0);
}

/* Compiles the text. Sets `*rows` to the size of a matrix, or to 0 for an operator. */
PCURV_I_SHARED pcurv_status pcurv_i_parse_text(pcurv_i_parser *parser, size_t *rows)
{
    const pcurv_i_symbols *symbols = &parser->symbols;
    pcurv_i_traits traits;
    size_t named = 0;
    int vector, sides;
    PCURV_I_TRY(pcurv_i_find_equation(parser, &vector, &named));
    const pcurv_i_lexer start = parser->lex;
    PCURV_I_TRY(pcurv_i_parse_equation(parser, &traits, &sides));
    if (parser->fixes_series && (parser->inhomogeneous || parser->recurrence)) {
        PCURV_I_TRY(pcurv_i_emit_whole(parser, &traits, start));
    } else if (parser->inhomogeneous) {
        PCURV_I_TRY(pcurv_i_parse_without_unknown(parser, &traits, start));
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_HOMOGENIZE, 0));
    }
    if (vector ? !traits.rows || !traits.applied : traits.rows && traits.applied)
        return PCURV_I_REFUSE(parser, start.start, PCURV_SYNTAX,
                              "a system must be written as %s' = A %s, or as its matrix A alone",
                              symbols->unknown, symbols->unknown);
    if (parser->syntax.system && !traits.rows)
        return PCURV_I_REFUSE_FOR(parser, start.start, PCURV_REASON_NOT_A_SYSTEM, "",
                                  "a system is expected, but this is not a matrix");
    *rows = traits.rows;
    if (parser->recurrence && !parser->whole_shift)
        PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_RECURRENCE, parser->lag));

    pcurv_i_lexer second = start;
    if (pcurv_i_accept(&second, PCURV_I_NUMBER) && start.wide && second.new_line)
        pcurv_i_warn(parser, PCURV_I_WARN_RAISED, start.start);
    if (named && traits.applied && sides == 1 && !parser->recurrence)
        pcurv_i_warn(parser, PCURV_I_WARN_NAMED, named - 1);
    if (traits.rows > 1 && !traits.variable && !vector && !parser->syntax.system)
        pcurv_i_warn(parser, PCURV_I_WARN_CONSTANT_MATRIX, start.start);
    if (!traits.rows && !symbols->euler && symbols->guessed &&
        pcurv_i_among(symbols->variable, "q r u v w "))
        pcurv_i_warn(parser, PCURV_I_WARN_VARIABLE, start.start);
    return pcurv_i_parse_end(parser);
}

#endif
