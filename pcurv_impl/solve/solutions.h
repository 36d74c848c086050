/* The solutions in F_q(x), as polynomials. They are a module over F_q[X], and one period of their
 * recurrence makes that the kernel of a small matrix. */
#ifndef PCURV_I_SOLVE_SOLUTIONS_H
#define PCURV_I_SOLVE_SOLUTIONS_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/vector.h"
#include "../poly/ring.h"
#include "../search/options.h"
#include "../search/points.h"
#include "../guess/basis.h"
#include "../curvature/equation.h"
#include "../curvature/local.h"
#include "../curvature/recurrence.h"
#include "period.h"
#include "vectors.h"

/* The nullity is bounded at this many points. A bound that is too high costs only time. */
#define PCURV_I_NULLITY_POINTS 2

/* Writing a solution out reports its progress after this many terms. */
#define PCURV_I_UNFOLD_TICK ((size_t)1 << 16)

/* Beside the basis, the work takes about this many periods: the leads, their inverses, and the two
 * polynomials of a check. */
#define PCURV_I_SCRATCH_PERIODS 4

PCURV_I_API void pcurv_basis_clear(pcurv_basis *basis)
{
    PCURV_I_CLEAR(basis);
}

/* The degrees of a basis add up to at most about p times this: the lags, and the order. */
static inline uint64_t pcurv_i_basis_periods(const pcurv_equation *equation)
{
    const size_t r = equation->order;
    if (equation->is_system) return r * ((uint64_t)equation->degree + 2);
    const pcurv_i_theta_span span = pcurv_i_theta_span_of(equation);
    return (uint64_t)span.highest - span.lowest + 1 + r;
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
    for (int done = 0; done < PCURV_I_NULLITY_POINTS && *bound; done++) {
        uint64_t *point;
        size_t count;
        PCURV_I_TRY(pcurv_i_points_next(w, &points, &point, &count, 1, 1));
        PCURV_I_ELEMENTS(w, matrix, pcurv_i_sat_mul(r, r), &points.ext->field);
        PCURV_I_TRY(pcurv_i_curvature_at(w, matrix, &route, point, 1, points.ext));
        const size_t rank = pcurv_i_echelon(w, matrix, NULL, r, r, r, &points.ext->field);
        *bound = pcurv_i_min(*bound, r - rank);
    }
    return pcurv_i_release(w, mark);
}

/* A basis of the left kernel of a matrix over F_q[X]: the rows whose degree is within the limit. */
typedef struct {
    pcurv_i_poly_matrix rows;
    size_t *degrees, limit;
} pcurv_i_kernel_basis;

/* For a square matrix of degree 1. It raises the limit until it has `bound` rows, or none can be
 * missing. A row within the limit is in the kernel if it is so modulo X^(limit + 2). */
static inline pcurv_status pcurv_i_left_kernel(pcurv_i_work *w, pcurv_i_kernel_basis *out,
                                               pcurv_i_poly_matrix matrix, size_t bound,
                                               const pcurv_ff *field)
{
    const size_t size = matrix.rows;
    PCURV_I_TAKE(w, out->degrees, size_t, size);
    for (out->limit = 1;; out->limit = pcurv_i_min(2 * out->limit, size)) {
        pcurv_i_poly_matrix padded;
        size_t found = 0;
        PCURV_I_TRY(pcurv_i_poly_matrix_init(w, &padded, size, size, out->limit + 2, field));
        for (size_t k = 0; k < size; k++) {
            pcurv_i_copy(pcurv_i_poly_matrix_at(padded, k, 0, 0, field),
                         pcurv_i_poly_matrix_at(matrix, k, 0, 0, field), 2 * size * field->degree);
            out->degrees[k] = 0;
        }
        PCURV_I_TRY(pcurv_i_order_basis_steps(w, &out->rows, out->degrees, out->limit, padded,
                                              padded.length, NULL, field));
        pcurv_i_drop(w, padded.coeffs);
        for (size_t k = 0; k < size; k++) found += out->degrees[k] <= out->limit;
        if (found >= bound || out->limit >= size) return PCURV_OK;
        pcurv_i_drop(w, out->rows.coeffs);
    }
}

