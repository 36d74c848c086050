/* The p-curvature as a black box. The search works in X, so its point is the p-th power of ours. */
#ifndef PCURV_I_CURVATURE_INVARIANTS_H
#define PCURV_I_CURVATURE_INVARIANTS_H

#include "../ff/element.h"
#include "../poly/ring.h"
#include "../mat/frobenius.h"
#include "../mat/mul.h"
#include "../factorial/plan.h"
#include "../search/bounds.h"
#include "../search/options.h"
#include "../search/result.h"
#include "../search/search.h"
#include "equation.h"
#include "local.h"
#include "multiple.h"
#include "plan.h"
#include "recurrence.h"

/* A batch that is shorter than this, in picoseconds, stays on one thread. */
#define PCURV_I_BATCH_CUTOFF UINT64_C(300000000)

typedef struct {
    pcurv_i_route route;
    int charpoly;
} pcurv_i_question;

static inline pcurv_status pcurv_i_curvature_factors(pcurv_i_work *w, const pcurv_i_box *box,
                                                     pcurv_i_form form, const uint64_t *points,
                                                     size_t count, const pcurv_ext *ext)
{
    const pcurv_i_question *question = (const pcurv_i_question *)box->state;
    const size_t r = box->size, s = ext->field.degree;
    PCURV_I_ELEMENTS(w, roots, pcurv_i_sat_mul(pcurv_i_sat_mul(r, r) + 1, count), &ext->field);
    uint64_t *matrix = roots + count * s;
    for (size_t i = 0; i < count; i++) pcurv_i_pth_root(roots + i * s, points + i * s, &ext->field);
    PCURV_I_TRY(pcurv_i_curvature_at(w, matrix, &question->route, roots, count, ext));
    for (; count--; matrix += r * r * s, form.degrees += r, form.coeffs += r * s) {
        PCURV_I_TRY(pcurv_i_frobenius(w, form, matrix, r, &ext->field));
        if (question->charpoly) PCURV_I_TRY(pcurv_i_form_merge(w, form, r, &ext->field));
    }
    return PCURV_OK;
}

/* Points run side by side as far as the memory allows. Those left over from whole rounds are
 * better off one at a time, if a single point can use the threads. */
static inline pcurv_i_sharing pcurv_i_curvature_share(const pcurv_i_work *w, const pcurv_i_box *box,
                                                      const pcurv_ext *ext, size_t count)
{
    const pcurv_i_question *question = (const pcurv_i_question *)box->state;
    const size_t bytes = pcurv_i_available(w), threads = w->env.threads;
    pcurv_i_sharing sharing = {1, 0, 1};
    pcurv_i_plan plan;
    if ((threads == 1 && !pcurv_i_narrow_serves(&w->vector, box->field->p)) ||
        pcurv_i_plan_group(w, &plan, &sharing.group, &question->route, count, ext->field.degree,
                           bytes / threads) ||
        pcurv_i_sat_mul(plan.cost.time, count) < PCURV_I_BATCH_CUTOFF || threads == 1)
        return sharing;
    /* A share of the memory must not slow a point down. */
    if (sharing.group == 1 &&
        pcurv_i_plan_points(w, &plan, &question->route, 1, ext->field.degree, bytes))
        return sharing;
    sharing.workers = (size_t)pcurv_i_min64(
        bytes / pcurv_i_sat_add(pcurv_i_sat_mul(plan.cost.words, 9), 1024), threads);
    sharing.together = (count - 1) / sharing.group + 1;
    if (plan.giants && plan.cost.time >= PCURV_I_PARALLEL_CUTOFF)
        sharing.together = sharing.workers < threads ? 0 : count - count % threads;
    return sharing;
}

static inline uint64_t pcurv_i_curvature_microseconds(const pcurv_i_work *w, const pcurv_i_box *box,
                                                      size_t degree)
{
    const pcurv_i_question *question = (const pcurv_i_question *)box->state;
    pcurv_i_plan plan;
    size_t group;
    (void)pcurv_i_plan_group(w, &plan, &group, &question->route, PCURV_I_MAX_BATCH,
                             degree * box->field->degree, pcurv_i_available(w));
    return plan.cost.time / 1000000;
}

/* Mixes the equation into a seed, so that no equation can be chosen to suit the random points. */
static inline uint64_t pcurv_i_seed_for(const pcurv_equation *equation, uint64_t seed)
{
    for (size_t i = 0; i < equation->count; i++) {
        const pcurv_poly *a = &equation->coeffs[i];
        seed = pcurv_i_mix(~seed) + a->length;
        for (size_t j = 0; j < a->length * equation->field->degree; j++)
            seed = pcurv_i_mix(seed) + a->coeffs[j];
    }
    return pcurv_i_mix(seed);
}

/* The box, but for its scale. */
static inline pcurv_i_box pcurv_i_curvature_box(const pcurv_i_question *question)
{
    const pcurv_equation *equation = question->route.equation;
    pcurv_i_box box = PCURV_INIT;
    box.field = equation->field;
    box.size = equation->order;
    box.degree = equation->degree;
    box.graded = equation->is_system;
    box.unlucky = question->charpoly ? 0 : equation->degree;
    box.unlucky_per_pair = 1;
    box.factors_at = pcurv_i_curvature_factors;
    box.share = pcurv_i_curvature_share;
    box.microseconds = pcurv_i_curvature_microseconds;
    box.state = question;
    return box;
}

/* Gives the box the bound of the operator written in theta, if its degree is lower there. The least
 * power of x is divided out. */
static inline void pcurv_i_use_theta_form(pcurv_i_box *box, const pcurv_equation *equation)
{
    if (equation->is_system) return;
    const pcurv_i_theta_span span = pcurv_i_theta_span_of(equation);
    const size_t degree = span.highest - span.lowest;
    if (degree >= box->degree) return;
    box->theta_degree = degree;
    box->theta_scale.coeffs = box->scale.coeffs + span.lowest * box->field->degree;
    box->theta_scale.length = box->scale.length - span.lowest;
}

static inline pcurv_status pcurv_i_invariants(pcurv_i_work *w, pcurv_result *out,
                                              const pcurv_equation *equation,
                                              const pcurv_options *given, int charpoly)
{
    pcurv_options options;
    PCURV_I_TRY(pcurv_i_check_equation(w, out, equation));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    pcurv_i_question question = {{equation, NULL, options.method}, charpoly};
    pcurv_i_box box = pcurv_i_curvature_box(&question);
    PCURV_I_TRY(pcurv_i_twist(w, &box.scale, pcurv_i_singular_poly(equation), box.field));
    pcurv_i_use_theta_form(&box, equation);
    int may_guess;
    const uint64_t words =
        pcurv_i_sat_mul(pcurv_i_first_degree(&box, options.mode), box.field->degree);
    if (words <= PCURV_MAX_FIELD_DEGREE)
        PCURV_I_TRY(pcurv_i_find_multiple(w, &question.route, options.multiple,
                                          pcurv_i_fewest_points(&box, &options, &may_guess),
                                          (size_t)words));
    options.seed = pcurv_i_seed_for(equation, options.seed);
    return pcurv_i_solve(w, out, &box, &options, charpoly);
}

PCURV_I_API pcurv_status pcurv_invariants(pcurv_result *out, const pcurv_equation *equation,
                                          const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_invariants(w, out, equation, options, 0));
}

PCURV_I_API pcurv_status pcurv_charpoly(pcurv_result *out, const pcurv_equation *equation,
                                        const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_invariants(w, out, equation, options, 1));
}

#endif
