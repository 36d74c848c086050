/* The relation of one shape that fits the terms of a series f, modulo one prime.
 *
 * Each shape asks for polynomials in x whose products with some series add up to 0:
 *
 *     an operator              f, theta f, ..., theta^size f
 *     a recurrence             the same, and 1
 *     a rational function      f and 1, which is a recurrence of size 0
 *     an equation              1, f, ..., f^size */
#ifndef PCURV_I_TERMS_RELATION_H
#define PCURV_I_TERMS_RELATION_H

#include "../poly/mul.h"
#include "../poly/ring.h"
#include "../ore/ring.h"
#include "../guess/basis.h"
#include "../guess/halving.h"
#include "prediction.h"
#include "sequence.h"
#include "theta.h"

/* The gcd of this many approximants is nearly always that of all. */
#define PCURV_I_GCD_APPROXIMANTS 3

typedef struct {
    pcurv_shape kind;
    size_t size;
    /* For a recurrence with d lags: at how many n, from d on, it may fail. The polynomial that goes
     * with 1 then has a degree below d + failures. */
    size_t failures;
} pcurv_i_guess_shape;

typedef struct {
    pcurv_i_guess_shape shape;
    /* The polynomials, by powers of theta or of f. An operator may come with others of its order.
     */
    pcurv_i_ore rows[PCURV_I_GCD_APPROXIMANTS];
    pcurv_i_poly constant; /* the one that goes with 1, in a recurrence */
    size_t excluded;       /* no relation of a degree below this one fits at all */
    size_t needed;         /* the terms up to the last one that narrowed the relations */
    pcurv_i_prediction prediction;
} pcurv_i_relation;

static inline int pcurv_i_has_constant(pcurv_i_guess_shape shape)
{
    return shape.kind == PCURV_SHAPE_RECURRENCE || shape.kind == PCURV_SHAPE_RATIONAL;
}

/* How many degrees, from 0 on, have so few unknowns that enough of `count` terms could be left to
 * predict. One unknown is only the scale. */
static inline size_t pcurv_i_degrees_within_reach(const pcurv_i_residues *f, size_t count,
                                                  pcurv_i_guess_shape shape)
{
    const size_t taken = pcurv_i_least_predicted(f) + shape.failures;
    if (count < taken) return 0;
    const size_t unknowns = count - taken + 1;
    return pcurv_i_has_constant(shape) ? (unknowns + 1) / (shape.size + 2)
                                       : unknowns / (shape.size + 1);
}

/* Sets `out` to the first `count` terms of the series of a shape. */
static inline pcurv_status pcurv_i_shape_series(pcurv_i_poly_matrix *out, const pcurv_i_residues *f,
                                                size_t count, pcurv_i_guess_shape shape)
{
    pcurv_i_work *w = f->ring.w;
    const pcurv_ff *field = f->ring.field;
    const size_t rows = shape.size + 1 + (size_t)pcurv_i_has_constant(shape);
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, out, rows, 1, count, field));
    if (shape.kind != PCURV_SHAPE_EQUATION) {
        pcurv_i_theta_powers(out->coeffs, f, count, shape.size);
        if (pcurv_i_has_constant(shape)) out->coeffs[(rows - 1) * count] = 1;
        return PCURV_OK;
    }
    out->coeffs[0] = 1;
    pcurv_i_copy(out->coeffs + count, f->terms, count);
    for (uint64_t *power = out->coeffs + count; power < out->coeffs + shape.size * count;
         power += count)
        PCURV_I_TRY(
            pcurv_i_mul_slice(w, power + count, 0, count, power, count, f->terms, count, field));
    return PCURV_OK;
}

/* Sets `out` to the relation of least degree that fits the first `count` terms, if that degree is
 * below `reach`. It has no rows otherwise. */
