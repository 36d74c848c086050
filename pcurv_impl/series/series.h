/* One series over Q, held exactly: an operator that kills it, and enough terms to fix it. */
#ifndef PCURV_I_SERIES_SERIES_H
#define PCURV_I_SERIES_SERIES_H

#include "../integer/rational.h"
#include "../zpoly/roots.h"
#include "../zore/recurrence.h"
#include "../zore/ring.h"
#include "../source/source.h"
#include "../terms/check.h"
#include "../terms/sequence.h"

/* A series can be worked with if its terms start within this many of the index 0. */
#define PCURV_I_MAX_FIRST_INDEX PCURV_I_MAX_FACTORIAL

/* The terms reach past every integer exponent of the operator at 0, and those before them are 0. So
 * the recurrence gives all the others. */
typedef struct {
    pcurv_i_zore annihilator, recurrence;
    pcurv_i_sequence terms; /* with the period 1 */
    size_t fixing;          /* how many of them it takes to fix the series: at least 1 */
} pcurv_i_series;

static inline int64_t pcurv_i_next_index(const pcurv_i_sequence *s)
{
    return s->first + (int64_t)s->count;
}

/* Sets `*end` to 1 more than the largest integer root of a polynomial, if that is more. A root past
 * the limit on indices counts as at that limit. */
PCURV_I_SHARED pcurv_status pcurv_i_pass_integer_roots(pcurv_i_work *w, int64_t *end,
                                                       pcurv_i_zpoly a)
{
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_rationals roots;
    PCURV_I_TRY(pcurv_i_rational_roots(w, &roots, a));
    for (size_t k = 0; k < roots.count; k++) {
        const pcurv_i_int root = roots.items[k].numerator;
        const int64_t size =
            (int64_t)pcurv_i_min64(pcurv_i_int_size(root), 2 * (uint64_t)PCURV_I_MAX_INDEX);
        const int64_t after = (root.negative ? -size : size) + 1;
        if (pcurv_i_is_integer(roots.items[k]) && after > *end) *end = after;
    }
    return pcurv_i_release(w, mark);
}

/* Appends the term that a recurrence gives, where `constant` is added to its left side. Its first
 * row must not vanish there. */
PCURV_I_SHARED pcurv_status pcurv_i_append_next(pcurv_i_work *w, pcurv_i_sequence *s,
                                                const pcurv_i_zore *recurrence,
                                                pcurv_i_int constant)
{
    pcurv_i_rational sum = PCURV_INIT, *term;
    pcurv_i_int divisor = PCURV_INIT;
    PCURV_I_TRY(
        pcurv_i_zpoly_value(w, &divisor, *recurrence->rows, pcurv_i_int_of(pcurv_i_next_index(s))));
    PCURV_I_TRY(pcurv_i_sequence_append(w, s, &term));
    PCURV_I_TRY(pcurv_i_recurrence_sum(w, &sum, recurrence, s, s->count - 1));
    PCURV_I_TRY(
        pcurv_i_rational_add_mul(w, &sum, pcurv_i_int_of(1), pcurv_i_rational_of(constant)));
    PCURV_I_TRY(pcurv_i_int_mul(w, &divisor, divisor, pcurv_i_denominator(sum)));
    PCURV_I_TRY(pcurv_i_rational_set(w, term, pcurv_i_int_negated(sum.numerator), divisor));
    pcurv_i_rational_drop(w, &sum);
    pcurv_i_int_drop(w, &divisor);
    return PCURV_OK;
}

/* Makes sure that a series has this many terms. */
PCURV_I_SHARED pcurv_status pcurv_i_extend_series(pcurv_i_work *w, pcurv_i_series *y, size_t count)
{
    while (y->terms.count < count) {
        PCURV_I_TRY(pcurv_i_append_next(w, &y->terms, &y->recurrence, pcurv_i_int_of(0)));
        PCURV_I_TRY(pcurv_i_tick(w, y->terms.count, count));
    }
    return PCURV_OK;
}

