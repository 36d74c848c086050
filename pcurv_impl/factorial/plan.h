/* The matrix factorial: choosing a plan, and running it. */
#ifndef PCURV_I_FACTORIAL_PLAN_H
#define PCURV_I_FACTORIAL_PLAN_H

#include "../call/tasks.h"
#include "../poly/ntt.h"
#include "bsgs.h"
#include "companion.h"
#include "cost.h"
#include "packed_walk.h"
#include "short_walk.h"
#include "walk.h"
#include "../../pcurv_mat.h"

/* Work shorter than this, in picoseconds, is not worth sharing among threads. */
#define PCURV_I_PARALLEL_CUTOFF UINT64_C(4000000000)

typedef enum {
    PCURV_I_WALK_COLUMNS,
    PCURV_I_WALK_PLAIN,
    PCURV_I_WALK_SHORT,
    PCURV_I_WALK_PACKED
} pcurv_i_walk;

/* A plan takes giants k steps by pcurv_i_baby_giant, if any, and walks the rest. The packed walk
 * takes all the copies at once, and the others one at a time. */
typedef struct {
    pcurv_i_cost cost;
    uint64_t k, giants;
    size_t workers;
    pcurv_i_walk walk;
    size_t stretches; /* of the packed walk */
#ifndef PCURV_NO_NTT
    pcurv_i_bsgs_plan bsgs;
#endif
} pcurv_i_plan;

typedef struct {
    pcurv_i_shape shape;
    const pcurv_ff *field;
    uint64_t count, budget;
    pcurv_i_plan best;    /* its time is UINT64_MAX and its words are 0 until one fits */
    uint64_t least_words; /* of any plan, whether it fits or not */
} pcurv_i_planner;

static inline void pcurv_i_consider(pcurv_i_planner *planner, pcurv_i_plan plan)
{
    planner->least_words = pcurv_i_min64(planner->least_words, plan.cost.words);
    if (plan.cost.words <= planner->budget &&
        (plan.cost.time < planner->best.cost.time || !planner->best.cost.words))
        planner->best = plan;
}

/* For one copy, the fastest walk that fits, or else the plain one. */
PCURV_I_SHARED pcurv_i_plan pcurv_i_plan_walk(const pcurv_i_work *w, const pcurv_i_planner *planner,
                                              uint64_t count)
{
    const pcurv_i_cost columns = pcurv_i_columns_cost(w, planner->shape, planner->field, count);
    pcurv_i_plan plan = PCURV_INIT;
    plan.cost = pcurv_i_plain_cost(planner->shape, planner->field, count);
    plan.walk = PCURV_I_WALK_PLAIN;
    if (columns.words <= planner->budget && columns.time <= plan.cost.time) {
        plan.cost = columns;
        plan.walk = PCURV_I_WALK_COLUMNS;
    }
#ifndef PCURV_NO_NTT
    if (pcurv_i_short_serves(&w->vector, planner->shape, planner->field->p)) {
        const pcurv_i_cost cost = pcurv_i_short_cost(planner->shape, count);
        if (cost.words <= planner->budget && cost.time < plan.cost.time) {
            plan.cost = cost;
            plan.walk = PCURV_I_WALK_SHORT;
        }
    }
#endif
    plan.workers = 1;
    return plan;
}

#ifndef PCURV_NO_NTT
PCURV_I_SHARED void pcurv_i_consider_bsgs(const pcurv_i_work *w, pcurv_i_planner *planner,
                                          const pcurv_i_bsgs_model *model, pcurv_i_bsgs_plan bsgs,
                                          uint64_t k, size_t workers)
{
    const uint64_t giants = planner->count / k;
    bsgs.by_columns = pcurv_i_sat_mul(model->on_columns, workers) < model->pair / model->lanes;
    pcurv_i_cost cost = pcurv_i_bsgs_cost(model, bsgs, k, giants, workers);
    if (cost.time < PCURV_I_PARALLEL_CUTOFF) workers = 1;
    cost.time = cost.time == UINT64_MAX ? cost.time : cost.time / workers;
    if (planner->best.cost.words && cost.time >= planner->best.cost.time) return;
    pcurv_i_plan plan = pcurv_i_plan_walk(w, planner, planner->count % k);
    plan.cost.time = pcurv_i_sat_add(plan.cost.time, cost.time);
    plan.cost.words = pcurv_i_max64(plan.cost.words, cost.words);
    plan.k = k;
    plan.giants = giants;
    plan.workers = workers;
    plan.bsgs = bsgs;
    pcurv_i_consider(planner, plan);
}

/* Tries the baby steps that just fill their transforms, each with a few sizes of block. Every
 * sample point then lies below the number of giant steps, which is at most p. */
