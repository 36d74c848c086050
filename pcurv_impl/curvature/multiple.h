/* The search for a left multiple of an operator whose recurrence has fewer lags. Apparent
 * singularities make up most of the degree of a real operator, and a multiple can do without them.
 * docs/mathematics.md has the method. */
#ifndef PCURV_I_CURVATURE_MULTIPLE_H
#define PCURV_I_CURVATURE_MULTIPLE_H

#include "../ff/element.h"
#include "../poly/divide.h"
#include "../poly/mul.h"
#include "../poly/ring.h"
#include "../poly/shift.h"
#include "../factorial/plan.h"
#include "../search/points.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../guess/basis.h"
#include "equation.h"
#include "expand.h"
#include "order_one.h"
#include "plan.h"
#include "recurrence.h"

#ifdef PCURV_I_MULTIPLE

/* The search may take this fraction of the job's time. */
#define PCURV_I_SEARCH_SHARE 25
/* One that is forced may take a second more, in picoseconds. */
#define PCURV_I_FORCED_SEARCH UINT64_C(1000000000000)

typedef struct {
    pcurv_i_ore_ring ring;
    pcurv_i_route route;
    uint64_t points;                /* that the job will take at least */
    size_t words;                   /* in an element of theirs */
    const uint64_t *point, *taylor; /* where the operator is expanded */
    size_t stretch;                 /* how many times the least number of conditions to impose */
    int forced;
    uint64_t spent, job;  /* the time of the search so far, and of the job by the best route */
    pcurv_equation *best; /* in powers of x - point, and not yet proved */
} pcurv_i_multiple_search;

/* Row i of `out` gets the remainder of D^i by the operator, as r power series. */
static inline pcurv_status pcurv_i_remainder_series(pcurv_i_work *w, pcurv_i_poly_matrix out,
                                                    const pcurv_equation *equation,
                                                    const uint64_t *taylor)
{
    const pcurv_ff *field = equation->field;
    const size_t s = field->degree, r = equation->order, row = equation->degree + 2;
    const size_t length = out.length + out.rows - r; /* each derivative loses a term */
    PCURV_I_ELEMENTS(w, v, (uint64_t)(r + 2) * length, field);
    uint64_t *top = v + r * length * s, *product = top + length * s;
    for (size_t i = 0; i < r; i++) *pcurv_i_poly_matrix_at(out, i, i, 0, field) = 1;
    v[(r - 1) * length * s] = 1;
    for (size_t i = r; i < out.rows; i++) {
        /* D v = v' + v D, and D^r is the sum of the -a_j / a_r D^j. */
        pcurv_i_series_divide(top, top - length * s, length,
                              pcurv_i_view(taylor + r * row * s, row, field), field);
        for (size_t j = r; j--;) {
            uint64_t *entry = v + j * length * s;
            for (size_t k = 0; k + s < length * s; k++)
                entry[k] =
                    pcurv_i_mul_mod(entry[k + s], (k / s + 1) % field->p, &field->pcurv_i_mod);
            if (j) pcurv_i_add(entry, entry, entry - length * s, length, field);
            PCURV_I_TRY(pcurv_i_mul_slice(w, product, 0, length, top, length, taylor + j * row * s,
                                          row, field));
            pcurv_i_sub(entry, entry, product, length, field);
            for (size_t k = 0; k < out.length; k++)
                pcurv_i_copy(pcurv_i_poly_matrix_at(out, i, j, k, field), entry + k * s, s);
        }
    }
    pcurv_i_drop(w, v);
    return PCURV_OK;
}

/* The terms of each series that it takes to tell the multiples of this order and these lags. */
static inline size_t pcurv_i_multiple_precision(const pcurv_i_multiple_search *search, size_t order,
                                                size_t lags)
{
    const uint64_t unknowns = ((uint64_t)order + 1) * (2 * lags - order + 2) / 2;
    const uint64_t spare = 16 + 64 / pcurv_i_ceil_log2(search->ring.field->p);
    return (size_t)pcurv_i_min64(
        search->stretch *
            pcurv_i_max64((unknowns + spare) / search->route.equation->order + 1, lags + 2),
        1 << 20);
}

/* Whether the search can afford to look for these, and then to prove one. */
PCURV_I_SHARED int pcurv_i_can_look(const pcurv_i_multiple_search *search, size_t order,
                                    size_t lags, uint64_t *time)
{
    const pcurv_equation *equation = search->route.equation;
    const pcurv_i_work *w = search->ring.w;
    const uint64_t s = equation->field->degree, r = equation->order, m = order + 1;
    const uint64_t precision = pcurv_i_multiple_precision(search, order, lags),
                   conditions = precision * r;
    const uint64_t lanes = pcurv_i_kernels_for(w, equation->field->p)->lanes,
                   product = s > 1 ? 6000 * s * s : 800 / lanes;
    *time = pcurv_i_sat_add(pcurv_i_sat_mul3(conditions, m, conditions * product + 25000),
                            pcurv_i_sat_mul3(m * r, precision, 30000 * s * s));
    /* The division has m operators, whose degrees can grow by d at each step. */
    const uint64_t words = pcurv_i_sat_mul3(
        m, s, 3 * (conditions + m * (lags + 1)) + 4 * (m - r + 24) * (equation->degree + 16));
    return pcurv_i_sat_mul(words, 16) <= pcurv_i_available(w) &&
           pcurv_i_sat_add(search->spent, *time) <=
               search->job / PCURV_I_SEARCH_SHARE + (search->forced ? PCURV_I_FORCED_SEARCH : 0);
}

