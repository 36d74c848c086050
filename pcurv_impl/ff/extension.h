/* Extensions K of a field k = F_p[g]/(m). K is a field over F_p in its own right, so that every
 * algorithm works in it unchanged, and k sits inside through a root of m. */
#ifndef PCURV_I_FF_EXTENSION_H
#define PCURV_I_FF_EXTENSION_H

#include "../call/tasks.h"
#include "element.h"
#include "field.h"
#include "vector.h"

/* Sets `out` to a b in K[y]/(m), where m has its coefficients in F_p. `out` may be an operand. */
PCURV_I_SHARED void pcurv_i_split_mul(const pcurv_i_work *w, uint64_t *out, const uint64_t *a,
                                      const uint64_t *b, uint64_t *scratch, const pcurv_ext *ext)
{
    const size_t s = ext->base->degree, n = ext->field.degree;
    for (size_t e = 0; e < 2 * s - 1; e++) {
        const size_t from = e < s ? 0 : e - s + 1;
        pcurv_i_dot(scratch + e * n, a + from * n, 1, b + (e - from) * n, -1,
                    pcurv_i_min(e + 1, s) - from, &ext->field);
    }
    for (size_t e = s - 1; e--;) {
        for (size_t i = 0; i < s; i++) {
            uint64_t *row = scratch + (e + i) * n;
            const uint64_t c = pcurv_i_sub_mod(0, ext->base->modulus[i], ext->base->p);
            pcurv_i_add_mul_words(w, row, row, c, scratch + (e + s) * n, n, ext->base);
        }
    }
    pcurv_i_copy(out, scratch, s * n);
}

/* Raises `a` to a positive power in K[y]/(m). `scratch` holds 3 deg m elements of K. */
PCURV_I_SHARED void pcurv_i_split_pow(const pcurv_i_work *w, uint64_t *a, uint64_t exponent,
                                      uint64_t *scratch, const pcurv_ext *ext)
{
    const size_t words = ext->base->degree * ext->field.degree;
    pcurv_i_copy(scratch, a, words);
    for (unsigned bit = pcurv_i_ceil_log2(exponent + 1) - 1; bit--;) {
        pcurv_i_split_mul(w, a, a, a, scratch + words, ext);
        if (exponent >> bit & 1) pcurv_i_split_mul(w, a, a, scratch, scratch + words, ext);
    }
}

/* Turns a random `z` of K[y]/(m) into `out`, a multiple of an idempotent, which is zero at about
 * half of the roots of m: the trace of z for p = 2, and t^2 + t for its quadratic character t. */
static inline void pcurv_i_split_halve(const pcurv_i_work *w, uint64_t *out, uint64_t *z,
                                       uint64_t *scratch, const pcurv_ext *ext)
{
    const pcurv_ff *field = &ext->field;
    const size_t s = ext->base->degree;
    if (field->p > 2) pcurv_i_split_pow(w, z, field->p / 2, scratch, ext);
    pcurv_i_copy(out, z, s * field->degree);
    for (size_t i = 1; i < field->degree; i++) {
        pcurv_i_split_pow(w, z, field->p, scratch, ext);
        if (field->p == 2) pcurv_i_add(out, out, z, s, field);
        if (field->p > 2) pcurv_i_split_mul(w, out, out, z, scratch, ext);
    }
    if (field->p == 2) return;
    pcurv_i_split_mul(w, z, out, out, scratch, ext);
    pcurv_i_add(out, out, z, s, field);
}

/* Finds a root of m in K. Since K[y]/(m) is a product of copies of K, one for each root, it is
 * enough to whittle an element e down to one copy: then y e = root e. */
