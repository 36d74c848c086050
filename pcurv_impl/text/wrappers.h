/* Finding the one equation inside lists and calls:
 *
 *   {eq, y(0) = 1}   [{eq}, ogf]   DifferentialRoot[Function[{y, x}, {eq, y[0] == 1}]][x]
 *   dsolve(eq, y(x))   eq, y(0) = 1   {\displaystyle eq} */
#ifndef PCURV_I_TEXT_WRAPPERS_H
#define PCURV_I_TEXT_WRAPPERS_H

#include "characters.h"
#include "derivatives.h"
#include "factors.h"
#include "lexer.h"
#include "matrix.h"
#include "parser.h"
#include "token.h"

#define PCURV_I_WRAPPER_WORDS                                                                      \
    "DifferentialRoot Function DSolve DSolveValue dsolve desolve ode2 DESol "                      \
    "DifferenceRoot RecurrenceTable RSolve RSolveValue rsolve rectoproc "
#define PCURV_I_MAX_WRAPPERS 5 /* inside each other, each of which costs a pass over the text */

typedef struct {
    pcurv_i_lexer equation; /* at the first one, and ending with it */
    size_t count, second;   /* of equations, and the place of the comma before the second */
    size_t comma;
} pcurv_i_contents;

static inline int pcurv_i_ends_item(const pcurv_i_lexer *lex)
{
    return lex->kind == ',' || lex->kind == PCURV_I_END || pcurv_i_is_closer(lex->kind);
}

/* Whether an item is y(0) = ..., y'[0] == ..., D(y)(0) = ... or the like. */
static inline int pcurv_i_is_initial_value(pcurv_i_lexer lex, const char *variable)
{
    int at_number = 0;
    for (int tokens = 0; lex.kind != '='; tokens++) {
        if (tokens > 6 || pcurv_i_ends_item(&lex) || lex.kind == '+' || lex.kind == '-' ||
            lex.kind == '*')
            return 0;
        pcurv_i_lexer inside = lex;
        at_number = tokens && (pcurv_i_accept(&inside, '(') || pcurv_i_accept(&inside, '['));
        while (at_number &&
               (inside.kind == PCURV_I_NUMBER || inside.kind == '-' || inside.kind == '/'))
            pcurv_i_advance(&inside);
        at_number = at_number && pcurv_i_is_closer(inside.kind);
        if (lex.kind == PCURV_I_NUMBER ||
            (lex.kind == PCURV_I_NAME && pcurv_i_text_equal(lex.name, variable)))
            return 0;
        pcurv_i_pass(&lex);
    }
    return at_number;
}

/* Whether an item only names something: y, y(x), a bound, or gfun's word for the kind of series. */
static inline int pcurv_i_is_mention(pcurv_i_lexer lex, int in_call)
{
    char argument[PCURV_I_NAME_SIZE];
    if (!pcurv_i_accept_word(&lex, "ogf egf ") &&
        !(in_call && (pcurv_i_accept(&lex, PCURV_I_NAME) || pcurv_i_accept(&lex, PCURV_I_NUMBER))))
        return 0;
    return pcurv_i_ends_item(&lex) ||
           (pcurv_i_match_argument(&lex, argument) && pcurv_i_ends_item(&lex));
}

/* If the item here is one bracket, or a call that wraps an equation, moves `inside` into it and
 * `lex` past it. */
static inline int pcurv_i_enter_wrapper(pcurv_i_lexer *inside, pcurv_i_lexer *lex, int *in_call)
{
    char argument[PCURV_I_NAME_SIZE];
    *inside = *lex;
    const int call = pcurv_i_accept_word(inside, PCURV_I_WRAPPER_WORDS);
    const int closer = pcurv_i_closer(inside->kind);
    if (!closer) return 0;
    pcurv_i_lexer after = *inside;
    pcurv_i_advance(&after);
    while (after.kind != PCURV_I_END && !pcurv_i_is_closer(after.kind)) pcurv_i_pass(&after);
    if (!pcurv_i_accept(&after, closer) ||
        (call && pcurv_i_closer(after.kind) && !pcurv_i_match_argument(&after, argument)))
        return 0;
    while (after.kind == ';' || after.kind == ':' || after.kind == '.' || after.kind == '$')
        pcurv_i_advance(&after);
    if (!pcurv_i_ends_item(&after)) return 0;
    pcurv_i_advance(inside);
    *lex = after;
    *in_call |= call;
    return 1;
}

/* Sorts the items of a list, and leaves `lex` at its end. */
PCURV_I_SHARED void pcurv_i_sort_items(pcurv_i_parser *parser, pcurv_i_contents *out,
                                       pcurv_i_lexer *lex, int depth, int in_call)
{
    do {
        pcurv_i_lexer item = *lex;
        int inner_call = in_call;
        if (out->count && pcurv_i_accept_tag(&item) && item.kind == PCURV_I_END) {
            *lex = item;
        } else if (depth < PCURV_I_MAX_WRAPPERS && pcurv_i_enter_wrapper(&item, lex, &inner_call)) {
            pcurv_i_sort_items(parser, out, &item, depth + 1, inner_call);
        } else {
            item = *lex;
            while (!pcurv_i_ends_item(lex)) pcurv_i_pass(lex);
            if (pcurv_i_is_initial_value(item, parser->symbols.variable)) {
                pcurv_i_warn(parser, PCURV_I_WARN_INITIAL_VALUES, item.start);
            } else if (!pcurv_i_ends_item(&item) && item.kind != '$' && item.kind != '.' &&
                       !pcurv_i_is_mention(item, in_call)) {

                item.size = lex->start;
                if (!out->count) out->equation = item;
                if (out->count == 1) out->second = out->comma;
                out->count++;
            }
        }
        out->comma = lex->start;
    } while (pcurv_i_accept(lex, ','));
}

/* Narrows the parser's text to the equation. Sets `*narrowed` to whether that changed it. */
PCURV_I_SHARED pcurv_status pcurv_i_unwrap(pcurv_i_parser *parser, int *narrowed)
{
    pcurv_i_lexer *lex = &parser->lex, end = *lex;
    pcurv_i_contents contents = PCURV_INIT;
    size_t comma = lex->start;
    while (comma < lex->size && lex->text[comma] != ',' && lex->text[comma] != '&') comma++;
    const int wrapped =
        lex->kind == '[' || lex->kind == '{' || pcurv_i_is_word(lex, PCURV_I_WRAPPER_WORDS);
    *narrowed = 0;
    if (!wrapped && comma == lex->size) return PCURV_OK;
    pcurv_i_sort_items(parser, &contents, &end, 0, 0);
    if (contents.count > 1 && parser->symbols.matrix)
        return pcurv_i_refuse_derivation_in_matrix(parser, lex->start);
    if (contents.count > 1 && (wrapped || lex->kind == '('))
        return PCURV_I_REFUSE_FOR(parser, contents.second, PCURV_REASON_SEVERAL_EQUATIONS, "",
                                  "this is a list of several equations");
    if (contents.count > 1)
        return PCURV_I_REFUSE(
            parser, contents.second, PCURV_SYNTAX,
            "unexpected ',' with more text after the equation: remove that, or put # before it");
    /* Anything else that is wrong, the parser will meet. */
    if (!contents.count || end.kind != PCURV_I_END) return PCURV_OK;
    *narrowed = contents.equation.start != lex->start || contents.equation.size != lex->size;
    *lex = contents.equation;
    return PCURV_OK;
}

#endif
