/* The search for a left multiple of an operator whose recurrence has fewer lags. Apparent
 * singularities make up most of the degree of a real operator, and a multiple can do without them.
 * docs/mathematics.md has the method. */
#ifndef PCURV_I_CURVATURE_MULTIPLE_H
#define PCURV_I_CURVATURE_MULTIPLE_H

#include "../ff/element.h"
#include "../poly/ring.h"
#include "../poly/shift.h"
#include "../search/points.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "apparent.h"
#include "equation.h"
#include "expand.h"
#include "look.h"
#include "order_one.h"
#include "plan.h"
#include "recurrence.h"

#ifdef PCURV_I_MULTIPLE

/* A whole search takes as long as about this many looks at the right order and lags. */
#define PCURV_I_LOOKS_A_SEARCH 20
/* No forecast is made for a job that is shorter than this, in picoseconds. */
#define PCURV_I_FORECAST_JOB UINT64_C(300000000)
/* What the proof of a multiple takes for each product of two coefficients, in picoseconds. */
#define PCURV_I_DIVISION_TIME 1200
/* The conditions are multiplied by at most this, while what is found fails its proof. */
#define PCURV_I_MOST_STRETCH 8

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
    for (size_t times = 1; times <= PCURV_I_MOST_STRETCH && !search->route.multiple; times *= 2) {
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
    /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): own_lags exceeds the forecast's. */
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
