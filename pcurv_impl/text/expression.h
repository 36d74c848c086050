/* Expressions. Open brackets are kept on a stack in the heap, so the parser recurses only
 * once, into the entries of a matrix. */
#ifndef PCURV_I_TEXT_EXPRESSION_H
#define PCURV_I_TEXT_EXPRESSION_H

#include "algebra.h"
#include "derivatives.h"
#include "factors.h"
#include "lexer.h"
#include "matrix.h"
#include "operands.h"
#include "parser.h"
#include "program.h"
#include "recurrence.h"
#include "space.h"
#include "symbols.h"
#include "token.h"

PCURV_I_SHARED pcurv_status pcurv_i_open(pcurv_i_parser *parser, pcurv_i_bracket bracket,
                                         int closer)
{
    if (parser->depth > PCURV_MAX_NESTING)
        return PCURV_I_REFUSE(parser, parser->lex.start, PCURV_LIMIT,
                              "brackets are nested too deeply: the limit is %z", PCURV_MAX_NESTING);
    void *frames = pcurv_i_lengthen(parser->w, parser->frames, &parser->depth, parser->depth + 1,
                                    sizeof *parser->frames);
    if (!frames) return PCURV_NO_MEMORY;
    parser->frames = (pcurv_i_frame *)frames;
    pcurv_i_frame *frame = &parser->frames[parser->depth - 1];
    frame->bracket = bracket;
    frame->closer = closer;
    frame->opened = frame->term = parser->lex.start;
    if (closer) pcurv_i_advance(&parser->lex);
    return PCURV_OK;
}

/* Opens the bracket that must come next. */
static inline pcurv_status pcurv_i_open_next(pcurv_i_parser *parser, pcurv_i_bracket bracket)
{
    const int closer = pcurv_i_closer(parser->lex.kind);
    return closer ? pcurv_i_open(parser, bracket, closer)
                  : pcurv_i_unexpected(parser, "an opening bracket");
}

static inline pcurv_status pcurv_i_parse_expression(pcurv_i_parser *parser, pcurv_i_traits *out);

/* If the current name is a function that the parser knows, passes it and returns its bracket. */
static inline int pcurv_i_accept_function(pcurv_i_lexer *lex, pcurv_i_bracket *bracket)
{
    const uint32_t next = pcurv_i_byte(lex, lex->end);
    if (pcurv_i_is_word(lex, PCURV_I_DIFF_WORDS) || (next == '[' && pcurv_i_is_word(lex, "D ")))
        *bracket = PCURV_I_DIFF;
    else if (pcurv_i_is_word(lex, PCURV_I_NUMBER_WORDS) ||
             (pcurv_i_is_word(lex, "S ") && pcurv_i_match_bytes(lex, lex->end, "(9)")))
        *bracket = PCURV_I_GROUP;
    else if (pcurv_i_is_word(lex, PCURV_I_PAIR_WORDS))
        *bracket = lex->name[0] == 'M' ? PCURV_I_MOD : PCURV_I_RATIONAL;
    else
        return 0;
    return pcurv_i_accept(lex, PCURV_I_NAME);
}

/* Reads signs and opening brackets, up to and including a number, a name, a derivative or
 * a matrix. */
static inline pcurv_status pcurv_i_parse_operand(pcurv_i_parser *parser, pcurv_i_traits *out)
{
    pcurv_i_lexer *lex = &parser->lex;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    for (;;) {
        const size_t at = lex->start;
        const int free_name =
            lex->kind == PCURV_I_NAME && !pcurv_i_has_role(&parser->symbols, lex->name);
        char name[PCURV_I_NAME_SIZE];
        pcurv_i_derivative derivative;
        pcurv_i_bracket bracket = PCURV_I_GROUP;
        if (lex->kind == PCURV_I_NUMBER) {
            parser->number = lex->value;
            out->zero = !lex->value;
            out->bare = 1;
            return pcurv_i_emit_number(parser, lex);
        }
        if (parser->recurrence && lex->kind == PCURV_I_NAME) {
            int done;
            PCURV_I_TRY(pcurv_i_parse_shift(parser, out, &done));
            if (done) return PCURV_OK;
        }
        if (free_name && pcurv_i_split_name(parser, name))
            return pcurv_i_parse_name(parser, out, name, at);
        if (pcurv_i_match_derivative(lex, &derivative))
            return pcurv_i_parse_derivative(parser, out, &derivative, at);
        if ((free_name || lex->kind != PCURV_I_NAME) && pcurv_i_starts_matrix(parser))
            return pcurv_i_parse_matrix(parser, out, pcurv_i_parse_expression);

        if (lex->kind == '+' || lex->kind == '-') {
            if (pcurv_i_match_bytes(lex, at, "---"))
                return PCURV_I_REFUSE(
                    parser, at, PCURV_SYNTAX,
                    "this looks like a fraction bar: print the equation on one line");
            if (lex->kind == '-') parser->frames[parser->depth - 1].negative ^= 1;
            pcurv_i_advance(lex);
        } else if (lex->kind == PCURV_I_PRIMES && pcurv_i_match_bytes(lex, at, "'diff(")) {
            pcurv_i_advance(lex); /* Maxima's quote */
        } else if (pcurv_i_accept(lex, PCURV_I_FRACTION)) {
            if (pcurv_i_is_short_fraction(lex)) return pcurv_i_parse_short_fraction(parser);
            PCURV_I_TRY(pcurv_i_open_next(parser, PCURV_I_NUMERATOR));
        } else if (pcurv_i_closer(lex->kind) ||
                   (free_name && pcurv_i_accept_function(lex, &bracket))) {
            PCURV_I_TRY(pcurv_i_open_next(parser, bracket));
        } else {
            parser->partial |= lex->mark == 'D';
            return pcurv_i_accept_name(lex, name) ? pcurv_i_parse_name(parser, out, name, at)
                                                  : pcurv_i_unexpected(parser, "a term");
        }
    }
}

