/* Factoring an operator over Q(x): a factor that is found at one prime is found again at others,
 * and lifted. The rest comes from division, and the product is proved. */
#ifndef PCURV_I_LIFT_FACTOR_H
#define PCURV_I_LIFT_FACTOR_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../search/options.h"
#include "../ore/cofactor.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../solve/eigenspaces.h"
#include "../solve/exponents.h"
#include "../solve/factor.h"
#include "../solve/hunt.h"
#include "../solve/spin.h"
#include "exact.h"
#include "height.h"
#include "integer.h"
#include "lifter.h"

/* How many primes are hunted at for one operator, and how many of their factors may fail
 * to lift. */
#define PCURV_I_HUNTS 6
#define PCURV_I_FAILED_LIFTS 12

typedef struct {
    pcurv_i_work *w; /* of the operator and the two factors that it is split into */
    const pcurv_options *options;
    pcurv_i_exact *whole, right;
    uint64_t primes; /* where those for the p-curvature start */
    uint64_t splits; /* a prime with a factor that did not lift, or 0 */
    size_t failures;
} pcurv_i_rational_splitting;

/* How to find a factor again. A place or an exponent that is no small fraction has
 * no denominator. */
typedef struct {
    const pcurv_i_rational_splitting *splitting;
    const pcurv_i_find *find;
    pcurv_i_fraction place, exponent;
    const pcurv_i_lifter *lifter;
} pcurv_i_recipe;

static inline pcurv_i_fraction pcurv_i_small_fraction(const uint64_t *a, uint64_t p)
{
    pcurv_i_fraction out = pcurv_i_least_fraction(a ? *a : 0, p);
    if (out.height > p >> 12) out.denominator = 0;
    return out;
}

/* The residue of a fraction. Its denominator is below the prime that it came from, and so below
 * this one. */
static inline uint64_t pcurv_i_fraction_mod(pcurv_i_fraction a, const pcurv_ff *field)
{
    uint64_t out;
    pcurv_ff_set_int(&out, a.numerator, field);
    return pcurv_i_mul_mod(out, pcurv_i_inv_mod(a.denominator, field->p), &field->pcurv_i_mod);
}

/* Sets `*score` to at how many coefficients, of those where it differs from `other`, an image has
 * the value of a fraction that the primes so far suggest. */
static inline pcurv_status pcurv_i_agreement(pcurv_i_ore_ring *ring, size_t *score,
                                             const pcurv_i_lifter *l, const pcurv_i_ore *a,
                                             const pcurv_i_ore *other)
{
    const pcurv_i_modulus *m = &ring->field->pcurv_i_mod;
    pcurv_i_euclid e = PCURV_INIT;
    *score = 0;
    for (size_t at = l->residues.count * l->residues.length, seen = 0; at-- && seen < 64;) {
        const size_t i = at / l->residues.length, k = at % l->residues.length;
        const uint64_t c = k < a->rows[i].length ? a->rows[i].coeffs[k] : 0;
        if (c == (k < other->rows[i].length ? other->rows[i].coeffs[k] : 0)) continue;
        seen++;
        PCURV_I_TRY(pcurv_i_euclid_start(ring->w, &e, l->modulus, l->residues.coeffs[at]));
        int agrees = !c && !e.rest[1].length;
        while (!agrees && e.rest[1].length) {
            agrees = pcurv_i_int_mod(e.rest[1], m) ==
                     pcurv_i_mul_mod(pcurv_i_int_mod(e.cofactor[1], m), c, m);
            PCURV_I_TRY(pcurv_i_euclid_step(ring->w, &e));
        }
        *score += (size_t)agrees;
    }
    return PCURV_OK;
}

/* The image of a factor: what the same probes give at this prime, if it has the same shape. Of
 * several such it takes the one that fits the primes so far, and none if that is not clear. */
