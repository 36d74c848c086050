/* The values of options. Each function here ends the program if its text is wrong. */
#ifndef COMMAND_VALUES_H
#define COMMAND_VALUES_H

#include "message.h"
#include "primes.h"
#include "settings.h"

static uint64_t read_number(const char *option, const char *text, uint64_t least, uint64_t most)
{
    const char *rest = text;
    uint64_t n;
    errno = 0;
    if (!scan_number(&n, &rest) || *rest || errno || n < least || n > most)
        fail(EXIT_USAGE, "%s: '%s' is not a whole number from %" PRIu64 " to %" PRIu64, option,
             text, least, most);
    return n;
}

/* The bound is rounded down to a power of two. */
static unsigned read_epsilon(const char *text)
{
    const size_t prefix = !strncmp(text, "2^-", 3) ? 3 : !strncmp(text, "2**-", 4) ? 4 : 0;
    if (prefix) return (unsigned)read_number("--epsilon", text + prefix, 1, 1000);
    char power[64], *end;
    snprintf(power, sizeof power, "1e%s", strncmp(text, "10^", 3) ? "" : text + 3);
    double epsilon = strtod(power[2] ? power : text, &end);
    if (*end || !(epsilon >= 1e-301 && epsilon < 1))
        fail(EXIT_USAGE,
             "--epsilon: '%s' is not a number from 2^-1000 to below 1, such as 1e-30 or 2^-100",
             text);
    unsigned bits = 0;
    for (; epsilon < 1; bits++) epsilon *= 2;
    return bits;
}

static size_t read_memory(const char *text)
{
    static const char units[] = "kKmMgGtT";
    char *rest;
    double bytes = strtod(text, &rest);
    rest += *rest == ' ';
    const char *unit = *rest ? strchr(units, *rest) : NULL;
    if (unit) rest += rest[1] == 'i' ? 2 : 1;
    for (ptrdiff_t i = unit ? (unit - units) / 2 + 1 : 0; i; i--) bytes *= 1024;
    if (rest[*rest == 'B' || *rest == 'b'] || !(bytes >= 1))
        fail(EXIT_USAGE, "--memory: '%s' is not a size such as 512M or 4G", text);
    return bytes < (double)(SIZE_MAX / 2) ? (size_t)bytes : SIZE_MAX / 2;
}

static void read_offset(settings *s, const char *text)
{
    char *rest;
    errno = 0;
    s->offset = strtoll(text, &rest, 10);
    s->has_offset = 1;
    if (rest == text || *rest || errno) fail(EXIT_USAGE, "--offset: '%s' is not an integer", text);
}

static void read_shard(settings *s, const char *text)
{
    const char *rest = text;
    uint64_t k, n;
    if (!scan_number(&k, &rest) || *rest++ != '/' || !scan_number(&n, &rest) || *rest || !k ||
        k > n || n > 100000)
        fail(EXIT_USAGE, "--shard: '%s' is not K/N with 1 <= K <= N <= 100000", text);
    s->shard = (size_t)k - 1;
    s->shards = (size_t)n;
}

static void read_blocks(settings *s, const char *text)
{
    const char *rest = text;
    s->blocks = (size_t *)resize(s->blocks, strlen(text), sizeof *s->blocks);
    s->block_count = 0;
    do {
        uint64_t length;
        rest += strspn(rest, " ");
        if (!scan_number(&length, &rest) || (*rest && *rest != ',') || length > PCURV_MAX_ORDER)
            fail(EXIT_USAGE, "--blocks: '%s' is not a list of lengths such as 5,3,2", text);
        s->blocks[s->block_count++] = (size_t)length;
    } while (*rest++);
}

static double read_seconds(const char *text)
{
    char *rest;
    const double time = strtod(text, &rest);
    if (rest == text || *rest || !(time >= 0))
        fail(EXIT_USAGE, "--seconds: '%s' is not a number of seconds", text);
    return time;
}

#endif
