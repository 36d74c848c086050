/* The recurrence of a series and its next terms, as the caller gets them. */
#ifndef PCURV_I_SERIES_EXTEND_H
#define PCURV_I_SERIES_EXTEND_H

#include "../zpoly/divide.h"
#include "../zore/recurrence.h"
#include "../source/decimal.h"
#include "../source/formula.h"
#include "../source/source.h"
#include "series.h"

PCURV_I_API void pcurv_sequence_clear(pcurv_sequence *sequence)
{
    PCURV_I_CLEAR(sequence);
}

/* Sets `*out` to the recurrence of the operator, without the common factor of its coefficients. It
 * is stated from where it needs no term before the first, and that factor has no more roots. */
static inline pcurv_status pcurv_i_operator_recurrence_text(pcurv_i_work *w, const char **out,
                                                            const pcurv_i_series *y)
{
    pcurv_i_zore lags = PCURV_INIT;
    pcurv_i_zpoly common = PCURV_INIT;
    int64_t from = y->terms.first + (int64_t)y->recurrence.count - 1;
    PCURV_I_TRY(pcurv_i_zore_set(w, &lags, &y->recurrence));
    if (y->terms.exponential) PCURV_I_TRY(pcurv_i_undo_factorials(w, &lags));
    PCURV_I_TRY(pcurv_i_zpoly_common_factor(w, &common, *lags.rows, lags.rows + 1, lags.count - 1));
    PCURV_I_TRY(pcurv_i_pass_integer_roots(w, &from, common));
    for (size_t j = 0; j < lags.count; j++)
        PCURV_I_TRY(pcurv_i_zpoly_cancel(w, lags.rows + j, common));
    return pcurv_i_recurrence_text(w, out, &lags, from);
}

static inline void pcurv_i_put_string(pcurv_i_writer *out, const void *text)
{
    pcurv_i_put(out, (const char *)text);
}

/* Sets `out` to no terms, and the recurrence of an operator at 0. */
static inline pcurv_status pcurv_i_bare_recurrence(pcurv_i_work *w, pcurv_sequence *out,
                                                   const pcurv_source *source)
{
    pcurv_i_series y = PCURV_INIT;
    pcurv_sequence sequence = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_source_exact(w, &y.annihilator, source));
    PCURV_I_TRY(pcurv_i_zore_recurrence(w, &y.recurrence, &y.annihilator));
    PCURV_I_TRY(pcurv_i_operator_recurrence_text(w, &sequence.recurrence, &y));
    pcurv_sequence_clear(out);
    *out = sequence;
    pcurv_i_keep(w, &out->pcurv_i_owned, (void *)sequence.recurrence);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_source_extend(pcurv_i_work *w, pcurv_sequence *out,
                                                 const pcurv_source *source, size_t more)
{
    pcurv_i_series y;
    PCURV_I_TRY(pcurv_i_check_source(w, out, source));
    if (!source->has_series && !source->is_system && !more)
        return pcurv_i_bare_recurrence(w, out, source);
    if (!source->has_series)
        return PCURV_I_FAIL_FOR(
            w, PCURV_INVALID, PCURV_REASON_FIRST_VALUES,
            "there is no series to extend: that takes terms over Q, or a scalar "
            "equation with its first values");
    if (more > PCURV_MAX_TERMS)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "too many terms are asked for: the limit is %z",
                            PCURV_MAX_TERMS);
    const pcurv_i_kept_series *kept = source->pcurv_i_series;
    const char *recurrence = kept->recurrence;
    PCURV_I_TRY(pcurv_i_series_of(w, &y, source));
    PCURV_I_TRY(pcurv_i_extend_series(w, &y, kept->given + more));
    if (!recurrence) PCURV_I_TRY(pcurv_i_operator_recurrence_text(w, &recurrence, &y));

    const uint64_t mark = pcurv_i_mark(w);
    const pcurv_i_rationals terms = {y.terms.terms, kept->given + more};
    pcurv_sequence sequence = PCURV_INIT;
    sequence.offset = y.terms.first;
    sequence.count = terms.count;
    sequence.given = kept->given;
    PCURV_I_TRY(pcurv_i_take_text(w, &sequence.recurrence, pcurv_i_put_string, recurrence));
    PCURV_I_TRY(pcurv_i_rationals_text(w, &sequence.terms, terms));
    pcurv_sequence_clear(out);
    *out = sequence;
    pcurv_i_keep_since(w, &out->pcurv_i_owned, mark);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_source_extend(pcurv_sequence *out, const pcurv_source *source,
                                             size_t more, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_extend(w, out, source, more));
}

#endif
