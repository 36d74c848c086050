/* The readings that release 1.0 got wrong. Answers that it stored for such a text must be computed
 * again, which pcurv_source.revision tells the caller. No reading depends on this file.
 *
 *   - A \\ of LaTeX at the start of a line began a comment.
 *   - The number of an equation, before or after it, was a factor.
 *   - An argument in braces, or after a bracket, as in (D(y))(x), was a factor.
 *   - A mark of the first derivative after an argument, as in y(x)^{(1)}, was an exponent. */
#ifndef PCURV_I_TEXT_REVISION_H
#define PCURV_I_TEXT_REVISION_H

#include "parser.h"
#include "space.h"
#include "token.h"

/* The parser calls this at each of the last three. */
static inline void pcurv_i_note_revised(pcurv_i_parser *parser)
{
    parser->revised = 1;
}

/* Whether a line break of LaTeX starts a line, before the parser's place. It goes over the gaps
 * between the tokens again, but only if the text has two backslashes at all. */
PCURV_I_SHARED int pcurv_i_has_leading_break(const pcurv_i_parser *parser)
{
    const size_t end = parser->lex.start;
    size_t first = 0;
    while (first < end && !pcurv_i_pair_at(&parser->lex, first, "\\\\")) first++;
    if (first == end) return 0;

    pcurv_i_lexer lex = pcurv_i_lexer_on(parser->lex.text, parser->lex.size);
    for (size_t gap = 0;; pcurv_i_advance(&lex)) {
        int line_start = gap == 0;
        for (size_t at = gap; at < lex.start; at++) {
            line_start |= lex.text[at] == '\n';
            if (line_start && pcurv_i_pair_at(&lex, at, "\\\\") &&
                pcurv_i_classify_mark(&lex, at, 1) == PCURV_I_LINE_BREAK)
                return 1;
        }
        if (lex.start >= end) return 0;
        gap = lex.end;
    }
}

/* The revision of a text that has been parsed. */
static inline unsigned pcurv_i_text_revision(const pcurv_i_parser *parser)
{
    return parser->revised || pcurv_i_has_leading_break(parser);
}

#endif
