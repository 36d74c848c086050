/* From UTF-8 to tokens. A lexer is a small value: to look ahead, copy it. */

#define PCURV_I_NAME_SIZE 32

/* Any other token is its ASCII character. */
enum {
    PCURV_I_END = 256,
    PCURV_I_NUMBER,
    PCURV_I_NAME,
    PCURV_I_PRIMES,      /* `value` of them */
    PCURV_I_SUPERSCRIPT, /* `value`, with `mark` '-' or '(' if it has one */
    PCURV_I_ASSIGN,
    PCURV_I_FRACTION,
    PCURV_I_MATRIX_BEGIN,
    PCURV_I_MATRIX_END,
    PCURV_I_ROW_END,
    PCURV_I_DECIMAL, /* this and the next two are errors */
    PCURV_I_OPEN_COMMENT,
    PCURV_I_STRAY
};

typedef struct {
    const unsigned char *text;
    size_t size;
    size_t start, end; /* of the current token */
    int kind;
    int spaced, new_line; /* what stands before it */
    int in_matrix;
    uint32_t mark;
    uint64_t value; /* of a number too, saturated */
    char name[PCURV_I_NAME_SIZE];
} pcurv_i_lexer;

static inline uint32_t pcurv_i_byte(const pcurv_i_lexer *lex, size_t at)
{
    return at < lex->size ? lex->text[at] : 0;
}

/* The plain form of the character at `at`, or 0 at the end. Sets `*next` past it. */
PCURV_I_SHARED uint32_t pcurv_i_peek(const pcurv_i_lexer *lex, size_t at, size_t *next)
{
    uint32_t c = pcurv_i_byte(lex, at);
    *next = at + (c != 0);
    if (c >= ' ' && c < 0x80) return c;
    if (c) *next = at + pcurv_i_max(pcurv_i_utf8_get(&c, lex->text + at, lex->size - at), 1);
    return pcurv_i_plain(c);
}

static inline int pcurv_i_pair_at(const pcurv_i_lexer *lex, size_t at, const char *pair)
{
    return pcurv_i_byte(lex, at) == (uint32_t)pair[0] &&
           pcurv_i_byte(lex, at + 1) == (uint32_t)pair[1];
}

PCURV_I_SHARED size_t pcurv_i_skip_blanks(const pcurv_i_lexer *lex, size_t at)
{
    while (pcurv_i_byte(lex, at) == ' ' || pcurv_i_byte(lex, at) == '\t') at++;
    return at;
}

/* Copies the ASCII letters at `at` to `word`, and returns where they end. */
PCURV_I_SHARED size_t pcurv_i_scan_word(char word[PCURV_I_NAME_SIZE], const pcurv_i_lexer *lex,
                                        size_t at)
{
    pcurv_i_writer out = pcurv_i_writer_on(word, PCURV_I_NAME_SIZE);
    for (; pcurv_i_is_letter(pcurv_i_byte(lex, at)); at++)
        pcurv_i_put_char(&out, (char)lex->text[at]);
    return at;
}

/* Where a group in braces that starts at `at` ends; `at` itself if there is none. */
PCURV_I_SHARED size_t pcurv_i_skip_braces(const pcurv_i_lexer *lex, size_t at)
{
    if (pcurv_i_byte(lex, at) != '{') return at;
    for (size_t end = at; end < lex->size && end < at + 256; end++)
        if (lex->text[end] == '}') return end + 1;
    return at;
}

/* Whether a comment to the end of the line starts at `at`. The marks that are also operators
 * somewhere count only where they cannot be: %1 is a label in Maple, 5//7 a quotient in Python,
 * and \\ a line break in LaTeX. */
