/* The choices that the exponents at a singular point give: the second source of E in the lemma of
 * docs/mathematics.md.
 *
 * A chain is a set of exponents that differ by small integers, and V is the space of their
 * solutions. The coefficients of the highest power of the logarithm in V are solutions without any,
 * and form the image of E. If that is a line, it is decisive. */
#ifndef PCURV_I_SOLVE_LOGARITHMS_H
#define PCURV_I_SOLVE_LOGARITHMS_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/ring.h"
#include "../ore/ring.h"
#include "../ore/series.h"
#include "choices.h"
#include "roots.h"

/* Exponents that are further apart than this are not taken together. It bounds the terms that a
 * chain takes for each of its solutions. */
#define PCURV_I_MAX_GAP 1024

typedef struct {
    const uint64_t *first;
    size_t *multiplicities; /* of the exponent at each of `length` steps from the first */
    size_t length;
    size_t dimension; /* of V: the sum of the multiplicities */
} pcurv_i_chain;

/* How many steps of the series lead from one exponent to another, or UINT64_MAX. */
static inline uint64_t pcurv_i_exponent_gap(const pcurv_i_expansion *e, const uint64_t *from,
                                            const uint64_t *to)
{
    if (!pcurv_i_equal(from + 1, to + 1, e->field->degree - 1)) return UINT64_MAX;
    return e->at_infinity ? pcurv_i_sub_mod(*from, *to, e->field->p)
                          : pcurv_i_sub_mod(*to, *from, e->field->p);
}

/* Sets `out` to the chain that starts at an exponent. It has the dimension 0 if another exponent
 * lies just before its start, or just past its greatest length. */
static inline pcurv_status pcurv_i_chain_from(pcurv_i_work *w, pcurv_i_chain *out,
                                              const pcurv_i_expansion *e, pcurv_i_roots exponents,
                                              const uint64_t *first)
{
    /* Before, within and past a chain must not overlap modulo p. */
    const uint64_t most = pcurv_i_min64(PCURV_I_MAX_GAP, e->field->p / 4);
    const pcurv_i_chain empty = {first, NULL, 0, 0};
    *out = empty;
    for (size_t k = 0; k < exponents.count; k++) {
        const pcurv_i_root root = exponents.items[k];
        const uint64_t gap = pcurv_i_exponent_gap(e, first, root.value);
        if (gap > most) {
            const int just_past = gap <= 2 * most;
            const int just_before = pcurv_i_exponent_gap(e, root.value, first) <= most;
            if (!just_past && !just_before) continue;
            *out = empty;
            break;
        }
        void *longer = pcurv_i_lengthen(w, out->multiplicities, &out->length,
                                        pcurv_i_max(out->length, (size_t)gap + 1), sizeof(size_t));
        if (!longer) return PCURV_NO_MEMORY;
        out->multiplicities = (size_t *)longer;
        out->multiplicities[gap] = root.multiplicity;
        out->dimension += root.multiplicity;
    }
    return PCURV_OK;
}

/* Turns a chain of the operator into that of its adjoint, where an exponent e becomes -e - 1 - v.
 * So the last exponent gives the first. */
static inline pcurv_status pcurv_i_dual_chain(pcurv_i_work *w, pcurv_i_chain *chain,
                                              const pcurv_i_expansion *e)
{
    const int64_t steps = (int64_t)chain->length - 1;
    const int64_t first_to_last = e->at_infinity ? -steps : steps;
    PCURV_I_ELEMENTS(w, first, 1, e->field);
    pcurv_ff_set_int(first, -first_to_last - 1 - e->valuation, e->field);
    pcurv_ff_sub(first, first, chain->first, e->field);
    chain->first = first;
    for (size_t i = 0; i < chain->length / 2; i++) {
        const size_t kept = chain->multiplicities[i];
        chain->multiplicities[i] = chain->multiplicities[chain->length - 1 - i];
        chain->multiplicities[chain->length - 1 - i] = kept;
    }
    return PCURV_OK;
}

/* Sets `*power` to the highest power of the logarithm in a solution, and `out` to the first terms
 * of its coefficient. */
static inline pcurv_status pcurv_i_top_logarithm(pcurv_i_work *w, uint64_t *out, size_t *power,
                                                 const pcurv_i_expansion *e,
                                                 pcurv_i_first_terms start)
{
    const size_t s = e->field->degree;
    const size_t term_words = (e->order + 1) * s, power_words = start.count * term_words;
    uint64_t *terms;
    size_t made;
    PCURV_I_TRY(pcurv_i_local_series(w, &terms, &made, e, start, start.count));
    *power = start.logs - 1;
    while (*power && pcurv_i_all_zero(terms + *power * power_words, power_words)) --*power;
    for (size_t n = 0; n < start.count; n++)
        pcurv_i_copy(out + n * s, terms + *power * power_words + n * term_words, s);
    pcurv_i_drop(w, terms);
    return PCURV_OK;
}

