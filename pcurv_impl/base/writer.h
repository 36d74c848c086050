/* Text output without stdio. */
#ifndef PCURV_I_BASE_WRITER_H
#define PCURV_I_BASE_WRITER_H

#include "platform.h"

/* Like snprintf: keeps what fits, always terminated, and counts the rest. */
typedef struct {
    char *buffer;
    size_t size, length;
} pcurv_i_writer;

static inline pcurv_i_writer pcurv_i_writer_on(char *buffer, size_t size)
{
    const pcurv_i_writer out = {buffer, buffer ? size : 0, 0};
    if (out.size) buffer[0] = 0;
    return out;
}

static inline void pcurv_i_put_char(pcurv_i_writer *out, char c)
{
    if (out->length + 1 < out->size) {
        out->buffer[out->length] = c;
        out->buffer[out->length + 1] = 0;
    }
    out->length++;
}

PCURV_I_SHARED void pcurv_i_put(pcurv_i_writer *out, const char *text)
{
    while (*text) pcurv_i_put_char(out, *text++);
}

PCURV_I_SHARED void pcurv_i_put_number(pcurv_i_writer *out, uint64_t n)
{
    char digits[20];
    size_t count = 0;
    do {
        digits[count++] = (char)('0' + n % 10);
        n /= 10;
    } while (n);
    while (count) pcurv_i_put_char(out, digits[--count]);
}

static inline void pcurv_i_put_signed(pcurv_i_writer *out, int64_t n)
{
    if (n < 0) pcurv_i_put_char(out, '-');
    pcurv_i_put_number(out, n < 0 ? 0 - (uint64_t)n : (uint64_t)n);
}

/* In `format`, %s takes a string, %u a uint64_t, %d an int64_t and %z a size_t. */
PCURV_I_SHARED void pcurv_i_put_format(pcurv_i_writer *out, const char *format, va_list arguments)
{
    for (; *format; format++) {
        if (*format != '%') {
            pcurv_i_put_char(out, *format);
        } else if (*++format == 's') {
            pcurv_i_put(out, va_arg(arguments, const char *));
        } else if (*format == 'd') {
            pcurv_i_put_signed(out, va_arg(arguments, int64_t));
        } else if (*format == 'z') {
            const size_t n = va_arg(arguments, size_t);
            pcurv_i_put_number(out, n);
        } else {
            pcurv_i_put_number(out, va_arg(arguments, uint64_t));
        }
    }
}

PCURV_I_API const char *pcurv_status_text(pcurv_status status)
{
    switch (status) {
    case PCURV_OK: return "ok";
    case PCURV_INVALID: return "invalid argument";
    case PCURV_SYNTAX: return "syntax error";
    case PCURV_BAD_REDUCTION: return "bad reduction";
    case PCURV_SINGULAR: return "singular";
    case PCURV_NO_OPERATOR: return "no operator";
    case PCURV_LIMIT: return "past a limit";
    case PCURV_NO_MEMORY: return "out of memory";
    case PCURV_CANCELLED: return "cancelled";
    }
    return "unknown status";
}

#endif
