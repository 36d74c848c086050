/* Norton's test on an operator L over F_q(x). It finds a right factor, or proves that there is none
 * up to a degree. "The test" in docs/mathematics.md has the proof. */
#ifndef PCURV_I_SOLVE_NORTON_H
#define PCURV_I_SOLVE_NORTON_H

#include "../ff/element.h"
#include "../search/points.h"
#include "../ore/cofactor.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "choices.h"
#include "eigenspaces.h"
#include "logarithms.h"
#include "orders.h"
#include "spin.h"

/* The p-curvature is taken at the first ordinary point from this one on, so that it is the same at
 * every prime. The smallest integers are too often special. A small field starts from 0. */
#define PCURV_I_FIRST_POINT 17
#define PCURV_I_SMALL_PRIME 1000

/* Most factors are small, so a spin starts at this degree, and goes up by this ratio. */
#define PCURV_I_FIRST_SPIN_DEGREE 12
#define PCURV_I_SPIN_DEGREE_RATIO 4

/* The seeds of the points at which orders are excluded: before the spins, and after them. */
enum { PCURV_I_SEED_BEFORE = 1, PCURV_I_SEED_AFTER = 2 };

/* The test at one prime. */
typedef struct {
    pcurv_i_ore_ring ring;
    const pcurv_options *options;
    pcurv_i_ore sides[PCURV_I_SIDES]; /* in normal form */
    int can_spin;                     /* whether p is large enough for any spin */
    int can_prove;                    /* whether it is for both degrees below */
    size_t degree;                    /* delta: the bound on a right factor G */
    size_t dual_degree;               /* the bound that follows on Q*, where L = Q G */
    int covers_all;                   /* whether every G and every Q* is within those */
    int has_excluded; /* whether other primes have been tried for excluding orders */
} pcurv_i_norton;

/* Where a choice comes from. */
typedef enum { PCURV_I_BY_EXPONENTS, PCURV_I_BY_CURVATURE, PCURV_I_BY_RECOMBINING } pcurv_i_origin;

/* A right factor of one side, with how it was found. */
typedef struct {
    pcurv_i_norton *test;
    pcurv_i_origin origin;
    const pcurv_i_local_solution *solution;
    size_t degree; /* of the spin */
    pcurv_i_spun spun;
} pcurv_i_right_factor;

/* What the tests so far have shown of an operator. */
typedef struct pcurv_i_conclusion {
    pcurv_i_orders orders;
    size_t right_order;     /* of the right factor that it was split by, or 0 */
    int no_small_factor;    /* whether it is proved to have none up to `degree` */
    size_t degree;          /* otherwise, how far a proof could have gone */
    uint64_t splits_modulo; /* over Q: a prime where it has a factor that did not lift, or 0 */
    int absolute;           /* whether it is irreducible over the algebraic closure */
    uint64_t needed_degree; /* over Q: the bound on all its right factors, or 0 */
    int curvature_left_out; /* for its cost */

    /* Gets each factor that is found. It sets `right_order` if it splits the operator by it, and
     * otherwise the test goes on. */
    pcurv_status (*split)(struct pcurv_i_conclusion *out, const pcurv_i_right_factor *found);
    void *state;
} pcurv_i_conclusion;

static inline int pcurv_i_is_concluded(const pcurv_i_conclusion *c)
{
    return c->right_order || c->no_small_factor || pcurv_i_all_excluded(c->orders);
}

/* Sets up the test for factors of a degree up to `degree`, or as far as p allows. */
PCURV_I_SHARED pcurv_status pcurv_i_norton_init(pcurv_i_work *w, pcurv_i_norton *test,
                                                const pcurv_i_ore *a, size_t degree,
                                                const pcurv_options *options, const pcurv_ff *field)
{
    pcurv_i_ore *own = &test->sides[PCURV_I_OPERATOR], *adjoint = &test->sides[PCURV_I_ADJOINT];
    PCURV_I_MEMSET(test, 0, sizeof *test);
    test->ring = pcurv_i_ore_ring_over(w, field);
    test->options = options;
    PCURV_I_TRY(pcurv_i_ore_set(&test->ring, own, a));
    PCURV_I_TRY(pcurv_i_ore_normalize(&test->ring, own));
    PCURV_I_TRY(pcurv_i_ore_adjoint(&test->ring, adjoint, own));
    PCURV_I_TRY(pcurv_i_ore_normalize(&test->ring, adjoint));

    /* A spin to the degree k takes r (k + 1) terms and the margin. */
    const size_t r = own->count - 1, d = pcurv_i_ore_degree(own);
    const uint64_t terms = pcurv_i_min64(field->p, PCURV_I_MAX_SPIN);
    const uint64_t margin = pcurv_i_spin_margin(r, field->p);
    test->can_spin = terms >= margin + r;
    const size_t reach = test->can_spin ? (size_t)((terms - margin) / r) - 1 : 0;
    test->can_prove = test->can_spin && reach >= d;
    if (test->can_prove) {
        test->degree = pcurv_i_min(degree, (reach - d) / (r - 1));
        test->dual_degree = d + (r - 1) * test->degree;
    } else {
        test->degree = pcurv_i_min(degree, reach);
        test->dual_degree = test->degree;
    }
    return PCURV_OK;
}

