/* Recurrences: a(n+1), a[1 + n], a_{n-1} or Sn, and the remarks that the OEIS puts around them.
 *
 * A recurrence is compiled as a commutative polynomial, with n for the variable and the shift for
 * the derivation. One last instruction turns that into a differential operator. */
#ifndef PCURV_I_TEXT_RECURRENCE_H
#define PCURV_I_TEXT_RECURRENCE_H

#include "algebra.h"
#include "characters.h"
#include "conditions.h"
#include "derivatives.h"
#include "lexer.h"
#include "parser.h"
#include "program.h"
#include "space.h"
#include "symbols.h"
#include "token.h"

#define PCURV_I_REMARK_WORDS                                                                       \
    "for all with and where when if Recurrence recurrence Conjecture Conjectured finite "

typedef struct {
    char name[PCURV_I_NAME_SIZE], index[PCURV_I_NAME_SIZE];
    int negative;
    uint64_t offset;
} pcurv_i_shift;

/* n, n + 1, n - 1, 1 + n or -1 + n */
PCURV_I_SHARED int pcurv_i_match_offset(pcurv_i_lexer *lex, pcurv_i_shift *out)
{
    out->offset = 0;
    out->negative = 0;
    if (!pcurv_i_accept_name(lex, out->index)) {
        out->negative = pcurv_i_accept(lex, '-');
        return pcurv_i_accept_number(lex, &out->offset) && pcurv_i_accept(lex, '+') &&
               pcurv_i_accept_name(lex, out->index);
    }
    out->negative = pcurv_i_accept(lex, '-');
    return (!out->negative && !pcurv_i_accept(lex, '+')) ||
           pcurv_i_accept_number(lex, &out->offset);
}

/* Whether a term of a sequence starts at the current token. If so, moves past it. */
PCURV_I_SHARED int pcurv_i_match_shift(pcurv_i_lexer *lex, pcurv_i_shift *out)
{
    pcurv_i_lexer ahead = *lex;
    if (!pcurv_i_accept_name(&ahead, out->name)) return 0;
    char *mark = out->name;
    while (*mark && *mark != '_') mark++;
    if (*mark && mark[1]) {
        pcurv_i_lexer inside = pcurv_i_lexer_on(mark + 1, pcurv_i_length(mark + 1));
        if (!pcurv_i_match_offset(&inside, out) || inside.kind != PCURV_I_END) return 0;
    } else {
        const int braced = pcurv_i_accept(&ahead, '{'), closer = pcurv_i_closer(ahead.kind);
        if (!closer || !pcurv_i_accept(&ahead, ahead.kind) || !pcurv_i_match_offset(&ahead, out) ||
            !pcurv_i_accept(&ahead, closer) || (braced && !pcurv_i_accept(&ahead, '}')))
            return 0;
    }
    *mark = 0;
    if (!pcurv_i_is_short(out->index) || pcurv_i_text_equal(out->name, out->index)) return 0;
    *lex = ahead;
    return 1;
}

/* The name of the sequence, without an index that is run together with it, as in na(n). */
static inline const char *pcurv_i_sequence_name(const pcurv_i_shift *shift)
{
    const char *rest = pcurv_i_after(shift->name, shift->index);
    return rest && pcurv_i_is_short(rest) ? rest : shift->name;
}

/* Passes n > 1, or a(0) = a(1) = 1. */
static inline int pcurv_i_match_condition(pcurv_i_parser *parser, pcurv_i_lexer *lex)
{
    const size_t at = lex->start;
    int64_t from;
    if (lex->kind == PCURV_I_NAME && pcurv_i_text_equal(lex->name, parser->symbols.variable))
        return pcurv_i_match_range(lex, &from);
    if (!pcurv_i_match_first_values(lex)) return 0;
    pcurv_i_warn(parser, PCURV_I_WARN_INITIAL_VALUES, at);
    return 1;
}

static inline int pcurv_i_starts_remark(const pcurv_i_lexer *lex)
{
    return lex->kind == ',' || lex->kind == ';' || lex->kind == '.' || lex->kind == ':' ||
           pcurv_i_is_word(lex, PCURV_I_REMARK_WORDS);
}

/* Passes what cannot change the recurrence: its range, its first terms, words that introduce it,
 * and a signature. Anything else, such as "for n even", stays for the parser to refuse. */
PCURV_I_SHARED void pcurv_i_pass_remarks(pcurv_i_parser *parser, pcurv_i_lexer *lex)
{
    for (;;) {
        pcurv_i_lexer ahead = *lex;
        if (pcurv_i_match_bytes(lex, lex->start, ". - ") && lex->size - lex->start < 80) {
            size_t end = lex->start;
            while (end < lex->size && lex->text[end] != '=' && lex->text[end] != '(') end++;
            if (end == lex->size) ahead.end = end;
            pcurv_i_advance(&ahead);
        } else if (pcurv_i_match_bytes(lex, lex->start, "D-finite")) {
            pcurv_i_accept_all(&ahead, "D-");
        } else if (pcurv_i_starts_remark(lex)) {
            pcurv_i_advance(&ahead);
        } else if (!pcurv_i_match_condition(parser, &ahead)) {
            return;
        }
        *lex = ahead;
    }
}

