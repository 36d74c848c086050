/* From terms to a source: a search modulo one prime, and over Q, a lift that is checked.
 *
 * A series x^v f(x^g) is guessed as f, which has no zeros to spend unknowns on. */
#ifndef PCURV_I_TERMS_GUESS_H
#define PCURV_I_TERMS_GUESS_H

#include "../ff/field.h"
#include "../poly/ring.h"
#include "../ore/divide.h"
#include "../ore/ring.h"
#include "../text/parser.h"
#include "../text/program.h"
#include "../text/source.h"
#include "../lift/integer.h"
#include "../lift/lifter.h"
#include "check.h"
#include "fit.h"
#include "scan.h"
#include "suspect.h"

typedef struct {
    pcurv_i_sequence sequence; /* from its first term that is not 0 */
    size_t period;
    size_t order; /* at which the search succeeded */
} pcurv_i_guesser;

/* The margin that leaves chance about 2^-bits, and is at least `least` terms. */
static inline size_t pcurv_i_margin(uint64_t p, size_t least, size_t bits)
{
    const size_t each = pcurv_i_max(pcurv_i_ceil_log2(p + 1), 2) - 1;
    return pcurv_i_max(least, (bits + each - 1) / each);
}

/* Drops the leading zeros, and finds the period. `m` is null over Q. */
static inline pcurv_status pcurv_i_find_support(pcurv_i_work *w, pcurv_i_guesser *g,
                                                const pcurv_i_modulus *m)
{
    pcurv_i_sequence *s = &g->sequence;
    size_t first = SIZE_MAX;
    for (size_t k = 0; k < s->count; k++) {
        const pcurv_i_term term = s->terms[k];
        if (m && term.denominator.length && !pcurv_i_int_mod(term.denominator, m))
            return PCURV_I_FAIL(w, PCURV_BAD_REDUCTION, "a denominator vanishes modulo %u", m->p);
        if (m ? !pcurv_i_int_mod(term.numerator, m) : !term.numerator.length) continue;
        first = pcurv_i_min(first, k);
        for (size_t gap = k - first, rest; gap; gap = rest) {
            rest = g->period % gap;
            g->period = gap;
        }
    }
    if (first == SIZE_MAX)
        return PCURV_I_FAIL(w, PCURV_NO_OPERATOR, "no operator can be guessed: every term is 0");
    g->period += !g->period;
    while (m && g->period % m->p == 0) g->period /= (size_t)m->p;
    s->terms += first;
    s->count -= first;
    s->first += (int64_t)first;
    return PCURV_OK;
}

/* Sets `out` to f modulo the prime, up to a constant. It is empty if a denominator vanishes. */
PCURV_I_SHARED pcurv_status pcurv_i_reduce_terms(pcurv_i_series *out, const pcurv_i_guesser *g,
                                                 const pcurv_i_ore_ring *ring)
{
    const pcurv_i_sequence *s = &g->sequence;
    const pcurv_i_modulus *m = &ring->field->pcurv_i_mod;
    PCURV_I_ELEMENTS(ring->w, terms, s->count / g->period + 1, ring->field);
    const pcurv_i_series series = {*ring, terms, 0, pcurv_i_margin(m->p, 4, 24)};
    *out = series;
    out->ring.euler = 1;
    uint64_t factorial = 1;
    for (size_t k = 0; k < s->count; k++) {
        const pcurv_i_term term = s->terms[k];
        if (k && s->exponential)
            factorial = pcurv_i_mul_mod(factorial, pcurv_i_reduce((uint64_t)s->first + k, m), m);
        if (k % g->period) continue;
        const uint64_t below = pcurv_i_mul_mod(
            factorial, term.denominator.length ? pcurv_i_int_mod(term.denominator, m) : 1, m);
        if (!below) {
            out->count = 0;
            return PCURV_OK;
        }
        terms[out->count++] =
            pcurv_i_mul_mod(pcurv_i_int_mod(term.numerator, m), pcurv_i_inv_mod(below, m->p), m);
    }
    return PCURV_OK;
}

/* Sets `out` to the operator in d/dx of x^v f(x^g), given that of f in theta. It puts x^g for x and
 * (theta - v) / g for theta. */
PCURV_I_SHARED pcurv_status pcurv_i_undo_support(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                                 const pcurv_i_ore *a, const pcurv_i_guesser *g)
{
    const pcurv_i_modulus *m = &ring->field->pcurv_i_mod;
    uint32_t word[3];
    const uint64_t shift = pcurv_i_int_mod(pcurv_i_int_of_signed(word, -g->sequence.first), m);
    uint64_t scale = 1;
    PCURV_I_TRY(pcurv_i_ore_reach(ring, out, a->count - 1));
    for (size_t i = a->count; i--;
         scale = pcurv_i_mul_mod(scale, pcurv_i_reduce(g->period, m), m)) {
        const size_t length = a->rows[i].length * g->period;
        PCURV_I_ELEMENTS(ring->w, row, length, ring->field);
        for (size_t j = 0; j < a->rows[i].length; j++)
            row[j * g->period] = pcurv_i_mul_mod(a->rows[i].coeffs[j], scale, m);
        pcurv_i_poly_adopt(ring->w, out->rows + i, row, length, ring->field);
    }
    for (size_t done = 0; done + 1 < a->count; done++)
        for (size_t i = a->count - 1; i-- > done;)
            PCURV_I_TRY(pcurv_i_row_add(ring, out->rows + i, shift, 0, out->rows[i + 1]));
    PCURV_I_TRY(pcurv_i_ore_from_euler(ring, out));
    return pcurv_i_ore_normalize(ring, out);
}

