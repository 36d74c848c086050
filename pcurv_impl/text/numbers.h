/* Reading numbers as values, and not into a program: terms, and first values. */
#ifndef PCURV_I_TEXT_NUMBERS_H
#define PCURV_I_TEXT_NUMBERS_H

#include "../integer/decimal.h"
#include "../integer/rational.h"
#include "lexer.h"
#include "parser.h"
#include "space.h"
#include "token.h"

/* Reads a number without a sign. */
PCURV_I_SHARED pcurv_status pcurv_i_scan_integer(pcurv_i_parser *parser, pcurv_i_int *out)
{
    pcurv_i_lexer *lex = &parser->lex;
    /* The last number can run into the dots that follow it. */
    if (lex->kind == PCURV_I_DECIMAL && pcurv_i_pair_at(lex, lex->end - 1, "..")) {
        lex->end--;
        lex->kind = PCURV_I_NUMBER;
    }
    if (lex->kind != PCURV_I_NUMBER) return pcurv_i_unexpected(parser, "an integer or a fraction");
    if (lex->value < UINT64_MAX) {
        *out = pcurv_i_int_of_word(lex->value);
    } else {
        /* Its digits may be typeset, or broken over lines. */
        char *digits;
        size_t count = 0, at = lex->start;
        PCURV_I_TAKE(parser->w, digits, char, lex->end - lex->start);
        for (int digit; (digit = pcurv_i_next_digit(lex, &at)) >= 0;)
            digits[count++] = (char)('0' + digit);
        PCURV_I_TRY(pcurv_i_int_from_digits(parser->w, out, digits, count));
        pcurv_i_drop(parser->w, digits);
    }
    pcurv_i_advance(lex);
    return PCURV_OK;
}

/* Reads an integer or a fraction, with its sign, into a zero. */
PCURV_I_SHARED pcurv_status pcurv_i_scan_rational(pcurv_i_parser *parser, pcurv_i_rational *out)
{
    pcurv_i_lexer *lex = &parser->lex;
    const int negative = pcurv_i_accept(lex, '-');
    if (!negative) pcurv_i_accept(lex, '+');
    PCURV_I_TRY(pcurv_i_scan_integer(parser, &out->numerator));
    if (negative) out->numerator = pcurv_i_int_negated(out->numerator);
    const size_t at = lex->start;
    if (!pcurv_i_accept(lex, '/')) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_scan_integer(parser, &out->denominator));
    if (out->denominator.length) return PCURV_OK;
    return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "division by zero");
}

#endif
