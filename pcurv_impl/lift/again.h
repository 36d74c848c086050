/* Finding a right factor again at other primes, from the same choice of local solution. */
#ifndef PCURV_I_LIFT_AGAIN_H
#define PCURV_I_LIFT_AGAIN_H

#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../solve/choices.h"
#include "../solve/eigenspaces.h"
#include "../solve/logarithms.h"
#include "../solve/norton.h"
#include "../solve/roots.h"
#include "../solve/spin.h"
#include "../integer/euclid.h"
#include "../integer/rational.h"
#include "../zore/ring.h"
#include "lifter.h"

/* A residue is taken for a fraction if the height of that is below p by this many bits. About one
 * random residue in a hundred passes. */
#define PCURV_I_FRACTION_MARGIN 12

/* Two factors of one shape are told apart by at most this many of their coefficients. */
#define PCURV_I_COMPARED_COEFFICIENTS 64

/* One coefficient of a factor, which tells it from others of its shape. */
typedef struct {
    int is_found; /* whether some prime has shown that there are such others */
    size_t row, power;
    int has_value; /* over Q, in the normal form of a field */
    pcurv_i_rational value;
} pcurv_i_telling_coefficient;

/* The choice that gave a factor, in terms that mean the same at every prime. */
typedef struct {
    const pcurv_i_zore *whole;
    const pcurv_i_right_factor *first; /* the factor at the prime where it was found */
    pcurv_i_fraction place, exponent;  /* with the denominator 0, if they are no small fractions */
    const pcurv_i_lifter *lifter;      /* which has the images so far */
    pcurv_i_telling_coefficient *telling;
} pcurv_i_same_choice;

/* A null place is infinity, and counts as a fraction. */
static inline pcurv_i_fraction pcurv_i_small_fraction(const uint64_t *a, uint64_t p)
{
    pcurv_i_fraction out = pcurv_i_least_fraction(a ? *a : 0, p);
    if (out.height > p >> PCURV_I_FRACTION_MARGIN) out.denominator = 0;
    return out;
}

static inline pcurv_i_same_choice pcurv_i_same_choice_as(const pcurv_i_right_factor *first,
                                                         const pcurv_i_zore *whole,
                                                         const pcurv_i_lifter *lifter,
                                                         pcurv_i_telling_coefficient *telling)
{
    const uint64_t p = first->test->ring.field->p;
    const pcurv_i_same_choice out = {whole,
                                     first,
                                     pcurv_i_small_fraction(first->solution->place, p),
                                     pcurv_i_small_fraction(first->solution->start.exponent, p),
                                     lifter,
                                     telling};
    return out;
}

/* Sets `out` to the choices at a new prime that come from the same source. The denominators are
 * below the first prime, and so below this one. */
static inline pcurv_status pcurv_i_same_source(pcurv_i_norton *test, pcurv_i_choices *out,
                                               const pcurv_i_same_choice *choice)
{
    const pcurv_i_local_solution *model = choice->first->solution;
    const pcurv_ff *field = test->ring.field;
    if (choice->first->origin == PCURV_I_BY_RECOMBINING)
        return pcurv_i_recombine(test, out, model->index);
    if (choice->first->origin == PCURV_I_BY_CURVATURE) {
        pcurv_i_curvatures at;
        PCURV_I_TRY(pcurv_i_curvatures_init(test, &at));
        if (!at.point) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_take_curvature(test, &at, model->side));
        return pcurv_i_eigenspace_choices(test->ring.w, out, at.psi, choice->whole->count - 1,
                                          at.point, field);
    }
    if (!choice->place.denominator) return pcurv_i_exponent_choices(&test->ring, out, test->sides);
    PCURV_I_ELEMENTS(test->ring.w, place, 1, field);
    *place = pcurv_i_fraction_mod(choice->place, field);
    return pcurv_i_place_choices(&test->ring, out, test->sides, model->place ? place : NULL);
}

static inline int pcurv_i_is_same_choice(const pcurv_i_same_choice *choice,
                                         const pcurv_i_local_solution *solution,
                                         const pcurv_ff *field)
{
    const pcurv_i_local_solution *model = choice->first->solution;
    if (solution->side != model->side || solution->index != model->index) return 0;
    return !choice->exponent.denominator ||
           *solution->start.exponent == pcurv_i_fraction_mod(choice->exponent, field);
}

