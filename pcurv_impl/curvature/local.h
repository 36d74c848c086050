/* The p-curvature at one point. */
#ifndef PCURV_I_CURVATURE_LOCAL_H
#define PCURV_I_CURVATURE_LOCAL_H

#include "../ff/element.h"
#include "../ff/extension.h"
#include "../ff/field.h"
#include "../poly/ring.h"
#include "../mat/frobenius.h"
#include "../search/options.h"
#include "../search/points.h"
#include "equation.h"
#include "expand.h"
#include "multiple.h"
#include "order_one.h"
#include "recurrence.h"

/* Sets the r by r matrices at `out`, over the extension, to the p-curvature at each point. One
 * that is singular for the multiple alone goes without it. */
PCURV_I_SHARED pcurv_status pcurv_i_curvature_at(pcurv_i_work *w, uint64_t *out,
                                                 const pcurv_i_route *given, const uint64_t *points,
                                                 size_t count, const pcurv_ext *ext)
{
    const pcurv_equation *equation = given->equation;
    const size_t s = ext->field.degree, entries = equation->order * equation->order;
    const int closed = pcurv_i_has_closed_form(equation, given->method);
    for (size_t run; count; count -= run, points += run * s, out += run * entries * s) {
        const uint64_t mark = pcurv_i_mark(w);
        pcurv_i_route route = *given;
        uint64_t *taylor;
        run = closed ? 1 : route.multiple ? 0 : count;
        while (route.multiple && run < count &&
               !pcurv_i_is_root(pcurv_i_singular_poly(route.multiple), points + run * s, ext))
            run++;
        if (!run) {
            route.multiple = NULL;
            run = 1;
        }
        PCURV_I_TRY(pcurv_i_expand(w, &taylor, equation, points, run, ext));
        if (closed)
            PCURV_I_TRY(pcurv_i_derivative_order_one(w, out, equation, taylor, &ext->field));
        else
            PCURV_I_TRY(pcurv_i_derivative_by_steps(w, out, &route, taylor, points, run, ext));
        if (equation->is_system) pcurv_i_neg(out, out, run * entries, &ext->field);
        pcurv_i_release(w, mark);
    }
    return PCURV_OK;
}

PCURV_I_API void pcurv_local_clear(pcurv_local *local)
{
    PCURV_I_CLEAR(local);
}

static inline pcurv_status pcurv_i_at(pcurv_i_work *w, pcurv_local *out,
                                      const pcurv_equation *equation, const uint64_t *point,
                                      const pcurv_options *given)
{
    pcurv_options options;
    PCURV_I_TRY(pcurv_i_check_equation(w, out, equation));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    const pcurv_ff *field = equation->field;
    const size_t r = equation->order;
    PCURV_I_TRY(pcurv_i_check_elements(w, point, 1, field));

    pcurv_ext *ext;
    pcurv_i_form form;
    pcurv_i_poly *polys;
    pcurv_poly *factors;
    size_t *blocks;
    PCURV_I_TAKE(w, ext, pcurv_ext, 1);
    PCURV_I_TRY(pcurv_i_ext_init(w, ext, field, 1));
    PCURV_I_ELEMENTS(w, matrix, pcurv_i_sat_mul(r, r), field);
    pcurv_i_route route = {equation, NULL, options.method};
    /* A singular point is refused without a search. */
    if (!pcurv_i_is_root(pcurv_i_singular_poly(equation), point, ext))
        PCURV_I_TRY(pcurv_i_find_multiple(w, &route, options.multiple, 1, field->degree));
    PCURV_I_TRY(pcurv_i_curvature_at(w, matrix, &route, point, 1, ext));
    PCURV_I_TRY(pcurv_i_form_init(w, &form, r, field));
    PCURV_I_TRY(pcurv_i_frobenius(w, form, matrix, r, field));
    PCURV_I_TRY(pcurv_i_form_polys(w, &polys, form, r, field));
    PCURV_I_TAKE(w, factors, pcurv_poly, r);
    PCURV_I_TAKE(w, blocks, size_t, 2 * r + 1);

    pcurv_local_clear(out);
    pcurv_i_polys_lend(w, factors, polys, r, &out->pcurv_i_owned, field);
    pcurv_i_keep(w, &out->pcurv_i_owned, blocks);
    pcurv_i_keep(w, &out->pcurv_i_owned, matrix);
    out->matrix.field = field;
    out->matrix.rows = out->matrix.columns = r;
    out->matrix.entries = matrix;
    out->factors = factors;
    out->blocks = blocks;
    out->ranks = blocks + r;
    for (size_t i = 0; i < r; i++) {
        const uint64_t *coeffs = polys[r - 1 - i].coeffs;
        while (pcurv_ff_is_zero(coeffs + blocks[i] * field->degree, field)) blocks[i]++;
        out->nullity += blocks[i] > 0;
    }
    for (size_t power = 0; power <= r; power++) {
        out->ranks[power] = r;
        for (size_t i = 0; i < out->nullity; i++)
            out->ranks[power] -= pcurv_i_min(blocks[i], power);
    }
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_at(pcurv_local *out, const pcurv_equation *equation,
                                  const uint64_t *point, const pcurv_options *options,
                                  const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_at(w, out, equation, point, options));
}

#endif
