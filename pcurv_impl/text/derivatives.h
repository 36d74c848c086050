/* The ways to write a derivative of the unknown as a single symbol:
 *
 *   y''  y^{(2)}  y^(2)(x)  y^{\prime\prime}  Derivative[2][y]  D(y)(x)  (D)(y)(x)  (D@@2)(y)
 *   `@@`(D,2)(y)  D^{(2)}(y)(x)  D(D(y))(x)  \ddot{y}  {y}''  y_{xx}
 *   d^2y/dx^2  \frac{d^2 y}{dx^2}  and, as operators,  d^2/dx^2  \frac{d^2}{dx^2}  Der[x]
 *
 * Each matcher works on a copy of the lexer, and leaves it anywhere if it fails. */
#ifndef PCURV_I_TEXT_DERIVATIVES_H
#define PCURV_I_TEXT_DERIVATIVES_H

#include "characters.h"
#include "lexer.h"
#include "space.h"
#include "token.h"

typedef struct {
    uint64_t order;
    char function[PCURV_I_NAME_SIZE], variable[PCURV_I_NAME_SIZE]; /* either may be empty */
} pcurv_i_derivative;

/* (name) or [name], or SymPy's {(name)} */
PCURV_I_SHARED int pcurv_i_match_argument(pcurv_i_lexer *lex, char name[PCURV_I_NAME_SIZE])
{
    const int braced = pcurv_i_accept(lex, '{');
    const int closer = lex->kind == '(' ? ')' : lex->kind == '[' && !braced ? ']' : 0;
    return closer && pcurv_i_accept(lex, lex->kind) && pcurv_i_accept_name(lex, name) &&
           pcurv_i_accept(lex, closer) && (!braced || pcurv_i_accept(lex, '}'));
}

/* name or {name} */
PCURV_I_SHARED int pcurv_i_match_braced_name(pcurv_i_lexer *lex, char name[PCURV_I_NAME_SIZE])
{
    const int braced = pcurv_i_accept(lex, '{');
    return pcurv_i_accept_name(lex, name) && (!braced || pcurv_i_accept(lex, '}'));
}

/* Adds up the primes that follow. */
static inline uint64_t pcurv_i_count_primes(pcurv_i_lexer *lex)
{
    uint64_t count = 0;
    for (; lex->kind == PCURV_I_PRIMES; pcurv_i_advance(lex)) count += lex->value;
    return count;
}

/* After the name. Without braces or an argument, y^(2) could be a square, and is no match. */
PCURV_I_SHARED int pcurv_i_match_marks(pcurv_i_lexer *lex, uint64_t *order)
{
    if (lex->kind == PCURV_I_SUPERSCRIPT) {
        *order = lex->value;
        return lex->mark == '(' && pcurv_i_accept(lex, PCURV_I_SUPERSCRIPT);
    }
    const int raised = pcurv_i_accept(lex, '^'), braced = raised && pcurv_i_accept(lex, '{');
    *order = pcurv_i_count_primes(lex);
    if (*order) return !braced || pcurv_i_accept(lex, '}');
    if (!raised || !pcurv_i_accept(lex, '(') || !pcurv_i_accept_number(lex, order) ||
        !pcurv_i_accept(lex, ')'))
        return 0;
    char argument[PCURV_I_NAME_SIZE];
    pcurv_i_lexer ahead = *lex;
    return braced ? pcurv_i_accept(lex, '}') : pcurv_i_match_argument(&ahead, argument);
}

/* An exponent in Leibniz's notation; 1 if there is none, and 0 if it is malformed. */
static inline uint64_t pcurv_i_match_order(pcurv_i_lexer *lex)
{
    uint64_t order = lex->value;
    if (lex->kind == PCURV_I_SUPERSCRIPT)
        return !lex->mark && pcurv_i_accept(lex, lex->kind) ? order : 0;
    if (!pcurv_i_accept(lex, '^')) return 1;
    const int braced = pcurv_i_accept(lex, '{');
    return pcurv_i_accept_number(lex, &order) && (!braced || pcurv_i_accept(lex, '}')) ? order : 0;
}

