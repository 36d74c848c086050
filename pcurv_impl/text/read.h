/* The public functions that read text.
 *
 * Telling a bad prime from terms that cancel, or from a division by zero, takes the equation over
 * the rationals. A 62-bit prime stands in for them, drawn from a hash of the program: it misleads
 * only if it divides a leading coefficient or a denominator. */
#ifndef PCURV_I_TEXT_READ_H
#define PCURV_I_TEXT_READ_H

#include "../ff/field.h"
#include "../ff/primality.h"
#include "../poly/ring.h"
#include "../curvature/equation.h"
#include "algebra.h"
#include "characters.h"
#include "decode.h"
#include "evaluate.h"
#include "expression.h"
#include "lexer.h"
#include "parser.h"
#include "program.h"
#include "prose.h"
#include "revision.h"
#include "statement.h"
#include "symbols.h"
#include "token.h"

PCURV_I_API void pcurv_source_clear(pcurv_source *source)
{
    PCURV_I_CLEAR(source);
}

/* Sets `*parser` on the decoded text. Plain ASCII is read where it stands. */
static inline pcurv_status pcurv_i_parser_init(pcurv_i_work *w, pcurv_i_parser *parser,
                                               const void *text, size_t size)
{
    const unsigned char *bytes = (const unsigned char *)text;
    PCURV_I_REQUIRE(w, text || !size, "the text is null");
    if (size > PCURV_MAX_TEXT)
        return PCURV_I_FAIL(w, PCURV_LIMIT, "the text is too large: the limit is %z MiB",
                            PCURV_MAX_TEXT >> 20);
    if (pcurv_i_plain_prefix(bytes, size) < size) {
        const size_t length = pcurv_text_decode(NULL, 0, text, size);
        char *decoded;
        PCURV_I_TAKE(w, decoded, char, length + 1);
        size = pcurv_text_decode(decoded, length + 1, text, size);
        text = decoded;
    }
    PCURV_I_MEMSET(parser, 0, sizeof *parser);
    parser->w = w;
    parser->lex = pcurv_i_lexer_on(text, size);
    return PCURV_OK;
}

static inline void pcurv_i_source_of(pcurv_source *out, const pcurv_i_parser *parser)
{
    PCURV_I_MEMSET(out, 0, sizeof *out);
    pcurv_i_set_name(out->variable, parser->recurrence ? "x" : parser->symbols.variable);
    out->is_recurrence = parser->recurrence;
    out->pcurv_i_has_generator = parser->has_generator;
    out->revision = pcurv_i_text_revision(parser);
    out->pcurv_i_known_modulo = parser->modulus;
    out->pcurv_i_euler = parser->symbols.euler;
    out->pcurv_i_program = parser->program.bytes;
    out->pcurv_i_size = parser->program.size;
    out->pcurv_i_depth = parser->program.depth;
}

/* Warns if a plain D may well mean theta. Then x = 0, where such operators are expanded, would be
 * an ordinary point, and either the text has products x (2D + 1), or all but a_r vanish at 0. */
static inline void pcurv_i_suspect_theta(pcurv_i_parser *parser, const pcurv_i_poly *a, size_t r)
{
    if (!pcurv_i_text_equal(parser->symbols.derivation, "D") || parser->syntax.derivation ||
        parser->partial || parser->symbols.theta[0] || !a[r].coeffs[0])
        return;
    int alone = r > 1 && a[r].length > 1 && a[0].length;
    for (size_t i = 0; i < r; i++) alone &= !a[i].length || !a[i].coeffs[0];
    if (alone || parser->theta_like)
        pcurv_i_warn(parser, PCURV_I_WARN_THETA, parser->theta_like ? parser->theta_like - 1 : 0);
}

/* Finds the order and the degree of a source, with its generator as one more unknown. */
PCURV_I_SHARED pcurv_status pcurv_i_source_measure(pcurv_i_parser *parser, pcurv_source *source)
{
    pcurv_i_work *w = parser->w;
    const uint64_t mark = pcurv_i_mark(w);
    uint64_t state = 0, p;
    for (size_t i = 0; i < source->pcurv_i_size; i++)
        state = (state ^ state >> 29 ^ source->pcurv_i_program[i]) * UINT64_C(0x9e3779b97f4a7c15);
    do p = pcurv_i_random(&state) >> 2 | (uint64_t)1 << 61 | 1;
    while (!pcurv_is_prime(p));

    pcurv_ff *field;
    pcurv_i_machine machine;
    pcurv_i_poly *polys;
    size_t count;
    PCURV_I_TAKE(w, field, pcurv_ff, 1);
    pcurv_i_prime_field(field, p);
    const pcurv_status status =
        pcurv_i_machine_run(w, &machine, source, field, pcurv_i_random_below(&state, p));
    if (status == PCURV_BAD_REDUCTION)
        return PCURV_I_REFUSE(parser, machine.fault, PCURV_SYNTAX, "division by zero");
    PCURV_I_TRY(status);
    PCURV_I_TRY(
        pcurv_i_machine_collect(&machine, &polys, &count, source->is_system ? source->order : 0));
    if (count < 2 && parser->whole_shift)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "the unknown cancels out of the equation");
    if (count < 2 && parser->recurrence)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "%s",
                            count ? "the recurrence has constant coefficients, so its operator has "
                                    "order 0: the series is rational, and so algebraic"
                                  : "the recurrence says only that 0 = 0");
    if (count < 2)
        return PCURV_I_FAIL(
            w, PCURV_SYNTAX, "%s: it needs a derivation such as D%s, or a derivative",
            count ? "the operator has order 0" : "the operator is zero and has no order",
            source->variable);
    if (!source->is_system) source->order = count - 1;
    if (!source->is_system && !parser->whole_shift)
        pcurv_i_suspect_theta(parser, polys, source->order);
    for (size_t i = 0; i < count; i++)
        if (polys[i].length) source->degree = pcurv_i_max(source->degree, polys[i].length - 1);
    return pcurv_i_release(w, mark);
}

