/* The recurrence on the coefficients of a polynomial solution, over one period of p steps:
 *
 *     lead(n) y(n) = - the sum over 1 <= j <= lags of Q_j(n) y(n - j)
 *
 * A term y(n) is `block` elements, and lead(n) is a scalar. Where it vanishes, the term is free,
 * and the sum must be zero. "Solutions" in docs/mathematics.md has the method. */
#ifndef PCURV_I_SOLVE_PERIOD_H
#define PCURV_I_SOLVE_PERIOD_H

#include "../call/tasks.h"
#include "../ff/element.h"
#include "../ff/vector.h"
#include "../mat/mul.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../ore/series.h"
#include "../guess/basis.h"
#include "../curvature/equation.h"
#include "../curvature/expand.h"

/* The sequences of a period take this many steps, beyond their lags, before their last terms move
 * back to the start. That keeps them in the cache. They report progress after so many such runs. */
#define PCURV_I_RUN_STEPS 256
#define PCURV_I_RUNS_A_TICK 16

typedef struct {
    const pcurv_ff *field;
    size_t block, lags;
    size_t degree;         /* of the coefficients, in n */
    size_t entries;        /* lead, then `block` rows of the Q_j, each with the oldest term first */
    uint64_t *differences; /* of the entries, at the next n: degree + 1 rows */
    uint64_t *inverses;    /* of -lead(n), or 0, for n < p */
    size_t free_count;     /* the free elements of a period */
    size_t n, free_index;  /* where it stands in its period */
} pcurv_i_period;

/* Makes room for the entries at n = 0, 1, ..., degree, in the place of their differences. */
static inline pcurv_status pcurv_i_period_start(pcurv_i_work *w, pcurv_i_period *c, size_t block,
                                                size_t lags, size_t degree, const pcurv_ff *field)
{
    const uint64_t entries = pcurv_i_sat_add(pcurv_i_sat_mul3(block, block, lags), 1);
    PCURV_I_ELEMENTS(w, differences, pcurv_i_sat_mul(entries, degree + 1), field);
    const pcurv_i_period period = {field,       block, lags, degree, (size_t)entries,
                                   differences, NULL,  0,    0,      0};
    *c = period;
    return PCURV_OK;
}

/* Sets the entries of an operator, which is expanded at a point that may be singular. */
static inline pcurv_status pcurv_i_operator_entries(pcurv_i_work *w, pcurv_i_period *c,
                                                    const pcurv_equation *equation,
                                                    const uint64_t *point)
{
    const pcurv_ff *field = equation->field;
    const size_t s = field->degree, r = equation->order;
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, field);
    pcurv_i_ore a = PCURV_INIT;
    pcurv_i_expansion e;
    PCURV_I_TRY(pcurv_i_ore_of(&ring, &a, equation));
    PCURV_I_TRY(pcurv_i_ore_expand(&ring, &e, &a, point));
    PCURV_I_TRY(pcurv_i_period_start(w, c, 1, e.span, r, field));
    for (size_t n = 0; n <= c->degree; n++) {
        for (size_t j = 0; j <= c->lags; j++) {
            const uint64_t *coeffs = e.table + (e.span - j) * (r + 1) * s;
            const size_t entry = j ? c->lags + 1 - j : 0;
            uint64_t *out = c->differences + (n * c->entries + entry) * s;
            uint64_t falling = 1; /* (n - j)^[i] */
            for (size_t i = 0; i <= r; i++) {
                const uint64_t factor = pcurv_i_sub_mod(n % field->p, (j + i) % field->p, field->p);
                pcurv_i_add_mul_words(w, out, out, falling, coeffs + i * s, s, field);
                falling = pcurv_i_mul_mod(falling, factor, &field->pcurv_i_mod);
            }
        }
    }
    return PCURV_OK;
}

