/* Growing strings, and leaving with a message. */
#ifndef COMMAND_MESSAGE_H
#define COMMAND_MESSAGE_H

#include "common.h"

enum { EXIT_ALL_BAD = 1, EXIT_USAGE = 2, EXIT_RESOURCES = 3 };

#ifdef __GNUC__
#define PRINTF_LIKE(n) __attribute__((format(__printf__, n, (n) + 1)))
#define NO_RETURN __attribute__((noreturn))
#else
#define PRINTF_LIKE(n)
#define NO_RETURN
#endif
#if defined(__MINGW32__) && !defined(__clang__)
#define __printf__ gnu_printf /* NOLINT */
#endif

/* Every result is flushed as it comes, and other threads may be at work, so it skips exit(). */
static NO_RETURN PRINTF_LIKE(2) void fail(int status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("pcurv: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    fflush(stderr);
    _Exit(status);
}

static void *resize(void *memory, size_t count, size_t item)
{
    void *moved = count < SIZE_MAX / item ? realloc(memory, count * item + 1) : NULL;
    if (!moved) fail(EXIT_RESOURCES, "out of memory");
    return moved;
}

/* Makes room for one more in an array of `count` items, which doubles at powers of two. */
static void *grow(void *array, size_t count, size_t item)
{
    return count & (count - 1) ? array : resize(array, count ? 2 * count : 1, item);
}

/* Zeroed, it is empty. Once anything is added, `text` is terminated. */
typedef struct {
    char *text;
    size_t length, capacity;
} string;

/* Where the next `more` bytes and a terminator can be written. */
static char *reserve(string *s, size_t more)
{
    if (s->capacity - s->length <= more) {
        s->capacity = s->length + s->length / 2 + more + 256;
        s->text = (char *)resize(s->text, s->capacity, 1);
    }
    return s->text + s->length;
}

static void put_bytes(string *s, const char *bytes, size_t count)
{
    char *end = reserve(s, count);
    memcpy(end, bytes, count);
    end[count] = 0;
    s->length += count;
}

static void put(string *s, const char *text)
{
    put_bytes(s, text, strlen(text));
}

static void put_number(string *s, uint64_t n)
{
    char digits[20];
    size_t start = sizeof digits;
    do digits[--start] = (char)('0' + n % 10);
    while (n /= 10);
    put_bytes(s, digits + start, sizeof digits - start);
}

static void put_sizes(string *s, const size_t *sizes, size_t count, const char *separator)
{
    for (size_t i = 0; i < count; i++) {
        if (i) put(s, separator);
        put_number(s, sizes[i]);
    }
}

static PRINTF_LIKE(2) void putf(string *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    va_start(arguments, format);
    vsnprintf(reserve(s, length), length + 1, format, arguments);
    va_end(arguments);
    s->length += length;
}

/* Appends the output of one of the library's functions that write as snprintf does. */
#define PUT_FORMATTED(s, function, ...)                                                            \
    do {                                                                                           \
        const size_t formatted = function(NULL, 0, __VA_ARGS__);                                   \
        char *const end = reserve(s, formatted);                                                   \
        (s)->length += function(end, formatted + 1, __VA_ARGS__);                                  \
    } while (0)

static void put_duration(string *s, double time)
{
    static const char *const units[] = {"seconds", "minutes", "hours", "days", "years"};
    static const double ratios[] = {60, 60, 24, 365};
    size_t unit = 0;
    for (; unit < 4 && time >= 2 * ratios[unit]; unit++) time /= ratios[unit];
    putf(s, "%.0f %s", time, units[unit]);
}

static void print(const string *s)
{
    if (s->length && (fwrite(s->text, 1, s->length, stdout) != s->length || fflush(stdout)))
        fail(EXIT_RESOURCES, "cannot write to standard output: %s", strerror(errno));
}

static void read_bytes(string *bytes, const char *path, size_t limit)
{
    FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;
    if (!file)
        fail(errno == ENOENT ? EXIT_USAGE : EXIT_RESOURCES, "cannot open '%s': %s", path,
             strerror(errno));
    for (size_t got = 1; got; bytes->length += got) {
        if (bytes->length > limit)
            fail(EXIT_USAGE, "'%s' is too large: the limit is %zu MiB", path, limit >> 20);
        got = fread(reserve(bytes, 65536), 1, 65536, file);
    }
    if (ferror(file))
        fail(errno == EISDIR ? EXIT_USAGE : EXIT_RESOURCES, "cannot read '%s': %s", path,
             strerror(errno));
    if (file != stdin) fclose(file);
}

/* Reads the decimal number at `*text`, saturated, and moves past it. Returns 0 if there is none. */
static int scan_number(uint64_t *out, const char **text)
{
    char *end;
    if (**text < '0' || **text > '9') return 0;
    *out = strtoull(*text, &end, 10);
    *text = end;
    return 1;
}

#endif