static inline pcurv_status pcurv_i_terms_image(pcurv_i_ore_ring *ring, pcurv_i_ore *out,
                                               void *state)
{
    const pcurv_i_guesser *g = (const pcurv_i_guesser *)state;
    pcurv_i_series s;
    pcurv_i_fit fit;
    PCURV_I_TRY(pcurv_i_reduce_terms(&s, g, ring));
    PCURV_I_TRY(pcurv_i_fit_order(&s, &fit, g->order));
    if (!fit.spare) return PCURV_OK;
    PCURV_I_TRY(pcurv_i_lower_order(&s, &fit));
    return pcurv_i_undo_support(ring, out, &fit.least, g);
}

/* Tries order after order, until a fit has a safe margin. Sets g->order to the one with
 * the best. */
static inline pcurv_status pcurv_i_search_orders(pcurv_i_series *s, pcurv_i_fit *best,
                                                 pcurv_i_guesser *g, size_t safe)
{
    pcurv_i_work *w = s->ring.w;
    char bounds[112] = "";
    pcurv_i_writer out = pcurv_i_writer_on(bounds, sizeof bounds);
    for (size_t order = pcurv_i_next_order(s, 0), next; order && best->spare < safe; order = next) {
        pcurv_i_fit fit;
        next = pcurv_i_next_order(s, order);
        PCURV_I_TRY(pcurv_i_fit_order(s, &fit, order));
        if (fit.spare > best->spare) {
            *best = fit;
            g->order = order;
        }
        if (!fit.excluded || (next && order > 2 && order != 4 && order != 9)) continue;
        pcurv_i_put(&out, out.length ? ", (" : "(");
        pcurv_i_put_number(&out, order);
        pcurv_i_put(&out, ", ");
        pcurv_i_put_number(&out, fit.excluded * g->period - 1);
        pcurv_i_put_char(&out, ')');
    }
    if (best->spare) return PCURV_OK;
    return PCURV_I_FAIL(w, PCURV_NO_OPERATOR,
                        "no operator fits these terms with %z to spare.%s%s%s More terms may help",
                        s->needed,
                        *bounds ? " Ruled out, in theta = x*Dx: (order, degree) up to " : "",
                        bounds, *bounds ? "." : "");
}

/* Sets `out` to the operator over Z. The lifter has one image already. */
static inline pcurv_status pcurv_i_lift_guess(pcurv_i_lifter *l, pcurv_i_exact *out,
                                              const pcurv_i_guesser *g)
{
    pcurv_i_work *w = l->w;
    PCURV_I_TRY(pcurv_i_reconstruct(w, out, l));
    for (int holds = 0;;) {
        if (out->count) PCURV_I_TRY(pcurv_i_check_terms(w, &holds, out, &g->sequence, g->period));
        if (holds) return PCURV_OK;
        PCURV_I_TRY(pcurv_i_lift(out, l));
        if (!out->count)
            return PCURV_I_FAIL(
                w, PCURV_NO_OPERATOR,
                "no operator over Q was found: one fits modulo a prime, but it does "
                "not lift to coefficients of up to about %u bits",
                PCURV_I_MAX_LIFT / 2);
    }
}

/* Emits c x^m Dx^i. */
static inline pcurv_status pcurv_i_emit_monomial(pcurv_i_work *w, pcurv_i_program *program,
                                                 pcurv_i_int c, size_t m, size_t i)
{
    for (size_t top = (c.length - 1) / 2 * 2, k = top + 2; k;) {
        k -= 2;
        const uint64_t high = k + 1 < c.length ? c.digits[k + 1] : 0;
        PCURV_I_TRY(pcurv_i_emit(w, program, k == top ? PCURV_I_OP_NUMBER : PCURV_I_OP_DIGITS,
                                 high * PCURV_I_BASE + c.digits[k]));
    }
    if (c.negative) PCURV_I_TRY(pcurv_i_emit(w, program, PCURV_I_OP_NEGATE, 0));
    for (int op = PCURV_I_OP_VARIABLE; op <= PCURV_I_OP_DERIVATION; op++) {
        PCURV_I_TRY(pcurv_i_emit(w, program, op, 0));
        PCURV_I_TRY(pcurv_i_emit(w, program, PCURV_I_OP_COMMUTING_POWER,
                                 op == PCURV_I_OP_VARIABLE ? m : i));
        PCURV_I_TRY(pcurv_i_emit(w, program, PCURV_I_OP_COMMUTING_PRODUCT, 0));
    }
    return PCURV_OK;
}

