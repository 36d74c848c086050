/* The search for a relation, through shapes of growing size, modulo one prime. */
#ifndef PCURV_I_TERMS_SEARCH_H
#define PCURV_I_TERMS_SEARCH_H

#include "../call/tasks.h"
#include "orders.h"
#include "prediction.h"
#include "relation.h"
#include "root.h"
#include "sequence.h"

/* Up to this many terms, every size is tried. Past it, the sizes from the next constant on are each
 * half again the last, and only an operator may need more terms than these to be found. */
#define PCURV_I_FEW_TERMS 600
#define PCURV_I_FEW_SIZES 4

/* Sizes are tried one by one up to this one. With many terms, a scan then covers higher orders, and
 * those that were passed over. */
#define PCURV_I_LARGEST_SIZE 32

/* The operator of an equation of higher degree than this is nearly always out of reach. */
#define PCURV_I_MAX_EQUATION_DEGREE 8

/* A recurrence may fail at 0, 1, 3, 7, ... values of n, up to this many. */
#define PCURV_I_MAX_FAILURES 15

/* Room for the bounds that a failed search reports. */
#define PCURV_I_BOUNDS_SIZE 112

enum { PCURV_I_SHAPE_KINDS = PCURV_SHAPE_EQUATION + 1 };

typedef struct {
    pcurv_i_residues *f;
    const uint64_t *information; /* of each term */
    int only_operators;
    pcurv_i_relation best[PCURV_I_SHAPE_KINDS]; /* of each kind */
    int confident;                              /* whether one of them is */
    pcurv_i_writer ruled_out;                   /* some orders and degrees of operators */
} pcurv_i_relation_search;

/* The order to try after this one, or 0. */
static inline size_t pcurv_i_next_order(const pcurv_i_residues *f, size_t order)
{
    const int every = f->count <= PCURV_I_FEW_TERMS || order < PCURV_I_FEW_SIZES;
    const size_t next = pcurv_i_min(order + (every ? 1 : order / 2), PCURV_I_LARGEST_SIZE);
    const pcurv_i_guess_shape shape = {PCURV_SHAPE_OPERATOR, next, 0};
    /* Modulo p, theta^p - theta kills every series. */
    if (next == order || next >= f->ring.field->p) return 0;
    return pcurv_i_degrees_within_reach(f, f->count, shape) ? next : 0;
}

/* Sets `out` to the relation of a shape, with what it predicted. */
PCURV_I_SHARED pcurv_status pcurv_i_try_shape(pcurv_i_relation *out, pcurv_i_residues *f,
                                              pcurv_i_guess_shape shape,
                                              const uint64_t *information)
{
    const size_t count =
        shape.kind == PCURV_SHAPE_OPERATOR ? f->count : pcurv_i_min(f->count, PCURV_I_FEW_TERMS);
    const size_t reach = pcurv_i_degrees_within_reach(f, count, shape);
    PCURV_I_TRY(pcurv_i_find_relation(out, f, count, shape, reach));
    if (out->rows->count && count < f->count)
        PCURV_I_TRY(pcurv_i_find_relation(out, f, f->count, shape, reach));
    pcurv_i_count_predicted(out, f, information);
    if (shape.kind != PCURV_SHAPE_EQUATION || !out->prediction.terms) return PCURV_OK;

    /* Where the equation is singular at 0, its conditions have not reached the last terms. */
    pcurv_i_residues root;
    PCURV_I_TRY(pcurv_i_continue_root(&root, f, out->rows, f->count));
    if (!root.count) PCURV_I_MEMSET(&out->prediction, 0, sizeof out->prediction);
    return PCURV_OK;
}

/* Tries a shape, and keeps its relation if that is the best of its kind. Sets `*excluded`. */
PCURV_I_SHARED pcurv_status pcurv_i_search_shape(pcurv_i_relation_search *search, size_t *excluded,
                                                 pcurv_i_guess_shape shape)
{
    pcurv_i_work *w = search->f->ring.w;
    const uint64_t mark = pcurv_i_mark(w);
    pcurv_i_relation relation, *best = &search->best[shape.kind];
    PCURV_I_TRY(pcurv_i_try_shape(&relation, search->f, shape, search->information));
    *excluded = relation.excluded;
    if (!pcurv_i_predicts_better(relation.prediction, best->prediction))
        return pcurv_i_release(w, mark);
    *best = relation;
    search->confident |= relation.prediction.confident;
    return PCURV_OK;
}

/* Sets `*possible` to 0 if no recurrence of this kind and size is within reach, whatever its
 * failures. Where there are terms to spare, one basis with the most failures shows that for all. */
static inline pcurv_status pcurv_i_may_have_recurrence(int *possible, pcurv_i_residues *f,
                                                       pcurv_i_guess_shape shape)
{
    const size_t count = PCURV_I_FEW_TERMS + PCURV_I_MAX_FAILURES;
    const size_t reach = pcurv_i_degrees_within_reach(f, PCURV_I_FEW_TERMS, shape);
    const uint64_t mark = pcurv_i_mark(f->ring.w);
    pcurv_i_relation relation;
    *possible = 1;
    if (f->count < count) return PCURV_OK;
    shape.failures = PCURV_I_MAX_FAILURES;
    PCURV_I_TRY(pcurv_i_find_relation(&relation, f, count, shape, reach));
    *possible = relation.rows->count != 0;
    return pcurv_i_release(f->ring.w, mark);
}