static inline void pcurv_i_plan_bsgs(const pcurv_i_work *w, pcurv_i_planner *planner,
                                     const pcurv_i_bsgs_model *model, size_t workers)
{
    const pcurv_i_shape shape = planner->shape;
    for (size_t room = 2; room <= 16 * (shape.offset + shape.slope + 8); room *= 2) {
        if (room <= shape.offset + 2 * shape.slope) continue;
        pcurv_i_bsgs_plan bsgs = {0, 0, 0, 0};
        for (uint64_t k = (room - shape.offset - 1) / (2 * shape.slope);;
             k *= 2, bsgs.doublings++) {
            const uint64_t samples = pcurv_i_sample_count(shape, k), giants = planner->count / k;
            if (2 * samples > pcurv_i_min64(giants, PCURV_I_MAX_NTT)) break;
            /* Far more giant steps than baby steps is only for want of memory. */
            const uint64_t memory = pcurv_i_sat_mul3(model->planes, samples, 64);
            if (giants / 256 > samples && memory < planner->budget && 8 * samples < PCURV_I_MAX_NTT)
                continue;
            size_t size = pcurv_i_ntt_size(2 * (size_t)samples);
            for (int more = 3; more && size <= PCURV_I_MAX_NTT; more--, size *= 2) {
                const uint64_t blocks = (giants - samples - 1) / (size - samples) + 1;

                bsgs.block = (size_t)((giants - samples - 1) / blocks + 1);
                for (bsgs.extra = 0; bsgs.extra < pcurv_i_min64(blocks, 5); bsgs.extra++)
                    pcurv_i_consider_bsgs(w, planner, model, bsgs, k, workers);
                if (size >= giants) break;
            }
        }
    }
}

/* Adds the plans that use giant steps. With them all walked directly, one in each lane, it is still
 * a walk: the fast one for a small state, and what remains of the method when p is tiny. */
static inline void pcurv_i_plan_giants(const pcurv_i_work *w, pcurv_i_planner *planner,
                                       pcurv_method method, size_t workers)
{
    const pcurv_i_bsgs_model model = pcurv_i_bsgs_model_for(w, planner->shape, planner->field);
    const pcurv_i_bsgs_plan direct = {0, 0, 0, 0};
    const uint64_t count = planner->count, lanes = model.lanes;
    if (method == PCURV_METHOD_BSGS) pcurv_i_plan_bsgs(w, planner, &model, workers);
    if (method == PCURV_METHOD_BSGS && planner->least_words != UINT64_MAX) return;

    /* Rounding k up would leave a lane idle, so a few steps are left over instead. */
    const uint64_t k = pcurv_i_max64(count / (lanes * workers), 1);
    pcurv_i_consider_bsgs(w, planner, &model, direct, k, workers);
    /* Searching takes time too, and no extension of values beats this. */
    const uint64_t least = pcurv_i_sat_add(
        pcurv_i_sat_mul(model.planes, (uint64_t)6000 << pcurv_i_ceil_log2(count) / 2) / workers,
        15000000);
    if (method == PCURV_METHOD_AUTO &&
        (planner->best.cost.time > least || !planner->best.cost.words))
        pcurv_i_plan_bsgs(w, planner, &model, workers);
}

/* Adds the packed walks, with their time for one copy, since that is what the others have. */
static inline void pcurv_i_plan_packed(const pcurv_i_work *w, pcurv_i_planner *planner)
{
    const pcurv_i_shape shape = planner->shape;
    const size_t lanes = w->vector.lanes;
    pcurv_i_plan plan = PCURV_INIT;
    plan.walk = PCURV_I_WALK_PACKED;
    plan.workers = 1;
    /* One stretch, then as many as fill the lanes with fewer and fewer copies. */
    for (plan.stretches = 1;
         plan.stretches <= 2 * lanes &&
         plan.stretches * shape.size <= pcurv_i_max64(planner->count / 8, shape.size);) {
        plan.cost =
            pcurv_i_packed_cost(shape, planner->field->p, planner->count, plan.stretches, lanes);
        plan.cost.time /= shape.copies;
        pcurv_i_consider(planner, plan);
        plan.stretches = 2 * lanes / pcurv_i_max(2 * lanes / (plan.stretches + 1), 1) +
                         (plan.stretches == 2 * lanes);
    }
}
#endif

/* Chooses how to take `count` steps, for 0 < count <= p, in at most `bytes` of memory. The time is
 * that of one copy. If nothing fits, it fails, and sets the words of the cost to the least that
 * would. */
