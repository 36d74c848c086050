/* A matrix that is written out:
 *
 *   [[a, b], [c, d]]   {{a, b}, {c, d}}   [a, b; c, d]   Matrix(K, 2, 2, [a, b, c, d])
 *   matrix([a, b], [c, d])   a LaTeX environment   and, with blanks for commas, as systems
 * print it */
#ifndef PCURV_I_TEXT_MATRIX_H
#define PCURV_I_TEXT_MATRIX_H

#include "algebra.h"
#include "characters.h"
#include "lexer.h"
#include "parser.h"
#include "program.h"
#include "symbols.h"
#include "token.h"

typedef struct {
    size_t rows, columns, entries;
    pcurv_i_traits traits;
    pcurv_status (*parse_entry)(pcurv_i_parser *parser, pcurv_i_traits *out);
} pcurv_i_grid;

/* Whether a matrix starts at the current token. Without a derivation in the text, brackets are
 * lists, unless they belong to LaTeX. */
static inline int pcurv_i_starts_matrix(const pcurv_i_parser *parser)
{
    const pcurv_i_lexer *lex = &parser->lex;
    if (parser->base || parser->polynomial) return 0;
    if (lex->kind != '[' && lex->kind != '{')
        return lex->kind == PCURV_I_MATRIX_BEGIN ||
               (lex->name[1] && pcurv_i_is_word(lex, PCURV_I_MATRIX_WORDS));
    if (parser->symbols.differentiates) return 0;
    const int next = pcurv_i_next_kind(lex);
    return next != PCURV_I_MATRIX_BEGIN &&
           (lex->kind == '[' || next == '{' || !parser->symbols.latex);
}

/* Whether the row that starts here has no comma, and is followed by another. */
static inline int pcurv_i_is_printed_row(pcurv_i_lexer lex)
{
    while (lex.kind != ',' && lex.kind != ';' && lex.kind != PCURV_I_END &&
           !pcurv_i_is_closer(lex.kind))
        pcurv_i_pass(&lex);
    return lex.kind == ';' || (pcurv_i_accept(&lex, ']') && lex.kind == '[' && lex.new_line);
}

PCURV_I_SHARED pcurv_status pcurv_i_parse_row(pcurv_i_parser *parser, pcurv_i_grid *grid,
                                              int separator)
{
    pcurv_i_lexer *lex = &parser->lex;
    const size_t at = lex->start;
    size_t count = 0;
    do {
        pcurv_i_traits entry;
        const size_t start = lex->start;
        PCURV_I_TRY(grid->parse_entry(parser, &entry));
        if (entry.applied)
            return PCURV_I_REFUSE(parser, start, PCURV_SYNTAX,
                                  "an entry of the matrix has the unknown function '%s'",
                                  parser->symbols.unknown);
        grid->traits.variable |= entry.variable;
        if (entry.degree > grid->traits.degree) grid->traits.degree = entry.degree;
        if (++grid->entries > PCURV_MAX_ORDER * PCURV_MAX_ORDER / 4 ||
            pcurv_i_sat_mul(grid->entries, grid->traits.degree + 1) > PCURV_I_MAX_COEFFICIENTS)
            return pcurv_i_refuse_large_matrix(parser, start);
        count++;
    } while (parser->printed ? lex->spaced && lex->kind != ']' && lex->kind != ';'
                             : pcurv_i_accept(lex, separator));
    if (grid->rows++ && count != grid->columns)
        return PCURV_I_REFUSE(
            parser, at, PCURV_SYNTAX,
            "the matrix is not square: row %z has length %z, and row 1 has length %z", grid->rows,
            count, grid->columns);
    grid->columns = count;
    return PCURV_OK;
}