/* Makes `a`, which kills the series, its operator. Fails if the terms do not fix it then. */
PCURV_I_SHARED pcurv_status pcurv_i_set_annihilator(pcurv_i_work *w, pcurv_i_series *y,
                                                    const pcurv_i_zore *a)
{
    int64_t end = y->terms.first + 1;
    PCURV_I_TRY(pcurv_i_zore_set(w, &y->annihilator, a));
    PCURV_I_TRY(pcurv_i_zore_recurrence(w, &y->recurrence, a));
    PCURV_I_TRY(pcurv_i_pass_integer_roots(w, &end, *y->recurrence.rows));
    if (end > pcurv_i_next_index(&y->terms))
        return PCURV_I_FAIL_FOR(w, PCURV_SYNTAX, PCURV_REASON_FIRST_VALUES,
                                "the operator leaves the term a(%d) free, so the terms up to a(%d) "
                                "do not fix the series",
                                end - 1, pcurv_i_next_index(&y->terms) - 1);
    y->fixing = (size_t)(end - y->terms.first);
    return PCURV_OK;
}

/* Sets `out` to the series of a source that has one, with copies of all its terms. */
PCURV_I_SHARED pcurv_status pcurv_i_series_of(pcurv_i_work *w, pcurv_i_series *out,
                                              const pcurv_source *source)
{
    const pcurv_i_sequence *kept = &source->pcurv_i_series->sequence;
    pcurv_i_zore a = PCURV_INIT;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    PCURV_I_TRY(pcurv_i_source_exact(w, &a, source));
    out->terms = *kept;
    out->terms.period = 1;
    PCURV_I_TAKE(w, out->terms.terms, pcurv_i_rational, kept->count);
    for (size_t k = 0; k < kept->count; k++) {
        PCURV_I_TRY(pcurv_i_rational_copy(w, out->terms.terms + k, kept->terms[k]));
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    }
    return pcurv_i_set_annihilator(w, out, &a);
}

/* Keeps only the terms that fix the series, from the first that is not 0, and makes them its Taylor
 * coefficients. Sets `*is_zero` to whether there is no such first. */
static inline pcurv_status pcurv_i_trim_series(pcurv_i_work *w, pcurv_i_series *y, int *is_zero)
{
    pcurv_i_sequence *s = &y->terms;
    pcurv_i_int factorial = PCURV_INIT, denominator = PCURV_INIT;
    size_t zeros = 0;
    while (zeros < y->fixing && !s->terms[zeros].numerator.length) zeros++;
    *is_zero = zeros == y->fixing;
    if (*is_zero) return PCURV_OK;
    s->first += (int64_t)zeros;
    s->count = y->fixing -= zeros;
    if (s->first > PCURV_I_MAX_FIRST_INDEX || s->first < -PCURV_I_MAX_FIRST_INDEX)
        return PCURV_I_FAIL(w, PCURV_LIMIT,
                            "the series starts too far from the index 0: the limit is %u",
                            (uint64_t)PCURV_I_MAX_FIRST_INDEX);
    pcurv_i_rational *const old = s->terms + zeros;
    PCURV_I_TAKE(w, s->terms, pcurv_i_rational, s->count);
    PCURV_I_TRY(pcurv_i_int_factorial(w, &factorial, s->exponential ? (uint64_t)s->first : 0));
    for (size_t k = 0; k < s->count; k++) {
        PCURV_I_TRY(pcurv_i_int_mul(w, &denominator, pcurv_i_denominator(old[k]), factorial));
        PCURV_I_TRY(pcurv_i_rational_set(w, s->terms + k, old[k].numerator, denominator));
        if (s->exponential)
            PCURV_I_TRY(pcurv_i_int_mul(w, &factorial, factorial,
                                        pcurv_i_int_of(s->first + (int64_t)k + 1)));
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    }
    s->exponential = 0;
    return PCURV_OK;
}

#endif
