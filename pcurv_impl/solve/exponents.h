/* Probes from the exponents at singular points.
 *
 * Take the exponents that differ by small integers, and their solutions with logarithms. The
 * coefficients of the highest power of the logarithm are solutions without any. If they form a
 * line, that is decisive. A single exponent, of any multiplicity, is the simplest case. */
#ifndef PCURV_I_SOLVE_EXPONENTS_H
#define PCURV_I_SOLVE_EXPONENTS_H

#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/factor.h"
#include "../poly/ring.h"
#include "../ore/ring.h"
#include "../ore/series.h"
#include "spin.h"

/* Exponents that are further apart than this are not taken together. */
#define PCURV_I_MAX_GAP 1024

/* A fraction of words, with a positive denominator. */
typedef struct {
    int64_t numerator;
    uint64_t denominator, height; /* the latter is their product, without its sign */
} pcurv_i_fraction;

/* The fraction of least height for a residue. */
PCURV_I_SHARED pcurv_i_fraction pcurv_i_least_fraction(uint64_t a, uint64_t p)
{
    pcurv_i_fraction best = {(int64_t)a, 1, a};
    int64_t sign = 1;
    for (uint64_t above = p, before = 0, cofactor = 1; a; sign = -sign) {
        const uint64_t rest = above % a, next = before + above / a * cofactor;
        const pcurv_i_fraction f = {sign * (int64_t)a, cofactor, a * cofactor};
        if (f.height < best.height) best = f;
        above = a;
        a = rest;
        before = cofactor;
        cofactor = next;
    }
    return best;
}

/* How many steps of the series lead from one exponent to another, or UINT64_MAX. */
static inline uint64_t pcurv_i_exponent_gap(const pcurv_i_expansion *e, const uint64_t *from,
                                            const uint64_t *to)
{
    if (!pcurv_i_equal(from + 1, to + 1, e->field->degree - 1)) return UINT64_MAX;
    return e->at_infinity ? pcurv_i_sub_mod(*from, *to, e->field->p)
                          : pcurv_i_sub_mod(*to, *from, e->field->p);
}

/* Sets `*roots` to those of a polynomial in the field. Each is the constant coefficient of its
 * item. */
PCURV_I_SHARED pcurv_status pcurv_i_roots(pcurv_i_work *w, pcurv_i_prime_powers *roots,
                                          pcurv_i_poly a, const pcurv_ff *field)
{
    PCURV_I_TRY(pcurv_i_poly_factor(w, roots, a, 1, field));
    /* Those that look rational come first, since they are the same at every prime. */
    for (size_t i = 0; i < roots->count; i++) {
        const pcurv_i_prime_power root = roots->items[i];
        size_t j = i;
        pcurv_ff_neg(root.poly.coeffs, root.poly.coeffs, field);
        const uint64_t height = pcurv_i_least_fraction(*root.poly.coeffs, field->p).height;
        for (; j &&
               pcurv_i_least_fraction(*roots->items[j - 1].poly.coeffs, field->p).height > height;
             j--)
            roots->items[j] = roots->items[j - 1];
        roots->items[j] = root;
    }
    return PCURV_OK;
}

/* The exponents that are taken together: the first, and the multiplicity at each step from it. */
typedef struct {
    const uint64_t *first;
    size_t *multiplicities, count, total;
} pcurv_i_chain;

/* Sets `probe` to a coefficient of the highest power of the logarithm, over all the solutions of a
 * chain, and says in it whether they form a line. */
static inline pcurv_status pcurv_i_longest_logarithm(pcurv_i_work *w, pcurv_i_probe *probe,
                                                     const pcurv_i_expansion *e,
                                                     pcurv_i_chain chain)
{
    const pcurv_ff *field = e->field;
    const size_t s = field->degree, count = chain.count, logs = chain.total, row = count * s;
    size_t highest = 0, found = 0;
    PCURV_I_ELEMENTS(w, tops, (uint64_t)logs * count, field);
    PCURV_I_ELEMENTS(w, known, (uint64_t)logs * count, field);
    const pcurv_i_germ germ = {chain.first, known, count, logs},
                       line = {chain.first, tops, count, 1};
    for (size_t start = 0; start < count * logs; start++) {
        uint64_t *z;
        size_t made;
        if (start % logs >= chain.multiplicities[start / logs]) continue;
        known[start * s] = 1;
        PCURV_I_TRY(pcurv_i_germ_series(w, &z, &made, e, germ, count));
        known[start * s] = 0;
        size_t level = logs - 1;
        while (level && pcurv_i_all_zero(z + level * row * (e->order + 1), row * (e->order + 1)))
            level--;
        if (level > highest) {
            highest = level;
            found = 0;
        }
        for (size_t n = 0; level == highest && n < count; n++)
            pcurv_i_copy(tops + found * row + n * s, z + (level * count + n) * (e->order + 1) * s,
                         s);
        found += level == highest;
        pcurv_i_drop(w, z);
    }
    pcurv_i_drop(w, known);
    const size_t rank = pcurv_i_echelon(w, tops, NULL, found, count, count, field);
    /* If there is a choice, the largest exponent is the likeliest to belong to a factor. */
    pcurv_i_copy(tops, tops + (rank - 1) * row, row);
    probe->decisive = rank == 1;
    probe->germ = line;
    return PCURV_OK;
}