/* The p-curvatures of the two sides at one ordinary point. */
typedef struct {
    pcurv_ext *ext;
    uint64_t *point; /* null if there is none, or if they would cost too much */
    uint64_t *psi[PCURV_I_SIDES];
} pcurv_i_curvatures;

static inline pcurv_status pcurv_i_curvatures_init(pcurv_i_norton *test, pcurv_i_curvatures *out)
{
    const pcurv_ff *field = test->ring.field;
    const pcurv_i_ore *a = &test->sides[PCURV_I_OPERATOR];
    const uint64_t first = field->p > PCURV_I_SMALL_PRIME ? PCURV_I_FIRST_POINT : 0;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    if (!test->can_spin || !pcurv_i_curvature_is_affordable(a, field)) return PCURV_OK;
    return pcurv_i_ordinary_point(test->ring.w, &out->ext, &out->point, a->rows[a->count - 1],
                                  first, field);
}

/* Computes that of one side. The adjoint's is negated, and so is similar to the transpose. */
PCURV_I_SHARED pcurv_status pcurv_i_take_curvature(pcurv_i_norton *test, pcurv_i_curvatures *at,
                                                   int side)
{
    pcurv_i_work *w = test->ring.w;
    const pcurv_ff *field = test->ring.field;
    const size_t r = test->sides[side].count - 1;
    PCURV_I_ELEMENTS(w, psi, pcurv_i_sat_mul(r, r), field);
    PCURV_I_TRY(
        pcurv_i_ore_curvature(w, psi, &test->sides[side], at->point, at->ext, test->options));
    if (side == PCURV_I_ADJOINT) pcurv_i_neg(psi, psi, r * r, field);
    at->psi[side] = psi;
    return PCURV_OK;
}

/* Excludes what orders the p-curvature can. Unless that is all of them, adds its choices. */
static inline pcurv_status pcurv_i_curvature_choices(pcurv_i_norton *test, pcurv_i_choices *out,
                                                     pcurv_i_orders orders)
{
    pcurv_i_work *w = test->ring.w;
    const pcurv_ff *field = test->ring.field;
    pcurv_i_curvatures at;
    int nilpotent;
    PCURV_I_TRY(pcurv_i_curvatures_init(test, &at));
    if (!at.point) return PCURV_OK;
    pcurv_i_stage(w, "computing the p-curvature");
    PCURV_I_TRY(pcurv_i_take_curvature(test, &at, PCURV_I_OPERATOR));
    PCURV_I_TRY(pcurv_i_exclude_orders(w, orders, &nilpotent, at.psi[PCURV_I_OPERATOR], field));
    /* A few more points cost less than the spins, the more so at a high order. */
    const size_t more_points = nilpotent || test->has_excluded ? 0 : 2 + orders.r / 4;
    PCURV_I_TRY(pcurv_i_exclude_at_points(&test->ring, orders, &nilpotent,
                                          &test->sides[PCURV_I_OPERATOR], more_points,
                                          PCURV_I_SEED_BEFORE, test->options));
    if (pcurv_i_all_excluded(orders)) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_take_curvature(test, &at, PCURV_I_ADJOINT));
    return pcurv_i_eigenspace_choices(w, out, at.psi, orders.r, at.point, field);
}

/* Spins `found->solution` to one of the rising degrees on the way to `bound`, and offers a factor
 * that shows. Sets `*finished` to whether no higher degree is called for. */
static inline pcurv_status pcurv_i_spin_towards(pcurv_i_conclusion *out,
                                                pcurv_i_right_factor *found, int *finished,
                                                size_t degree, size_t bound)
{
    pcurv_i_norton *test = found->test;
    const pcurv_i_ore *a = &test->sides[found->solution->side];
    pcurv_i_stage(test->ring.w, "looking for a factor that kills a series");
    found->degree = 2 * degree > bound ? bound : degree;
    PCURV_I_TRY(pcurv_i_spin(&test->ring, &found->spun, a, found->solution, found->degree));
    const int is_factor = found->spun.outcome == PCURV_I_SPIN_FACTOR;
    *finished = is_factor || found->degree == bound;
    return is_factor ? out->split(out, found) : PCURV_OK;
}

