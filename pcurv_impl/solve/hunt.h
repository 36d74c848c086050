/* The hunt for one right factor of an operator over F_q(x), by Norton's test. docs/mathematics.md
 * has the proof of what it concludes. */
#ifndef PCURV_I_SOLVE_HUNT_H
#define PCURV_I_SOLVE_HUNT_H

#include "../ff/element.h"
#include "../search/points.h"
#include "../ore/cofactor.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "eigenspaces.h"
#include "exponents.h"
#include "spin.h"

/* The ordinary point, where there is room. It must be the same at every prime. */
#define PCURV_I_FIRST_POINT 17

typedef struct {
    pcurv_i_ore_ring ring;
    const pcurv_options *options;
    pcurv_i_ore sides[2]; /* the operator and its adjoint, in normal form */
    size_t reach;         /* how many degrees a spin can cover; 0 if p is too small for any */
    size_t degrees[2];    /* to which each side is spun */
    int bounded;          /* whether those two prove anything */
} pcurv_i_hunt;

/* Sets up the hunt for factors of degree up to `degree`, or as far as p allows. */
PCURV_I_SHARED pcurv_status pcurv_i_hunt_init(pcurv_i_work *w, pcurv_i_hunt *hunt,
                                              const pcurv_i_ore *a, size_t degree,
                                              const pcurv_options *options, const pcurv_ff *field)
{
    const size_t r = a->count - 1;
    const uint64_t terms = pcurv_i_min64(field->p, PCURV_I_MAX_SPIN),
                   margin = pcurv_i_spin_margin(r, field->p);
    PCURV_I_MEMSET(hunt, 0, sizeof *hunt);
    hunt->ring = pcurv_i_ore_ring_over(w, field);
    hunt->options = options;
    PCURV_I_TRY(pcurv_i_ore_set(&hunt->ring, hunt->sides, a));
    PCURV_I_TRY(pcurv_i_ore_normalize(&hunt->ring, hunt->sides));
    PCURV_I_TRY(pcurv_i_ore_adjoint(&hunt->ring, hunt->sides + 1, hunt->sides));
    PCURV_I_TRY(pcurv_i_ore_normalize(&hunt->ring, hunt->sides + 1));
    hunt->reach = terms > margin ? (size_t)((terms - margin) / r) : 0;
    /* If the right factor has the degree k, the adjoint of the left one has at most d + (r -
     * 1) k. */
    const size_t d = pcurv_i_ore_degree(hunt->sides), most = hunt->reach ? hunt->reach - 1 : 0;
    hunt->bounded = hunt->reach > d;
    hunt->degrees[0] = pcurv_i_min(degree, hunt->bounded ? (most - d) / (r - 1) : most);
    hunt->degrees[1] = hunt->bounded ? d + (r - 1) * hunt->degrees[0] : hunt->degrees[0];
    return PCURV_OK;
}

/* Adds the probes of the p-curvature, on the sides whose bits are set. Unless `excluded` is null,
 * also marks the orders that it rules out. */
PCURV_I_SHARED pcurv_status pcurv_i_hunt_curvature(pcurv_i_hunt *hunt, pcurv_i_probes *out,
                                                   unsigned sides, unsigned char *excluded)
{
    pcurv_i_work *w = hunt->ring.w;
    const pcurv_ff *field = hunt->ring.field;
    const size_t r = hunt->sides->count - 1;
    uint64_t *point, *matrices[2] = {NULL, NULL};
    pcurv_ext *ext;
    int nilpotent = 1;
    if (!hunt->reach || !pcurv_i_curvature_is_affordable(hunt->sides, field)) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_ordinary_point(w, &ext, &point, hunt->sides->rows[r],
                                       field->p > 1000 ? PCURV_I_FIRST_POINT : 0, field));
    for (int side = 0; point && side < 2; side++) {
        if (!(sides >> side & 1)) continue;
        PCURV_I_TAKE(w, matrices[side], uint64_t, pcurv_i_sat_mul3(r, r, field->degree));
        PCURV_I_TRY(pcurv_i_ore_curvature(w, matrices[side], hunt->sides + side, point, ext,
                                          hunt->options));
        if (side) pcurv_i_neg(matrices[side], matrices[side], r * r, field);
        if (side || !excluded) continue;
        PCURV_I_TRY(pcurv_i_exclude_orders(w, excluded, &nilpotent, matrices[side], r, field));
        if (!nilpotent)
            PCURV_I_TRY(pcurv_i_exclude_at_points(&hunt->ring, excluded, hunt->sides, 2 + r / 4, 1,
                                                  hunt->options));
        if (pcurv_i_all_excluded(excluded, r)) return PCURV_OK;
    }
    return point ? pcurv_i_curvature_probes(w, out, matrices, r, point, field) : PCURV_OK;
}

