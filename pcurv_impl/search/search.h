/* From the factors at points to the factors over F_q(X).
 *
 * The search takes points in order until they prove the answer. In Monte Carlo mode it also forms
 * candidates, and ends when fresh random points confirm one. What it asks for never depends on the
 * threads or on the method, and so neither does its result. */
#ifndef PCURV_I_SEARCH_SEARCH_H
#define PCURV_I_SEARCH_SEARCH_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/extension.h"
#include "../poly/crt.h"
#include "../mat/frobenius.h"
#include "bounds.h"
#include "points.h"
#include "../../pcurv.h"

#define PCURV_I_MAX_BATCH 64

/* Within these bounds, a whole search takes well under a second, and estimates only add to that. */
#define PCURV_I_QUICK_PRIME 1000
#define PCURV_I_QUICK_SIZE 8
#define PCURV_I_QUICK_DEGREE 32

typedef struct {
    const pcurv_i_box *box;
    pcurv_i_points points;
    size_t evaluated;

    size_t *profile;        /* the largest so far; zeros before the first point */
    uint64_t weight, lucky; /* of all points, and of those with that profile */
    pcurv_i_crt crt;        /* the scaled coefficients, interpolated at the latter */
    int overdetermined;     /* they fit no polynomials within the bound D */
    uint64_t *constants;    /* their values at the first such point, if in F_p */
    int constant;           /* 0, or at how many such points those were the values */

    int refuted;         /* a random point contradicts the interpolation */
    uint64_t candidates; /* how many have been put on trial */
    uint64_t random;
    int proved;
} pcurv_i_search;

/* Points of one field, and the factors at each. */
typedef struct {
    const pcurv_i_box *box;
    const pcurv_ext *ext;
    const uint64_t *points;
    pcurv_i_form forms; /* one after another */
    size_t count, group;
    size_t first; /* the number of the group for task 0 */
} pcurv_i_batch;

static inline pcurv_i_form pcurv_i_batch_form(const pcurv_i_batch *batch, size_t i)
{
    const size_t at = i * batch->box->size;
    const pcurv_i_form form = {batch->forms.degrees + at,
                               batch->forms.coeffs + at * batch->ext->field.degree};
    return form;
}

static inline pcurv_status pcurv_i_batch_task(pcurv_i_work *w, void *context, size_t index)
{
    const pcurv_i_batch *batch = (const pcurv_i_batch *)context;
    const size_t i = (batch->first + index) * batch->group;
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    return batch->box->factors_at(w, batch->box, pcurv_i_batch_form(batch, i),
                                  batch->points + i * batch->ext->field.degree,
                                  pcurv_i_min(batch->group, batch->count - i), batch->ext);
}

/* Asks the box about `count` points. For progress, they are the first of `expected` more. */
static inline pcurv_status pcurv_i_batch_run(pcurv_i_work *w, pcurv_i_batch *batch,
                                             pcurv_i_search *search, const uint64_t *points,
                                             size_t count, const pcurv_ext *ext, uint64_t expected)
{
    const pcurv_i_box *box = search->box;
    const pcurv_i_span span = w->span;
    const uint64_t done = search->evaluated,
                   total = pcurv_i_sat_add(done, pcurv_i_max64(expected, count));
    batch->box = box;
    batch->ext = ext;
    batch->points = points;
    batch->first = 0;
    PCURV_I_TRY(pcurv_i_form_init(w, &batch->forms, count * box->size, &ext->field));
    pcurv_i_sharing sharing = {1, 0, 1};
    if (count > 1) sharing = box->share(w, box, ext, count);
    const size_t groups = (count - 1) / sharing.group + 1,
                 shared = pcurv_i_min(sharing.together * sharing.group, count);
    batch->count = count;
    batch->group = sharing.group;
    w->span = pcurv_i_subspan(span, done, done + shared, total);
    PCURV_I_TRY(pcurv_i_run(w, pcurv_i_batch_task, batch, sharing.together, sharing.workers));
    batch->first = sharing.together;
    w->span = pcurv_i_subspan(span, done + shared, done + count, total);
    PCURV_I_TRY(pcurv_i_run(w, pcurv_i_batch_task, batch, groups - sharing.together, 1));
    w->span = span;
    search->evaluated += count;
    return PCURV_OK;
}