/* Spins each decisive pair. If neither v nor v* has an approximant, there is no small factor. */
static inline pcurv_status pcurv_i_try_decisive(pcurv_i_conclusion *out, pcurv_i_norton *test,
                                                const pcurv_i_choices *choices,
                                                pcurv_i_origin origin)
{
    const size_t bounds[PCURV_I_SIDES] = {test->degree, test->dual_degree};
    pcurv_i_right_factor found = {test, origin, NULL, 0, PCURV_INIT};
    for (size_t k = 0; k < choices->decisive->count && !pcurv_i_is_concluded(out); k++) {
        int finished[PCURV_I_SIDES] = {0, 0};
        int without_approximant = 0;
        for (size_t degree = PCURV_I_FIRST_SPIN_DEGREE; !finished[0] || !finished[1];
             degree *= PCURV_I_SPIN_DEGREE_RATIO) {
            for (int side = 0; side < PCURV_I_SIDES; side++) {
                if (finished[side]) continue;
                found.solution = &choices->decisive[side].items[k];
                PCURV_I_TRY(
                    pcurv_i_spin_towards(out, &found, &finished[side], degree, bounds[side]));
                if (out->right_order) return PCURV_OK;
                if (finished[side] && found.spun.outcome == PCURV_I_SPIN_NO_APPROXIMANT)
                    without_approximant++;
            }
        }
        if (!test->can_prove || without_approximant < PCURV_I_SIDES) continue;
        out->no_small_factor = 1;
        out->degree = test->degree;
        if (!test->covers_all) continue;
        PCURV_I_MEMSET(out->orders.excluded, 1, out->orders.r);
        out->absolute = choices->decisive->items[k].spans_image;
    }
    return PCURV_OK;
}

/* Spins each of the other choices. */
static inline pcurv_status pcurv_i_try_others(pcurv_i_conclusion *out, pcurv_i_norton *test,
                                              const pcurv_i_choices *choices, pcurv_i_origin origin)
{
    pcurv_i_right_factor found = {test, origin, NULL, 0, PCURV_INIT};
    for (size_t k = 0; k < choices->others.count && !pcurv_i_is_concluded(out); k++) {
        int finished = 0;
        found.solution = &choices->others.items[k];
        const int is_dual = test->covers_all && found.solution->side == PCURV_I_ADJOINT;
        const size_t bound = is_dual ? test->dual_degree : test->degree;
        for (size_t degree = PCURV_I_FIRST_SPIN_DEGREE; !finished;
             degree *= PCURV_I_SPIN_DEGREE_RATIO)
            PCURV_I_TRY(pcurv_i_spin_towards(out, &found, &finished, degree, bound));
    }
    return PCURV_OK;
}

/* Sets `out` to the choices that recombine the eigenspaces. `degree` is as for those. */
static inline pcurv_status pcurv_i_recombine(pcurv_i_norton *test, pcurv_i_choices *out,
                                             size_t degree)
{
    pcurv_i_curvatures at;
    PCURV_I_TRY(pcurv_i_curvatures_init(test, &at));
    if (!at.point) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_take_curvature(test, &at, PCURV_I_OPERATOR));
    return pcurv_i_recombined_choices(test->ring.w, out, at.psi[PCURV_I_OPERATOR],
                                      test->sides->count - 1, at.point, degree, test->ring.field);
}

/* Adds the choices of one source and spins its decisive pairs, unless the test is over. */
PCURV_I_SHARED pcurv_status pcurv_i_try_source(pcurv_i_conclusion *out, pcurv_i_norton *test,
                                               pcurv_i_choices *choices, pcurv_i_origin origin)
{
    if (!test->can_spin || pcurv_i_is_concluded(out)) return PCURV_OK;
    if (origin == PCURV_I_BY_CURVATURE)
        PCURV_I_TRY(pcurv_i_curvature_choices(test, choices, out->orders));
    else
        PCURV_I_TRY(pcurv_i_exponent_choices(&test->ring, choices, test->sides));
    return pcurv_i_try_decisive(out, test, choices, origin);
}

/* The whole test. The p-curvature and the exponents may be taken at two different primes. The
 * former comes first where it is cheap, since it can prove more. */
PCURV_I_SHARED pcurv_status pcurv_i_norton_test(pcurv_i_conclusion *out,
                                                pcurv_i_norton *for_curvature,
                                                pcurv_i_norton *for_exponents)
{
    const uint64_t cost = pcurv_i_point_cost(for_curvature->sides, for_curvature->ring.field);
    pcurv_i_choices of_curvature = PCURV_INIT, of_exponents = PCURV_INIT;
    out->degree = for_curvature->can_prove ? for_curvature->degree : 0;
    out->curvature_left_out = cost > PCURV_I_MAX_POINT_COST;
    if (cost > PCURV_I_DEAR_POINT_COST) {
        PCURV_I_TRY(pcurv_i_try_source(out, for_exponents, &of_exponents, PCURV_I_BY_EXPONENTS));
        PCURV_I_TRY(pcurv_i_try_others(out, for_exponents, &of_exponents, PCURV_I_BY_EXPONENTS));
        PCURV_I_TRY(pcurv_i_try_source(out, for_curvature, &of_curvature, PCURV_I_BY_CURVATURE));
        return pcurv_i_try_others(out, for_curvature, &of_curvature, PCURV_I_BY_CURVATURE);
    }
    PCURV_I_TRY(pcurv_i_try_source(out, for_curvature, &of_curvature, PCURV_I_BY_CURVATURE));
    PCURV_I_TRY(pcurv_i_try_source(out, for_exponents, &of_exponents, PCURV_I_BY_EXPONENTS));
    PCURV_I_TRY(pcurv_i_try_others(out, for_curvature, &of_curvature, PCURV_I_BY_CURVATURE));
    return pcurv_i_try_others(out, for_exponents, &of_exponents, PCURV_I_BY_EXPONENTS);
}

#endif
