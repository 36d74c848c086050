/* Which name is the variable, which the derivation, and which the unknown.
 *
 * One pass over the text gathers evidence. A name that ends up with no role is an error when the
 * parser meets it, so that a wrong guess is never silent. */
#ifndef PCURV_I_TEXT_SYMBOLS_H
#define PCURV_I_TEXT_SYMBOLS_H

#include "../call/work.h"
#include "characters.h"
#include "derivatives.h"
#include "lexer.h"
#include "token.h"

#define PCURV_I_MAX_NAMES 12
#define PCURV_I_MAX_PARAMETERS ((size_t)64)
#define PCURV_I_DIFF_WORDS "diff Diff derivative Derivative "
#define PCURV_I_NUMBER_WORDS "ZZ QQ Integer BigInt "
#define PCURV_I_PAIR_WORDS "Rational Fraction Mod "
#define PCURV_I_PROSE_WORDS "where for with and if when which is such that "
#define PCURV_I_MATRIX_WORDS "Matrix matrix Mat "
#define PCURV_I_FUNCTION_WORDS                                                                     \
    "sin cos tan cot sinh cosh tanh exp log ln sqrt abs Sin Cos Tan Sinh Cosh Exp Log Sqrt "

typedef struct {
    char name[PCURV_I_NAME_SIZE];
    pcurv_i_lexer value; /* at a fraction, or at its sign */
} pcurv_i_parameter;

typedef struct {
    char variable[PCURV_I_NAME_SIZE], derivation[PCURV_I_NAME_SIZE], theta[PCURV_I_NAME_SIZE];
    char unknown[PCURV_I_NAME_SIZE], generator[PCURV_I_NAME_SIZE];
    pcurv_i_parameter *parameters;
    size_t parameter_count;
    int differentiates; /* whether the text has a derivative or a derivation at all */
    int euler;          /* whether theta is the only one */
    int called;         /* whether the unknown is written with its argument somewhere */
    int guessed;        /* whether only its letter speaks for the variable */
    int constant;       /* whether the variable never occurs */
    int latex, matrix;  /* whether the text has a command of LaTeX, and a sure sign of a matrix */
} pcurv_i_symbols;

typedef struct {
    char names[PCURV_I_MAX_NAMES][PCURV_I_NAME_SIZE];
    char arguments[PCURV_I_MAX_NAMES][PCURV_I_NAME_SIZE]; /* x, for a name that stands as y(x) */
    size_t count;
    char unknown[PCURV_I_NAME_SIZE], variable[PCURV_I_NAME_SIZE];
    int derivatives, equals;
} pcurv_i_evidence;

PCURV_I_SHARED const pcurv_i_parameter *pcurv_i_find_parameter(const pcurv_i_symbols *symbols,
                                                               const char *name)
{
    for (size_t i = 0; i < symbols->parameter_count; i++)
        if (pcurv_i_text_equal(symbols->parameters[i].name, pcurv_i_greek_name(name)))
            return &symbols->parameters[i];
    return NULL;
}

/* What is left of a name such as abx, without the parameters that are run together at its start. */
PCURV_I_SHARED const char *pcurv_i_after_parameters(const pcurv_i_symbols *symbols,
                                                    const char *name)
{
    char letter[2] = {0, 0};
    if (pcurv_i_length(name) > 4 || pcurv_i_among(name, "dx dt dz ")) return name;
    for (; name[1]; name++) {
        letter[0] = name[0];
        if (!pcurv_i_find_parameter(symbols, letter)) break;
    }
    return name;
}

/* A letter, and perhaps an index. */
PCURV_I_SHARED int pcurv_i_is_short(const char *name)
{
    if (!pcurv_i_is_letter((unsigned char)*name++)) return 0;
    while (pcurv_i_is_digit((unsigned char)*name) || *name == '_') name++;
    return !*name;
}

/* Whether a name can be taken for the variable with no other evidence. Not so a, b, k or n. */
static inline int pcurv_i_is_usual_variable(const char *name)
{
    const char letter[2] = {name[0], 0};
    return pcurv_i_is_short(name) && pcurv_i_among(letter, "x t z w s u v q r y X Z ");
}

