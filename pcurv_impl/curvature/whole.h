/* The whole p-curvature, in O~(p).
 *
 * G = f^p psi is a polynomial matrix, and G' = A G - G A. So its value at a point a gives its
 * expansion modulo (x - a)^p by a recurrence, with no product of series. Written in powers of x,
 * that expansion holds, for each i < p, the value at X = a^p of the polynomial of degree at most d
 * that collects the terms x^i X^j. Points of total weight d + 1 then give G. */
#ifndef PCURV_I_CURVATURE_WHOLE_H
#define PCURV_I_CURVATURE_WHOLE_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/extension.h"
#include "../ff/vector.h"
#include "../poly/crt.h"
#include "../poly/ring.h"
#include "../poly/shift.h"
#include "../factorial/cost.h"
#include "../search/options.h"
#include "../search/points.h"
#include "equation.h"
#include "expand.h"
#include "local.h"
#include "lowest_terms.h"
#include "recurrence.h"

PCURV_I_API void pcurv_whole_clear(pcurv_whole *whole)
{
    PCURV_I_CLEAR(whole);
}

/* The degree of the last points that it takes, at most. Singular points take up to d places. */
static inline size_t pcurv_i_whole_point_degree(const pcurv_equation *equation)
{
    const uint64_t weight = (uint64_t)equation->degree + pcurv_i_singular_poly(equation).length;
    return pcurv_i_degree_for(equation->field, 1, weight);
}

/* The cost beside that of the points: the answer, the series at a point, and a few long
 * products. */
static inline pcurv_i_cost pcurv_i_whole_cost(const pcurv_equation *equation)
{
    const uint64_t s = pcurv_i_whole_point_degree(equation), r = equation->order;
    const uint64_t rows = equation->degree + s, words = equation->field->degree;
    const uint64_t entries = pcurv_i_sat_mul3(equation->field->p, r, r);
    const uint64_t products = pcurv_i_sat_mul3(equation->field->p, rows, words > 1 ? 96 : 48);
    const uint64_t per_coefficient =
        100000 + (equation->is_system ? 2 * r + 1 : 5) * (4000 + 300 * rows);
    pcurv_i_cost out;
    out.words = pcurv_i_sat_add(pcurv_i_sat_mul(entries, rows + s),
                                pcurv_i_min64(products, (uint64_t)12 << 23));
    out.words = pcurv_i_sat_add(out.words, pcurv_i_sat_mul3(equation->field->p, rows, 8));
    out.words = pcurv_i_sat_add(
        pcurv_i_sat_mul(out.words, words),
        pcurv_i_sat_mul3(r, r, PCURV_I_BLOCK_OVERHEAD + 4 * (rows + 2) * s * words));
    out.time = pcurv_i_sat_mul3(pcurv_i_sat_mul(entries, rows), per_coefficient, s * words * words);
    return out;
}

/* Sets the entries of `a` to the numerators of A at the point, as views of the expansion. The
 * companion matrix of an operator has f above its diagonal, and -a_j in its last row. */
static inline void pcurv_i_system_matrix(pcurv_i_poly *a, const pcurv_equation *equation,
                                         uint64_t *taylor, const pcurv_ff *field)
{
    const size_t r = equation->order, row = equation->degree + 2, words = row * field->degree;
    if (!equation->is_system) pcurv_i_neg(taylor, taylor, r * row, field);
    for (size_t i = 0; i < r; i++) {
        for (size_t j = 0; j < r; j++) {
            if (!equation->is_system && i + 1 < r && j != i + 1) continue;
            const size_t index = equation->is_system ? i * r + j : i + 1 < r ? r : j;
            a[i * r + j] = pcurv_i_view(taylor + index * words, row, field);
        }
    }
}

/* Sets `out` to coefficient n of the product of `a` and a series that is known that far. */
static inline void pcurv_i_series_term(uint64_t *out, pcurv_i_poly a, const uint64_t *series,
                                       size_t n, const pcurv_ff *field)
{
    pcurv_i_dot(out, a.coeffs, 1, series + n * field->degree, -1, pcurv_i_min(a.length, n + 1),
                field);
}

