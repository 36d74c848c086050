/* The local solutions that Norton's test can spin. "Factors" in docs/mathematics.md has the words.
 */
#ifndef PCURV_I_SOLVE_CHOICES_H
#define PCURV_I_SOLVE_CHOICES_H

#include "../call/work.h"
#include "../ore/series.h"

/* The two sides of the test: the operator L, and its adjoint L*. */
enum { PCURV_I_OPERATOR, PCURV_I_ADJOINT, PCURV_I_SIDES };

/* A solution of one side, with no logarithm. */
typedef struct {
    int side;
    int decisive;          /* whether it is the v or the v* of the lemma */
    size_t index;          /* among the solutions that come from one space */
    const uint64_t *place; /* null for infinity */
    pcurv_i_first_terms start;
    int spans_image; /* whether the image of E is its line, so that it is decisive in any extension
                      */
} pcurv_i_local_solution;

typedef struct {
    pcurv_i_local_solution *items;
    size_t count;
} pcurv_i_solution_list;

/* The choices from one source: the p-curvature, or the exponents. */
typedef struct {
    /* Items k of these two are a decisive pair: each right factor shows in one of them. */
    pcurv_i_solution_list decisive[PCURV_I_SIDES];
    /* These can show a factor, but prove nothing if they show none. */
    pcurv_i_solution_list others;
} pcurv_i_choices;

PCURV_I_SHARED pcurv_status pcurv_i_add_choice(pcurv_i_work *w, pcurv_i_choices *out,
                                               pcurv_i_local_solution solution)
{
    pcurv_i_solution_list *list = solution.decisive ? &out->decisive[solution.side] : &out->others;
    void *items = pcurv_i_lengthen(w, list->items, &list->count, list->count + 1, sizeof solution);
    if (!items) return PCURV_NO_MEMORY;
    list->items = (pcurv_i_local_solution *)items;
    list->items[list->count - 1] = solution;
    return PCURV_OK;
}

#endif