/* Whether a name is a variable joined to what follows it, as in xy or tDt. */
PCURV_I_SHARED int pcurv_i_is_joined(const char *name)
{
    const char letter[2] = {name[0], 0}, derivation[3] = {'D', name[0], 0},
               indexed[4] = {'D', '_', name[0], 0};
    return pcurv_i_among(letter, "x t z ") &&
           (pcurv_i_among(name + 1, "y u v w f D ") || pcurv_i_text_equal(name + 1, derivation) ||
            pcurv_i_text_equal(name + 1, indexed));
}

PCURV_I_SHARED size_t pcurv_i_find_name(const pcurv_i_evidence *seen, const char *name)
{
    size_t i = 0;
    while (i < seen->count && !pcurv_i_text_equal(seen->names[i], name)) i++;
    return i;
}

/* Returns the index of a name, or PCURV_I_MAX_NAMES if there are too many to be right. */
PCURV_I_SHARED size_t pcurv_i_note_name(pcurv_i_evidence *seen, const char *name)
{
    const size_t i = pcurv_i_find_name(seen, name);
    if (i < seen->count || i == PCURV_I_MAX_NAMES) return i;
    pcurv_i_set_name(seen->names[seen->count++], name);
    if (pcurv_i_is_joined(name)) {
        const char letter[2] = {name[0], 0};
        pcurv_i_note_name(seen, letter);
        pcurv_i_note_name(seen, name + 1);
    }
    return i;
}

PCURV_I_SHARED void pcurv_i_set_once(char out[PCURV_I_NAME_SIZE], const char *name)
{
    if (!out[0] && name) pcurv_i_set_name(out, name);
}

/* Notes a name that the lexer has just passed, with its argument if one follows. */
static inline void pcurv_i_note_use(pcurv_i_evidence *seen, const pcurv_i_lexer *lex,
                                    const char *name)
{
    const size_t i = pcurv_i_note_name(seen, name);
    char argument[PCURV_I_NAME_SIZE];
    if (i == PCURV_I_MAX_NAMES || !pcurv_i_closer(lex->kind)) return;
    pcurv_i_lexer ahead = *lex;
    if (pcurv_i_match_argument(&ahead, argument) && !pcurv_i_text_equal(argument, name))
        pcurv_i_set_once(seen->arguments[i], argument);
}

/* Notes a token that is not a name, and passes it. Bit 0 of `*diffs` says whether the innermost
 * bracket is that of a diff, whose first comma stands between the unknown and the variable. */
static inline void pcurv_i_note_sign(pcurv_i_evidence *seen, pcurv_i_symbols *symbols,
                                     pcurv_i_lexer *lex, uint64_t *diffs, const char *last)
{
    const int kind = lex->kind, names_variable = kind == ',' && *diffs & 1;
    seen->equals |= kind == '=';
    seen->derivatives |= kind == PCURV_I_PRIMES;
    *diffs = pcurv_i_closer(kind) ? *diffs << 1 : pcurv_i_is_closer(kind) ? *diffs >> 1 : *diffs;
    pcurv_i_advance(lex);
    symbols->matrix |= kind == PCURV_I_MATRIX_BEGIN ||
                       (kind == lex->kind && (kind == '[' || (kind == '{' && !lex->latex)));
    if (!names_variable) return;
    pcurv_i_lexer ahead = *lex;
    if (pcurv_i_closer(ahead.kind)) pcurv_i_advance(&ahead);
    if (ahead.kind != PCURV_I_NAME || pcurv_i_text_equal(ahead.name, seen->unknown)) return;
    pcurv_i_set_once(seen->variable, ahead.name);
    pcurv_i_set_once(seen->unknown, last);
}

/* Most tokens of a long text are of these kinds, which are no evidence. */
static inline int pcurv_i_is_arithmetic(int kind)
{
    return kind == PCURV_I_NUMBER || kind == '*' || kind == '^' || kind == '+' || kind == '-';
}

