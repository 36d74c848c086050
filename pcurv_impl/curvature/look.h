/* One look among the left multiples of an operator, of a given order and number of lags, and what
 * it costs. The search of multiple.h chooses where to look, and proves what is found. */
#ifndef PCURV_I_CURVATURE_LOOK_H
#define PCURV_I_CURVATURE_LOOK_H

#include "../ff/element.h"
#include "../poly/divide.h"
#include "../poly/mul.h"
#include "../poly/ring.h"
#include "../factorial/plan.h"
#include "../ore/ring.h"
#include "../guess/basis.h"
#include "equation.h"
#include "plan.h"

#ifdef PCURV_I_MULTIPLE

/* The search may take this fraction of the job's time. */
#define PCURV_I_SEARCH_SHARE 25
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

#endif

#endif
