/* pcurv, layer 1 of 4: statuses, resources, and finite fields.
 *
 * Conventions of the whole library:
 *
 *  - Outputs come first, and `const pcurv_env *env` comes last. A null `env` means the defaults.
 *  - A call that can fail returns a pcurv_status. On failure its outputs are as they were.
 *  - Start a structure as PCURV_INIT, unless an _init function sets it. Zero means "empty" or
 *    "default" in every member, also in those that later releases add. An empty object may be used
 *    as an output, or cleared.
 *  - An object keeps a pointer to its field, which must outlive it.
 *  - Names that start with pcurv_i_ or PCURV_I_ are internal, and change without notice.
 *
 * Macros that configure it, to be defined alike in every file of a program:
 *
 *    PCURV_NO_VECTOR         portable C only: no AVX2, AVX-512 or NEON
 *    PCURV_NO_INT128         do not use the compiler's 128-bit integers
 *    PCURV_NO_NTT            leave out the transforms, and with them baby steps / giant steps
 *    PCURV_NO_MULTIPLE       leave out the search for a shorter recurrence; PCURV_NO_NTT does too
 *    PCURV_FREESTANDING      no C library: no vector code, and no default allocator
 *    PCURV_MAX_FIELD_DEGREE  the largest degree over F_p of any field, extensions included;
 *                            it sets the size of a pcurv_ff, and of the largest stack frames
 *
 * By default every function is `static inline`, and each file compiles what it calls. To compile
 * the library only once, define one of these before the first include:
 *
 *    PCURV_EXTERN            in any file: declarations only
 *    PCURV_IMPLEMENTATION    in one file: external definitions of all the public functions; it
 *                            overrides PCURV_EXTERN, which can so be set for a whole build */
#ifndef PCURV_FF_H
#define PCURV_FF_H

#include <stddef.h>
#include <stdint.h>

#define PCURV_VERSION_MAJOR 1
#define PCURV_VERSION_MINOR 2
#define PCURV_VERSION_PATCH 0
#define PCURV_VERSION "1.2.0"

#ifndef PCURV_MAX_FIELD_DEGREE
#ifdef PCURV_FREESTANDING
#define PCURV_MAX_FIELD_DEGREE 16
#else
#define PCURV_MAX_FIELD_DEGREE 512
#endif
#endif

/* The linkage of the public functions. External ones have that of C, also in C++. */
#if !defined(PCURV_EXTERN) && !defined(PCURV_IMPLEMENTATION)
#define PCURV_I_API static inline
#elif defined(__cplusplus)
#define PCURV_I_API extern "C"
#else
#define PCURV_I_API extern
#endif

#if !defined(PCURV_I_BODY_ALONE) && (defined(PCURV_IMPLEMENTATION) || !defined(PCURV_EXTERN))
#define PCURV_I_BODIES
#endif

/* clang-format off */
#ifdef __cplusplus
#define PCURV_INIT {}
#else
#define PCURV_INIT {0}
#endif
/* clang-format on */

/* ---- Statuses ------------------------------------------------------------------------------ */

typedef enum {
    PCURV_OK = 0,
    PCURV_INVALID,       /* a wrong argument */
    PCURV_SYNTAX,        /* text that is unreadable or ambiguous */
    PCURV_BAD_REDUCTION, /* the prime makes a denominator vanish, or lowers the order */
    PCURV_SINGULAR,      /* a singular point or matrix, or a division by zero */
    PCURV_LIMIT,         /* past a documented limit */
    PCURV_NO_MEMORY,     /* the allocator refused, or the memory budget is too small */
    PCURV_CANCELLED,     /* by the progress callback */
    PCURV_NO_OPERATOR    /* none fits the terms of a series */
} pcurv_status;

/* The cause of an error or a warning, where a caller can act on it. Branch on this, and not on the
 * message, whose words may change. Later releases add reasons. Each comment says what settles it:
 * those in lower case are members of pcurv_syntax. */
typedef enum {
    PCURV_REASON_NONE = 0,
    PCURV_REASON_TIME,              /* the job is past max_seconds: raise that */
    PCURV_REASON_EMPTY,             /* the text holds only comments and declarations */
    PCURV_REASON_SEVERAL_EQUATIONS, /* read them one by one */
    PCURV_REASON_TERMS,             /* the text is a list of numbers: pcurv_source_guess reads it */
    PCURV_REASON_OTHER_RECURRENCE,  /* it is not one that has an operator: guess from its terms */
    PCURV_REASON_INHOMOGENEOUS,     /* homogenize */
    PCURV_REASON_PRODUCT,           /* Dx*x has two readings: product */
    PCURV_REASON_COMPOSITION,       /* the text can only be read with PCURV_PRODUCT_COMPOSE */
    PCURV_REASON_COMMUTATIVE,       /* the text can only be read with PCURV_PRODUCT_COMMUTATIVE */
    PCURV_REASON_PARAMETER,         /* the symbol has no role: values */
    PCURV_REASON_VARIABLE,          /* it may be the variable too: values, or variable */
    PCURV_REASON_DERIVATION,        /* it may be the derivation too: derivation, or theta */
    PCURV_REASON_THETA,             /* the symbol may be x d/dx: theta, or derivation */
    PCURV_REASON_IMAGINARY_UNIT,    /* work over an extension: generator */
    PCURV_REASON_CONSTANT_MATRIX,   /* it may be a table of coefficients: system */
    PCURV_REASON_NOT_A_SYSTEM,      /* system is set, and should not be */
    PCURV_REASON_VALUES,            /* values is malformed */
    PCURV_REASON_OFFSET,            /* the offset contradicts the indices of the terms */
    PCURV_REASON_START,             /* the terms of a pcurv_start are malformed */
    PCURV_REASON_FIRST_VALUES       /* they contradict the equation, or do not fix a series */
} pcurv_reason;

