/* The pieces of an expression that contain no other: numbers, names, exponents, and the arguments
 * of diff. Also the messages for a token that has no place. */

/* Complains of the current token, where `wanted` should be. */
static inline pcurv_status pcurv_i_unexpected(pcurv_i_parser *parser, const char *wanted)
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

/* Complains of a name with no role, which the lexer has just passed. */
static inline pcurv_status pcurv_i_refuse_name(pcurv_i_parser *parser, const char *name, size_t at)
{
    if (pcurv_i_among(name, PCURV_I_FUNCTION_WORDS) ||
        (pcurv_i_closer(parser->lex.kind) && !parser->lex.spaced))
        return PCURV_I_REFUSE(
            parser, at, PCURV_SYNTAX,
            "unknown function '%s': coefficients must be rational functions of %s", name,
            parser->symbols.variable);
    return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                          "unknown symbol '%s': the variable is %s, and a second parameter needs a "
                          "value (--var, --derivation and --theta name the symbols%s)",
                          name, parser->symbols.variable,
                          pcurv_i_same(name, "g") ? ", and --modulus defines g" : "");
}

static inline pcurv_status pcurv_i_parse_number(pcurv_i_parser *parser, pcurv_i_traits *out)
{
    const pcurv_i_lexer *lex = &parser->lex;
    out->zero = !lex->value;
    if (lex->value < PCURV_I_DIGITS_RADIX) {
        PCURV_I_TRY(pcurv_i_op(parser, PCURV_I_OP_NUMBER, lex->value));
    } else {
        size_t left = 0, at = lex->start;
        while (pcurv_i_next_digit(lex, &at) >= 0) left++;
        at = lex->start;
        for (int op = PCURV_I_OP_NUMBER; left; op = PCURV_I_OP_DIGITS) {
            uint64_t chunk = 0;
            do chunk = 10 * chunk + (uint64_t)pcurv_i_next_digit(lex, &at);
            while (--left % PCURV_I_DIGITS);
            PCURV_I_TRY(pcurv_i_op(parser, op, chunk));
        }
    }
    pcurv_i_advance(&parser->lex);
    return PCURV_OK;
}

/* After the unknown: passes (x) or [x], and refuses any other argument. */
static inline pcurv_status pcurv_i_parse_argument(pcurv_i_parser *parser)
{
    char name[PCURV_I_NAME_SIZE];
    pcurv_i_lexer ahead = parser->lex;
    if (pcurv_i_match_argument(&ahead, name) && pcurv_i_same(name, parser->symbols.variable))
        parser->lex = ahead;
    else if ((parser->lex.kind == '(' || parser->lex.kind == '[') && !parser->lex.spaced)
        return PCURV_I_REFUSE(parser, parser->lex.start, PCURV_SYNTAX,
                              "the argument of '%s' must be %s (for a product, write *)",
                              parser->symbols.unknown, parser->symbols.variable);
    return PCURV_OK;
}

/* If the current name is the variable joined to another symbol, leaves the lexer at the latter. */
static inline int pcurv_i_split_name(pcurv_i_parser *parser)
{
    pcurv_i_lexer *lex = &parser->lex;
    const char *rest = pcurv_i_after(lex->name, parser->symbols.variable);
    if (!rest || !pcurv_i_is_joined(lex->name) || pcurv_i_has_role(&parser->symbols, lex->name) ||
        !pcurv_i_has_role(&parser->symbols, rest))
        return 0;
    PCURV_I_MEMMOVE(lex->name, rest, pcurv_i_length(rest) + 1);
    lex->spaced = lex->new_line = 0;
    return 1;
}

static inline pcurv_status pcurv_i_emit_variable(pcurv_i_parser *parser, pcurv_i_traits *out)
{
    out->variable = 1;
    out->degree = 1;
    return pcurv_i_op(parser, PCURV_I_OP_VARIABLE, 0);
}

/* Theta is the machine's derivation if it is the only one, and otherwise x Dx. */
static inline pcurv_status pcurv_i_emit_theta(pcurv_i_parser *parser, pcurv_i_traits *out,
                                              size_t at)
{
    const int mixed = !parser->symbols.euler;
    if (mixed && parser->product == PCURV_PRODUCT_COMMUTATIVE)
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "--commutative cannot read '%s' together with another derivation",
                              parser->symbols.theta);
    if (mixed) PCURV_I_TRY(pcurv_i_op(parser, PCURV_I_OP_VARIABLE, 0));
    PCURV_I_TRY(pcurv_i_emit_derivation(parser, out, 1, at));
    out->degree = 1;
    return mixed ? pcurv_i_op(parser, PCURV_I_OP_PRODUCT, 0) : PCURV_OK;
}

static inline pcurv_status pcurv_i_parse_name(pcurv_i_parser *parser, pcurv_i_traits *out)
{
    const pcurv_i_symbols *symbols = &parser->symbols;
    const size_t at = parser->lex.start;
    char name[PCURV_I_NAME_SIZE];
    pcurv_i_accept_name(&parser->lex, name);
    if (pcurv_i_same(name, symbols->variable)) return pcurv_i_emit_variable(parser, out);
    if (pcurv_i_same(name, symbols->derivation)) return pcurv_i_emit_derivation(parser, out, 1, at);
    if (pcurv_i_same(name, symbols->theta)) return pcurv_i_emit_theta(parser, out, at);
    if (pcurv_i_same(name, symbols->generator)) return pcurv_i_op(parser, PCURV_I_OP_GENERATOR, 0);
    if (!pcurv_i_same(name, symbols->unknown)) return pcurv_i_refuse_name(parser, name, at);
    out->applied = 1;
    PCURV_I_TRY(pcurv_i_parse_argument(parser));
    return pcurv_i_op(parser, PCURV_I_OP_NUMBER, 1);
}

