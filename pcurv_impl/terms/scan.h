/* Reading the terms of a series: a list, a table with an index on each line, or a sum. */
#ifndef PCURV_I_TERMS_SCAN_H
#define PCURV_I_TERMS_SCAN_H

#include "../text/conditions.h"
#include "../text/derivatives.h"
#include "../text/lexer.h"
#include "../text/numbers.h"
#include "../text/parser.h"
#include "../text/phrases.h"
#include "../text/space.h"
#include "../text/token.h"
#include "entry.h"
#include "sequence.h"
#include "series.h"

/* A text whose first lines count up, this many of them, is a table whatever else they hold. */
#define PCURV_I_COUNTING_LINES 4

/* What stands between two terms on one line. */
enum { PCURV_I_BY_COMMA = 1, PCURV_I_BY_BLANK = 2, PCURV_I_BY_BOTH = 3 };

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
    if (!pcurv_i_match_small_integer(lex, index)) return 0;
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
        s->indexed = 1;
        const int64_t due = s->first + (int64_t)s->count;
        if (index != due)
            return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                                  "the index should be %d here: a table of n and a(n) can have no "
                                  "gap (for a plain list, put all the terms on one line)",
                                  due);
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

/* Passes a quotation mark of any kind. */
static inline int pcurv_i_accept_quote(pcurv_i_lexer *lex)
{
    const int quote = lex->kind == PCURV_I_PRIMES || lex->kind == '`' ||
                      pcurv_i_match_bytes(lex, lex->start, "\xe2\x80\x9c");
    return quote && pcurv_i_accept(lex, lex->kind);
}

/* Whether the first term stands in quotes by itself, as in a spreadsheet's export. */
static inline int pcurv_i_quotes_each_term(pcurv_i_lexer lex)
{
    if (!pcurv_i_accept_quote(&lex)) return 0;
    while (lex.kind == PCURV_I_NUMBER || lex.kind == '-' || lex.kind == '/') {
        const int number = lex.kind == PCURV_I_NUMBER;
        pcurv_i_advance(&lex);
        if (number && lex.spaced) return 0;
    }
    return pcurv_i_accept_quote(&lex);
}

static inline pcurv_status pcurv_i_scan_quoted_terms(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    while (pcurv_i_accept_quote(lex)) {
        PCURV_I_TRY(pcurv_i_scan_term(parser, s));
        if (!pcurv_i_accept_quote(lex)) return pcurv_i_unexpected(parser, "a closing quote");
        /* With several on each line, they may be the rows of a table. */
        const int comma = pcurv_i_accept(lex, ',');
        if (!comma && lex->new_line && s->count == 2 && lex->kind != PCURV_I_END)
            return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                                  "this may be a table: remove its quotes");
    }
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_scan_plain_terms(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    int usual = 0; /* the first separator within a line */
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
    return PCURV_OK;
}

/* A list may stand in quotes, in brackets, or in both. */
static inline pcurv_status pcurv_i_scan_list(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    const int quoted = !pcurv_i_quotes_each_term(*lex) && pcurv_i_accept_quote(lex);
    const int closer = pcurv_i_closer(lex->kind);
    if (closer) pcurv_i_advance(lex);
    if (pcurv_i_quotes_each_term(*lex))
        PCURV_I_TRY(pcurv_i_scan_quoted_terms(parser, s));
    else
        PCURV_I_TRY(pcurv_i_scan_plain_terms(parser, s));
    if (closer) PCURV_I_TRY(pcurv_i_expect(parser, closer));
    if (quoted && !pcurv_i_accept_quote(lex)) return pcurv_i_unexpected(parser, "a closing quote");
    return PCURV_OK;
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

/* Passes one name of the terms, such as `c :=`, `G.f.:`, `"data":` or `A(x) =`, or an OEIS number.
 */
static inline int pcurv_i_match_terms_name(pcurv_i_lexer *lex)
{
    const int oeis_number = pcurv_i_at_oeis_number(lex);
    char argument[PCURV_I_NAME_SIZE];
    if (pcurv_i_accept_word(lex, "DATA ")) {
        pcurv_i_accept(lex, ':');
        return 1;
    }
    const int quoted = pcurv_i_accept_quote(lex);
    if (!pcurv_i_accept(lex, PCURV_I_NAME) || (quoted && !pcurv_i_accept_quote(lex))) return 0;
    while (pcurv_i_accept(lex, '.')) pcurv_i_accept(lex, PCURV_I_NAME);
    pcurv_i_lexer after_argument = *lex;
    if (pcurv_i_match_argument(&after_argument, argument)) *lex = after_argument;
    if (pcurv_i_accept(lex, '=') || pcurv_i_accept(lex, PCURV_I_ASSIGN) || pcurv_i_accept(lex, ':'))
        return 1;
    if (oeis_number) pcurv_i_accept(lex, ',');
    return oeis_number;
}

/* Reads the whole text. `s` says already whether the series is exponential. */
PCURV_I_SHARED pcurv_status pcurv_i_scan_terms(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    if (pcurv_i_is_only_oeis_number(lex))
        return PCURV_I_FAIL_FOR(parser->w, PCURV_SYNTAX, PCURV_REASON_EMPTY,
                                "there are no terms, only the number of an OEIS entry. pcurv uses "
                                "no network, so paste the terms of the entry");
    const int is_entry = pcurv_i_is_oeis_entry(lex);
    if (is_entry) PCURV_I_TRY(pcurv_i_open_oeis_entry(parser, s));
    pcurv_i_pass_oeis_title(lex);
    pcurv_i_pass_match(lex, pcurv_i_match_heading);
    while (pcurv_i_pass_match(lex, pcurv_i_match_terms_name)) continue;
    if (lex->kind == PCURV_I_END)
        return PCURV_I_FAIL_FOR(parser->w, PCURV_SYNTAX, PCURV_REASON_EMPTY,
                                "the input is empty: there are no terms");

    if (!is_entry && pcurv_i_starts_table(*lex))
        PCURV_I_TRY(pcurv_i_scan_table(parser, s));
    else if (pcurv_i_starts_series(*lex))
        PCURV_I_TRY(pcurv_i_scan_series(parser, s));
    else
        PCURV_I_TRY(pcurv_i_scan_list(parser, s));
    pcurv_i_pass_oeis_trailer(lex, s);
    while (pcurv_i_is_punctuation(lex->kind)) pcurv_i_advance(lex);
    return lex->kind == PCURV_I_END ? PCURV_OK : pcurv_i_unexpected(parser, "the end of the terms");
}

#endif
