/* The recurrence on the coefficients of a polynomial solution, over one period of p steps:
 *
 *     lead(n) y(n) = - the sum over 1 <= j <= lags of Q_j(n) y(n - j)
 *
 * A term y(n) is `block` elements, and lead(n) is a scalar. Where it vanishes, the term is free,
 * and the sum must be zero. */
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

typedef struct {
    const pcurv_ff *field;
    size_t block, lags, degree; /* the last is that of the coefficients, in n */
    size_t entries;        /* lead, then `block` rows of the Q_j, each with the oldest term first */
    uint64_t *differences; /* of the entries, at the next n: degree + 1 rows */
    uint64_t *inverses;    /* of -lead(n), or 0, for n < p */
    size_t free_count;     /* the free elements of a period */
    size_t n, free_index;  /* where it stands in its period */
} pcurv_i_period;

/* Sets row n of the differences to the entries at n, for an operator that is expanded at 0. */
static inline void pcurv_i_operator_entries(const pcurv_i_work *w, const pcurv_i_period *c,
                                            const pcurv_i_expansion *e, size_t n)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree;
    for (size_t j = 0; j <= c->lags; j++) {
        uint64_t *out = c->differences + (n * c->entries + (j ? c->lags + 1 - j : 0)) * s,
                 falling = 1;
        uint64_t factor = pcurv_i_sub_mod(n % field->p, j % field->p, field->p);
        for (size_t i = 0; i <= e->order; i++, factor = pcurv_i_sub_mod(factor, 1, field->p)) {
            pcurv_i_add_mul_words(w, out, out, falling,
                                  e->table + ((e->span - j) * (e->order + 1) + i) * s, s, field);
            falling = pcurv_i_mul_mod(falling, factor, &field->pcurv_i_mod);
        }
    }
}

/* The same for a system at an ordinary point: lead is n, and Q_j is (n - j) f[j] - A[j-1]. */
static inline void pcurv_i_system_entries(const pcurv_i_work *w, const pcurv_i_period *c,
                                          const uint64_t *taylor, size_t row, size_t n)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, r = c->block;
    uint64_t *out = c->differences + n * c->entries * s;
    *out = n;
    for (size_t i = 0; i < r; i++) {
        for (size_t j = c->lags; j; j--) {
            for (size_t k = 0; k < r; k++) {
                pcurv_ff_neg(out += s, taylor + ((i * r + k) * row + j - 1) * s, field);
                if (i == k)
                    pcurv_i_add_mul_words(w, out, out, pcurv_i_sub_mod(n, j % field->p, field->p),
                                          taylor + (r * r * row + j) * s, s, field);
            }
        }
    }
}

/* Turns the entries at 0, 1, ..., degree into differences, and inverts every lead with one
 * division. */
static inline pcurv_status pcurv_i_period_finish(pcurv_i_work *w, pcurv_i_period *c)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, p = (size_t)field->p, row = c->entries * s;
    for (size_t order = 0; order < c->degree; order++)
        for (uint64_t *at = c->differences + c->degree * row; at > c->differences + order * row;
             at -= row)
            pcurv_i_sub(at, at, at - row, c->entries, field);
    PCURV_I_TAKE(w, c->inverses, uint64_t, pcurv_i_sat_mul(p, s));
    PCURV_I_ELEMENTS(w, leads, (uint64_t)p + c->degree + 2, field);
    uint64_t *product = leads + p * s, *lead = product + s;
    for (size_t e = 0; e <= c->degree; e++) pcurv_i_copy(lead + e * s, c->differences + e * row, s);
    product[0] = 1;
    for (size_t n = 0; n < p; n++, pcurv_i_add(lead, lead, lead + s, c->degree, field)) {
        if (pcurv_ff_is_zero(lead, field)) {
            c->free_count += c->block;
            continue;
        }
        pcurv_i_copy(leads + n * s, lead, s);
        pcurv_ff_neg(c->inverses + n * s, product, field);
        pcurv_ff_mul(product, product, lead, field);
    }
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
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, equation->field);
    pcurv_i_ore a = PCURV_INIT;
    pcurv_i_expansion e = PCURV_INIT;
    uint64_t *taylor = NULL;
    PCURV_I_MEMSET(c, 0, sizeof *c);
    if (equation->is_system) {
        PCURV_I_TRY(pcurv_i_expand(w, &taylor, equation, point, 1, ext));
    } else {
        PCURV_I_TRY(pcurv_i_ore_of(&ring, &a, equation));
        PCURV_I_TRY(pcurv_i_ore_expand(&ring, &e, &a, point));
    }
    c->field = &ext->field;
    c->block = taylor ? equation->order : 1;
    c->lags = taylor ? equation->degree + 1 : e.span;
    c->degree = taylor ? 1 : equation->order;
    PCURV_I_TAKE(w, c->differences, uint64_t,
                 pcurv_i_sat_mul3(pcurv_i_sat_add(pcurv_i_sat_mul3(c->block, c->block, c->lags), 1),
                                  c->degree + 1, c->field->degree));
    c->entries = c->block * c->block * c->lags + 1;
    for (size_t n = 0; n <= c->degree; n++) {
        if (taylor) pcurv_i_system_entries(w, c, taylor, equation->degree + 2, n);
        if (!taylor) pcurv_i_operator_entries(w, c, &e, n);
    }
    return pcurv_i_period_finish(w, c);
}

