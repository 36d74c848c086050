/* How the factors of a product join, with or without a sign, and where that is ambiguous. */
#ifndef PCURV_I_TEXT_FACTORS_H
#define PCURV_I_TEXT_FACTORS_H

#include "../ff/primality.h"
#include "algebra.h"
#include "lexer.h"
#include "parser.h"
#include "revision.h"
#include "space.h"
#include "token.h"

typedef enum {
    PCURV_I_GROUP,
    PCURV_I_NUMERATOR, /* of \frac */
    PCURV_I_DENOMINATOR,
    PCURV_I_DIFF,     /* the first argument of diff, */
    PCURV_I_RATIONAL, /* of Rational(a, b), */
    PCURV_I_MOD       /* and of Mod(a, m) */
} pcurv_i_bracket;

/* An open bracket, with the sum so far and the product so far, which are on the machine's stack. */
typedef struct pcurv_i_frame {
    pcurv_i_bracket bracket;
    int closer;
    size_t opened, term, joint; /* where the bracket, the term and its last * or / stand */
    size_t ambiguous;           /* the joint of a Dx*x that ends the product so far, or 0 */
    pcurv_i_traits sum, product, numerator;
    pcurv_i_traits last; /* the last factor */
    unsigned char has_sum, has_product, negative;
    unsigned char dividing; /* whether the next factor is a divisor */
    unsigned char divided;  /* whether the last one was */
    unsigned char implicit; /* whether nothing at all stands between the two */
    unsigned char compound; /* whether the product has a derivation inside a longer factor */
} pcurv_i_frame;

PCURV_I_SHARED pcurv_status pcurv_i_refuse_ambiguous(pcurv_i_parser *parser, size_t at)
{
    const char *x = parser->symbols.variable;
    if (parser->symbols.theta[0] && !parser->symbols.euler)
        return PCURV_I_REFUSE_FOR(
            parser, at, PCURV_REASON_COMPOSITION, "",
            "%s after a derivation is ambiguous: write it before, unless this is a composition", x);
    return PCURV_I_REFUSE_FOR(
        parser, at, PCURV_REASON_PRODUCT, "",
        "%s after a derivation is ambiguous: D*%s may mean %s*D, or a composition", x, x, x);
}

/* Whether `factor`, after `product`, would be read differently by the two conventions. */
static inline int pcurv_i_is_ambiguous(const pcurv_i_parser *parser, pcurv_i_traits product,
                                       pcurv_i_traits factor)
{
    return parser->syntax.product == PCURV_PRODUCT_REFUSE && !parser->recurrence &&
           product.derivation && !product.applied && factor.variable && !factor.derivation &&
           !factor.applied;
}

/* Notes the second readings of a factor that follows others. */
static inline pcurv_status pcurv_i_weigh_factor(pcurv_i_parser *parser, pcurv_i_frame *frame,
                                                pcurv_i_traits factor)
{
    if (frame->implicit && frame->divided && !factor.derivation && !factor.applied &&
        !factor.rows) {
        if (frame->last.variable && factor.variable)
            return PCURV_I_REFUSE(parser, frame->joint, PCURV_SYNTAX,
                                  "it is ambiguous whether this factor is in the denominator: add "
                                  "parentheses or *");
        pcurv_i_warn(parser, PCURV_I_WARN_DIVISION, frame->joint);
    }
    if (factor.derivation && !factor.applied) {
        /* No commutative system prints D*x*D, which has the same factor twice. */
        if (frame->ambiguous && (frame->compound || !factor.bare))
            pcurv_i_warn(parser, PCURV_I_WARN_COMPOSED, frame->ambiguous);
        if (frame->product.variable && !factor.variable && !factor.bare)
            parser->theta_like = frame->joint + 1;
    }
    if (pcurv_i_is_ambiguous(parser, frame->product, factor)) frame->ambiguous = frame->joint;
    if (factor.derivation || factor.applied) frame->ambiguous = 0;
    return PCURV_OK;
}

/* Multiplies or divides the product so far by a factor. */
static inline pcurv_status pcurv_i_take_factor(pcurv_i_parser *parser, pcurv_i_frame *frame,
                                               pcurv_i_traits factor)
{
    const int first = !frame->has_product;
    if (!first) PCURV_I_TRY(pcurv_i_weigh_factor(parser, frame, factor));
    frame->compound = (!first && frame->compound) || (factor.derivation && !factor.bare);
    frame->divided = !first && frame->dividing;
    frame->has_product = 1;
    frame->last = factor;
    if (first) {
        frame->product = factor;
        return PCURV_OK;
    }
    if (frame->dividing) PCURV_I_TRY(pcurv_i_emit_inverse(parser, factor, frame->joint));
    return pcurv_i_emit_product(parser, &frame->product, factor, frame->joint);
}

