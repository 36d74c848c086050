/* A supply of evaluation points: every point of degree 1, then of degree 2, and so on, with one
 * from each class of conjugates. Each field is run through from a random origin, so that no input
 * is unlucky at the first points for every seed. */
#ifndef PCURV_I_SEARCH_POINTS_H
#define PCURV_I_SEARCH_POINTS_H

#include "../ff/element.h"
#include "../ff/extension.h"
#include "../poly/ring.h"

typedef struct {
    pcurv_ext *ext;
    pcurv_i_poly avoid; /* its roots are left out */
    uint64_t *origin;
    uint64_t index, size; /* how far through the field, which counts as at most 2^64 - 1 */
    uint64_t random;
} pcurv_i_points;

PCURV_I_SHARED uint64_t pcurv_i_field_size(const pcurv_ff *field, size_t degree)
{
    return pcurv_i_sat_pow(pcurv_i_sat_pow(field->p, field->degree), degree);
}

/* The least degree, from `degree` on, whose field has this many elements. */
static inline size_t pcurv_i_degree_for(const pcurv_ff *field, size_t degree, uint64_t elements)
{
    while (pcurv_i_field_size(field, degree) < elements) degree++;
    return degree;
}

PCURV_I_SHARED pcurv_status pcurv_i_points_enter(pcurv_i_work *w, pcurv_i_points *points,
                                                 const pcurv_ff *field, uint64_t degree)
{
    PCURV_I_TRY(pcurv_i_ext_init(w, points->ext, field, degree));
    pcurv_i_drop(w, points->origin);
    PCURV_I_TAKE(w, points->origin, uint64_t, points->ext->field.degree);
    pcurv_i_set_random(points->origin, 1, &points->random, &points->ext->field);
    points->index = 0;
    points->size = pcurv_i_field_size(field, points->ext->degree);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_points_init(pcurv_i_work *w, pcurv_i_points *points,
                                               const pcurv_ff *field, uint64_t degree,
                                               pcurv_i_poly avoid, uint64_t seed)
{
    PCURV_I_MEMSET(points, 0, sizeof *points);
    PCURV_I_TAKE(w, points->ext, pcurv_ext, 1);
    points->avoid = avoid;
    points->random = pcurv_i_mix(seed);
    return pcurv_i_points_enter(w, points, field, degree);
}

static inline int pcurv_i_is_root(pcurv_i_poly a, const uint64_t *point, const pcurv_ext *ext)
{
    uint64_t value[PCURV_MAX_FIELD_DEGREE];
    pcurv_i_ext_evaluate(value, a.coeffs, 1, a.length, point, ext);
    return pcurv_ff_is_zero(value, &ext->field);
}

/* Sets `*out` to a new block of `*count` points of one degree: at least one, at most `most`, and no
 * more than it takes to reach `weight`. */
static inline pcurv_status pcurv_i_points_next(pcurv_i_work *w, pcurv_i_points *points,
                                               uint64_t **out, size_t *count, uint64_t weight,
                                               size_t most)
{
    const pcurv_ext *ext = points->ext;
    for (;;) {
        const size_t s = ext->field.degree;
        const size_t wanted = (size_t)pcurv_i_min64((weight - 1) / ext->degree + 1, most);
        PCURV_I_TAKE(w, *out, uint64_t, wanted * s);
        for (*count = 0; *count < wanted && points->index < points->size; points->index++) {
            uint64_t *point = *out + *count * s, digits = points->index;
            for (size_t i = 0; i < s; i++, digits /= ext->field.p)
                point[i] = pcurv_i_add_mod(points->origin[i], digits % ext->field.p, ext->field.p);
            *count +=
                pcurv_i_ext_is_leader(point, ext) && !pcurv_i_is_root(points->avoid, point, ext);
        }
        if (*count) return PCURV_OK;
        pcurv_i_drop(w, *out);
        PCURV_I_TRY(pcurv_i_points_enter(w, points, ext->base, ext->degree + 1));
    }
}

/* Sets `*ext` to the field itself, and `*out` to a new block with its first element that is not a
 * root, counting up in base p from number `first`. Sets that to null if there is none. */
PCURV_I_SHARED pcurv_status pcurv_i_ordinary_point(pcurv_i_work *w, pcurv_ext **ext, uint64_t **out,
                                                   pcurv_i_poly avoid, uint64_t first,
                                                   const pcurv_ff *field)
{
    PCURV_I_TAKE(w, *ext, pcurv_ext, 1);
    PCURV_I_TRY(pcurv_i_ext_init(w, *ext, field, 1));
    PCURV_I_ELEMENTS(w, point, 1, field);
    *out = point;
    for (uint64_t index = first; index < pcurv_i_field_size(field, 1); index++) {
        for (uint64_t i = 0, digits = index; i < field->degree; i++, digits /= field->p)
            point[i] = digits % field->p;
        if (!pcurv_i_is_root(avoid, point, *ext)) return PCURV_OK;
    }
    *out = NULL;
    return PCURV_OK;
}

#endif
