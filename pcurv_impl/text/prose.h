/* The prose around a formula, as in a line of the OEIS:
 *
 *     %F A000108 D-finite with recurrence: ... for n > 0. - _A. Name_, Nov 30 2012 [see the link]
 *
 * A text that cannot be read as it stands is read again with that prose blanked out. Words count as
 * prose only if they cannot change the formula: they have no operator, do not speak of its variable
 * or its derivation, and are not among the words that restrict or compute. A range and first values
 * stay in the text. */
#ifndef PCURV_I_TEXT_PROSE_H
#define PCURV_I_TEXT_PROSE_H

#include "../call/work.h"
#include "characters.h"
#include "conditions.h"
#include "lexer.h"
#include "phrases.h"
#include "space.h"
#include "token.h"

/* A text, and a copy in which its prose is blanked out. */
typedef struct {
    pcurv_i_lexer lex;
    char *copy;
    int has_words; /* whether a word has been passed, after which numbers are dates and the like */
    int joinable;  /* whether the formula can start after what was last passed */
} pcurv_i_prose;

/* Blanks the copy from the current token up to a place. Lines keep their numbers. */
static inline void pcurv_i_blank(pcurv_i_prose *p, size_t end)
{
    for (size_t at = p->lex.start; at < end; at++)
        if (p->copy[at] != '\n') p->copy[at] = ' ';
}

/* Passes a condition, and keeps it between commas. The lexer `after` is past it. */
static inline int pcurv_i_keep_condition(pcurv_i_prose *p, size_t start, pcurv_i_lexer after,
                                         int leading)
{
    pcurv_i_blank(p, start);
    const size_t gap = leading ? after.start - !!after.spaced : start - 1;
    const int has_gap = leading ? after.spaced : p->copy[gap] == ' ';
    if (has_gap) p->copy[gap] = ',';
    p->lex = after;
    /* Without a gap, what ends it becomes the comma. */
    if (leading && !has_gap && after.kind != PCURV_I_END &&
        pcurv_i_byte(&after, after.start) < 0x80) {
        if (!pcurv_i_is_punctuation(after.kind) && !pcurv_i_is_closer(after.kind)) return 0;
        p->copy[after.start] = ',';
        pcurv_i_advance(&p->lex);
    }
    p->joinable = 1;
    return 1;
}

/* Whether the current token is a sign or a number that can stand among words. */
static inline int pcurv_i_is_prose_sign(const pcurv_i_prose *p, int leading)
{
    const pcurv_i_lexer *lex = &p->lex;
    const int hyphen = lex->kind == '-' && !lex->spaced &&
                       pcurv_i_is_letter(pcurv_i_byte(lex, lex->end)) &&
                       pcurv_i_is_letter(pcurv_i_byte(lex, lex->end + 1));
    const int in_name =
        lex->kind == '_' || (lex->kind == PCURV_I_STRAY && p->has_words && !lex->spaced);
    if (hyphen || in_name || (lex->kind == '-' && !leading)) return 1;
    if (lex->kind == PCURV_I_PRIMES)
        return p->has_words && pcurv_i_is_letter(pcurv_i_byte(lex, lex->end));
    return p->has_words && (lex->kind == PCURV_I_NUMBER || lex->kind == PCURV_I_DECIMAL);
}

/* Passes and blanks a piece of prose, if there is one, before the formula if `leading`. */
PCURV_I_SHARED int pcurv_i_pass_prose(pcurv_i_prose *p, int leading)
{
    const pcurv_i_lexer *lex = &p->lex;
    pcurv_i_lexer range = *lex, values = *lex, next = *lex;
    size_t start;
    if (pcurv_i_match_bytes(lex, lex->start, "..")) return 0;
    if (pcurv_i_match_stated_range(&range, &start))
        return pcurv_i_keep_condition(p, start, range, leading);
    if (pcurv_i_match_first_values(&values))
        return pcurv_i_keep_condition(p, lex->start, values, leading);

    /* A range in brackets is passed piece by piece. */
    range = *lex;
    const int bracket = pcurv_i_accept(&range, '(');
    pcurv_i_accept_word(&range, "for ");
    const int opens_range =
        bracket && pcurv_i_match_stated_range(&range, &start) && range.kind == ')';

    const int word = pcurv_i_is_plain_word(lex);
    int joinable = 1;
    if (pcurv_i_pass_match(&next, pcurv_i_match_note) ||
        pcurv_i_pass_match(&next, pcurv_i_match_every_index) ||
        (!leading && pcurv_i_pass_match(&next, pcurv_i_match_usual_definition))) {
        joinable = 1;
    } else if (pcurv_i_pass_match(&next, pcurv_i_match_author)) {
        p->has_words = 1;
    } else if ((leading && pcurv_i_pass_match(&next, pcurv_i_match_subject)) ||
               (p->has_words && pcurv_i_pass_among_words(&next))) {
        joinable = 0;
    } else if (pcurv_i_is_punctuation(lex->kind) || opens_range || (lex->kind == ')' && !leading)) {
        pcurv_i_advance(&next);
        joinable = lex->kind != '.' || next.spaced;
    } else if (word || pcurv_i_is_prose_sign(p, leading)) {
        joinable = pcurv_i_is_prose_word(lex, PCURV_I_LEADING_WORDS);
        p->has_words |= word;
        pcurv_i_advance(&next);
    } else {
        return 0;
    }
    pcurv_i_blank(p, next.kind == PCURV_I_END ? lex->size : next.start);
    p->lex = next;
    p->joinable = joinable;
    return 1;
}

