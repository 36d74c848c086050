/* Whether Jordan blocks leave room for a symmetric power.
 *
 * The p-curvature acts on Sym^n as a derivation, so its blocks there follow the Clebsch-Gordan
 * rule. And the blocks of a factor, on whichever side, fit inside those of the whole, one
 * by one. */
#ifndef PCURV_I_CURVATURE_SYMMETRIC_H
#define PCURV_I_CURVATURE_SYMMETRIC_H

#include "../call/tasks.h"
#include "../ff/primality.h"
#include "../../pcurv.h"

#define PCURV_I_SYM_LISTED 64

typedef struct {
    size_t *given; /* largest first, and padded with zeros to their sum */
    pcurv_sym_verdict verdict;
} pcurv_i_sym_search;

PCURV_I_API void pcurv_sym_verdict_clear(pcurv_sym_verdict *verdict)
{
    PCURV_I_CLEAR(verdict);
}

/* Sets the blocks of the symmetric power. A block b has the weights 1 - b, 3 - b, ..., b - 1, a
 * monomial has the sum of those of its factors, and the blocks of length l are as many as the
 * monomials of weight l - 1 less those of weight l + 1. */
static inline pcurv_status pcurv_i_clebsch_gordan(pcurv_i_work *w, pcurv_sym_case *c)
{
    const size_t top = c->power * (c->base[0] - 1), span = 2 * top + 3;
    size_t *monomials; /* by degree, then by weight + degree (base[0] - 1) */
    PCURV_I_TAKE(w, monomials, size_t, (uint64_t)(c->power + 1) * span);
    monomials[0] = 1;
    for (size_t i = 0; i < c->base_count; i++)
        for (size_t weight = c->base[0] - c->base[i]; weight < c->base[0] + c->base[i]; weight += 2)
            for (size_t degree = 1; degree <= c->power; degree++)
                for (size_t sum = weight; sum < span; sum++)
                    monomials[degree * span + sum] += monomials[(degree - 1) * span + sum - weight];
    const size_t *by_weight = monomials + c->power * span + top;
    c->count = 0;
    for (size_t length = top + 1; length; length--)
        for (size_t k = by_weight[length + 1]; k < by_weight[length - 1]; k++)
            c->blocks[c->count++] = length;
    pcurv_i_drop(w, monomials);
    return PCURV_OK;
}

/* Judges one case, and lists a copy of it unless there are enough like it. */
static inline pcurv_status pcurv_i_sym_judge(pcurv_i_work *w, pcurv_i_sym_search *search,
                                             pcurv_sym_case c)
{
    pcurv_sym_verdict *verdict = &search->verdict;
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TRY(pcurv_i_clebsch_gordan(w, &c));
    for (size_t i = c.count; i; i--)
        if (c.blocks[i - 1] > search->given[i - 1]) c.obstruction = i;
    if (!c.obstruction) verdict->survivors++;
    if (c.obstruction && ++verdict->excluded > PCURV_I_SYM_LISTED) return PCURV_OK;

    void *cases =
        pcurv_i_lengthen(w, verdict->cases, &verdict->count, verdict->count + 1, sizeof c);
    if (!cases) return PCURV_NO_MEMORY;
    verdict->cases = (pcurv_sym_case *)cases;
    pcurv_sym_case *copy = &verdict->cases[verdict->count - 1];
    *copy = c;
    PCURV_I_TAKE(w, copy->base, size_t, c.base_count + c.count);
    copy->blocks = copy->base + c.base_count;
    PCURV_I_MEMMOVE(copy->base, c.base, c.base_count * sizeof *c.base);
    PCURV_I_MEMMOVE(copy->blocks, c.blocks, c.count * sizeof *c.blocks);
    return PCURV_OK;
}

/* Judges every partition of the base order whose symmetric power has no block too long. */
static inline pcurv_status pcurv_i_sym_partitions(pcurv_i_work *w, pcurv_i_sym_search *search,
                                                  pcurv_sym_case c)
{
    size_t left = c.base_order, part = (search->given[0] - 1) / c.power + 1;
    for (;;) {
        for (; left; left -= c.base[c.base_count++]) c.base[c.base_count] = pcurv_i_min(part, left);
        PCURV_I_TRY(pcurv_i_sym_judge(w, search, c));
        do {
            if (!c.base_count) return PCURV_OK;
            left += c.base[--c.base_count];
        } while (c.base[c.base_count] == 1);
        part = c.base[c.base_count] - 1;
    }
}

static inline pcurv_status pcurv_i_symmetric_power(pcurv_i_work *w, pcurv_sym_verdict *out,
                                                   const size_t *blocks, size_t count, size_t order)
{
    pcurv_i_sym_search search = PCURV_INIT;
    pcurv_sym_case c = PCURV_INIT;
    uint64_t total = 0, bound = 1;
    PCURV_I_REQUIRE(w, out && (blocks || !count), "an argument is null");
    for (size_t i = 0; i < count; i++) {
        PCURV_I_REQUIRE(w, blocks[i], "a Jordan block has length 0");
        total = pcurv_i_sat_add(total, blocks[i]);
    }
    if (total > PCURV_MAX_ORDER)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "the blocks add up to more than the limit of %z",
                            PCURV_MAX_ORDER);
    PCURV_I_REQUIRE(w, order >= 2 && order <= total,
                    "the order of the factor must be from 2 to %u, the sum of the nilpotent blocks",
                    total);
    PCURV_I_TAKE(w, search.given, size_t, 3 * total);
    c.base = search.given + total;
    c.blocks = c.base + total;
    for (size_t i = 0; i < count; i++) {
        size_t j = i;
        for (; j && search.given[j - 1] < blocks[i]; j--) search.given[j] = search.given[j - 1];
        search.given[j] = blocks[i];
    }

    /* Sym^n of order e has order binomial(n + e - 1, n). */
    for (c.power = 2; c.power < order; c.power++) {
        size_t binomial = c.power + 1;
        for (c.base_order = 2; binomial < order; c.base_order++)
            binomial = binomial * (c.power + c.base_order) / c.base_order;
        if (binomial > order) continue;
        bound = pcurv_i_max64(bound, (uint64_t)c.power * (c.base_order - 1));
        PCURV_I_TRY(pcurv_i_sym_partitions(w, &search, c));
    }
    while (!pcurv_is_prime(++bound)) continue;

    pcurv_sym_verdict_clear(out);
    *out = search.verdict;
    out->least_prime = bound;
    pcurv_i_keep(w, &out->pcurv_i_owned, out->cases);
    for (size_t i = 0; i < out->count; i++)
        pcurv_i_keep(w, &out->pcurv_i_owned, out->cases[i].base);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_symmetric_power(pcurv_sym_verdict *out, const size_t *blocks,
                                               size_t count, size_t order, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_symmetric_power(w, out, blocks, count, order));
}

#endif