/* The same for a system at an ordinary point: lead is n, and Q_j is (n - j) f[j] - A[j-1]. */
static inline pcurv_status pcurv_i_system_entries(pcurv_i_work *w, pcurv_i_period *c,
                                                  const pcurv_equation *equation,
                                                  const uint64_t *point, const pcurv_ext *ext)
{
    const pcurv_ff *field = &ext->field;
    const size_t s = field->degree, r = equation->order, length = equation->degree + 2;
    uint64_t *taylor;
    PCURV_I_TRY(pcurv_i_expand(w, &taylor, equation, point, 1, ext));
    PCURV_I_TRY(pcurv_i_period_start(w, c, r, equation->degree + 1, 1, field));
    const uint64_t *f = taylor + r * r * length * s;
    for (size_t n = 0; n <= c->degree; n++) {
        uint64_t *out = c->differences + n * c->entries * s;
        *out = n;
        for (size_t i = 0; i < r; i++) {
            for (size_t j = c->lags; j; j--) {
                const uint64_t factor = pcurv_i_sub_mod(n, j % field->p, field->p);
                for (size_t k = 0; k < r; k++) {
                    out += s;
                    pcurv_ff_neg(out, taylor + ((i * r + k) * length + j - 1) * s, field);
                    if (i == k) pcurv_i_add_mul_words(w, out, out, factor, f + j * s, s, field);
                }
            }
        }
    }
    return PCURV_OK;
}

/* Turns the entries at 0, 1, ..., degree into their differences at 0. */
static inline void pcurv_i_take_differences(pcurv_i_period *c)
{
    const size_t row = c->entries * c->field->degree;
    for (size_t order = 0; order < c->degree; order++) {
        for (size_t n = c->degree; n > order; n--) {
            uint64_t *at = c->differences + n * row;
            pcurv_i_sub(at, at, at - row, c->entries, c->field);
        }
    }
}

/* Inverts every lead that is not zero, with one division, and counts the others. */
static inline pcurv_status pcurv_i_invert_leads(pcurv_i_work *w, pcurv_i_period *c)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, p = (size_t)field->p;
    PCURV_I_TAKE(w, c->inverses, uint64_t, pcurv_i_sat_mul(p, s));
    PCURV_I_ELEMENTS(w, leads, (uint64_t)p + 1 + c->degree + 1, field);
    uint64_t *const product = leads + p * s;
    uint64_t *const lead = product + s; /* with its differences */
    for (size_t k = 0; k <= c->degree; k++)
        pcurv_i_copy(lead + k * s, c->differences + k * c->entries * s, s);

    /* Going up, keep minus the product of the leads before each. */
    product[0] = 1;
    for (size_t n = 0; n < p; n++) {
        pcurv_i_copy(leads + n * s, lead, s);
        if (pcurv_ff_is_zero(lead, field)) {
            c->free_count += c->block;
        } else {
            pcurv_ff_neg(c->inverses + n * s, product, field);
            pcurv_ff_mul(product, product, lead, field);
        }
        pcurv_i_add(lead, lead, lead + s, c->degree, field);
    }
    /* Going down, divide that by the product of the leads up to each. */
    (void)pcurv_ff_inv(product, product, field);
    for (size_t n = p; n--;) {
        if (pcurv_ff_is_zero(leads + n * s, field)) continue;
        pcurv_ff_mul(c->inverses + n * s, c->inverses + n * s, product, field);
        pcurv_ff_mul(product, product, leads + n * s, field);
    }
    pcurv_i_drop(w, leads);
    return PCURV_OK;
}

/* Sets up the recurrence of an operator at 0, or of a system at an ordinary point. */
static inline pcurv_status pcurv_i_period_init(pcurv_i_work *w, pcurv_i_period *c,
                                               const pcurv_equation *equation,
                                               const uint64_t *point, const pcurv_ext *ext)
{
    if (equation->is_system)
        PCURV_I_TRY(pcurv_i_system_entries(w, c, equation, point, ext));
    else
        PCURV_I_TRY(pcurv_i_operator_entries(w, c, equation, point));
    pcurv_i_take_differences(c);
    return pcurv_i_invert_leads(w, c);
}