/* Sets the first terms of `out` to those of a vector in the image of E, and `*rank` to the
 * dimension of that image. */
static inline pcurv_status pcurv_i_image_of_logarithms(pcurv_i_work *w, pcurv_i_local_solution *out,
                                                       size_t *rank, const pcurv_i_expansion *e,
                                                       pcurv_i_chain chain)
{
    const pcurv_ff *field = e->field;
    const size_t s = field->degree, logs = chain.dimension, row = chain.length * s;
    size_t highest = 0, found = 0;
    PCURV_I_ELEMENTS(w, image, (uint64_t)logs * chain.length, field);
    PCURV_I_ELEMENTS(w, known, (uint64_t)logs * chain.length, field);
    const pcurv_i_first_terms start = {chain.first, known, chain.length, logs};

    /* V has a basis in which one free value is 1 and the others are 0. */
    for (size_t n = 0; n < chain.length; n++) {
        for (size_t l = 0; l < chain.multiplicities[n]; l++) {
            size_t power;
            known[(n * logs + l) * s] = 1;
            PCURV_I_TRY(pcurv_i_top_logarithm(w, image + found * row, &power, e, start));
            known[(n * logs + l) * s] = 0;
            if (power > highest) {
                pcurv_i_copy(image, image + found * row, row);
                highest = power;
                found = 0;
            }
            if (power == highest) found++;
        }
    }
    pcurv_i_drop(w, known);
    *rank = pcurv_i_echelon(w, image, NULL, found, chain.length, chain.length, field);
    /* If there is a choice, the largest exponent is the likeliest to belong to a factor. */
    const pcurv_i_first_terms last = {chain.first, image + (*rank - 1) * row, chain.length, 1};
    out->start = last;
    return PCURV_OK;
}

/* Adds the choices of one place, which is null for infinity. */
PCURV_I_SHARED pcurv_status pcurv_i_place_choices(pcurv_i_ore_ring *ring, pcurv_i_choices *out,
                                                  const pcurv_i_ore sides[PCURV_I_SIDES],
                                                  const uint64_t *place)
{
    pcurv_i_work *w = ring->w;
    pcurv_i_expansion own, adjoint;
    pcurv_i_poly indicial = PCURV_INIT;
    pcurv_i_roots exponents;
    PCURV_I_TRY(pcurv_i_ore_expand(ring, &own, &sides[PCURV_I_OPERATOR], place));
    PCURV_I_TRY(pcurv_i_ore_expand(ring, &adjoint, &sides[PCURV_I_ADJOINT], place));
    PCURV_I_TRY(pcurv_i_indicial(w, &indicial, &own));
    PCURV_I_TRY(pcurv_i_find_roots(w, &exponents, indicial, ring->field));
    const int regular = indicial.length - 1 == own.order;

    for (size_t k = 0; k < exponents.count; k++) {
        pcurv_i_local_solution v = {PCURV_I_OPERATOR, 0, 0, place, PCURV_INIT, 0};
        pcurv_i_local_solution dual = {PCURV_I_ADJOINT, 0, 0, place, PCURV_INIT, 0};
        pcurv_i_chain chain;
        size_t rank, dual_rank;
        PCURV_I_TRY(pcurv_i_chain_from(w, &chain, &own, exponents, exponents.items[k].value));
        if (!chain.dimension) continue;
        PCURV_I_TRY(pcurv_i_image_of_logarithms(w, &v, &rank, &own, chain));
        PCURV_I_TRY(pcurv_i_dual_chain(w, &chain, &own));
        PCURV_I_TRY(pcurv_i_image_of_logarithms(w, &dual, &dual_rank, &adjoint, chain));
        v.decisive = regular && rank == 1 && dual_rank == 1;
        dual.decisive = v.decisive;
        v.spans_image = v.decisive;
        PCURV_I_TRY(pcurv_i_add_choice(w, out, v));
        PCURV_I_TRY(pcurv_i_add_choice(w, out, dual));
    }
    pcurv_i_drop(w, own.table);
    pcurv_i_drop(w, adjoint.table);
    return PCURV_OK;
}

/* Adds the choices of infinity, and of every singular point in the field. */
static inline pcurv_status pcurv_i_exponent_choices(pcurv_i_ore_ring *ring, pcurv_i_choices *out,
                                                    const pcurv_i_ore sides[PCURV_I_SIDES])
{
    const pcurv_i_ore *a = &sides[PCURV_I_OPERATOR];
    pcurv_i_roots places;
    PCURV_I_TRY(pcurv_i_find_roots(ring->w, &places, a->rows[a->count - 1], ring->field));
    PCURV_I_TRY(pcurv_i_place_choices(ring, out, sides, NULL));
    for (size_t i = 0; i < places.count; i++)
        PCURV_I_TRY(pcurv_i_place_choices(ring, out, sides, places.items[i].value));
    return PCURV_OK;
}

#endif
