/* A source holds an equation in one of two forms: polynomials over Z, or the program of a text,
 * which may be far too large to multiply out over Z. Either is reduced modulo p, or lifted. */
#ifndef PCURV_I_SOURCE_SOURCE_H
#define PCURV_I_SOURCE_SOURCE_H

#include "../ff/field.h"
#include "../poly/divide.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../curvature/equation.h"
#include "../zore/ring.h"
#include "../text/exact.h"
#include "../text/read.h"
#include "decimal.h"

/* The size of the matrix of a system, or 0 for an operator. */
static inline size_t pcurv_i_source_rows(const pcurv_source *source)
{
    return source->is_system ? source->order : 0;
}

/* A view of the polynomials of a source that has them. */
static inline pcurv_i_zore pcurv_i_source_polys(const pcurv_source *source)
{
    const size_t r = source->order;
    const pcurv_i_zore out = {source->pcurv_i_polys, (source->is_system ? r * r : r) + 1};
    return out;
}

/* Hands `a` over to `out`. Its other members are those of `source`. */
static inline pcurv_status pcurv_i_source_publish(pcurv_i_work *w, pcurv_source *out,
                                                  pcurv_source source, const pcurv_i_zore *a)
{
    if (!source.is_system) source.order = a->count - 1;
    source.degree = pcurv_i_zore_degree(a);
    source.pcurv_i_polys = a->rows;
    pcurv_source_clear(out);
    *out = source;
    pcurv_i_zore_keep(w, &out->pcurv_i_owned, a);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_check_source(pcurv_i_work *w, const void *out,
                                                const pcurv_source *source)
{
    PCURV_I_REQUIRE(w, out && source && (source->pcurv_i_program || source->pcurv_i_polys),
                    "an argument is null or empty");
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_source_reduce(pcurv_i_work *w, pcurv_equation *out,
                                                 const pcurv_source *source, const pcurv_ff *field)
{
    PCURV_I_TRY(pcurv_i_check_source(w, out, source));
    PCURV_I_TRY(pcurv_i_check_field(w, field));
    if (source->pcurv_i_program) return pcurv_i_program_reduce(w, out, source, field);

    const pcurv_i_zore polys = pcurv_i_source_polys(source);
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, field);
    pcurv_i_ore a = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_check_known_modulo(w, source, field));
    PCURV_I_TRY(pcurv_i_zore_reduce(&ring, &a, &polys));
    if (!a.count && source->is_system)
        return PCURV_I_FAIL(w, PCURV_BAD_REDUCTION, "a denominator vanishes modulo %u", field->p);
    if (!a.count) return pcurv_i_refuse_order_drop(w, field);
    if (source->is_system) PCURV_I_TRY(pcurv_i_ore_normalize(&ring, &a));
    return pcurv_i_equation_publish(w, out, a.rows, source->order, source->is_system,
                                    source->variable, field);
}

PCURV_I_API pcurv_status pcurv_source_reduce(pcurv_equation *out, const pcurv_source *source,
                                             const pcurv_ff *field, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_reduce(w, out, source, field));
}

/* Sets `out` to the equation of a source, in its normal form over Z. */
PCURV_I_SHARED pcurv_status pcurv_i_source_exact(pcurv_i_work *w, pcurv_i_zore *out,
                                                 const pcurv_source *source)
{
    PCURV_I_REQUIRE(w, !source->pcurv_i_known_modulo && !source->pcurv_i_has_generator,
                    "the text holds only over a finite field, and not over Q");
    if (source->pcurv_i_program) return pcurv_i_program_exact(w, out, source);
    const pcurv_i_zore polys = pcurv_i_source_polys(source);
    PCURV_I_TRY(pcurv_i_zore_set(w, out, &polys));
    return pcurv_i_zore_normalize(w, out);
}

static inline pcurv_status pcurv_i_source_lift(pcurv_i_work *w, pcurv_exact *out,
                                               const pcurv_source *source)
{
    pcurv_i_zore a = PCURV_INIT;
    pcurv_exact exact;
    PCURV_I_TRY(pcurv_i_check_source(w, out, source));
    PCURV_I_TRY(pcurv_i_source_exact(w, &a, source));
    PCURV_I_TRY(pcurv_i_exact_write(w, &exact, &a, pcurv_i_source_rows(source), source->variable));
    pcurv_exact_clear(out);
    *out = exact;
    pcurv_i_keep(w, &out->pcurv_i_owned, (void *)exact.coeffs);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_source_lift(pcurv_exact *out, const pcurv_source *source,
                                           const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_lift(w, out, source));
}

#endif
