/* What a point costs, and the plan for it. */
#ifndef PCURV_I_CURVATURE_PLAN_H
#define PCURV_I_CURVATURE_PLAN_H

#include "../factorial/companion.h"
#include "../factorial/cost.h"
#include "../factorial/plan.h"
#include "order_one.h"
#include "recurrence.h"

/* What a point costs beside its matrix factorial, when an element has `s` words. */
static inline pcurv_i_cost pcurv_i_point_overhead(const pcurv_equation *equation, size_t s)
{
    const pcurv_i_shape shape = pcurv_i_recurrence_shape(equation, s);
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

/* Sets `out` to the plan for a point, with the overhead in its cost, within `bytes` of memory. If
 * nothing fits, its words are the least that would. */
PCURV_I_SHARED pcurv_status pcurv_i_plan_point(const pcurv_i_work *parent, pcurv_i_plan *out,
                                               const pcurv_equation *equation, pcurv_method method,
                                               size_t s, size_t bytes)
{
    const pcurv_i_cost overhead = pcurv_i_point_overhead(equation, s);
    pcurv_i_work w = *parent;
    pcurv_status status = PCURV_OK;
    w.env.error = NULL;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    if (!pcurv_i_has_closed_form(equation, method))
        status = pcurv_i_plan_factorial(&w, out, pcurv_i_recurrence_shape(equation, s),
                                        equation->field, equation->field->p, method, bytes, 1);
    out->cost.time = pcurv_i_sat_add(out->cost.time, overhead.time);
    out->cost.words = pcurv_i_sat_add(out->cost.words, overhead.words);
    return status;
}

#endif