static inline int pcurv_i_starts_comment(const pcurv_i_lexer *lex, size_t at, int line_start)
{
    const uint32_t c = pcurv_i_byte(lex, at);
    if (c == '%') return line_start && !pcurv_i_is_digit(pcurv_i_byte(lex, at + 1));
    if (pcurv_i_pair_at(lex, at, "\\\\"))
        return !lex->in_matrix && (line_start || lex->kind == ';');
    if (!pcurv_i_pair_at(lex, at, "//")) return c == '#';
    const uint32_t first = pcurv_i_byte(lex, pcurv_i_skip_blanks(lex, at + 2));
    return line_start || (lex->spaced && !pcurv_i_is_digit(first) && first != '(');
}

/* Where LaTeX that means nothing ends, if it starts at the backslash at `at`; otherwise `at`. */
static inline size_t pcurv_i_skip_latex(const pcurv_i_lexer *lex, size_t at)
{
    const char symbol[2] = {(char)pcurv_i_byte(lex, at + 1), 0};
    char word[PCURV_I_NAME_SIZE];
    size_t end = pcurv_i_scan_word(word, lex, at + 1);
    if (symbol[0] == '[' && pcurv_i_byte(lex, pcurv_i_scan_word(word, lex, at + 2)) == ']' &&
        word[0])
        return at; /* a named character of Mathematica */
    if (symbol[0] == ' ' || symbol[0] == '\n' || pcurv_i_among(symbol, ", ; : ! [ ] ( ) "))
        return at + 2;
    if (symbol[0] == '\\') {
        const uint32_t next = pcurv_i_byte(lex, pcurv_i_skip_blanks(lex, at + 2));
        return !lex->in_matrix && (!next || next == '\n' || next == '&') ? at + 2 : at;
    }
    if (pcurv_i_among(word, PCURV_I_LATEX_SPACES)) return end + (pcurv_i_byte(lex, end) == '.');
    if (!pcurv_i_among(word, "begin end label ") || pcurv_i_skip_braces(lex, end) == end) return at;
    pcurv_i_scan_word(word, lex, end + 1);
    return pcurv_i_among(word, PCURV_I_LATEX_MATRICES) ? at : pcurv_i_skip_braces(lex, end);
}

/* Where a comment in (* *) or in C's brackets ends, or 0 if it does not. The former nest. */
static inline size_t pcurv_i_skip_block_comment(const pcurv_i_lexer *lex, size_t at)
{
    const int nests = lex->text[at] == '(';
    size_t depth = 1;
    for (at += 2; at < lex->size;) {
        const int closes = pcurv_i_pair_at(lex, at, nests ? "*)" : "*/");
        const int opens = nests && pcurv_i_pair_at(lex, at, "(*");
        at += closes || opens ? 2 : 1;
        if (opens) depth++;
        if (closes && !--depth) return at;
    }
    return 0;
}

/* Moves `start` past spaces and comments. Returns 0 at a comment that does not end. */
static inline int pcurv_i_skip_space(pcurv_i_lexer *lex)
{
    lex->spaced = lex->new_line = 0;
    for (lex->start = lex->end;; lex->spaced = 1) {
        const size_t at = lex->start;
        size_t next;
        const uint32_t c = pcurv_i_peek(lex, at, &next);
        if (c > '/' && c != '\\') return 1;
        if (c == '\n') {
            lex->new_line = 1;
        } else if (pcurv_i_starts_comment(lex, at, lex->new_line || !lex->end)) {
            while (next < lex->size && lex->text[next] != '\n') next++;
        } else if (pcurv_i_pair_at(lex, at, "(*") || pcurv_i_pair_at(lex, at, "/*")) {
            next = pcurv_i_skip_block_comment(lex, at);
            if (!next) return 0;
        } else if (pcurv_i_pair_at(lex, at, "\033[")) {
            /* A colour code, from text that was copied out of a terminal. */
            do next++;
            while (pcurv_i_is_digit(pcurv_i_byte(lex, next)) || pcurv_i_byte(lex, next) == ';');
            if (pcurv_i_byte(lex, next++) != 'm') return 1;
        } else if (c != ' ' && (c != '&' || lex->in_matrix)) {
            next = c == '\\' ? pcurv_i_skip_latex(lex, at) : at;
            if (next == at) return 1;
        }
        lex->start = next;
    }
}