static inline void pcurv_i_batch_drop(pcurv_i_work *w, pcurv_i_batch *batch)
{
    pcurv_i_drop(w, batch->forms.degrees);
    pcurv_i_drop(w, batch->forms.coeffs);
}

/* Multiplies the coefficients of a form by their powers of the scale at its point. */
static inline void pcurv_i_scale_form(const pcurv_i_box *box, pcurv_i_form form,
                                      const uint64_t *point, const pcurv_ext *ext)
{
    const pcurv_ff *field = &ext->field;
    uint64_t scale[PCURV_MAX_FIELD_DEGREE], power[PCURV_MAX_FIELD_DEGREE];
    if (pcurv_i_all_zero(form.coeffs, box->size * field->degree)) return;
    const pcurv_i_poly poly = pcurv_i_interpolated_scale(box);
    pcurv_i_ext_evaluate(scale, poly.coeffs, 1, poly.length, point, ext);
    for (size_t j = 0, start = 0; start < box->size; start += form.degrees[j++]) {
        pcurv_i_copy(power, scale, field->degree);
        for (size_t i = form.degrees[j]; i--;) {
            uint64_t *c = form.coeffs + (start + i) * field->degree;
            if (pcurv_i_is_in_theta(box)) pcurv_ff_mul(power, power, point, field);
            pcurv_ff_mul(c, c, power, field);
            if (box->graded) pcurv_ff_mul(power, power, scale, field);
        }
    }
}

/* Whether a form, before scaling, has the constant coefficients. */
static inline int pcurv_i_matches_constants(const pcurv_i_search *search, pcurv_i_form form,
                                            const pcurv_ext *ext)
{
    const size_t s = ext->field.degree;
    for (size_t i = 0; i < search->box->size; i++)
        if (form.coeffs[i * s] != search->constants[i] ||
            !pcurv_i_all_zero(form.coeffs + i * s + 1, s - 1))
            return 0;
    return 1;
}

/* Whether a form, after scaling, has the values of the interpolated coefficients. */
static inline int pcurv_i_matches_interpolation(const pcurv_i_search *search, pcurv_i_form form,
                                                const uint64_t *point, const pcurv_ext *ext)
{
    const pcurv_i_crt *crt = &search->crt;
    uint64_t value[PCURV_MAX_FIELD_DEGREE];
    for (size_t i = 0; i < crt->count; i++) {
        pcurv_i_ext_evaluate(value, crt->rows + i * ext->base->degree, crt->count,
                             pcurv_i_crt_weight(crt), point, ext);
        if (!pcurv_i_equal(value, form.coeffs + i * ext->field.degree, ext->field.degree)) return 0;
    }
    return 1;
}

/* Takes in the factors at the next point in order. */
static inline pcurv_status pcurv_i_search_absorb(pcurv_i_work *w, pcurv_i_search *search,
                                                 pcurv_i_form form, const uint64_t *point,
                                                 const pcurv_ext *ext)
{
    const pcurv_i_box *box = search->box;
    const int order = pcurv_i_compare_profiles(form.degrees, search->profile, box->size);
    const uint64_t bound = pcurv_i_interpolated_degree(box, form.degrees[0]);
    search->weight += ext->degree;
    if (order < 0) return PCURV_OK;
    if (order > 0) {
        PCURV_I_MEMMOVE(search->profile, form.degrees, box->size * sizeof *form.degrees);
        PCURV_I_TRY(pcurv_i_crt_reset(w, &search->crt, box->size, 0, box->field));
        for (size_t i = 0; i < box->size; i++)
            search->constants[i] = form.coeffs[i * ext->field.degree];
        search->lucky = 0;
        search->overdetermined = search->refuted = 0;
    }
    const int constant =
        (order > 0 || search->constant) && pcurv_i_matches_constants(search, form, ext);
    search->constant = !constant ? 0 : order > 0 ? 1 : 2;

    pcurv_i_scale_form(box, form, point, ext);
    if (search->lucky > bound) {
        search->overdetermined |= !pcurv_i_matches_interpolation(search, form, point, ext);
    } else {
        const size_t row = box->size * box->field->degree;
        PCURV_I_TRY(pcurv_i_crt_add_point(w, &search->crt, form.coeffs, point, ext));
        for (uint64_t j = pcurv_i_sat_add(bound, 1); j < pcurv_i_crt_weight(&search->crt); j++)
            search->overdetermined |= !pcurv_i_all_zero(search->crt.rows + (size_t)j * row, row);
    }
    search->lucky += ext->degree;
    return PCURV_OK;
}

