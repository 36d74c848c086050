/* Reading an equation or a recurrence together with its first values. */
#ifndef PCURV_I_SERIES_READ_H
#define PCURV_I_SERIES_READ_H

#include "../zore/ring.h"
#include "../text/exact.h"
#include "../text/read.h"
#include "../text/start.h"
#include "../source/formula.h"
#include "../source/source.h"
#include "../terms/scan.h"
#include "../terms/sequence.h"
#include "series.h"
#include "values.h"

/* Turns a value of a differential equation into a term. One of its unknown is a derivative at 0,
 * and one of a sequence is a Taylor coefficient already. */
static inline pcurv_status pcurv_i_value_to_term(pcurv_i_parser *parser, pcurv_i_first_value *v)
{
    const char *name = v->name.name, *unknown = parser->symbols.unknown;
    const int is_unknown = unknown[0] ? pcurv_i_text_equal(name, unknown)
                                      : parser->recurrence || pcurv_i_among(name, "y f w ");
    const int is_term =
        parser->recurrence ? is_unknown : !is_unknown && pcurv_i_among(name, "a c u ");
    if (is_term && !v->name.derivatives) return PCURV_OK;
    if (parser->recurrence || !is_unknown)
        return PCURV_I_REFUSE(parser, v->at, PCURV_SYNTAX,
                              "this first value is not one of the unknown of the equation");
    if (v->name.index)
        return PCURV_I_REFUSE(parser, v->at, PCURV_SYNTAX,
                              "first values must be at %s = 0, and this one is at %d",
                              parser->symbols.variable, v->name.index);
    if (v->name.derivatives > PCURV_I_MAX_FACTORIAL)
        return PCURV_I_REFUSE(parser, v->at, PCURV_LIMIT,
                              "the derivative is too high: the limit is %u",
                              (uint64_t)PCURV_I_MAX_FACTORIAL);
    pcurv_i_int denominator = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_int_factorial(parser->w, &denominator, v->name.derivatives));
    PCURV_I_TRY(
        pcurv_i_int_mul(parser->w, &denominator, denominator, pcurv_i_denominator(v->value)));
    v->value.denominator = denominator;
    v->name.index = (int64_t)v->name.derivatives;
    return PCURV_OK;
}

/* Gives a term its value. It may have the same one already. */
static inline pcurv_status pcurv_i_give_value(pcurv_i_work *w, pcurv_i_given_values *given,
                                              int64_t n, pcurv_i_rational value)
{
    const size_t k = (size_t)(n - given->known.first);
    pcurv_i_rational copy = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_rational_copy(w, &copy, value));
    if (given->is_given[k] && !pcurv_i_same_rational(copy, given->known.terms[k]))
        return PCURV_I_FAIL_FOR(w, PCURV_SYNTAX, PCURV_REASON_FIRST_VALUES,
                                "the term %s(%d) is given two different values", given->name, n);
    given->is_given[k] = 1;
    given->known.terms[k] = copy;
    return PCURV_OK;
}

/* Sets `out` to the values of the text and those of the list. In a differential equation, the terms
 * start at 0 at the latest, unless the list says otherwise. */
static inline pcurv_status pcurv_i_gather_values(pcurv_i_parser *parser, pcurv_i_given_values *out,
                                                 pcurv_i_conditions conditions,
                                                 pcurv_i_sequence list)
{
    pcurv_i_work *w = parser->w;
    int64_t first = list.count ? list.first : parser->recurrence ? INT64_MAX : 0;
    int64_t end = list.count ? pcurv_i_next_index(&list) : INT64_MIN;
    for (pcurv_i_first_value *v = conditions.values; v && v < conditions.values + conditions.count;
         v++) {
        PCURV_I_TRY(pcurv_i_value_to_term(parser, v));
        if (v->name.index < first) first = v->name.index;
        if (v->name.index >= end) end = v->name.index + 1;
    }
    if (end - first > (int64_t)PCURV_MAX_TERMS)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "the first values are too far apart: the limit is %z",
                            PCURV_MAX_TERMS);
    out->name = parser->recurrence && parser->symbols.unknown[0] ? parser->symbols.unknown : "a";
    out->known.first = first;
    out->known.count = (size_t)(end - first);
    PCURV_I_TAKE(w, out->known.terms, pcurv_i_rational, out->known.count);
    PCURV_I_TAKE(w, out->is_given, unsigned char, out->known.count);
    for (size_t k = 0; k < list.count; k++)
        PCURV_I_TRY(pcurv_i_give_value(w, out, list.first + (int64_t)k, list.terms[k]));
    for (size_t k = 0; k < conditions.count; k++)
        PCURV_I_TRY(pcurv_i_give_value(w, out, conditions.values[k].name.index,
                                       conditions.values[k].value));
    return PCURV_OK;
}