static inline void pcurv_i_gather_evidence(pcurv_i_evidence *seen, pcurv_i_symbols *symbols,
                                           pcurv_i_lexer lex)
{
    char name[PCURV_I_NAME_SIZE], last[PCURV_I_NAME_SIZE] = {0};
    uint64_t diffs = 0;
    while (lex.kind != PCURV_I_END) {
        pcurv_i_derivative derivative;
        if (pcurv_i_is_arithmetic(lex.kind)) {
            pcurv_i_advance(&lex);
        } else if (pcurv_i_match_derivative(&lex, &derivative)) {
            const char *function = derivative.function[0]
                                       ? pcurv_i_after_parameters(symbols, derivative.function)
                                       : "";
            seen->derivatives = 1;
            pcurv_i_set_once(seen->variable, derivative.variable);
            pcurv_i_set_once(seen->unknown, function + pcurv_i_is_joined(function));
            if (function[0]) pcurv_i_note_use(seen, &lex, function);
        } else if (!pcurv_i_accept_name(&lex, name)) {
            pcurv_i_note_sign(seen, symbols, &lex, &diffs, last);
        } else if (name[1] ? pcurv_i_among(name, PCURV_I_DIFF_WORDS)
                           : name[0] == 'D' && lex.kind == '[') {
            seen->derivatives = 1;
            if (pcurv_i_closer(lex.kind) && pcurv_i_accept(&lex, lex.kind)) diffs = diffs << 1 | 1;
        } else if (name[1] && pcurv_i_among(name, PCURV_I_MATRIX_WORDS)) {
            symbols->matrix = 1;
        } else if (!name[1] || pcurv_i_find_name(seen, name) < seen->count ||
                   !pcurv_i_among(name,
                                  PCURV_I_NUMBER_WORDS PCURV_I_PAIR_WORDS PCURV_I_FUNCTION_WORDS
                                  "Eq ")) {
            const char *rest =
                symbols->parameter_count ? pcurv_i_after_parameters(symbols, name) : name;
            if (symbols->parameter_count &&
                (pcurv_i_find_parameter(symbols, name) || pcurv_i_find_parameter(symbols, rest)))
                continue;
            pcurv_i_note_use(seen, &lex, rest);
            if (lex.kind == '.' && pcurv_i_next_kind(&lex) == PCURV_I_NAME)
                pcurv_i_set_once(seen->unknown, rest);
            pcurv_i_set_name(last, lex.kind == ',' ? rest : "");
        }
    }
    symbols->latex = lex.latex;
}

/* If a name spells a derivation, or theta, returns the variable that it mentions, perhaps none. */
static inline const char *pcurv_i_spelling(const pcurv_i_evidence *seen, const char *name,
                                           int theta)
{
    if (pcurv_i_among(name, theta ? "theta Theta " : "D d ")) return "";
    if (!theta && pcurv_i_text_equal(name, "DF") && pcurv_i_find_name(seen, "F") == seen->count)
        return "";
    const char *rest = pcurv_i_after(name, theta ? "theta" : "D");
    if (!rest) rest = pcurv_i_after(name, theta ? "T" : "d");
    if (!rest) return NULL;
    rest += *rest == '_';
    return pcurv_i_is_short(rest) || pcurv_i_find_name(seen, rest) < seen->count ? rest : NULL;
}

PCURV_I_SHARED int pcurv_i_has_role(const pcurv_i_symbols *symbols, const char *name)
{
    return pcurv_i_text_equal(name, symbols->variable) ||
           pcurv_i_text_equal(name, symbols->derivation) ||
           pcurv_i_text_equal(name, symbols->theta) || pcurv_i_text_equal(name, symbols->unknown) ||
           pcurv_i_text_equal(name, symbols->generator) || pcurv_i_find_parameter(symbols, name);
}