/* The weight still needed to interpolate. */
PCURV_I_SHARED uint64_t pcurv_i_weight_to_interpolate(const pcurv_i_search *search)
{
    const uint64_t bound =
        pcurv_i_interpolated_degree(search->box, pcurv_i_max(search->profile[0], 1));
    const uint64_t needed = pcurv_i_sat_add(bound, search->box->check_bounds ? 2 : 1);
    return needed > search->lucky ? needed - search->lucky : 0;
}

/* The weight still needed for a proof, if no larger profile turns up. */
PCURV_I_SHARED uint64_t pcurv_i_weight_to_prove(const pcurv_i_search *search)
{
    const uint64_t needed =
        search->weight ? pcurv_i_sat_add(pcurv_i_certificate_bound(search->box, search->profile), 1)
                       : 1;
    return pcurv_i_max64(needed > search->weight ? needed - search->weight : 0,
                         pcurv_i_weight_to_interpolate(search));
}

/* Takes in the next points in order: at most `most` of them, and up to the given weight. */
static inline pcurv_status pcurv_i_search_advance(pcurv_i_work *w, pcurv_i_search *search,
                                                  uint64_t weight, size_t most)
{
    const pcurv_ext *ext = search->points.ext;
    pcurv_i_batch batch;
    uint64_t *points;
    size_t count;
    PCURV_I_TRY(pcurv_i_points_next(w, &search->points, &points, &count, weight, most));
    PCURV_I_TRY(pcurv_i_batch_run(w, &batch, search, points, count, ext, weight / ext->degree));
    for (size_t i = 0; i < count; i++)
        PCURV_I_TRY(pcurv_i_search_absorb(w, search, pcurv_i_batch_form(&batch, i),
                                          points + i * ext->field.degree, ext));
    pcurv_i_batch_drop(w, &batch);
    pcurv_i_drop(w, points);
    /* Whatever the true profile is, the points below the largest one seen are unlucky. */
    PCURV_I_REQUIRE(w, search->weight - search->lucky <= pcurv_i_worst_unlucky(search->box),
                    "the black box has more unlucky points than its bound F allows");
    return PCURV_OK;
}

/* Sets `*passed` to whether fresh random points confirm the candidate. A draw of a smaller profile
 * says nothing, and is made again. Giving up on those is safe, since it confirms nothing. */
static inline pcurv_status pcurv_i_search_try(pcurv_i_work *w, int *passed, pcurv_i_search *search,
                                              pcurv_i_trial trial)
{
    const pcurv_i_box *box = search->box;
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t patience = 4 * trial.draws + 64;
    pcurv_ext *ext;
    PCURV_I_TAKE(w, ext, pcurv_ext, 1);
    PCURV_I_TRY(pcurv_i_ext_init(w, ext, box->field, trial.degree));
    PCURV_I_ELEMENTS(w, points, pcurv_i_min64(trial.draws, PCURV_I_MAX_BATCH), &ext->field);
    for (*passed = 1; *passed && trial.draws;) {
        const size_t count = (size_t)pcurv_i_min64(trial.draws, PCURV_I_MAX_BATCH);
        pcurv_i_batch batch;
        for (size_t i = 0; i < count;) {
            uint64_t *point = points + i * ext->field.degree;
            pcurv_i_set_random(point, 1, &search->random, &ext->field);
            i += !pcurv_i_is_root(box->scale, point, ext);
        }
        PCURV_I_TRY(pcurv_i_batch_run(w, &batch, search, points, count, ext, trial.draws));
        for (size_t i = 0; i < count && *passed; i++) {
            const pcurv_i_form form = pcurv_i_batch_form(&batch, i);
            const uint64_t *point = points + i * ext->field.degree;
            const int order = pcurv_i_compare_profiles(form.degrees, search->profile, box->size);
            if (order) {
                *passed = order < 0 && --patience;
            } else if (search->constant) {
                *passed = pcurv_i_matches_constants(search, form, ext);
            } else {
                pcurv_i_scale_form(box, form, point, ext);
                *passed = pcurv_i_matches_interpolation(search, form, point, ext);
            }
            trial.draws -= !order;
        }
        pcurv_i_batch_drop(w, &batch);
    }
    return pcurv_i_release(w, mark);
}

