/* Equations over Q as the caller gets them: integers in decimal, and their text. */
#ifndef PCURV_I_SOURCE_DECIMAL_H
#define PCURV_I_SOURCE_DECIMAL_H

#include "../poly/print.h"
#include "../integer/decimal.h"
#include "../zore/ring.h"
#include "../text/characters.h"
#include "../text/lexer.h"
#include "../text/token.h"

PCURV_I_API void pcurv_exact_clear(pcurv_exact *exact)
{
    PCURV_I_CLEAR(exact);
}

/* Sets `out` to the decimal form of `a`. All of it is one block of the work, at `coeffs`. `rows` is
 * the size of a system, or 0. */
PCURV_I_SHARED pcurv_status pcurv_i_exact_write(pcurv_i_work *w, pcurv_exact *out,
                                                const pcurv_i_zore *a, size_t rows,
                                                const char *variable)
{
    const size_t length = pcurv_i_zore_degree(a) + 1, total = a->count * length;
    uint64_t bytes = (uint64_t)total * sizeof(char *);
    for (size_t k = 0; k < total; k++)
        bytes += pcurv_i_decimal_size(pcurv_i_zpoly_at(a->rows[k / length], k % length));
    void *block;
    PCURV_I_TAKE(w, block, char, bytes);
    const char **coeffs = (const char **)block;
    char *text = (char *)(coeffs + total);
    for (size_t k = 0; k < total; k++) {
        const pcurv_i_int c = pcurv_i_zpoly_at(a->rows[k / length], k % length);
        pcurv_i_writer writer = pcurv_i_writer_on(text, (size_t)pcurv_i_decimal_size(c));
        PCURV_I_TRY(pcurv_i_put_int(w, &writer, c));
        coeffs[k] = text;
        text += writer.size;
    }
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->is_system = rows != 0;
    out->order = rows ? rows : a->count - 1;
    out->degree = length - 1;
    out->count = a->count;
    out->coeffs = coeffs;
    pcurv_i_set_name(out->variable, variable);
    return PCURV_OK;
}

/* Sets `*out` to a new block with a fraction that is in lowest terms, such as -5/12 or 3. */
PCURV_I_SHARED pcurv_status pcurv_i_rational_text(pcurv_i_work *w, const char **out,
                                                  pcurv_i_rational a)
{
    const uint64_t size = pcurv_i_decimal_size(a.numerator) + pcurv_i_decimal_size(a.denominator);
    char *text;
    PCURV_I_TAKE(w, text, char, size);
    pcurv_i_writer writer = pcurv_i_writer_on(text, (size_t)size);
    *out = text;
    PCURV_I_TRY(pcurv_i_put_int(w, &writer, a.numerator));
    if (pcurv_i_is_integer(a)) return PCURV_OK;
    pcurv_i_put_char(&writer, '/');
    return pcurv_i_put_int(w, &writer, a.denominator);
}

static inline pcurv_status pcurv_i_rationals_text(pcurv_i_work *w, const char *const **out,
                                                  pcurv_i_rationals list)
{
    const char **texts;
    PCURV_I_TAKE(w, texts, const char *, list.count);
    *out = texts;
    for (size_t k = 0; k < list.count; k++) {
        PCURV_I_TRY(pcurv_i_rational_text(w, texts + k, list.items[k]));
        PCURV_I_TRY(pcurv_i_tick(w, k, list.count));
    }
    return PCURV_OK;
}

/* Adds polynomial i, times a power of a second symbol, to a sum. */
PCURV_I_SHARED void pcurv_i_put_exact_row(pcurv_i_writer *out, int *first, const pcurv_exact *a,
                                          size_t i, pcurv_i_power_of symbol)
{
    const char *const *coeffs = a->coeffs + i * (a->degree + 1);
    size_t terms = 0;
    int fresh = 1;
    for (size_t m = 0; m <= a->degree; m++) terms += *coeffs[m] != '0';
    const int bracket = terms > 1 && symbol.exponent;
    if (bracket) {
        pcurv_i_put_sign(out, first, 0);
        pcurv_i_put_char(out, '(');
    }
    for (size_t m = a->degree + 1; m--;) {
        const pcurv_i_power_of powers[2] = {{a->variable, m}, symbol};
        const int negative = *coeffs[m] == '-';
        const char *size = coeffs[m] + negative;
        if (*size == '0') continue;
        pcurv_i_put_sign(out, bracket ? &fresh : first, negative);
        const int started = !pcurv_i_text_equal(size, "1");
        if (started) pcurv_i_put(out, size);
        pcurv_i_put_powers(out, started, powers, bracket ? 1 : 2);
    }
    if (!bracket) return;
    pcurv_i_put_char(out, ')');
    pcurv_i_put_powers(out, 1, &symbol, 1);
}

/* Writes polynomial i by itself. */
static inline void pcurv_i_put_exact_poly(pcurv_i_writer *out, const pcurv_exact *a, size_t i)
{
    const pcurv_i_power_of none = {"", 0};
    int first = 1;
    pcurv_i_put_exact_row(out, &first, a, i, none);
    if (first) pcurv_i_put_char(out, '0');
}

/* Writes the sum of polynomial i times symbol^i. */
static inline void pcurv_i_put_exact_sum(pcurv_i_writer *out, const pcurv_exact *a,
                                         const char *symbol)
{
    int first = 1;
    for (size_t i = a->count; i--;) {
        const pcurv_i_power_of power = {symbol, i};
        pcurv_i_put_exact_row(out, &first, a, i, power);
    }
}

static inline void pcurv_i_put_exact_system(pcurv_i_writer *out, const pcurv_exact *a)
{
    for (size_t i = 0; i + 1 < a->count; i++) {
        pcurv_i_put(out, !i ? "[[" : i % a->order ? ", " : "], [");
        pcurv_i_put_exact_poly(out, a, i);
    }
    pcurv_i_put(out, "]]/(");
    pcurv_i_put_exact_poly(out, a, a->count - 1);
    pcurv_i_put_char(out, ')');
}

PCURV_I_API size_t pcurv_exact_format(char *buffer, size_t size, const pcurv_exact *exact)
{
    pcurv_i_writer out = pcurv_i_writer_on(buffer, size);
    char derivation[PCURV_I_NAME_SIZE + 1] = "D";
    if (!exact || !exact->coeffs) return 0;
    pcurv_i_set_name(derivation + 1, exact->variable);
    if (exact->is_system)
        pcurv_i_put_exact_system(&out, exact);
    else
        pcurv_i_put_exact_sum(&out, exact, derivation);
    return out.length;
}

#endif
