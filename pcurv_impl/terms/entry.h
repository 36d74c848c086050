/* The terms and the offset in an entry of the OEIS, as on its web page or in its internal format:
 *
 *     %S A000108 1,1,2,5,
 *     %T A000108 14,42,132
 *     %O A000108 0,3 */
#ifndef PCURV_I_TERMS_ENTRY_H
#define PCURV_I_TERMS_ENTRY_H

#include "../text/conditions.h"
#include "../text/lexer.h"
#include "../text/parser.h"
#include "../text/phrases.h"
#include "../text/prose.h"
#include "sequence.h"

/* An A and six digits. */
#define PCURV_I_OEIS_NUMBER_LENGTH 7

static inline int pcurv_i_at_oeis_number(const pcurv_i_lexer *lex)
{
    const size_t end = pcurv_i_match_bytes(lex, lex->start, "A9");
    return end == lex->end && end - lex->start == PCURV_I_OEIS_NUMBER_LENGTH;
}

static inline int pcurv_i_is_only_oeis_number(const pcurv_i_lexer *lex)
{
    return pcurv_i_at_oeis_number(lex) && pcurv_i_next_kind(lex) == PCURV_I_END;
}

/* The place of the next tag with one of these letters, from `at` on, or the size of the text. */
static inline size_t pcurv_i_find_oeis_tag(const pcurv_i_lexer *lex, size_t at, const char *letters)
{
    while (at < lex->size && (lex->text[at] != '%' || !pcurv_i_match_oeis_tag(lex, at, letters)))
        at++;
    return at;
}

/* Where the line ends whose content starts at `at`. A copy from a web page may have lost its ends.
 */
static inline size_t pcurv_i_oeis_line_end(const pcurv_i_lexer *lex, size_t at)
{
    while (at < lex->size && lex->text[at] != '\n' && !pcurv_i_match_oeis_tag(lex, at, NULL)) at++;
    return at;
}

static inline int pcurv_i_is_oeis_entry(const pcurv_i_lexer *lex)
{
    const size_t at = pcurv_i_find_oeis_tag(lex, 0, "S ");
    if (at == lex->size) return 0;
    const uint32_t first =
        pcurv_i_byte(lex, pcurv_i_skip_blanks(lex, pcurv_i_match_oeis_tag(lex, at, NULL)));
    return pcurv_i_is_digit(first) || first == '-';
}

/* Sets the offset of `s`, and moves the parser to a copy of the text with nothing but the terms.
 * Old entries have their signed terms in the lines V, W and X. */
static inline pcurv_status pcurv_i_open_oeis_entry(pcurv_i_parser *parser, pcurv_i_sequence *s)
{
    const pcurv_i_lexer lex = parser->lex;
    const size_t second =
        pcurv_i_find_oeis_tag(&lex, pcurv_i_find_oeis_tag(&lex, 0, "S ") + 1, "S ");
    if (second < lex.size)
        return PCURV_I_REFUSE_FOR(parser, second, PCURV_REASON_SEVERAL_EQUATIONS, "",
                                  "a second entry starts here");

    const char *letters = pcurv_i_find_oeis_tag(&lex, 0, "V ") < lex.size ? "V W X " : "S T U ";
    char *copy;
    PCURV_I_TAKE(parser->w, copy, char, lex.size);
    for (size_t at = 0; at < lex.size; at++) copy[at] = lex.text[at] == '\n' ? '\n' : ' ';
    for (size_t at = 0; (at = pcurv_i_find_oeis_tag(&lex, at, letters)) < lex.size;) {
        const size_t start = pcurv_i_match_oeis_tag(&lex, at, NULL);
        at = pcurv_i_oeis_line_end(&lex, start);
        PCURV_I_MEMMOVE(copy + start, lex.text + start, at - start);
    }

    const size_t tag = pcurv_i_find_oeis_tag(&lex, 0, "O ");
    if (tag < lex.size) {
        const size_t start = pcurv_i_match_oeis_tag(&lex, tag, NULL);
        pcurv_i_lexer line =
            pcurv_i_lexer_on(lex.text + start, pcurv_i_oeis_line_end(&lex, start) - start);
        if (!pcurv_i_match_small_integer(&line, &s->first))
            return PCURV_I_REFUSE(parser, start, PCURV_SYNTAX, "the offset should be an integer");
        s->indexed = 1;
    }
    parser->lex = pcurv_i_lexer_on(copy, lex.size);
    return PCURV_OK;
}

static inline int pcurv_i_starts_comma_list(pcurv_i_lexer lex)
{
    pcurv_i_accept(&lex, '-');
    return pcurv_i_accept(&lex, PCURV_I_NUMBER) && lex.kind == ',';
}

/* If the text is a web page, with its number and its name, passes the lines before the terms. These
 * have commas between them, and end at (list; graph; ...). */
static inline void pcurv_i_pass_oeis_title(pcurv_i_lexer *lex)
{
    if (!pcurv_i_at_oeis_number(lex) || pcurv_i_next_kind(lex) != PCURV_I_NAME) return;
    pcurv_i_lexer line = *lex, ahead = *lex;
    for (int before = 0; !pcurv_i_match_bytes(&ahead, ahead.start, "(list;");) {
        if (ahead.kind == PCURV_I_END) return;
        if (ahead.new_line && before != ',' && ahead.kind != ',') line = ahead;
        before = ahead.kind;
        pcurv_i_advance(&ahead);
    }
    if (pcurv_i_starts_comma_list(line)) *lex = line;
}

/* Passes a note that names the entry, such as (sequence A000108 in the OEIS). */
static inline int pcurv_i_match_oeis_citation(pcurv_i_lexer *lex)
{
    int has_number = 0;
    if (!pcurv_i_accept(lex, '(')) return 0;
    for (; lex->kind == PCURV_I_NAME; pcurv_i_advance(lex)) {
        const int is_number = pcurv_i_at_oeis_number(lex);
        if (!is_number && !pcurv_i_is_word(lex, "sequence Sequence in the OEIS see ")) return 0;
        has_number |= is_number;
    }
    return has_number && pcurv_i_accept(lex, ')');
}

/* Passes that note, or what the web page has after the terms: (list; graph; ...), and perhaps the
 * offset. All that comes after the offset is the rest of the entry. */
static inline void pcurv_i_pass_oeis_trailer(pcurv_i_lexer *lex, pcurv_i_sequence *s)
{
    if (pcurv_i_pass_match(lex, pcurv_i_match_oeis_citation)) return;
    if (pcurv_i_match_bytes(lex, lex->start, "(list;")) pcurv_i_pass(lex);
    pcurv_i_lexer ahead = *lex;
    if (s->indexed || !pcurv_i_accept_word(&ahead, "OFFSET Offset offset ")) return;
    pcurv_i_accept(&ahead, ':');
    if (!pcurv_i_match_small_integer(&ahead, &s->first)) return;
    s->indexed = 1;
    lex->end = lex->size;
    pcurv_i_advance(lex);
}

#endif
