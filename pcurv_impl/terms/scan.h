/* Reading the terms of a series: a list, or a table with an index on each line. */
#ifndef PCURV_I_TERMS_SCAN_H
#define PCURV_I_TERMS_SCAN_H

#include "../text/derivatives.h"
#include "../text/lexer.h"
#include "../text/parser.h"
#include "../text/space.h"
#include "../text/token.h"
#include "../integer/decimal.h"
#include "sequence.h"

#define PCURV_I_MAX_INDEX 1000000000
#define PCURV_I_TOO_MANY_TERMS "there are too many terms: the limit is %z, and far fewer usually do"

/* A text whose first lines count up, this many of them, is a table whatever else they hold. */
#define PCURV_I_COUNTING_LINES 4

/* What stands between two terms on one line. */
enum { PCURV_I_BY_COMMA = 1, PCURV_I_BY_BLANK = 2, PCURV_I_BY_BOTH = 3 };

static inline int pcurv_i_accept_ellipsis(pcurv_i_lexer *lex)
{
    if (pcurv_i_accept_word(lex, "dots ldots cdots ")) return 1;
    if (pcurv_i_match_bytes(lex, lex->start, "\xe2\x80\xa6")) return pcurv_i_accept(lex, lex->kind);
    if (!pcurv_i_pair_at(lex, lex->start, "..")) return 0;
    while (pcurv_i_accept(lex, '.')) continue;
    return 1;
}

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

static inline pcurv_status pcurv_i_scan_term(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_rational *term;
    if (s->count == PCURV_MAX_TERMS)
        return PCURV_I_REFUSE(parser, parser->lex.start, PCURV_LIMIT, PCURV_I_TOO_MANY_TERMS,
                              PCURV_MAX_TERMS);
    PCURV_I_TRY(pcurv_i_sequence_append(parser->w, s, &term));
    return pcurv_i_scan_rational(parser, term);
}

/* Passes the index that starts a line of a table, and the separator after it. */
PCURV_I_SHARED int pcurv_i_match_index(pcurv_i_lexer *lex, int64_t *index)
{
    const int negative = pcurv_i_accept(lex, '-');
    uint64_t size = 0;
    if (!pcurv_i_accept_number(lex, &size) || size > PCURV_I_MAX_INDEX) return 0;
    *index = negative ? -(int64_t)size : (int64_t)size;
    return (pcurv_i_accept(lex, ',') || pcurv_i_accept(lex, ';') || lex->spaced) && !lex->new_line;
}

/* Whether the first lines count up, and all but one hold more than that: a table, however flawed.
 */
static inline int pcurv_i_counts_up(pcurv_i_lexer lex)
{
    int64_t first = 0, index = INT64_MAX;
    int bare_lines = 0;
    for (int line = 0; line < PCURV_I_COUNTING_LINES; line++) {
        if (!pcurv_i_match_index(&lex, &index) || lex.kind == PCURV_I_END) bare_lines++;
        if (!line) first = index;
        if (index - line != first) return 0;
        while (!lex.new_line && lex.kind != PCURV_I_END) pcurv_i_advance(&lex);
    }
    return bare_lines <= 1;
}

/* Passes a line that holds an index and one term. */
static inline int pcurv_i_match_table_line(pcurv_i_lexer *lex)
{
    int64_t index;
    if (!pcurv_i_match_index(lex, &index)) return 0;
    pcurv_i_accept(lex, '-');
    if (!pcurv_i_accept(lex, PCURV_I_NUMBER)) return 0;
    if (pcurv_i_accept(lex, '/') && !pcurv_i_accept(lex, PCURV_I_NUMBER)) return 0;
    return lex->new_line;
}

static inline int pcurv_i_starts_table(pcurv_i_lexer lex)
{
    if (pcurv_i_counts_up(lex)) return 1;
    const int first_line = pcurv_i_match_table_line(&lex);
    return first_line && pcurv_i_match_table_line(&lex);
}

static inline pcurv_status pcurv_i_scan_table(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    while (lex->kind != PCURV_I_END && !pcurv_i_accept_ellipsis(lex)) {
        const size_t at = lex->start;
        int64_t index = 0;
        if ((s->count && !lex->new_line) || !pcurv_i_match_index(lex, &index))
            return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                                  "each line of a table must have an index and one term");
        if (!s->count) s->first = index;
        const int64_t due = s->first + (int64_t)s->count;
        if (index != due)
            return PCURV_I_REFUSE(
                parser, at, PCURV_SYNTAX,
                "the index should be %s%u here: a table of n and a(n) can have no "
                "gap (for a plain list, put all the terms on one line)",
                due < 0 ? "-" : "", (uint64_t)(due < 0 ? -due : due));
        PCURV_I_TRY(pcurv_i_scan_term(parser, s));
        if (!pcurv_i_accept(lex, ',')) pcurv_i_accept(lex, ';');
    }
    return PCURV_OK;
}

