/* The solutions in F_q(x), as polynomials. They are a module over F_q[X], and one period of their
 * recurrence makes that the kernel of a small matrix. Here a vector of polynomials is one array,
 * with coefficient n of entry i at n width + i, so that its length says where it leads. */
#ifndef PCURV_I_SOLVE_SOLUTIONS_H
#define PCURV_I_SOLVE_SOLUTIONS_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/extension.h"
#include "../ff/vector.h"
#include "../poly/ring.h"
#include "../poly/shift.h"
#include "../search/options.h"
#include "../search/points.h"
#include "../guess/basis.h"
#include "../curvature/equation.h"
#include "../curvature/local.h"
#include "../curvature/recurrence.h"
#include "period.h"

PCURV_I_API void pcurv_basis_clear(pcurv_basis *basis)
{
    PCURV_I_CLEAR(basis);
}

/* The degrees of a basis add up to at most about p times this. */
static inline uint64_t pcurv_i_basis_periods(const pcurv_equation *equation)
{
    size_t low = SIZE_MAX, high = 0;
    if (equation->is_system) return equation->order * ((uint64_t)equation->degree + 2);
    for (size_t i = 0; i <= equation->order; i++) {
        const pcurv_poly *a = &equation->coeffs[i];
        size_t m = 0;
        while (m < a->length && pcurv_ff_is_zero(a->coeffs + m * a->field->degree, a->field)) m++;
        if (a->length) {
            low = pcurv_i_min(low, m + equation->order - i);
            high = pcurv_i_max(high, a->length + equation->order - i);
        }
    }
    return (uint64_t)high - low + equation->order;
}

/* Sets `*bound` to the nullity of the p-curvature at a point, which is at least the dimension. */
static inline pcurv_status pcurv_i_nullity_bound(pcurv_i_work *w, size_t *bound,
                                                 const pcurv_equation *equation,
                                                 const pcurv_options *options)
{
    const size_t r = equation->order;
    const uint64_t mark = pcurv_i_mark(w);
    const pcurv_i_route route = {equation, NULL, options->method};
    pcurv_i_points points;
    PCURV_I_TRY(
        pcurv_i_points_init(w, &points, equation->field, 1, pcurv_i_singular_poly(equation), 0));
    *bound = r;
    for (int round = 0; round < 2 && *bound; round++) {
        uint64_t *point;
        size_t count;
        PCURV_I_TRY(pcurv_i_points_next(w, &points, &point, &count, 1, 1));
        PCURV_I_ELEMENTS(w, matrix, pcurv_i_sat_mul(r, r), &points.ext->field);
        PCURV_I_TRY(pcurv_i_curvature_at(w, matrix, &route, point, 1, points.ext));
        *bound =
            pcurv_i_min(*bound, r - pcurv_i_echelon(w, matrix, NULL, r, r, r, &points.ext->field));
    }
    return pcurv_i_release(w, mark);
}

/* Sets `kernel` and `degrees` to a basis of the kernel of the pencil, and `*limit` to the degree
 * that its rows have at most. It looks further until it has `bound` rows, or none can
 * be missing. */
static inline pcurv_status pcurv_i_pencil_kernel(pcurv_i_work *w, pcurv_i_poly_matrix *kernel,
                                                 size_t *degrees, size_t *limit,
                                                 pcurv_i_poly_matrix pencil, size_t bound,
                                                 const pcurv_ff *field)
{
    const size_t size = pencil.rows;
    for (*limit = 1;; *limit = pcurv_i_min(2 * *limit, size)) {
        pcurv_i_poly_matrix padded;
        size_t found = 0;
        PCURV_I_TRY(pcurv_i_poly_matrix_init(w, &padded, size, size, *limit + 2, field));
        for (size_t k = 0; k < size; k++) {
            pcurv_i_copy(pcurv_i_poly_matrix_at(padded, k, 0, 0, field),
                         pcurv_i_poly_matrix_at(pencil, k, 0, 0, field), 2 * size * field->degree);
            degrees[k] = 0;
        }
        PCURV_I_TRY(
            pcurv_i_order_basis_steps(w, kernel, degrees, *limit, padded, padded.length, field));
        pcurv_i_drop(w, padded.coeffs);
        for (size_t k = 0; k < size; k++) found += degrees[k] <= *limit;
        if (found >= bound || *limit >= size) return PCURV_OK;
        pcurv_i_drop(w, kernel->coeffs);
    }
}

