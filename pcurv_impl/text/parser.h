/* The state of the parser, and how it refuses and warns. */
#ifndef PCURV_I_TEXT_PARSER_H
#define PCURV_I_TEXT_PARSER_H

#include "lexer.h"
#include "program.h"
#include "symbols.h"
#include "token.h"
#include "../../pcurv.h"

/* Texts that have a second plausible reading, or a part that is ignored. */
typedef enum {
    PCURV_I_WARN_COMPOSED,
    PCURV_I_WARN_THETA,
    PCURV_I_WARN_DIVISION,
    PCURV_I_WARN_CONSTANT_MATRIX,
    PCURV_I_WARN_INITIAL_VALUES,
    PCURV_I_WARN_ARGUMENT,
    PCURV_I_WARN_VARIABLE,
    PCURV_I_WARN_NAMED,
    PCURV_I_WARN_TAG_DROPPED,
    PCURV_I_WARN_TAG_KEPT,
    PCURV_I_WARN_GAP,
    PCURV_I_WARN_THOUSANDS,
    PCURV_I_WARN_RAISED,
    PCURV_I_WARNINGS
} pcurv_i_warning;

typedef struct {
    pcurv_i_work *w;
    pcurv_i_lexer lex;
    pcurv_i_symbols symbols;
    pcurv_syntax syntax;
    pcurv_i_program program;
    struct pcurv_i_frame *frames;
    size_t depth, base; /* open brackets, and those among them that are around a matrix entry */
    uint64_t number;    /* the last one read, saturated */
    uint64_t modulus;   /* of its Mod(a, m), or 0 */
    size_t theta_like;  /* 1 + the place of a product such as x (2D + 1) */
    int partial;        /* whether the derivation is written as a partial sign */
    int polynomial;     /* whether the text is only a polynomial, to which no option applies */
    int printed;        /* whether blanks separate the entries of the matrix in hand */
    int no_unknown;     /* whether the unknown stands for 0, which leaves the inhomogeneous part */
    int inhomogeneous, has_generator, recurrence;
    int fixes_series; /* whether there are first values, so that every factor of the text counts */
    size_t whole_shift;                /* see pcurv_i_emit_whole; 0 if that was not called */
    int revised;                       /* see revision.h */
    uint64_t lag;                      /* of a recurrence: the largest k of an a(n - k) */
    size_t warnings[PCURV_I_WARNINGS]; /* 1 + the first place of each kind, or 0 */
} pcurv_i_parser;

PCURV_I_SHARED void pcurv_i_locate(pcurv_error *error, const unsigned char *text, size_t offset)
{
    if (!error) return;
    error->line = error->column = 1;
    for (size_t i = 0; i < offset; i++) {
        error->line += text[i] == '\n';
        error->column = text[i] == '\n' ? 1 : error->column + (text[i] >> 6 != 2);
    }
}

#define PCURV_I_REFUSE(parser, offset, status, ...)                                                \
    (pcurv_i_report((parser)->w, status, __VA_ARGS__),                                             \
     pcurv_i_locate((parser)->w->env.error, (parser)->lex.text, offset), status)

/* A syntax error with a reason, which is about this symbol or "". */
#define PCURV_I_REFUSE_FOR(parser, offset, reason, symbol, ...)                                    \
    ((void)PCURV_I_REFUSE(parser, offset, PCURV_SYNTAX, __VA_ARGS__),                              \
     pcurv_i_give_reason((parser)->w, reason, symbol), PCURV_SYNTAX)

static inline void pcurv_i_warn(pcurv_i_parser *parser, pcurv_i_warning kind, size_t offset)
{
    if (!parser->warnings[kind]) parser->warnings[kind] = offset + 1;
}

/* Each %s is the variable. */
static inline const char *pcurv_i_warning_text(pcurv_i_warning kind)
{
    switch (kind) {
    case PCURV_I_WARN_COMPOSED:
        return "this product is read as a composition, so the derivation acts on %s";
    case PCURV_I_WARN_THETA:
        return "D is read as d/d%s, but the operator looks as if D were %s*d/d%s";
    case PCURV_I_WARN_DIVISION:
        return "this factor is read as outside the denominator, as in (a/b)*c: add parentheses or "
               "* to say which is meant";
    case PCURV_I_WARN_CONSTANT_MATRIX:
        return "this constant matrix is read as the A of the system Y' = A Y, and not as a table "
               "of the coefficients of an operator";
    case PCURV_I_WARN_INITIAL_VALUES:
        return "initial values are ignored: the answer is about all the solutions of the equation";
    case PCURV_I_WARN_ARGUMENT:
        return "this bracket is read as a factor, not as an argument: write * to confirm";
    case PCURV_I_WARN_VARIABLE: return "%s is read as the variable, though it may be a parameter";
    case PCURV_I_WARN_NAMED:
        return "what stands before = is read as the name of the equation, not as one of its sides: "
               "write := to confirm";
    case PCURV_I_WARN_TAG_DROPPED:
        return "this is read as the number of the equation, and ignored: write * if it is a factor";
    case PCURV_I_WARN_TAG_KEPT:
        return "this is read as a factor: remove it if it is the number of the equation, or write "
               "* to confirm";
    case PCURV_I_WARN_GAP:
        return "what stands after this gap is read as a factor: remove it if it is a remark, or "
               "write * to confirm";
    case PCURV_I_WARN_THOUSANDS:
        return "these two numbers are read as a product: remove the space if they are one, or "
               "write * to confirm";
    default:
        return "this number is read as a term: if it is an exponent of the line below, print the "
               "equation on one line";
    }
}

