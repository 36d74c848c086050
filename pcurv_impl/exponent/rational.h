/* All the rational exponents of each place. Primes only suggest them, or rule them out. Each is
 * verified over Z, by a gcd that also splits the place where its points differ. */
#ifndef PCURV_I_EXPONENT_RATIONAL_H
#define PCURV_I_EXPONENT_RATIONAL_H

#include "../solve/roots.h"
#include "../integer/primes.h"
#include "../integer/rational.h"
#include "../zpoly/divide.h"
#include "../zpoly/roots.h"
#include "../zore/ring.h"
#include "norm.h"
#include "place.h"

/* This many primes may suggest small fractions, or show that there is no exponent left. If that
 * does not settle a place, its norm is computed over Z. */
#define PCURV_I_NORM_PRIMES 6

/* Sets `quotient` and `value` to multiples of those of the rest by n - a / b. Both start as zero.
 * This is Horner's rule, with each step multiplied by b. */
static inline pcurv_status pcurv_i_divide_rest(pcurv_i_work *w, pcurv_i_zore *quotient,
                                               pcurv_i_zpoly *value, const pcurv_i_zore *rest,
                                               pcurv_i_rational e)
{
    const pcurv_i_int b = pcurv_i_denominator(e);
    pcurv_i_int power = pcurv_i_int_of(1);
    PCURV_I_TRY(pcurv_i_zore_reach(w, quotient, rest->count - 1));
    for (size_t k = rest->count; k--;) {
        PCURV_I_TRY(pcurv_i_zpoly_scale(w, value, e.numerator, *value));
        PCURV_I_TRY(pcurv_i_zpoly_add(w, value, power, 0, rest->rows[k]));
        PCURV_I_TRY(pcurv_i_int_mul(w, &power, power, b));
        if (k) PCURV_I_TRY(pcurv_i_zpoly_set(w, quotient->rows + k - 1, *value));
    }
    PCURV_I_TRY(pcurv_i_int_set(w, &power, pcurv_i_int_of(1)));
    for (pcurv_i_zpoly *row = quotient->rows; row < quotient->rows + quotient->count; row++) {
        PCURV_I_TRY(pcurv_i_zpoly_scale(w, row, power, *row));
        PCURV_I_TRY(pcurv_i_int_mul(w, &power, power, b));
    }
    pcurv_i_int_drop(w, &power);
    return pcurv_i_make_primitive(w, quotient->rows, quotient->count);
}

/* Narrows a place to the roots of a factor. Its other points become a new last place. */
static inline pcurv_status pcurv_i_split_place(pcurv_i_work *w, pcurv_i_scheme *s, size_t index,
                                               pcurv_i_zpoly factor)
{
    pcurv_i_place *others;
    PCURV_I_TRY(pcurv_i_add_place(w, s, &others));
    pcurv_i_place *place = &s->places[index];
    others->shift = place->shift;
    others->degree = place->degree;
    PCURV_I_TRY(pcurv_i_zore_set(w, &others->rest, &place->rest));
    for (size_t k = 0; k < place->exponents.count; k++)
        PCURV_I_TRY(pcurv_i_rationals_insert(w, &others->exponents, place->exponents.items[k]));
    PCURV_I_TRY(pcurv_i_zpoly_move(w, &others->roots, &place->roots));
    PCURV_I_TRY(pcurv_i_zpoly_cancel(w, &others->roots, factor));
    return pcurv_i_zpoly_set(w, &place->roots, factor);
}

/* Takes a candidate out of the rest of a place, as often as it is an exponent of some point. */
PCURV_I_SHARED pcurv_status pcurv_i_take_exponent(pcurv_i_work *w, pcurv_i_scheme *s, size_t index,
                                                  pcurv_i_rational e)
{
    pcurv_i_zore quotient = PCURV_INIT;
    pcurv_i_zpoly value = PCURV_INIT;
    while (s->places[index].rest.count > 1) {
        PCURV_I_TRY(pcurv_i_divide_rest(w, &quotient, &value, &s->places[index].rest, e));
        PCURV_I_TRY(pcurv_i_zpoly_gcd(w, &value, s->places[index].roots, value));
        if (value.length == 1) break;
        if (value.length < s->places[index].roots.length)
            PCURV_I_TRY(pcurv_i_split_place(w, s, index, value));
        PCURV_I_TRY(pcurv_i_zore_move(w, &s->places[index].rest, &quotient));
        PCURV_I_TRY(pcurv_i_rationals_insert(w, &s->places[index].exponents, e));
        pcurv_i_zpoly_drop(w, &value);
    }
    pcurv_i_zore_drop(w, &quotient);
    pcurv_i_zpoly_drop(w, &value);
    return PCURV_OK;
}

