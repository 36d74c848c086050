/* From images modulo many primes to polynomials over Z, and the proof that they are right. */
#ifndef PCURV_I_LIFT_LIFTER_H
#define PCURV_I_LIFT_LIFTER_H

#include "../call/tasks.h"
#include "../ff/field.h"
#include "../ff/primality.h"
#include "../poly/ring.h"
#include "../search/bounds.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "integer.h"

/* A lift gives up once its modulus has this many bits. */
#define PCURV_I_MAX_LIFT ((uint64_t)1 << 17)

/* Where the primes start: for guessing, below what the fastest kernels hold, and for the rest. */
#define PCURV_I_GUESSING_PRIMES ((uint64_t)1 << 49)
#define PCURV_I_LARGE_PRIMES ((uint64_t)1 << 61)

/* The coefficients of an equation over Z: `count` polynomials, each in `length` places. */
typedef struct {
    pcurv_i_int *coeffs;
    size_t count, length;
} pcurv_i_exact;

static inline void pcurv_i_exact_drop(pcurv_i_work *w, pcurv_i_exact *a)
{
    for (size_t i = 0; i < a->count * a->length; i++) pcurv_i_int_drop(w, a->coeffs + i);
    pcurv_i_drop(w, a->coeffs);
    PCURV_I_MEMSET(a, 0, sizeof *a);
}

PCURV_I_SHARED pcurv_status pcurv_i_exact_zero(pcurv_i_work *w, pcurv_i_exact *out, size_t count,
                                               size_t length)
{
    pcurv_i_exact_drop(w, out);
    PCURV_I_TAKE(w, out->coeffs, pcurv_i_int, pcurv_i_sat_mul(count, length));
    out->count = count;
    out->length = length;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_exact_set(pcurv_i_work *w, pcurv_i_exact *out,
                                             const pcurv_i_exact *a)
{
    PCURV_I_TRY(pcurv_i_exact_zero(w, out, a->count, a->length));
    for (size_t i = 0; i < a->count * a->length; i++)
        PCURV_I_TRY(pcurv_i_int_set(w, out->coeffs + i, a->coeffs[i]));
    return PCURV_OK;
}

/* The sum of the sizes of all the coefficients has at most this many bits. */
PCURV_I_SHARED uint64_t pcurv_i_exact_bits(const pcurv_i_exact *a)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < a->count * a->length; i++)
        bits = pcurv_i_max64(bits, pcurv_i_int_bits(a->coeffs[i]));
    return bits + pcurv_i_ceil_log2(a->count * a->length);
}

/* Sets `out` to the normal form of `a` modulo p, or leaves it zero if the order drops there. */
PCURV_I_SHARED pcurv_status pcurv_i_exact_reduce(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                 const pcurv_i_exact *a)
{
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, a->count - 1));
    for (size_t i = 0; i < a->count; i++) {
        PCURV_I_ELEMENTS(ring->w, row, a->length, ring->field);
        for (size_t m = 0; m < a->length; m++)
            row[m] = pcurv_i_int_mod(a->coeffs[i * a->length + m], &ring->field->pcurv_i_mod);
        pcurv_i_poly_adopt(ring->w, out->rows + i, row, a->length, ring->field);
    }
    if (!out->rows[a->count - 1].length) pcurv_i_ore_drop(ring, out);
    return pcurv_i_ore_normalize(ring, out);
}

/* Sets `ring` to the operators modulo the next prime after `*p`, and that to the prime. */
PCURV_I_SHARED pcurv_status pcurv_i_next_ring(pcurv_i_work *w, pcurv_i_ore_ring *ring, uint64_t *p)
{
    pcurv_ff *field;
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TAKE(w, field, pcurv_ff, 1);
    while (!pcurv_is_prime(++*p)) continue;
    pcurv_i_prime_field(field, *p);
    *ring = pcurv_i_ore_ring_over(w, field);
    return PCURV_OK;
}

/* Sets `out` to what is being lifted, in normal form over the ring, or leaves it zero if that prime
 * does not serve. All that it takes from the ring's work is freed afterwards. */
typedef pcurv_status (*pcurv_i_image)(pcurv_i_ore_ring *ring, pcurv_i_ore *out, void *state);