/* Whether the current number goes on with a product such as 2^{3} 17 or 2 3^{2}. Any other number
 * without a * may be a lost exponent, or the rest of the number before it. */
PCURV_I_SHARED int pcurv_i_continues_numbers(pcurv_i_parser *parser, const pcurv_i_frame *frame)
{
    const pcurv_i_lexer *lex = &parser->lex;
    const pcurv_i_traits last = frame->last;
    if (!last.bare || last.derivation || last.applied || frame->divided) return 0;
    if (last.raised)
        return parser->symbols.latex || (parser->number < lex->value && pcurv_is_prime(lex->value));
    if (parser->number >= lex->value || !pcurv_is_prime(parser->number) ||
        !pcurv_is_prime(lex->value))
        return 0;
    if (pcurv_i_next_kind(lex) == '^') return 1;
    if (lex->end - lex->start == 3 && frame->product.bare)
        pcurv_i_warn(parser, PCURV_I_WARN_THOUSANDS, lex->start);
    return parser->symbols.latex;
}

/* Moves past the number of an equation, such as (3) or (2.1a), if one stands here. */
PCURV_I_SHARED int pcurv_i_accept_tag(pcurv_i_lexer *lex)
{
    static const char tags[][8] = {"(9)", "(9.9)", "(9.9.9)", "(9a)", "(9b)", "(9.9a)", "(9.9b)"};
    for (size_t i = 0; lex->kind == '(' && i < sizeof tags / sizeof *tags; i++) {
        const size_t end = pcurv_i_match_bytes(lex, lex->start, tags[i]);
        if (!end) continue;
        lex->end = end;
        pcurv_i_advance(lex);
        return 1;
    }
    return 0;
}

static inline int pcurv_i_starts_factor(const pcurv_i_lexer *lex)
{
    return lex->kind == PCURV_I_NAME || lex->kind == PCURV_I_FRACTION ||
           lex->kind == PCURV_I_DOTS || lex->kind == PCURV_I_MATRIX_BEGIN ||
           pcurv_i_closer(lex->kind);
}

/* Whether the text ends with the number of the equation, which starts here after a blank. */
PCURV_I_SHARED int pcurv_i_ends_in_tag(pcurv_i_parser *parser, const pcurv_i_frame *frame)
{
    const pcurv_i_lexer *lex = &parser->lex;
    pcurv_i_lexer ahead = *lex;
    if (!pcurv_i_accept_tag(&ahead) || (ahead.kind != PCURV_I_END && ahead.kind != '$')) return 0;
    if (frame->product.zero) return 1;
    const int dropped = lex->wide || lex->apart || lex->new_line;
    pcurv_i_warn(parser, dropped ? PCURV_I_WARN_TAG_DROPPED : PCURV_I_WARN_TAG_KEPT, lex->start);
    if (dropped) pcurv_i_note_revised(parser);
    return dropped;
}

/* Sets `*more` to whether another factor follows, and passes the * or / before it. */
static inline pcurv_status pcurv_i_parse_joint(pcurv_i_parser *parser, pcurv_i_frame *frame,
                                               int *more)
{
    pcurv_i_lexer *lex = &parser->lex;
    const int outermost = parser->depth == parser->base + 1;
    frame->joint = lex->start;
    frame->dividing = lex->kind == '/';
    frame->implicit = 0;
    if (frame->dividing && frame->divided && lex->mark)
        return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                              "// after a division is ambiguous: add parentheses");
    *more = pcurv_i_accept(lex, '*') || pcurv_i_accept(lex, '/') ||
            (frame->product.rows && lex->kind == '.' && pcurv_i_next_kind(lex) == PCURV_I_NAME &&
             pcurv_i_accept(lex, '.'));
    const int number = lex->kind == PCURV_I_NUMBER;
    if (*more || (!number && !pcurv_i_starts_factor(lex))) return PCURV_OK;
    if (outermost && lex->spaced &&
        (parser->printed || (!parser->base && pcurv_i_ends_in_tag(parser, frame))))
        return PCURV_OK;
    if (lex->new_line && outermost && !frame->product.rows)
        return PCURV_I_REFUSE_FOR(
            parser, lex->start, parser->base ? PCURV_REASON_NONE : PCURV_REASON_SEVERAL_EQUATIONS,
            "", "no operator joins this line to the one before: add the missing * or +");
    if (lex->apart) pcurv_i_warn(parser, PCURV_I_WARN_GAP, lex->start);
    frame->implicit = !lex->spaced;
    *more = !number || pcurv_i_continues_numbers(parser, frame);
    return PCURV_OK;
}

#endif