/* Sets `out` to the solution for row k of the kernel, which spans so many periods. */
static inline pcurv_status pcurv_i_unfold(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_period *c,
                                          pcurv_i_poly_matrix kernel, size_t k, size_t periods)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, p = (size_t)field->p, inner = c->lags * c->block;
    PCURV_I_ELEMENTS(w, terms, pcurv_i_sat_add(pcurv_i_sat_mul3(periods, p, c->block), inner),
                     field);
    for (size_t n = 0, steps; n < periods * p; n += steps) {
        steps = pcurv_i_min(p - n % p, 1 << 16);
        PCURV_I_TRY(pcurv_i_tick(w, n, periods * p));
        pcurv_i_period_advance(c, terms + n * c->block * s, 0, 1, steps,
                               pcurv_i_poly_matrix_at(kernel, k, inner, n / p, field));
    }
    pcurv_i_copy(terms, terms + inner * s, periods * p * c->block * s);
    return pcurv_i_poly_adopt(w, out, terms, periods * p * c->block, field);
}

/* Sets `out` to entry i of a vector. */
PCURV_I_SHARED pcurv_status pcurv_i_vector_entry(pcurv_i_work *w, pcurv_i_poly *out,
                                                 pcurv_i_poly vector, size_t i, size_t width,
                                                 const pcurv_ff *field)
{
    const size_t s = field->degree, length = (vector.length + width - 1 - i) / width;
    PCURV_I_ELEMENTS(w, coeffs, length, field);
    for (size_t n = 0; n < length * s; n++)
        coeffs[n] = vector.coeffs[(n / s * width + i) * s + n % s];
    return pcurv_i_poly_adopt(w, out, coeffs, length, field);
}

/* Rewrites a vector in x - point as one in x. Its block has room for whole terms. */
static inline pcurv_status pcurv_i_vector_shift(pcurv_i_work *w, pcurv_i_poly *vector, size_t width,
                                                const uint64_t *point, const pcurv_ff *field)
{
    const size_t s = field->degree;
    uint64_t back[PCURV_MAX_FIELD_DEGREE];
    pcurv_i_poly entry = {NULL, 0};
    pcurv_ff_neg(back, point, field);
    for (size_t i = 0; i < width; i++) {
        PCURV_I_TRY(pcurv_i_vector_entry(w, &entry, *vector, i, width, field));
        PCURV_I_TRY(pcurv_i_taylor_shift(w, entry.coeffs, entry.length, back, field));
        for (size_t n = 0; n < entry.length; n++)
            pcurv_i_copy(vector->coeffs + (n * width + i) * s, entry.coeffs + n * s, s);
    }
    pcurv_i_poly_drop(w, &entry);
    return PCURV_OK;
}

/* Brings a basis to its reduced form, in order of length. Multiplying by X moves a vector on by
 * `period`. */