static inline pcurv_status pcurv_i_factor_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                void *state)
{
    const pcurv_i_recipe *recipe = (const pcurv_i_recipe *)state;
    const pcurv_i_find *find = recipe->find;
    const pcurv_i_probe *model = find->probe;
    const int side = model->side, placed = !find->by_curvature && recipe->place.denominator;
    const uint64_t place = placed ? pcurv_i_fraction_mod(recipe->place, ring->field) : 0;
    pcurv_i_ore whole = PCURV_INIT, factor = whole;
    pcurv_i_probes probes = {NULL, 0};
    pcurv_i_hunt hunt;
    int unclear = 0;
    PCURV_I_TRY(pcurv_i_exact_reduce(ring, &whole, recipe->splitting->whole));
    if (!whole.count || ring->field->p == find->hunt->ring.field->p) return PCURV_OK;
    PCURV_I_TRY(
        pcurv_i_hunt_init(ring->w, &hunt, &whole, 0, recipe->splitting->options, ring->field));
    PCURV_I_TRY(find->by_curvature ? pcurv_i_hunt_curvature(&hunt, &probes, 1U << side, NULL)
                : placed
                    ? pcurv_i_place_probes(ring, &probes, hunt.sides, model->place ? &place : NULL)
                    : pcurv_i_exponent_probes(ring, &probes, hunt.sides));
    for (size_t at = 0; at < probes.count; at++) {
        const pcurv_i_probe *probe = probes.items + at;
        size_t scores[2];
        if (probe->side != side || probe->decisive != model->decisive ||
            probe->index != model->index ||
            (recipe->exponent.denominator &&
             *probe->germ.exponent != pcurv_i_fraction_mod(recipe->exponent, ring->field)))
            continue;
        PCURV_I_TRY(pcurv_i_spin(ring, &factor, hunt.sides + side, probe, find->degree));
        if (pcurv_i_compare_shapes(recipe->lifter, &factor) ||
            pcurv_i_ore_equal(out, &factor, ring->field))
            continue;
        for (int k = 0; out->count && k < 2; k++)
            PCURV_I_TRY(pcurv_i_agreement(ring, scores + k, recipe->lifter, k ? &factor : out,
                                          k ? out : &factor));
        if (out->count && scores[0] == scores[1]) unclear = 1;
        if (out->count && scores[0] >= scores[1]) continue;
        unclear = 0;
        PCURV_I_TRY(pcurv_i_ore_set(ring, out, &factor));
    }
    if (unclear) pcurv_i_ore_drop(ring, out);
    return PCURV_OK;
}

/* An image that comes from two operators over Z. */
typedef struct {
    pcurv_status (*combine)(pcurv_i_ore_ring *, pcurv_i_ore *, const pcurv_i_ore *,
                            const pcurv_i_ore *);
    const pcurv_i_exact *a, *b;
} pcurv_i_combination;

static inline pcurv_status pcurv_i_combined_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                  void *state)
{
    const pcurv_i_combination *c = (const pcurv_i_combination *)state;
    pcurv_i_ore a = PCURV_INIT, b = a;
    PCURV_I_TRY(pcurv_i_exact_reduce(ring, &a, c->a));
    PCURV_I_TRY(pcurv_i_exact_reduce(ring, &b, c->b));
    return a.count && b.count ? c->combine(ring, out, &a, &b) : PCURV_OK;
}

PCURV_I_SHARED pcurv_status pcurv_i_lift_combination(pcurv_i_work *w, pcurv_i_exact *out,
                                                     pcurv_i_combination c)
{
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, pcurv_i_combined_image, &c, PCURV_I_LARGE_PRIMES);
    return c.b->count ? pcurv_i_lift(out, &lifter) : PCURV_OK;
}

static inline pcurv_i_height pcurv_i_height_of(const pcurv_i_exact *a)
{
    const pcurv_i_height out = {pcurv_i_exact_bits(a), a->length - 1, a->count - 1, 0, 0, 0};
    return out;
}

/* Lifts a factor and its cofactor, in a work of its own, and takes them if their product
 * is proved. */
