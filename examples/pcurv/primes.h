/* The argument of -p: primes and ranges. */
#ifndef COMMAND_PRIMES_H
#define COMMAND_PRIMES_H

#include "message.h"

typedef struct {
    uint64_t first, last; /* both prime */
} prime_range;

/* Disjoint ranges, in increasing order. With none, the work is over Q, whose p is 0. */
typedef struct {
    prime_range *ranges;
    size_t count;
} prime_set;

static uint64_t scan_prime_bound(const char **text, const char *whole)
{
    uint64_t n;
    *text += strspn(*text, " ");
    const char *start = *text;
    if (!scan_number(&n, text))
        fail(EXIT_USAGE, "-p: '%.200s' is not a prime, a range such as 2..100, or a list of those",
             whole);
    if (n > (uint64_t)1 << 62)
        fail(EXIT_USAGE, "-p: %.*s is too large: primes must be below 2^62", (int)(*text - start),
             start);
    *text += strspn(*text, " ");
    return n;
}

static int compare_ranges(const void *a, const void *b)
{
    const uint64_t x = ((const prime_range *)a)->first, y = ((const prime_range *)b)->first;
    return x < y ? -1 : x > y;
}

static void merge_ranges(prime_set *set)
{
    size_t kept = 1;
    qsort(set->ranges, set->count, sizeof *set->ranges, compare_ranges);
    for (size_t i = 1; i < set->count; i++) {
        prime_range *last = &set->ranges[kept - 1];
        if (set->ranges[i].first > last->last)
            set->ranges[kept++] = set->ranges[i];
        else if (set->ranges[i].last > last->last)
            last->last = set->ranges[i].last;
    }
    set->count = kept;
}

static void add_primes(prime_set *set, const char *whole)
{
    const size_t before = set->count;
    const char *text = whole;
    set->ranges =
        (prime_range *)resize(set->ranges, before + strlen(whole) / 2 + 1, sizeof *set->ranges);
    do {
        prime_range range;
        range.first = range.last = scan_prime_bound(&text, whole);
        const int is_range = !strncmp(text, "..", 2);
        if (is_range) {
            text += 2;
            range.last = scan_prime_bound(&text, whole);
        }
        if (*text && *text != ',')
            fail(EXIT_USAGE,
                 "-p: unexpected '%.200s': write primes in decimal, and a range as 2..100", text);
        if (range.first > range.last)
            fail(EXIT_USAGE, "-p: a range in '%.200s' runs backwards", whole);
        if (!is_range && !pcurv_is_prime(range.first))
            fail(EXIT_USAGE, "-p: %" PRIu64 " is not prime", range.first);
        while (range.first <= range.last && !pcurv_is_prime(range.first)) range.first++;
        while (range.first < range.last && !pcurv_is_prime(range.last)) range.last--;
        if (range.first <= range.last) set->ranges[set->count++] = range;
    } while (*text++);
    if (set->count == before) fail(EXIT_USAGE, "-p: there is no prime in '%.200s'", whole);
    merge_ranges(set);
}

/* For @FILE. There, line ends separate too. */
static void add_primes_from(prime_set *set, const char *argument)
{
    string bytes = {NULL, 0, 0}, list = bytes;
    read_bytes(&bytes, argument + 1, (size_t)1 << 30);
    put(&bytes, "");
    put(&list, "");
    for (const char *c = bytes.text; *(c += strspn(c, ", \t\r\n"));) {
        const size_t length = strcspn(c, ",\r\n");
        if (list.length) put(&list, ",");
        put_bytes(&list, c, length);
        c += length;
    }
    add_primes(set, list.text);
    free(bytes.text);
    free(list.text);
}

static int several_primes(const prime_set *set)
{
    return set->count > 1 || (set->count && set->ranges->first < set->ranges->last);
}

/* The prime after `p` in the set, or 0. `*range` keeps the place, and both start at 0. */
static uint64_t next_prime(const prime_set *set, size_t *range, uint64_t p)
{
    if (p == set->ranges[*range].last && ++*range == set->count) return 0;
    if (p < set->ranges[*range].first) return set->ranges[*range].first;
    while (!pcurv_is_prime(++p)) continue;
    return p;
}

/* How the time of a job grows with p, roughly: the square root, and something for setting up. */
static uint64_t prime_weight(uint64_t p)
{
    uint64_t root = 0, bit = 1;
    while (bit * bit <= p / 4) bit *= 2;
    for (; bit; bit /= 2)
        if ((root + bit) * (root + bit) <= p) root += bit;
    return root + 16;
}

/* The sum of the weights of the set, by the prime number theorem where a range is long. */
static double total_weight(const prime_set *set)
{
    enum { PIECES = 64 };
    double total = set->count ? 0 : (double)prime_weight(0);
    for (size_t i = 0; i < set->count; i++) {
        const prime_range range = set->ranges[i];
        const uint64_t piece = (range.last - range.first) / PIECES;
        for (uint64_t n = range.first; piece < 16 && n <= range.last; n++)
            if (pcurv_is_prime(n)) total += (double)prime_weight(n);
        for (uint64_t k = 0; piece >= 16 && k < PIECES; k++) {
            const uint64_t middle = range.first + k * piece + piece / 2;
            double bits = 0.5;
            for (uint64_t rest = middle / 2; rest; rest /= 2) bits++;
            total += (double)piece / (0.693 * bits) * (double)prime_weight(middle);
        }
    }
    return total;
}

#endif