typedef struct {
    pcurv_status status;
    size_t line, column; /* in a text, from 1 and in characters; otherwise 0 */
    char message[256];   /* names the cause, in UTF-8 */
    pcurv_reason reason;
    char symbol[32]; /* the name in a text that the reason is about, or "" */
} pcurv_error;

/* A few words for a status. Never null. */
PCURV_I_API const char *pcurv_status_text(pcurv_status status);

/* ---- Resources ----------------------------------------------------------------------------- */

/* `allocate` returns memory aligned for uint64_t and pointers, or null. `release` gets the same
 * size back. With both null, the library uses malloc and free. */
typedef struct {
    void *(*allocate)(void *state, size_t bytes);
    void (*release)(void *state, void *memory, size_t bytes);
    void *state;
} pcurv_allocator;

/* All back ends give the same answers. PCURV_BACKEND_AVX512 needs F, DQ, BW, VL, IFMA and VNNI. */
typedef enum {
    PCURV_BACKEND_AUTO = 0,
    PCURV_BACKEND_PORTABLE,
    PCURV_BACKEND_AVX2,
    PCURV_BACKEND_AVX512,
    PCURV_BACKEND_NEON
} pcurv_backend;

/* Whether this build, on this processor, can run `backend`. */
PCURV_I_API int pcurv_backend_available(pcurv_backend backend);

/* The memory budget of a call, unless one is given: 2 GiB, or 512 MiB where size_t has 32 bits. */
#define PCURV_DEFAULT_MEMORY ((size_t)1 << (sizeof(size_t) > 4 ? 31 : 29))

/* What a call may use. The library only reads it, apart from `*error`. */
typedef struct {
    /* If not null, a failed call explains itself here. Concurrent calls need one each. */
    pcurv_error *error;

    pcurv_allocator allocator;

    /* The most bytes that one call holds at a time, its result included. Methods adapt to it.
     * 0 means PCURV_DEFAULT_MEMORY. */
    size_t memory;

    /* Must call task(context, i) once for each i < count, in any order, and return when all are
     * done. It is used if threads > 1, and never from within one of its own tasks. The allocator
     * and `progress` are then called from the tasks too, so they must be thread-safe. */
    void (*parallel_for)(void *state, size_t count, void (*task)(void *context, size_t i),
                         void *context);
    void *parallel_state;
    size_t threads;

    /* Called often during long work. done / total estimates the fraction done, and may step back.
     * A non-zero return ends the call with PCURV_CANCELLED. */
    int (*progress)(void *state, uint64_t done, uint64_t total);
    void *progress_state;

    pcurv_backend backend;

    /* If not null, it gets each warning of a call that reads text, with the status PCURV_OK. */
    void (*warning)(void *state, const pcurv_error *warning);
    void *warning_state;

    /* A search for factors or for a proof can end at any moment, so its progress says little. It
     * calls this, if it is not null, with `progress_state` and a phrase such as "lifting a factor
     * to Q". The phrase is for display, and stays valid. Only the calling thread calls it. */
    void (*stage)(void *state, const char *phrase);
} pcurv_env;

/* An allocator inside one buffer. It is not thread-safe. */
typedef struct {
    size_t peak; /* a buffer of this size, aligned alike, would have served every call so far */
    unsigned char *pcurv_i_buffer;
    size_t pcurv_i_size, pcurv_i_padding;
    void *pcurv_i_first;
} pcurv_arena;

/* Makes `arena` hand out `buffer`, and sets the allocator and the memory budget of `env` to match.
 * Both the arena and the buffer must outlive every object made with that environment. */
PCURV_I_API void pcurv_arena_init(pcurv_arena *arena, pcurv_env *env, void *buffer, size_t bytes);

/* The memory that an object owns. */
typedef struct {
    struct pcurv_i_block *blocks;
    pcurv_allocator allocator;
} pcurv_i_storage;

/* ---- Fields -------------------------------------------------------------------------------- */

