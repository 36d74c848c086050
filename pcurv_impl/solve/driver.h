/* Taking an operator apart, over any field: split it, and go on with both parts. */
#ifndef PCURV_I_SOLVE_DRIVER_H
#define PCURV_I_SOLVE_DRIVER_H

#include "../call/tasks.h"
#include "norton.h"
#include "orders.h"
#include "../../pcurv.h"

/* By default, factors are looked for up to twice the degree of the operator, and this much more. */
#define PCURV_I_EXTRA_DEGREE 30

static inline size_t pcurv_i_default_degree(size_t degree)
{
    return 2 * degree + PCURV_I_EXTRA_DEGREE;
}

PCURV_I_API void pcurv_factorization_clear(pcurv_factorization *factorization)
{
    PCURV_I_CLEAR(factorization);
}

static inline pcurv_status pcurv_i_refuse_system(pcurv_i_work *w)
{
    return PCURV_I_FAIL(
        w, PCURV_INVALID,
        "only an operator can be factored, and this is a system: give a scalar equation");
}

/* The caller keeps the parts in an array of r, which starts with the whole operator. */
typedef struct pcurv_i_factoring {
    const pcurv_options *options;
    pcurv_factorization list; /* with the verdicts, but not yet the operators */
    size_t *slots;            /* where in the caller's array each factor of the list is */

    /* Tests the part at `slot`, in a work of its own. A split leaves the left factor there, and the
     * right one at `free_slot`, both as blocks of the first work. */
    pcurv_status (*test)(pcurv_i_work *w, pcurv_i_conclusion *out,
                         const struct pcurv_i_factoring *factoring, size_t slot, size_t free_slot);
    void *state;
} pcurv_i_factoring;

/* Taking an operator wholly apart costs about r^4 microseconds. */
static inline pcurv_status pcurv_i_check_factoring_time(pcurv_i_work *w, size_t r,
                                                        const pcurv_options *options)
{
    const uint64_t microseconds = pcurv_i_sat_pow(r, 4), seconds = microseconds / 1000000;
    if (!options->max_seconds || seconds <= options->max_seconds) return PCURV_OK;
    return PCURV_I_FAIL_FOR(w, PCURV_LIMIT, PCURV_REASON_TIME,
                            "the estimated time is up to %u seconds on one thread, for order %z",
                            seconds, r);
}

/* Notes the verdict on a factor that was not split. */
static inline void pcurv_i_note_verdict(pcurv_factorization *list, size_t index,
                                        const pcurv_i_conclusion *conclusion)
{
    pcurv_operator_factor *factor = &list->factors[index];
    factor->splits_modulo = conclusion->splits_modulo;
    if (pcurv_i_all_excluded(conclusion->orders)) {
        factor->verdict = PCURV_IRREDUCIBLE;
        factor->absolute = conclusion->absolute || conclusion->orders.r == 1;
    } else {
        factor->needed_degree = conclusion->needed_degree;
        factor->curvature_left_out = conclusion->curvature_left_out;
        factor->verdict = conclusion->no_small_factor ? PCURV_NO_SMALL_FACTOR : PCURV_UNDECIDED;
        list->max_degree = pcurv_i_min(list->max_degree, conclusion->degree);
    }
}

/* Makes room in an array of `count` for one more item after number `index`, and sets that. */
static inline void pcurv_i_insert_after(size_t *array, size_t count, size_t index, size_t item)
{
    for (size_t k = count; k > index + 1; k--) array[k] = array[k - 1];
    array[index + 1] = item;
}

/* Fills in the list and the slots, for an operator of order r and of this degree. */
PCURV_I_SHARED pcurv_status pcurv_i_take_apart(pcurv_i_work *w, pcurv_i_factoring *f, size_t r,
                                               size_t degree)
{
    pcurv_factorization *list = &f->list;
    const pcurv_i_span span = w->span;
    size_t *orders;
    PCURV_I_TRY(pcurv_i_check_factoring_time(w, r, f->options));
    PCURV_I_TAKE(w, list->factors, pcurv_operator_factor, r);
    PCURV_I_TAKE(w, f->slots, size_t, r);
    PCURV_I_TAKE(w, orders, size_t, r);
    list->count = 1;
    list->wanted_degree = f->options->max_degree;
    if (!list->wanted_degree) list->wanted_degree = pcurv_i_default_degree(degree);
    list->max_degree = list->wanted_degree;
    orders[0] = r;

    size_t settled_order = 0;
    for (size_t i = 0; i < list->count;) {
        pcurv_i_conclusion conclusion = PCURV_INIT;
        conclusion.orders.r = orders[i];
        PCURV_I_TAKE(w, conclusion.orders.excluded, unsigned char, orders[i]);
        w->span = pcurv_i_subspan(span, settled_order, settled_order + 1, r);
        if (orders[i] > 1) {
            pcurv_i_work branch;
            pcurv_i_branch(&branch, w);
            PCURV_I_TRY(
                pcurv_i_end(&branch, f->test(&branch, &conclusion, f, f->slots[i], list->count)));
        }
        if (conclusion.right_order) {
            pcurv_i_insert_after(f->slots, list->count, i, list->count);
            pcurv_i_insert_after(orders, list->count, i, conclusion.right_order);
            orders[i] -= conclusion.right_order;
            list->count++;
        } else {
            pcurv_i_note_verdict(list, i, &conclusion);
            settled_order += orders[i];
            i++;
        }
        pcurv_i_drop(w, conclusion.orders.excluded);
    }
    w->span = span;
    return PCURV_OK;
}

#endif
