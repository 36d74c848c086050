/* The conditions that stand beside a recurrence or an equation: its range, and first values.
 *
 * Each matcher works on a copy of the lexer, and leaves it anywhere if it fails. */
#ifndef PCURV_I_TEXT_CONDITIONS_H
#define PCURV_I_TEXT_CONDITIONS_H

#include "characters.h"
#include "derivatives.h"
#include "lexer.h"
#include "space.h"
#include "token.h"

/* The largest index, in size, that a term can have. */
#define PCURV_I_MAX_INDEX 1000000000

/* Passes an integer within that limit, with its sign. */
PCURV_I_SHARED int pcurv_i_match_small_integer(pcurv_i_lexer *lex, int64_t *out)
{
    const int negative = pcurv_i_accept(lex, '-');
    uint64_t size = 0;
    if (!pcurv_i_accept_number(lex, &size) || size > PCURV_I_MAX_INDEX) return 0;
    *out = negative ? -(int64_t)size : (int64_t)size;
    return 1;
}

static inline int pcurv_i_accept_ellipsis(pcurv_i_lexer *lex)
{
    if (pcurv_i_accept_word(lex, "dots ldots cdots ")) return 1;
    if (pcurv_i_match_bytes(lex, lex->start, "\xe2\x80\xa6")) return pcurv_i_accept(lex, lex->kind);
    if (!pcurv_i_pair_at(lex, lex->start, "..")) return 0;
    while (pcurv_i_accept(lex, '.')) continue;
    return 1;
}

/* Whether a number that was just passed is all there is, and not the start of a formula. A dash
 * before a signature is no minus. */
static inline int pcurv_i_ends_number(const pcurv_i_lexer *lex)
{
    if (lex->kind == '-') return pcurv_i_match_bytes(lex, lex->start, "- _") != 0;
    if (lex->kind == PCURV_I_NAME || pcurv_i_closer(lex->kind))
        return lex->spaced &&
               (lex->kind != '(' || pcurv_i_is_letter(pcurv_i_byte(lex, lex->end + 1)));
    return lex->kind != '*' && lex->kind != '+' && lex->kind != '/' && lex->kind != '^';
}

/* Passes 2, 3, ... with at least two numbers that count up, and sets `*from` to the first. */
static inline int pcurv_i_match_counting(pcurv_i_lexer *lex, int64_t *from)
{
    int64_t next;
    if (!pcurv_i_match_small_integer(lex, from) || !pcurv_i_accept(lex, ',')) return 0;
    int64_t due = *from + 1;
    for (; lex->kind == PCURV_I_NUMBER; due++)
        if (!pcurv_i_match_small_integer(lex, &next) || next != due || !pcurv_i_accept(lex, ','))
            return 0;
    if (due == *from + 1 || !pcurv_i_accept_ellipsis(lex)) return 0;
    /* With a last number after it, the range is finite. */
    return lex->kind != PCURV_I_NUMBER && lex->kind != ',';
}

/* Passes n > 1, n >= 2 or n = 2, 3, ..., and sets `*from` to the least n. The caller checks the
 * name. */
PCURV_I_SHARED int pcurv_i_match_range(pcurv_i_lexer *lex, int64_t *from)
{
    if (!pcurv_i_accept(lex, PCURV_I_NAME)) return 0;
    if (pcurv_i_accept(lex, '=')) return pcurv_i_match_counting(lex, from);
    int strict = lex->kind == '>';
    if (!strict && !pcurv_i_is_word(lex, "ge geq ") &&
        !pcurv_i_match_bytes(lex, lex->start, "\xe2\x89\xa5"))
        return 0;
    pcurv_i_advance(lex);
    if (pcurv_i_accept(lex, '=')) strict = 0;
    if (!pcurv_i_match_small_integer(lex, from)) return 0;
    *from += strict;
    return pcurv_i_ends_number(lex);
}

/* One term or derivative at a given place, as in a(2), a[-1], a_2, y''(0) or D(y)(0). */
typedef struct {
    char name[PCURV_I_NAME_SIZE];
    uint64_t derivatives;
    int64_t index;
} pcurv_i_value_name;

PCURV_I_SHARED int pcurv_i_match_value_name(pcurv_i_lexer *lex, pcurv_i_value_name *out)
{
    pcurv_i_derivative derivative;
    out->derivatives = 0;
    if (pcurv_i_match_derivative(lex, &derivative)) {
        pcurv_i_set_name(out->name, derivative.function);
        out->derivatives = derivative.order;
    } else if (!pcurv_i_accept_name(lex, out->name)) {
        return 0;
    }
    if (out->name[0] && out->name[1] == '_' && out->name[2]) {
        pcurv_i_lexer inside = pcurv_i_lexer_on(out->name + 2, pcurv_i_length(out->name + 2));
        out->name[1] = 0;
        return pcurv_i_match_small_integer(&inside, &out->index) && inside.kind == PCURV_I_END;
    }
    const int closer = lex->kind == '{' ? 0 : pcurv_i_closer(lex->kind);
    return closer && pcurv_i_accept(lex, lex->kind) &&
           pcurv_i_match_small_integer(lex, &out->index) && pcurv_i_accept(lex, closer);
}

/* Passes the a(0) = a(1) = that stand before a value. */
static inline int pcurv_i_match_value_names(pcurv_i_lexer *lex)
{
    pcurv_i_value_name name;
    do {
        if (!pcurv_i_match_value_name(lex, &name) || !pcurv_i_accept(lex, '=')) return 0;
    } while (lex->kind == PCURV_I_NAME);
    return 1;
}

/* Passes a(0) = a(1) = -1/2. */
PCURV_I_SHARED int pcurv_i_match_first_values(pcurv_i_lexer *lex)
{
    if (!pcurv_i_match_value_names(lex)) return 0;
    pcurv_i_accept(lex, '-');
    if (!pcurv_i_accept(lex, PCURV_I_NUMBER)) return 0;
    if (pcurv_i_accept(lex, '/') && !pcurv_i_accept(lex, PCURV_I_NUMBER)) return 0;
    return pcurv_i_ends_number(lex);
}

#endif
