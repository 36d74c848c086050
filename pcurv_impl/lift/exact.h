/* Equations over Q, as the caller gets them. */
#ifndef PCURV_I_LIFT_EXACT_H
#define PCURV_I_LIFT_EXACT_H

#include "../poly/print.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../text/characters.h"
#include "../text/evaluate.h"
#include "../text/lexer.h"
#include "../text/program.h"
#include "../text/token.h"
#include "height.h"
#include "integer.h"
#include "lifter.h"

PCURV_I_API void pcurv_exact_clear(pcurv_exact *exact)
{
    PCURV_I_CLEAR(exact);
}

/* Sets `out` to the decimal form of `a`, in one block of the work. */
PCURV_I_SHARED pcurv_status pcurv_i_exact_write(pcurv_i_work *w, pcurv_exact *out,
                                                const pcurv_i_exact *a, size_t rows,
                                                const char *variable)
{
    const size_t total = a->count * a->length;
    uint64_t bytes = (uint64_t)total * sizeof(char *);
    void *block;
    for (size_t i = 0; i < total; i++) bytes += 9 * (uint64_t)a->coeffs[i].length + 2;
    PCURV_I_TAKE(w, block, char, bytes);
    const char **coeffs = (const char **)block;
    char *text = (char *)(coeffs + total);
    for (size_t i = 0; i < total; i++) {
        pcurv_i_writer writer = pcurv_i_writer_on(text, 9 * a->coeffs[i].length + 2);
        pcurv_i_put_int(&writer, a->coeffs[i]);
        coeffs[i] = text;
        text += writer.size;
    }
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->is_system = rows != 0;
    out->order = rows ? rows : a->count - 1;
    out->degree = a->length - 1;
    out->count = a->count;
    out->coeffs = coeffs;
    pcurv_i_set_name(out->variable, variable);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_source_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                void *state)
{
    const pcurv_source *source = (const pcurv_source *)state;
    pcurv_error *const error = ring->w->env.error, kept = PCURV_INIT;
    pcurv_i_machine machine;
    /* A bad prime is no error here. */
    ring->w->env.error = &kept;
    const pcurv_status status = pcurv_i_machine_run(ring->w, &machine, source, ring->field, 0);
    ring->w->env.error = error;
    if (status == PCURV_BAD_REDUCTION) return PCURV_OK;
    if (status && error) *error = kept;
    PCURV_I_TRY(status);
    PCURV_I_TRY(pcurv_i_machine_collect(&machine, &out->rows, &out->count,
                                        source->is_system ? source->order : 0));
    if (out->count <= source->order) pcurv_i_ore_drop(ring, out);
    return pcurv_i_ore_normalize(ring, out);
}

/* Sets `out` to the equation of a source, in lowest terms over Z. */
PCURV_I_SHARED pcurv_status pcurv_i_source_exact(pcurv_i_work *w, pcurv_i_exact *out,
                                                 const void *result, const pcurv_source *source)
{
    uint64_t bits;
    PCURV_I_REQUIRE(w, result && source && source->pcurv_i_program, "an argument is null or empty");
    PCURV_I_REQUIRE(w, !source->pcurv_i_known_modulo && !source->pcurv_i_has_generator,
                    "the text holds only over a finite field, and not over Q");
    pcurv_source copy = *source;
    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, pcurv_i_source_image, &copy, PCURV_I_LARGE_PRIMES);
    PCURV_I_TRY(pcurv_i_source_bits(w, &bits, source));
    for (int holds = 0; !holds;) {
        PCURV_I_TRY(pcurv_i_lift(out, &lifter));
        if (!out->count)
            return PCURV_I_FAIL(
                w, PCURV_LIMIT,
                "the coefficients are too large to work with over Q: the limit is about %u bits",
                PCURV_I_MAX_LIFT / 2);
        PCURV_I_TRY(pcurv_i_prove_lift(w, &holds, out, bits, pcurv_i_source_image, &copy));
    }
    pcurv_i_exact_drop(w, &lifter.residues);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_source_lift(pcurv_i_work *w, pcurv_exact *out,
                                               const pcurv_source *source)
{
    pcurv_i_exact a = PCURV_INIT;
    pcurv_exact exact;
    PCURV_I_TRY(pcurv_i_source_exact(w, &a, out, source));
    PCURV_I_TRY(pcurv_i_exact_write(w, &exact, &a, source->is_system ? source->order : 0,
                                    source->variable));
    pcurv_exact_clear(out);
    *out = exact;
    pcurv_i_keep(w, &out->pcurv_i_owned, (void *)exact.coeffs);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_source_lift(pcurv_exact *out, const pcurv_source *source,
                                           const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_lift(w, out, source));
}

/* Adds polynomial i, times a power of the derivation, to a sum. */
PCURV_I_SHARED void pcurv_i_put_exact(pcurv_i_writer *out, int *first, const pcurv_exact *a,
                                      size_t i, pcurv_i_power_of derivation)
{
    const char *const *coeffs = a->coeffs + i * (a->degree + 1);
    size_t terms = 0;
    int fresh = 1;
    for (size_t m = 0; m <= a->degree; m++) terms += *coeffs[m] != '0';
    const int bracket = terms > 1 && derivation.exponent;
    if (bracket) {
        pcurv_i_put_sign(out, first, 0);
        pcurv_i_put_char(out, '(');
    }
    for (size_t m = a->degree + 1; m--;) {
        const pcurv_i_power_of powers[2] = {{a->variable, m}, derivation};
        const char *size = coeffs[m] + (*coeffs[m] == '-');
        if (*size == '0') continue;
        pcurv_i_put_sign(out, bracket ? &fresh : first, size != coeffs[m]);
        const int started = !pcurv_i_text_equal(size, "1");
        if (started) pcurv_i_put(out, size);
        pcurv_i_put_powers(out, started, powers, bracket ? 1 : 2);
    }
    if (!bracket) return;
    pcurv_i_put_char(out, ')');
    pcurv_i_put_powers(out, 1, &derivation, 1);
}

PCURV_I_API size_t pcurv_exact_format(char *buffer, size_t size, const pcurv_exact *exact)
{
    pcurv_i_writer out = pcurv_i_writer_on(buffer, size);
    char name[PCURV_I_NAME_SIZE + 1] = "D";
    pcurv_i_power_of derivation = {name, 0};
    int first = 1;
    if (!exact || !exact->coeffs) return 0;
    pcurv_i_set_name(name + 1, exact->variable);
    for (size_t i = 0; i < exact->count; i++) {
        if (exact->is_system) {
            pcurv_i_put(&out, !i                      ? "[["
                              : i + 1 == exact->count ? "]]/("
                              : i % exact->order      ? ", "
                                                      : "], [");
            first = 1;
        } else {
            derivation.exponent = exact->order - i;
        }
        pcurv_i_put_exact(&out, &first, exact, exact->is_system ? i : derivation.exponent,
                          derivation);
        if (first) pcurv_i_put_char(&out, '0');
    }
    if (exact->is_system) pcurv_i_put_char(&out, ')');
    return out.length;
}

#endif