/* Whether a sign follows that starts another term. In a printed row, a -b is two entries. */
static inline int pcurv_i_starts_term(const pcurv_i_parser *parser)
{
    const pcurv_i_lexer *lex = &parser->lex;
    return (lex->kind == '+' || lex->kind == '-') &&
           !(parser->printed && parser->depth == parser->base + 1 && lex->spaced &&
             pcurv_i_byte(lex, lex->end) != ' ');
}

/* Adds the finished product to the sum so far. */
static inline pcurv_status pcurv_i_take_term(pcurv_i_parser *parser, pcurv_i_frame *frame)
{
    if (frame->ambiguous) return pcurv_i_refuse_ambiguous(parser, frame->ambiguous);
    if (frame->negative) PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NEGATE, 0));
    if (frame->has_sum)
        PCURV_I_TRY(pcurv_i_emit_sum(parser, &frame->sum, frame->product, frame->term));
    if (!frame->has_sum) frame->sum = frame->product;
    frame->has_sum = 1;
    frame->has_product = frame->negative = 0;
    frame->term = parser->lex.start;
    return PCURV_OK;
}

/* Closes the innermost bracket. Sets `value`, unless it sets `*more` because a denominator
 * is due. */
static inline pcurv_status pcurv_i_close(pcurv_i_parser *parser, pcurv_i_traits *value, int *more)
{
    const pcurv_i_frame frame = parser->frames[--parser->depth];
    *value = frame.sum;
    if (parser->lex.kind == PCURV_I_END)
        return PCURV_I_REFUSE(parser, frame.opened, PCURV_SYNTAX, "this bracket is never closed");
    if (frame.bracket == PCURV_I_DIFF) {
        uint64_t order;
        if (parser->lex.kind != frame.closer) PCURV_I_TRY(pcurv_i_expect(parser, ','));
        PCURV_I_TRY(pcurv_i_parse_diff_order(parser, &order, frame.closer));
        return pcurv_i_emit_derivative(parser, value, order, frame.opened);
    }
    if (frame.bracket == PCURV_I_MOD) {
        PCURV_I_TRY(pcurv_i_expect(parser, ','));
        PCURV_I_TRY(pcurv_i_parse_modulus(parser));
    } else if (frame.bracket == PCURV_I_RATIONAL && pcurv_i_accept(&parser->lex, ',')) {
        if (parser->lex.kind != PCURV_I_NUMBER) return pcurv_i_unexpected(parser, "a denominator");
        PCURV_I_TRY(pcurv_i_emit_over(parser, &parser->lex, parser->lex.start));
        value->bare = 0;
    }
    PCURV_I_TRY(pcurv_i_expect(parser, frame.closer));
    if (frame.bracket == PCURV_I_NUMERATOR) {
        PCURV_I_TRY(pcurv_i_open_next(parser, PCURV_I_DENOMINATOR));
        parser->frames[parser->depth - 1].numerator = frame.sum;
        *more = 1;
    } else if (frame.bracket == PCURV_I_DENOMINATOR) {
        if (pcurv_i_is_ambiguous(parser, frame.numerator, frame.sum))
            return pcurv_i_refuse_ambiguous(parser, frame.opened);
        *value = frame.numerator;
        PCURV_I_TRY(pcurv_i_emit_inverse(parser, frame.sum, frame.opened));
        return pcurv_i_emit_product(parser, value, frame.sum, frame.opened);
    }
    return PCURV_OK;
}

/* Compiles an expression, and stops at the first token that cannot continue it. */
static inline pcurv_status pcurv_i_parse_expression(pcurv_i_parser *parser, pcurv_i_traits *out)
{
    PCURV_I_TRY(pcurv_i_open(parser, PCURV_I_GROUP, 0));
    for (;;) {
        pcurv_i_traits value;
        PCURV_I_TRY(pcurv_i_parse_operand(parser, &value));
        for (int more = 0, bracketed = 0; !more; bracketed = 1) {
            pcurv_i_frame *frame = &parser->frames[parser->depth - 1];
            PCURV_I_TRY(pcurv_i_parse_postfix(parser, &value, bracketed));
            PCURV_I_TRY(pcurv_i_take_factor(parser, frame, value));
            PCURV_I_TRY(pcurv_i_parse_joint(parser, frame, &more));
            if (more) break;
            PCURV_I_TRY(pcurv_i_take_term(parser, frame));
            if (pcurv_i_starts_term(parser)) break;
            if (parser->depth == parser->base + 1) {
                *out = frame->sum;
                parser->depth--;
                return PCURV_OK;
            }
            PCURV_I_TRY(pcurv_i_close(parser, &value, &more));
        }
    }
}

#endif
