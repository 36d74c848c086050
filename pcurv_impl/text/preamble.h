/* What stands before an equation: the caller's names and values, lines that load packages or
 * declare symbols, and the name that the equation is given. */
#ifndef PCURV_I_TEXT_PREAMBLE_H
#define PCURV_I_TEXT_PREAMBLE_H

#include "characters.h"
#include "derivatives.h"
#include "lexer.h"
#include "parser.h"
#include "space.h"
#include "symbols.h"
#include "token.h"

#define PCURV_I_LOAD_WORDS "from import with restart Needs using load "
#define PCURV_I_DECLARING_WORDS                                                                    \
    "DifferentialOperators OreAlgebra PolynomialRing polygen FractionField Frac var symbols "      \
    "Symbol "                                                                                      \
    "Function function "
/* With one of these, a declaration could change what the names or the numbers mean. */
#define PCURV_I_REDEFINING_WORDS "GF FiniteField Zmod Integers IntegerModRing lambda "

/* Moves past name = fraction, with the lexer of the fraction in `out`. */
PCURV_I_SHARED int pcurv_i_match_value(pcurv_i_lexer *lex, pcurv_i_parameter *out)
{
    uint64_t n = 0;
    if (lex->kind != PCURV_I_NAME) return 0;
    pcurv_i_set_name(out->name, pcurv_i_greek_name(lex->name));
    pcurv_i_advance(lex);
    if (!pcurv_i_accept(lex, '=') && !pcurv_i_accept(lex, PCURV_I_ASSIGN)) return 0;
    out->value = *lex;
    pcurv_i_accept(lex, '-');
    return pcurv_i_accept_number(lex, &n) &&
           (!pcurv_i_accept(lex, '/') || (pcurv_i_accept_number(lex, &n) && n));
}

PCURV_I_SHARED pcurv_status pcurv_i_add_parameter(pcurv_i_work *w, pcurv_i_symbols *symbols,
                                                  const pcurv_i_parameter *parameter,
                                                  pcurv_status blame)
{
    if (pcurv_i_has_role(symbols, parameter->name))
        return PCURV_I_FAIL(w, blame, "'%s' is given two values, or a value and another role",
                            parameter->name);
    if (symbols->parameter_count == PCURV_I_MAX_PARAMETERS)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "there are too many parameters: the limit is %z",
                            PCURV_I_MAX_PARAMETERS);
    void *moved = pcurv_i_lengthen(w, symbols->parameters, &symbols->parameter_count,
                                   symbols->parameter_count + 1, sizeof *parameter);
    if (!moved) return PCURV_NO_MEMORY;
    symbols->parameters = (pcurv_i_parameter *)moved;
    symbols->parameters[symbols->parameter_count - 1] = *parameter;
    return PCURV_OK;
}

/* Takes in the names and the values that the caller gives. */
PCURV_I_SHARED pcurv_status pcurv_i_take_syntax(pcurv_i_work *w, pcurv_i_symbols *out,
                                                const pcurv_syntax *syntax)
{
    const char *given[4] = {syntax->variable, syntax->derivation, syntax->theta, syntax->generator};
    char *roles[4] = {out->variable, out->derivation, out->theta, out->generator};
    for (size_t i = 0; i < 4; i++) {
        if (!given[i]) continue;
        const pcurv_i_lexer name = pcurv_i_lexer_on(given[i], pcurv_i_length(given[i]));
        PCURV_I_REQUIRE(w, name.kind == PCURV_I_NAME && name.end == name.size, "'%s' is not a name",
                        given[i]);
        PCURV_I_REQUIRE(w, !pcurv_i_has_role(out, name.name), "'%s' is given two roles", given[i]);
        pcurv_i_set_name(roles[i], name.name);
    }
    if (!syntax->values) return PCURV_OK;
    pcurv_i_lexer lex = pcurv_i_lexer_on(syntax->values, pcurv_i_length(syntax->values));
    do {
        pcurv_i_parameter parameter;
        if (!pcurv_i_match_value(&lex, &parameter) || (lex.kind != ',' && lex.kind != PCURV_I_END))
            return PCURV_I_FAIL_FOR(w, PCURV_INVALID, PCURV_REASON_VALUES,
                                    "the values of parameters must be integers or fractions, as in "
                                    "'eps=1/7,a=-2', and not '%s'",
                                    syntax->values);
        PCURV_I_TRY(pcurv_i_add_parameter(w, out, &parameter, PCURV_INVALID));
    } while (pcurv_i_accept(&lex, ','));
    return PCURV_OK;
}

static inline int pcurv_i_ends_statement(const pcurv_i_lexer *lex)
{
    return lex->kind == PCURV_I_END || lex->new_line || lex->kind == ';' || lex->kind == ':' ||
           lex->kind == '$';
}

/* Whether a declaration starts here, such as R.<x> = QQ[] or x, t = symbols('x t'). */
static inline int pcurv_i_is_declaration(pcurv_i_lexer lex)
{
    if (pcurv_i_is_word(&lex, "var ") && pcurv_i_next_kind(&lex) == '(') return 1;
    if (lex.kind == PCURV_I_NAME && pcurv_i_pair_at(&lex, lex.end, ".<")) return 1;
    while (pcurv_i_accept(&lex, PCURV_I_NAME) && pcurv_i_accept(&lex, ',')) continue;
    if (!pcurv_i_accept(&lex, '=')) return 0;
    if (pcurv_i_accept_word(&lex, "QQ ZZ ")) return lex.kind == '[';
    return pcurv_i_accept_word(&lex, PCURV_I_DECLARING_WORDS) && lex.kind == '(';
}

