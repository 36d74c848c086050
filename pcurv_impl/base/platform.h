/* What the compiler and the platform provide. */
#ifndef PCURV_I_BASE_PLATFORM_H
#define PCURV_I_BASE_PLATFORM_H

/* Every body includes this file first. If no public header came before it, the body is being
 * compiled on its own, by an editor or a check. The public headers then give only their
 * declarations, so that the body sees nothing that it does not include. */
#ifndef PCURV_FF_H
#define PCURV_I_BODY_ALONE
#include "../../pcurv_ff.h"
#endif

#include <stdarg.h>

#ifndef PCURV_FREESTANDING
#include <stdlib.h>
#include <string.h>
#endif

#if PCURV_MAX_FIELD_DEGREE < 2
#error "PCURV_MAX_FIELD_DEGREE must be at least 2"
#endif

#if !defined(PCURV_NO_MULTIPLE) && !defined(PCURV_NO_NTT)
#define PCURV_I_MULTIPLE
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
#if defined(__x86_64__) && (defined(__clang__) ? __clang_major__ >= 8 : __GNUC__ >= 8) &&          \
    !defined(_MSC_VER)
#define PCURV_I_X86
#if defined(__clang__) || !defined(_WIN32)
#define PCURV_I_AVX512
#endif
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#define PCURV_I_NEON
#endif
#endif

/* Whether any back end has several lanes. Without one, what only serves them is not compiled. */
#if defined(PCURV_I_X86) || defined(PCURV_I_NEON)
#define PCURV_I_HAS_VECTORS 1
#else
#define PCURV_I_HAS_VECTORS 0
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
/* Asks for the cache line that is some bytes further on. It need not exist. */
#ifdef PCURV_I_GNU
#define PCURV_I_PREFETCH(pointer, bytes)                                                           \
    __builtin_prefetch((const void *)((uintptr_t)(pointer) + (bytes)), 0, 2) /* NOLINT */
#else
#define PCURV_I_PREFETCH(pointer, bytes) (void)0
#endif

#define PCURV_I_UNROLLED(i, count) PCURV_I_UNROLL for (size_t i = 0; (i) < (count); (i)++)

/* A function that is called from many places, and is not to be inlined. Without this, a program
 * takes half as long again to compile. GCC would warn about it, so each public header brackets its
 * bodies with the other two macros. */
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

#endif
