/* The public functions that guess an operator, from a text or from an array. */
#ifndef PCURV_I_TERMS_API_H
#define PCURV_I_TERMS_API_H

#include "../ff/field.h"
#include "../zore/ring.h"
#include "../text/parser.h"
#include "../text/read.h"
#include "../source/coefficients.h"
#include "../source/source.h"
#include "guess.h"
#include "scan.h"
#include "sequence.h"

/* Checks the arguments that all of them have, and fills in the defaults. */
static inline pcurv_status pcurv_i_read_how(pcurv_i_work *w, pcurv_terms *out,
                                            const pcurv_source *source, const pcurv_terms *how)
{
    PCURV_I_MEMSET(out, 0, sizeof *out);
    if (how) *out = *how;
    PCURV_I_REQUIRE(w, source, "the output is null");
    PCURV_I_REQUIRE(w, out->has_offset || !out->offset, "an offset needs has_offset");
    if (out->offset > PCURV_I_MAX_INDEX || out->offset < -PCURV_I_MAX_INDEX)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "the offset is too large: the limit is %u",
                            (uint64_t)PCURV_I_MAX_INDEX);
    if (!out->modulo) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_check_field(w, out->modulo));
    PCURV_I_REQUIRE(w, out->modulo->degree == 1, "residues must be in a prime field");
    return PCURV_OK;
}

/* Hands the terms over to a source. */
static inline void pcurv_i_keep_series(pcurv_i_work *w, pcurv_i_storage *storage,
                                       pcurv_i_kept_series *kept)
{
    for (size_t k = 0; k < kept->sequence.count; k++) {
        pcurv_i_keep(w, storage, kept->sequence.terms[k].numerator.block);
        pcurv_i_keep(w, storage, kept->sequence.terms[k].denominator.block);
    }
    pcurv_i_keep(w, storage, kept->sequence.terms);
    pcurv_i_keep(w, storage, kept);
}

PCURV_I_SHARED pcurv_status pcurv_i_guess_source(pcurv_i_work *w, pcurv_source *out,
                                                 pcurv_i_sequence s, const pcurv_terms *how)
{
    pcurv_i_guessing g = PCURV_INIT;
    g.sequence = s;
    g.sequence.exponential = how->exponential;
    g.modulo = how->modulo;
    g.report.offset_assumed = !s.indexed && !how->has_offset;
    if (how->has_offset) {
        if (s.indexed && s.first != how->offset)
            return PCURV_I_FAIL_FOR(w, PCURV_SYNTAX, PCURV_REASON_OFFSET,
                                    "the terms start at the index %d, and not at the offset %d",
                                    s.first, how->offset);
        g.sequence.first = how->offset;
    }
    pcurv_i_kept_series kept = {g.sequence, s.count, NULL};
    PCURV_I_TRY(pcurv_i_guess(w, &g));

    pcurv_source source = PCURV_INIT;
    if (g.report.shape == PCURV_SHAPE_RECURRENCE) kept.recurrence = g.report.formula;
    source.has_series = !how->modulo;
    if (source.has_series) {
        PCURV_I_TAKE(w, source.pcurv_i_series, pcurv_i_kept_series, 1);
        *source.pcurv_i_series = kept;
    }
    source.variable[0] = 'x';
    source.guess = g.report;
    source.revision = g.revision;
    source.pcurv_i_known_modulo = how->modulo ? how->modulo->p : 0;
    pcurv_i_source_publish(w, out, source, &g.result);
    pcurv_i_keep(w, &out->pcurv_i_owned, (void *)source.guess.formula);
    if (source.has_series) pcurv_i_keep_series(w, &out->pcurv_i_owned, source.pcurv_i_series);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_guess_text(pcurv_i_work *w, pcurv_source *out, const void *text,
                                              size_t size, const pcurv_terms *given)
{
    pcurv_terms how;
    pcurv_i_parser *parser;
    pcurv_i_sequence s = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_read_how(w, &how, out, given));
    PCURV_I_TAKE(w, parser, pcurv_i_parser, 1);
    PCURV_I_TRY(pcurv_i_parser_init(w, parser, text, size));
    s.exponential = how.exponential;
    PCURV_I_TRY(pcurv_i_scan_terms(parser, &s));
    return pcurv_i_guess_source(w, out, s, &how);
}

PCURV_I_API pcurv_status pcurv_source_guess(pcurv_source *out, const void *text, size_t size,
                                            const pcurv_terms *how, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_guess_text(w, out, text, size, how));
}

/* Sets the terms of `s` from an array. */
static inline pcurv_status pcurv_i_take_terms(pcurv_i_work *w, pcurv_i_sequence *s,
                                              pcurv_i_numbers numbers, size_t count)
{
    PCURV_I_REQUIRE(w, pcurv_i_has_numbers(numbers) && count, "there are no terms");
    if (count > PCURV_MAX_TERMS)
        return PCURV_I_FAIL(w, PCURV_LIMIT, PCURV_I_TOO_MANY_TERMS, PCURV_MAX_TERMS);
    PCURV_I_TAKE(w, s->terms, pcurv_i_rational, count);
    s->count = count;
    for (size_t k = 0; k < count; k++)
        PCURV_I_TRY(pcurv_i_take_number(w, s->terms + k, numbers, k, 1, "term"));
    return PCURV_OK;
}

PCURV_I_SHARED pcurv_status pcurv_i_guess_array(pcurv_i_work *w, pcurv_source *out,
                                                pcurv_i_numbers numbers, size_t count,
                                                const pcurv_terms *given)
{
    pcurv_terms how;
    pcurv_i_sequence s = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_read_how(w, &how, out, given));
    PCURV_I_REQUIRE(w, how.modulo || !numbers.residues, "residues need their field, in `modulo`");
    PCURV_I_TRY(pcurv_i_take_terms(w, &s, numbers, count));
    if (numbers.residues)
        PCURV_I_TRY(pcurv_i_check_elements(w, numbers.residues, count, how.modulo));
    return pcurv_i_guess_source(w, out, s, &how);
}

PCURV_I_API pcurv_status pcurv_source_guess_words(pcurv_source *out, const int64_t *terms,
                                                  size_t count, const pcurv_terms *how,
                                                  const pcurv_env *env)
{
    const pcurv_i_numbers numbers = {terms, NULL, NULL};
    PCURV_I_PUBLIC(env, pcurv_i_guess_array(w, out, numbers, count, how));
}

PCURV_I_API pcurv_status pcurv_source_guess_decimals(pcurv_source *out, const char *const *terms,
                                                     size_t count, const pcurv_terms *how,
                                                     const pcurv_env *env)
{
    const pcurv_i_numbers numbers = {NULL, NULL, terms};
    PCURV_I_PUBLIC(env, pcurv_i_guess_array(w, out, numbers, count, how));
}

PCURV_I_API pcurv_status pcurv_source_guess_residues(pcurv_source *out, const uint64_t *terms,
                                                     size_t count, const pcurv_terms *how,
                                                     const pcurv_env *env)
{
    const pcurv_i_numbers numbers = {NULL, terms, NULL};
    PCURV_I_PUBLIC(env, pcurv_i_guess_array(w, out, numbers, count, how));
}

#endif