static inline void pcurv_i_reduce_basis(const pcurv_i_work *w, pcurv_i_poly *basis, size_t count,
                                        size_t period, const pcurv_ff *field)
{
    const size_t s = field->degree;
    for (size_t i = 0; i < count;) {
        size_t least = i;
        for (size_t j = i + 1; j < count; j++)
            if (basis[j].length < basis[least].length) least = j;
        pcurv_i_poly_swap(basis + i, basis + least);
        pcurv_i_poly *v = basis + i;
        /* Clear, from the top, each place where a multiple of an earlier vector leads. */
        for (size_t top = v->length + 1; top > 1;) {
            size_t place = 0, owner = 0;
            for (size_t j = 0; j < i; j++) {
                const size_t own =
                    basis[j].length < top ? top - 1 - (top - 1 - basis[j].length) % period : 0;
                if (own > place) {
                    place = own;
                    owner = j;
                }
            }
            if (place)
                pcurv_i_sub_mul(w, v->coeffs + (place - basis[owner].length) * s,
                                v->coeffs + (place - 1) * s, basis[owner].coeffs,
                                basis[owner].length, field);
            top = place;
        }
        *v = pcurv_i_view(v->coeffs, v->length, field);
        pcurv_i_make_monic(w, *v, field);
        /* If it has become shorter than earlier ones, those must be done again. */
        size_t next = 0;
        while (next < i && basis[next].length < v->length) next++;
        i = next < i ? next : i + 1;
    }
}

/* Replaces a vector whose elements lie in the base of an extension by the same over that base. */
static inline pcurv_status pcurv_i_vector_descend(pcurv_i_work *w, pcurv_i_poly *vector,
                                                  const pcurv_ext *ext)
{
    size_t degree;
    PCURV_I_ELEMENTS(w, zero, 3, &ext->field);
    PCURV_I_ELEMENTS(w, coeffs, vector->length, ext->base);
    PCURV_I_TRY(pcurv_i_ext_express(w, zero + ext->field.degree, &degree, coeffs, vector->coeffs,
                                    vector->length, zero, ext));
    return pcurv_i_poly_adopt(w, vector, coeffs, vector->length, ext->base);
}

/* Applies the equation to a solution, given by its entries. */
static inline pcurv_status pcurv_i_check_solution(pcurv_i_work *w, const pcurv_equation *equation,
                                                  const pcurv_i_poly *y)
{
    const pcurv_ff *field = equation->field;
    const size_t r = equation->order;
    pcurv_i_poly sum = {NULL, 0}, derived = sum;
    for (size_t i = 0; i <= r - (size_t)equation->is_system; i++) {
        PCURV_I_TRY(pcurv_i_tick(w, 1, 1));
        if (equation->is_system || i)
            PCURV_I_TRY(pcurv_i_poly_derivative(w, &derived,
                                                equation->is_system ? y[i]
                                                : i > 1             ? derived
                                                                    : *y,
                                                field));
        PCURV_I_TRY(pcurv_i_poly_add_mul(
            w, &sum, pcurv_i_view_of(&equation->coeffs[equation->is_system ? r * r : i]),
            equation->is_system || i ? derived : *y, 0, field));
        for (size_t j = 0; equation->is_system && j < r; j++)
            PCURV_I_TRY(pcurv_i_poly_add_mul(w, &sum, pcurv_i_view_of(&equation->coeffs[i * r + j]),
                                             y[j], 1, field));
        PCURV_I_REQUIRE(w, !sum.length || (!equation->is_system && i < r),
                        "a solution failed its check: this is a bug in pcurv");
    }
    pcurv_i_poly_drop(w, &sum);
    pcurv_i_poly_drop(w, &derived);
    return PCURV_OK;
}

/* Sets `vectors` to the reduced basis, which has at most `*count` of them, and that to their
 * number. */