/* A modulus below 2^62, with the constants that reduce by it. */
typedef struct {
    uint64_t p, reciprocal, radix, radix_quotient, radix52, radix32, single_terms, double_terms;
} pcurv_i_modulus;

/* F_q = F_p[g]/(modulus). An element is `degree` words in [0, p), its coordinates on 1, g, g^2...
 * So an element of F_p is one uint64_t. A field owns no memory, and needs no clearing. */
typedef struct {
    uint64_t p;
    size_t degree;
    pcurv_i_modulus pcurv_i_mod;
    size_t pcurv_i_tail;
    uint64_t modulus[PCURV_MAX_FIELD_DEGREE + 1]; /* monic, lowest coefficient first */
} pcurv_ff;

/* Whether n is prime. Exact for every n below 2^62, and 0 from there on. */
PCURV_I_API int pcurv_is_prime(uint64_t n);

/* Sets `field` to F_p. Returns PCURV_INVALID unless p is a prime below 2^62. */
PCURV_I_API pcurv_status pcurv_ff_init(pcurv_ff *field, uint64_t p, const pcurv_env *env);

/* Sets `field` to F_p[g]/(modulus), given the degree + 1 coefficients of the modulus, which need
 * not be reduced or monic. Returns PCURV_INVALID if it is reducible. With a null `modulus`, finds
 * an irreducible polynomial of that degree, the same on every machine. */
PCURV_I_API pcurv_status pcurv_ff_init_modulus(pcurv_ff *field, uint64_t p, const uint64_t *modulus,
                                               size_t degree, const pcurv_env *env);

/* Arithmetic on elements, whose words must be below p. `out` may be the same as an operand. */
PCURV_I_API void pcurv_ff_set_int(uint64_t *out, int64_t value, const pcurv_ff *field);
PCURV_I_API int pcurv_ff_is_zero(const uint64_t *a, const pcurv_ff *field);
PCURV_I_API void pcurv_ff_add(uint64_t *out, const uint64_t *a, const uint64_t *b,
                              const pcurv_ff *field);
PCURV_I_API void pcurv_ff_sub(uint64_t *out, const uint64_t *a, const uint64_t *b,
                              const pcurv_ff *field);
PCURV_I_API void pcurv_ff_neg(uint64_t *out, const uint64_t *a, const pcurv_ff *field);
PCURV_I_API void pcurv_ff_mul(uint64_t *out, const uint64_t *a, const uint64_t *b,
                              const pcurv_ff *field);
PCURV_I_API void pcurv_ff_pow(uint64_t *out, const uint64_t *a, uint64_t exponent,
                              const pcurv_ff *field);

/* Sets `out` to 1/a. Returns PCURV_SINGULAR if a is zero. */
PCURV_I_API pcurv_status pcurv_ff_inv(uint64_t *out, const uint64_t *a, const pcurv_ff *field);

/* Sets `out` to a^(p^times). */
PCURV_I_API void pcurv_ff_frobenius(uint64_t *out, const uint64_t *a, size_t times,
                                    const pcurv_ff *field);

/* ---- Extensions, where evaluation points live ---------------------------------------------- */

/* An extension of `base`. `field` presents it over F_p, in base->degree * degree words. */
typedef struct {
    const pcurv_ff *base;
    size_t degree;
    pcurv_ff field;
    uint64_t pcurv_i_root[PCURV_MAX_FIELD_DEGREE];
} pcurv_ext;

/* Sets `ext` to an extension of the given degree, the same on every machine. Degree 1 gives `base`
 * itself. Returns PCURV_LIMIT past PCURV_MAX_FIELD_DEGREE. It needs no clearing. */
PCURV_I_API pcurv_status pcurv_ext_init(pcurv_ext *ext, const pcurv_ff *base, size_t degree,
                                        const pcurv_env *env);

/* Sets `out` to the image in ext->field of the element `a` of ext->base. They must not overlap. */
PCURV_I_API void pcurv_ext_embed(uint64_t *out, const uint64_t *a, const pcurv_ext *ext);

/* Sets `out` to the monic minimal polynomial over ext->base of the element `a` of ext->field, and
 * `*degree` to its degree. `out` needs room for ext->degree + 1 elements of the base. */
PCURV_I_API pcurv_status pcurv_ext_minpoly(uint64_t *out, size_t *degree, const uint64_t *a,
                                           const pcurv_ext *ext, const pcurv_env *env);

#ifdef PCURV_I_BODIES
#include "pcurv_impl/base/platform.h"
PCURV_I_BEGIN_BODIES
#include "pcurv_impl/base/writer.h"
#include "pcurv_impl/kernel/select.h"
#include "pcurv_impl/call/arena.h"
#include "pcurv_impl/ff/element.h"
#include "pcurv_impl/ff/extension.h"
#include "pcurv_impl/ff/field.h"
#include "pcurv_impl/ff/primality.h"
PCURV_I_END_BODIES
#endif

#endif
