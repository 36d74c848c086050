/* Factoring an operator over F_q(x). */
#ifndef PCURV_I_SOLVE_FACTOR_H
#define PCURV_I_SOLVE_FACTOR_H

#include "../call/tasks.h"
#include "../search/options.h"
#include "../ore/cofactor.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../curvature/equation.h"
#include "eigenspaces.h"
#include "hunt.h"

PCURV_I_API void pcurv_factorization_clear(pcurv_factorization *factorization)
{
    PCURV_I_CLEAR(factorization);
}

/* Starts a list of one factor, with room for r. Taking an operator wholly apart costs about r^4
 * microseconds, which must be within the caller's limit. */
static inline pcurv_status pcurv_i_factorization_init(pcurv_i_work *w, pcurv_factorization *out,
                                                      size_t r, size_t degree,
                                                      const pcurv_options *options)
{
    const uint64_t seconds = pcurv_i_sat_mul3(r, r, pcurv_i_sat_mul(r, r)) / 1000000;
    if (options->max_seconds && seconds > options->max_seconds)
        return PCURV_I_FAIL(w, PCURV_LIMIT,
                            "the estimated time is up to %u seconds on one thread, for order %z",
                            seconds, r);
    PCURV_I_MEMSET(out, 0, sizeof *out);
    PCURV_I_TAKE(w, out->factors, pcurv_operator_factor, r);
    out->count = 1;
    out->wanted_degree = out->max_degree =
        options->max_degree ? options->max_degree : 2 * degree + 30;
    return PCURV_OK;
}

/* Notes the verdict on a factor that was not split. */
static inline void pcurv_i_note_verdict(pcurv_factorization *out, size_t index,
                                        const pcurv_i_quarry *quarry, size_t order)
{
    const pcurv_verdict verdict =
        pcurv_i_all_excluded(quarry->excluded, order) ? PCURV_IRREDUCIBLE : quarry->verdict;
    out->factors[index].verdict = verdict;
    if (verdict != PCURV_IRREDUCIBLE)
        out->max_degree = pcurv_i_min(out->max_degree, quarry->degree);
}

/* A split leaves the left factor in `whole` and the other in `right`, both as blocks of `ring`. */
typedef struct {
    pcurv_i_ore_ring *ring;
    pcurv_i_ore *whole, right;
} pcurv_i_splitting;

static inline pcurv_status pcurv_i_take_factor_found(void *state, const pcurv_i_find *find,
                                                     int *split)
{
    pcurv_i_splitting *s = (pcurv_i_splitting *)state;
    pcurv_i_ore_ring *ring = &find->hunt->ring;
    pcurv_i_ore left = PCURV_INIT, right = left, product = left;
    PCURV_I_TRY(find->probe->side ? pcurv_i_right_cofactor(ring, &right, s->whole, &find->factor)
                                  : pcurv_i_ore_set(ring, &right, &find->factor));
    if (right.count) PCURV_I_TRY(pcurv_i_left_cofactor(ring, &left, s->whole, &right));
    if (left.count) PCURV_I_TRY(pcurv_i_ore_compose(ring, &product, &left, &right));
    *split = pcurv_i_ore_equal(&product, s->whole, ring->field);
    if (!*split) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_ore_set(s->ring, &s->right, &right));
    return pcurv_i_ore_set(s->ring, s->whole, &left);
}

/* Splits an operator, or finds its verdict, in a work of its own. */
static inline pcurv_status pcurv_i_decide_factor(pcurv_i_work *w, pcurv_i_quarry *quarry,
                                                 const pcurv_i_ore *a, size_t degree,
                                                 const pcurv_options *options,
                                                 const pcurv_ff *field)
{
    pcurv_i_hunt hunt;
    PCURV_I_TRY(pcurv_i_hunt_init(w, &hunt, a, degree, options, field));
    quarry->degree = hunt.bounded ? hunt.degrees[0] : 0;
    PCURV_I_TRY(pcurv_i_hunt_factor(quarry, &hunt, &hunt));
    return quarry->split ? PCURV_OK
                         : pcurv_i_exclude_at_points(&hunt.ring, quarry->excluded, hunt.sides, 12,
                                                     2, options);
}

static inline pcurv_status pcurv_i_refuse_system(pcurv_i_work *w)
{
    return PCURV_I_FAIL(
        w, PCURV_INVALID,
        "only an operator can be factored, and this is a system: give a scalar equation");
}

static inline pcurv_status pcurv_i_factorize(pcurv_i_work *w, pcurv_factorization *out,
                                             const pcurv_equation *equation,
                                             const pcurv_options *given)
{
    pcurv_options options;
    pcurv_factorization list;
    pcurv_i_ore *factors;
    unsigned char *excluded;
    PCURV_I_TRY(pcurv_i_check_equation(w, out, equation));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    if (equation->is_system) return pcurv_i_refuse_system(w);
    const size_t r = equation->order;
    const pcurv_i_span span = w->span;
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, equation->field);
    PCURV_I_TAKE(w, factors, pcurv_i_ore, r);
    PCURV_I_TAKE(w, excluded, unsigned char, r);
    PCURV_I_TRY(pcurv_i_ore_of(&ring, factors, equation));
    PCURV_I_TRY(pcurv_i_ore_normalize(&ring, factors));
    PCURV_I_TRY(pcurv_i_factorization_init(w, &list, r, equation->degree, &options));
    for (size_t i = 0, done = 0; i < list.count;) {
        const size_t order = factors[i].count - 1;
        pcurv_i_splitting splitting = {&ring, factors + i, {NULL, 0, {NULL, 0}}};
        pcurv_i_quarry quarry = {pcurv_i_take_factor_found, &splitting, excluded, 0,
                                 PCURV_UNDECIDED,           0};
        pcurv_i_work branch;
        PCURV_I_MEMSET(excluded, 0, r);
        w->span = pcurv_i_subspan(span, done, done + 1, r);
        pcurv_i_branch(&branch, w);
        if (order > 1)
            PCURV_I_TRY(pcurv_i_end(&branch, pcurv_i_decide_factor(&branch, &quarry, factors + i,
                                                                   list.wanted_degree, &options,
                                                                   ring.field)));
        if (quarry.split) {
            PCURV_I_MEMMOVE(factors + i + 1, factors + i, (list.count++ - i) * sizeof *factors);
            factors[i + 1] = splitting.right;
        } else {
            pcurv_i_note_verdict(&list, i++, &quarry, order);
            done += order;
        }
    }

    for (size_t i = 0; i < list.count; i++) {
        PCURV_I_TRY(pcurv_i_operator_view(w, &list.factors[i].equation, factors + i, ring.field));
        PCURV_I_MEMMOVE(list.factors[i].equation.variable, equation->variable,
                        sizeof equation->variable);
    }
    pcurv_factorization_clear(out);
    *out = list;
    pcurv_i_keep(w, &out->pcurv_i_owned, list.factors);
    for (size_t i = 0; i < list.count; i++) {
        pcurv_i_keep(w, &out->pcurv_i_owned, list.factors[i].equation.coeffs);
        for (size_t j = 0; j < factors[i].count; j++)
            pcurv_i_keep(w, &out->pcurv_i_owned, factors[i].rows[j].coeffs);
    }
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_factorize(pcurv_factorization *out, const pcurv_equation *equation,
                                         const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_factorize(w, out, equation, options));
}

#endif
