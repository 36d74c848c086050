/* From an equation or a recurrence and its first values to a series. "First values" in
 * docs/mathematics.md has the rules. */
#ifndef PCURV_I_SERIES_VALUES_H
#define PCURV_I_SERIES_VALUES_H

#include "../integer/rational.h"
#include "../zore/recurrence.h"
#include "../zore/ring.h"
#include "../terms/check.h"
#include "../terms/sequence.h"
#include "series.h"

/* The values that were given. They may have gaps. */
typedef struct {
    pcurv_i_sequence known; /* from the first of them to the last, with 0 in the gaps */
    unsigned char *is_given;
    const char *name; /* of the terms, for messages */
} pcurv_i_given_values;

/* For every n from `from` on, the sum of rows[j](n) a(n - j) and a constant is 0. */
typedef struct {
    pcurv_i_zore recurrence;
    int64_t from;
    /* The constant is the value of `constant` at n, or if `by_powers`, its coefficient n + shift.
     */
    pcurv_i_zpoly constant;
    int by_powers;
    int64_t shift;
} pcurv_i_rule;

static inline pcurv_status pcurv_i_rule_constant(pcurv_i_work *w, pcurv_i_int *out,
                                                 const pcurv_i_rule *rule, int64_t n)
{
    if (!rule->by_powers) return pcurv_i_zpoly_value(w, out, rule->constant, pcurv_i_int_of(n));
    const int64_t power = n + rule->shift;
    const int is_there = power >= 0 && power < (int64_t)rule->constant.length;
    return pcurv_i_int_set(w, out, is_there ? rule->constant.coeffs[power] : pcurv_i_int_of(0));
}

/* The value that is given for an index, or null. Those before the first are 0. */
static inline const pcurv_i_rational *pcurv_i_given_at(const pcurv_i_given_values *given, int64_t n,
                                                       const pcurv_i_rational *zero)
{
    const int64_t k = n - given->known.first;
    if (k < 0) return zero;
    return k < (int64_t)given->known.count && given->is_given[k] ? given->known.terms + k : NULL;
}

static inline pcurv_status pcurv_i_refuse_free_term(pcurv_i_work *w,
                                                    const pcurv_i_given_values *given, int64_t n)
{
    return PCURV_I_FAIL_FOR(w, PCURV_SYNTAX, PCURV_REASON_FIRST_VALUES,
                            "the first values do not fix the series: the term %s(%d) is free, and "
                            "must be given",
                            given->name, n);
}

/* Appends the next term: the given one, which must obey the rule, or else the one that follows. */
static inline pcurv_status pcurv_i_follow_rule(pcurv_i_work *w, pcurv_i_sequence *s,
                                               const pcurv_i_rule *rule,
                                               const pcurv_i_given_values *given)
{
    const int64_t n = pcurv_i_next_index(s);
    const pcurv_i_rational zero = PCURV_INIT, *value = pcurv_i_given_at(given, n, &zero);
    pcurv_i_rational sum = PCURV_INIT, *term;
    pcurv_i_int constant = PCURV_INIT, leading = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_rule_constant(w, &constant, rule, n));
    PCURV_I_TRY(pcurv_i_zpoly_value(w, &leading, *rule->recurrence.rows, pcurv_i_int_of(n)));
    if (!value && n >= rule->from && leading.length) {
        PCURV_I_TRY(pcurv_i_append_next(w, s, &rule->recurrence, constant));
    } else {
        PCURV_I_TRY(pcurv_i_sequence_append(w, s, &term));
        if (value) PCURV_I_TRY(pcurv_i_rational_copy(w, term, *value));
        PCURV_I_TRY(pcurv_i_recurrence_sum(w, &sum, &rule->recurrence, s, s->count - 1));
        PCURV_I_TRY(
            pcurv_i_rational_add_mul(w, &sum, pcurv_i_int_of(1), pcurv_i_rational_of(constant)));
        if (n >= rule->from && sum.numerator.length)
            return PCURV_I_FAIL_FOR(w, PCURV_SYNTAX, PCURV_REASON_FIRST_VALUES,
                                    "the first values contradict the equation at the term %s(%d)%s",
                                    given->name, n,
                                    !leading.length  ? ", where no value can satisfy it"
                                    : value == &zero ? ", which is 0 since it comes before them"
                                                     : "");
        if (!value) return pcurv_i_refuse_free_term(w, given, n);
    }
    pcurv_i_rational_drop(w, &sum);
    pcurv_i_int_drop(w, &constant);
    pcurv_i_int_drop(w, &leading);
    return pcurv_i_tick(w, 0, 1);
}

/* Sets `out` to the terms, at least up to the index before `end`, and past all the given and all
 * the free ones. */
PCURV_I_SHARED pcurv_status pcurv_i_solve_rule(pcurv_i_work *w, pcurv_i_sequence *out,
                                               const pcurv_i_rule *rule,
                                               const pcurv_i_given_values *given, int64_t end)
{
    const int64_t first = given->known.first, past_given = pcurv_i_next_index(&given->known);
    int64_t past_free = rule->from;
    PCURV_I_TRY(pcurv_i_pass_integer_roots(w, &past_free, *rule->recurrence.rows));
    if (end < past_given) end = past_given;
    if (end < past_free) end = past_free;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->first = rule->from < first ? rule->from : first;
    out->period = 1;
    /* A free term that is far off is named without the way there. */
    if (past_free - past_given > (int64_t)PCURV_I_MAX_FIRST_INDEX)
        return pcurv_i_refuse_free_term(w, given, past_free - 1);
    if (end - out->first > (int64_t)PCURV_MAX_TERMS)
        return PCURV_I_FAIL(w, PCURV_LIMIT,
                            "it takes too many terms to fix the series: the limit is %z",
                            PCURV_MAX_TERMS);
    while (pcurv_i_next_index(out) < end) PCURV_I_TRY(pcurv_i_follow_rule(w, out, rule, given));

    const size_t before = (size_t)(first - out->first);
    out->count -= before;
    out->first = first;
    PCURV_I_MEMMOVE(out->terms, out->terms + before, out->count * sizeof *out->terms);
    return PCURV_OK;
}