/* The next digit of a number, from `*at` on, or -1. Maple wraps long numbers with a backslash. */
static inline int pcurv_i_next_digit(const pcurv_i_lexer *lex, size_t *at)
{
    size_t next;
    const size_t from = pcurv_i_pair_at(lex, *at, "\\\n") ? pcurv_i_skip_blanks(lex, *at + 2) : *at;
    const uint32_t c = pcurv_i_peek(lex, from, &next);
    if (!pcurv_i_is_digit(c)) return -1;
    *at = next;
    return (int)(c - '0');
}

static inline void pcurv_i_add_digit(pcurv_i_lexer *lex, uint32_t digit)
{
    lex->value = lex->value > (UINT64_MAX - 9) / 10 ? UINT64_MAX : 10 * lex->value + digit;
}

static inline void pcurv_i_scan_number(pcurv_i_lexer *lex)
{
    lex->kind = PCURV_I_NUMBER;
    lex->end = lex->start;
    for (int digit; (digit = pcurv_i_next_digit(lex, &lex->end)) >= 0;)
        pcurv_i_add_digit(lex, (uint32_t)digit);
    const uint32_t c = pcurv_i_byte(lex, lex->end), second = pcurv_i_byte(lex, lex->end + 1);
    const size_t sign = second == '-' || second == '+';
    if (c != '.' && ((c | 32) != 'e' || !pcurv_i_is_digit(pcurv_i_byte(lex, lex->end + 1 + sign))))
        return;
    /* A full stop may end a sentence. */
    if (c == '.' && lex->value == 0 && lex->start < lex->end &&
        (!second || second == '\n' || second == '$'))
        return;
    lex->kind = PCURV_I_DECIMAL;
    lex->end += c == '.' ? 1 : 1 + sign;
    while (pcurv_i_next_digit(lex, &lex->end) >= 0) continue;
}

/* Finishes a name whose start is in `out`. It may go on with letters and digits if `open`, and in
 * any case with a subscript, which is written as _ and its content. */
static inline void pcurv_i_scan_name(pcurv_i_lexer *lex, pcurv_i_writer *out, int open)
{
    for (size_t next;; lex->end = next) {
        const size_t from = lex->end + (open && pcurv_i_pair_at(lex, lex->end, "\\\n") ? 2 : 0);
        const uint32_t c = pcurv_i_peek(lex, from, &next);
        if (open && (pcurv_i_is_letter(c) || pcurv_i_is_digit(c))) {
            pcurv_i_put_char(out, (char)c);
        } else if (pcurv_i_subscript(c)) {
            if (!pcurv_i_is_digit(pcurv_i_subscript(c))) pcurv_i_put_char(out, '_');
            pcurv_i_put_char(out, (char)pcurv_i_subscript(c));
        } else if (c == '_') {
            const size_t close = pcurv_i_skip_braces(lex, next);
            pcurv_i_put_char(out, '_');
            open = close == next;
            for (; next < close; next++)
                if (next + 1 < close && lex->text[next] != '{' && lex->text[next] != ' ')
                    pcurv_i_put_char(out, (char)lex->text[next]);
        } else {
            break;
        }
    }
    lex->kind = out->length < PCURV_I_NAME_SIZE ? PCURV_I_NAME : PCURV_I_STRAY;
}