/* Blanks the prose before the formula, and moves to the formula. That starts at the last place
 * where it can, and what was blanked after that place is put back. */
static inline void pcurv_i_pass_leading_prose(pcurv_i_prose *p)
{
    pcurv_i_lexer formula = p->lex;
    while (pcurv_i_pass_prose(p, 1))
        if (p->joinable) formula = p->lex;
    PCURV_I_MEMMOVE(p->copy + formula.start, formula.text + formula.start,
                    formula.size - formula.start);
    p->lex = formula;
}

/* Whether the formula ends before the current token, which is outside its brackets. */
static inline int pcurv_i_ends_formula(const pcurv_i_lexer *lex)
{
    pcurv_i_lexer note = *lex, range = *lex;
    size_t start;
    if (lex->kind == '.') return !pcurv_i_match_bytes(lex, lex->end, "diff");
    if (lex->kind == PCURV_I_END || pcurv_i_is_punctuation(lex->kind)) return 1;
    if (!lex->spaced) return 0;
    const int bracket = pcurv_i_accept(&range, '(');
    pcurv_i_accept_word(&range, "for ");
    return pcurv_i_is_word(lex, PCURV_I_TRAILING_WORDS) || pcurv_i_starts_signature(*lex) ||
           pcurv_i_match_note(&note) || (bracket && pcurv_i_match_stated_range(&range, &start));
}

/* Whether the byte here is a full stop between a right side such as = 0 or > 1, and a new sentence
 * or a note. The lexer would take it for a decimal point. */
static inline int pcurv_i_stops_after_number(const pcurv_i_lexer *lex, size_t at)
{
    const unsigned char *text = lex->text;
    if (!at || text[at] != '.' || !pcurv_i_is_digit(text[at - 1])) return 0;
    size_t before = at - 1;
    while (before && (pcurv_i_is_digit(text[before]) || text[before] == ' ' || text[before] == '-'))
        before--;
    if (text[before] != '=' && text[before] != '>') return 0;
    const uint32_t first = pcurv_i_byte(lex, at + 2), second = pcurv_i_byte(lex, at + 3);
    const int starts_sentence = first >= 'A' && first <= 'Z' && pcurv_i_is_letter(second);
    return pcurv_i_byte(lex, at + 1) == ' ' && (starts_sentence || first == '[' || first == '(');
}

/* Blanks what follows the formula, if all of that is prose. `text` is that of the lexer, and is
 * changed. Returns where the formula ends if it is not, and otherwise the size of the text. */
static inline size_t pcurv_i_pass_trailing_prose(pcurv_i_prose *p, char *text)
{
    for (size_t at = p->lex.end; at < p->lex.size; at++)
        if (pcurv_i_stops_after_number(&p->lex, at)) text[at] = ';';
    while (!pcurv_i_ends_formula(&p->lex)) pcurv_i_pass(&p->lex);
    const size_t end = p->lex.start;
    p->has_words = 0;
    while (p->lex.kind != PCURV_I_END && pcurv_i_pass_prose(p, 0)) continue;
    return p->lex.kind == PCURV_I_END ? p->lex.size : end;
}

/* Where a tag of the OEIS with one of these letters ends, such as %F A000108, or 0. */
PCURV_I_SHARED size_t pcurv_i_match_oeis_tag(const pcurv_i_lexer *lex, size_t at,
                                             const char *letters)
{
    const char letter[2] = {(char)pcurv_i_byte(lex, at + 1), 0};
    if (pcurv_i_byte(lex, at) != '%' || (at && lex->text[at - 1] > ' ')) return 0;
    if (!pcurv_i_is_letter((unsigned char)letter[0]) || pcurv_i_byte(lex, at + 2) != ' ') return 0;
    if (letters && !pcurv_i_among(letter, letters)) return 0;
    return pcurv_i_max(pcurv_i_match_bytes(lex, at + 2, " A9"), at + 2);
}

/* Sets `*out` to a new block with the text of `lex`, without its prose. */
PCURV_I_SHARED pcurv_status pcurv_i_remove_prose(pcurv_i_work *w, const char **out,
                                                 const pcurv_i_lexer *lex)
{
    char *untagged;
    pcurv_i_prose p = PCURV_INIT;
    PCURV_I_TAKE(w, untagged, char, lex->size);
    PCURV_I_TAKE(w, p.copy, char, lex->size);
    PCURV_I_MEMMOVE(untagged, lex->text, lex->size);
    for (size_t at = 0; at < lex->size; at++) {
        const size_t end = pcurv_i_match_oeis_tag(lex, at, "F C N ");
        if (end) PCURV_I_MEMSET(untagged + at, ' ', end - at);
    }
    PCURV_I_MEMMOVE(p.copy, untagged, lex->size);
    p.lex = pcurv_i_lexer_on(untagged, lex->size);
    pcurv_i_pass_leading_prose(&p);
    const size_t kept = pcurv_i_pass_trailing_prose(&p, untagged);
    PCURV_I_MEMMOVE(p.copy + kept, lex->text + kept, lex->size - kept);
    pcurv_i_drop(w, untagged);
    *out = p.copy;
    return PCURV_OK;
}

#endif