/* Passes one statement of a preamble. */
static inline pcurv_status pcurv_i_skip_statement(pcurv_i_parser *parser, int declares)
{
    pcurv_i_lexer *lex = &parser->lex;
    size_t depth = 0;
    do {
        if (declares && (lex->kind == '*' || pcurv_i_is_word(lex, PCURV_I_REDEFINING_WORDS)))
            return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                                  "this declares a ring that could change what the equation means: "
                                  "remove it, and keep only the equation");
        depth += pcurv_i_closer(lex->kind) != 0;
        depth -= depth && pcurv_i_is_closer(lex->kind);
        pcurv_i_advance(lex);
    } while (depth ? lex->kind != PCURV_I_END : !pcurv_i_ends_statement(lex));
    return PCURV_OK;
}

/* Passes the statements before the equation. One that gives a name a number defines a parameter. */
PCURV_I_SHARED pcurv_status pcurv_i_skip_preamble(pcurv_i_parser *parser)
{
    pcurv_i_lexer *lex = &parser->lex;
    for (;;) {
        while (lex->kind == ';' || lex->kind == ':' || lex->kind == '$') pcurv_i_advance(lex);
        pcurv_i_lexer ahead = *lex;
        pcurv_i_parameter parameter;
        const int loads = pcurv_i_is_word(lex, PCURV_I_LOAD_WORDS);
        if (loads || pcurv_i_is_declaration(*lex)) {
            PCURV_I_TRY(pcurv_i_skip_statement(parser, !loads));
            continue;
        }
        if (!pcurv_i_match_value(&ahead, &parameter) || !pcurv_i_ends_statement(&ahead))
            return PCURV_OK;
        /* Before a sign on the next line, the number is the first term of a sum. */
        const int ended = pcurv_i_accept(&ahead, ';') || pcurv_i_accept(&ahead, ':');
        if (ahead.kind == PCURV_I_END || (!ended && ahead.kind != PCURV_I_NAME)) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_add_parameter(parser->w, &parser->symbols, &parameter, PCURV_SYNTAX));
        *lex = ahead;
    }
}

/* Whether a name comes again in the rest of the text, perhaps run together with another. */
static inline int pcurv_i_comes_again(pcurv_i_lexer lex, const char *name)
{
    for (; lex.kind != PCURV_I_END; pcurv_i_advance(&lex)) {
        if (lex.kind != PCURV_I_NAME) continue;
        const int joined = pcurv_i_is_joined(lex.name) || lex.name[0] == 'd';
        if (pcurv_i_text_equal(lex.name, name) ||
            (joined && pcurv_i_text_equal(lex.name + 1, name)) ||
            (pcurv_i_is_joined(name) && pcurv_i_text_equal(lex.name, name + 1)))
            return 1;
    }
    return 0;
}

/* Passes the [2, 1] of an item of an array. */
static inline int pcurv_i_match_array_index(pcurv_i_lexer *lex)
{
    if (!pcurv_i_accept(lex, '[')) return 0;
    while (pcurv_i_accept(lex, PCURV_I_NUMBER) && pcurv_i_accept(lex, ',')) continue;
    return pcurv_i_accept(lex, ']');
}

/* Passes `L =`, `L :=`, `L:`, `L(x) =`, `L[y] =` or `op[2] =`. But y = x y' is an equation, which
 * shows in y coming again, and so is x = y'. Returns whether the name could well be a side of the
 * equation. */
PCURV_I_SHARED int pcurv_i_skip_assignment(pcurv_i_parser *parser)
{
    char name[PCURV_I_NAME_SIZE], argument[PCURV_I_NAME_SIZE] = {0};
    pcurv_i_lexer body = parser->lex;
    pcurv_i_derivative derivative;
    if (pcurv_i_match_derivative(&body, &derivative) || !pcurv_i_match_braced_name(&body, name))
        return 0;
    pcurv_i_lexer item = body;
    const int names_array = (name[1] || name[0] < 'a') && pcurv_i_match_array_index(&item);
    if (names_array && !pcurv_i_comes_again(item, name)) body = item;
    if (pcurv_i_closer(body.kind) && (name[0] >= 'a' || pcurv_i_among(name, "D Theta ") ||
                                      !pcurv_i_match_argument(&body, argument)))
        return 0;
    const int equals = body.kind == '=', labels = body.kind == ':' && !pcurv_i_is_symbol_word(name);
    if (!equals && !labels && body.kind != PCURV_I_ASSIGN) return 0;
    pcurv_i_advance(&body);
    if (equals && (pcurv_i_among(name, "x t z ") || pcurv_i_has_role(&parser->symbols, name) ||
                   pcurv_i_comes_again(body, name)))
        return 0;
    parser->lex = body;
    return equals &&
           (argument[0] ? !pcurv_i_among(argument, "y f u ") : !name[1] && name[0] >= 'a');
}

#endif
