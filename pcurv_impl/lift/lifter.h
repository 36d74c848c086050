/* From images modulo many primes to a candidate over Z: Chinese remainders, then rational
 * reconstruction. A candidate is only a guess, until the caller proves it. */
#ifndef PCURV_I_LIFT_LIFTER_H
#define PCURV_I_LIFT_LIFTER_H

#include "../call/tasks.h"
#include "../poly/ring.h"
#include "../search/bounds.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../integer/euclid.h"
#include "../integer/primes.h"
#include "../integer/ring.h"
#include "../zpoly/divide.h"
#include "../zpoly/ring.h"
#include "../zore/ring.h"

/* A lift gives up once its modulus has this many bits. The coefficients can have half as many. */
#define PCURV_I_MAX_LIFT ((uint64_t)1 << 17)

/* It also gives up when the primes that do not serve are this many, and so many more for each one
 * that does. A factor can need a prime of one class in four. */
#define PCURV_I_FIRST_MISSES 12
#define PCURV_I_MISSES_A_HIT 4

/* Reconstruction is tried whenever the primes have grown by this fraction of their number. So it
 * takes a constant share of the time, and few primes are wasted. */
#define PCURV_I_RECONSTRUCTION_STEP 8

/* What is being lifted. `at` sets `out`, which starts as zero, to its normal form over the ring, or
 * leaves it zero if that prime does not serve. All that it takes from the ring's work is freed
 * afterwards. */
typedef struct {
    pcurv_status (*at)(pcurv_i_ore_ring *ring, pcurv_i_ore *out, const void *state);
    const void *state;
} pcurv_i_images;

/* The shape of an image. An unlucky prime makes it smaller, in the order of these members. */
typedef struct {
    size_t count;   /* of its rows */
    size_t length;  /* of the longest */
    size_t leading; /* the length of the last */
} pcurv_i_image_shape;

typedef struct {
    pcurv_i_work *w;
    pcurv_i_images images;
    uint64_t p;         /* the last prime that was tried */
    uint64_t most_bits; /* of the modulus */
    int in_batches;     /* whether images are dear, and `at` writes to nothing but its arguments */
    pcurv_i_image_shape shape;
    pcurv_i_zpoly_crt crt; /* coefficient m of row i is its number i length + m */
    size_t hits, misses;   /* the primes with that shape, and the others */
} pcurv_i_lifter;

/* A lifter that takes the primes after `start`. */
static inline pcurv_i_lifter pcurv_i_lifter_of(pcurv_i_work *w, pcurv_i_images images,
                                               uint64_t start)
{
    pcurv_i_lifter out = PCURV_INIT;
    out.w = w;
    out.images = images;
    out.p = start;
    out.most_bits = PCURV_I_MAX_LIFT;
    return out;
}

static inline void pcurv_i_lifter_drop(pcurv_i_lifter *l)
{
    pcurv_i_zpoly_crt_restart(l->w, &l->crt);
}

/* Sets `ring` to the operators modulo the next prime after `*p`, and that to the prime. */
PCURV_I_SHARED pcurv_status pcurv_i_next_ring(pcurv_i_work *w, pcurv_i_ore_ring *ring, uint64_t *p)
{
    pcurv_ff *field;
    PCURV_I_TRY(pcurv_i_primes_from(w, &field, *p));
    PCURV_I_TRY(pcurv_i_next_prime(w, field));
    *p = field->p;
    *ring = pcurv_i_ore_ring_over(w, field);
    return PCURV_OK;
}

/* The same for the next prime where an operator keeps its order, and `a` to its reduction. */
PCURV_I_SHARED pcurv_status pcurv_i_next_image(pcurv_i_work *w, pcurv_i_ore_ring *ring,
                                               pcurv_i_ore *a, uint64_t *p,
                                               const pcurv_i_zore *whole)
{
    do {
        PCURV_I_TRY(pcurv_i_next_ring(w, ring, p));
        PCURV_I_TRY(pcurv_i_zore_reduce(ring, a, whole));
    } while (!a->count);
    return PCURV_OK;
}

/* The sign of the shape of an image, less that of those so far. A zero image is always smaller. */
PCURV_I_SHARED int pcurv_i_compare_shapes(const pcurv_i_lifter *l, const pcurv_i_ore *a)
{
    if (!a->count) return -1;
    const size_t own[3] = {a->count, pcurv_i_ore_degree(a) + 1, a->rows[a->count - 1].length};
    const size_t usual[3] = {l->shape.count, l->shape.length, l->shape.leading};
    return pcurv_i_compare_profiles(own, usual, 3);
}