/* Tries the recurrences of one size, with more and more failures. */
static inline pcurv_status pcurv_i_search_recurrences(pcurv_i_relation_search *search, size_t size)
{
    pcurv_i_guess_shape shape = {size ? PCURV_SHAPE_RECURRENCE : PCURV_SHAPE_RATIONAL, size, 0};
    size_t excluded;
    int possible;
    PCURV_I_TRY(pcurv_i_may_have_recurrence(&possible, search->f, shape));
    for (; possible && shape.failures <= PCURV_I_MAX_FAILURES;
         shape.failures = 2 * shape.failures + 1)
        PCURV_I_TRY(pcurv_i_search_shape(search, &excluded, shape));
    return PCURV_OK;
}

/* Notes that no operator of this order fits up to a degree, if it is one of the orders that a
 * failed search reports. */
static inline void pcurv_i_note_ruled_out(pcurv_i_writer *out, size_t order, size_t degree,
                                          int last)
{
    if (!last && order != 1 && order != 2 && order != 4 && order != 9) return;
    pcurv_i_put(out, out->length ? ", (" : "(");
    pcurv_i_put_number(out, order);
    pcurv_i_put(out, ", ");
    pcurv_i_put_number(out, degree);
    pcurv_i_put_char(out, ')');
}

/* Tries the shapes whose operators have about this order, until one is confident. */
static inline pcurv_status pcurv_i_search_order(pcurv_i_relation_search *search, size_t order,
                                                size_t period)
{
    const pcurv_i_guess_shape equation = {PCURV_SHAPE_EQUATION, order + 1, 0};
    const pcurv_i_guess_shape theta = {PCURV_SHAPE_OPERATOR, order, 0};
    /* Modulo a prime that the terms reach, far more series are algebraic than over Q. */
    const int equations = !search->only_operators && equation.size <= PCURV_I_MAX_EQUATION_DEGREE &&
                          search->f->count < search->f->ring.field->p;
    size_t excluded;
    if (equations) PCURV_I_TRY(pcurv_i_search_shape(search, &excluded, equation));
    if (search->confident) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_search_shape(search, &excluded, theta));
    if (excluded)
        pcurv_i_note_ruled_out(&search->ruled_out, order, excluded * period - 1,
                               !pcurv_i_next_order(search->f, order));
    if (search->confident || search->only_operators) return PCURV_OK;
    return pcurv_i_search_recurrences(search, order);
}

/* An order takes time in proportion to about its square. */
static inline uint64_t pcurv_i_orders_cost(const pcurv_i_residues *f, size_t below)
{
    uint64_t cost = 0;
    for (size_t order = pcurv_i_next_order(f, 0); order && order < below;
         order = pcurv_i_next_order(f, order))
        cost += (order + 1) * (order + 1);
    return cost;
}

/* Scans the orders that were not tried one by one, and tries the one that shows an operator. */
static inline pcurv_status pcurv_i_search_other_orders(pcurv_i_relation_search *search,
                                                       size_t highest)
{
    pcurv_i_guess_shape shape = {PCURV_SHAPE_OPERATOR, 0, 0};
    size_t excluded;
    PCURV_I_TRY(pcurv_i_scan_orders(&shape.size, search->f, PCURV_I_FEW_SIZES + 1, highest));
    return shape.size ? pcurv_i_search_shape(search, &excluded, shape) : PCURV_OK;
}

/* Tries a rational function, and then order after order. */
static inline pcurv_status pcurv_i_search_relations(pcurv_i_relation_search *search, size_t period)
{
    const pcurv_i_residues *f = search->f;
    pcurv_i_work *w = f->ring.w;
    const pcurv_i_span span = w->span;
    const size_t highest = pcurv_i_highest_order(f, PCURV_I_LARGEST_SIZE);
    const int scans = f->count > PCURV_I_FEW_TERMS && highest > PCURV_I_FEW_SIZES;
    const uint64_t before_scan = pcurv_i_orders_cost(f, SIZE_MAX);
    const uint64_t scan = (uint64_t)highest * highest * pcurv_i_scanned_terms(f) / f->count;
    const uint64_t total = before_scan + (scans ? scan : 0);
    if (!search->only_operators) PCURV_I_TRY(pcurv_i_search_recurrences(search, 0));
    for (size_t order = pcurv_i_next_order(f, 0); order && !search->confident;
         order = pcurv_i_next_order(f, order)) {
        w->span = pcurv_i_subspan(span, pcurv_i_orders_cost(f, order),
                                  pcurv_i_orders_cost(f, order + 1), total);
        PCURV_I_TRY(pcurv_i_search_order(search, order, period));
    }
    if (search->confident || !scans) return PCURV_OK;
    w->span = pcurv_i_subspan(span, before_scan, total, total);
    return pcurv_i_search_other_orders(search, highest);
}

#endif