PCURV_I_SHARED pcurv_status pcurv_i_find_root(pcurv_i_work *w, pcurv_ext *ext)
{
    const pcurv_ff *field = &ext->field;
    const size_t s = ext->base->degree, n = field->degree;
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t state = 0;
    PCURV_I_ELEMENTS(w, e, 7 * s, field);
    uint64_t *y = e + s * n, *z = y + s * n, *next = z + s * n, *scratch = next + s * n;
    e[0] = y[n] = 1;
    for (;;) {
        PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
        pcurv_i_set_random(z, s, &state, field);
        pcurv_i_split_halve(w, next, z, scratch, ext);
        pcurv_i_split_mul(w, next, next, e, scratch, ext);
        if (pcurv_i_all_zero(next, s * n)) continue;
        pcurv_i_copy(e, next, s * n);
        /* An e on one copy is a multiple of m / (y - root), and can be made monic. */
        pcurv_i_divide_row(w, e, e + (s - 1) * n, s, field);
        pcurv_i_split_mul(w, next, y, e, scratch, ext);
        pcurv_i_copy(ext->pcurv_i_root, next + (s - 1) * n, n);
        pcurv_i_sub_mul(w, next, ext->pcurv_i_root, e, s, field);
        if (pcurv_i_all_zero(next, s * n)) return pcurv_i_release(w, mark);
    }
}

PCURV_I_SHARED pcurv_status pcurv_i_ext_init(pcurv_i_work *w, pcurv_ext *ext, const pcurv_ff *base,
                                             uint64_t degree)
{
    PCURV_I_TRY(pcurv_i_check_field_degree(w, pcurv_i_sat_mul(degree, base->degree)));
    ext->base = base;
    ext->degree = (size_t)degree;
    if (degree == 1) {
        pcurv_i_field_copy(&ext->field, base);
        return PCURV_OK;
    }
    pcurv_i_prime_field(&ext->field, base->p);
    PCURV_I_TRY(pcurv_i_find_modulus(w, &ext->field, ext->degree * base->degree));
    return base->degree > 1 ? pcurv_i_find_root(w, ext) : PCURV_OK;
}

static inline pcurv_status pcurv_i_ext_init_checked(pcurv_i_work *w, pcurv_ext *out,
                                                    const pcurv_ff *base, size_t degree)
{
    pcurv_ext *ext;
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_TRY(pcurv_i_check_field(w, base));
    PCURV_I_TAKE(w, ext, pcurv_ext, 1);
    PCURV_I_TRY(pcurv_i_ext_init(w, ext, base, degree));
    *out = *ext;
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_ext_init(pcurv_ext *ext, const pcurv_ff *base, size_t degree,
                                        const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_ext_init_checked(w, ext, base, degree));
}

PCURV_I_API void pcurv_ext_embed(uint64_t *out, const uint64_t *a, const pcurv_ext *ext)
{
    const size_t s = ext->base->degree;
    if (ext->degree == 1) {
        pcurv_i_copy(out, a, s);
        return;
    }
    pcurv_i_set_word(out, a[s - 1], &ext->field);
    for (size_t i = s - 1; i--;) {
        pcurv_ff_mul(out, out, ext->pcurv_i_root, &ext->field);
        out[0] = pcurv_i_add_mod(out[0], a[i], ext->field.p);
    }
}

/* The value at a point of K of a polynomial over k, whose coefficients are `step` elements apart.
 * `out` must not be `point`. */
PCURV_I_SHARED void pcurv_i_ext_evaluate(uint64_t *out, const uint64_t *coeffs, size_t step,
                                         size_t length, const uint64_t *point, const pcurv_ext *ext)
{
    uint64_t term[PCURV_MAX_FIELD_DEGREE];
    if (ext->field.degree == 1) {
        const pcurv_i_modulus m = ext->field.pcurv_i_mod;
        uint64_t value = 0;
        /* Each step waits for the one before. Below 2^16, three of them stay below p^4 <= 2^64. */
        while (length >= 3 && m.p >> 16 == 0) {
            for (int i = 0; i < 3; i++) value = value * *point + coeffs[--length * step];
            value = pcurv_i_reduce(value, &m);
        }
        while (length--)
            value = pcurv_i_add_mod(pcurv_i_mul_mod(value, *point, &m), coeffs[length * step], m.p);
        *out = value;
        return;
    }
    pcurv_i_set_word(out, 0, &ext->field);
    while (length--) {
        pcurv_ext_embed(term, coeffs + length * step * ext->base->degree, ext);
        pcurv_ff_mul(out, out, point, &ext->field);
        pcurv_ff_add(out, out, term, &ext->field);
    }
}