typedef struct {
    pcurv_i_work *w;
    pcurv_i_image image;
    void *state;
    uint64_t p, most_bits; /* the last prime that was tried, and when to give up */
    pcurv_i_exact residues;
    pcurv_i_int modulus;
    size_t leading; /* the length of the last polynomial */
    size_t hits, misses;
} pcurv_i_lifter;

static inline pcurv_i_lifter pcurv_i_lifter_of(pcurv_i_work *w, pcurv_i_image image, void *state,
                                               uint64_t primes)
{
    pcurv_i_lifter out = PCURV_INIT;
    out.w = w;
    out.image = image;
    out.state = state;
    out.p = primes;
    out.most_bits = PCURV_I_MAX_LIFT;
    return out;
}

/* Compares the shape of an image with those so far. An unlucky prime makes it smaller. */
PCURV_I_SHARED int pcurv_i_compare_shapes(const pcurv_i_lifter *l, const pcurv_i_ore *a)
{
    const size_t own[3] = {a->count, pcurv_i_ore_degree(a) + 1,
                           a->count ? a->rows[a->count - 1].length : 0};
    const size_t usual[3] = {l->residues.count, l->residues.length, l->leading};
    return a->count ? pcurv_i_compare_profiles(own, usual, 3) : -1;
}

/* Takes in an image by Chinese remainders. A larger shape starts afresh. */
PCURV_I_SHARED pcurv_status pcurv_i_lifter_add(pcurv_i_lifter *l, const pcurv_i_ore *a,
                                               const pcurv_ff *field)
{
    const pcurv_i_modulus *m = &field->pcurv_i_mod;
    const int order = pcurv_i_compare_shapes(l, a);
    uint32_t word[3];
    l->misses += order != 0;
    if (order < 0) return PCURV_OK;
    if (order > 0) {
        PCURV_I_TRY(pcurv_i_exact_zero(l->w, &l->residues, a->count, pcurv_i_ore_degree(a) + 1));
        PCURV_I_TRY(pcurv_i_int_set(l->w, &l->modulus, pcurv_i_int_of(word, 1)));
        l->leading = a->rows[a->count - 1].length;
        l->hits = 0;
    }
    const uint64_t inverse = pcurv_i_inv_mod(pcurv_i_int_mod(l->modulus, m), m->p);
    pcurv_i_int *c = l->residues.coeffs;
    for (const pcurv_i_poly *row = a->rows; row < a->rows + a->count; row++) {
        for (size_t k = 0; k < l->residues.length; k++, c++) {
            const uint64_t gap =
                pcurv_i_sub_mod(k < row->length ? row->coeffs[k] : 0, pcurv_i_int_mod(*c, m), m->p);
            if (gap)
                PCURV_I_TRY(
                    pcurv_i_int_add_mul(l->w, c, *c, l->modulus,
                                        pcurv_i_int_of(word, pcurv_i_mul_mod(gap, inverse, m))));
        }
    }
    l->hits++;
    return pcurv_i_int_mul(l->w, &l->modulus, l->modulus, pcurv_i_int_of(word, m->p));
}

/* Rational reconstruction, from the leading coefficient down, with the denominators so far cleared.
 * A quotient of Euclid's above 10^9 marks a fraction that the modulus has room to spare for. */
static inline pcurv_status pcurv_i_reconstruct(pcurv_i_work *w, pcurv_i_exact *out,
                                               const pcurv_i_lifter *l)
{
    const size_t total = l->residues.count * l->residues.length;
    pcurv_i_euclid e = PCURV_INIT;
    pcurv_i_int denominator = PCURV_INIT, value = denominator;
    uint32_t one[3];
    PCURV_I_TRY(pcurv_i_exact_zero(w, out, l->residues.count, l->residues.length));
    PCURV_I_TRY(pcurv_i_int_set(w, &denominator, pcurv_i_int_of(one, 1)));
    for (size_t i = total; i--;) {
        if (!l->residues.coeffs[i].length) continue;
        PCURV_I_TRY(pcurv_i_int_mul(w, &value, l->residues.coeffs[i], denominator));
        PCURV_I_TRY(pcurv_i_int_divide(w, &e.quotient, &value, l->modulus));
        PCURV_I_TRY(pcurv_i_euclid_start(w, &e, l->modulus, value));
        do {
            if (!e.rest[1].length) {
                pcurv_i_exact_drop(w, out);
                return PCURV_OK;
            }
            PCURV_I_TRY(pcurv_i_euclid_step(w, &e));
        } while (e.quotient.length < 2);
        pcurv_i_int more = e.cofactor[0];
        e.rest->negative = more.negative;
        more.negative = 0;
        PCURV_I_TRY(pcurv_i_int_set(w, out->coeffs + i, e.rest[0]));
        if (more.length == 1 && more.digits[0] == 1) continue;
        PCURV_I_TRY(pcurv_i_int_mul(w, &denominator, denominator, more));
        for (size_t j = i + 1; j < total; j++)
            PCURV_I_TRY(pcurv_i_int_mul(w, out->coeffs + j, out->coeffs[j], more));
    }
    return PCURV_OK;
}