/* Continues the series from their constant terms, by f G' = (f A) G - G (f A), with f(0) = 1. */
static inline pcurv_status pcurv_i_whole_series(pcurv_i_work *w, uint64_t *series,
                                                const pcurv_equation *equation, uint64_t *taylor,
                                                const pcurv_ff *field)
{
    const size_t s = field->degree, r = equation->order, p = (size_t)field->p, step = p * s;
    const size_t row = equation->degree + 2;
    const pcurv_i_poly f = pcurv_i_view(taylor + (equation->count - 1) * row * s, row, field);
    uint64_t term[PCURV_MAX_FIELD_DEGREE], *inverses;
    pcurv_i_poly *a;
    PCURV_I_TAKE(w, a, pcurv_i_poly, r * r);
    PCURV_I_TAKE(w, inverses, uint64_t, (uint64_t)2 * p);
    /* The last terms of G', each stored twice so that any `row` of them are adjacent. */
    PCURV_I_ELEMENTS(w, slopes, (uint64_t)r * r * 2 * row, field);
    pcurv_i_system_matrix(a, equation, taylor, field);
    pcurv_i_rising_products(w, inverses, inverses + p, 1, p - 1, field);
    pcurv_i_mul_words(w, inverses, inverses, inverses + p + 1, p - 1, field);

    for (size_t n = 0; n + 1 < p; n++) {
        if (n % 256 == 0) PCURV_I_TRY(pcurv_i_tick(w, n, p));
        for (size_t i = 0, place = n % row + row; i < r; i++) {
            for (size_t j = 0; j < r; j++) {
                uint64_t *sum = slopes + ((i * r + j) * 2 * row + place) * s;
                pcurv_i_dot(term, f.coeffs + s, 1, sum - s, -1, f.length - 1, field);
                pcurv_ff_neg(sum, term, field);
                for (size_t k = 0; k < r; k++) {
                    if (a[i * r + k].length) {
                        pcurv_i_series_term(term, a[i * r + k], series + (k * r + j) * step, n,
                                            field);
                        pcurv_ff_add(sum, sum, term, field);
                    }
                    if (a[k * r + j].length) {
                        pcurv_i_series_term(term, a[k * r + j], series + (i * r + k) * step, n,
                                            field);
                        pcurv_ff_sub(sum, sum, term, field);
                    }
                }
                uint64_t *next = series + (i * r + j) * step + (n + 1) * s;
                for (size_t c = 0; c < s; c++) {
                    (sum - row * s)[c] = sum[c];
                    next[c] = pcurv_i_mul_mod(sum[c], inverses[n], &field->pcurv_i_mod);
                }
            }
        }
    }
    return PCURV_OK;
}

/* Sets `series` to G modulo (x - a)^p, in powers of x, for the point a whose p-th power
 * is given. */
static inline pcurv_status pcurv_i_whole_at(pcurv_i_work *w, uint64_t *series,
                                            const pcurv_equation *equation, pcurv_i_poly scale,
                                            const uint64_t *power, const pcurv_ext *ext,
                                            pcurv_method method)
{
    const pcurv_ff *field = &ext->field;
    const size_t s = field->degree, entries = equation->order * equation->order;
    const size_t p = (size_t)field->p;
    const pcurv_i_span span = w->span;
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t *taylor;
    PCURV_I_ELEMENTS(w, point, entries + 2, field);
    uint64_t *value = point + s, *matrix = value + s;
    pcurv_i_pth_root(point, power, field);
    pcurv_i_ext_evaluate(value, scale.coeffs, 1, scale.length, power, ext);
    w->span = pcurv_i_subspan(span, 0, 0, 2);
    const pcurv_i_route route = {equation, NULL, method};
    PCURV_I_TRY(pcurv_i_curvature_at(w, matrix, &route, point, 1, ext));
    for (size_t i = 0; i < entries; i++)
        pcurv_ff_mul(series + i * p * s, matrix + i * s, value, field);

    const uint64_t before_series = pcurv_i_mark(w);
    w->span = pcurv_i_subspan(span, 0, 1, 2);
    PCURV_I_TRY(pcurv_i_expand(w, &taylor, equation, point, 1, ext));
    PCURV_I_TRY(pcurv_i_whole_series(w, series, equation, taylor, field));
    pcurv_i_release(w, before_series);
    pcurv_ff_neg(point, point, field);
    w->span = pcurv_i_subspan(span, 1, 2, 2);
    PCURV_I_TRY(pcurv_i_taylor_shift_factorials(w, series, p, entries, point, field));
    return pcurv_i_release(w, mark);
}

/* Points of one field, each with room for its series. */
typedef struct {
    const pcurv_equation *equation;
    pcurv_i_poly scale;
    pcurv_method method;
    const pcurv_ext *ext;
    uint64_t *points, *series;
    size_t words; /* of the series of one point */
} pcurv_i_whole_batch;

static inline pcurv_status pcurv_i_whole_task(pcurv_i_work *w, void *context, size_t i)
{
    const pcurv_i_whole_batch *b = (const pcurv_i_whole_batch *)context;
    return pcurv_i_whole_at(w, b->series + i * b->words, b->equation, b->scale,
                            b->points + i * b->ext->field.degree, b->ext, b->method);
}

static inline pcurv_status pcurv_i_check_whole_fits(pcurv_i_work *w, const pcurv_equation *equation)
{
    const uint64_t bytes = pcurv_i_sat_mul(pcurv_i_whole_cost(equation).words, sizeof(uint64_t));
    return bytes > pcurv_i_available(w) ? pcurv_i_over_budget(w, "the whole matrix", bytes)
                                        : PCURV_OK;
}