/* Replaces L by an operator that kills y, given that L y is a multiple of x^power g. That is
 * (x g D - power g - x g') L, or L itself if g is 0. */
PCURV_I_SHARED pcurv_status pcurv_i_make_homogeneous(pcurv_i_work *w, pcurv_i_zore *a,
                                                     pcurv_i_zpoly g, int64_t power)
{
    pcurv_i_zore left = PCURV_INIT;
    if (!g.length) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_zore_reach(w, &left, 2));
    PCURV_I_TRY(pcurv_i_zpoly_add(w, left.rows + 1, pcurv_i_int_of(1), 1, g));
    for (size_t m = 0; m < g.length; m++) {
        const pcurv_i_zpoly term = {g.coeffs + m, 1};
        PCURV_I_TRY(pcurv_i_zpoly_add(w, left.rows, pcurv_i_int_of(-power - (int64_t)m), m, term));
    }
    return pcurv_i_zore_compose(w, a, &left, a);
}

/* Sets `terms` and an operator `a` for the solution of a y + g = 0. On entry `a` is that of the
 * equation. */
static inline pcurv_status pcurv_i_solve_equation(pcurv_i_work *w, pcurv_i_sequence *terms,
                                                  pcurv_i_zore *a, pcurv_i_zpoly g,
                                                  const pcurv_i_given_values *given)
{
    pcurv_i_rule rule = {PCURV_INIT, given->known.first, g, 1, pcurv_i_zore_shift(a)};
    /* The first index that g has a say in. It is an exponent of the homogeneous operator. */
    const int64_t reached = g.length ? (int64_t)pcurv_i_zpoly_valuation(g) - rule.shift : rule.from;
    if (reached < rule.from) rule.from = reached;
    PCURV_I_TRY(pcurv_i_zore_recurrence(w, &rule.recurrence, a));
    PCURV_I_TRY(pcurv_i_solve_rule(w, terms, &rule, given, reached + 1));
    return pcurv_i_make_homogeneous(w, a, g, 0);
}

/* Sets `out`, which starts as zero, to a multiple of the sum of these fractions times x^k. */
PCURV_I_SHARED pcurv_status pcurv_i_clear_denominators(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                       pcurv_i_int *multiple,
                                                       const pcurv_i_rational *terms, size_t count)
{
    PCURV_I_TRY(pcurv_i_int_set(w, multiple, pcurv_i_int_of(1)));
    for (size_t k = 0; k < count; k++)
        PCURV_I_TRY(pcurv_i_int_lcm(w, multiple, *multiple, pcurv_i_denominator(terms[k])));
    PCURV_I_TRY(pcurv_i_zpoly_reach(w, out, count));
    for (size_t k = 0; k < count; k++) {
        pcurv_i_int *c = out->coeffs + k;
        PCURV_I_TRY(pcurv_i_int_divide(w, c, NULL, *multiple, pcurv_i_denominator(terms[k])));
        PCURV_I_TRY(pcurv_i_int_mul(w, c, *c, terms[k].numerator));
    }
    return pcurv_i_zpoly_trim(out);
}

/* Sets `terms` and an operator `a` for the sequence of a rule whose constant is a polynomial in n.
 *
 * The operator of the recurrence sends the series to one whose coefficients are, from the start of
 * the rule on, those of a polynomial of degree below k. So (1 - x)^k times that is a polynomial,
 * and the first terms give it. */
static inline pcurv_status pcurv_i_solve_recurrence(pcurv_i_work *w, pcurv_i_sequence *terms,
                                                    pcurv_i_zore *a, const pcurv_i_rule *rule,
                                                    const pcurv_i_given_values *given)
{
    const int64_t first = given->known.first, start = rule->from > first ? rule->from : first;
    const size_t k = rule->constant.length;
    PCURV_I_TRY(pcurv_i_solve_rule(w, terms, rule, given, start + (int64_t)k));
    const size_t length = (size_t)(start - first) + k;

    pcurv_i_rational *sums;
    pcurv_i_int multiple = PCURV_INIT, coeffs[2] = {pcurv_i_int_of(1), pcurv_i_int_of(-1)};
    const pcurv_i_zpoly one_less_x = {coeffs, 2};
    pcurv_i_zpoly image = PCURV_INIT;
    PCURV_I_TAKE(w, sums, pcurv_i_rational, length);
    for (size_t m = 0; m < length; m++)
        PCURV_I_TRY(pcurv_i_recurrence_sum(w, sums + m, &rule->recurrence, terms, m));
    PCURV_I_TRY(pcurv_i_clear_denominators(w, &image, &multiple, sums, length));
    PCURV_I_TRY(pcurv_i_zore_of_recurrence(w, a, &rule->recurrence));
    for (size_t done = 0; done < k; done++) {
        pcurv_i_zpoly product = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_zpoly_add_product(w, &product, image, one_less_x, length));
        PCURV_I_TRY(pcurv_i_zpoly_move(w, &image, &product));
        for (pcurv_i_zpoly *row = a->rows; row < a->rows + a->count; row++)
            PCURV_I_TRY(pcurv_i_zpoly_mul(w, row, *row, one_less_x));
    }
    return pcurv_i_make_homogeneous(w, a, image, first);
}

#endif
