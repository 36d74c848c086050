/* Arrays of words. */
#ifndef PCURV_I_BASE_WORDS_H
#define PCURV_I_BASE_WORDS_H

#include "platform.h"

/* Copies words. The ranges may overlap, and may be null when empty. */
static inline void pcurv_i_copy(uint64_t *out, const uint64_t *in, size_t count)
{
    if (count) PCURV_I_MEMMOVE(out, in, count * sizeof *out);
}

static inline void pcurv_i_zero(uint64_t *out, size_t count)
{
    if (count) PCURV_I_MEMSET(out, 0, count * sizeof *out);
}

static inline int pcurv_i_equal(const uint64_t *a, const uint64_t *b, size_t count)
{
    return !count || PCURV_I_MEMCMP(a, b, count * sizeof *a) == 0;
}

PCURV_I_SHARED int pcurv_i_all_zero(const uint64_t *a, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i]) return 0;
    return 1;
}

static inline int pcurv_i_all_bytes_zero(const unsigned char *a, size_t count)
{
    while (count && !a[count - 1]) count--;
    return !count;
}

#endif
