/* The terms and the offset in an entry of the OEIS, in its internal format:
 *
 *     %S A000108 1,1,2,5,
 *     %T A000108 14,42,132
 *     %O A000108 0,3 */
#ifndef PCURV_I_TERMS_ENTRY_H
#define PCURV_I_TERMS_ENTRY_H

#include "../text/conditions.h"
#include "../text/lexer.h"
#include "../text/parser.h"
#include "../text/prose.h"
#include "sequence.h"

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

/* Passes what the web page has after the terms: (list; graph; ...), and perhaps the offset. All
 * that comes after the offset is the rest of the entry. */
static inline void pcurv_i_pass_oeis_trailer(pcurv_i_lexer *lex, pcurv_i_sequence *s)
{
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