/* Puts the candidate on trial, if there is one and a proof would cost more. A candidate is the
 * interpolation, or the guess that the coefficients are constant. Number c gets 2^-c of
 * the error. */
static inline pcurv_status pcurv_i_search_confirm(pcurv_i_work *w, int *passed,
                                                  pcurv_i_search *search, unsigned error_bits)
{
    const pcurv_i_box *box = search->box;
    const int interpolated = !pcurv_i_weight_to_interpolate(search);
    *passed = 0;
    if (search->refuted || search->overdetermined) return PCURV_OK;
    if (!interpolated &&
        search->constant < (pcurv_i_all_zero(search->constants, box->size) ? 1 : 2))
        return PCURV_OK;

    const uint64_t degree = interpolated ? 0 : pcurv_i_degree_bound(box, search->profile[0]);
    const uint64_t matching =
        pcurv_i_max64(pcurv_i_certificate_bound(box, search->profile),
                      pcurv_i_sat_add(pcurv_i_unlucky_bound(box, search->profile), degree));
    const pcurv_i_trial trial =
        pcurv_i_plan_trial(box, matching, error_bits + search->candidates + 1);
    const uint64_t missing = pcurv_i_weight_to_prove(search);
    const size_t proof_degree = pcurv_i_degree_for(box->field, search->points.ext->degree,
                                                   pcurv_i_sat_add(search->weight, missing));
    if (trial.cost >= pcurv_i_sat_mul(missing, proof_degree)) return PCURV_OK;

    search->candidates++;
    if (interpolated) search->constant = 0;
    PCURV_I_TRY(pcurv_i_search_try(w, passed, search, trial));
    if (*passed) return PCURV_OK;
    search->refuted = interpolated;
    search->constant = 0;
    return PCURV_OK;
}

static inline int pcurv_i_is_surely_quick(const pcurv_i_box *box)
{
    return box->field->p < PCURV_I_QUICK_PRIME && box->field->degree == 1 && !box->graded &&
           box->size <= PCURV_I_QUICK_SIZE && box->degree <= PCURV_I_QUICK_DEGREE;
}

static inline int pcurv_i_time_is_checked(const pcurv_i_box *box, uint64_t max_seconds)
{
    return max_seconds && box->microseconds && !pcurv_i_is_surely_quick(box);
}

/* Refuses to go on to a weight that would take longer than the caller allows. */
PCURV_I_SHARED pcurv_status pcurv_i_search_check_time(pcurv_i_work *w, const pcurv_i_search *search,
                                                      uint64_t weight, uint64_t max_seconds)
{
    const pcurv_i_box *box = search->box;
    if (!pcurv_i_time_is_checked(box, max_seconds)) return PCURV_OK;
    const size_t degree = pcurv_i_degree_for(box->field, search->points.ext->degree,
                                             pcurv_i_sat_add(search->weight, weight));
    const uint64_t points = (weight - 1) / degree + 1;
    const uint64_t seconds = pcurv_i_sat_mul(points, box->microseconds(w, box, degree)) / 1000000;
    if (seconds <= max_seconds) return PCURV_OK;
    const int days = seconds >= 2 * 86400;
    return PCURV_I_FAIL_FOR(w, PCURV_LIMIT, PCURV_REASON_TIME,
                            "the estimated time is %u %s on one thread, for %u more points",
                            days ? seconds / 86400 : seconds, days ? "days" : "seconds", points);
}

/* Whether the longest search that the bounds allow could be refused. */
static inline int pcurv_i_may_take_too_long(const pcurv_i_work *w, const pcurv_i_search *search,
                                            uint64_t max_seconds)
{
    const pcurv_i_box *box = search->box;
    if (!pcurv_i_time_is_checked(box, max_seconds)) return 0;
    const uint64_t points =
        pcurv_i_sat_add(pcurv_i_worst_unlucky(box), pcurv_i_degree_bound(box, box->size));
    const uint64_t each = box->microseconds(w, box, search->points.ext->degree);
    return pcurv_i_sat_mul(points, each) / 1000000 >= max_seconds;
}