/* Whether the number here may be the last three digits of the term before it, as in 1, 2, 1,430. */
static inline int pcurv_i_may_be_thousands(const pcurv_i_lexer *lex, const pcurv_i_sequence *s)
{
    const uint64_t before = pcurv_i_int_size(s->terms[s->count - 1].numerator);
    return lex->end - lex->start == 3 && before < 1000;
}

static inline pcurv_status pcurv_i_scan_list(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    const int closer = pcurv_i_closer(lex->kind);
    int usual = 0; /* the first separator within a line */
    if (closer) pcurv_i_advance(lex);
    for (;;) {
        PCURV_I_TRY(pcurv_i_scan_term(parser, s));
        const int comma = pcurv_i_accept(lex, ',');
        const int separator = (comma ? PCURV_I_BY_COMMA : 0) | (lex->spaced ? PCURV_I_BY_BLANK : 0);
        const int sign = lex->kind == '-' || lex->kind == '+';
        const int number = lex->kind == PCURV_I_NUMBER || lex->kind == PCURV_I_DECIMAL;
        if (pcurv_i_accept_ellipsis(lex) || (!sign && !number)) break;
        const int is_sum = sign && !comma && pcurv_i_byte(lex, lex->end) == ' ';
        if (!separator || is_sum) return pcurv_i_unexpected(parser, "a comma");
        if (lex->new_line) continue;
        if (!usual) usual = separator;
        if (separator != usual && separator != PCURV_I_BY_BOTH && pcurv_i_may_be_thousands(lex, s))
            return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                                  "these three digits may belong to the number before them: write "
                                  "thousands together, and separate all the terms alike");
    }
    return closer ? pcurv_i_expect(parser, closer) : PCURV_OK;
}

/* Passes the heading of a table, such as n, a(n). */
static inline int pcurv_i_match_heading(pcurv_i_lexer *lex)
{
    char argument[PCURV_I_NAME_SIZE];
    if (!pcurv_i_accept_word(lex, "n N ")) return 0;
    if (!pcurv_i_accept(lex, ',')) pcurv_i_accept(lex, ';');
    if (!pcurv_i_accept(lex, PCURV_I_NAME)) return 0;
    return (lex->new_line || pcurv_i_match_argument(lex, argument)) && pcurv_i_starts_table(*lex);
}

/* Passes the name of a list: `c =`, `c :=`, `c:`, or an OEIS number and a comma. */
static inline int pcurv_i_match_list_name(pcurv_i_lexer *lex)
{
    const int oeis_number = pcurv_i_match_bytes(lex, lex->start, "A9 ") != 0;
    if (!pcurv_i_accept(lex, PCURV_I_NAME)) return 0;
    return pcurv_i_accept(lex, '=') || pcurv_i_accept(lex, PCURV_I_ASSIGN) ||
           pcurv_i_accept(lex, ':') || (oeis_number && pcurv_i_accept(lex, ','));
}

/* Reads the whole text. */
PCURV_I_SHARED pcurv_status pcurv_i_scan_terms(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    pcurv_i_lexer after_heading = *lex, after_name = *lex;
    if (pcurv_i_match_heading(&after_heading))
        *lex = after_heading;
    else if (pcurv_i_match_list_name(&after_name))
        *lex = after_name;
    if (lex->kind == PCURV_I_END)
        return PCURV_I_FAIL_FOR(parser->w, PCURV_SYNTAX, PCURV_REASON_EMPTY,
                                "the input is empty: there are no terms");
    if (pcurv_i_starts_table(*lex))
        PCURV_I_TRY(pcurv_i_scan_table(parser, s));
    else
        PCURV_I_TRY(pcurv_i_scan_list(parser, s));
    while (lex->kind == ';' || lex->kind == ':' || lex->kind == '.') pcurv_i_advance(lex);
    return lex->kind == PCURV_I_END ? PCURV_OK : pcurv_i_unexpected(parser, "the end of the terms");
}

#endif
