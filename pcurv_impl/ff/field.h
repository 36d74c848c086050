/* Making fields: checking a modulus, or finding one. */
#ifndef PCURV_I_FF_FIELD_H
#define PCURV_I_FF_FIELD_H

#include "../call/tasks.h"
#include "element.h"
#include "primality.h"
#include "vector.h"

/* A field is large, and mostly an unused modulus. This much of it matters. */
static inline size_t pcurv_i_field_bytes(size_t degree)
{
    return offsetof(pcurv_ff, modulus) + (degree + 1) * sizeof(uint64_t);
}

static inline void pcurv_i_field_copy(pcurv_ff *out, const pcurv_ff *field)
{
    PCURV_I_MEMMOVE(out, field, pcurv_i_field_bytes(field->degree));
}

/* Sets `out` to F_p, as F_p[g]/(g), for a p that is known to be prime. */
static inline void pcurv_i_prime_field(pcurv_ff *out, uint64_t p)
{
    out->p = p;
    out->degree = 1;
    pcurv_i_modulus_init(&out->pcurv_i_mod, p);
    out->pcurv_i_tail = 0;
    out->modulus[0] = 0;
    out->modulus[1] = 1;
}

PCURV_I_SHARED pcurv_status pcurv_i_check_field(pcurv_i_work *w, const pcurv_ff *field)
{
    PCURV_I_REQUIRE(w, field && field->p && field->degree, "the field is null or not initialized");
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_check_same_field(pcurv_i_work *w, const pcurv_ff *a,
                                                    const pcurv_ff *b)
{
    PCURV_I_TRY(pcurv_i_check_field(w, a));
    PCURV_I_TRY(pcurv_i_check_field(w, b));
    PCURV_I_REQUIRE(w,
                    a->p == b->p && a->degree == b->degree &&
                        pcurv_i_equal(a->modulus, b->modulus, a->degree),
                    "the operands are over different fields");
    return PCURV_OK;
}

PCURV_I_SHARED pcurv_status pcurv_i_check_elements(pcurv_i_work *w, const uint64_t *elements,
                                                   uint64_t count, const pcurv_ff *field)
{
    PCURV_I_TRY(pcurv_i_check_field(w, field));
    if (pcurv_i_sat_mul3(count, field->degree, sizeof *elements) > (uint64_t)PTRDIFF_MAX)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "the size is too large for this machine's addresses");
    PCURV_I_REQUIRE(w, elements || !count, "an array of elements is null");
    const uint64_t p = field->p;
    for (size_t i = 0, words = (size_t)count * field->degree; i < words; i++)
        PCURV_I_REQUIRE(w, elements[i] < p, "the word %u is not reduced modulo %u", elements[i], p);
    return PCURV_OK;
}

/* Completes `ring` from its modulus, and tells whether it is a field. By Ben-Or's test, the
 * modulus has no factor of degree i exactly if g^(p^i) - g is a unit. */
PCURV_I_SHARED int pcurv_i_settle_modulus(pcurv_ff *ring)
{
    const size_t s = ring->degree;
    uint64_t power[PCURV_MAX_FIELD_DEGREE], difference[PCURV_MAX_FIELD_DEGREE];
    ring->pcurv_i_tail = s;
    while (ring->pcurv_i_tail && !ring->modulus[ring->pcurv_i_tail - 1]) ring->pcurv_i_tail--;
    pcurv_i_set_word(power, 1, ring);
    pcurv_i_mul_generator(power, ring);
    for (size_t i = 1; 2 * i <= s; i++) {
        pcurv_ff_pow(power, power, ring->p, ring);
        pcurv_i_copy(difference, power, s);
        difference[1] = pcurv_i_sub_mod(power[1], 1, ring->p);
        if (pcurv_ff_inv(difference, difference, ring)) return 0;
    }
    return 1;
}

/* Turns the prime field `field` into one of the given degree. A short tail makes reduction cheap,
 * so the candidates start with one, and get a longer one after each run of failures. */
PCURV_I_SHARED pcurv_status pcurv_i_find_modulus(pcurv_i_work *w, pcurv_ff *field, size_t degree)
{
    uint64_t state = degree;
    if (degree == 1) return PCURV_OK;
    field->degree = degree;
    pcurv_i_zero(field->modulus, degree);
    field->modulus[degree] = 1;
    for (size_t tail = 2;; tail = pcurv_i_min(tail + 1, degree)) {
        const uint64_t tries = pcurv_i_min64(pcurv_i_sat_pow(field->p, tail - 1), 4 * degree);
        for (uint64_t attempt = 0; attempt < tries; attempt++) {
            for (size_t i = 0; i < tail; i++)
                field->modulus[i] = pcurv_i_random_below(&state, field->p);
            if (field->modulus[0] && pcurv_i_settle_modulus(field)) return PCURV_OK;
            if (degree > 32) PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        }
    }
}

static inline pcurv_status pcurv_i_check_field_degree(pcurv_i_work *w, uint64_t degree)
{
    PCURV_I_REQUIRE(w, degree, "the degree of a field must be at least 1");
    if (degree <= PCURV_MAX_FIELD_DEGREE) return PCURV_OK;
    return PCURV_I_FAIL(w, PCURV_LIMIT, "a field of degree %u is past the limit of %z", degree,
                        (size_t)PCURV_MAX_FIELD_DEGREE);
}

static inline pcurv_status pcurv_i_field_init(pcurv_i_work *w, pcurv_ff *out, uint64_t p,
                                              const uint64_t *modulus, size_t degree)
{
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_REQUIRE(w, p < PCURV_I_PRIME_BOUND, "%u is too large: primes must be below 2^62", p);
    PCURV_I_REQUIRE(w, pcurv_is_prime(p), "%u is not prime", p);
    PCURV_I_TRY(pcurv_i_check_field_degree(w, degree));
    pcurv_ff field;
    pcurv_i_prime_field(&field, p);
    if (modulus) {
        PCURV_I_REQUIRE(w, modulus[degree] % p, "the leading coefficient of the modulus is zero");
        for (size_t i = 0; i <= degree; i++) field.modulus[i] = modulus[i] % p;
        pcurv_i_divide_row(w, field.modulus, field.modulus + degree, degree + 1, &field);
        field.degree = degree;
        PCURV_I_REQUIRE(w, pcurv_i_settle_modulus(&field), "the modulus is reducible modulo %u", p);
    } else {
        PCURV_I_TRY(pcurv_i_find_modulus(w, &field, degree));
    }
    pcurv_i_field_copy(out, &field);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_ff_init_modulus(pcurv_ff *field, uint64_t p, const uint64_t *modulus,
                                               size_t degree, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_field_init(w, field, p, modulus, degree));
}

PCURV_I_API pcurv_status pcurv_ff_init(pcurv_ff *field, uint64_t p, const pcurv_env *env)
{
    return pcurv_ff_init_modulus(field, p, NULL, 1, env);
}

#endif
