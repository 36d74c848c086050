/* A whole text: an operator, an equation or a matrix, with what people put around it. */

/* Passes the lines that only load packages. Other declarations could change what a name means. */
static inline pcurv_status pcurv_i_skip_preamble(pcurv_i_parser *parser)
{
    pcurv_i_lexer *lex = &parser->lex;
    while (pcurv_i_accept_word(lex, "from import with restart Needs "))
        while (lex->kind != PCURV_I_END && !lex->new_line && !pcurv_i_accept(lex, ';') &&
               !pcurv_i_accept(lex, ':'))
            pcurv_i_advance(lex);
    if (lex->kind != PCURV_I_NAME || !pcurv_i_pair_at(lex, lex->end, ".<")) return PCURV_OK;
    return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                          "this declares a ring: remove it, and keep only the equation");
}

/* Passes the Y' = of a system that is written out, and copies the name. */
static inline void pcurv_i_skip_vector(pcurv_i_lexer *lex, char name[PCURV_I_NAME_SIZE])
{
    pcurv_i_lexer body = *lex;
    if (pcurv_i_accept_name(&body, name) && pcurv_i_count_primes(&body) == 1 &&
        pcurv_i_accept(&body, '=') && name[0] >= 'A' && name[0] <= 'Z' &&
        (body.kind == '[' || body.kind == PCURV_I_MATRIX_BEGIN))
        *lex = body;
    else
        name[0] = 0;
}

/* Passes the Y that ends such a system. */
static inline pcurv_status pcurv_i_parse_vector(pcurv_i_parser *parser, const char *name)
{
    pcurv_i_lexer *lex = &parser->lex;
    if (!pcurv_i_accept(lex, '*')) pcurv_i_accept(lex, '.');
    if (lex->kind != PCURV_I_NAME || !pcurv_i_same(lex->name, name))
        return pcurv_i_unexpected(parser, name);
    pcurv_i_advance(lex);
    return PCURV_OK;
}

/* Passes `L =` or `L :=`. But y = x y' is an equation, which shows in y coming again. */
static inline void pcurv_i_skip_assignment(pcurv_i_lexer *lex)
{
    char name[PCURV_I_NAME_SIZE];
    pcurv_i_lexer body = *lex;
    if (!pcurv_i_accept_name(&body, name)) return;
    if (!pcurv_i_accept(&body, PCURV_I_ASSIGN)) {
        if (!pcurv_i_accept(&body, '=')) return;
        for (pcurv_i_lexer ahead = body; ahead.kind != PCURV_I_END; pcurv_i_advance(&ahead)) {
            if (ahead.kind != PCURV_I_NAME) continue;
            const int joined = pcurv_i_is_joined(ahead.name) || ahead.name[0] == 'd';
            if (pcurv_i_same(ahead.name, name) || (joined && pcurv_i_same(ahead.name + 1, name)) ||
                (pcurv_i_is_joined(name) && pcurv_i_same(ahead.name, name + 1)))
                return;
        }
    }
    *lex = body;
}

/* An operator, or two sides. Eq(a, b) is SymPy's a = b. */
static inline pcurv_status pcurv_i_parse_equation(pcurv_i_parser *parser)
{
    pcurv_i_lexer *lex = &parser->lex;
    pcurv_i_traits left, right;
    const int called = pcurv_i_accept_word(lex, "Eq ");
    if (called) PCURV_I_TRY(pcurv_i_expect(parser, '('));
    PCURV_I_TRY(pcurv_i_parse_expression(parser, &left));
    const size_t at = lex->start;
    if (pcurv_i_accept(lex, called ? ',' : '=')) {
        PCURV_I_TRY(pcurv_i_parse_expression(parser, &right));
        if (!left.applied && !right.applied && !left.zero && !right.zero)
            return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                                  "the equation is not homogeneous: with no unknown function, one "
                                  "side must be 0");
        PCURV_I_TRY(pcurv_i_op(parser, PCURV_I_OP_NEGATE, 0));
        PCURV_I_TRY(pcurv_i_emit_sum(parser, &left, right, at));
    }
    return called ? pcurv_i_expect(parser, ')') : PCURV_OK;
}

/* The shape of a matrix so far. */
typedef struct {
    size_t rows, columns, degree;
} pcurv_i_grid;

static inline pcurv_status pcurv_i_parse_row(pcurv_i_parser *parser, pcurv_i_grid *grid,
                                             int separator)
{
    const size_t at = parser->lex.start;
    size_t count = 0;
    do {
        pcurv_i_traits entry;
        const size_t start = parser->lex.start;
        PCURV_I_TRY(pcurv_i_parse_expression(parser, &entry));
        if (entry.applied) return pcurv_i_refuse_name(parser, parser->symbols.unknown, start);
        grid->degree = pcurv_i_max(grid->degree, entry.degree);
        if (parser->program.height > PCURV_MAX_ORDER * PCURV_MAX_ORDER / 4 ||
            pcurv_i_times(parser->program.height, grid->degree + 1) > PCURV_I_MAX_COEFFICIENTS)
            return PCURV_I_REFUSE(
                parser, start, PCURV_LIMIT,
                "the matrix is too large: the limits are %z rows and %u coefficients",
                PCURV_MAX_ORDER / 2, PCURV_I_MAX_COEFFICIENTS);
        count++;
    } while (pcurv_i_accept(&parser->lex, separator));
    if (grid->rows++ && count != grid->columns)
        return PCURV_I_REFUSE(
            parser, at, PCURV_SYNTAX,
            "the matrix is not square: row %z has length %z, and row 1 has length %z", grid->rows,
            count, grid->columns);
    grid->columns = count;
    return PCURV_OK;
}