/* Sets `*agrees` to whether `c` is the value, modulo a new prime, of one of the fractions that
 * Euclid's algorithm gives for a residue. */
static inline pcurv_status pcurv_i_agrees(pcurv_i_work *w, int *agrees, uint64_t c,
                                          pcurv_i_int residue, pcurv_i_int modulus,
                                          const pcurv_i_modulus *m)
{
    pcurv_i_euclid e = PCURV_INIT;
    if (residue.negative) c = pcurv_i_sub_mod(0, c, m->p);
    PCURV_I_TRY(pcurv_i_euclid_start(w, &e, modulus, residue, 1));
    *agrees = !c && !residue.length;
    while (!*agrees && e.rest[1].length) {
        *agrees = pcurv_i_int_mod(e.rest[1], m) ==
                  pcurv_i_mul_mod(pcurv_i_int_mod(e.cofactor[1], m), c, m);
        PCURV_I_TRY(pcurv_i_euclid_step(w, &e));
    }
    pcurv_i_euclid_drop(w, &e);
    return PCURV_OK;
}

static inline uint64_t pcurv_i_ore_word(const pcurv_i_ore *a, size_t i, size_t m)
{
    return m < a->rows[i].length ? a->rows[i].coeffs[m] : 0;
}

/* Sets `*lead` to at how many more coefficients `a` agrees with the images so far than `b` does. */
static inline pcurv_status pcurv_i_compare_agreement(pcurv_i_ore_ring *ring, int *lead,
                                                     const pcurv_i_lifter *l, const pcurv_i_ore *a,
                                                     const pcurv_i_ore *b)
{
    const pcurv_i_modulus *m = &ring->field->pcurv_i_mod;
    size_t compared = 0;
    *lead = 0;
    for (size_t k = l->crt.value.length; k-- && compared < PCURV_I_COMPARED_COEFFICIENTS;) {
        const pcurv_i_int residue = l->crt.value.coeffs[k];
        const uint64_t of_a = pcurv_i_ore_word(a, k / l->shape.length, k % l->shape.length);
        const uint64_t of_b = pcurv_i_ore_word(b, k / l->shape.length, k % l->shape.length);
        int a_agrees, b_agrees;
        if (of_a == of_b) continue;
        PCURV_I_TRY(pcurv_i_agrees(ring->w, &a_agrees, of_a, residue, l->crt.modulus, m));
        PCURV_I_TRY(pcurv_i_agrees(ring->w, &b_agrees, of_b, residue, l->crt.modulus, m));
        *lead += a_agrees - b_agrees;
        compared++;
    }
    return PCURV_OK;
}

/* Distinct operators of one shape. */
typedef struct {
    pcurv_i_ore *items;
    size_t count;
} pcurv_i_rivals;

/* Sets `out` to the factors that the same choice gives at this prime, with the same shape. */
static inline pcurv_status pcurv_i_find_rivals(pcurv_i_ore_ring *ring, pcurv_i_rivals *out,
                                               const pcurv_i_same_choice *choice)
{
    const pcurv_i_right_factor *first = choice->first;
    const int side = first->solution->side;
    const size_t degree = pcurv_i_ore_degree(&first->spun.factor);
    pcurv_i_ore whole = PCURV_INIT;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    PCURV_I_TRY(pcurv_i_zore_image(ring, &whole, choice->whole));
    if (!whole.count || ring->field->p == first->test->ring.field->p) return PCURV_OK;

    pcurv_i_norton test;
    pcurv_i_choices choices = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_norton_init(ring->w, &test, &whole, 0, first->test->options, ring->field));
    PCURV_I_TRY(pcurv_i_same_source(&test, &choices, choice));

    const pcurv_i_solution_list list =
        first->solution->decisive ? choices.decisive[side] : choices.others;
    PCURV_I_TAKE(ring->w, out->items, pcurv_i_ore, list.count);
    for (size_t k = 0; k < list.count; k++) {
        pcurv_i_spun spun = PCURV_INIT;
        if (!pcurv_i_is_same_choice(choice, &list.items[k], ring->field)) continue;
        PCURV_I_TRY(pcurv_i_spin(ring, &spun, &test.sides[side], &list.items[k], degree));
        int is_new = pcurv_i_compare_shapes(choice->lifter, &spun.factor) == 0;
        for (size_t i = 0; i < out->count; i++)
            is_new &= !pcurv_i_ore_equal(out->items + i, &spun.factor, ring->field);
        if (is_new) out->items[out->count++] = spun.factor;
    }
    return PCURV_OK;
}

