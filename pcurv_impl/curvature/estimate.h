/* What a job will cost. The time is a guess, and the sizes are upper bounds, which the tests check
 * against the bundled allocator. */
#ifndef PCURV_I_CURVATURE_ESTIMATE_H
#define PCURV_I_CURVATURE_ESTIMATE_H

#include "../ff/field.h"
#include "../factorial/cost.h"
#include "../factorial/plan.h"
#include "../search/bounds.h"
#include "../search/options.h"
#include "../search/points.h"
#include "../search/search.h"
#include "equation.h"
#include "invariants.h"
#include "plan.h"
#include "recurrence.h"
#include "whole.h"

/* The points that a job takes: how many and of what degree typically, and the worst degree. */
typedef struct {
    uint64_t count, degree, worst_degree;
    uint64_t words; /* held beside the points themselves */
} pcurv_i_demand;

static inline pcurv_i_demand pcurv_i_search_demand(const pcurv_equation *equation,
                                                   const pcurv_options *options, int charpoly)
{
    const pcurv_i_question question = {{equation, NULL, options->method}, charpoly};
    pcurv_i_box box = pcurv_i_curvature_box(&question);
    box.scale = pcurv_i_singular_poly(equation);
    const pcurv_ff *field = box.field;
    const uint64_t r = box.size, weight = pcurv_i_sat_add(pcurv_i_degree_bound(&box, box.size), 1);
    const uint64_t worst =
        pcurv_i_sat_add(pcurv_i_sat_add(pcurv_i_worst_unlucky(&box), weight), box.scale.length);
    pcurv_i_demand out;
    out.degree = out.worst_degree = pcurv_i_first_degree(&box, options->mode);
    out.count = 1;
    if (options->mode != PCURV_MODE_SINGLE_POINT) {
        out.degree = pcurv_i_degree_for(field, 1, weight);
        out.worst_degree = pcurv_i_degree_for(field, 1, worst);
        out.count = (weight - 1) / out.degree + 1;
    }
    /* A trial is held only if it is cheaper than the proof. */
    uint64_t batch = worst;
    if (options->mode == PCURV_MODE_MONTE_CARLO) {
        const uint64_t proof = pcurv_i_sat_mul(worst, out.worst_degree);
        const size_t ample = pcurv_i_degree_for(field, 1, pcurv_i_sat_mul3(worst, worst, 4));
        batch = proof;
        while (out.worst_degree <= ample && (out.worst_degree + 1) * (out.worst_degree + 1) < proof)
            out.worst_degree++;
    }
    const uint64_t s = pcurv_i_sat_mul(out.worst_degree, field->degree);
    const uint64_t forms =
        pcurv_i_sat_mul3(pcurv_i_min64(batch, PCURV_I_MAX_BATCH), r + 1, pcurv_i_sat_add(s, 1));
    const uint64_t polys =
        pcurv_i_sat_mul3(4 * r + (weight > 8 ? 200 : 12),
                         pcurv_i_sat_add(weight, 2 * out.worst_degree), field->degree);
    out.words =
        pcurv_i_sat_add(pcurv_i_sat_add(forms, polys), pcurv_i_sat_mul3(s, s, s > 1 ? 12 : 0));
    return out;
}

/* With the planner's margin, and a quarter more for the gaps that an arena leaves. */
static inline uint64_t pcurv_i_bytes_for(uint64_t words)
{
    return pcurv_i_sat_add(pcurv_i_sat_mul(words, 10), 16 * PCURV_I_BLOCK_OVERHEAD);
}

static inline pcurv_status pcurv_i_estimate(pcurv_i_work *w, pcurv_cost *out,
                                            const pcurv_equation *equation, pcurv_job job,
                                            const pcurv_options *given)
{
    pcurv_options options;
    PCURV_I_TRY(pcurv_i_check_equation(w, out, equation));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    PCURV_I_REQUIRE(w, (unsigned)job <= PCURV_JOB_WHOLE_MATRIX, "the job is unknown");
    const size_t s = equation->field->degree;
    pcurv_i_demand demand = {1, 1, 1, 0};
    uint64_t microseconds = 0;
    if (job == PCURV_JOB_WHOLE_MATRIX) {
        const pcurv_i_cost whole = pcurv_i_whole_cost(equation);
        PCURV_I_TRY(pcurv_i_check_whole_fits(w, equation));
        demand.degree = demand.worst_degree = pcurv_i_whole_point_degree(equation);
        demand.count = equation->degree / demand.degree + 1;
        demand.words = whole.words;
        microseconds = whole.time / 1000000;
    } else if (job != PCURV_JOB_AT) {
        demand = pcurv_i_search_demand(equation, &options, job == PCURV_JOB_CHARPOLY);
    }
    PCURV_I_TRY(pcurv_i_check_field_degree(w, pcurv_i_sat_mul(demand.degree, s)));
    const size_t worst =
        (size_t)pcurv_i_min64(pcurv_i_sat_mul(demand.worst_degree, s), PCURV_MAX_FIELD_DEGREE);

    pcurv_i_plan typical, largest, least;
    const pcurv_i_route route = {equation, NULL, options.method};
    size_t group;
    const pcurv_status status = pcurv_i_plan_group(w, &typical, &group, &route,
                                                   job == PCURV_JOB_WHOLE_MATRIX ? 1 : demand.count,
                                                   (size_t)demand.degree * s, w->env.memory);
    if (status == PCURV_NO_MEMORY)
        return pcurv_i_over_budget(w, "a point",
                                   pcurv_i_sat_mul(typical.cost.words, sizeof(uint64_t)));
    PCURV_I_REQUIRE(w, !status, "the method is left out of this build");
    (void)pcurv_i_plan_points(w, &largest, &route, 1, worst, w->env.memory);
    (void)pcurv_i_plan_points(w, &least, &route, 1, worst, 0);

    /* A result has up to 2r polynomials, each in a block of its own. */
    const uint64_t result =
        (2 * equation->order + 8) * (sizeof(pcurv_poly) + PCURV_I_BLOCK_OVERHEAD + 40 + 8 * s);
    const uint64_t fixed =
        pcurv_i_sat_add(demand.words, (result + 3 * sizeof(pcurv_ext)) / sizeof(uint64_t));
    out->microseconds = pcurv_i_sat_add(
        microseconds, pcurv_i_sat_mul(typical.cost.time / 1000000 + 1, demand.count));
    out->bytes = pcurv_i_bytes_for(
        pcurv_i_sat_add(fixed, pcurv_i_max64(largest.cost.words, typical.cost.words)));
    out->least_bytes = pcurv_i_bytes_for(pcurv_i_sat_add(fixed, least.cost.words));
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_estimate(pcurv_cost *out, const pcurv_equation *equation,
                                        pcurv_job job, const pcurv_options *options,
                                        const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_estimate(w, out, equation, job, options));
}

#endif