PCURV_I_SHARED uint64_t pcurv_i_job_time(const pcurv_i_multiple_search *search,
                                         const pcurv_equation *multiple)
{
    const pcurv_i_work *w = search->ring.w;
    pcurv_i_route route = search->route;
    pcurv_i_plan plan;
    size_t group;
    route.multiple = multiple;
    if (pcurv_i_plan_group(w, &plan, &group, &route, search->points, search->words,
                           pcurv_i_available(w)))
        return UINT64_MAX;
    return pcurv_i_sat_mul(plan.cost.time, search->points) / w->env.threads;
}

PCURV_I_SHARED void pcurv_i_drop_operator(pcurv_i_work *w, pcurv_equation *a)
{
    for (size_t i = 0; a && i < a->count; i++) pcurv_i_drop(w, a->coeffs[i].coeffs);
    if (a) pcurv_i_drop(w, a->coeffs);
    pcurv_i_drop(w, a);
}

/* Takes a row of the basis for the best multiple, if the job would be faster with it. */
static inline pcurv_status pcurv_i_weigh_row(pcurv_i_multiple_search *search,
                                             pcurv_i_poly_matrix basis, size_t row)
{
    pcurv_i_work *w = search->ring.w;
    pcurv_i_ore a = PCURV_INIT;
    pcurv_equation *multiple;
    PCURV_I_TRY(pcurv_i_ore_reach(&search->ring, &a, basis.columns - 1));
    PCURV_I_TRY(pcurv_i_poly_matrix_row(w, a.rows, basis, row, search->ring.field));
    pcurv_i_ore_trim(&search->ring, &a);
    PCURV_I_TAKE(w, multiple, pcurv_equation, 1);
    PCURV_I_TRY(pcurv_i_operator_view(w, multiple, &a, search->ring.field));
    pcurv_i_drop(w, a.rows);
    const size_t r = search->route.equation->order;
    const uint64_t time = multiple->order < r ? UINT64_MAX : pcurv_i_job_time(search, multiple);
    if (time < search->job ||
        (search->forced && time < UINT64_MAX && (!search->best || search->best->order == r))) {
        pcurv_equation *const worse = search->best;
        search->best = multiple;
        search->job = time;
        multiple = worse;
    }
    pcurv_i_drop_operator(w, multiple);
    return PCURV_OK;
}

/* Looks among the multiples of at most this order and `*lags` lags, and lowers that number to the
 * least there is. Sets it to 0 if there is none, or no time to look. */
PCURV_I_SHARED pcurv_status pcurv_i_look_for_multiples(pcurv_i_multiple_search *search,
                                                       size_t order, size_t *lags)
{
    pcurv_i_work *w = search->ring.w;
    const pcurv_equation *equation = search->route.equation;
    const size_t limit = *lags;
    pcurv_i_poly_matrix series, basis;
    size_t *degrees;
    uint64_t time;
    *lags = 0;
    if (order > limit || !pcurv_i_can_look(search, order, limit, &time)) return PCURV_OK;
    search->spent += time;
    PCURV_I_TAKE(w, degrees, size_t, order + 1);
    for (size_t i = 0; i <= order; i++) degrees[i] = order - i;
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, &series, order + 1, equation->order,
                                         pcurv_i_multiple_precision(search, order, limit),
                                         equation->field));
    PCURV_I_TRY(pcurv_i_remainder_series(w, series, equation, search->taylor));
    PCURV_I_TRY(pcurv_i_order_basis_steps(w, &basis, degrees, limit, series, series.length, NULL,
                                          equation->field));
    pcurv_i_drop(w, series.coeffs);
    /* Of the rows with the least degree, one of lower order has fewer lags still. */
    const size_t least = pcurv_i_least_row(degrees, order + 1, limit);
    for (size_t i = 0; least <= order && i <= order; i++)
        if (degrees[i] == degrees[least] || (search->forced && degrees[i] <= limit))
            PCURV_I_TRY(pcurv_i_weigh_row(search, basis, i));
    if (least <= order) *lags = degrees[least];
    pcurv_i_drop(w, basis.coeffs);
    pcurv_i_drop(w, degrees);
    return PCURV_OK;
}

/* With A apparent singularities, the lags of order r - 1 + e are about e + A / e plus a constant.
 * So it starts where that is least if all were apparent, and moves each way while the lags do not
 * rise. */
