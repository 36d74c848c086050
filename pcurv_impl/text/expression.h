/* Expressions. Open brackets are kept on a stack in the heap, so the parser does not recurse. */

typedef enum {
    PCURV_I_GROUP,
    PCURV_I_NUMERATOR, /* of \frac */
    PCURV_I_DENOMINATOR,
    PCURV_I_DIFF /* the first argument */
} pcurv_i_bracket;

/* An open bracket, with the sum so far and the product so far, which are on the machine's stack. */
typedef struct pcurv_i_frame {
    pcurv_i_bracket bracket;
    int closer;
    size_t opened, term, joint; /* where the bracket, the term and its last * or / stand */
    size_t ambiguous;           /* the joint of a Dx*x that ends the product so far, or 0 */
    pcurv_i_traits sum, product, numerator;
    unsigned char has_sum, has_product, negative, dividing, divided_by_variable, implicit;
} pcurv_i_frame;

static inline pcurv_status pcurv_i_open(pcurv_i_parser *parser, pcurv_i_bracket bracket, int closer)
{
    if (parser->depth > PCURV_MAX_NESTING)
        return PCURV_I_REFUSE(parser, parser->lex.start, PCURV_LIMIT,
                              "brackets are nested too deeply: the limit is %z", PCURV_MAX_NESTING);
    void *frames = pcurv_i_lengthen(parser->w, parser->frames, &parser->depth, parser->depth + 1,
                                    sizeof *parser->frames);
    if (!frames) return PCURV_NO_MEMORY;
    parser->frames = (pcurv_i_frame *)frames;
    pcurv_i_frame *frame = &parser->frames[parser->depth - 1];
    frame->bracket = bracket;
    frame->closer = closer;
    frame->opened = frame->term = parser->lex.start;
    if (closer) pcurv_i_advance(&parser->lex);
    return PCURV_OK;
}

/* Opens the bracket that must come next. */
static inline pcurv_status pcurv_i_open_next(pcurv_i_parser *parser, pcurv_i_bracket bracket)
{
    const int closer = pcurv_i_closer(parser->lex.kind);
    return closer ? pcurv_i_open(parser, bracket, closer)
                  : pcurv_i_unexpected(parser, "an opening bracket");
}

/* Reads signs and opening brackets, up to and including a number, a name or a derivative. */
static inline pcurv_status pcurv_i_parse_operand(pcurv_i_parser *parser, pcurv_i_traits *out)
{
    pcurv_i_lexer *lex = &parser->lex;
    PCURV_I_MEMSET(out, 0, sizeof *out);
    for (;;) {
        const size_t at = lex->start;
        const int free_name =
            lex->kind == PCURV_I_NAME && !pcurv_i_has_role(&parser->symbols, lex->name);
        pcurv_i_derivative derivative;
        if (lex->kind == PCURV_I_NUMBER) return pcurv_i_parse_number(parser, out);
        if (free_name && pcurv_i_split_name(parser)) return pcurv_i_emit_variable(parser, out);
        if (pcurv_i_match_derivative(lex, &derivative))
            return pcurv_i_parse_derivative(parser, out, &derivative, at);

        if (lex->kind == '+' || lex->kind == '-') {
            if (lex->kind == '-') parser->frames[parser->depth - 1].negative ^= 1;
            pcurv_i_advance(lex);
        } else if (pcurv_i_accept(lex, PCURV_I_FRACTION)) {
            PCURV_I_TRY(pcurv_i_open_next(parser, PCURV_I_NUMERATOR));
        } else if (free_name &&
                   (pcurv_i_accept_word(lex, PCURV_I_DIFF_WORDS) ||
                    (pcurv_i_byte(lex, lex->end) == '[' && pcurv_i_accept_word(lex, "D ")))) {
            PCURV_I_TRY(pcurv_i_open_next(parser, PCURV_I_DIFF));
        } else if (pcurv_i_closer(lex->kind) ||
                   (free_name && pcurv_i_accept_word(lex, PCURV_I_NUMBER_WORDS))) {
            PCURV_I_TRY(pcurv_i_open_next(parser, PCURV_I_GROUP));
        } else {
            return lex->kind == PCURV_I_NAME ? pcurv_i_parse_name(parser, out)
                                             : pcurv_i_unexpected(parser, "a term");
        }
    }
}

static inline pcurv_status pcurv_i_refuse_ambiguous(pcurv_i_parser *parser, size_t at)
{
    const char *x = parser->symbols.variable;
    return PCURV_I_REFUSE(
        parser, at, PCURV_SYNTAX,
        "%s after a derivation is ambiguous: use --commutative if D*%s means %s*D "
        "(Maple, published databases), or --compose if it is a composition (Sage)",
        x, x, x);
}

/* Whether `factor`, after `product`, would be read differently by the two conventions. */
static inline int pcurv_i_is_ambiguous(const pcurv_i_parser *parser, pcurv_i_traits product,
                                       pcurv_i_traits factor)
{
    return parser->product == PCURV_PRODUCT_REFUSE && product.derivation && !product.applied &&
           factor.variable && !factor.derivation && !factor.applied;
}