/* The number of coefficients in an image of the usual shape. */
static inline size_t pcurv_i_image_size(const pcurv_i_lifter *l)
{
    return l->shape.count * l->shape.length;
}

/* Copies such an image to zeroed coefficients, in the order of the remainders. */
static inline void pcurv_i_flatten_image(uint64_t *out, const pcurv_i_lifter *l,
                                         const pcurv_i_ore *a)
{
    for (size_t i = 0; i < a->count; i++)
        pcurv_i_copy(out + i * l->shape.length, a->rows[i].coeffs, a->rows[i].length);
}

static inline pcurv_status pcurv_i_lifter_hit(pcurv_i_lifter *l, uint64_t *coeffs,
                                              const pcurv_ff *field)
{
    int changed;
    l->hits++;
    return pcurv_i_zpoly_crt_add(l->w, &l->crt, &changed,
                                 pcurv_i_view(coeffs, pcurv_i_image_size(l), field),
                                 &field->pcurv_i_mod);
}

/* Takes in an image over a ring. A smaller shape is discarded, and a larger one starts afresh. */
PCURV_I_SHARED pcurv_status pcurv_i_lifter_add(pcurv_i_lifter *l, const pcurv_i_ore_ring *ring,
                                               const pcurv_i_ore *a)
{
    const int sign = pcurv_i_compare_shapes(l, a);
    if (sign) l->misses++;
    if (sign < 0) return PCURV_OK;
    if (sign > 0) {
        const pcurv_i_image_shape shape = {a->count, pcurv_i_ore_degree(a) + 1,
                                           a->rows[a->count - 1].length};
        pcurv_i_zpoly_crt_restart(l->w, &l->crt);
        l->shape = shape;
        l->hits = 0;
    }
    PCURV_I_ELEMENTS(ring->w, coeffs, pcurv_i_image_size(l), ring->field);
    pcurv_i_flatten_image(coeffs, l, a);
    PCURV_I_TRY(pcurv_i_lifter_hit(l, coeffs, ring->field));
    pcurv_i_drop(ring->w, coeffs);
    return PCURV_OK;
}

/* Sets `out` to the polynomials over Z that the images so far suggest, or to zero. It goes from the
 * leading coefficient down, and clears each denominator as it comes. So most coefficients are
 * integers by the time they are reached. */
PCURV_I_SHARED pcurv_status pcurv_i_reconstruct(pcurv_i_work *w, pcurv_i_zore *out,
                                                const pcurv_i_lifter *l)
{
    const pcurv_i_zpoly residues = l->crt.value;
    pcurv_i_zpoly all = PCURV_INIT;
    pcurv_i_int cleared = pcurv_i_int_of(1), denominator = cleared, value = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_zpoly_reach(w, &all, residues.length));
    for (size_t k = residues.length; k-- && denominator.length;) {
        if (!residues.coeffs[k].length) continue;
        PCURV_I_TRY(pcurv_i_int_mul(w, &value, residues.coeffs[k], cleared));
        PCURV_I_TRY(pcurv_i_int_divide(w, NULL, &value, value, l->crt.modulus));
        PCURV_I_TRY(
            pcurv_i_int_reconstruct(w, all.coeffs + k, &denominator, value, l->crt.modulus));
        if (pcurv_i_int_is_one(denominator)) continue;
        PCURV_I_TRY(pcurv_i_int_mul(w, &cleared, cleared, denominator));
        for (size_t j = k + 1; j < all.length; j++)
            PCURV_I_TRY(pcurv_i_int_mul(w, all.coeffs + j, all.coeffs[j], denominator));
    }

    pcurv_i_zore_drop(w, out);
    if (denominator.length) PCURV_I_TRY(pcurv_i_zore_reach(w, out, l->shape.count));
    for (size_t i = 0; i < out->count; i++) {
        const size_t first = i * l->shape.length;
        const pcurv_i_zpoly row = {all.coeffs + first,
                                   pcurv_i_min(l->shape.length, all.length - first)};
        PCURV_I_TRY(pcurv_i_zpoly_set(w, out->rows + i, row));
    }
    pcurv_i_zpoly_drop(w, &all);
    pcurv_i_int_drop(w, &cleared);
    pcurv_i_int_drop(w, &denominator);
    pcurv_i_int_drop(w, &value);
    return PCURV_OK;
}

