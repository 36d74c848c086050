/* Factoring an operator over F_q(x). */
#ifndef PCURV_I_SOLVE_FACTOR_H
#define PCURV_I_SOLVE_FACTOR_H

#include "../search/options.h"
#include "../ore/cofactor.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../curvature/equation.h"
#include "driver.h"
#include "norton.h"
#include "orders.h"

/* A factor that was not split gets this many more points to prove it irreducible. At a small order,
 * each does so with a chance of about one in three. */
#define PCURV_I_LAST_POINTS 12

typedef struct {
    pcurv_i_ore_ring ring; /* of the first work */
    pcurv_i_ore *parts;    /* in normal form */
    size_t slot, free_slot;
} pcurv_i_modular_parts;

/* Finds the cofactor, and splits the part in hand if the product of the two is that part. */
static inline pcurv_status pcurv_i_split_modular(pcurv_i_conclusion *out,
                                                 const pcurv_i_right_factor *found)
{
    pcurv_i_modular_parts *m = (pcurv_i_modular_parts *)out->state;
    pcurv_i_ore_ring *ring = &found->test->ring;
    pcurv_i_ore *whole = &m->parts[m->slot];
    pcurv_i_ore left = PCURV_INIT, right = PCURV_INIT, product = PCURV_INIT;
    if (found->solution->side == PCURV_I_ADJOINT)
        PCURV_I_TRY(pcurv_i_right_cofactor(ring, &right, whole, &found->spun.factor));
    else
        PCURV_I_TRY(pcurv_i_ore_set(ring, &right, &found->spun.factor));
    if (right.count) PCURV_I_TRY(pcurv_i_left_cofactor(ring, &left, whole, &right));
    if (left.count) PCURV_I_TRY(pcurv_i_ore_compose(ring, &product, &left, &right));
    if (!pcurv_i_ore_equal(&product, whole, ring->field)) return PCURV_OK;
    out->right_order = right.count - 1;
    PCURV_I_TRY(pcurv_i_ore_set(&m->ring, &m->parts[m->free_slot], &right));
    return pcurv_i_ore_set(&m->ring, whole, &left);
}

static inline pcurv_status pcurv_i_test_modular(pcurv_i_work *w, pcurv_i_conclusion *out,
                                                const pcurv_i_factoring *factoring, size_t slot,
                                                size_t free_slot)
{
    pcurv_i_modular_parts *m = (pcurv_i_modular_parts *)factoring->state;
    pcurv_i_norton test;
    int nilpotent;
    m->slot = slot;
    m->free_slot = free_slot;
    out->split = pcurv_i_split_modular;
    out->state = m;
    PCURV_I_TRY(pcurv_i_norton_init(w, &test, &m->parts[slot], factoring->list.wanted_degree,
                                    factoring->options, m->ring.field));
    PCURV_I_TRY(pcurv_i_norton_test(out, &test, &test));
    if (out->right_order) return PCURV_OK;
    return pcurv_i_exclude_at_points(&test.ring, out->orders, &nilpotent,
                                     &test.sides[PCURV_I_OPERATOR], PCURV_I_LAST_POINTS,
                                     PCURV_I_SEED_AFTER, factoring->options);
}

static inline pcurv_status pcurv_i_factorize(pcurv_i_work *w, pcurv_factorization *out,
                                             const pcurv_equation *equation,
                                             const pcurv_options *given)
{
    pcurv_options options;
    PCURV_I_TRY(pcurv_i_check_equation(w, out, equation));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    if (equation->is_system) return pcurv_i_refuse_system(w);

    pcurv_i_modular_parts m = {pcurv_i_ore_ring_over(w, equation->field), NULL, 0, 0};
    pcurv_i_factoring f = {&options, PCURV_INIT, NULL, pcurv_i_test_modular, &m};
    PCURV_I_TAKE(w, m.parts, pcurv_i_ore, equation->order);
    PCURV_I_TRY(pcurv_i_ore_of(&m.ring, m.parts, equation));
    PCURV_I_TRY(pcurv_i_ore_normalize(&m.ring, m.parts));
    PCURV_I_TRY(pcurv_i_take_apart(w, &f, equation->order, equation->degree));

    for (size_t i = 0; i < f.list.count; i++) {
        pcurv_equation *factor = &f.list.factors[i].equation;
        PCURV_I_TRY(pcurv_i_operator_view(w, factor, &m.parts[f.slots[i]], equation->field));
        PCURV_I_MEMMOVE(factor->variable, equation->variable, sizeof equation->variable);
    }
    pcurv_factorization_clear(out);
    *out = f.list;
    pcurv_i_keep(w, &out->pcurv_i_owned, out->factors);
    for (size_t i = 0; i < out->count; i++) {
        const pcurv_equation *factor = &out->factors[i].equation;
        pcurv_i_keep(w, &out->pcurv_i_owned, factor->coeffs);
        for (size_t j = 0; j < factor->count; j++)
            pcurv_i_keep(w, &out->pcurv_i_owned, factor->coeffs[j].coeffs);
    }
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_factorize(pcurv_factorization *out, const pcurv_equation *equation,
                                         const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_factorize(w, out, equation, options));
}

#endif