/* Sets `out` to the solution for row k of the kernel, by running the recurrence again. */
static inline pcurv_status pcurv_i_unfold(pcurv_i_work *w, pcurv_i_poly *out, pcurv_i_period *c,
                                          const pcurv_i_kernel_basis *kernel, size_t k)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, p = (size_t)field->p;
    const size_t state = c->lags * c->block, periods = kernel->degrees[k] + 1;
    PCURV_I_ELEMENTS(w, terms, pcurv_i_sat_add(pcurv_i_sat_mul3(periods, p, c->block), state),
                     field);
    for (size_t n = 0; n < periods * p;) {
        const size_t steps = pcurv_i_min(p - n % p, PCURV_I_UNFOLD_TICK);
        uint64_t *free_values = pcurv_i_poly_matrix_at(kernel->rows, k, state, n / p, field);
        PCURV_I_TRY(pcurv_i_tick(w, n, periods * p));
        pcurv_i_period_advance(c, terms + n * c->block * s, 0, 1, steps, free_values);
        n += steps;
    }
    pcurv_i_copy(terms, terms + state * s, periods * p * c->block * s);
    return pcurv_i_poly_adopt(w, out, terms, periods * p * c->block, field);
}

/* Sets `sum`, which starts as zero, to the operator applied to y. */
static inline pcurv_status pcurv_i_apply_operator(pcurv_i_work *w, pcurv_i_poly *sum,
                                                  const pcurv_equation *equation, pcurv_i_poly y)
{
    const pcurv_ff *field = equation->field;
    pcurv_i_poly derivative = PCURV_INIT;
    for (size_t i = 0; i <= equation->order; i++) {
        PCURV_I_TRY(pcurv_i_tick(w, 1, 1));
        if (i) {
            PCURV_I_TRY(pcurv_i_poly_derivative(w, &derivative, y, field));
            y = derivative;
        }
        PCURV_I_TRY(
            pcurv_i_poly_add_mul(w, sum, pcurv_i_view_of(&equation->coeffs[i]), y, 0, field));
    }
    pcurv_i_poly_drop(w, &derivative);
    return PCURV_OK;
}

/* Sets `sum` to row i of f Y' - A Y, for a system with the numerators A. */
static inline pcurv_status pcurv_i_apply_system(pcurv_i_work *w, pcurv_i_poly *sum,
                                                const pcurv_equation *equation,
                                                const pcurv_i_poly *y, size_t i)
{
    const pcurv_ff *field = equation->field;
    const size_t r = equation->order;
    PCURV_I_TRY(pcurv_i_tick(w, 1, 1));
    PCURV_I_TRY(pcurv_i_poly_derivative(w, sum, y[i], field));
    PCURV_I_TRY(pcurv_i_poly_mul(w, sum, *sum, pcurv_i_singular_poly(equation), field));
    for (size_t j = 0; j < r; j++)
        PCURV_I_TRY(pcurv_i_poly_add_mul(w, sum, pcurv_i_view_of(&equation->coeffs[i * r + j]),
                                         y[j], 1, field));
    return PCURV_OK;
}

/* Checks a solution, given by its `width` entries, on the equation. */
static inline pcurv_status pcurv_i_check_solution(pcurv_i_work *w, const pcurv_equation *equation,
                                                  const pcurv_i_poly *y, size_t width)
{
    for (size_t i = 0; i < width; i++) {
        pcurv_i_poly sum = PCURV_INIT;
        if (equation->is_system)
            PCURV_I_TRY(pcurv_i_apply_system(w, &sum, equation, y, i));
        else
            PCURV_I_TRY(pcurv_i_apply_operator(w, &sum, equation, *y));
        PCURV_I_REQUIRE(w, !sum.length, "a solution failed its check: this is a bug in pcurv");
        pcurv_i_poly_drop(w, &sum);
    }
    return PCURV_OK;
}

/* Sets `vectors` to the reduced basis, which has at most `*count` of them, and that to their
 * number. */
