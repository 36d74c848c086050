/* The exponents of a source, as the caller gets them. */
#ifndef PCURV_I_SOURCE_SCHEME_H
#define PCURV_I_SOURCE_SCHEME_H

#include "../integer/rational.h"
#include "../zore/ring.h"
#include "../exponent/logarithm.h"
#include "../exponent/place.h"
#include "../exponent/rational.h"
#include "decimal.h"
#include "formula.h"
#include "source.h"

PCURV_I_API void pcurv_scheme_clear(pcurv_scheme *scheme)
{
    PCURV_I_CLEAR(scheme);
}

/* Whether it is singular, and yet all the solutions are power series there. With the exponents 0 to
 * r - 1, which only infinity can have, it is not singular. */
static inline int pcurv_i_is_apparent(const pcurv_i_scheme *s, const pcurv_i_place *place)
{
    if (place->exponents.count < s->order || place->logarithm != PCURV_NO_LOGARITHM) return 0;
    for (size_t k = 0; k < s->order; k++) {
        const pcurv_i_rational e = place->exponents.items[k];
        if (!pcurv_i_is_integer(e) || pcurv_i_int_compare(e.numerator, pcurv_i_int_of(0)) < 0)
            return 0;
    }
    return pcurv_i_int_size(place->exponents.items[s->order - 1].numerator) >= s->order;
}

static inline void pcurv_i_put_only_poly(pcurv_i_writer *out, const void *exact)
{
    pcurv_i_put_exact_poly(out, (const pcurv_exact *)exact, 0);
}

/* Sets `out`, which starts as zero, to the decimal form of a place. All the blocks that this takes
 * belong to it. */
PCURV_I_SHARED pcurv_status pcurv_i_write_place(pcurv_i_work *w, pcurv_place *out,
                                                const pcurv_i_scheme *s, const pcurv_i_place *place,
                                                const char *variable)
{
    pcurv_i_zpoly roots = place->roots;
    const pcurv_i_zore polynomial = {&roots, 1};
    out->regular = place->degree == s->order;
    out->logarithm = place->logarithm;
    out->apparent = pcurv_i_is_apparent(s, place);
    out->count = place->exponents.count;
    out->irrational = place->degree - out->count;
    PCURV_I_TRY(pcurv_i_rationals_text(w, &out->exponents, place->exponents));
    if (place->at_infinity) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_exact_write(w, &out->polynomial, &polynomial, 0, variable));
    PCURV_I_TRY(pcurv_i_take_text(w, &out->formula, pcurv_i_put_only_poly, &out->polynomial));
    if (roots.length > 2) return PCURV_OK;
    const pcurv_i_rational point = {pcurv_i_int_negated(roots.coeffs[0]), roots.coeffs[1]};
    return pcurv_i_rational_text(w, &out->point, point);
}

static inline int pcurv_i_places_agree(const pcurv_i_scheme *s, const pcurv_i_place *a,
                                       const pcurv_i_place *b)
{
    if (a->at_infinity || b->at_infinity || a->exponents.count != b->exponents.count) return 0;
    for (size_t k = 0; k < a->exponents.count; k++)
        if (!pcurv_i_same_rational(a->exponents.items[k], b->exponents.items[k])) return 0;
    return (a->degree == s->order) == (b->degree == s->order);
}

/* Joins the places that agree. */
static inline pcurv_status pcurv_i_join_places(pcurv_i_work *w, pcurv_i_scheme *s)
{
    size_t count = 0;
    for (const pcurv_i_place *place = s->places; place < s->places + s->count; place++) {
        pcurv_i_place *first = s->places;
        while (first < s->places + count && !pcurv_i_places_agree(s, first, place)) first++;
        if (first == s->places + count) {
            s->places[count++] = *place;
            continue;
        }
        PCURV_I_TRY(pcurv_i_zpoly_mul(w, &first->roots, first->roots, place->roots));
        first->degree = pcurv_i_max(first->degree, place->degree);
        if (first->logarithm != PCURV_LOGARITHM && place->logarithm != PCURV_NO_LOGARITHM)
            first->logarithm = place->logarithm;
    }
    s->count = count;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_source_exponents(pcurv_i_work *w, pcurv_scheme *out,
                                                    const pcurv_source *source,
                                                    pcurv_grouping grouping)
{
    pcurv_i_zore a = PCURV_INIT;
    pcurv_i_scheme s;
    PCURV_I_TRY(pcurv_i_check_source(w, out, source));
    PCURV_I_REQUIRE(w, (unsigned)grouping <= PCURV_GROUP_BY_EXPONENTS, "the grouping is unknown");
    PCURV_I_REQUIRE(w, !source->is_system,
                    "only an operator has exponents, and this is a system: give a scalar equation");
    PCURV_I_TRY(pcurv_i_source_exact(w, &a, source));
    PCURV_I_TRY(pcurv_i_find_scheme(w, &s, &a));
    for (size_t i = 0; i < s.count; i++) PCURV_I_TRY(pcurv_i_find_logarithm(w, &s, s.places + i));
    if (grouping == PCURV_GROUP_BY_EXPONENTS) PCURV_I_TRY(pcurv_i_join_places(w, &s));

    const uint64_t mark = pcurv_i_mark(w);
    pcurv_scheme scheme = PCURV_INIT;
    scheme.count = s.count;
    scheme.fuchsian = 1;
    PCURV_I_TAKE(w, scheme.places, pcurv_place, s.count);
    for (size_t i = 0; i < s.count; i++) {
        const pcurv_i_place *place = &s.places[(i + 1) % s.count]; /* infinity comes last */
        PCURV_I_TRY(pcurv_i_write_place(w, &scheme.places[i], &s, place, source->variable));
        scheme.fuchsian &= scheme.places[i].regular;
    }
    pcurv_scheme_clear(out);
    *out = scheme;
    pcurv_i_keep_since(w, &out->pcurv_i_owned, mark);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_source_exponents(pcurv_scheme *out, const pcurv_source *source,
                                                pcurv_grouping grouping, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_exponents(w, out, source, grouping));
}

#endif
