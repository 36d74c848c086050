/* Reading the terms of a series: a list, or a table with an index on each line. */
#ifndef PCURV_I_TERMS_SCAN_H
#define PCURV_I_TERMS_SCAN_H

#include "../text/derivatives.h"
#include "../text/lexer.h"
#include "../text/parser.h"
#include "../text/space.h"
#include "../text/token.h"
#include "../lift/integer.h"

#define PCURV_I_MAX_INDEX 1000000000

typedef struct {
    pcurv_i_int numerator, denominator; /* the latter is empty for 1 */
} pcurv_i_term;

/* The sum of terms[k] x^(first + k), each over the factorial of its index if `exponential`. */
typedef struct {
    pcurv_i_term *terms;
    size_t count;
    int64_t first;
    int exponential;
} pcurv_i_sequence;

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
    size_t left = 0, at = lex->start;
    uint32_t *digits;
    /* The last number can run into the dots that follow it. */
    if (lex->kind == PCURV_I_DECIMAL && pcurv_i_pair_at(lex, lex->end - 1, "..")) {
        lex->end--;
        lex->kind = PCURV_I_NUMBER;
    }
    if (lex->kind != PCURV_I_NUMBER) return pcurv_i_unexpected(parser, "an integer or a fraction");
    while (pcurv_i_next_digit(lex, &at) >= 0) left++;
    const size_t length = (left + 8) / 9;
    PCURV_I_TAKE(parser->w, digits, uint32_t, length);
    for (at = lex->start; left--;)
        digits[left / 9] = 10 * digits[left / 9] + (uint32_t)pcurv_i_next_digit(lex, &at);
    pcurv_i_advance(lex);
    return pcurv_i_int_adopt(parser->w, out, digits, length, 0);
}

static inline pcurv_status pcurv_i_scan_term(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    if (s->count == PCURV_MAX_TERMS)
        return PCURV_I_REFUSE(parser, lex->start, PCURV_LIMIT,
                              "there are too many terms: the limit is %z, and far fewer usually do",
                              PCURV_MAX_TERMS);
    void *terms = pcurv_i_lengthen(parser->w, s->terms, &s->count, s->count + 1, sizeof *s->terms);
    if (!terms) return PCURV_NO_MEMORY;
    s->terms = (pcurv_i_term *)terms;
    pcurv_i_term *term = s->terms + s->count - 1;
    const int negative = pcurv_i_accept(lex, '-');
    if (!negative) pcurv_i_accept(lex, '+');
    PCURV_I_TRY(pcurv_i_scan_integer(parser, &term->numerator));
    term->numerator.negative = negative && term->numerator.length;
    const size_t at = lex->start;
    if (!pcurv_i_accept(lex, '/')) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_scan_integer(parser, &term->denominator));
    return term->denominator.length ? PCURV_OK
                                    : PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "division by zero");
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

/* Whether the first four lines count up, and most hold more than that: a table, however flawed. */
static inline int pcurv_i_counts_up(pcurv_i_lexer lex)
{
    int64_t first = 0, index = INT64_MAX, full = 0;
    for (int line = 0; line < 4; line++) {
        full += pcurv_i_match_index(&lex, &index) && lex.kind != PCURV_I_END;
        if (!line) first = index;
        if (index - line != first) return 0;
        while (!lex.new_line && lex.kind != PCURV_I_END) pcurv_i_advance(&lex);
    }
    return full > 2;
}

/* The same, or whether each of the first two lines holds an index and one term. */
static inline int pcurv_i_starts_table(pcurv_i_lexer lex)
{
    int64_t index;
    if (pcurv_i_counts_up(lex)) return 1;
    for (int line = 0; line < 2; line++) {
        if (!pcurv_i_match_index(&lex, &index)) return 0;
        pcurv_i_accept(&lex, '-');
        if (!pcurv_i_accept(&lex, PCURV_I_NUMBER) ||
            (pcurv_i_accept(&lex, '/') && !pcurv_i_accept(&lex, PCURV_I_NUMBER)) || !lex.new_line)
            return 0;
    }
    return 1;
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

static inline pcurv_status pcurv_i_scan_list(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex;
    const int closer = pcurv_i_closer(lex->kind);
    int usual = 0; /* the first separator within a line: 1 for a comma, 2 for a blank, 3 for both */
    if (closer) pcurv_i_advance(lex);
    for (;;) {
        PCURV_I_TRY(pcurv_i_scan_term(parser, s));
        const int comma = pcurv_i_accept(lex, ','), separator = comma + 2 * (lex->spaced != 0);
        const int sign = lex->kind == '-' || lex->kind == '+';
        if (pcurv_i_accept_ellipsis(lex) ||
            (!sign && lex->kind != PCURV_I_NUMBER && lex->kind != PCURV_I_DECIMAL))
            break;
        if (!comma && (!lex->spaced || (sign && pcurv_i_byte(lex, lex->end) == ' ')))
            return pcurv_i_unexpected(parser, "a comma");
        if (lex->new_line) continue;
        if (usual && separator != usual && separator != 3 && !sign && lex->end - lex->start == 3 &&
            pcurv_i_int_bits(s->terms[s->count - 1].numerator) <= 10)
            return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                                  "these three digits may belong to the number before them: write "
                                  "thousands together, and separate all the terms alike");
        if (!usual) usual = separator;
    }
    return closer ? pcurv_i_expect(parser, closer) : PCURV_OK;
}

/* Reads the whole text. It may start with a name, an OEIS number or the heading of a table. */
PCURV_I_SHARED pcurv_status pcurv_i_scan_terms(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    pcurv_i_lexer *lex = &parser->lex, ahead = *lex;
    char name[PCURV_I_NAME_SIZE];
    if (pcurv_i_accept_word(&ahead, "n N ")) {
        if (!pcurv_i_accept(&ahead, ',')) pcurv_i_accept(&ahead, ';');
        if (pcurv_i_accept(&ahead, PCURV_I_NAME) &&
            (ahead.new_line || pcurv_i_match_argument(&ahead, name)) && pcurv_i_starts_table(ahead))
            *lex = ahead;
    } else if (pcurv_i_accept(&ahead, PCURV_I_NAME) &&
               (pcurv_i_accept(&ahead, '=') || pcurv_i_accept(&ahead, PCURV_I_ASSIGN) ||
                pcurv_i_accept(&ahead, ':') ||
                (pcurv_i_match_bytes(lex, lex->start, "A9 ") && pcurv_i_accept(&ahead, ',')))) {
        *lex = ahead;
    }
    if (lex->kind == PCURV_I_END)
        return PCURV_I_FAIL(parser->w, PCURV_SYNTAX, "the input is empty: there are no terms");
    PCURV_I_TRY(pcurv_i_starts_table(*lex) ? pcurv_i_scan_table(parser, s)
                                           : pcurv_i_scan_list(parser, s));
    while (lex->kind == ';' || lex->kind == ':' || lex->kind == '.') pcurv_i_advance(lex);
    return lex->kind == PCURV_I_END ? PCURV_OK : pcurv_i_unexpected(parser, "the end of the terms");
}

#endif
