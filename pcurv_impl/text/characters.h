/* What typeset characters and LaTeX commands mean in plain text. */
#ifndef PCURV_I_TEXT_CHARACTERS_H
#define PCURV_I_TEXT_CHARACTERS_H

#include "decode.h"

static inline int pcurv_i_is_digit(uint32_t c)
{
    return c >= '0' && c <= '9';
}

static inline int pcurv_i_is_letter(uint32_t c)
{
    return (c | 32) >= 'a' && (c | 32) <= 'z';
}

static inline size_t pcurv_i_length(const char *text)
{
    size_t length = 0;
    while (text[length]) length++;
    return length;
}

/* What follows `prefix` in `text`, or null if it does not start so. */
static inline const char *pcurv_i_after(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++)
        if (*text != *prefix) return NULL;
    return text;
}

PCURV_I_SHARED int pcurv_i_text_equal(const char *a, const char *b)
{
    const char *rest = pcurv_i_after(a, b);
    return rest && !*rest;
}

/* Whether a word is in a list, where a space follows each. */
PCURV_I_SHARED int pcurv_i_among(const char *word, const char *list)
{
    while (*word && *list) {
        const char *rest = pcurv_i_after(list, word);
        if (rest && *rest == ' ') return 1;
        while (*list++ != ' ') continue;
    }
    return 0;
}

#define PCURV_I_PARTIAL 0x2202U
#define PCURV_I_THETA 0x3b8U

/* The plain character that a typeset one stands for, or itself. */
PCURV_I_SHARED uint32_t pcurv_i_plain_character(uint32_t c)
{
    static const uint32_t ranges[][3] = {
        {'\t', '\t', ' '},         {'\v', '\f', ' '},          {0x1a, 0x1a, ' '},
        {0xa0, 0xa0, ' '},         {0xb4, 0xb4, '\''},         {0xb7, 0xb7, '*'},
        {0xd7, 0xd7, '*'},         {0xf7, 0xf7, '/'},          {0x2b9, 0x2b9, '\''},
        {0x2c6, 0x2c6, '^'},       {0x398, 0x398, 0x3b8},      {0x3d1, 0x3d1, 0x3b8},
        {0x2000, 0x200d, ' '},     {0x2010, 0x2014, '-'},      {0x2018, 0x2019, '\''},
        {0x201d, 0x201d, '"'},     {0x2022, 0x2022, '*'},      {0x202f, 0x202f, ' '},
        {0x2032, 0x2032, '\''},    {0x2033, 0x2033, '"'},      {0x2044, 0x2044, '/'},
        {0x205f, 0x2061, ' '},     {0x2062, 0x2062, '*'},      {0x2146, 0x2146, 'd'},
        {0x2212, 0x2212, '-'},     {0x2215, 0x2215, '/'},      {0x2217, 0x2217, '*'},
        {0x2219, 0x2219, '*'},     {0x22c5, 0x22c5, '*'},      {0x3000, 0x3000, ' '},
        {0x1d703, 0x1d703, 0x3b8}, {0x1d715, 0x1d715, 0x2202}, {0x1d717, 0x1d717, 0x3b8}};
    if (c == '\n' || (c >= ' ' && c < 0x80)) return c;
    if (c >= 0xff01 && c <= 0xff5e) return c - 0xff01 + '!'; /* full width */
    if (c >= 0x1d400 && c <= 0x1d467) {                      /* mathematical bold and italic */
        c = (c - 0x1d400) % 52;
        return c < 26 ? 'A' + c : 'a' + c - 26;
    }
    size_t low = 0; /* the ranges are in order */
    for (size_t high = sizeof ranges / sizeof *ranges; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        if (c < ranges[middle][0]) high = middle;
        if (c >= ranges[middle][0]) low = middle;
    }
    return c >= ranges[low][0] && c <= ranges[low][1] ? ranges[low][2] : c;
}

/* The digit, sign or bracket that a superscript shows, or 0. */
static inline uint32_t pcurv_i_superscript(uint32_t c)
{
    if (c == 0xb9) return '1';
    if (c == 0xb2 || c == 0xb3) return '2' + c - 0xb2;
    if (c == 0x2070 || (c >= 0x2074 && c <= 0x2079)) return '0' + c - 0x2070;
    return c == 0x207b ? '-' : c == 0x207d ? '(' : c == 0x207e ? ')' : 0;
}

/* The letter or digit that a subscript shows, or 0. */
static inline uint32_t pcurv_i_subscript(uint32_t c)
{
    if (c >= 0x2080 && c <= 0x2089) return '0' + c - 0x2080;
    return c == 0x2093 ? 'x' : c == 0x209c ? 't' : c == 0x209b ? 's' : 0;
}

static inline int pcurv_i_is_greek(uint32_t c)
{
    return c >= 0x391 && c <= 0x3f5;
}

/* The usual name of a Greek letter, in any of its spellings; otherwise `name` itself. */
static inline const char *pcurv_i_greek_name(const char *name)
{
    static const char names[][8] = {
        "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
        "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
        "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
    uint32_t c = 0;
    const size_t length = pcurv_i_length(name);
    if (pcurv_i_among(name, "varepsilon Epsilon CurlyEpsilon \xcf\xb5 ")) return names[4];
    if (length != 2 || pcurv_i_utf8_get(&c, (const unsigned char *)name, 2) != 2) return name;
    return c >= 0x3b1 && c <= 0x3c9 ? names[c - 0x3b1] : name;
}

/* Commands that mean nothing, */
#define PCURV_I_LATEX_SPACES                                                                       \
    "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr mleft mright quad "  \
    "qquad hfill displaystyle textstyle scriptstyle nonumber notag boxed rm it bf cal "
/* those whose argument means nothing either, */
#define PCURV_I_LATEX_NOTES "begin end label tag hspace vspace phantom hphantom vphantom color "
/* those that leave a name as it is, and those that make a new one of it. */
#define PCURV_I_LATEX_FONTS                                                                        \
    "mathrm mathit mathbf mathsf mathcal mathscr mathfrak boldsymbol bm vec operatorname text "    \
    "textrm "
#define PCURV_I_LATEX_ACCENTS "hat widehat tilde widetilde bar overline "
#define PCURV_I_LATEX_MATRICES "matrix pmatrix bmatrix Bmatrix smallmatrix array "

#endif