/* [[a, b], [c, d]]   {{a, b}, {c, d}}   [a, b; c, d]   or a LaTeX environment */
static inline pcurv_status pcurv_i_parse_rows(pcurv_i_parser *parser, pcurv_i_grid *grid)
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
    pcurv_i_advance(lex);
    const int nested = lex->kind == opener;
    do {
        if (nested) PCURV_I_TRY(pcurv_i_expect(parser, opener));
        PCURV_I_TRY(pcurv_i_parse_row(parser, grid, ','));
        if (nested) PCURV_I_TRY(pcurv_i_expect(parser, closer));
    } while (pcurv_i_accept(lex, nested ? ',' : ';') && lex->kind != closer);
    return pcurv_i_expect(parser, closer);
}

/* Passes `Matrix(`, and a ring and dimensions after it, or the parenthesis around a LaTeX array.
 * Returns whether a parenthesis is then open. A dimension that is not given is 0. */
static inline int pcurv_i_skip_matrix_call(pcurv_i_lexer *lex, uint64_t dimensions[2])
{
    pcurv_i_lexer ahead = *lex;
    const int named = pcurv_i_accept_word(&ahead, PCURV_I_MATRIX_WORDS);
    if (!pcurv_i_accept(&ahead, '(') || (!named && ahead.kind != PCURV_I_MATRIX_BEGIN)) return 0;
    if (pcurv_i_accept(&ahead, PCURV_I_NAME) && !pcurv_i_accept(&ahead, ',')) return 0;
    for (size_t i = 0; i < 2 && pcurv_i_accept_number(&ahead, &dimensions[i]); i++)
        if (!pcurv_i_accept(&ahead, ',')) return 0;
    *lex = ahead;
    return 1;
}

static inline pcurv_status pcurv_i_parse_matrix(pcurv_i_parser *parser, size_t *order,
                                                const uint64_t dimensions[2])
{
    const size_t at = parser->lex.start;
    const uint64_t n = dimensions[0];
    pcurv_i_grid grid = {0, 0, 0};
    PCURV_I_TRY(pcurv_i_parse_rows(parser, &grid));
    if (grid.rows == 1 && grid.columns == pcurv_i_times(n, n)) grid.rows = grid.columns = (size_t)n;
    if (grid.rows != grid.columns)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX, "the matrix is not square: it is %z by %z",
                              grid.rows, grid.columns);
    if ((n && n != grid.rows) || (dimensions[1] && dimensions[1] != grid.rows))
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "the rows do not have the stated dimensions");
    *order = grid.rows;
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_parse_end(pcurv_i_parser *parser)
{
    pcurv_i_lexer *lex = &parser->lex;
    int ended = 0;
    while (lex->kind == ';' || lex->kind == ':' || lex->kind == '.' || lex->kind == ',' ||
           lex->kind == '$') {
        ended = 1;
        pcurv_i_advance(lex);
    }
    if (lex->kind == PCURV_I_END) return PCURV_OK;
    return pcurv_i_unexpected(parser, ended && lex->new_line
                                          ? "the end (for one equation a line, use --each)"
                                          : "an operator or the end");
}

/* Compiles the text. Sets `*rows` to the size of a matrix, or to 0 for an operator. */
static inline pcurv_status pcurv_i_parse_text(pcurv_i_parser *parser, size_t *rows,
                                              const pcurv_syntax *syntax)
{
    pcurv_i_lexer *lex = &parser->lex;
    uint64_t dimensions[2] = {0, 0};
    char vector[PCURV_I_NAME_SIZE];
    PCURV_I_TRY(pcurv_i_skip_preamble(parser));
    while (pcurv_i_accept(lex, '$')) continue;
    if (lex->kind == PCURV_I_END)
        return PCURV_I_FAIL(parser->w, PCURV_SYNTAX, "the input is empty: there is no equation");
    pcurv_i_skip_assignment(lex);
    pcurv_i_skip_vector(lex, vector);
    pcurv_i_set_name(parser->symbols.unknown, vector);
    const int called = pcurv_i_skip_matrix_call(lex, dimensions);
    PCURV_I_TRY(pcurv_i_infer_symbols(parser->w, &parser->symbols, *lex, syntax));
    const int bracketed = lex->kind == '[' || lex->kind == '{';
    *rows = 0;
    if (called || vector[0] || lex->kind == PCURV_I_MATRIX_BEGIN ||
        (bracketed && !parser->symbols.differentiates)) {
        if (parser->symbols.differentiates)
            return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                                  "the matrix has a derivation: give only the A of Y' = A Y");
        PCURV_I_TRY(pcurv_i_parse_matrix(parser, rows, dimensions));
        if (called) PCURV_I_TRY(pcurv_i_expect(parser, ')'));
        if (vector[0]) PCURV_I_TRY(pcurv_i_parse_vector(parser, vector));
    } else {
        PCURV_I_TRY(pcurv_i_parse_equation(parser));
    }
    return pcurv_i_parse_end(parser);
}