PCURV_I_SHARED pcurv_status pcurv_i_plan_factorial(pcurv_i_work *w, pcurv_i_plan *out,
                                                   pcurv_i_shape shape, const pcurv_ff *field,
                                                   uint64_t count, pcurv_method method,
                                                   size_t bytes, size_t workers)
{
    /* The margin covers the headers of blocks, and what an allocator wastes. */
    const size_t margin = bytes / 32 + 8 * PCURV_I_BLOCK_OVERHEAD;
    pcurv_i_planner planner = PCURV_INIT;
    planner.shape = shape;
    planner.field = field;
    planner.count = count;
    planner.budget = bytes > margin ? (bytes - margin) / sizeof(uint64_t) : 0;
    planner.least_words = UINT64_MAX;
    if (method != PCURV_METHOD_BSGS)
        pcurv_i_consider(&planner, pcurv_i_plan_walk(w, &planner, count));
#ifdef PCURV_NO_NTT
    (void)workers;
    PCURV_I_REQUIRE(w, method != PCURV_METHOD_BSGS,
                    "baby steps / giant steps is left out by PCURV_NO_NTT");
#else
    if (method != PCURV_METHOD_BSGS && pcurv_i_packed_serves(&w->vector, shape, field->p))
        pcurv_i_plan_packed(w, &planner);
    /* Giant steps beat no walk of a microsecond, and fit nowhere that the plain walk does not. */
    if (planner.best.cost.words ? planner.best.cost.time > 1000000 : method == PCURV_METHOD_BSGS)
        pcurv_i_plan_giants(w, &planner, method, 1);
    if (workers > 1 && planner.best.cost.time >= PCURV_I_PARALLEL_CUTOFF)
        pcurv_i_plan_giants(w, &planner, method, workers);
#endif
    *out = planner.best;
    if (planner.best.cost.words) return PCURV_OK;
    out->cost.words = planner.least_words;
    return pcurv_i_over_budget(w, "the smallest plan for a matrix factorial",
                               pcurv_i_sat_add(pcurv_i_sat_mul(planner.least_words, 8), margin));
}

static inline pcurv_status pcurv_i_check_method(pcurv_i_work *w, pcurv_method method)
{
    PCURV_I_REQUIRE(w, (unsigned)method <= PCURV_METHOD_BSGS, "the method is unknown");
    return PCURV_OK;
}

/* Runs a plan other than the packed walk, on one copy. */
static inline pcurv_status pcurv_i_run_plan(pcurv_i_work *w, uint64_t *state,
                                            const pcurv_i_companion *b, uint64_t start,
                                            uint64_t count, const pcurv_i_plan *plan)
{
#ifndef PCURV_NO_NTT
    if (plan->giants) {
        PCURV_I_TRY(pcurv_i_baby_giant(w, state, b, start, plan->k, plan->giants, plan->bsgs,
                                       plan->workers));
        w->span = pcurv_i_subspan(w->span, 1, 1, 1);
        start = pcurv_i_add_mod(start, plan->k * plan->giants, b->field->p);
        count -= plan->k * plan->giants;
    }
    if (count && plan->walk == PCURV_I_WALK_SHORT)
        return pcurv_i_walk_short(w, state, b, start, count);
#endif
    if (!count) return PCURV_OK;
    return (plan->walk == PCURV_I_WALK_PLAIN ? pcurv_i_walk_plain
                                             : pcurv_i_walk_columns)(w, state, b, start, count);
}

/* Replaces the state of each copy by B(start + count - 1) ... B(start) state, for start < p and
 * count <= p. */
static inline pcurv_status pcurv_i_factorial(pcurv_i_work *w, uint64_t *states,
                                             const pcurv_i_companion *b, uint64_t start,
                                             uint64_t count, pcurv_method method)
{
    const pcurv_i_shape shape = b->shape;
    const pcurv_i_span span = w->span;
    pcurv_i_plan plan;
    if (!count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TRY(pcurv_i_plan_factorial(w, &plan, shape, b->field, count, method,
                                       pcurv_i_available(w), w->env.threads));
#ifndef PCURV_NO_NTT
    if (PCURV_I_HAS_VECTORS && plan.walk == PCURV_I_WALK_PACKED)
        return pcurv_i_walk_packed(w, states, b, start, count, plan.stretches);
#endif
    for (size_t i = 0; i < shape.copies; i++) {
        const pcurv_i_companion copy = pcurv_i_companion_copy(b, i);
        w->span = pcurv_i_subspan(span, i, i + 1, shape.copies);
        PCURV_I_TRY(pcurv_i_run_plan(w, states + i * shape.size * shape.columns * shape.words,
                                     &copy, start, count, &plan));
    }
    w->span = span;
    return PCURV_OK;
}

#endif