/* A right factor of one side, with how it was found. */
typedef struct {
    pcurv_i_hunt *hunt;
    int by_curvature;
    const pcurv_i_probe *probe;
    size_t degree; /* of the spin */
    pcurv_i_ore factor;
} pcurv_i_find;

/* What a hunt ends in. */
typedef struct {
    /* Sets `split` if it takes the factor. Otherwise the hunt goes on. */
    pcurv_status (*offer)(void *state, const pcurv_i_find *find, int *split);
    void *state;
    unsigned char *excluded; /* the orders that no factor has */
    int split;
    pcurv_verdict verdict;
    size_t degree; /* of a verdict that there is no small factor */
} pcurv_i_quarry;

/* Spins one probe, or a decisive pair, to small degrees first. */
static inline pcurv_status pcurv_i_hunt_probe(pcurv_i_quarry *out, pcurv_i_find *find,
                                              const pcurv_i_probe *probes)
{
    pcurv_i_hunt *hunt = find->hunt;
    const size_t count = probes->decisive ? 2 : 1;
    int done[2] = {0, count == 1}, clean = probes->decisive && hunt->bounded;
    for (size_t level = 12; !done[0] || !done[1]; level *= 4) {
        for (size_t i = 0; i < count; i++) {
            const size_t most = hunt->degrees[i];
            const pcurv_i_ore *a = &hunt->sides[probes[i].side];
            if (done[i]) continue;
            find->probe = probes + i;
            find->degree = 2 * level > most ? most : level;
            PCURV_I_TRY(pcurv_i_spin(&hunt->ring, &find->factor, a, probes + i, find->degree));
            const int proper = find->factor.count > 1 && find->factor.count < a->count;
            done[i] = proper || find->degree == most;
            if (done[i] && find->factor.count < a->count) clean = 0;
            if (proper) PCURV_I_TRY(out->offer(out->state, find, &out->split));
            if (out->split) return PCURV_OK;
        }
    }
    if (clean) {
        out->verdict = PCURV_NO_SMALL_FACTOR;
        out->degree = hunt->degrees[0];
    }
    return PCURV_OK;
}

static inline int pcurv_i_hunt_is_over(const pcurv_i_quarry *out)
{
    return out->split || out->verdict != PCURV_UNDECIDED;
}

/* Tries the decisive probes, then all the others. The p-curvature is taken in the first hunt and
 * the exponents in the second, which may be at another prime. */
PCURV_I_SHARED pcurv_status pcurv_i_hunt_factor(pcurv_i_quarry *out, pcurv_i_hunt *first,
                                                pcurv_i_hunt *second)
{
    pcurv_i_probes probes[2] = {{NULL, 0}, {NULL, 0}};
    out->verdict = PCURV_UNDECIDED;
    PCURV_I_TRY(pcurv_i_hunt_curvature(first, probes, 3, out->excluded));
    if (pcurv_i_all_excluded(out->excluded, first->sides->count - 1))
        out->verdict = PCURV_IRREDUCIBLE;
    for (int round = 0; round < 4 && !pcurv_i_hunt_is_over(out); round++) {
        pcurv_i_find find = {
            round % 2 ? second : first, round % 2 == 0, NULL, 0, {NULL, 0, {NULL, 0}}};
        const pcurv_i_probes *list = probes + round % 2;
        if (round == 1 && second->reach)
            PCURV_I_TRY(pcurv_i_exponent_probes(&second->ring, probes + 1, second->sides));
        for (size_t i = 0; i < list->count && !pcurv_i_hunt_is_over(out);
             i += list->items[i].decisive ? 2 : 1)
            if (list->items[i].decisive == (round < 2))
                PCURV_I_TRY(pcurv_i_hunt_probe(out, &find, list->items + i));
    }
    return PCURV_OK;
}

#endif