/* Takes in the image at the next prime. It is computed in `w`, a work of its own. */
static inline pcurv_status pcurv_i_add_next_image(pcurv_i_work *w, pcurv_i_lifter *l)
{
    pcurv_i_ore_ring ring;
    pcurv_i_ore image = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &l->p));
    PCURV_I_TRY(l->images.at(&ring, &image, l->images.state));
    return pcurv_i_lifter_add(l, &ring, &image);
}

/* The images at several primes, which are computed side by side. */
typedef struct {
    const pcurv_i_lifter *lifter;
    pcurv_i_ore_ring *rings;
    int *signs;       /* of their shapes */
    uint64_t *coeffs; /* of those with the usual shape */
} pcurv_i_image_batch;

static inline pcurv_status pcurv_i_image_task(pcurv_i_work *w, void *context, size_t index)
{
    const pcurv_i_image_batch *batch = (const pcurv_i_image_batch *)context;
    const pcurv_i_lifter *l = batch->lifter;
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, batch->rings[index].field);
    pcurv_i_ore image = PCURV_INIT;
    PCURV_I_TRY(l->images.at(&ring, &image, l->images.state));
    batch->signs[index] = pcurv_i_compare_shapes(l, &image);
    if (!batch->signs[index])
        pcurv_i_flatten_image(batch->coeffs + index * pcurv_i_image_size(l), l, &image);
    return PCURV_OK;
}

/* Takes in the images at the next `count` primes, up to one that has a larger shape. None of them
 * sees another, so the threads make no difference. */
static inline pcurv_status pcurv_i_add_next_images(pcurv_i_work *w, pcurv_i_lifter *l, size_t count)
{
    if (count == 1) return pcurv_i_add_next_image(w, l);
    pcurv_i_image_batch batch = {l, NULL, NULL, NULL};
    uint64_t p = l->p;
    PCURV_I_TAKE(w, batch.rings, pcurv_i_ore_ring, count);
    PCURV_I_TAKE(w, batch.signs, int, count);
    PCURV_I_TAKE(w, batch.coeffs, uint64_t, pcurv_i_sat_mul(count, pcurv_i_image_size(l)));
    for (size_t k = 0; k < count; k++) PCURV_I_TRY(pcurv_i_next_ring(w, &batch.rings[k], &p));
    PCURV_I_TRY(pcurv_i_run(w, pcurv_i_image_task, &batch, count, count));
    for (size_t k = 0; k < count; k++) {
        const pcurv_ff *field = batch.rings[k].field;
        if (batch.signs[k] > 0) return pcurv_i_add_next_image(w, l);
        l->p = field->p;
        if (batch.signs[k] < 0)
            l->misses++;
        else
            PCURV_I_TRY(pcurv_i_lifter_hit(l, batch.coeffs + k * pcurv_i_image_size(l), field));
    }
    return PCURV_OK;
}

static inline int pcurv_i_lifter_can_go_on(const pcurv_i_lifter *l)
{
    return pcurv_i_int_bits(l->crt.modulus) < l->most_bits &&
           l->misses < PCURV_I_FIRST_MISSES + PCURV_I_MISSES_A_HIT * l->hits;
}

/* Takes more primes, and sets `out` to the next candidate, or to zero if it gives up. */
PCURV_I_SHARED pcurv_status pcurv_i_lift(pcurv_i_zore *out, pcurv_i_lifter *l)
{
    pcurv_i_zore_drop(l->w, out);
    size_t due = l->hits + l->hits / PCURV_I_RECONSTRUCTION_STEP + 1;
    while (!out->count && pcurv_i_lifter_can_go_on(l)) {
        pcurv_i_work branch;
        /* The first few images come one by one, since each helps to choose the next. */
        const int is_batch = l->in_batches && l->hits >= PCURV_I_RECONSTRUCTION_STEP;
        const size_t count = is_batch ? due - l->hits : 1;
        pcurv_i_branch(&branch, l->w);
        PCURV_I_TRY(pcurv_i_end(&branch, pcurv_i_add_next_images(&branch, l, count)));
        if (l->hits < due) continue;
        due = l->hits + l->hits / PCURV_I_RECONSTRUCTION_STEP + 1;
        PCURV_I_TRY(pcurv_i_reconstruct(l->w, out, l));
    }
    return PCURV_OK;
}

#endif
