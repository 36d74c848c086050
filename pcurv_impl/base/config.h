/* What the compiler and the platform provide. */

#include <stdarg.h>

#ifndef PCURV_FREESTANDING
#include <stdlib.h>
#include <string.h>
#endif

#if PCURV_MAX_FIELD_DEGREE < 2
#error "PCURV_MAX_FIELD_DEGREE must be at least 2"
#endif

#if defined(__GNUC__) && !defined(__TINYC__)
#define PCURV_I_GNU
#endif

#if defined(PCURV_FREESTANDING) && defined(PCURV_I_GNU)
#define PCURV_I_MEMMOVE __builtin_memmove
#define PCURV_I_MEMSET __builtin_memset
#define PCURV_I_MEMCMP __builtin_memcmp
#else
#ifdef PCURV_FREESTANDING
void *memmove(void *out, const void *in, size_t bytes);
void *memset(void *out, int value, size_t bytes);
int memcmp(const void *a, const void *b, size_t bytes);
#endif
#define PCURV_I_MEMMOVE memmove
#define PCURV_I_MEMSET memset
#define PCURV_I_MEMCMP memcmp
#endif

#if defined(__SIZEOF_INT128__) && defined(PCURV_I_GNU) && !defined(PCURV_NO_INT128)
#define PCURV_I_INT128
__extension__ typedef unsigned __int128 pcurv_i_u128;
#endif

#if defined(PCURV_I_GNU) && !defined(PCURV_NO_VECTOR) && !defined(PCURV_FREESTANDING)
/* GCC for Windows does not align the stack for the vectors that it spills. */
#if defined(__x86_64__) && (defined(__clang__) ? __clang_major__ >= 8 : __GNUC__ >= 8) &&          \
    (defined(__clang__) || !defined(_WIN32)) && !defined(_MSC_VER)
#define PCURV_I_X86
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#define PCURV_I_NEON
#endif
#endif

/* Kernels keep small arrays in registers, which takes inlining and full unrolling. */
#if defined(PCURV_I_GNU) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__) &&                \
    (defined(__clang__) || __GNUC__ >= 8)
#define PCURV_I_INLINE static inline __attribute__((always_inline))
#ifdef __clang__
#define PCURV_I_UNROLL /* it needs no telling */
#else
#define PCURV_I_UNROLL _Pragma("GCC unroll 4")
#endif
#else
#define PCURV_I_INLINE static inline
#define PCURV_I_UNROLL
#endif
#define PCURV_I_UNROLLED(i, count) PCURV_I_UNROLL for (size_t i = 0; (i) < (count); (i)++)

/* A function that is called from many places, and is best compiled once. GCC would warn about it,
 * so each public header brackets its bodies with these two. */
#ifdef PCURV_I_GNU
#define PCURV_I_SHARED static inline __attribute__((noinline))
#define PCURV_I_BEGIN_BODIES                                                                       \
    _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wattributes\"")
#define PCURV_I_END_BODIES _Pragma("GCC diagnostic pop")
#else
#define PCURV_I_SHARED static inline
#define PCURV_I_BEGIN_BODIES
#define PCURV_I_END_BODIES
#endif

/* Passes a failure on to the caller. Memory is reclaimed when the public call ends. */
#define PCURV_I_TRY(call)                                                                          \
    do {                                                                                           \
        const pcurv_status pcurv_i_failure = (call);                                               \
        if (pcurv_i_failure) return pcurv_i_failure;                                               \
    } while (0)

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

static inline int pcurv_i_all_zero(const uint64_t *a, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i]) return 0;
    return 1;
}