/* Sets the order^2 + 1 polynomials at `out` to G, then f^p. */
static inline pcurv_status pcurv_i_whole_numerators(pcurv_i_work *w, pcurv_i_poly *out,
                                                    const pcurv_equation *equation,
                                                    const pcurv_options *options)
{
    const pcurv_ff *field = equation->field;
    const size_t entries = equation->order * equation->order, p = (size_t)field->p;
    const size_t d = equation->degree, s = field->degree;
    const pcurv_i_span span = w->span;
    pcurv_i_poly scale = {NULL, 0};
    pcurv_i_crt *crt; /* one for each entry, whose rows of p coefficients then are the entry */
    pcurv_i_points points;
    PCURV_I_TRY(pcurv_i_twist(w, &scale, pcurv_i_singular_poly(equation), field));
    PCURV_I_TRY(pcurv_i_points_init(w, &points, field, 1, scale, options->seed));
    PCURV_I_TAKE(w, crt, pcurv_i_crt, entries);
    for (size_t i = 0; i < entries; i++)
        PCURV_I_TRY(
            pcurv_i_crt_reset(w, crt + i, p, d + pcurv_i_whole_point_degree(equation), field));
    /* The cost allows for one point at a time. Each further thread needs as much again. */
    const uint64_t share =
        pcurv_i_sat_add(pcurv_i_sat_mul(pcurv_i_whole_cost(equation).words, 8), 1 << 20);
    const size_t most =
        (size_t)pcurv_i_min64(w->env.threads, pcurv_i_max64(pcurv_i_available(w) / share, 1));
    pcurv_i_whole_batch batch = {equation, scale, options->method, points.ext, NULL, NULL, 0};
    for (size_t weight, count; (weight = pcurv_i_crt_weight(crt)) <= d;) {
        PCURV_I_TRY(pcurv_i_points_next(w, &points, &batch.points, &count, d + 1 - weight, most));
        const size_t words = points.ext->field.degree;
        batch.words = entries * p * words;
        PCURV_I_TAKE(w, batch.series, uint64_t, pcurv_i_sat_mul(batch.words, count));
        w->span = pcurv_i_subspan(span, weight, weight + count * points.ext->degree, d + 1);
        PCURV_I_TRY(pcurv_i_run(w, pcurv_i_whole_task, &batch, count, count));
        for (size_t i = 0; i < count * entries; i++)
            PCURV_I_TRY(pcurv_i_crt_add_point(w, crt + i % entries, batch.series + i * p * words,
                                              batch.points + i / entries * words, points.ext));
        pcurv_i_drop(w, batch.series);
        pcurv_i_drop(w, batch.points);
    }
    for (size_t i = 0; i < entries; i++)
        out[i] = pcurv_i_view(crt[i].rows, pcurv_i_crt_weight(crt) * p, field);

    const size_t length = (scale.length - 1) * p + 1;
    PCURV_I_ELEMENTS(w, power, length, field);
    for (size_t j = 0; j < scale.length; j++)
        pcurv_i_copy(power + j * p * s, scale.coeffs + j * s, s);
    return pcurv_i_poly_adopt(w, out + entries, power, length, field);
}

static inline pcurv_status pcurv_i_whole_matrix(pcurv_i_work *w, pcurv_whole *out,
                                                const pcurv_equation *equation,
                                                const pcurv_options *given)
{
    pcurv_options options;
    pcurv_i_poly *polys;
    pcurv_poly *lent;
    PCURV_I_TRY(pcurv_i_check_equation(w, out, equation));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    PCURV_I_TRY(pcurv_i_check_whole_fits(w, equation));
    const size_t entries = equation->order * equation->order;
    const pcurv_i_span span = w->span;
    PCURV_I_TAKE(w, polys, pcurv_i_poly, entries + 1);
    PCURV_I_TAKE(w, lent, pcurv_poly, entries + 1);
    w->span = pcurv_i_subspan(span, 0, 3, 4);
    PCURV_I_TRY(pcurv_i_whole_numerators(w, polys, equation, &options));
    w->span = pcurv_i_subspan(span, 3, 4, 4);
    PCURV_I_TRY(pcurv_i_lowest_terms(w, polys, entries + 1, pcurv_i_singular_poly(equation),
                                     equation->field));

    pcurv_whole_clear(out);
    pcurv_i_polys_lend(w, lent, polys, entries + 1, &out->pcurv_i_owned, equation->field);
    out->order = equation->order;
    out->numerator = lent;
    out->denominator = lent[entries];
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_whole_matrix(pcurv_whole *out, const pcurv_equation *equation,
                                            const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_whole_matrix(w, out, equation, options));
}

#endif