/* Compiles a derivative that the lexer has just passed. */
static inline pcurv_status pcurv_i_parse_derivative(pcurv_i_parser *parser, pcurv_i_traits *out,
                                                    const pcurv_i_derivative *derivative, size_t at)
{
    const pcurv_i_symbols *symbols = &parser->symbols;
    if (derivative->function[0] && !pcurv_i_same(derivative->function, symbols->unknown))
        return PCURV_I_REFUSE(parser, at, PCURV_SYNTAX,
                              "'%s' has a derivative, but is not the unknown function",
                              derivative->function);
    if (derivative->variable[0] && !pcurv_i_same(derivative->variable, symbols->variable))
        return pcurv_i_refuse_name(parser, derivative->variable, at);
    PCURV_I_TRY(pcurv_i_emit_derivation(parser, out, derivative->order, at));
    out->applied = derivative->function[0] != 0;
    return out->applied ? pcurv_i_parse_argument(parser) : PCURV_OK;
}

/* After ^: an integer with a sign, perhaps in brackets or in ZZ( ). */
static inline pcurv_status pcurv_i_parse_exponent(pcurv_i_parser *parser, uint64_t *exponent,
                                                  int *negative)
{
    pcurv_i_lexer *lex = &parser->lex;
    int closers[4];
    size_t open = 0;
    for (*negative = 0; !pcurv_i_accept_number(lex, exponent); pcurv_i_advance(lex)) {
        pcurv_i_accept_word(lex, PCURV_I_NUMBER_WORDS);
        if (lex->kind == '-')
            *negative = !*negative;
        else if ((lex->kind == '(' || lex->kind == '{') && open < 4)
            closers[open++] = pcurv_i_closer(lex->kind);
        else if (lex->kind != '+')
            return pcurv_i_unexpected(parser, "an integer exponent");
    }
    while (open)
        if (!pcurv_i_accept(lex, closers[--open]))
            return pcurv_i_unexpected(parser, "the end of an integer exponent");
    return PCURV_OK;
}

/* The rest of a diff, up to its closing bracket:
 *     x    x, x    x, 2    x$2    [x$2]    {x, 2}    (x, 2)    `$`(x, 2) */
static inline pcurv_status pcurv_i_parse_diff_order(pcurv_i_parser *parser, uint64_t *order,
                                                    int closer)
{
    pcurv_i_lexer *lex = &parser->lex;
    if (pcurv_i_accept(lex, '`')) {
        PCURV_I_TRY(pcurv_i_expect(parser, '$'));
        PCURV_I_TRY(pcurv_i_expect(parser, '`'));
    }
    const int inner = pcurv_i_closer(lex->kind);
    if (inner) pcurv_i_advance(lex);
    *order = 0;
    for (int more = 1; more;) {
        uint64_t count = 1;
        if (lex->kind != PCURV_I_NAME || !pcurv_i_same(lex->name, parser->symbols.variable))
            return pcurv_i_unexpected(parser, "the variable of the derivative");
        pcurv_i_advance(lex);
        const int repeated = pcurv_i_accept(lex, '$');
        more = !repeated && pcurv_i_accept(lex, ',');
        if (repeated || (more && lex->kind == PCURV_I_NUMBER)) {
            if (!pcurv_i_accept_number(lex, &count)) return pcurv_i_unexpected(parser, "an order");
            more = pcurv_i_accept(lex, ',');
        }
        *order = pcurv_i_plus(*order, count);
    }
    if (inner) PCURV_I_TRY(pcurv_i_expect(parser, inner));
    return pcurv_i_expect(parser, closer);
}

/* What may follow an operand: primes, .diff(x), and one exponent. */
static inline pcurv_status pcurv_i_parse_postfix(pcurv_i_parser *parser, pcurv_i_traits *value)
{
    pcurv_i_lexer *lex = &parser->lex;
    for (;;) {
        const size_t at = lex->start;
        uint64_t order = pcurv_i_count_primes(lex);
        if (!order && lex->kind == '.') {
            pcurv_i_lexer ahead = *lex;
            pcurv_i_advance(&ahead);
            if (!pcurv_i_accept_word(&ahead, PCURV_I_DIFF_WORDS) || !pcurv_i_accept(&ahead, '('))
                break;
            *lex = ahead;
            PCURV_I_TRY(pcurv_i_parse_diff_order(parser, &order, ')'));
        } else if (!order) {
            break;
        }
        PCURV_I_TRY(pcurv_i_emit_derivative(parser, value, order, at));
    }

    const size_t at = lex->start;
    uint64_t exponent = lex->value;
    int negative = lex->mark == '-';
    if (pcurv_i_accept(lex, '^'))
        PCURV_I_TRY(pcurv_i_parse_exponent(parser, &exponent, &negative));
    else if (!pcurv_i_accept(lex, PCURV_I_SUPERSCRIPT))
        return PCURV_OK;
    if (lex->kind == '^' || lex->kind == PCURV_I_SUPERSCRIPT)
        return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                              "a power of a power is ambiguous: add parentheses");
    if (negative && exponent) PCURV_I_TRY(pcurv_i_emit_inverse(parser, *value, at));
    return pcurv_i_emit_power(parser, value, exponent, at);
}
