/* Polynomials as text. A sum is written term by term, and `first` says whether one has begun. */
#ifndef PCURV_I_POLY_PRINT_H
#define PCURV_I_POLY_PRINT_H

#include "../base/writer.h"
#include "../ff/element.h"
#include "../../pcurv_poly.h"

typedef struct {
    const char *name;
    size_t exponent;
} pcurv_i_power_of;

static inline void pcurv_i_put_sign(pcurv_i_writer *out, int *first, int negative)
{
    pcurv_i_put(out, *first ? (negative ? "-" : "") : negative ? " - " : " + ");
    *first = 0;
}

/* Writes a product of powers. `started` says whether a factor stands before them. */
PCURV_I_SHARED void pcurv_i_put_powers(pcurv_i_writer *out, int started,
                                       const pcurv_i_power_of *powers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!powers[i].exponent) continue;
        if (started) pcurv_i_put_char(out, '*');
        started = 1;
        pcurv_i_put(out, powers[i].name);
        if (powers[i].exponent == 1) continue;
        pcurv_i_put_char(out, '^');
        pcurv_i_put_number(out, powers[i].exponent);
    }
    if (!started) pcurv_i_put_char(out, '1');
}

static inline size_t pcurv_i_count_terms(const uint64_t *coeffs, size_t length, size_t words)
{
    size_t terms = 0;
    for (size_t i = 0; i < length; i++) terms += !pcurv_i_all_zero(coeffs + i * words, words);
    return terms;
}

/* PARI/GP and Python nest a sum as deeply as it is long, and give up at a few thousand terms. So a
 * longer one is bracketed in groups of this many, and those in groups again. */
#define PCURV_I_GROUP_TERMS 256

/* How many groups start with term `index` of `terms`, or end before it. */
static inline size_t pcurv_i_groups_at(size_t index, size_t terms)
{
    size_t count = 0;
    for (uint64_t size = PCURV_I_GROUP_TERMS; size < terms; size *= PCURV_I_GROUP_TERMS)
        count += index % size == 0 || index == terms;
    return count;
}

/* Adds to a sum the polynomial with these coefficients, of `words` words each, times a monomial.
 * powers[0] names its variable, and the rest of `powers` is the monomial. A coefficient of several
 * words is a polynomial in g, which takes the one level of recursion. */
PCURV_I_SHARED void pcurv_i_put_terms(pcurv_i_writer *out, int *first, const uint64_t *coeffs,
                                      size_t length, size_t words, const pcurv_i_power_of *powers,
                                      size_t count, uint64_t p, int grouped)
{
    pcurv_i_power_of inner[3] = {{"g", 0}, {powers[0].name, 0}, {"", 0}};
    const size_t terms = pcurv_i_count_terms(coeffs, length, words);
    const int bracket =
        terms > 1 && ((count > 1 && powers[1].exponent) || (count > 2 && powers[2].exponent));
    int fresh = 1;
    if (bracket) {
        pcurv_i_put_sign(out, first, 0);
        pcurv_i_put_char(out, '(');
        first = &fresh;
    }
    const size_t carried = bracket ? 0 : count - 1;
    for (size_t i = length, done = 0; i--;) {
        const uint64_t *c = coeffs + i * words;
        if (pcurv_i_all_zero(c, words)) continue;
        for (size_t k = grouped ? pcurv_i_groups_at(done, terms) : 0; k; k--) {
            pcurv_i_put_sign(out, first, 0);
            pcurv_i_put_char(out, '(');
            *first = 1;
        }
        inner[1].exponent = i;
        if (words > 1) {
            if (carried) inner[2] = powers[1];
            pcurv_i_put_terms(out, first, c, words, 1, inner, 3, p, 0);
        } else {
            const uint64_t size = pcurv_i_min64(*c, p - *c);
            pcurv_i_put_sign(out, first, size != *c);
            if (size > 1) pcurv_i_put_number(out, size);
            if (i) pcurv_i_put_powers(out, size > 1, inner + 1, 1);
            pcurv_i_put_powers(out, size > 1 || i, powers + 1, carried);
        }
        for (size_t k = grouped ? pcurv_i_groups_at(++done, terms) : 0; k; k--)
            pcurv_i_put_char(out, ')');
    }
    if (!bracket) return;
    pcurv_i_put_char(out, ')');
    pcurv_i_put_powers(out, 1, powers + 1, count - 1);
}

/* Our own reader pays for each group by its degree, so it gets a very long operator flat. */
static inline int pcurv_i_is_grouped(const pcurv_poly *a, const char *outer)
{
    return outer[0] != 'D' || a->length <= 32 * PCURV_I_GROUP_TERMS;
}

/* Writes the sum of polys[i](inner) outer^i. */
PCURV_I_SHARED void pcurv_i_put_polys(pcurv_i_writer *out, const pcurv_poly *polys, size_t count,
                                      const char *inner, const char *outer)
{
    int first = 1;
    for (size_t i = count; i--;) {
        const pcurv_i_power_of powers[2] = {{inner, 0}, {outer, i}};
        if (!polys[i].length) continue;
        pcurv_i_put_terms(out, &first, polys[i].coeffs, polys[i].length, polys[i].field->degree,
                          powers, 2, polys[i].field->p, pcurv_i_is_grouped(polys + i, outer));
    }
    if (first) pcurv_i_put_char(out, '0');
}

/* Writes that sum over `denominator`, unless that is 1. */
static inline void pcurv_i_put_fraction(pcurv_i_writer *out, const pcurv_poly *polys, size_t count,
                                        const pcurv_poly *denominator, const char *inner,
                                        const char *outer)
{
    const int whole =
        (count == 1 && !polys->length) ||
        (denominator->length == 1 && pcurv_i_is_one(denominator->coeffs, denominator->field));
    if (!whole) pcurv_i_put_char(out, '(');
    pcurv_i_put_polys(out, polys, count, inner, outer);
    if (whole) return;
    pcurv_i_put(out, ")/(");
    pcurv_i_put_polys(out, denominator, 1, inner, outer);
    pcurv_i_put_char(out, ')');
}

PCURV_I_API size_t pcurv_poly_format(char *buffer, size_t size, const pcurv_poly *a,
                                     const char *variable)
{
    pcurv_i_writer out = pcurv_i_writer_on(buffer, size);
    if (a) pcurv_i_put_polys(&out, a, 1, variable ? variable : "x", "");
    return out.length;
}

#endif