/* Sets `out` to the chain that starts at a root. Its total is 0 if another root is near
 * its ends. */
static inline pcurv_status pcurv_i_chain_from(pcurv_i_work *w, pcurv_i_chain *out,
                                              const pcurv_i_expansion *e,
                                              pcurv_i_prime_powers roots, const uint64_t *first)
{
    const uint64_t most = pcurv_i_min64(PCURV_I_MAX_GAP, e->field->p / 4);
    const pcurv_i_chain none = {first, NULL, 0, 0};
    *out = none;
    for (size_t at = 0; at < roots.count; at++) {
        const pcurv_i_prime_power *root = roots.items + at;
        const uint64_t gap = pcurv_i_exponent_gap(e, first, root->poly.coeffs);
        if (gap > most &&
            (gap <= 2 * most || pcurv_i_exponent_gap(e, root->poly.coeffs, first) <= most)) {
            out->total = 0;
            break;
        }
        if (gap > most) continue;
        void *longer = pcurv_i_lengthen(w, out->multiplicities, &out->count,
                                        pcurv_i_max(out->count, (size_t)gap + 1), sizeof(size_t));
        if (!longer) return PCURV_NO_MEMORY;
        out->multiplicities = (size_t *)longer;
        out->total += out->multiplicities[gap] = root->multiplicity;
    }
    return PCURV_OK;
}

/* Adds the probes of one place. An exponent e of the operator is -e - 1 - v for its adjoint. */
PCURV_I_SHARED pcurv_status pcurv_i_place_probes(pcurv_i_ore_ring *ring, pcurv_i_probes *out,
                                                 const pcurv_i_ore sides[2], const uint64_t *place)
{
    pcurv_i_work *w = ring->w;
    const pcurv_ff *field = ring->field;
    pcurv_i_expansion e[2];
    pcurv_i_poly indicial = {NULL, 0};
    pcurv_i_prime_powers roots;
    for (int side = 0; side < 2; side++)
        PCURV_I_TRY(pcurv_i_ore_expand(ring, e + side, sides + side, place));
    PCURV_I_TRY(pcurv_i_indicial(w, &indicial, e));
    PCURV_I_TRY(pcurv_i_roots(w, &roots, indicial, field));
    for (size_t at = 0; at < roots.count; at++) {
        const pcurv_i_prime_power *root = roots.items + at;
        pcurv_i_probe probes[2] = {{0, 0, 0, place, {NULL, NULL, 0, 0}},
                                   {1, 0, 0, place, {NULL, NULL, 0, 0}}};
        pcurv_i_chain chain;
        PCURV_I_TRY(pcurv_i_chain_from(w, &chain, e, roots, root->poly.coeffs));
        if (!chain.total) continue;
        PCURV_I_TRY(pcurv_i_longest_logarithm(w, probes, e, chain));
        PCURV_I_ELEMENTS(w, dual, 1, field);
        pcurv_ff_set_int(dual, -1 - e->valuation + (int64_t)(chain.count - 1) * (place ? -1 : 1),
                         field);
        pcurv_ff_sub(dual, dual, chain.first, field);
        chain.first = dual;
        for (size_t i = 0, j = chain.count - 1; i < j; i++, j--) {
            const size_t kept = chain.multiplicities[i];
            chain.multiplicities[i] = chain.multiplicities[j];
            chain.multiplicities[j] = kept;
        }
        PCURV_I_TRY(pcurv_i_longest_logarithm(w, probes + 1, e + 1, chain));
        /* Only a regular singular point decides anything. */
        probes[0].decisive = probes[1].decisive =
            probes[0].decisive && probes[1].decisive && indicial.length == sides->count;
        for (int side = 0; side < 2; side++) PCURV_I_TRY(pcurv_i_add_probe(w, out, probes[side]));
    }
    for (int side = 0; side < 2; side++) pcurv_i_drop(w, e[side].table);
    return PCURV_OK;
}

/* Adds the probes of infinity, and of every singular point in the field. */
static inline pcurv_status pcurv_i_exponent_probes(pcurv_i_ore_ring *ring, pcurv_i_probes *out,
                                                   const pcurv_i_ore sides[2])
{
    pcurv_i_prime_powers places;
    PCURV_I_TRY(pcurv_i_roots(ring->w, &places, sides->rows[sides->count - 1], ring->field));
    PCURV_I_TRY(pcurv_i_place_probes(ring, out, sides, NULL));
    for (size_t i = 0; i < places.count; i++)
        PCURV_I_TRY(pcurv_i_place_probes(ring, out, sides, places.items[i].poly.coeffs));
    return PCURV_OK;
}

#endif