/* Rows that are each in their own bracket, with commas between them unless they are printed. */
static inline pcurv_status pcurv_i_parse_bracketed_rows(pcurv_i_parser *parser, pcurv_i_grid *grid,
                                                        int opener)
{
    pcurv_i_lexer *lex = &parser->lex;
    while (pcurv_i_accept(lex, opener)) {
        if (!grid->rows) parser->printed = opener == '[' && pcurv_i_is_printed_row(*lex);
        PCURV_I_TRY(pcurv_i_parse_row(parser, grid, ','));
        PCURV_I_TRY(pcurv_i_expect(parser, pcurv_i_closer(opener)));
        if (!parser->printed && !pcurv_i_accept(lex, ',')) break;
    }
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_parse_rows(pcurv_i_parser *parser, pcurv_i_grid *grid,
                                              int called)
{
    pcurv_i_lexer *lex = &parser->lex;
    if (pcurv_i_accept(lex, PCURV_I_MATRIX_BEGIN)) {
        do PCURV_I_TRY(pcurv_i_parse_row(parser, grid, '&'));
        while (pcurv_i_accept(lex, PCURV_I_ROW_END) && lex->kind != PCURV_I_MATRIX_END);
        return pcurv_i_accept(lex, PCURV_I_MATRIX_END) ? PCURV_OK
                                                       : pcurv_i_unexpected(parser, "\\end");
    }
    const int opener = lex->kind, closer = pcurv_i_closer(opener);
    if (opener != '[' && opener != '{') return pcurv_i_unexpected(parser, "a list of rows");
    if (pcurv_i_next_kind(lex) == opener) {
        pcurv_i_advance(lex);
        PCURV_I_TRY(pcurv_i_parse_bracketed_rows(parser, grid, opener));
        return pcurv_i_expect(parser, closer);
    }
    pcurv_i_lexer after = *lex;
    pcurv_i_pass(&after);
    if (called ? after.kind == ',' : after.kind == opener && after.new_line)
        return pcurv_i_parse_bracketed_rows(parser, grid, opener);
    pcurv_i_advance(lex);
    parser->printed = opener == '[' && pcurv_i_is_printed_row(*lex);
    do PCURV_I_TRY(pcurv_i_parse_row(parser, grid, ','));
    while (pcurv_i_accept(lex, ';') && lex->kind != closer);
    return pcurv_i_expect(parser, closer);
}

/* After `Matrix`: passes the parenthesis, and a ring and dimensions if they are given. */
static inline pcurv_status pcurv_i_parse_matrix_call(pcurv_i_parser *parser, uint64_t dimensions[2])
{
    pcurv_i_lexer *lex = &parser->lex;
    PCURV_I_TRY(pcurv_i_expect(parser, '('));
    if (pcurv_i_accept(lex, PCURV_I_NAME)) PCURV_I_TRY(pcurv_i_expect(parser, ','));
    for (size_t i = 0; i < 2 && pcurv_i_accept_number(lex, &dimensions[i]); i++)
        PCURV_I_TRY(pcurv_i_expect(parser, ','));
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_refuse_derivation_in_matrix(pcurv_i_parser *parser, size_t at)
{
    const int may_be_parameter = pcurv_i_text_equal(parser->symbols.derivation, "d");
    return PCURV_I_REFUSE_FOR(
        parser, at, may_be_parameter ? PCURV_REASON_PARAMETER : PCURV_REASON_NONE,
        parser->symbols.derivation, "the matrix has a derivation: give only the A of Y' = A Y");
}

/* Compiles a matrix. Its entries hold no other, so `parse_entry` comes back here no more. */
PCURV_I_SHARED pcurv_status pcurv_i_parse_matrix(pcurv_i_parser *parser, pcurv_i_traits *out,
                                                 pcurv_status (*parse_entry)(pcurv_i_parser *,
                                                                             pcurv_i_traits *))
{
    const size_t at = parser->lex.start;
    uint64_t dimensions[2] = {0, 0};
    pcurv_i_grid grid = PCURV_INIT;
    if (parser->symbols.differentiates) return pcurv_i_refuse_derivation_in_matrix(parser, at);
    const int called = pcurv_i_accept(&parser->lex, PCURV_I_NAME);
    if (called) PCURV_I_TRY(pcurv_i_parse_matrix_call(parser, dimensions));
    grid.parse_entry = parse_entry;
    parser->base = parser->depth;
    PCURV_I_TRY(pcurv_i_parse_rows(parser, &grid, called));
    parser->base = 0;
    parser->printed = 0;
    if (called) PCURV_I_TRY(pcurv_i_expect(parser, ')'));

    const uint64_t n = dimensions[0];
    if (grid.rows == 1 && grid.columns == pcurv_i_sat_mul(n, n))
        grid.rows = grid.columns = (size_t)n;
    if (grid.rows != grid.columns)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "the matrix is not square: it is %z by %z",
                              grid.rows, grid.columns);
    if ((n && n != grid.rows) || (dimensions[1] && dimensions[1] != grid.rows))
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "the rows do not have the stated dimensions");
    *out = grid.traits;
    out->rows = (uint32_t)grid.rows;
    return pcurv_i_emit_op(parser, PCURV_I_OP_MATRIX, grid.entries);
}

#endif