/* Notes a coefficient in which two rivals differ. */
static inline void pcurv_i_note_difference(pcurv_i_telling_coefficient *telling,
                                           const pcurv_i_ore *a, const pcurv_i_ore *b)
{
    const size_t length = pcurv_i_ore_degree(a) + 1;
    for (size_t k = a->count * length; k-- && !telling->is_found;) {
        telling->row = k / length;
        telling->power = k % length;
        telling->is_found = pcurv_i_ore_word(a, telling->row, telling->power) !=
                            pcurv_i_ore_word(b, telling->row, telling->power);
    }
}

/* Sets the place of the telling coefficient, if one of the first primes after `p` shows rivals. */
static inline pcurv_status pcurv_i_find_telling_place(pcurv_i_work *w,
                                                      const pcurv_i_same_choice *choice, uint64_t p)
{
    for (size_t done = 0; done < PCURV_I_FIRST_MISSES && !choice->telling->is_found; done++) {
        const uint64_t mark = pcurv_i_mark(w);
        pcurv_i_ore_ring ring;
        pcurv_i_rivals rivals;
        PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &p));
        PCURV_I_TRY(pcurv_i_find_rivals(&ring, &rivals, choice));
        if (rivals.count > 1)
            pcurv_i_note_difference(choice->telling, rivals.items, rivals.items + 1);
        pcurv_i_release(w, mark);
    }
    return PCURV_OK;
}

/* Keeps only the rivals that have the value of the telling coefficient. */
static inline void pcurv_i_sift_rivals(pcurv_i_rivals *rivals,
                                       const pcurv_i_telling_coefficient *telling,
                                       const pcurv_ff *field)
{
    uint64_t value;
    const size_t count =
        pcurv_i_rational_mod(&value, telling->value, &field->pcurv_i_mod) ? rivals->count : 0;
    rivals->count = 0;
    for (size_t k = 0; k < count; k++)
        if (pcurv_i_ore_word(rivals->items + k, telling->row, telling->power) == value)
            rivals->items[rivals->count++] = rivals->items[k];
}

/* The image of a factor: the rival that agrees best with the primes so far, and none if that is a
 * tie. */
static inline pcurv_status pcurv_i_factor_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                const void *state)
{
    const pcurv_i_same_choice *choice = (const pcurv_i_same_choice *)state;
    pcurv_i_rivals rivals;
    PCURV_I_TRY(pcurv_i_find_rivals(ring, &rivals, choice));
    if (choice->telling->has_value) pcurv_i_sift_rivals(&rivals, choice->telling, ring->field);
    const pcurv_i_ore *best = rivals.items;
    int tied = 0;
    for (size_t k = 1; k < rivals.count; k++) {
        int lead;
        PCURV_I_TRY(pcurv_i_compare_agreement(ring, &lead, choice->lifter, rivals.items + k, best));
        if (lead >= 0) tied = lead == 0;
        if (lead > 0) best = rivals.items + k;
    }
    return rivals.count && !tied ? pcurv_i_ore_set(ring, out, best) : PCURV_OK;
}

/* The image of the polynomial whose roots are the telling coefficients of all the rivals. That
 * needs no matching between primes. */
static inline pcurv_status pcurv_i_telling_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                 const void *state)
{
    const pcurv_i_same_choice *choice = (const pcurv_i_same_choice *)state;
    const pcurv_ff *field = ring->field;
    pcurv_i_rivals rivals;
    PCURV_I_TRY(pcurv_i_find_rivals(ring, &rivals, choice));
    if (!rivals.count) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, 0));
    PCURV_I_TRY(pcurv_i_poly_one(ring->w, out->rows, field));
    for (const pcurv_i_ore *a = rivals.items; a < rivals.items + rivals.count; a++) {
        const uint64_t root = pcurv_i_ore_word(a, choice->telling->row, choice->telling->power);
        uint64_t coeffs[2] = {pcurv_i_sub_mod(0, root, field->p), 1};
        const pcurv_i_poly factor = {coeffs, 2};
        PCURV_I_TRY(pcurv_i_poly_mul(ring->w, out->rows, *out->rows, factor, field));
    }
    return PCURV_OK;
}

#endif