/* In half of a fraction, braces mean nothing: passes a few, but not the one that ends it. */
PCURV_I_SHARED void pcurv_i_pass_braces(pcurv_i_lexer *lex, int *depth)
{
    while (*depth && (lex->kind == '{' ? *depth < 4 : lex->kind == '}' && *depth > 1)) {
        *depth += lex->kind == '{' ? 1 : -1;
        pcurv_i_advance(lex);
    }
}

/* A d, with the name that may be joined to it. `letter` is 'd' or 'D', or 0 for either. */
static inline int pcurv_i_match_differential(pcurv_i_lexer *lex, int *depth, char *letter,
                                             char name[PCURV_I_NAME_SIZE])
{
    pcurv_i_pass_braces(lex, depth);
    if (!*letter) *letter = lex->name[0] == 'D' ? 'D' : 'd';
    if (lex->kind != PCURV_I_NAME || lex->name[0] != *letter || pcurv_i_length(lex->name) > 2)
        return 0;
    pcurv_i_set_name(name, lex->name + 1);
    pcurv_i_advance(lex);
    pcurv_i_pass_braces(lex, depth);
    return 1;
}

/* The dx or (dx) under the bar, without its exponent. */
static inline int pcurv_i_match_denominator(pcurv_i_lexer *lex, int *depth, char letter,
                                            char variable[PCURV_I_NAME_SIZE])
{
    if (*depth && !pcurv_i_accept(lex, '{')) return 0;
    pcurv_i_pass_braces(lex, depth);
    const int bracket = *depth && pcurv_i_accept(lex, '(');
    if (!pcurv_i_match_differential(lex, depth, &letter, variable)) return 0;
    if (!variable[0] && !pcurv_i_accept_name(lex, variable)) return 0;
    return !bracket || pcurv_i_accept(lex, ')');
}

PCURV_I_SHARED int pcurv_i_match_leibniz(pcurv_i_lexer *lex, pcurv_i_derivative *out)
{
    const int fraction = pcurv_i_accept(lex, PCURV_I_FRACTION);
    int depth = fraction;
    char letter = 0, variable[PCURV_I_NAME_SIZE];
    if (fraction && !pcurv_i_accept(lex, '{')) return 0;
    if (!pcurv_i_match_differential(lex, &depth, &letter, out->function)) return 0;
    out->order = out->function[0] ? 1 : pcurv_i_match_order(lex);
    pcurv_i_pass_braces(lex, &depth);
    if (!out->function[0]) pcurv_i_accept_name(lex, out->function);
    pcurv_i_pass_braces(lex, &depth);
    if (out->function[0] && lex->kind == '(' && !pcurv_i_match_argument(lex, out->variable))
        return 0;
    pcurv_i_pass_braces(lex, &depth);
    if (!pcurv_i_accept(lex, fraction ? '}' : '/')) return 0;

    if (!pcurv_i_match_denominator(lex, &depth, letter, variable)) return 0;
    if (out->variable[0] && !pcurv_i_text_equal(out->variable, variable)) return 0;
    pcurv_i_set_name(out->variable, variable);
    pcurv_i_pass_braces(lex, &depth);
    if (!out->order || pcurv_i_match_order(lex) != out->order) return 0;
    pcurv_i_pass_braces(lex, &depth);
    return !fraction || pcurv_i_accept(lex, '}');
}

/* Moves past a run of tokens, each given by its character, where D is that name. */
PCURV_I_SHARED int pcurv_i_accept_all(pcurv_i_lexer *lex, const char *kinds)
{
    for (; *kinds; kinds++)
        if (*kinds == 'D' ? !pcurv_i_accept_word(lex, "D ") : !pcurv_i_accept(lex, *kinds))
            return 0;
    return 1;
}

