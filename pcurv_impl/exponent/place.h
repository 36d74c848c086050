/* The singular points of an operator over Z, in sets that share their local shape. That takes only
 * gcds, and no factoring. "Exponents" in docs/mathematics.md has the words.
 *
 * At a root s, with t = x - s, the operator sends t^n to t^(n+v) (Q_0(n) + Q_1(n) t + ...). The
 * coefficients of Q_j are polynomials in s, and are held as polynomials in x. */
#ifndef PCURV_I_EXPONENT_PLACE_H
#define PCURV_I_EXPONENT_PLACE_H

#include "../integer/rational.h"
#include "../zpoly/divide.h"
#include "../zpoly/roots.h"
#include "../zore/recurrence.h"
#include "../zore/ring.h"
#include "../../pcurv.h"

/* Some singular points with the same v, the same degree of Q_0 and the same rational exponents. */
typedef struct {
    pcurv_i_zpoly roots; /* squarefree and primitive */
    int at_infinity;     /* then the operator is taken in t = 1 / x, and `roots` is t */
    int64_t shift;       /* v */
    size_t degree;       /* of Q_0, which is the order at a regular point */
    pcurv_i_rationals exponents;
    pcurv_i_zore rest; /* Q_0 without the factors of those exponents, by powers of n */
    pcurv_logarithm logarithm;
} pcurv_i_place;

/* The places of an operator. Infinity is the first, and each rational point is one by itself. */
typedef struct {
    const pcurv_i_zore *finite; /* the operator */
    pcurv_i_zore inverted;      /* the same in t = 1 / x */
    size_t order, count;
    pcurv_i_place *places;
} pcurv_i_scheme;

static inline const pcurv_i_zore *pcurv_i_local_operator(const pcurv_i_scheme *s,
                                                         const pcurv_i_place *place)
{
    return place->at_infinity ? &s->inverted : s->finite;
}

static inline size_t pcurv_i_point_count(const pcurv_i_place *place)
{
    return place->roots.length - 1;
}

/* Sets `out`, which starts as zero, to a multiple of `a` in t = 1 / x, where d/dx is -t^2 d/dt. */
static inline pcurv_status pcurv_i_zore_invert(pcurv_i_work *w, pcurv_i_zore *out,
                                               const pcurv_i_zore *a)
{
    const size_t degree = pcurv_i_zore_degree(a);
    for (size_t i = a->count; i--;) {
        /* Horner's rule, with D^j t^2 D = t^2 D^(j+1) + 2 j t D^j + j (j - 1) D^(j-1). */
        pcurv_i_zore next = PCURV_INIT;
        PCURV_I_TRY(pcurv_i_zore_reach(w, &next, out->count + 1));
        for (size_t j = 0; j < out->count; j++) {
            const int64_t k = (int64_t)j;
            const pcurv_i_zpoly row = out->rows[j];
            PCURV_I_TRY(pcurv_i_zpoly_add(w, next.rows + j + 1, pcurv_i_int_of(-1), 2, row));
            PCURV_I_TRY(pcurv_i_zpoly_add(w, next.rows + j, pcurv_i_int_of(-2 * k), 1, row));
            if (j)
                PCURV_I_TRY(
                    pcurv_i_zpoly_add(w, next.rows + j - 1, pcurv_i_int_of(k - k * k), 0, row));
        }
        for (size_t m = 0; m < a->rows[i].length; m++)
            PCURV_I_TRY(pcurv_i_zpoly_add_term(w, next.rows, a->rows[i].coeffs[m], degree - m));
        PCURV_I_TRY(pcurv_i_zore_move(w, out, &next));
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    }
    return PCURV_OK;
}

/* Sets `out` to the coefficient of the falling factorial n^[i] in the Q whose power of t is
 * n + level. */
static inline pcurv_status pcurv_i_local_coefficient(pcurv_i_work *w, pcurv_i_zpoly *out,
                                                     const pcurv_i_zore *a, int64_t level, size_t i)
{
    const int64_t power = level + (int64_t)i;
    pcurv_i_zpoly_drop(w, out);
    return power < 0 ? PCURV_OK : pcurv_i_zpoly_taylor(w, out, a->rows[i], (size_t)power);
}

