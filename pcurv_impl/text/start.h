/* Taking the first values and the range out of a text, such as a(0) = 1, y''(0) = 6 and n > 1. What
 * they mean is decided once the equation has been read. */
#ifndef PCURV_I_TEXT_START_H
#define PCURV_I_TEXT_START_H

#include "../integer/rational.h"
#include "conditions.h"
#include "lexer.h"
#include "numbers.h"
#include "parser.h"
#include "token.h"

typedef struct {
    pcurv_i_value_name name;
    pcurv_i_rational value; /* values that were given together share their limbs */
    size_t at;              /* its place in the text */
} pcurv_i_first_value;

typedef struct {
    pcurv_i_first_value *values;
    size_t count;
    int has_range;
    int64_t from; /* the least index of the range */
} pcurv_i_conditions;

/* Reads a(0) = a(1) = 1, which is known to stand there. */
static inline pcurv_status pcurv_i_scan_first_values(pcurv_i_parser *parser,
                                                     pcurv_i_conditions *out)
{
    pcurv_i_lexer *lex = &parser->lex;
    const size_t first = out->count;
    do {
        void *values = pcurv_i_lengthen(parser->w, out->values, &out->count, out->count + 1,
                                        sizeof *out->values);
        if (!values) return PCURV_NO_MEMORY;
        out->values = (pcurv_i_first_value *)values;
        out->values[out->count - 1].at = lex->start;
        pcurv_i_match_value_name(lex, &out->values[out->count - 1].name);
        pcurv_i_advance(lex);
    } while (lex->kind == PCURV_I_NAME);
    PCURV_I_TRY(pcurv_i_scan_rational(parser, &out->values[first].value));
    for (size_t k = first + 1; k < out->count; k++) out->values[k].value = out->values[first].value;
    return PCURV_OK;
}

/* Whether a statement of its own can follow the current token: punctuation, or a word. */
static inline int pcurv_i_opens_statement(const pcurv_i_lexer *lex)
{
    return lex->kind == ',' || lex->kind == ';' || lex->kind == ':' || lex->kind == '.' ||
           lex->kind == '{' || lex->kind == '[' ||
           (lex->kind == PCURV_I_NAME && pcurv_i_length(lex->name) > 2);
}

/* Whether a line break before the current token ends a statement, after a token of this kind. */
static inline int pcurv_i_starts_line(const pcurv_i_lexer *lex, int previous)
{
    return lex->new_line &&
           (previous == PCURV_I_NUMBER || previous == PCURV_I_NAME || pcurv_i_is_closer(previous));
}

/* Fills in `out`, and sets the parser on a copy of its text in which the values are blanked out.
 * The range stays, so that the parser checks its place and its name. */
static inline pcurv_status pcurv_i_take_conditions(pcurv_i_parser *parser, pcurv_i_conditions *out)
{
    pcurv_i_lexer *lex = &parser->lex;
    char *copy;
    PCURV_I_TAKE(parser->w, copy, char, lex->size);
    if (lex->size) PCURV_I_MEMMOVE(copy, lex->text, lex->size);
    for (int at_start = 1; lex->kind != PCURV_I_END;) {
        const pcurv_i_lexer here = *lex;
        pcurv_i_lexer values = here, range = here;
        int64_t from;
        if (at_start && pcurv_i_match_first_values(&values)) {
            PCURV_I_TRY(pcurv_i_scan_first_values(parser, out));
            for (size_t at = here.start; at < lex->start; at++)
                if (copy[at] != '\n') copy[at] = ' ';
            continue;
        }
        if (pcurv_i_match_range(&range, &from)) {
            if (out->has_range && from != out->from)
                return PCURV_I_REFUSE(parser, here.start, PCURV_SYNTAX,
                                      "this range differs from the one before it");
            out->has_range = 1;
            out->from = from;
        }
        pcurv_i_advance(lex);
        at_start = pcurv_i_opens_statement(&here) || pcurv_i_starts_line(lex, here.kind);
    }
    *lex = pcurv_i_lexer_on(copy, lex->size);
    return PCURV_OK;
}

#endif