/* Narrows the parser's text to what stands between the remarks. */
static inline void pcurv_i_trim_remarks(pcurv_i_parser *parser)
{
    pcurv_i_pass_remarks(parser, &parser->lex);
    pcurv_i_lexer end = parser->lex;
    while (end.kind != PCURV_I_END && !pcurv_i_starts_remark(&end)) pcurv_i_pass(&end);
    const size_t at = end.start;
    pcurv_i_pass_remarks(parser, &end);
    if (end.kind == PCURV_I_END) parser->lex.size = at;
}

/* Looks for a shift by an index that is no parameter, and sets the roles in `out` by the first. */
static inline int pcurv_i_gather_shifts(pcurv_i_symbols *out, uint64_t *lag, pcurv_i_lexer lex)
{
    int found = 0;
    while (lex.kind != PCURV_I_END) {
        pcurv_i_shift shift;
        const char *index = lex.name + 1 + (lex.name[1] == '_');
        if (lex.kind == PCURV_I_NAME && lex.name[0] == 'S' && !found && pcurv_i_is_short(index) &&
            !pcurv_i_find_parameter(out, lex.name)) {
            pcurv_i_set_once(out->variable, index);
            pcurv_i_set_name(out->derivation, lex.name);
            return pcurv_i_text_equal(out->variable, index);
        }
        if (lex.kind != PCURV_I_NAME || !pcurv_i_match_shift(&lex, &shift)) {
            pcurv_i_advance(&lex);
        } else if (shift.offset && !pcurv_i_find_parameter(out, shift.index) &&
                   !pcurv_i_find_parameter(out, shift.name)) {
            pcurv_i_set_once(out->variable, shift.index);
            pcurv_i_set_once(out->unknown, pcurv_i_sequence_name(&shift));
            found |= pcurv_i_text_equal(out->variable, shift.index);
            if (shift.negative) *lag = pcurv_i_max64(*lag, shift.offset);
        }
    }
    return found;
}

/* Given the roles that were inferred for a differential equation, decides whether the text at
 * `start` is a recurrence instead. If so, moves the parser there, and gives the roles anew. */
PCURV_I_SHARED void pcurv_i_find_recurrence(pcurv_i_parser *parser, const pcurv_i_symbols *given,
                                            pcurv_i_lexer start)
{
    const pcurv_i_symbols *inferred = &parser->symbols;
    pcurv_i_symbols symbols = *given;
    const int lettered = pcurv_i_among(inferred->derivation, "D d ");
    if (inferred->matrix || given->derivation[0] || given->theta[0] ||
        (inferred->differentiates && !lettered) ||
        !pcurv_i_gather_shifts(&symbols, &parser->lag, start))
        return;
    /* A D may name the sequence, or start the words "D-finite". */
    if (lettered && (pcurv_i_text_equal(inferred->variable, symbols.variable) ||
                     !(pcurv_i_text_equal(inferred->derivation, symbols.unknown) ||
                       pcurv_i_match_bytes(&start, start.start, "D-finite"))))
        return;
    symbols.differentiates = symbols.euler = 1;
    symbols.latex = inferred->latex;
    parser->symbols = symbols;
    parser->recurrence = 1;
    parser->lex = start;
}

/* If the current name is that of the sequence, compiles its term and sets `*done`. */
PCURV_I_SHARED pcurv_status pcurv_i_parse_shift(pcurv_i_parser *parser, pcurv_i_traits *out,
                                                int *done)
{
    const pcurv_i_symbols *symbols = &parser->symbols;
    pcurv_i_lexer *lex = &parser->lex;
    const size_t at = lex->start;
    const char *joined = pcurv_i_after(lex->name, symbols->variable);
    const char *rest = pcurv_i_after(lex->name, symbols->unknown);
    pcurv_i_shift shift;
    if (!rest && joined) rest = pcurv_i_after(joined, symbols->unknown);
    *done = symbols->unknown[0] && rest && (!*rest || *rest == '_');
    if (!*done) return PCURV_OK;
    if (!pcurv_i_after(lex->name, symbols->unknown)) {
        PCURV_I_MEMMOVE(lex->name, joined, pcurv_i_length(joined) + 1);
        lex->spaced = lex->new_line = lex->wide = lex->apart = 0;
        out->degree = out->variable = 1;
        return pcurv_i_emit_op(parser, PCURV_I_OP_VARIABLE, 0);
    }
    if (!pcurv_i_match_shift(lex, &shift) || !pcurv_i_text_equal(shift.index, symbols->variable))
        return PCURV_I_REFUSE_FOR(parser, at, PCURV_REASON_OTHER_RECURRENCE, "",
                                  "in a recurrence, the index of '%s' must be %s plus an integer",
                                  symbols->unknown, symbols->variable);
    const uint64_t order =
        shift.negative ? parser->lag - shift.offset : pcurv_i_sat_add(parser->lag, shift.offset);
    PCURV_I_TRY(pcurv_i_emit_derivation(parser, out, order, at));
    out->applied = out->bare = 1;
    if (!parser->no_unknown) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_emit_op(parser, PCURV_I_OP_NUMBER, 0));
    return pcurv_i_emit_op(parser, PCURV_I_OP_COMMUTING_PRODUCT, 0);
}

#endif