/* A token that starts with a backslash. */
static inline void pcurv_i_scan_command(pcurv_i_lexer *lex)
{
    const uint32_t c = pcurv_i_byte(lex, lex->end);
    char word[PCURV_I_NAME_SIZE];
    pcurv_i_writer name = pcurv_i_writer_on(lex->name, sizeof lex->name);
    lex->end = pcurv_i_scan_word(word, lex, lex->end + (c == '[')) + (c == '[');
    const size_t group = pcurv_i_skip_braces(lex, lex->end);
    lex->kind = PCURV_I_STRAY;
    if (!word[0]) {
        if (c == '{' || c == '}' || c == '\\') lex->kind = c == '\\' ? PCURV_I_ROW_END : (int)c;
        lex->end += lex->kind != PCURV_I_STRAY;
    } else if (pcurv_i_among(word, "cdot times ast ")) {
        lex->kind = '*';
    } else if (pcurv_i_among(word, "frac dfrac tfrac ")) {
        lex->kind = PCURV_I_FRACTION;
    } else if (pcurv_i_same(word, "prime")) {
        lex->kind = PCURV_I_PRIMES;
        lex->value = 1;
    } else if (pcurv_i_among(word, "begin end ")) {
        lex->in_matrix = word[0] == 'b';
        lex->kind = lex->in_matrix ? PCURV_I_MATRIX_BEGIN : PCURV_I_MATRIX_END;
        pcurv_i_scan_word(word, lex, lex->end + 1);
        lex->end =
            lex->in_matrix && pcurv_i_same(word, "array") ? pcurv_i_skip_braces(lex, group) : group;
    } else if (pcurv_i_among(word, PCURV_I_LATEX_FONTS)) {
        if (pcurv_i_scan_word(word, lex, lex->end + 1) + 1 != group || !word[0]) return;
        lex->end = group;
        pcurv_i_put(&name, word);
        pcurv_i_scan_name(lex, &name, 0);
    } else {
        pcurv_i_put(&name, pcurv_i_among(word, "partial PartialD ") ? "D"
                           : pcurv_i_among(word, "vartheta Theta ") ? "theta"
                                                                    : word);
        pcurv_i_scan_name(lex, &name, 0);
    }
}

static inline void pcurv_i_scan_superscript(pcurv_i_lexer *lex, uint32_t first)
{
    size_t next, digits = 0;
    uint32_t c;
    lex->mark = pcurv_i_is_digit(first) ? 0 : first;
    if (!lex->mark) lex->end = lex->start;
    for (; pcurv_i_is_digit(c = pcurv_i_superscript(pcurv_i_peek(lex, lex->end, &next)));
         digits++) {
        pcurv_i_add_digit(lex, c - '0');
        lex->end = next;
    }
    if (lex->mark == '(' && c == ')') lex->end = next;
    const int whole = digits && lex->mark != ')' && (lex->mark != '(' || c == ')');
    lex->kind = whole ? PCURV_I_SUPERSCRIPT : PCURV_I_STRAY;
}

PCURV_I_SHARED void pcurv_i_scan_any(pcurv_i_lexer *lex)
{
    const int closed = pcurv_i_skip_space(lex);
    const uint32_t c = pcurv_i_peek(lex, lex->start, &lex->end);
    const uint32_t second = pcurv_i_byte(lex, lex->end);
    pcurv_i_writer name = pcurv_i_writer_on(lex->name, sizeof lex->name);
    lex->value = 0;
    if (!closed) {
        lex->kind = PCURV_I_OPEN_COMMENT;
        lex->end = lex->size;
    } else if (pcurv_i_is_digit(c) || (c == '.' && pcurv_i_is_digit(second))) {
        pcurv_i_scan_number(lex);
    } else if (pcurv_i_is_letter(c) || c == PCURV_I_PARTIAL || pcurv_i_is_greek(c)) {
        if (c == PCURV_I_THETA) pcurv_i_put(&name, "theta");
        if (c != PCURV_I_THETA) pcurv_i_utf8_put(&name, c == PCURV_I_PARTIAL ? 'D' : c);
        pcurv_i_scan_name(lex, &name, !pcurv_i_is_greek(c));
    } else if (c == '\\') {
        pcurv_i_scan_command(lex);
    } else if (c == '\'' || c == '"' || c == 0x2034 || c == 0x2057) {
        lex->kind = PCURV_I_PRIMES;
        lex->value = c == '\'' ? 1 : c == '"' ? 2 : c == 0x2034 ? 3 : 4;
    } else if (pcurv_i_superscript(c)) {
        pcurv_i_scan_superscript(lex, pcurv_i_superscript(c));
    } else if ((c == '*' && second == '*') || ((c == ':' || c == '=') && second == '=')) {
        lex->kind = c == '*' ? '^' : c == ':' ? (int)PCURV_I_ASSIGN : '=';
        lex->end++;
    } else {
        lex->kind = !c ? (int)PCURV_I_END : c > ' ' && c < 0x7f ? (int)c : (int)PCURV_I_STRAY;
    }
}

