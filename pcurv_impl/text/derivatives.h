/* The ways to write a derivative of the unknown as a single symbol:
 *
 *   y''  y^{(2)}  y^(2)(x)  y^{\prime\prime}  Derivative[2][y]  D(y)(x)  (D@@2)(y)
 *   d^2y/dx^2  \frac{d^2 y}{dx^2}  and, as operators,  d^2/dx^2  \frac{d^2}{dx^2}  Der[x]
 *
 * Each matcher works on a copy of the lexer, and leaves it anywhere if it fails. */

typedef struct {
    uint64_t order;
    char function[PCURV_I_NAME_SIZE], variable[PCURV_I_NAME_SIZE]; /* either may be empty */
} pcurv_i_derivative;

/* (name) or [name] */
PCURV_I_SHARED int pcurv_i_match_argument(pcurv_i_lexer *lex, char name[PCURV_I_NAME_SIZE])
{
    const int closer = lex->kind == '{' ? 0 : pcurv_i_closer(lex->kind);
    return closer && pcurv_i_accept(lex, lex->kind) && pcurv_i_accept_name(lex, name) &&
           pcurv_i_accept(lex, closer);
}

/* Adds up the primes that follow. */
static inline uint64_t pcurv_i_count_primes(pcurv_i_lexer *lex)
{
    uint64_t count = 0;
    for (; lex->kind == PCURV_I_PRIMES; pcurv_i_advance(lex)) count += lex->value;
    return count;
}

/* After the name. Without braces or an argument, y^(2) could be a square, and is no match. */
static inline int pcurv_i_match_marks(pcurv_i_lexer *lex, uint64_t *order)
{
    if (lex->kind == PCURV_I_SUPERSCRIPT) {
        *order = lex->value;
        return lex->mark == '(' && pcurv_i_accept(lex, PCURV_I_SUPERSCRIPT);
    }
    const int raised = pcurv_i_accept(lex, '^'), braced = raised && pcurv_i_accept(lex, '{');
    *order = pcurv_i_count_primes(lex);
    if (*order) return !braced || pcurv_i_accept(lex, '}');
    if (!raised || !pcurv_i_accept(lex, '(') || !pcurv_i_accept_number(lex, order) ||
        !pcurv_i_accept(lex, ')'))
        return 0;
    char argument[PCURV_I_NAME_SIZE];
    pcurv_i_lexer ahead = *lex;
    return braced ? pcurv_i_accept(lex, '}') : pcurv_i_match_argument(&ahead, argument);
}

/* An exponent in Leibniz's notation; 1 if there is none, and 0 if it is malformed. */
static inline uint64_t pcurv_i_match_order(pcurv_i_lexer *lex)
{
    uint64_t order = lex->value;
    if (lex->kind == PCURV_I_SUPERSCRIPT)
        return !lex->mark && pcurv_i_accept(lex, lex->kind) ? order : 0;
    if (!pcurv_i_accept(lex, '^')) return 1;
    const int braced = pcurv_i_accept(lex, '{');
    return pcurv_i_accept_number(lex, &order) && (!braced || pcurv_i_accept(lex, '}')) ? order : 0;
}

/* A d, with the name that may be joined to it. `letter` is 'd' or 'D'. */
static inline int pcurv_i_match_differential(pcurv_i_lexer *lex, char letter,
                                             char name[PCURV_I_NAME_SIZE])
{
    if (lex->kind != PCURV_I_NAME || lex->name[0] != letter || pcurv_i_length(lex->name) > 2)
        return 0;
    pcurv_i_set_name(name, lex->name + 1);
    return pcurv_i_accept(lex, PCURV_I_NAME);
}

static inline int pcurv_i_match_leibniz(pcurv_i_lexer *lex, pcurv_i_derivative *out)
{
    const int fraction = pcurv_i_accept(lex, PCURV_I_FRACTION);
    if (fraction && !pcurv_i_accept(lex, '{')) return 0;
    const char letter = lex->name[0] == 'D' ? 'D' : 'd';
    if (!pcurv_i_match_differential(lex, letter, out->function)) return 0;
    out->order = out->function[0] ? 1 : pcurv_i_match_order(lex);
    if (!out->function[0]) pcurv_i_accept_name(lex, out->function);
    if (out->function[0] && lex->kind == '(' && !pcurv_i_match_argument(lex, out->variable))
        return 0;
    if (fraction ? !pcurv_i_accept(lex, '}') || !pcurv_i_accept(lex, '{')
                 : !pcurv_i_accept(lex, '/'))
        return 0;
    char variable[PCURV_I_NAME_SIZE];
    if (!pcurv_i_match_differential(lex, letter, variable)) return 0;
    if (!variable[0] && !pcurv_i_accept_name(lex, variable)) return 0;
    if (out->variable[0] && !pcurv_i_same(out->variable, variable)) return 0;
    pcurv_i_set_name(out->variable, variable);
    return out->order && pcurv_i_match_order(lex) == out->order &&
           (!fraction || pcurv_i_accept(lex, '}'));
}

/* The forms of Mathematica and Maple. */
static inline int pcurv_i_match_functional(pcurv_i_lexer *lex, pcurv_i_derivative *out)
{
    if (pcurv_i_accept_word(lex, "Derivative "))
        return pcurv_i_accept(lex, '[') && pcurv_i_accept_number(lex, &out->order) &&
               pcurv_i_accept(lex, ']') && pcurv_i_match_argument(lex, out->function);
    if (pcurv_i_accept(lex, '('))
        return pcurv_i_accept_word(lex, "D ") && pcurv_i_accept(lex, '@') &&
               pcurv_i_accept(lex, '@') && pcurv_i_accept_number(lex, &out->order) &&
               pcurv_i_accept(lex, ')') && pcurv_i_match_argument(lex, out->function);
    out->order = 1;
    if (pcurv_i_accept_word(lex, "Der ")) return pcurv_i_match_argument(lex, out->variable);
    return pcurv_i_accept_word(lex, "D ") && pcurv_i_match_argument(lex, out->function) &&
           pcurv_i_match_argument(lex, out->variable) &&
           !pcurv_i_same(out->function, out->variable);
}

/* Whether a derivative starts at the current token. If so, moves past it. */
static inline int pcurv_i_match_derivative(pcurv_i_lexer *lex, pcurv_i_derivative *out)
{
    const int named = lex->kind == PCURV_I_NAME;
    if (!named && lex->kind != '(' && lex->kind != PCURV_I_FRACTION) return 0;
    const int with_d = !named || (lex->name[0] | 32) == 'd';
    /* Most of a long text is powers and products, which need no second look. */
    const uint32_t next = pcurv_i_byte(lex, lex->end);
    if (named && (next == '+' || next == '-' || next == '*' || next == ')')) return 0;
    if (named && next == '^' && !pcurv_i_same(lex->name, "d") && !pcurv_i_same(lex->name, "D") &&
        pcurv_i_is_digit(pcurv_i_byte(lex, lex->end + 1)))
        return 0;
    for (int form = with_d ? 0 : 2; form < (named ? 3 : 2); form++) {
        pcurv_i_lexer ahead = *lex;
        out->function[0] = out->variable[0] = 0;
        if (form == 0   ? pcurv_i_match_leibniz(&ahead, out)
            : form == 1 ? pcurv_i_match_functional(&ahead, out)
                        : pcurv_i_accept_name(&ahead, out->function) &&
                              pcurv_i_match_marks(&ahead, &out->order)) {
            *lex = ahead;
            return 1;
        }
    }
    return 0;
}