static inline pcurv_status pcurv_i_lift_factor(pcurv_i_work *w, pcurv_i_rational_splitting *s,
                                               const pcurv_i_find *find, int *split)
{
    const pcurv_ff *field = find->hunt->ring.field;
    pcurv_i_recipe recipe = {s, find, pcurv_i_small_fraction(find->probe->place, field->p),
                             pcurv_i_small_fraction(find->probe->germ.exponent, field->p), NULL};
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, pcurv_i_factor_image, &recipe,
                                              find->by_curvature ? s->primes : field->p);
    pcurv_i_exact found = PCURV_INIT, left = found, right = found;
    const uint64_t bits = pcurv_i_exact_bits(s->whole);
    recipe.lifter = &lifter;
    lifter.most_bits = pcurv_i_min64(
        PCURV_I_MAX_LIFT,
        600 + 6 * bits + pcurv_i_ore_degree(&find->factor) * (pcurv_i_min64(bits, 64) + 16));
    PCURV_I_TRY(pcurv_i_lifter_add(&lifter, &find->factor, field));
    PCURV_I_TRY(pcurv_i_lift(find->probe->side ? &found : &right, &lifter));
    const pcurv_i_combination dual = {pcurv_i_right_cofactor, s->whole, &found},
                              division = {pcurv_i_left_cofactor, s->whole, &right};
    PCURV_I_TRY(pcurv_i_lift_combination(w, &right, dual));
    PCURV_I_TRY(pcurv_i_lift_combination(w, &left, division));
    if (!left.count) return PCURV_OK;

    pcurv_i_combination product = {pcurv_i_ore_compose, &left, &right};
    pcurv_i_height monic = pcurv_i_height_of(&right);
    monic.q_bits = monic.bits;
    monic.q_degree = monic.degree;
    PCURV_I_TRY(pcurv_i_prove_lift(w, split, s->whole,
                                   pcurv_i_height_product(pcurv_i_height_of(&left), monic, 0).bits,
                                   pcurv_i_combined_image, &product));
    if (!*split) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_exact_set(s->w, &s->right, &right));
    return pcurv_i_exact_set(s->w, s->whole, &left);
}

static inline pcurv_status pcurv_i_offer_rational(void *state, const pcurv_i_find *find, int *split)
{
    pcurv_i_rational_splitting *s = (pcurv_i_rational_splitting *)state;
    pcurv_i_work branch;
    if (!s->splits) s->splits = find->hunt->ring.field->p;
    if (s->failures++ >= PCURV_I_FAILED_LIFTS) return PCURV_OK;
    pcurv_i_branch(&branch, find->hunt->ring.w);
    return pcurv_i_end(&branch, pcurv_i_lift_factor(&branch, s, find, split));
}

/* Sets up a hunt at the next prime after `*p` where the operator keeps its order. */
PCURV_I_SHARED pcurv_status pcurv_i_next_hunt(pcurv_i_work *w, pcurv_i_hunt *hunt, uint64_t *p,
                                              const pcurv_i_rational_splitting *s, size_t degree)
{
    pcurv_i_ore_ring ring;
    pcurv_i_ore a = PCURV_INIT;
    while (!a.count) {
        PCURV_I_TRY(pcurv_i_next_ring(w, &ring, p));
        PCURV_I_TRY(pcurv_i_exact_reduce(&ring, &a, s->whole));
    }
    return pcurv_i_hunt_init(w, hunt, &a, degree, s->options, ring.field);
}