/* Whether a text that is no equation is a list of numbers, as far as its first hundred
 * tokens go. */
static inline int pcurv_i_looks_like_terms(pcurv_i_lexer lex)
{
    size_t numbers = 0;
    if (pcurv_i_closer(lex.kind)) pcurv_i_advance(&lex);
    for (int tokens = 0; tokens < 100; tokens++, pcurv_i_advance(&lex)) {
        numbers += lex.kind == PCURV_I_NUMBER;
        if (lex.kind != PCURV_I_NUMBER && lex.kind != ',' && lex.kind != '-' && lex.kind != '/')
            break;
    }
    if (pcurv_i_is_closer(lex.kind)) pcurv_i_advance(&lex);
    return numbers > 8 ? lex.kind != ';' && !pcurv_i_closer(lex.kind)
                       : numbers > 2 && (lex.kind == PCURV_I_END || lex.kind == '.');
}

/* Compiles the text of a fresh parser. If that fails, tries again without its prose. */
static inline pcurv_status pcurv_i_parse_with_prose(pcurv_i_parser *parser, size_t *rows)
{
    pcurv_i_work *w = parser->w;
    const pcurv_syntax syntax = parser->syntax;
    const int fixes_series = parser->fixes_series;
    const pcurv_i_lexer whole = parser->lex;
    const char *formula;
    const pcurv_status status = pcurv_i_parse_text(parser, rows);
    if (status != PCURV_SYNTAX || !whole.size) return status;
    PCURV_I_TRY(pcurv_i_remove_prose(w, &formula, &whole));
    if (!PCURV_I_MEMCMP(formula, whole.text, whole.size)) return status;
    if (pcurv_i_lexer_on(formula, whole.size).kind == PCURV_I_END) return status;
    PCURV_I_TRY(pcurv_i_parser_init(w, parser, formula, whole.size));
    parser->syntax = syntax;
    parser->fixes_series = fixes_series;
    if (w->env.error) PCURV_I_MEMSET(w->env.error, 0, sizeof *w->env.error);
    return pcurv_i_parse_text(parser, rows);
}

/* The same with the caller's syntax, which may be null. */
PCURV_I_SHARED pcurv_status pcurv_i_compile_text(pcurv_i_parser *parser, size_t *rows,
                                                 const pcurv_syntax *syntax)
{
    const pcurv_i_lexer start = parser->lex;
    if (syntax) parser->syntax = *syntax;
    PCURV_I_REQUIRE(parser->w, (unsigned)parser->syntax.product <= PCURV_PRODUCT_COMPOSE,
                    "the kind of product is unknown");
    const pcurv_status status = pcurv_i_parse_with_prose(parser, rows);
    if (status == PCURV_SYNTAX && !parser->syntax.system && pcurv_i_looks_like_terms(start))
        return PCURV_I_REFUSE_FOR(parser, start.start, PCURV_REASON_TERMS, "",
                                  "this is a list of numbers, and not an equation");
    return status;
}

/* Sets `out` to a source whose program is still a block of the work. */
PCURV_I_SHARED pcurv_status pcurv_i_source_compile(pcurv_i_work *w, pcurv_source *out,
                                                   const void *text, size_t size,
                                                   const pcurv_syntax *given)
{
    pcurv_i_parser parser;
    size_t rows;
    PCURV_I_TRY(pcurv_i_parser_init(w, &parser, text, size));
    PCURV_I_TRY(pcurv_i_compile_text(&parser, &rows, given));
    pcurv_i_drop(w, parser.frames);
    pcurv_i_source_of(out, &parser);
    out->is_system = rows != 0;
    out->order = rows;
    PCURV_I_TRY(pcurv_i_source_measure(&parser, out));
    pcurv_i_give_warnings(&parser);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_source_read(pcurv_i_work *w, pcurv_source *out, const void *text,
                                               size_t size, const pcurv_syntax *syntax)
{
    pcurv_source source;
    PCURV_I_REQUIRE(w, out, "the output is null");
    PCURV_I_TRY(pcurv_i_source_compile(w, &source, text, size, syntax));
    pcurv_source_clear(out);
    *out = source;
    pcurv_i_keep(w, &out->pcurv_i_owned, source.pcurv_i_program);
    return PCURV_OK;
}

PCURV_I_API pcurv_status pcurv_source_read(pcurv_source *out, const void *text, size_t size,
                                           const pcurv_syntax *syntax, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_source_read(w, out, text, size, syntax));
}