/* Takes `steps` steps on each of `count` sequences, which are `pitch` words apart and start with
 * their last `lags` terms. Each takes its free elements from a row of `free_values`, and leaves in
 * their place the sums that should be zero. */
static inline void pcurv_i_period_advance(pcurv_i_period *c, uint64_t *sequences, size_t pitch,
                                          size_t count, size_t steps, uint64_t *free_values)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, inner = c->lags * c->block;
    for (; steps--; sequences += c->block * s) {
        const uint64_t *inverse = c->inverses + c->n * s;
        const int is_free = pcurv_ff_is_zero(inverse, field);
        for (size_t k = 0; k < count; k++) {
            for (size_t i = 0; i < c->block; i++) {
                uint64_t *term = sequences + k * pitch + (inner + i) * s;
                pcurv_i_dot(term, c->differences + (1 + i * inner) * s, 1, sequences + k * pitch, 1,
                            inner, field);
                if (is_free)
                    pcurv_i_swap(term, free_values + (k * c->free_count + c->free_index + i) * s,
                                 s);
                if (!is_free) pcurv_ff_mul(term, term, inverse, field);
            }
        }
        pcurv_i_add(c->differences, c->differences, c->differences + c->entries * s,
                    c->degree * c->entries, field);
        c->free_index += is_free ? c->block : 0;
        if (++c->n == field->p) c->n = c->free_index = 0;
    }
}

/* Sets `out` to the matrix of degree 1 in X whose left kernel is the polynomial solutions. A row
 * has what each period starts from, and then its free elements. The columns say that a period ends
 * in what the next one starts from, and that its sums are zero. */
static inline pcurv_status pcurv_i_period_pencil(pcurv_i_work *w, pcurv_i_poly_matrix *out,
                                                 pcurv_i_period *c)
{
    const pcurv_ff *field = c->field;
    const size_t s = field->degree, p = (size_t)field->p, inner = c->lags * c->block,
                 size = inner + c->free_count;
    const size_t run = c->lags + 256, pitch = (inner + run * c->block) * s;
    PCURV_I_TRY(pcurv_i_poly_matrix_init(w, out, size, size, 2, field));
    PCURV_I_ELEMENTS(w, windows, pcurv_i_sat_mul(size, pitch / s + c->free_count), field);
    uint64_t *free_values = windows + size * pitch;
    pcurv_i_set_diagonal(windows, inner, pitch / s, field);
    pcurv_i_set_diagonal(free_values + inner * c->free_count * s, c->free_count, c->free_count,
                         field);
    for (size_t done = 0; done < p; done += run) {
        const size_t steps = pcurv_i_min(run, p - done);
        if (done / run % 16 == 0) PCURV_I_TRY(pcurv_i_tick(w, done, p));
        pcurv_i_period_advance(c, windows, pitch, size, steps, free_values);
        for (size_t k = 0; k < size; k++)
            pcurv_i_copy(windows + k * pitch, windows + k * pitch + steps * c->block * s,
                         inner * s);
    }
    for (size_t k = 0; k < size; k++) {
        if (k < inner) *pcurv_i_poly_matrix_at(*out, k, k, 0, field) = field->p - 1;
        pcurv_i_copy(pcurv_i_poly_matrix_at(*out, k, inner, 0, field),
                     free_values + k * c->free_count * s, c->free_count * s);
        pcurv_i_copy(pcurv_i_poly_matrix_at(*out, k, 0, 1, field), windows + k * pitch, inner * s);
    }
    pcurv_i_drop(w, windows);
    return PCURV_OK;
}

#endif