/* Sets `a` and `g` to the two parts of an equation a y + g = 0 that was compiled whole. They are
 * views of one operator over Z, as pcurv_i_emit_whole lays it out. */
static inline pcurv_status pcurv_i_lift_whole(pcurv_i_parser *parser, pcurv_i_zore *a,
                                              pcurv_i_zpoly *g)
{
    pcurv_source source;
    pcurv_i_zore whole = PCURV_INIT;
    pcurv_i_source_of(&source, parser);
    if (parser->whole_shift) source.pcurv_i_euler = 0;
    PCURV_I_TRY(pcurv_i_source_measure(parser, &source));
    PCURV_I_TRY(pcurv_i_program_exact(parser->w, &whole, &source));
    if (whole.count <= parser->whole_shift)
        return PCURV_I_FAIL(parser->w, PCURV_SYNTAX, "the unknown cancels out of the equation");
    a->rows = whole.rows + parser->whole_shift;
    a->count = whole.count - parser->whole_shift;
    if (parser->whole_shift) *g = whole.rows[1];
    return PCURV_OK;
}

/* Sets `out` to the rule of the sum of row i times a(n + i - lag), and g(n). */
static inline pcurv_status pcurv_i_recurrence_rule(pcurv_i_work *w, pcurv_i_rule *out,
                                                   pcurv_i_zore shifts, pcurv_i_zpoly g,
                                                   uint64_t lag, const pcurv_i_conditions *range,
                                                   int64_t first)
{
    const int64_t top = (int64_t)shifts.count - 1 - (int64_t)lag;
    if (pcurv_i_max(pcurv_i_zore_degree(&shifts), g.length) > PCURV_MAX_ORDER)
        return PCURV_I_FAIL(w, PCURV_LIMIT,
                            "the degree of the recurrence is too large: the limit is %z",
                            PCURV_MAX_ORDER);
    PCURV_I_TRY(pcurv_i_zore_reach(w, &out->recurrence, shifts.count));
    for (size_t j = 0; j < shifts.count; j++) {
        PCURV_I_TRY(
            pcurv_i_zpoly_set(w, out->recurrence.rows + j, shifts.rows[shifts.count - 1 - j]));
        PCURV_I_TRY(pcurv_i_zpoly_shift(w, out->recurrence.rows + j, pcurv_i_int_of(-top)));
    }
    PCURV_I_TRY(pcurv_i_zore_trim(w, &out->recurrence));
    PCURV_I_TRY(pcurv_i_zpoly_set(w, &out->constant, g));
    out->from = range->has_range ? range->from + top : first + (int64_t)out->recurrence.count - 1;
    return pcurv_i_zpoly_shift(w, &out->constant, pcurv_i_int_of(-top));
}

/* Sets `out` to a source with copies of an operator and its terms. A homogeneous rule, unless it is
 * null, is kept as text. */
static inline pcurv_status pcurv_i_publish_series(pcurv_i_work *w, pcurv_source *out,
                                                  const pcurv_i_zore *a, pcurv_i_kept_series kept,
                                                  pcurv_i_rule *rule, const char *variable)
{
    if (rule)
        PCURV_I_TRY(pcurv_i_recurrence_text(w, &kept.recurrence, &rule->recurrence, rule->from));
    const uint64_t mark = pcurv_i_mark(w);
    const pcurv_i_rational *terms = kept.sequence.terms;
    pcurv_source source = PCURV_INIT;
    pcurv_i_zore copy = PCURV_INIT;
    PCURV_I_TAKE(w, kept.sequence.terms, pcurv_i_rational, kept.sequence.count);
    for (size_t k = 0; k < kept.sequence.count; k++)
        PCURV_I_TRY(pcurv_i_rational_copy(w, kept.sequence.terms + k, terms[k]));
    PCURV_I_TAKE(w, source.pcurv_i_series, pcurv_i_kept_series, 1);
    *source.pcurv_i_series = kept;
    source.has_series = 1;
    pcurv_i_set_name(source.variable, variable);
    PCURV_I_TRY(pcurv_i_zore_set(w, &copy, a));
    pcurv_i_source_publish(w, out, source, &copy);
    pcurv_i_keep_since(w, &out->pcurv_i_owned, mark);
    pcurv_i_keep(w, &out->pcurv_i_owned, (void *)kept.recurrence);
    return PCURV_OK;
}