static inline pcurv_status pcurv_i_solution_vectors(pcurv_i_work *w, pcurv_i_poly *vectors,
                                                    size_t *count, const pcurv_equation *equation)
{
    const pcurv_i_poly none = {NULL, 0}, f = pcurv_i_singular_poly(equation);
    const pcurv_i_span span = w->span;
    pcurv_i_points points;
    pcurv_i_period c;
    pcurv_i_poly_matrix pencil, kernel;
    uint64_t *point;
    size_t *degrees, limit, found = 0;
    /* An operator is expanded at 0. A system needs an ordinary point, if need be in
     * an extension. */
    PCURV_I_TRY(
        pcurv_i_points_init(w, &points, equation->field, 1, equation->is_system ? f : none, 0));
    PCURV_I_TAKE(w, point, uint64_t, equation->field->degree);
    const int moved = equation->is_system && pcurv_ff_is_zero(f.coeffs, equation->field);
    if (moved) PCURV_I_TRY(pcurv_i_points_next(w, &points, &point, &limit, 1, 1));
    const pcurv_ff *field = &points.ext->field;
    PCURV_I_TRY(pcurv_i_period_init(w, &c, equation, point, points.ext));
    w->span = pcurv_i_subspan(span, 0, 1, 2);
    PCURV_I_TRY(pcurv_i_period_pencil(w, &pencil, &c));
    PCURV_I_TAKE(w, degrees, size_t, pencil.rows);
    w->span = pcurv_i_subspan(span, 1, 2, 2);
    PCURV_I_TRY(pcurv_i_pencil_kernel(w, &kernel, degrees, &limit, pencil, *count, field));
    for (size_t k = 0; k < pencil.rows; k++) {
        if (degrees[k] > limit) continue;
        PCURV_I_TRY(pcurv_i_unfold(w, vectors + found, &c, kernel, k, degrees[k] + 1));
        if (moved) PCURV_I_TRY(pcurv_i_vector_shift(w, vectors + found, c.block, point, field));
        found++;
    }
    pcurv_i_drop(w, c.inverses);
    /* The reduced basis is unique, so it lies over the equation's own field. */
    pcurv_i_reduce_basis(w, vectors, found, (size_t)field->p * c.block, field);
    for (size_t k = 0; k < found && points.ext->degree > 1; k++)
        PCURV_I_TRY(pcurv_i_vector_descend(w, vectors + k, points.ext));
    *count = found;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_solutions(pcurv_i_work *w, pcurv_basis *out,
                                             const pcurv_equation *equation,
                                             const pcurv_options *given)
{
    pcurv_options options;
    pcurv_i_poly *vectors, *entries;
    pcurv_poly *polys;
    size_t count;
    PCURV_I_TRY(pcurv_i_check_equation(w, out, equation));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    const pcurv_ff *field = equation->field;
    const size_t width = equation->is_system ? equation->order : 1;
    const uint64_t bytes = pcurv_i_sat_mul3(
        field->p, pcurv_i_sat_mul(pcurv_i_basis_periods(equation) + 4, width), 8 * field->degree);
    if (bytes > pcurv_i_available(w))
        return pcurv_i_over_budget(w, "a basis of the solutions", bytes);
    const pcurv_i_span span = w->span;
    w->span = pcurv_i_subspan(span, 0, 0, 1);
    PCURV_I_TRY(pcurv_i_nullity_bound(w, &count, equation, &options));
    w->span = span;
    PCURV_I_TAKE(w, vectors, pcurv_i_poly, count * (width + 1));
    entries = vectors + count;
    if (count) PCURV_I_TRY(pcurv_i_solution_vectors(w, vectors, &count, equation));
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < width; i++)
            PCURV_I_TRY(
                pcurv_i_vector_entry(w, entries + k * width + i, vectors[k], i, width, field));
        pcurv_i_poly_drop(w, vectors + k);
        PCURV_I_TRY(pcurv_i_check_solution(w, equation, entries + k * width));
    }
    PCURV_I_TAKE(w, polys, pcurv_poly, count * width);
    pcurv_basis_clear(out);
    pcurv_i_polys_lend(w, polys, entries, count * width, &out->pcurv_i_owned, field);
    out->count = count;
    out->width = width;
    out->polys = polys;
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_solutions(pcurv_basis *out, const pcurv_equation *equation,
                                         const pcurv_options *options, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_solutions(w, out, equation, options));
}

#endif
