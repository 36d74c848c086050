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
#include "apparent.h"
#include "equation.h"
#include "expand.h"
#include "order_one.h"
#include "plan.h"
#include "recurrence.h"

#ifdef PCURV_I_MULTIPLE

/* The search may take this fraction of the job's time. */
#define PCURV_I_SEARCH_SHARE 25
/* A whole search takes as long as about this many looks at the right order and lags. */
#define PCURV_I_LOOKS_A_SEARCH 20
/* No forecast is made for a job that is shorter than this, in picoseconds. */
#define PCURV_I_FORECAST_JOB UINT64_C(300000000)
/* What the proof of a multiple takes for each product of two coefficients, in picoseconds. */
#define PCURV_I_DIVISION_TIME 1200
/* The conditions are counted in these parts of the least number that could do. */
#define PCURV_I_STRETCH_UNIT 4
/* One that is forced may take a second more, in picoseconds. */
#define PCURV_I_FORCED_SEARCH UINT64_C(1000000000000)

typedef struct {
    pcurv_i_ore_ring ring;
    pcurv_i_route route;
    uint64_t points;                /* that the job will take at least */
    size_t words;                   /* in an element of theirs */
    const uint64_t *point, *taylor; /* where the operator is expanded */
    size_t stretch;                 /* how many conditions to impose, in those parts */
    int forced;
    uint64_t credit;      /* what it may take beyond its share, since a forecast promises a gain */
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
            pcurv_i_max64((unknowns + spare) / search->route.equation->order + 1, lags + 2) /
            PCURV_I_STRETCH_UNIT,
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
               search->job / PCURV_I_SEARCH_SHARE + search->credit +
                   (search->forced ? PCURV_I_FORCED_SEARCH : 0);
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

/* Keeps the best multiple if it is proved, and otherwise forgets it. */
PCURV_I_SHARED pcurv_status pcurv_i_settle_multiple(pcurv_i_multiple_search *search,
                                                    uint64_t own_time)
{
    PCURV_I_TRY(pcurv_i_prove_multiple(search));
    if (search->route.multiple) return PCURV_OK;
    pcurv_i_drop_operator(search->ring.w, search->best);
    search->best = NULL;
    search->job = own_time;
    return PCURV_OK;
}

/* Looks just once, where the forecast says. */
static inline pcurv_status pcurv_i_follow_forecast(pcurv_i_multiple_search *search,
                                                   pcurv_i_forecast forecast)
{
    const uint64_t own_time = search->job;
    PCURV_I_TRY(pcurv_i_look_for_multiples(search, forecast.order, &forecast.lags));
    return search->best ? pcurv_i_settle_multiple(search, own_time) : PCURV_OK;
}

/* If the operator has simple solutions, some conditions say nothing, and more are needed. */
static inline pcurv_status pcurv_i_climb_until_proved(pcurv_i_multiple_search *search,
                                                      size_t own_lags)
{
    const uint64_t own_time = search->job;
    for (size_t times = 1; times <= 8 && !search->route.multiple; times *= 2) {
        search->stretch = times * PCURV_I_STRETCH_UNIT;
        PCURV_I_TRY(pcurv_i_climb(search, own_lags));
        if (!search->best) break;
        PCURV_I_TRY(pcurv_i_settle_multiple(search, own_time));
    }
    return PCURV_OK;
}

/* Sets `out` to a forecast, if a job is too short for a whole search and yet gains by one look. The
 * search then gets the time of that gain, and a few more conditions, in case one solution is
 * simple. Otherwise `out` is left alone. */
static inline pcurv_status pcurv_i_weigh_forecast(pcurv_i_multiple_search *search,
                                                  pcurv_i_forecast *out, size_t own_lags)
{
    const pcurv_equation *equation = search->route.equation;
    size_t apparent;
    uint64_t time;
    if (search->forced || search->job < PCURV_I_FORECAST_JOB) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_count_apparent(search->ring.w, &apparent, equation));
    const pcurv_i_forecast forecast =
        pcurv_i_forecast_multiple(equation->order, own_lags, apparent);
    if (forecast.lags >= own_lags) return PCURV_OK;
    search->stretch = PCURV_I_STRETCH_UNIT + 1;
    search->credit = search->job / own_lags * (own_lags - forecast.lags);
    /* Several points are only the fewest, and most jobs take twice as long or more. */
    if (search->points > 1) search->credit = pcurv_i_sat_mul(search->credit, 2);
    /* The division that proves it has a step for each order more, on rows as long as the degree. */
    const uint64_t steps = (uint64_t)(forecast.order - equation->order + 1) * forecast.order;
    const uint64_t proof = pcurv_i_sat_mul3(steps * PCURV_I_DIVISION_TIME, own_lags, own_lags);
    search->credit -= pcurv_i_min64(search->credit, proof);
    const int affordable = pcurv_i_can_look(search, forecast.order, forecast.lags, &time);
    if (affordable && search->job / PCURV_I_SEARCH_SHARE / PCURV_I_LOOKS_A_SEARCH < time)
        *out = forecast;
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
    pcurv_i_forecast forecast = {0, 0};
    uint64_t time, *taylor, *point;
    search.ring = pcurv_i_ore_ring_over(w, field);
    search.route = *route;
    search.points = points;
    search.words = words;
    search.forced = forced;
    search.job = pcurv_i_job_time(&search, NULL);
    if (search.job == UINT64_MAX) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_weigh_forecast(&search, &forecast, lags));
    if (!forecast.order) {
        search.credit = 0;
        search.stretch = PCURV_I_STRETCH_UNIT;
        const size_t hoped = lags / 2 + 1 + equation->order / 2;
        if (!pcurv_i_can_look(&search, equation->order + 1, hoped, &time)) return PCURV_OK;
    }

    const uint64_t mark = pcurv_i_mark(w);
    pcurv_ext *ext;
    PCURV_I_TRY(pcurv_i_ordinary_point(w, &ext, &point, pcurv_i_singular_poly(equation), 0, field));
    if (!point) return pcurv_i_release(w, mark);
    PCURV_I_TRY(pcurv_i_expand(w, &taylor, equation, point, 1, ext));
    pcurv_i_drop(w, ext);
    search.point = point;
    search.taylor = taylor;
    if (forecast.order) PCURV_I_TRY(pcurv_i_follow_forecast(&search, forecast));
    search.credit = 0;
    PCURV_I_TRY(pcurv_i_climb_until_proved(&search, lags));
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