/* The forms of Mathematica and Maple. */
PCURV_I_SHARED int pcurv_i_match_functional(pcurv_i_lexer *lex, pcurv_i_derivative *out)
{
    if (pcurv_i_accept_word(lex, "Derivative "))
        return pcurv_i_accept(lex, '[') && pcurv_i_accept_number(lex, &out->order) &&
               pcurv_i_accept(lex, ']') && pcurv_i_match_argument(lex, out->function);
    if (pcurv_i_match_bytes(lex, lex->start, "(D)(")) {
        out->order = 1;
        pcurv_i_accept_all(lex, "(D)");
        if (!pcurv_i_match_argument(lex, out->function)) return 0;
        pcurv_i_lexer argument = *lex;
        return pcurv_i_match_argument(&argument, out->variable) &&
               !pcurv_i_text_equal(out->function, out->variable);
    }
    if (lex->kind == '(' || lex->kind == '`') {
        if (!pcurv_i_accept_all(lex, lex->kind == '(' ? "(D@@" : "`@@`(D,")) return 0;
        return pcurv_i_accept_number(lex, &out->order) && pcurv_i_accept(lex, ')') &&
               pcurv_i_match_argument(lex, out->function);
    }
    out->order = 1;
    if (pcurv_i_accept_word(lex, "Der ")) return pcurv_i_match_argument(lex, out->variable);
    if (!pcurv_i_accept_word(lex, "D ")) return 0;
    size_t nested = 0;
    if (lex->kind == '^' && !pcurv_i_match_marks(lex, &out->order)) return 0;
    for (; nested < 8 && pcurv_i_match_bytes(lex, lex->start, "(D("); nested++)
        pcurv_i_accept_all(lex, "(D");
    if (!pcurv_i_match_argument(lex, out->function)) return 0;
    for (; nested; nested--, out->order = pcurv_i_sat_add(out->order, 1))
        if (!pcurv_i_accept(lex, ')')) return 0;
    /* Only the argument tells D(y)(x) or (D(y))(x) from a product. The parser passes it. */
    pcurv_i_lexer ahead = *lex;
    pcurv_i_accept(&ahead, ')');
    if (pcurv_i_match_bytes(&ahead, ahead.start, "(9)")) return 1;
    return pcurv_i_match_argument(&ahead, out->variable) &&
           !pcurv_i_text_equal(out->function, out->variable);
}

/* Whether the name that was read is like y_x or u_{tt}. */
static inline int pcurv_i_match_subscripts(pcurv_i_derivative *out)
{
    const char *name = out->function, letter[2] = {name[0], 0};
    if (name[1] != '_' || !pcurv_i_among(letter, "y u v w f ") || !name[2] ||
        !pcurv_i_among(name + pcurv_i_length(name) - 1, "x t z "))
        return 0;
    for (out->order = 1; name[2 + out->order]; out->order++)
        if (name[2 + out->order] != name[2]) return 0;
    pcurv_i_set_name(out->variable, name + 1 + out->order);
    out->function[1] = 0;
    return 1;
}

/* A name with marks after it, or with Newton's dots over it. */
static inline int pcurv_i_match_marked(pcurv_i_lexer *lex, pcurv_i_derivative *out)
{
    out->order = lex->value;
    const int dotted = pcurv_i_accept(lex, PCURV_I_DOTS);
    return pcurv_i_match_braced_name(lex, out->function) &&
           (dotted || pcurv_i_match_subscripts(out) || pcurv_i_match_marks(lex, &out->order));
}

/* Whether a derivative starts at the current token. If so, moves past it. */
PCURV_I_SHARED int pcurv_i_match_derivative(pcurv_i_lexer *lex, pcurv_i_derivative *out)
{
    const int named = lex->kind == PCURV_I_NAME;
    const int marked = named || lex->kind == '{' || lex->kind == PCURV_I_DOTS;
    const int with_d = named
                           ? (lex->name[0] | 32) == 'd'
                           : lex->kind == '(' || lex->kind == '`' || lex->kind == PCURV_I_FRACTION;
    /* Most of a long text is powers and products, which need no second look. */
    const uint32_t next = pcurv_i_byte(lex, lex->end);
    if (named && !lex->name[1] && (next == '+' || next == '-' || next == '*' || next == ')'))
        return 0;
    if (named && next == '^' && !pcurv_i_text_equal(lex->name, "d") &&
        !pcurv_i_text_equal(lex->name, "D") && pcurv_i_is_digit(pcurv_i_byte(lex, lex->end + 1)))
        return 0;
    for (int form = with_d ? 0 : 2; form < (marked ? 3 : 2); form++) {
        pcurv_i_lexer ahead = *lex;
        out->function[0] = out->variable[0] = 0;
        if (form == 0   ? pcurv_i_match_leibniz(&ahead, out)
            : form == 1 ? pcurv_i_match_functional(&ahead, out)
                        : pcurv_i_match_marked(&ahead, out)) {
            *lex = ahead;
            return 1;
        }
    }
    return 0;
}

#endif
