/* Reading the terms of a series that is written out, as in 1 + 5*x + 73*x^2 + O(x^3). */
#ifndef PCURV_I_TERMS_SERIES_H
#define PCURV_I_TERMS_SERIES_H

#include "../integer/rational.h"
#include "../text/conditions.h"
#include "../text/lexer.h"
#include "../text/numbers.h"
#include "../text/parser.h"
#include "sequence.h"

/* Brackets inside one term, as in \frac{(3 x^2)}{4}. It bounds a recursion. */
#define PCURV_I_MAX_TERM_NESTING 4

typedef struct {
    pcurv_i_parser *parser;
    char variable[PCURV_I_NAME_SIZE];
    int has_factorial;
} pcurv_i_series_reader;

/* A rational number times a power of the variable. */
typedef struct {
    pcurv_i_rational coefficient;
    int64_t exponent;
} pcurv_i_monomial;

/* Whether the current token is a name that can be the variable. */
static inline int pcurv_i_is_series_variable(const pcurv_i_lexer *lex)
{
    return lex->kind == PCURV_I_NAME && pcurv_i_is_short(lex->name) && !pcurv_i_is_word(lex, "O ");
}

/* Whether the text is a sum with a variable in it, and not a list. */
static inline int pcurv_i_starts_series(pcurv_i_lexer lex)
{
    for (int last = 0; lex.kind != PCURV_I_END && lex.kind != ','; pcurv_i_advance(&lex)) {
        if (pcurv_i_is_series_variable(&lex)) return 1;
        if (last == PCURV_I_NUMBER && lex.kind == PCURV_I_NUMBER) return 0;
        last = lex.kind;
    }
    return 0;
}

/* Passes an exponent, and sets `*out` to it, or to 1 if there is none. */
static inline pcurv_status pcurv_i_scan_power(pcurv_i_parser *parser, int64_t *out)
{
    pcurv_i_lexer *lex = &parser->lex;
    *out = 1;
    if (lex->kind == PCURV_I_SUPERSCRIPT && lex->mark != '(' && lex->value <= PCURV_I_MAX_INDEX) {
        *out = lex->mark == '-' ? -(int64_t)lex->value : (int64_t)lex->value;
        pcurv_i_advance(lex);
        return PCURV_OK;
    }
    if (!pcurv_i_accept(lex, '^')) return PCURV_OK;
    const int closer = pcurv_i_closer(lex->kind);
    if (closer) pcurv_i_advance(lex);
    if (!pcurv_i_match_small_integer(lex, out) || (closer && !pcurv_i_accept(lex, closer)))
        return pcurv_i_unexpected(parser, "an integer exponent");
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_scan_variable(pcurv_i_series_reader *r)
{
    pcurv_i_lexer *lex = &r->parser->lex;
    if (!r->variable[0] && pcurv_i_is_series_variable(lex))
        pcurv_i_set_name(r->variable, lex->name);
    if (lex->kind != PCURV_I_NAME || !pcurv_i_text_equal(lex->name, r->variable))
        return pcurv_i_unexpected(r->parser, "a number or the variable of the series");
    pcurv_i_advance(lex);
    return PCURV_OK;
}

/* Multiplies a monomial by a number or its factorial, or divides it. */
static inline pcurv_status pcurv_i_scan_number_factor(pcurv_i_series_reader *r, pcurv_i_monomial *m,
                                                      int dividing)
{
    pcurv_i_parser *parser = r->parser;
    pcurv_i_work *w = parser->w;
    pcurv_i_int *part = dividing ? &m->coefficient.denominator : &m->coefficient.numerator;
    pcurv_i_int number = PCURV_INIT;
    const size_t at = parser->lex.start;
    PCURV_I_TRY(pcurv_i_scan_integer(parser, &number));
    if (pcurv_i_int_size(number) <= PCURV_I_MAX_FACTORIAL && pcurv_i_accept(&parser->lex, '!')) {
        PCURV_I_TRY(pcurv_i_int_factorial(w, &number, pcurv_i_int_size(number)));
        r->has_factorial = 1;
    }
    if (dividing && !number.length)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "division by zero");
    PCURV_I_TRY(pcurv_i_int_mul(w, part, *part, number));
    pcurv_i_int_drop(w, &number);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_scan_product(pcurv_i_series_reader *r, pcurv_i_monomial *m,
                                                int dividing, int depth);

/* The same for one factor of any kind. */
static inline pcurv_status pcurv_i_scan_factor(pcurv_i_series_reader *r, pcurv_i_monomial *m,
                                               int dividing, int depth)
{
    pcurv_i_parser *parser = r->parser;
    pcurv_i_lexer *lex = &parser->lex;
    const int closer = pcurv_i_closer(lex->kind);
    if (depth < PCURV_I_MAX_TERM_NESTING && pcurv_i_accept(lex, PCURV_I_FRACTION)) {
        PCURV_I_TRY(pcurv_i_scan_factor(r, m, dividing, depth + 1));
        return pcurv_i_scan_factor(r, m, !dividing, depth + 1);
    }
    if (depth < PCURV_I_MAX_TERM_NESTING && closer) {
        pcurv_i_advance(lex);
        PCURV_I_TRY(pcurv_i_scan_product(r, m, dividing, depth + 1));
        return pcurv_i_expect(parser, closer);
    }
    if (lex->kind != PCURV_I_NAME) return pcurv_i_scan_number_factor(r, m, dividing);
    int64_t exponent;
    PCURV_I_TRY(pcurv_i_scan_variable(r));
    PCURV_I_TRY(pcurv_i_scan_power(parser, &exponent));
    m->exponent += dividing ? -exponent : exponent;
    return PCURV_OK;
}

/* The same for a product, with its sign. As in an equation, 1/2 x is half of x. */
static inline pcurv_status pcurv_i_scan_product(pcurv_i_series_reader *r, pcurv_i_monomial *m,
                                                int dividing, int depth)
{
    pcurv_i_lexer *lex = &r->parser->lex;
    if (pcurv_i_accept(lex, '-'))
        m->coefficient.numerator = pcurv_i_int_negated(m->coefficient.numerator);
    for (int divisor = 0;;) {
        PCURV_I_TRY(pcurv_i_scan_factor(r, m, dividing != divisor, depth));
        divisor = pcurv_i_accept(lex, '/');
        if (!divisor && !pcurv_i_accept(lex, '*') && !pcurv_i_is_series_variable(lex))
            return PCURV_OK;
    }
}

/* Adds zeros up to the term with this index, which is not added. */
static inline pcurv_status pcurv_i_pad_terms(pcurv_i_parser *parser, pcurv_i_sequence *s,
                                             int64_t index, size_t at)
{
    if (index < s->first + (int64_t)s->count)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "the powers of a series must increase");
    if (index - s->first >= (int64_t)PCURV_MAX_TERMS)
        return PCURV_I_REFUSE(parser, at, PCURV_LIMIT, PCURV_I_TOO_MANY_TERMS, PCURV_MAX_TERMS);
    pcurv_i_rational *zero;
    while (s->first + (int64_t)s->count < index)
        PCURV_I_TRY(pcurv_i_sequence_append(parser->w, s, &zero));
    return PCURV_OK;
}