PCURV_I_SHARED pcurv_status pcurv_i_find_relation(pcurv_i_relation *out, pcurv_i_residues *f,
                                                  size_t count, pcurv_i_guess_shape shape,
                                                  size_t reach)
{
    pcurv_i_work *w = f->ring.w;
    const pcurv_ff *field = f->ring.field;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->shape = shape;
    out->excluded = reach;
    if (!reach) return PCURV_OK;

    pcurv_i_poly_matrix series, basis;
    pcurv_i_narrowing narrowing = {NULL, 0};
    size_t *degrees;
    const size_t limit = reach - 1 + shape.failures;
    PCURV_I_TRY(pcurv_i_tick(w, 0, 1));
    PCURV_I_TRY(pcurv_i_shape_series(&series, f, count, shape));
    PCURV_I_TAKE(w, degrees, size_t, series.rows);
    PCURV_I_TAKE(w, narrowing.last, size_t, limit + 1);
    for (size_t i = 0; i < series.rows; i++) degrees[i] = i <= shape.size ? shape.failures : 1;
    PCURV_I_TRY(pcurv_i_order_basis(w, &basis, degrees, limit, series, &narrowing, field));
    pcurv_i_drop(w, series.coeffs);

    const size_t wanted = shape.kind == PCURV_SHAPE_OPERATOR ? PCURV_I_GCD_APPROXIMANTS : 1;
    for (size_t k = 0; k < wanted; k++) {
        const size_t row = pcurv_i_least_row(degrees, basis.rows, limit);
        pcurv_i_ore *a = &out->rows[k];
        if (row == basis.rows) break;
        PCURV_I_TRY(pcurv_i_ore_reach(&f->ring, a, basis.rows - 1));
        PCURV_I_TRY(pcurv_i_poly_matrix_row(w, a->rows, basis, row, field));
        if (pcurv_i_has_constant(shape)) pcurv_i_poly_swap(&out->constant, &a->rows[a->count - 1]);
        pcurv_i_ore_trim(&f->ring, a);
        if (!k) {
            out->excluded = pcurv_i_ore_degree(a);
            out->needed = pcurv_i_last_narrowing(&narrowing, degrees[row]);
        }
        degrees[row] = SIZE_MAX;
    }
    pcurv_i_drop(w, basis.coeffs);
    pcurv_i_drop(w, narrowing.last);
    pcurv_i_drop(w, degrees);
    return PCURV_OK;
}

/* The same on all the terms, up to the degree that they reach. */
static inline pcurv_status pcurv_i_fit_shape(pcurv_i_relation *out, pcurv_i_residues *f,
                                             pcurv_i_guess_shape shape)
{
    return pcurv_i_find_relation(out, f, f->count, shape,
                                 pcurv_i_degrees_within_reach(f, f->count, shape));
}

/* Whether a relation predicts term n, given those before. A condition that leaves the term free
 * does not, and neither does one that reads 0 = 0. */
static inline int pcurv_i_predicts(const pcurv_i_relation *relation, const pcurv_i_residues *f,
                                   size_t n)
{
    const pcurv_i_ore *a = relation->rows;
    if (relation->shape.kind == PCURV_SHAPE_EQUATION) return f->terms[n] != 0;
    return pcurv_i_lag_value(a, 0, n, &f->ring.field->pcurv_i_mod) &&
           pcurv_i_is_telling_condition(f, a, relation->excluded, n);
}

/* Counts the terms that a relation predicted, and their information, unless that is null. */
PCURV_I_SHARED void pcurv_i_count_predicted(pcurv_i_relation *relation, const pcurv_i_residues *f,
                                            const uint64_t *information)
{
    pcurv_i_prediction *out = &relation->prediction;
    for (size_t n = relation->needed; relation->rows->count && n < f->count; n++) {
        if (!pcurv_i_predicts(relation, f, n)) continue;
        out->terms++;
        if (information) out->bits += information[n];
    }
    pcurv_i_judge(out, f);
}

#endif