/* How many points any search takes at least. Sets `*may_guess` to whether that is by a trial. */
PCURV_I_SHARED uint64_t pcurv_i_fewest_points(const pcurv_i_box *box, const pcurv_options *options,
                                              int *may_guess)
{
    const uint64_t weight = pcurv_i_sat_add(pcurv_i_interpolated_degree(box, 1), 1);
    const size_t degree = pcurv_i_degree_for(box->field, 1, weight);
    pcurv_i_trial trial = {0, 0, UINT64_MAX};
    if (options->mode == PCURV_MODE_MONTE_CARLO)
        trial = pcurv_i_plan_trial(box, box->degree, options->error_bits + 1);
    *may_guess = trial.cost < pcurv_i_sat_mul(weight, degree);
    return options->mode == PCURV_MODE_SINGLE_POINT ? 1 : *may_guess ? trial.cost + 1 : weight;
}

/* The degree of the first points. */
static inline uint64_t pcurv_i_first_degree(const pcurv_i_box *box, pcurv_mode mode)
{
    if (mode != PCURV_MODE_SINGLE_POINT) return 1;
    return pcurv_i_sat_add(
        pcurv_i_max64(pcurv_i_worst_unlucky(box), pcurv_i_degree_bound(box, box->size)), 1);
}

/* On success the answer is in `profile`, and in `constants` if `constant` or else in `crt`. */
static inline pcurv_status pcurv_i_search_run(pcurv_i_work *w, pcurv_i_search *search,
                                              const pcurv_i_box *box, const pcurv_options *options)
{
    const int monte_carlo = options->mode == PCURV_MODE_MONTE_CARLO;
    const uint64_t degree = pcurv_i_first_degree(box, options->mode);
    if (pcurv_i_sat_mul(degree, box->field->degree) > PCURV_MAX_FIELD_DEGREE)
        return PCURV_I_FAIL(w, PCURV_LIMIT,
                            "a single point would have degree %u, past the limit of %z on fields",
                            degree, (size_t)PCURV_MAX_FIELD_DEGREE);
    PCURV_I_MEMSET(search, 0, sizeof *search);
    int may_guess;
    (void)pcurv_i_fewest_points(box, options, &may_guess);
    search->box = box;
    search->random = pcurv_i_mix(~options->seed);
    PCURV_I_TAKE(w, search->profile, size_t, box->size);
    PCURV_I_TAKE(w, search->constants, uint64_t, box->size);
    PCURV_I_TRY(
        pcurv_i_points_init(w, &search->points, box->field, degree, box->scale, options->seed));

    for (uint64_t weight; (weight = pcurv_i_weight_to_prove(search)) != 0;) {
        /* One point forms the guess that it is nilpotent, and two that it is constant. */
        size_t most = PCURV_I_MAX_BATCH;
        if (may_guess && (!search->weight || (search->evaluated == 1 && search->constant &&
                                              !pcurv_i_all_zero(search->constants, box->size))))
            most = 1;
        /* The first point also shows what a proof will need, which may be too much. */
        if (!search->weight && pcurv_i_may_take_too_long(w, search, options->max_seconds)) most = 1;
        if (monte_carlo && search->weight) {
            int passed;
            PCURV_I_TRY(pcurv_i_search_confirm(w, &passed, search, options->error_bits));
            if (passed) return PCURV_OK;
            /* Stop for the next candidate: it is the interpolation, or needs a larger profile. */
            if (pcurv_i_weight_to_interpolate(search))
                weight = pcurv_i_weight_to_interpolate(search);
            if (search->refuted) most = pcurv_i_min(most, search->evaluated);
        }
        if (search->weight)
            PCURV_I_TRY(pcurv_i_search_check_time(w, search, weight, options->max_seconds));
        PCURV_I_TRY(pcurv_i_search_advance(w, search, weight, most));
    }
    PCURV_I_REQUIRE(w, !search->overdetermined,
                    "the answers of the black box contradict its bounds D and F");
    search->proved = 1;
    /* Coefficients that are all zero need no denominators cleared. */
    const size_t words = pcurv_i_crt_weight(&search->crt) * box->size * box->field->degree;
    search->constant = pcurv_i_all_zero(search->crt.rows, words);
    return PCURV_OK;
}

#endif
