/* The black box, and what its bounds imply: how many points prove an answer, and how many random
 * ones confirm it. The names and the proofs are in docs/mathematics.md. */
#ifndef PCURV_I_SEARCH_BOUNDS_H
#define PCURV_I_SEARCH_BOUNDS_H

#include "../poly/ring.h"
#include "../mat/frobenius.h"
#include "points.h"

/* How a batch is shared out. The box takes `group` points at a time: the first `together` groups on
 * `workers` threads, then the others one after another, each with every thread. */
typedef struct {
    size_t group, together, workers;
} pcurv_i_sharing;

typedef struct pcurv_i_box {
    const pcurv_ff *field;
    size_t size;

    /* Times `scale`, a coefficient of a factor is a polynomial of degree at most `degree`. If the
     * box is `graded`, the i-th below the leading one needs scale^i, and has i times that degree.
     * The roots of the scale are not points. */
    pcurv_i_poly scale;
    uint64_t degree;
    int graded;

    /* If this is not empty, it takes the place of `scale` and `degree` in the interpolation. The
     * i-th coefficient below the leading one then also needs X^i. The point 0 is a root of `scale`.
     */
    pcurv_i_poly theta_scale;
    uint64_t theta_degree;

    /* F; or if `unlucky_per_pair`, the d that gives sharper bounds for each profile. */
    uint64_t unlucky;
    int unlucky_per_pair;

    int check_bounds; /* whether to spend a point on checking the bounds */
    pcurv_status (*factors_at)(pcurv_i_work *w, const struct pcurv_i_box *box, pcurv_i_form forms,
                               const uint64_t *points, size_t count, const pcurv_ext *ext);
    pcurv_i_sharing (*share)(const pcurv_i_work *w, const struct pcurv_i_box *box,
                             const pcurv_ext *ext, size_t count);
    uint64_t (*microseconds)(const pcurv_i_work *w, const struct pcurv_i_box *box,
                             size_t degree); /* of a point; or null */
    const void *state;
} pcurv_i_box;

static inline uint64_t pcurv_i_choose_two(uint64_t n)
{
    return n * (n - 1) / 2;
}

/* Compares profiles in lexicographic order. */
static inline int pcurv_i_compare_profiles(const size_t *a, const size_t *b, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
    return 0;
}

/* D, for a factor of this degree in T. */
static inline uint64_t pcurv_i_degree_bound(const pcurv_i_box *box, size_t degree)
{
    return pcurv_i_sat_mul(box->degree, box->graded ? degree : 1);
}

static inline int pcurv_i_is_in_theta(const pcurv_i_box *box)
{
    return box->theta_scale.length != 0;
}

/* The polynomial that clears the denominators of what is interpolated. */
static inline pcurv_i_poly pcurv_i_interpolated_scale(const pcurv_i_box *box)
{
    return pcurv_i_is_in_theta(box) ? box->theta_scale : box->scale;
}

/* The degree of the polynomials that are interpolated, which is at most D. */
static inline uint64_t pcurv_i_interpolated_degree(const pcurv_i_box *box, size_t degree)
{
    return pcurv_i_is_in_theta(box) ? box->theta_degree : pcurv_i_degree_bound(box, degree);
}

/* F, whatever the profile. */
static inline uint64_t pcurv_i_worst_unlucky(const pcurv_i_box *box)
{
    return pcurv_i_sat_mul(box->unlucky, box->unlucky_per_pair ? pcurv_i_choose_two(box->size) : 1);
}

/* If `profile` is the true one, the unlucky points weigh at most this. */
static inline uint64_t pcurv_i_unlucky_bound(const pcurv_i_box *box, const size_t *profile)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < box->size; i++) sum += pcurv_i_choose_two(profile[i]);
    return pcurv_i_sat_mul(box->unlucky, box->unlucky_per_pair ? sum : 1);
}

/* If it is below the true one, the points whose profile is at most `profile` weigh at most this. */
PCURV_I_SHARED uint64_t pcurv_i_certificate_bound(const pcurv_i_box *box, const size_t *profile)
{
    uint64_t largest = 0, before = 0;
    for (size_t j = 0, covered = profile[0]; covered < box->size; covered += profile[++j]) {
        if (!j || profile[j] < profile[j - 1])
            largest = pcurv_i_max64(largest, before + pcurv_i_choose_two(profile[j] + 1));
        before += pcurv_i_choose_two(profile[j]);
    }
    return pcurv_i_sat_mul(box->unlucky, box->unlucky_per_pair ? largest : largest > 0);
}

/* How to confirm a candidate: by `draws` random points of an extension of this degree. */
typedef struct {
    size_t degree;
    uint64_t draws, cost; /* a point of degree s costs s^2; no way at all costs UINT64_MAX */
} pcurv_i_trial;

/* At a small prime, this many points of the field itself share vectors, and beat any extension. */
#define PCURV_I_SIDE_BY_SIDE 48

/* The cheapest trial that a wrong candidate passes with probability at most 2^-bits, when it can
 * match at no more than `matching` elements of any field. */
static inline pcurv_i_trial pcurv_i_plan_trial(const pcurv_i_box *box, uint64_t matching,
                                               uint64_t bits)
{
    const uint32_t allowance = pcurv_i_log2_256(pcurv_i_max64(matching, 1)) + 2;
    pcurv_i_trial best = {0, 0, UINT64_MAX};
    uint64_t size = 0;
    for (size_t s = 1; size < UINT64_MAX && s * box->field->degree <= PCURV_MAX_FIELD_DEGREE; s++) {
        if (s * s >= best.cost) break;
        size = pcurv_i_field_size(box->field, s);
        if (size <= box->scale.length) continue;
        const uint32_t have = pcurv_i_log2_256(size - (box->scale.length - 1));
        if (have < allowance + 256) continue; /* so that at most half of the draws are unlucky */
        const uint64_t draws = (256 * bits - 1) / (have - allowance) + 1;
        const pcurv_i_trial trial = {s, draws, draws * s * s};
        if (trial.cost < best.cost) best = trial;
        if (s == 1 && box->field->p < PCURV_I_NARROW_BOUND && draws <= PCURV_I_SIDE_BY_SIDE) break;
    }
    return best;
}

#endif
