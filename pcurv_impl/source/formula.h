/* Equations of series and recurrences as text, in blocks of the work. */
#ifndef PCURV_I_SOURCE_FORMULA_H
#define PCURV_I_SOURCE_FORMULA_H

#include "../base/writer.h"
#include "../zpoly/divide.h"
#include "../zore/ring.h"
#include "decimal.h"

/* Sets `*out` to a new block with what `put` writes of `what`. */
PCURV_I_SHARED pcurv_status pcurv_i_take_text(pcurv_i_work *w, const char **out,
                                              void (*put)(pcurv_i_writer *, const void *),
                                              const void *what)
{
    pcurv_i_writer writer = pcurv_i_writer_on(NULL, 0);
    char *text;
    put(&writer, what);
    PCURV_I_TAKE(w, text, char, (uint64_t)writer.length + 1);
    writer = pcurv_i_writer_on(text, writer.length + 1);
    put(&writer, what);
    *out = text;
    return PCURV_OK;
}

/* The name of a series, in a variable. */
static inline const char *pcurv_i_series_name(const char *variable)
{
    return pcurv_i_text_equal(variable, "y") ? "f" : "y";
}

static inline void pcurv_i_put_equation(pcurv_i_writer *out, const void *what)
{
    const pcurv_exact *equation = (const pcurv_exact *)what;
    pcurv_i_put_exact_sum(out, equation, pcurv_i_series_name(equation->variable));
    pcurv_i_put(out, " = 0");
}

/* The number of terms in a row. */
static inline size_t pcurv_i_count_monomials(const pcurv_exact *a, size_t row)
{
    const char *const *coeffs = a->coeffs + row * (a->degree + 1);
    size_t count = 0;
    for (size_t m = 0; m <= a->degree; m++) count += *coeffs[m] != '0';
    return count;
}

/* `what` has a numerator and a denominator. */
static inline void pcurv_i_put_quotient(pcurv_i_writer *out, const void *what)
{
    const pcurv_exact *quotient = (const pcurv_exact *)what;
    const int is_whole = pcurv_i_count_monomials(quotient, 1) == 1 &&
                         pcurv_i_text_equal(quotient->coeffs[quotient->degree + 1], "1");
    const int needs_brackets = !is_whole && pcurv_i_count_monomials(quotient, 0) > 1;
    pcurv_i_put(out, pcurv_i_series_name(quotient->variable));
    pcurv_i_put(out, needs_brackets ? " = (" : " = ");
    pcurv_i_put_exact_poly(out, quotient, 0);
    if (is_whole) return;
    pcurv_i_put(out, needs_brackets ? ")/(" : "/(");
    pcurv_i_put_exact_poly(out, quotient, 1);
    pcurv_i_put_char(out, ')');
}

/* The text of P(x, y) = 0. If P has the degree 1 in y, that is y = (...)/(...), with the
 * denominator positive near 0. */
PCURV_I_SHARED pcurv_status pcurv_i_equation_text(pcurv_i_work *w, const char **out,
                                                  const pcurv_i_zore *equation,
                                                  const char *variable)
{
    const int rational = equation->count == 2;
    pcurv_i_zore a = PCURV_INIT;
    pcurv_exact exact;
    PCURV_I_TRY(pcurv_i_zore_set(w, &a, equation));
    if (rational) {
        const int negative = a.rows[1].coeffs[pcurv_i_zpoly_valuation(a.rows[1])].negative;
        pcurv_i_zpoly_negate(&a.rows[negative]);
    }
    PCURV_I_TRY(pcurv_i_exact_write(w, &exact, &a, 0, variable));
    PCURV_I_TRY(
        pcurv_i_take_text(w, out, rational ? pcurv_i_put_quotient : pcurv_i_put_equation, &exact));
    pcurv_i_drop(w, (void *)exact.coeffs);
    pcurv_i_zore_drop(w, &a);
    return PCURV_OK;
}

typedef struct {
    pcurv_exact lags;
    int64_t from;
} pcurv_i_written_recurrence;

static inline void pcurv_i_put_recurrence(pcurv_i_writer *out, const void *what)
{
    const pcurv_i_written_recurrence *recurrence = (const pcurv_i_written_recurrence *)what;
    int first = 1;
    for (size_t lag = 0; lag < recurrence->lags.count; lag++) {
        char name[PCURV_I_NAME_SIZE];
        pcurv_i_writer writer = pcurv_i_writer_on(name, sizeof name);
        const pcurv_i_power_of term = {name, 1};
        pcurv_i_put(&writer, lag ? "a(n-" : "a(n");
        if (lag) pcurv_i_put_number(&writer, lag);
        pcurv_i_put_char(&writer, ')');
        pcurv_i_put_exact_row(out, &first, &recurrence->lags, lag, term);
    }
    pcurv_i_put(out, " = 0 for n >= ");
    pcurv_i_put_signed(out, recurrence->from);
}

/* The text of a recurrence whose row j is the coefficient of a(n - j), and that holds from some n
 * on. The rows lose their common integer factor, and the first comes to lead with a positive one.
 */
PCURV_I_SHARED pcurv_status pcurv_i_recurrence_text(pcurv_i_work *w, const char **out,
                                                    pcurv_i_zore *lags, int64_t from)
{
    pcurv_i_written_recurrence recurrence = {PCURV_INIT, from};
    PCURV_I_TRY(pcurv_i_make_primitive(w, lags->rows, lags->count));
    if (pcurv_i_zpoly_leading(lags->rows[0]).negative)
        for (size_t j = 0; j < lags->count; j++) pcurv_i_zpoly_negate(lags->rows + j);
    PCURV_I_TRY(pcurv_i_exact_write(w, &recurrence.lags, lags, 0, "n"));
    PCURV_I_TRY(pcurv_i_take_text(w, out, pcurv_i_put_recurrence, &recurrence));
    pcurv_i_drop(w, (void *)recurrence.lags.coeffs);
    return PCURV_OK;
}

#endif