/* Compiles the parser's text, and sets `out` to the series that the values fix. */
static inline pcurv_status pcurv_i_compile_series(pcurv_i_parser *parser, pcurv_source *out,
                                                  pcurv_i_conditions conditions,
                                                  pcurv_i_sequence list)
{
    pcurv_i_work *w = parser->w;
    pcurv_i_given_values given = PCURV_INIT;
    pcurv_i_kept_series kept = PCURV_INIT;
    pcurv_i_rule rule = PCURV_INIT;
    pcurv_i_zore equation, a = PCURV_INIT;
    pcurv_i_zpoly g = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_gather_values(parser, &given, conditions, list));
    PCURV_I_TRY(pcurv_i_lift_whole(parser, &equation, &g));
    if (parser->recurrence) {
        PCURV_I_TRY(pcurv_i_recurrence_rule(w, &rule, equation, g, parser->lag, &conditions,
                                            given.known.first));
        PCURV_I_TRY(pcurv_i_solve_recurrence(w, &kept.sequence, &a, &rule, &given));
    } else {
        PCURV_I_TRY(pcurv_i_zore_set(w, &a, &equation));
        PCURV_I_TRY(pcurv_i_solve_equation(w, &kept.sequence, &a, g, &given));
    }
    if (a.count == 1) {
        /* A polynomial kills the series, which is 0. So does x D - n, for its first index n. */
        pcurv_i_int one = pcurv_i_int_of(1);
        const pcurv_i_zpoly constant = {&one, 1};
        PCURV_I_TRY(pcurv_i_zpoly_set(w, a.rows, constant));
        PCURV_I_TRY(pcurv_i_make_homogeneous(w, &a, constant, kept.sequence.first));
    }
    PCURV_I_TRY(pcurv_i_zore_normalize(w, &a));
    kept.given = given.known.count;
    PCURV_I_TRY(pcurv_i_publish_series(w, out, &a, kept,
                                       parser->recurrence && !g.length ? &rule : NULL,
                                       parser->recurrence ? "x" : parser->symbols.variable));
    pcurv_i_give_warnings(parser);
    return PCURV_OK;
}

/* Sets `out` to the terms of a pcurv_start. An error has no place, since that would be taken for
 * one in the equation. */
static inline pcurv_status pcurv_i_scan_start(pcurv_i_parser *parser, pcurv_i_work *w,
                                              pcurv_i_sequence *out, const pcurv_start *start)
{
    if (start->offset > PCURV_I_MAX_INDEX || start->offset < -PCURV_I_MAX_INDEX)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "the offset is too large: the limit is %u",
                            (uint64_t)PCURV_I_MAX_INDEX);
    PCURV_I_TRY(pcurv_i_parser_init(w, parser, start->terms, pcurv_i_length(start->terms)));
    const pcurv_status status = pcurv_i_scan_terms(parser, out);
    if (status == PCURV_SYNTAX && w->env.error) {
        w->env.error->line = w->env.error->column = 0;
        pcurv_i_give_reason(w, PCURV_REASON_START, "");
    }
    PCURV_I_TRY(status);
    if (out->indexed && start->offset && out->first != start->offset)
        return PCURV_I_FAIL_FOR(w, PCURV_SYNTAX, PCURV_REASON_OFFSET,
                                "the terms start at the index %d, and not at the offset %d",
                                out->first, start->offset);
    if (!out->indexed) out->first = start->offset;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_read_series(pcurv_i_work *w, pcurv_source *out, const void *text,
                                               size_t size, const pcurv_syntax *syntax,
                                               const pcurv_start *start)
{
    pcurv_i_sequence list = PCURV_INIT;
    pcurv_i_conditions conditions = PCURV_INIT;
    pcurv_i_parser *parser;
    size_t rows;
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_TAKE(w, parser, pcurv_i_parser, 1);
    if (start && start->terms) PCURV_I_TRY(pcurv_i_scan_start(parser, w, &list, start));
    PCURV_I_TRY(pcurv_i_parser_init(w, parser, text, size));
    PCURV_I_TRY(pcurv_i_take_conditions(parser, &conditions));

    parser->fixes_series = list.count || conditions.count;
    PCURV_I_TRY(pcurv_i_compile_text(parser, &rows, syntax));
    if (parser->warnings[PCURV_I_WARN_INITIAL_VALUES])
        return PCURV_I_REFUSE(parser, parser->warnings[PCURV_I_WARN_INITIAL_VALUES] - 1,
                              PCURV_SYNTAX,
                              "a first value must be an integer or a fraction, at an integer");
    if (!parser->fixes_series) return pcurv_i_source_read(w, out, text, size, syntax);
    if (rows || parser->modulus || parser->has_generator)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "first values need a scalar equation over Q");
    if (conditions.has_range && !parser->recurrence)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "only a recurrence can have a range");
    return pcurv_i_compile_series(parser, out, conditions, list);
}

PCURV_I_API pcurv_status pcurv_source_read_series(pcurv_source *out, const void *text, size_t size,
                                                  const pcurv_syntax *syntax,
                                                  const pcurv_start *start, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_read_series(w, out, text, size, syntax, start));
}

#endif