/* Takes in one more prime, and sets `out` to a candidate if it is time to look for one and there
 * is. */
static inline pcurv_status pcurv_i_lift_step(pcurv_i_work *w, pcurv_i_exact *out, pcurv_i_lifter *l,
                                             size_t *due)
{
    pcurv_i_ore_ring ring;
    pcurv_i_ore image = PCURV_INIT;
    pcurv_i_exact candidate = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &l->p));
    PCURV_I_TRY(l->image(&ring, &image, l->state));
    PCURV_I_TRY(pcurv_i_lifter_add(l, &image, ring.field));
    if (l->hits < *due) return PCURV_OK;
    *due = l->hits + l->hits / 8 + 1;
    PCURV_I_TRY(pcurv_i_reconstruct(w, &candidate, l));
    return candidate.count ? pcurv_i_exact_set(l->w, out, &candidate) : PCURV_OK;
}

/* Sets `out` to the next candidate, or to nothing if the modulus is at its limit, or most primes
 * fail. */
PCURV_I_SHARED pcurv_status pcurv_i_lift(pcurv_i_exact *out, pcurv_i_lifter *l)
{
    pcurv_i_exact_drop(l->w, out);
    for (size_t due = l->hits + l->hits / 8 + 1; !out->count &&
                                                 pcurv_i_int_bits(l->modulus) < l->most_bits &&
                                                 l->misses < 12 + 4 * l->hits;) {
        pcurv_i_work branch;
        pcurv_i_branch(&branch, l->w);
        PCURV_I_TRY(pcurv_i_end(&branch, pcurv_i_lift_step(&branch, out, l, &due)));
    }
    return PCURV_OK;
}

/* Sets `*holds` to whether `a` is what the images stand for. That must be a multiple of polynomials
 * over Z whose coefficients add up to `bits` bits at most. The cross products of the two then
 * vanish if they do modulo primes enough. */
PCURV_I_SHARED pcurv_status pcurv_i_prove_lift(pcurv_i_work *w, int *holds, const pcurv_i_exact *a,
                                               uint64_t bits, pcurv_i_image image, void *state)
{
    uint64_t p = PCURV_I_LARGE_PRIMES + (PCURV_I_LARGE_PRIMES >> 1);
    bits = pcurv_i_sat_add(bits, pcurv_i_exact_bits(a) + 1);
    if (bits > 64 * PCURV_I_MAX_LIFT)
        return PCURV_I_FAIL(
            w, PCURV_LIMIT,
            "the coefficients may be too large to work with over Q: the limit is %u bits",
            64 * PCURV_I_MAX_LIFT);
    *holds = 1;
    for (uint64_t covered = 0; *holds && covered <= bits;) {
        const uint64_t mark = pcurv_i_mark(w);
        pcurv_i_ore_ring ring;
        pcurv_i_ore ours = PCURV_INIT, theirs = ours;
        PCURV_I_TRY(pcurv_i_next_ring(w, &ring, &p));
        PCURV_I_TRY(pcurv_i_exact_reduce(&ring, &ours, a));
        if (ours.count) PCURV_I_TRY(image(&ring, &theirs, state));
        if (theirs.count) {
            *holds = pcurv_i_ore_equal(&ours, &theirs, ring.field);
            covered += 61;
        }
        pcurv_i_release(w, mark);
    }
    return PCURV_OK;
}

#endif