static inline pcurv_status pcurv_i_climb(pcurv_i_multiple_search *search, size_t own_lags)
{
    const size_t r = search->route.equation->order;
    size_t excess = 1, lags = own_lags - own_lags / 8 - 1;
    uint64_t time;
    while ((excess + 1) * (excess + 1) <= own_lags - r) excess++;
    const size_t start = r - 1 + pcurv_i_max(excess, 2);
    if (search->forced) lags = own_lags + start - r;
    while (lags > start && !pcurv_i_can_look(search, start, lags, &time)) lags -= lags / 8 + 1;
    PCURV_I_TRY(pcurv_i_look_for_multiples(search, start, &lags));
    for (int up = 0; up < 2 && lags; up++) {
        for (size_t order = start, tried = lags; tried && (up || order > r + 1);) {
            tried = lags = pcurv_i_min(lags, tried);
            PCURV_I_TRY(pcurv_i_look_for_multiples(search, up ? ++order : --order, &tried));
        }
    }
    return PCURV_OK;
}

/* Moves the best multiple back to powers of x, and keeps it only if the operator divides it. */
static inline pcurv_status pcurv_i_prove_multiple(pcurv_i_multiple_search *search)
{
    pcurv_i_work *w = search->ring.w;
    const pcurv_ff *field = search->ring.field;
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_ore multiple = PCURV_INIT, divisor = multiple;
    PCURV_I_ELEMENTS(w, back, 1, field);
    pcurv_ff_neg(back, search->point, field);
    for (size_t i = 0; i < search->best->count; i++)
        PCURV_I_TRY(pcurv_i_taylor_shift(w, search->best->coeffs[i].coeffs,
                                         search->best->coeffs[i].length, back, field));
    PCURV_I_TRY(pcurv_i_ore_of(&search->ring, &multiple, search->best));
    PCURV_I_TRY(pcurv_i_ore_of(&search->ring, &divisor, search->route.equation));
    PCURV_I_TRY(pcurv_i_ore_divide(&search->ring, NULL, &multiple, &divisor));
    pcurv_i_release(w, mark);
    if (!multiple.count) search->route.multiple = search->best;
    return PCURV_OK;
}

#endif

/* Gives the route a multiple, if one is found that pays for itself over so many points, whose
 * elements have `words` words. It stays in the work until the call ends. */
PCURV_I_SHARED pcurv_status pcurv_i_find_multiple(pcurv_i_work *w, pcurv_i_route *route,
                                                  pcurv_multiple wish, uint64_t points,
                                                  size_t words)
{
#ifdef PCURV_I_MULTIPLE
    const pcurv_equation *equation = route->equation;
    const pcurv_ff *field = equation->field;
    const int forced = wish == PCURV_MULTIPLE_ALWAYS;
    if (wish == PCURV_MULTIPLE_NEVER || equation->is_system ||
        pcurv_i_has_closed_form(equation, route->method))
        return PCURV_OK;
    const size_t lags = pcurv_i_recurrence_shape(equation, 1).size;
    /* No search takes less than ten microseconds, and no step more than a nanosecond a product. */
    if (!forced && (lags < equation->order + 3 ||
                    pcurv_i_sat_mul3(field->p, points, lags * equation->order * words * words) <
                        10000 * PCURV_I_SEARCH_SHARE))
        return PCURV_OK;
    pcurv_i_multiple_search search = PCURV_INIT;
    uint64_t time, *taylor, *point;
    search.ring = pcurv_i_ore_ring_over(w, field);
    search.route = *route;
    search.points = points;
    search.words = words;
    search.forced = forced;
    search.stretch = 1;
    const uint64_t own_time = search.job = pcurv_i_job_time(&search, NULL), mark = pcurv_i_mark(w);
    if (own_time == UINT64_MAX ||
        !pcurv_i_can_look(&search, equation->order + 1, lags / 2 + 1 + equation->order / 2, &time))
        return PCURV_OK;

    pcurv_ext *ext;
    PCURV_I_TRY(pcurv_i_ordinary_point(w, &ext, &point, pcurv_i_singular_poly(equation), 0, field));
    if (!point) return pcurv_i_release(w, mark);
    PCURV_I_TRY(pcurv_i_expand(w, &taylor, equation, point, 1, ext));
    pcurv_i_drop(w, ext);
    search.point = point;
    search.taylor = taylor;
    /* If the operator has simple solutions, some conditions say nothing, and more are needed. */
    for (; search.stretch <= 8; search.stretch *= 2) {
        PCURV_I_TRY(pcurv_i_climb(&search, lags));
        if (!search.best) break;
        PCURV_I_TRY(pcurv_i_prove_multiple(&search));
        if (search.route.multiple) break;
        pcurv_i_drop_operator(w, search.best);
        search.best = NULL;
        search.job = own_time;
    }
    pcurv_i_drop(w, taylor);
    pcurv_i_drop(w, point);
    route->multiple = search.route.multiple;
#else
    (void)w;
    (void)route;
    (void)wish;
    (void)points;
    (void)words;
#endif
    return PCURV_OK;
}

#endif