/* Whether a byte surely ends the number or the name before it. */
static inline int pcurv_i_is_boundary(uint32_t c)
{
    return c == '*' || c == '^' || c == ' ' || c == '+' || c == '-' || c == ')';
}

/* Moves to the next token. The short cuts are for what long texts consist of: signs, short
 * numbers and single letters, with at most a space between them. */
PCURV_I_SHARED void pcurv_i_advance(pcurv_i_lexer *lex)
{
    const int spaced = pcurv_i_byte(lex, lex->end) == ' ';
    const size_t start = lex->end + (size_t)spaced;
    const uint32_t c = pcurv_i_byte(lex, start);
    uint64_t value = 0;
    size_t end = start;
    for (; end - start < 18 && pcurv_i_is_digit(pcurv_i_byte(lex, end)); end++)
        value = 10 * value + (pcurv_i_byte(lex, end) - '0');
    const int number = end > start, word = number || pcurv_i_is_letter(c);
    const uint32_t next = pcurv_i_byte(lex, end += !number);
    if (word ? !pcurv_i_is_boundary(next) : c == ' ' || next == '*' || !pcurv_i_is_boundary(c)) {
        pcurv_i_scan_any(lex);
        return;
    }
    lex->kind = number ? (int)PCURV_I_NUMBER : word ? (int)PCURV_I_NAME : (int)c;
    lex->start = start;
    lex->end = end;
    lex->spaced = spaced;
    lex->new_line = 0;
    lex->value = value;
    lex->name[0] = (char)(word && !number ? c : 0);
    lex->name[1] = 0;
}

/* A lexer at the first token of decoded text. */
PCURV_I_SHARED pcurv_i_lexer pcurv_i_lexer_on(const void *text, size_t size)
{
    pcurv_i_lexer lex = PCURV_INIT;
    lex.text = (const unsigned char *)text;
    lex.size = size;
    pcurv_i_advance(&lex);
    return lex;
}

/* Moves past the current token if it is of this kind. */
static inline int pcurv_i_accept(pcurv_i_lexer *lex, int kind)
{
    if (lex->kind != kind) return 0;
    pcurv_i_advance(lex);
    return 1;
}

PCURV_I_SHARED int pcurv_i_accept_number(pcurv_i_lexer *lex, uint64_t *value)
{
    if (lex->kind == PCURV_I_NUMBER) *value = lex->value;
    return pcurv_i_accept(lex, PCURV_I_NUMBER);
}

PCURV_I_SHARED void pcurv_i_set_name(char out[PCURV_I_NAME_SIZE], const char *name)
{
    pcurv_i_writer writer = pcurv_i_writer_on(out, PCURV_I_NAME_SIZE);
    pcurv_i_put(&writer, name);
}

PCURV_I_SHARED int pcurv_i_accept_name(pcurv_i_lexer *lex, char out[PCURV_I_NAME_SIZE])
{
    if (lex->kind == PCURV_I_NAME) pcurv_i_set_name(out, lex->name);
    return pcurv_i_accept(lex, PCURV_I_NAME);
}

/* Moves past a name of the list. */
PCURV_I_SHARED int pcurv_i_accept_word(pcurv_i_lexer *lex, const char *list)
{
    return lex->kind == PCURV_I_NAME && pcurv_i_among(lex->name, list) &&
           pcurv_i_accept(lex, PCURV_I_NAME);
}

/* The bracket that closes this one, or 0. */
static inline int pcurv_i_closer(int kind)
{
    return kind == '(' ? ')' : kind == '[' ? ']' : kind == '{' ? '}' : 0;
}
