/* From the bytes of a file to UTF-8. */
#ifndef PCURV_I_TEXT_DECODE_H
#define PCURV_I_TEXT_DECODE_H

#include "../base/integer.h"
#include "../base/writer.h"

#define PCURV_I_REPLACEMENT 0xfffdU

/* Reads one UTF-8 character from `size` > 0 bytes. Returns its length, or 0 if it is malformed. */
PCURV_I_SHARED size_t pcurv_i_utf8_get(uint32_t *c, const unsigned char *in, size_t size)
{
    const size_t length = in[0] < 0x80 ? 1 : in[0] < 0xe0 ? 2 : in[0] < 0xf0 ? 3 : 4;
    *c = in[0];
    if (length == 1) return 1;
    if (in[0] < 0xc2 || in[0] > 0xf4 || length > size) return 0;
    uint32_t value = in[0] & 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if (in[i] >> 6 != 2) return 0;
        value = value << 6 | (in[i] & 0x3fU);
    }
    if (value < (length == 4 ? 0x10000U : length == 3 ? 0x800U : 0x80U) || value > 0x10ffff)
        return 0;
    *c = value;
    return value >> 11 == 0xd800 >> 11 ? 0 : length;
}

PCURV_I_SHARED void pcurv_i_utf8_put(pcurv_i_writer *out, uint32_t c)
{
    const unsigned more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
    pcurv_i_put_char(out, (char)(((more ? 0xff80U >> more : 0) | c >> 6 * more) & 0xff));
    for (unsigned i = more; i--;) pcurv_i_put_char(out, (char)(0x80 | (c >> 6 * i & 0x3f)));
}

/* The characters of Windows-1252 that can matter in a formula. The others of its own block become
 * the replacement character, which is an error outside a comment. */
static inline uint32_t pcurv_i_legacy_character(unsigned char byte)
{
    if (byte == 0x91 || byte == 0x92) return 0x2018U + byte - 0x91;
    if (byte == 0x93 || byte == 0x94) return 0x201cU + byte - 0x93;
    if (byte == 0x95) return 0x2022;
    if (byte == 0x96 || byte == 0x97) return 0x2013U + byte - 0x96;
    return byte < 0xa0 ? PCURV_I_REPLACEMENT : byte;
}

typedef struct {
    const unsigned char *in;
    size_t size, unit; /* bytes in all, and in a code unit */
    int big_endian;
} pcurv_i_encoded;

/* A byte-order mark tells the encoding. Without one, the zero bytes of the first characters do. */
PCURV_I_SHARED pcurv_i_encoded pcurv_i_detect_encoding(const unsigned char *in, size_t size)
{
    pcurv_i_encoded out = {in, size, 1, 0};
    size_t zeros[4] = {0, 0, 0, 0};
    const size_t seen = pcurv_i_min(size, 256);
    if (size < 2) return out;
    for (size_t i = 0; i < seen; i++) zeros[i % 4] += !in[i];
    const size_t even = zeros[0] + zeros[2], odd = zeros[1] + zeros[3];
    const int marked = (in[0] == 0xff && in[1] == 0xfe) || (in[0] == 0xfe && in[1] == 0xff);
    if (!marked && 8 * (even + odd) <= seen) return out;
    out.big_endian =
        marked ? in[0] == 0xfe : zeros[0] > zeros[3] || (zeros[0] == zeros[3] && even > odd);
    const size_t upper = out.big_endian ? zeros[0] + zeros[1] : zeros[2] + zeros[3];
    out.unit = 8 * upper > 3 * seen ? 4 : 2;
    return out;
}

static inline uint32_t pcurv_i_code_unit(const pcurv_i_encoded *text, size_t at)
{
    uint32_t c = 0;
    if (text->size - at < text->unit) return PCURV_I_REPLACEMENT;
    for (size_t i = 0; i < text->unit; i++)
        c = c << 8 | text->in[at + (text->big_endian ? i : text->unit - 1 - i)];
    return c;
}

/* Reads the character at `*at`, and moves past it. */
PCURV_I_SHARED uint32_t pcurv_i_next_character(const pcurv_i_encoded *text, size_t *at)
{
    uint32_t c;
    if (text->unit == 1) {
        const size_t length = pcurv_i_utf8_get(&c, text->in + *at, text->size - *at);
        if (!length) return pcurv_i_legacy_character(text->in[(*at)++]);
        *at += length;
        return c;
    }
    c = pcurv_i_code_unit(text, *at);
    *at = pcurv_i_min(*at + text->unit, text->size);
    const uint32_t low = pcurv_i_code_unit(text, *at);
    if (c >> 10 == 0xd800 >> 10 && low >> 10 == 0xdc00 >> 10) {
        *at += text->unit;
        return 0x10000 + ((c & 0x3ff) << 10 | (low & 0x3ff));
    }
    return c > 0x10ffff || c >> 11 == 0xd800 >> 11 ? PCURV_I_REPLACEMENT : c;
}

/* How many of the first bytes of UTF-8 need no decoding. */
static inline size_t pcurv_i_plain_prefix(const unsigned char *bytes, size_t size)
{
    const uint64_t ones = UINT64_C(0x0101010101010101);
    size_t count = 0;
    /* Eight at a time: subtracting 1 sets the top bit of a byte that is zero. */
    for (uint64_t word; size - count >= 8; count += 8) {
        PCURV_I_MEMMOVE(&word, bytes + count, 8);
        if ((word | (word - ones) | ((word ^ '\r' * ones) - ones)) & 0x80 * ones) break;
    }
    while (count < size && bytes[count] && bytes[count] < 0x80 && bytes[count] != '\r') count++;
    return count;
}

PCURV_I_API size_t pcurv_text_decode(char *buffer, size_t size, const void *text, size_t text_size)
{
    const pcurv_i_encoded encoded =
        pcurv_i_detect_encoding((const unsigned char *)text, text ? text_size : 0);
    pcurv_i_writer out = pcurv_i_writer_on(buffer, size);
    uint32_t previous = 0;
    size_t at = encoded.unit == 1 ? pcurv_i_plain_prefix(encoded.in, encoded.size) : 0;
    if (at && buffer && size) {
        const size_t kept = pcurv_i_min(at, out.size - 1);
        PCURV_I_MEMMOVE(buffer, text, kept);
        buffer[kept] = 0;
    }
    for (out.length = at; at < encoded.size;) {
        const uint32_t c = pcurv_i_next_character(&encoded, &at);
        if (c == '\r' || c == 0x85 || c == 0x2028 || c == 0x2029)
            pcurv_i_put_char(&out, '\n');
        else if (c != 0xfeff && (c != '\n' || previous != '\r'))
            pcurv_i_utf8_put(&out, c ? c : 0x2400); /* the picture of NUL, which ends no string */
        previous = c;
    }
    return out.length;
}

#endif
