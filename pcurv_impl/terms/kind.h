/* Whether a text holds terms or an equation, for a caller that takes either. */
#ifndef PCURV_I_TERMS_KIND_H
#define PCURV_I_TERMS_KIND_H

#include "../text/parser.h"
#include "../text/read.h"
#include "entry.h"
#include "scan.h"
#include "sequence.h"
#include "series.h"

/* A text that starts with this many terms is meant as a list, whatever follows them. */
#define PCURV_I_TELLING_TERMS 3

/* Whether a semicolon stands inside the text, as between the rows of a matrix. */
static inline int pcurv_i_has_rows(pcurv_i_lexer lex)
{
    while (lex.kind != PCURV_I_END && lex.kind != ';') pcurv_i_advance(&lex);
    return lex.kind == ';' && pcurv_i_next_kind(&lex) != PCURV_I_END;
}

static inline pcurv_status pcurv_i_text_kind(pcurv_i_work *w, pcurv_text_kind *out,
                                             const void *text, size_t size)
{
    pcurv_i_parser *parser;
    pcurv_i_sequence s = PCURV_INIT;
    pcurv_error *const error = w->env.error, refusal = PCURV_INIT;
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_TAKE(w, parser, pcurv_i_parser, 1);
    PCURV_I_TRY(pcurv_i_parser_init(w, parser, text, size));
    const pcurv_i_lexer start = parser->lex;

    /* That the terms are refused is an answer, and no error. */
    w->env.error = &refusal;
    const pcurv_status status = pcurv_i_scan_terms(parser, &s);
    w->env.error = error;
    if (status == PCURV_NO_MEMORY || status == PCURV_CANCELLED) {
        if (error) *error = refusal;
        return status;
    }
    const int is_list = s.count >= PCURV_I_TELLING_TERMS && !pcurv_i_starts_series(start) &&
                        !pcurv_i_has_rows(start);
    const int is_from_oeis = pcurv_i_is_oeis_entry(&start) || pcurv_i_is_only_oeis_number(&start);
    const int is_terms = !status || is_list || is_from_oeis || pcurv_i_looks_like_terms(start);
    *out = is_terms ? PCURV_TEXT_TERMS : PCURV_TEXT_EQUATION;
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_text_classify(pcurv_text_kind *out, const void *text, size_t size,
                                             const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_text_kind(w, out, text, size));
}

#endif