/* Gives the source the program of an operator, and hands that over. */
static inline pcurv_status pcurv_i_publish_guess(pcurv_i_work *w, pcurv_source *out,
                                                 pcurv_source *source, const pcurv_i_exact *a)
{
    pcurv_i_program program = PCURV_INIT;
    for (size_t k = 0; k < a->count * a->length; k++) {
        if (!a->coeffs[k].length) continue;
        PCURV_I_TRY(pcurv_i_emit_monomial(w, &program, a->coeffs[k], k % a->length, k / a->length));
        if (program.height > 1) PCURV_I_TRY(pcurv_i_emit(w, &program, PCURV_I_OP_ADD, 0));
    }
    source->order = a->count - 1;
    source->degree = a->length - 1;
    source->variable[0] = 'x';
    source->pcurv_i_program = program.bytes;
    source->pcurv_i_size = program.size;
    source->pcurv_i_depth = program.depth;
    pcurv_source_clear(out);
    *out = *source;
    pcurv_i_keep(w, &out->pcurv_i_owned, program.bytes);
    return PCURV_OK;
}

/* Reads the terms, and reduces them modulo the field of `how`, or a prime that serves. */
PCURV_I_SHARED pcurv_status pcurv_i_start_guess(pcurv_i_ore_ring *ring, pcurv_i_series *s,
                                                pcurv_i_guesser *g, pcurv_guess *guess,
                                                const void *text, size_t size)
{
    pcurv_i_work *w = ring->w;
    const pcurv_ff *field = ring->field;
    pcurv_i_parser *parser;
    PCURV_I_TAKE(w, parser, pcurv_i_parser, 1);
    PCURV_I_TRY(pcurv_i_parser_init(w, parser, text, size));
    PCURV_I_TRY(pcurv_i_scan_terms(parser, &g->sequence));
    guess->terms = g->sequence.count;
    PCURV_I_TRY(pcurv_i_find_support(w, g, field ? &field->pcurv_i_mod : NULL));
    if (g->sequence.exponential && g->sequence.first < 0)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "an exponential series has no negative index");
    uint64_t p = PCURV_I_GUESSING_PRIMES;
    do {
        if (!field) PCURV_I_TRY(pcurv_i_next_ring(w, ring, &p));
        PCURV_I_TRY(pcurv_i_reduce_terms(s, g, ring));
    } while (!field && !(s->count && s->terms[0]));
    if (s->count) return PCURV_OK;
    return PCURV_I_FAIL(
        w, PCURV_BAD_REDUCTION,
        "the factorials of an exponential series vanish modulo %u: give fewer terms",
        ring->field->p);
}

static inline pcurv_status pcurv_i_source_guess(pcurv_i_work *w, pcurv_source *out,
                                                const void *text, size_t size,
                                                const pcurv_terms *how)
{
    pcurv_source source = PCURV_INIT;
    pcurv_guess *guess = &source.guess;
    pcurv_i_guesser g = PCURV_INIT;
    pcurv_i_ore_ring ring = pcurv_i_ore_ring_over(w, how ? how->modulo : NULL);
    pcurv_i_series s;
    pcurv_i_fit fit = PCURV_INIT;
    size_t suspect;
    PCURV_I_REQUIRE(w, out, "the output is null");
    if (ring.field) {
        PCURV_I_TRY(pcurv_i_check_field(w, ring.field));
        PCURV_I_REQUIRE(w, ring.field->degree == 1, "residues must be in a prime field");
        source.pcurv_i_known_modulo = ring.field->p;
    }
    g.sequence.exponential = how && how->exponential;
    PCURV_I_TRY(pcurv_i_start_guess(&ring, &s, &g, guess, text, size));
    const size_t safe = pcurv_i_margin(ring.field->p, 6, 40);
    PCURV_I_TRY(pcurv_i_search_orders(&s, &fit, &g, safe));
    PCURV_I_TRY(pcurv_i_lower_order(&s, &fit));
    PCURV_I_TRY(pcurv_i_find_suspect(&s, &suspect, &fit.simplest));
    guess->spare = fit.spare;
    guess->suspect = suspect ? guess->terms - g.sequence.count + suspect * g.period + 1 : 0;
    guess->confident = fit.spare >= safe && !suspect;

    pcurv_i_lifter lifter = pcurv_i_lifter_of(w, pcurv_i_terms_image, &g, ring.field->p);
    pcurv_i_ore image = PCURV_INIT;
    pcurv_i_exact lifted = PCURV_INIT;
    PCURV_I_TRY(pcurv_i_undo_support(&ring, &image, &fit.least, &g));
    PCURV_I_TRY(pcurv_i_lifter_add(&lifter, &image, ring.field));
    if (!source.pcurv_i_known_modulo) PCURV_I_TRY(pcurv_i_lift_guess(&lifter, &lifted, &g));
    return pcurv_i_publish_guess(w, out, &source, lifted.count ? &lifted : &lifter.residues);
}

PCURV_I_API pcurv_status pcurv_source_guess(pcurv_source *out, const void *text, size_t size,
                                            const pcurv_terms *how, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_guess(w, out, text, size, how));
}

#endif
