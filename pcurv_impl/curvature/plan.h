/* What a point costs, and the plan for it. */
#ifndef PCURV_I_CURVATURE_PLAN_H
#define PCURV_I_CURVATURE_PLAN_H

#include "../mat/mul.h"
#include "../factorial/companion.h"
#include "../factorial/cost.h"
#include "../factorial/plan.h"
#include "expand.h"
#include "order_one.h"
#include "recurrence.h"

/* What a point costs beside its matrix factorial, which has this shape. */
PCURV_I_SHARED pcurv_i_cost pcurv_i_point_overhead(const pcurv_equation *equation,
                                                   pcurv_i_shape shape)
{
    const size_t s = shape.words;
    const uint64_t r = equation->order, length = (uint64_t)equation->degree + 2;
    const uint64_t expansion = pcurv_i_sat_mul(equation->count, length);
    /* Products by transforms need room in proportion to their length. */
    const uint64_t products =
        pcurv_i_sat_mul(pcurv_i_max64(length, r), length > 8 || r > 8 ? 200 : 8);
    const uint64_t step = pcurv_i_sat_mul(shape.size, (uint64_t)shape.block * shape.band + r + 2);
    const uint64_t operations =
        pcurv_i_sat_add(pcurv_i_sat_mul(expansion, pcurv_i_min64(length, 400) * (r == 1 ? 30 : 1)),
                        pcurv_i_sat_mul3(r + 4, r + 4, 2 * r));
    pcurv_i_cost out;
    out.words = pcurv_i_sat_add(pcurv_i_sat_add(expansion, step),
                                pcurv_i_sat_add(products, 3 * (r + 2) * (r + 2)));
    out.words = pcurv_i_sat_add(pcurv_i_sat_mul(out.words, s), 2 * PCURV_I_BLOCK_OVERHEAD);
    out.time = pcurv_i_sat_mul3(operations, (uint64_t)s * s, s > 1 ? 1500 : 400);
    return out;
}

/* Sets `out` to the plan for `count` points at once, within `bytes` of memory. Its cost has the
 * overhead, with the time of one point and the words of all. If nothing fits, those are the least
 * that would. */
PCURV_I_SHARED pcurv_status pcurv_i_plan_points(const pcurv_i_work *parent, pcurv_i_plan *out,
                                                const pcurv_i_route *route, size_t count, size_t s,
                                                size_t bytes)
{
    const pcurv_equation *equation = route->equation,
                         *stepping = route->multiple ? route->multiple : equation;
    pcurv_i_shape shape = pcurv_i_recurrence_shape(stepping, s);
    pcurv_i_cost overhead = pcurv_i_point_overhead(equation, shape);
    pcurv_i_work w = *parent;
    pcurv_status status = PCURV_OK;
    shape.columns = equation->order;
    shape.copies = count;
    if (route->multiple)
        overhead.words =
            pcurv_i_sat_add(overhead.words, pcurv_i_point_overhead(stepping, shape).words);
    overhead.words = pcurv_i_sat_add(pcurv_i_sat_mul(overhead.words, count),
                                     pcurv_i_max64(pcurv_i_expansion_scratch(equation, count, s),
                                                   pcurv_i_expansion_scratch(stepping, count, s)));
    w.env.error = NULL;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    if (!pcurv_i_has_closed_form(equation, route->method))
        status = pcurv_i_plan_factorial(&w, out, shape, equation->field, equation->field->p,
                                        route->method, bytes, 1);
    out->cost.time = pcurv_i_sat_add(out->cost.time, overhead.time);
    out->cost.words = pcurv_i_sat_add(out->cost.words, overhead.words);
    return status;
}

/* Plans for one point, or for as many of `count` at once as fill the lanes, if that is faster and
 * leaves memory to spare. Sets `*group` to their number. */
PCURV_I_SHARED pcurv_status pcurv_i_plan_group(const pcurv_i_work *w, pcurv_i_plan *out,
                                               size_t *group, const pcurv_i_route *route,
                                               uint64_t count, size_t s, size_t bytes)
{
    *group = (size_t)pcurv_i_min64(count, 2 * w->vector.lanes);
    if (*group > 1 && pcurv_i_narrow_serves(&w->vector, route->equation->field->p) &&
        !pcurv_i_plan_points(w, out, route, *group, s, bytes) && out->walk == PCURV_I_WALK_PACKED &&
        pcurv_i_sat_mul(out->cost.words, 10) <= bytes)
        return PCURV_OK;
    *group = 1;
    return pcurv_i_plan_points(w, out, route, 1, s, bytes);
}

#endif