/* Sets the rest of a new place to Q_0, by Horner's rule on the falling factorials. */
static inline pcurv_status pcurv_i_set_indicial(pcurv_i_work *w, pcurv_i_place *place,
                                                const pcurv_i_zore *a)
{
    PCURV_I_TRY(pcurv_i_zore_reach(w, &place->rest, place->degree + 1));
    pcurv_i_zpoly *rows = place->rest.rows;
    for (size_t i = place->degree + 1; i--;) {
        PCURV_I_TRY(pcurv_i_local_coefficient(w, rows + i, a, place->shift, i));
        for (size_t k = i; k < place->degree; k++)
            PCURV_I_TRY(
                pcurv_i_zpoly_add(w, rows + k, pcurv_i_int_of(-(int64_t)i), 0, rows[k + 1]));
    }
    return PCURV_OK;
}

/* Sets `*out` to a new last place, which is empty. The others may move. */
static inline pcurv_status pcurv_i_add_place(pcurv_i_work *w, pcurv_i_scheme *s,
                                             pcurv_i_place **out)
{
    void *places = pcurv_i_lengthen(w, s->places, &s->count, s->count + 1, sizeof *s->places);
    if (!places) return PCURV_NO_MEMORY;
    s->places = (pcurv_i_place *)places;
    *out = s->places + s->count - 1;
    return PCURV_OK;
}

/* Adds the places among the roots of a squarefree polynomial. It goes through the coefficients of
 * Q_0 that could lead, and takes off the roots where each is the first that does not vanish. */
PCURV_I_SHARED pcurv_status pcurv_i_add_places(pcurv_i_work *w, pcurv_i_scheme *s,
                                               pcurv_i_zpoly roots, int at_infinity)
{
    const pcurv_i_zore *a = at_infinity ? &s->inverted : s->finite;
    pcurv_i_zpoly left = PCURV_INIT, coefficient = PCURV_INIT, vanishing = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zpoly_set(w, &left, roots));
    for (int64_t level = -(int64_t)s->order; left.length > 1; level++) {
        for (size_t i = a->count; i-- && left.length > 1;) {
            pcurv_i_place *place;
            PCURV_I_TRY(pcurv_i_local_coefficient(w, &coefficient, a, level, i));
            PCURV_I_TRY(pcurv_i_zpoly_common_factor(w, &vanishing, left, &coefficient, 1));
            if (vanishing.length == left.length) continue;
            PCURV_I_TRY(pcurv_i_add_place(w, s, &place));
            place->at_infinity = at_infinity;
            place->shift = level;
            place->degree = i;
            PCURV_I_TRY(pcurv_i_zpoly_cancel(w, &left, vanishing));
            PCURV_I_TRY(pcurv_i_zpoly_move(w, &place->roots, &left));
            PCURV_I_TRY(pcurv_i_zpoly_move(w, &left, &vanishing));
            PCURV_I_TRY(pcurv_i_set_indicial(w, place, a));
        }
    }
    return PCURV_OK;
}

/* Starts a scheme with infinity alone. The operator must outlive it. */
static inline pcurv_status pcurv_i_scheme_init(pcurv_i_work *w, pcurv_i_scheme *out,
                                               const pcurv_i_zore *a)
{
    pcurv_i_int coeffs[2] = {pcurv_i_int_of(0), pcurv_i_int_of(1)};
    const pcurv_i_zpoly t = {coeffs, 2};
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->finite = a;
    out->order = a->count - 1;
    PCURV_I_TRY(pcurv_i_zore_invert(w, &out->inverted, a));
    return pcurv_i_add_places(w, out, t, 1);
}

/* Adds the roots of the leading coefficient: the rational ones in increasing order, then the rest.
 */
static inline pcurv_status pcurv_i_add_finite_places(pcurv_i_work *w, pcurv_i_scheme *s)
{
    pcurv_i_zpoly others = PCURV_INIT, point = PCURV_INIT;
    pcurv_i_rationals rational;
    PCURV_I_TRY(pcurv_i_zpoly_squarefree(w, &others, s->finite->rows[s->order]));
    PCURV_I_TRY(pcurv_i_rational_roots(w, &rational, others));
    for (size_t k = 0; k < rational.count; k++) {
        PCURV_I_TRY(pcurv_i_zpoly_of_root(w, &point, rational.items[k]));
        PCURV_I_TRY(pcurv_i_add_places(w, s, point, 0));
        PCURV_I_TRY(pcurv_i_zpoly_cancel(w, &others, point));
        pcurv_i_zpoly_drop(w, &point);
    }
    return pcurv_i_add_places(w, s, others, 0);
}

#endif