/* Picks one name for the derivation or for theta: one that mentions the variable, if there is. */
PCURV_I_SHARED void pcurv_i_infer_derivation(pcurv_i_symbols *out, const pcurv_i_evidence *seen,
                                             int theta)
{
    char *role = theta ? out->theta : out->derivation;
    for (int bare = 0; bare < 2; bare++) {
        for (size_t i = 0; i < seen->count && !role[0]; i++) {
            const char *mentioned = pcurv_i_spelling(seen, seen->names[i], theta);
            if (!mentioned || (*mentioned == 0) != bare || pcurv_i_has_role(out, seen->names[i]))
                continue;
            if (bare || !out->variable[0] || pcurv_i_text_equal(mentioned, out->variable))
                pcurv_i_set_name(role, seen->names[i]);
        }
    }
    const char *mentioned = pcurv_i_spelling(seen, role, theta);
    if (mentioned && !pcurv_i_has_role(out, mentioned)) pcurv_i_set_once(out->variable, mentioned);
}

PCURV_I_SHARED void pcurv_i_infer_unknown(pcurv_i_symbols *out, const pcurv_i_evidence *seen)
{
    if (!pcurv_i_has_role(out, seen->unknown)) pcurv_i_set_name(out->unknown, seen->unknown);
    for (size_t i = 0; i < seen->count; i++) {
        const char *name = seen->names[i], *argument = seen->arguments[i];
        if (!argument[0] || pcurv_i_is_joined(name)) continue;
        if (!pcurv_i_has_role(out, name) &&
            (!pcurv_i_has_role(out, argument) || pcurv_i_text_equal(argument, out->variable)))
            pcurv_i_set_once(out->unknown, name);
        if (pcurv_i_text_equal(name, out->unknown) && !pcurv_i_has_role(out, argument))
            pcurv_i_set_once(out->variable, argument);
    }
    /* In an equation, a plain y is the unknown. */
    for (size_t i = 0; i < seen->count && (seen->equals || seen->derivatives); i++)
        if (pcurv_i_among(seen->names[i], "y f ") && !pcurv_i_has_role(out, seen->names[i]))
            pcurv_i_set_once(out->unknown, seen->names[i]);
}

/* Gives roles to the names of a text, beside those that `out` already has. */
PCURV_I_SHARED pcurv_status pcurv_i_infer_symbols(pcurv_i_work *w, pcurv_i_symbols *out,
                                                  pcurv_i_lexer lex)
{
    pcurv_i_evidence *seen;
    PCURV_I_TAKE(w, seen, pcurv_i_evidence, 1);
    pcurv_i_gather_evidence(seen, out, lex);
    if (!pcurv_i_has_role(out, seen->variable)) pcurv_i_set_once(out->variable, seen->variable);
    /* Next to y', a d or a theta is more likely a parameter than a second notation. */
    for (int theta = 0; theta < 2 && !seen->derivatives; theta++)
        pcurv_i_infer_derivation(out, seen, theta);
    pcurv_i_infer_unknown(out, seen);
    out->guessed = !out->variable[0];
    if (pcurv_i_find_name(seen, "x") < seen->count && !pcurv_i_has_role(out, "x"))
        pcurv_i_set_once(out->variable, "x");
    for (size_t i = 0; i < seen->count; i++)
        if (pcurv_i_is_usual_variable(seen->names[i]) && !pcurv_i_has_role(out, seen->names[i]))
            pcurv_i_set_once(out->variable, seen->names[i]);
    out->constant = pcurv_i_find_name(seen, out->variable) == seen->count;
    pcurv_i_set_once(out->variable, pcurv_i_has_role(out, "x") ? "t" : "x");

    const int plain = seen->derivatives || pcurv_i_find_name(seen, out->derivation) < seen->count;
    const size_t unknown = pcurv_i_find_name(seen, out->unknown);
    out->differentiates = plain || pcurv_i_find_name(seen, out->theta) < seen->count;
    out->euler = out->differentiates && !plain;
    out->called = unknown < seen->count && seen->arguments[unknown][0];
    pcurv_i_drop(w, seen);
    return PCURV_OK;
}

#endif