/* Takes `steps` steps on each of `count` sequences, which are `pitch` words apart and start with
 * their last `lags` terms. Each takes its free elements from a row of `free_values`, and leaves in
 * their place the sums that should be zero. */
static inline void pcurv_i_period_advance(pcurv_i_period *c, uint64_t *sequences, size_t pitch,
                                          size_t count, size_t steps, uint64_t *free_values)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, state = c->lags * c->block;
    for (size_t step = 0; step < steps; step++) {
        const uint64_t *inverse = c->inverses + c->n * s;
        const int is_free = pcurv_ff_is_zero(inverse, field);
        for (size_t k = 0; k < count; k++) {
            uint64_t *past = sequences + k * pitch + step * c->block * s;
            for (size_t i = 0; i < c->block; i++) {
                uint64_t *term = past + (state + i) * s;
                pcurv_i_dot(term, c->differences + (1 + i * state) * s, 1, past, 1, state, field);
                if (is_free)
                    pcurv_i_swap(term, free_values + (k * c->free_count + c->free_index + i) * s,
                                 s);
                else
                    pcurv_ff_mul(term, term, inverse, field);
            }
        }
        pcurv_i_add(c->differences, c->differences, c->differences + c->entries * s,
                    c->degree * c->entries, field);
        if (is_free) c->free_index += c->block;
        c->n++;
        if (c->n == field->p) c->n = c->free_index = 0;
    }
}

/* Sets `out` to the matrix of degree 1 in X whose left kernel is the polynomial solutions. A row
 * has what each period starts from, and then its free elements. The columns say that a period ends
 * in what the next one starts from, and that its sums are zero. */
static inline pcurv_status pcurv_i_period_matrix(pcurv_i_work *w, pcurv_i_poly_matrix *out,
                                                 pcurv_i_period *c)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, p = (size_t)field->p;
    const size_t state = c->lags * c->block, size = state + c->free_count;
    const size_t run = c->lags + PCURV_I_RUN_STEPS, length = state + run * c->block;
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, out, size, size, 2, field));
    PCURV_I_ELEMENTS(w, sequences, pcurv_i_sat_mul(size, length), field);
    PCURV_I_ELEMENTS(w, free_values, pcurv_i_sat_mul(size, c->free_count), field);

    /* Sequence k starts from unit vector k. */
    pcurv_i_set_diagonal(sequences, state, length, field);
    pcurv_i_set_diagonal(free_values + state * c->free_count * s, c->free_count, c->free_count,
                         field);
    for (size_t done = 0; done < p; done += run) {
        const size_t steps = pcurv_i_min(run, p - done);
        if (done / run % PCURV_I_RUNS_A_TICK == 0) PCURV_I_TRY(pcurv_i_tick(w, done, p));
        pcurv_i_period_advance(c, sequences, length * s, size, steps, free_values);
        for (size_t k = 0; k < size; k++) {
            uint64_t *sequence = sequences + k * length * s;
            pcurv_i_copy(sequence, sequence + steps * c->block * s, state * s);
        }
    }
    for (size_t k = 0; k < size; k++) {
        if (k < state) *pcurv_i_poly_matrix_at(*out, k, k, 0, field) = field->p - 1;
        pcurv_i_copy(pcurv_i_poly_matrix_at(*out, k, state, 0, field),
                     free_values + k * c->free_count * s, c->free_count * s);
        pcurv_i_copy(pcurv_i_poly_matrix_at(*out, k, 0, 1, field), sequences + k * length * s,
                     state * s);
    }
    pcurv_i_drop(w, sequences);
    pcurv_i_drop(w, free_values);
    return PCURV_OK;
}

#endif