/* Multiplies or divides the product so far by a factor. */
static inline pcurv_status pcurv_i_take_factor(pcurv_i_parser *parser, pcurv_i_frame *frame,
                                               pcurv_i_traits factor)
{
    if (!frame->has_product) {
        frame->has_product = 1;
        frame->product = factor;
        return PCURV_OK;
    }
    if (frame->implicit && frame->divided_by_variable && factor.variable && !factor.derivation &&
        !factor.applied)
        return PCURV_I_REFUSE(parser, frame->joint, PCURV_SYNTAX,
                              "it is ambiguous whether this factor is in the denominator: add "
                              "parentheses or *");
    if (pcurv_i_is_ambiguous(parser, frame->product, factor)) frame->ambiguous = frame->joint;
    if (factor.derivation || factor.applied) frame->ambiguous = 0;
    if (frame->dividing) PCURV_I_TRY(pcurv_i_emit_inverse(parser, factor, frame->joint));
    frame->divided_by_variable = frame->dividing && factor.variable;
    return pcurv_i_emit_product(parser, &frame->product, factor, frame->joint);
}

/* Sets `*more` to whether another factor follows, and passes the * or / before it. */
static inline pcurv_status pcurv_i_parse_joint(pcurv_i_parser *parser, pcurv_i_frame *frame,
                                               int *more)
{
    pcurv_i_lexer *lex = &parser->lex;
    frame->joint = lex->start;
    frame->dividing = lex->kind == '/';
    frame->implicit = 0;
    *more = pcurv_i_accept(lex, '*') || pcurv_i_accept(lex, '/');
    if (*more) return PCURV_OK;
    *more = lex->kind == PCURV_I_NAME || lex->kind == PCURV_I_FRACTION || pcurv_i_closer(lex->kind);
    frame->implicit = !lex->spaced;
    if (lex->new_line && parser->depth == 1 && (*more || lex->kind == PCURV_I_NUMBER))
        return PCURV_I_REFUSE(parser, lex->start, PCURV_SYNTAX,
                              "no operator joins this line to the one before: use --each if each "
                              "line is an equation, or else add the missing * or +");
    return PCURV_OK;
}

/* Adds the finished product to the sum so far. */
static inline pcurv_status pcurv_i_take_term(pcurv_i_parser *parser, pcurv_i_frame *frame)
{
    if (frame->ambiguous) return pcurv_i_refuse_ambiguous(parser, frame->ambiguous);
    if (frame->negative) PCURV_I_TRY(pcurv_i_op(parser, PCURV_I_OP_NEGATE, 0));
    if (frame->has_sum)
        PCURV_I_TRY(pcurv_i_emit_sum(parser, &frame->sum, frame->product, frame->term));
    if (!frame->has_sum) frame->sum = frame->product;
    frame->has_sum = 1;
    frame->has_product = frame->negative = frame->divided_by_variable = 0;
    frame->term = parser->lex.start;
    return PCURV_OK;
}

/* Closes the innermost bracket. Sets `value`, unless it sets `*more` because a denominator is due.
 */
static inline pcurv_status pcurv_i_close(pcurv_i_parser *parser, pcurv_i_traits *value, int *more)
{
    const pcurv_i_frame frame = parser->frames[--parser->depth];
    *value = frame.sum;
    if (parser->lex.kind == PCURV_I_END)
        return PCURV_I_REFUSE(parser, frame.opened, PCURV_SYNTAX, "this bracket is never closed");
    if (frame.bracket == PCURV_I_DIFF) {
        uint64_t order;
        PCURV_I_TRY(pcurv_i_expect(parser, ','));
        PCURV_I_TRY(pcurv_i_parse_diff_order(parser, &order, frame.closer));
        return pcurv_i_emit_derivative(parser, value, order, frame.opened);
    }
    PCURV_I_TRY(pcurv_i_expect(parser, frame.closer));
    if (frame.bracket == PCURV_I_NUMERATOR) {
        PCURV_I_TRY(pcurv_i_open_next(parser, PCURV_I_DENOMINATOR));
        parser->frames[parser->depth - 1].numerator = frame.sum;
        *more = 1;
    } else if (frame.bracket == PCURV_I_DENOMINATOR) {
        if (pcurv_i_is_ambiguous(parser, frame.numerator, frame.sum))
            return pcurv_i_refuse_ambiguous(parser, frame.opened);
        *value = frame.numerator;
        PCURV_I_TRY(pcurv_i_emit_inverse(parser, frame.sum, frame.opened));
        return pcurv_i_emit_product(parser, value, frame.sum, frame.opened);
    }
    return PCURV_OK;
}

/* Compiles an expression, and stops at the first token that cannot continue it. */
static inline pcurv_status pcurv_i_parse_expression(pcurv_i_parser *parser, pcurv_i_traits *out)
{
    PCURV_I_TRY(pcurv_i_open(parser, PCURV_I_GROUP, 0));
    for (;;) {
        pcurv_i_traits value;
        PCURV_I_TRY(pcurv_i_parse_operand(parser, &value));
        for (int more = 0; !more;) {
            pcurv_i_frame *frame = &parser->frames[parser->depth - 1];
            PCURV_I_TRY(pcurv_i_parse_postfix(parser, &value));
            PCURV_I_TRY(pcurv_i_take_factor(parser, frame, value));
            PCURV_I_TRY(pcurv_i_parse_joint(parser, frame, &more));
            if (more) break;
            PCURV_I_TRY(pcurv_i_take_term(parser, frame));
            if (parser->lex.kind == '+' || parser->lex.kind == '-') break;
            if (parser->depth == 1) {
                *out = frame->sum;
                parser->depth = 0;
                return PCURV_OK;
            }
            PCURV_I_TRY(pcurv_i_close(parser, &value, &more));
        }
    }
}