/* Splits an operator, or finds its verdict, in a work of its own. */
static inline pcurv_status pcurv_i_decide_rational(pcurv_i_work *w, pcurv_i_quarry *quarry,
                                                   pcurv_i_rational_splitting *s, size_t degree)
{
    const uint64_t r = s->whole->count - 1, d = s->whole->length - 1;
    const uint64_t terms =
        pcurv_i_min64(pcurv_i_sat_mul(r + 1, pcurv_i_sat_add(d + 2, pcurv_i_sat_mul(r, degree))),
                      PCURV_I_MAX_SPIN);
    uint64_t small = s->primes = pcurv_i_max64(r + d > 32 ? 1 << 17 : 1 << 20, 4 * terms),
             large = PCURV_I_GUESSING_PRIMES;
    for (size_t round = 0; round < PCURV_I_HUNTS && !quarry->split &&
                           !pcurv_i_all_excluded(quarry->excluded, (size_t)r);
         round++) {
        const uint64_t mark = pcurv_i_mark(w);
        const int hunting = quarry->verdict == PCURV_UNDECIDED && (round < 2 || s->splits);
        pcurv_i_hunt hunts[2];
        /* A larger prime tells more factors of one shape apart. */
        if (hunting && s->splits && round > 2 &&
            (r + d) * (r + d) * 4096 <= ((uint64_t)1 << 40) / (small >> 8))
            small *= 16;
        PCURV_I_TRY(pcurv_i_next_hunt(w, hunts, &small, s, degree));
        if (hunting) {
            PCURV_I_TRY(pcurv_i_next_hunt(w, hunts + 1, &large, s, degree));
            quarry->degree = hunts->bounded ? hunts->degrees[0] : 0;
            PCURV_I_TRY(pcurv_i_hunt_factor(quarry, hunts, hunts + 1));
        } else {
            PCURV_I_TRY(pcurv_i_exclude_at_points(&hunts->ring, quarry->excluded, hunts->sides, 3,
                                                  2, s->options));
        }
        pcurv_i_release(w, mark);
    }
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_source_factorize(pcurv_i_work *w, pcurv_factorization *out,
                                                    const pcurv_source *source,
                                                    const pcurv_options *given)
{
    pcurv_options options;
    pcurv_factorization list;
    pcurv_i_exact *factors;
    unsigned char *excluded;
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    if (source && source->is_system) return pcurv_i_refuse_system(w);
    pcurv_i_exact whole = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_source_exact(w, &whole, out, source));
    const size_t r = whole.count - 1;
    const pcurv_i_span span = w->span;
    PCURV_I_TAKE(w, factors, pcurv_i_exact, r);
    PCURV_I_TAKE(w, excluded, unsigned char, r);
    PCURV_I_TRY(pcurv_i_factorization_init(w, &list, r, source->degree, &options));
    factors[0] = whole;
    for (size_t i = 0, done = 0; i < list.count;) {
        const size_t order = factors[i].count - 1;
        pcurv_i_rational_splitting splitting = {w, &options, factors + i, {NULL, 0, 0}, 0, 0, 0};
        pcurv_i_quarry quarry = {pcurv_i_offer_rational, &splitting, excluded, 0,
                                 PCURV_UNDECIDED,        0};
        pcurv_i_work branch;
        PCURV_I_MEMSET(excluded, 0, r);
        w->span = pcurv_i_subspan(span, done, done + 1, r);
        pcurv_i_branch(&branch, w);
        PCURV_I_TRY(pcurv_i_end(
            &branch, pcurv_i_decide_rational(&branch, &quarry, &splitting, list.wanted_degree)));
        if (quarry.split) {
            PCURV_I_MEMMOVE(factors + i + 1, factors + i, (list.count++ - i) * sizeof *factors);
            factors[i + 1] = splitting.right;
        } else {
            list.factors[i].splits_modulo = splitting.splits;
            pcurv_i_note_verdict(&list, i++, &quarry, order);
            done += order;
        }
    }

    for (size_t i = 0; i < list.count; i++)
        PCURV_I_TRY(
            pcurv_i_exact_write(w, &list.factors[i].exact, factors + i, 0, source->variable));
    pcurv_factorization_clear(out);
    *out = list;
    pcurv_i_keep(w, &out->pcurv_i_owned, list.factors);
    for (size_t i = 0; i < list.count; i++)
        pcurv_i_keep(w, &out->pcurv_i_owned, (void *)list.factors[i].exact.coeffs);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_source_factorize(pcurv_factorization *out,
                                                const pcurv_source *source,
                                                const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_factorize(w, out, source, options));
}

#endif