static inline pcurv_status pcurv_i_check_known_modulo(pcurv_i_work *w, const pcurv_source *source,
                                                      const pcurv_ff *field)
{
    PCURV_I_REQUIRE(w, source->pcurv_i_known_modulo % field->p == 0,
                    "the text is known only modulo %u, and so says nothing modulo %u",
                    source->pcurv_i_known_modulo, field->p);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_refuse_order_drop(pcurv_i_work *w, const pcurv_ff *field)
{
    return PCURV_I_FAIL(w, PCURV_BAD_REDUCTION,
                        "the leading coefficient vanishes modulo %u, so the order drops", field->p);
}

/* Sets `out` to the equation over a field of a source that has a program. */
static inline pcurv_status pcurv_i_program_reduce(pcurv_i_work *w, pcurv_equation *out,
                                                  const pcurv_source *source, const pcurv_ff *field)
{
    pcurv_i_machine machine;
    pcurv_i_poly *polys;
    size_t count;
    PCURV_I_TRY(pcurv_i_check_known_modulo(w, source, field));
    PCURV_I_TRY(pcurv_i_machine_run(w, &machine, source, field, 0));
    PCURV_I_TRY(
        pcurv_i_machine_collect(&machine, &polys, &count, source->is_system ? source->order : 0));
    if (count <= source->order) return pcurv_i_refuse_order_drop(w, field);
    return pcurv_i_equation_publish(w, out, polys, source->is_system ? source->order : count - 1,
                                    source->is_system, source->variable, field);
}

static inline const char *pcurv_i_generator_name(const pcurv_ff *field)
{
    return field->degree > 1 || field->modulus[0] ? "g" : NULL;
}

static inline pcurv_status pcurv_i_equation_parse(pcurv_i_work *w, pcurv_equation *out,
                                                  const pcurv_ff *field, const char *text)
{
    pcurv_syntax syntax = PCURV_INIT;
    pcurv_source source;
    PCURV_I_REQUIRE(w, out && text, "an argument is null");
    PCURV_I_TRY(pcurv_i_check_field(w, field));
    syntax.generator = pcurv_i_generator_name(field);
    PCURV_I_TRY(pcurv_i_source_compile(w, &source, text, pcurv_i_length(text), &syntax));
    return pcurv_i_program_reduce(w, out, &source, field);
}

PCURV_I_API pcurv_status pcurv_equation_parse(pcurv_equation *out, const pcurv_ff *field,
                                              const char *text, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_equation_parse(w, out, field, text));
}

static inline pcurv_status pcurv_i_poly_parse(pcurv_i_work *w, pcurv_poly *out,
                                              const pcurv_ff *field, const char *text,
                                              const char *variable)
{
    pcurv_i_parser parser;
    pcurv_i_traits traits;
    pcurv_source source;
    pcurv_i_machine machine;
    pcurv_i_poly *polys;
    size_t count;
    PCURV_I_REQUIRE(w, out && text && variable, "an argument is null");
    PCURV_I_TRY(pcurv_i_check_field(w, field));
    PCURV_I_TRY(pcurv_i_parser_init(w, &parser, text, pcurv_i_length(text)));
    parser.polynomial = 1;
    pcurv_i_set_name(parser.symbols.variable, variable);
    pcurv_i_set_once(parser.symbols.generator, pcurv_i_generator_name(field));
    PCURV_I_TRY(pcurv_i_parse_expression(&parser, &traits));
    PCURV_I_TRY(pcurv_i_parse_end(&parser));
    pcurv_i_source_of(&source, &parser);
    PCURV_I_REQUIRE(w, parser.modulus % field->p == 0, "the text has another modulus");
    PCURV_I_TRY(pcurv_i_machine_run(w, &machine, &source, field, 0));
    PCURV_I_TRY(pcurv_i_machine_collect(&machine, &polys, &count, 1));
    if (traits.derivation || polys[1].length > 1)
        return PCURV_I_FAIL(w, PCURV_SYNTAX, "this is not a polynomial");
    return pcurv_i_poly_publish(w, out, polys[0], field);
}

PCURV_I_API pcurv_status pcurv_poly_parse(pcurv_poly *out, const pcurv_ff *field, const char *text,
                                          const char *variable, const pcurv_env *env)
{
    PCURV_I_PUBLIC(env, pcurv_i_poly_parse(w, out, field, text, variable));
}

#endif