/* Adds its reason to a warning that an option of the syntax can settle. */
static inline void pcurv_i_give_warning_reason(const pcurv_i_parser *parser, pcurv_i_warning kind)
{
    pcurv_i_work *w = parser->w;
    switch (kind) {
    case PCURV_I_WARN_COMPOSED: pcurv_i_give_reason(w, PCURV_REASON_PRODUCT, ""); break;
    case PCURV_I_WARN_THETA: pcurv_i_give_reason(w, PCURV_REASON_THETA, "D"); break;
    case PCURV_I_WARN_CONSTANT_MATRIX:
        pcurv_i_give_reason(w, PCURV_REASON_CONSTANT_MATRIX, "");
        break;
    case PCURV_I_WARN_VARIABLE:
        pcurv_i_give_reason(w, PCURV_REASON_VARIABLE, parser->symbols.variable);
        break;
    default: break;
    }
}

/* Hands the warnings to the caller, once the text is known to be readable. */
PCURV_I_SHARED void pcurv_i_give_warnings(const pcurv_i_parser *parser)
{
    const char *x = parser->symbols.variable;
    pcurv_i_work *w = parser->w;
    pcurv_error warning, *const error = w->env.error;
    w->env.error = &warning;
    for (int kind = 0; kind < PCURV_I_WARNINGS && w->env.warning; kind++) {
        if (!parser->warnings[kind]) continue;
        pcurv_i_report(w, PCURV_OK, pcurv_i_warning_text((pcurv_i_warning)kind), x, x, x);
        pcurv_i_give_warning_reason(parser, (pcurv_i_warning)kind);
        pcurv_i_locate(&warning, parser->lex.text, parser->warnings[kind] - 1);
        w->env.warning(w->env.warning_state, &warning);
    }
    w->env.error = error;
}

PCURV_I_SHARED pcurv_status pcurv_i_emit_op(pcurv_i_parser *parser, int op, uint64_t operand)
{
    return pcurv_i_emit(parser->w, &parser->program, op, operand);
}

/* Complains of the current token, where `wanted` should be. */
PCURV_I_SHARED pcurv_status pcurv_i_unexpected(pcurv_i_parser *parser, const char *wanted)
{
    const pcurv_i_lexer *lex = &parser->lex;
    char token[48];
    pcurv_i_writer out = pcurv_i_writer_on(token, sizeof token);
    for (size_t i = lex->start; i < lex->end && (out.length < 40 || lex->text[i] >> 6 == 2); i++)
        pcurv_i_put_char(&out, (char)(lex->text[i] < ' ' ? '?' : lex->text[i]));
    if (lex->kind == PCURV_I_DECIMAL)
        return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                              "the decimal number '%s' has no meaning modulo p: write a fraction",
                              token);
    if (lex->kind == PCURV_I_OPEN_COMMENT)
        return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX, "this comment is never closed");
    if (lex->kind == PCURV_I_UNSURE_COMMENT)
        return PCURV_I_REFUSE(
            parser, lex->start, PCURV_SYNTAX,
            "'%s' may start a comment, but a formula follows it: write # for a comment, or %s",
            token,
            token[0] == '/' ? "/ for a division" : "remove it if it is a line break of LaTeX");
    if (lex->kind != PCURV_I_END)
        return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                              "unexpected '%s' where %s should be", token, wanted);
    size_t end = lex->size;
    while (end && lex->text[end - 1] <= ' ') end--;
    return PCURV_I_REFUSE(parser, end, PCURV_SYNTAX, "the text ends where %s should be", wanted);
}

PCURV_I_SHARED pcurv_status pcurv_i_expect(pcurv_i_parser *parser, int kind)
{
    const char wanted[4] = {'\'', (char)kind, '\'', 0};
    return pcurv_i_accept(&parser->lex, kind) ? PCURV_OK : pcurv_i_unexpected(parser, wanted);
}

#endif