/* Tries the roots of the norm at the next prime as small fractions. Sets `*complete` if there are
 * none: the norm keeps its degree there, so a rational root would show. */
static inline pcurv_status pcurv_i_try_norm_roots(pcurv_i_work *w, pcurv_i_scheme *s, size_t index,
                                                  int *complete, pcurv_ff *field)
{
    pcurv_i_poly norm = PCURV_INIT;
    pcurv_i_roots roots;
    PCURV_I_TRY(pcurv_i_next_norm_image(w, &norm, &s->places[index], field));
    PCURV_I_TRY(pcurv_i_find_roots(w, &roots, norm, field));
    for (size_t k = 0; k < roots.count; k++) {
        const pcurv_i_fraction f = pcurv_i_least_fraction(*roots.items[k].value, field->p);
        const pcurv_i_rational e = {pcurv_i_int_of(f.numerator),
                                    pcurv_i_int_of_word(f.denominator)};
        PCURV_I_TRY(pcurv_i_take_exponent(w, s, index, e));
    }
    *complete = !roots.count || s->places[index].rest.count == 1;
    return PCURV_OK;
}

/* Takes out the integers that most points have: the exponents of an ordinary point, and the two
 * after them, which are the usual ones of an apparent point. */
static inline pcurv_status pcurv_i_take_usual_exponents(pcurv_i_work *w, pcurv_i_scheme *s,
                                                        size_t index)
{
    for (size_t n = 0; n < s->order + 2; n++)
        PCURV_I_TRY(
            pcurv_i_take_exponent(w, s, index, pcurv_i_rational_of(pcurv_i_int_of_word(n))));
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_take_other_exponents(pcurv_i_work *w, pcurv_i_scheme *s,
                                                        size_t index)
{
    pcurv_ff *field;
    int complete = s->places[index].rest.count == 1;
    PCURV_I_TRY(pcurv_i_primes_from(w, &field, PCURV_I_LARGE_PRIMES));
    for (int done = 0; done < PCURV_I_NORM_PRIMES && !complete; done++)
        PCURV_I_TRY(pcurv_i_try_norm_roots(w, s, index, &complete, field));
    if (!complete) {
        pcurv_i_zpoly norm = PCURV_INIT;
        pcurv_i_rationals roots;
        PCURV_I_TRY(pcurv_i_exact_norm(w, &norm, &s->places[index], field));
        PCURV_I_TRY(pcurv_i_rational_roots(w, &roots, norm));
        for (size_t k = 0; k < roots.count; k++)
            PCURV_I_TRY(pcurv_i_take_exponent(w, s, index, roots.items[k]));
    }
    pcurv_i_drop(w, field);
    return PCURV_OK;
}

/* Sets `out` to the places of an operator in normal form, with their exponents. */
PCURV_I_SHARED pcurv_status pcurv_i_find_scheme(pcurv_i_work *w, pcurv_i_scheme *out,
                                                const pcurv_i_zore *a)
{
    PCURV_I_TRY(pcurv_i_scheme_init(w, out, a));
    PCURV_I_TRY(pcurv_i_add_finite_places(w, out));
    for (size_t i = 0; i < out->count; i++) {
        PCURV_I_TRY(pcurv_i_take_usual_exponents(w, out, i));
        PCURV_I_TRY(pcurv_i_take_other_exponents(w, out, i));
    }
    return PCURV_OK;
}

/* A norm that takes more operations than this at one prime is not worth it to a caller who only
 * hopes for a bound. */
#define PCURV_I_CHEAP_NORM ((uint64_t)1 << 26)

/* The same, but it stops at the first point that is irregular or has an irrational exponent, or
 * that would take long. Sets `*is_rational` to whether it came to the end. */
static inline pcurv_status pcurv_i_find_rational_scheme(pcurv_i_work *w, pcurv_i_scheme *out,
                                                        int *is_rational, const pcurv_i_zore *a)
{
    *is_rational = 0;
    PCURV_I_TRY(pcurv_i_scheme_init(w, out, a));
    for (size_t i = 0; i < out->count; i++) {
        const size_t points = pcurv_i_point_count(&out->places[i]);
        if (out->places[i].degree < out->order) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_take_usual_exponents(w, out, i));
        if (pcurv_i_sat_mul3(pcurv_i_norm_degree(&out->places[i]), points, points) >
            PCURV_I_CHEAP_NORM)
            return PCURV_OK;
        PCURV_I_TRY(pcurv_i_take_other_exponents(w, out, i));
        if (out->places[i].exponents.count < out->order) return PCURV_OK;
        if (!i) PCURV_I_TRY(pcurv_i_add_finite_places(w, out));
    }
    *is_rational = 1;
    return PCURV_OK;
}

#endif