static inline pcurv_status pcurv_i_solution_vectors(pcurv_i_work *w, pcurv_i_poly *vectors,
                                                    size_t *count, const pcurv_equation *equation)
{
    const pcurv_i_poly singular = pcurv_i_singular_poly(equation);
    const pcurv_i_span span = w->span;
    pcurv_i_points points;
    uint64_t *point;

    /* An operator is expanded at 0. A system needs an ordinary point, if need be in an extension.
     */
    const int moved = equation->is_system && pcurv_ff_is_zero(singular.coeffs, equation->field);
    size_t got;
    PCURV_I_TRY(pcurv_i_points_init(w, &points, equation->field, 1, singular, 0));
    PCURV_I_TAKE(w, point, uint64_t, equation->field->degree);
    if (moved) PCURV_I_TRY(pcurv_i_points_next(w, &points, &point, &got, 1, 1));
    const pcurv_ff *field = &points.ext->field;

    pcurv_i_period c;
    pcurv_i_poly_matrix matrix;
    pcurv_i_kernel_basis kernel;
    PCURV_I_TRY(pcurv_i_period_init(w, &c, equation, point, points.ext));
    w->span = pcurv_i_subspan(span, 0, 1, 2);
    PCURV_I_TRY(pcurv_i_period_matrix(w, &matrix, &c));
    w->span = pcurv_i_subspan(span, 1, 2, 2);
    PCURV_I_TRY(pcurv_i_left_kernel(w, &kernel, matrix, *count, field));
    *count = 0;
    for (size_t k = 0; k < matrix.rows; k++) {
        if (kernel.degrees[k] > kernel.limit) continue;
        pcurv_i_poly *vector = &vectors[(*count)++];
        PCURV_I_TRY(pcurv_i_unfold(w, vector, &c, &kernel, k));
        if (moved) PCURV_I_TRY(pcurv_i_vector_shift(w, vector, c.block, point, field));
    }
    pcurv_i_drop(w, c.inverses);

    /* The reduced basis is unique, so it lies over the equation's own field. */
    pcurv_i_reduce_basis(w, vectors, *count, (size_t)field->p * c.block, field);
    for (size_t k = 0; k < *count && points.ext->degree > 1; k++)
        PCURV_I_TRY(pcurv_i_vector_descend(w, vectors + k, points.ext));
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_solutions(pcurv_i_work *w, pcurv_basis *out,
                                             const pcurv_equation *equation,
                                             const pcurv_options *given)
{
    pcurv_options options;
    PCURV_I_TRY(pcurv_i_check_equation(w, out, equation));
    PCURV_I_TRY(pcurv_i_read_options(w, &options, given));
    const pcurv_ff *field = equation->field;
    const size_t width = equation->is_system ? equation->order : 1;
    const uint64_t periods = pcurv_i_basis_periods(equation) + PCURV_I_SCRATCH_PERIODS;
    const uint64_t bytes = pcurv_i_sat_mul3(field->p, pcurv_i_sat_mul(periods, width),
                                            field->degree * sizeof(uint64_t));
    if (bytes > pcurv_i_available(w))
        return pcurv_i_over_budget(w, "a basis of the solutions", bytes);

    /* The points of the bound take too little time to count as progress. */
    const pcurv_i_span span = w->span;
    size_t count;
    w->span = pcurv_i_subspan(span, 0, 0, 1);
    PCURV_I_TRY(pcurv_i_nullity_bound(w, &count, equation, &options));
    w->span = span;

    pcurv_i_poly *vectors, *entries;
    PCURV_I_TAKE(w, vectors, pcurv_i_poly, count);
    PCURV_I_TAKE(w, entries, pcurv_i_poly, count * width);
    if (count) PCURV_I_TRY(pcurv_i_solution_vectors(w, vectors, &count, equation));
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < width; i++)
            PCURV_I_TRY(
                pcurv_i_vector_entry(w, entries + k * width + i, vectors[k], i, width, field));
        pcurv_i_poly_drop(w, vectors + k);
        PCURV_I_TRY(pcurv_i_check_solution(w, equation, entries + k * width, width));
    }

    pcurv_poly *polys;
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