/* Whether `a` generates K over k, and comes first among its conjugates in a fixed, scrambled
 * order. This picks one point from each class of conjugates, with no list of those seen. */
static inline int pcurv_i_ext_is_leader(const uint64_t *a, const pcurv_ext *ext)
{
    const size_t n = ext->field.degree;
    uint64_t conjugate[PCURV_MAX_FIELD_DEGREE];
    for (size_t i = 1; i < ext->degree; i++) {
        pcurv_ff_frobenius(conjugate, i > 1 ? conjugate : a, ext->base->degree, &ext->field);
        size_t j = 0;
        while (j < n && conjugate[j] == a[j]) j++;
        if (j == n || pcurv_i_mix(conjugate[j] + j) < pcurv_i_mix(a[j] + j)) return 0;
    }
    return 1;
}

/* Writes `count` elements of k(a) as polynomials in `a` over k, by linear algebra over F_p.
 *
 * Sets `minpoly` and `*degree` as pcurv_ext_minpoly does, and element j count + i of `residues` to
 * coefficient j of the polynomial for values[i]. */
static inline pcurv_status pcurv_i_ext_express(pcurv_i_work *w, uint64_t *minpoly, size_t *degree,
                                               uint64_t *residues, const uint64_t *values,
                                               size_t count, const uint64_t *a,
                                               const pcurv_ext *ext)
{
    const size_t s = ext->base->degree, n = ext->field.degree, columns = n + s + count;
    if (ext->degree == 1) {
        pcurv_ff_neg(minpoly, a, ext->base);
        pcurv_i_set_word(minpoly + s, 1, ext->base);
        pcurv_i_copy(residues, values, count * s);
        *degree = 1;
        return PCURV_OK;
    }
    const uint64_t mark = pcurv_i_mark(w);
    PCURV_I_ELEMENTS(w, matrix, columns + 2, &ext->field);
    uint64_t *power = matrix + columns * n, *basis = power + n;
    pcurv_ff *prime = (pcurv_ff *)pcurv_i_take(w, 1, sizeof *prime);
    if (!prime) return PCURV_NO_MEMORY;
    pcurv_i_prime_field(prime, ext->base->p);

    /* The columns are a^j g^i, ordered by j, then the values. The first degree s are the pivots. */
    power[0] = 1;
    for (size_t column = 0; column < columns; column++) {
        const uint64_t *entries = basis;
        if (column >= n + s) {
            entries = values + (column - n - s) * n;
        } else if (column % s) {
            pcurv_ff_mul(basis, basis, ext->pcurv_i_root, &ext->field);
        } else {
            pcurv_i_copy(basis, power, n);
            pcurv_ff_mul(power, power, a, &ext->field);
        }
        for (size_t row = 0; row < n; row++) matrix[row * columns + column] = entries[row];
    }
    const size_t rank = pcurv_i_echelon(w, matrix, NULL, n, columns, n, prime);
    for (size_t row = 0; row < rank; row++) {
        const uint64_t *solved = matrix + row * columns;
        minpoly[row] = pcurv_i_sub_mod(0, solved[rank], prime->p);
        for (size_t i = 0; i < count; i++)
            residues[(row / s * count + i) * s + row % s] = solved[n + s + i];
    }
    pcurv_i_set_word(minpoly + rank, 1, ext->base);
    *degree = rank / s;
    return pcurv_i_release(w, mark);
}

static inline pcurv_status pcurv_i_ext_minpoly(pcurv_i_work *w, uint64_t *out, size_t *degree,
                                               const uint64_t *a, const pcurv_ext *ext)
{
    PCURV_I_REQUIRE(w, out && degree && ext && ext->base, "an argument is null or empty");
    PCURV_I_TRY(pcurv_i_check_elements(w, a, 1, &ext->field));
    return pcurv_i_ext_express(w, out, degree, NULL, NULL, 0, a, ext);
}

PCURV_I_API pcurv_status pcurv_ext_minpoly(uint64_t *out, size_t *degree, const uint64_t *a,
                                           const pcurv_ext *ext, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_ext_minpoly(w, out, degree, a, ext));
}

#endif