/* After the O of O(x^n) or O[x]^n. The terms up to there are 0. */
static inline pcurv_status pcurv_i_scan_error_term(pcurv_i_series_reader *r, pcurv_i_sequence *s)
{
    pcurv_i_parser *parser = r->parser;
    const size_t at = parser->lex.start;
    const int closer = pcurv_i_closer(parser->lex.kind);
    int64_t inner, outer;
    if (!closer) return pcurv_i_unexpected(parser, "an opening bracket");
    pcurv_i_advance(&parser->lex);
    PCURV_I_TRY(pcurv_i_scan_variable(r));
    PCURV_I_TRY(pcurv_i_scan_power(parser, &inner));
    PCURV_I_TRY(pcurv_i_expect(parser, closer));
    PCURV_I_TRY(pcurv_i_scan_power(parser, &outer));
    return pcurv_i_pad_terms(parser, s, inner * outer, at);
}

/* Reads the sum. A power that it leaves out has the coefficient 0. */
static inline pcurv_status pcurv_i_scan_series(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    pcurv_i_series_reader r = {parser, "", 0};
    s->indexed = 1;
    do {
        const size_t at = lex->start;
        pcurv_i_lexer after_minus = *lex;
        if (pcurv_i_accept(&after_minus, '-') && pcurv_i_accept_ellipsis(&after_minus))
            *lex = after_minus;
        if (lex->start != at || pcurv_i_accept_ellipsis(lex)) break;
        if (s->count && pcurv_i_accept_word(lex, "O Order mathcalO ")) {
            PCURV_I_TRY(pcurv_i_scan_error_term(&r, s));
            break;
        }
        pcurv_i_monomial m = {{pcurv_i_int_of(1), pcurv_i_int_of(1)}, 0};
        pcurv_i_rational *term;
        PCURV_I_TRY(pcurv_i_scan_product(&r, &m, 0, 0));
        if (m.exponent > PCURV_I_MAX_INDEX || m.exponent < -PCURV_I_MAX_INDEX)
            return PCURV_I_REFUSE(parser, at, PCURV_LIMIT, "the exponent is too large");
        if (!s->count) s->first = m.exponent;
        PCURV_I_TRY(pcurv_i_pad_terms(parser, s, m.exponent, at));
        PCURV_I_TRY(pcurv_i_sequence_append(parser->w, s, &term));
        PCURV_I_TRY(pcurv_i_rational_set(parser->w, term, m.coefficient.numerator,
                                         m.coefficient.denominator));
        pcurv_i_rational_drop(parser->w, &m.coefficient);
        if (r.has_factorial && s->exponential)
            return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                                  "this series is divided by its factorials already, and would be "
                                  "so twice as an exponential one");
    } while (pcurv_i_accept(lex, '+') || lex->kind == '-');
    return PCURV_OK;
}

#endif
