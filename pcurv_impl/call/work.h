/* The state of one call: its memory, its error, its kernels and its progress.
 *
 * Every block that a call takes is on one list, and pcurv_i_end() frees that list. So a failing
 * function just returns, and nothing can leak. A function that succeeds frees its scratch space by
 * going back to a mark. Blocks of the result leave the list through pcurv_i_keep(). */
#ifndef PCURV_I_CALL_WORK_H
#define PCURV_I_CALL_WORK_H

#include "../base/writer.h"
#include "../kernel/select.h"

typedef struct pcurv_i_block {
    struct pcurv_i_block *older, *newer;
    size_t bytes;
    uint64_t serial;
} pcurv_i_block;

/* What a block costs beyond its contents: our header, and the bundled allocator's. */
#define PCURV_I_BLOCK_OVERHEAD (sizeof(pcurv_i_block) + 2 * sizeof(size_t) + 8)

#define PCURV_I_PROGRESS_TOTAL ((uint64_t)1 << 30)

/* The part of the whole call that the current step stands for. */
typedef struct {
    uint64_t start, length;
} pcurv_i_span;

typedef struct {
    pcurv_env env; /* the caller's, with the defaults filled in */
    pcurv_i_block *newest;
    uint64_t serial;
    size_t used;
    pcurv_i_span span;
    pcurv_i_kernels vector, portable;
} pcurv_i_work;

PCURV_I_SHARED void pcurv_i_report(pcurv_i_work *w, pcurv_status status, const char *format, ...)
{
    pcurv_error *error = w->env.error;
    if (!error) return;
    pcurv_i_writer out = pcurv_i_writer_on(error->message, sizeof error->message);
    va_list arguments;
    va_start(arguments, format);
    pcurv_i_put_format(&out, format, arguments);
    va_end(arguments);
    error->status = status;
    error->line = error->column = 0;
    error->reason = PCURV_REASON_NONE;
    error->symbol[0] = 0;
}

/* Adds a reason to the last report, and the symbol that it is about. */
PCURV_I_SHARED void pcurv_i_give_reason(pcurv_i_work *w, pcurv_reason reason, const char *symbol)
{
    pcurv_error *error = w->env.error;
    if (!error) return;
    pcurv_i_writer out = pcurv_i_writer_on(error->symbol, sizeof error->symbol);
    pcurv_i_put(&out, symbol);
    error->reason = reason;
}

/* Passes a failure on to the caller. Memory is reclaimed when the public call ends. */
#define PCURV_I_TRY(call)                                                                          \
    do {                                                                                           \
        const pcurv_status pcurv_i_failure = (call);                                               \
        if (pcurv_i_failure) return pcurv_i_failure;                                               \
    } while (0)

/* Records a message, and has `status` as its value. */
#define PCURV_I_FAIL(w, status, ...) (pcurv_i_report(w, status, __VA_ARGS__), status)

#define PCURV_I_FAIL_FOR(w, status, reason, ...)                                                   \
    (pcurv_i_report(w, status, __VA_ARGS__), pcurv_i_give_reason(w, reason, ""), status)

#define PCURV_I_REQUIRE(w, condition, ...)                                                         \
    do {                                                                                           \
        if (!(condition)) return PCURV_I_FAIL(w, PCURV_INVALID, __VA_ARGS__);                      \
    } while (0)

#ifndef PCURV_FREESTANDING
static inline void *pcurv_i_malloc(void *state, size_t bytes)
{
    (void)state;
    return malloc(bytes);
}

static inline void pcurv_i_free(void *state, void *memory, size_t bytes)
{
    (void)state;
    (void)bytes;
    free(memory);
}
#endif

PCURV_I_SHARED pcurv_status pcurv_i_begin(pcurv_i_work *w, const pcurv_env *env)
{
    PCURV_I_MEMSET(w, 0, sizeof *w);
    if (env) w->env = *env;
    pcurv_allocator *allocator = &w->env.allocator;
    PCURV_I_REQUIRE(w, !allocator->allocate == !allocator->release,
                    "an allocator needs both allocate and release");
#ifndef PCURV_FREESTANDING
    if (!allocator->allocate) {
        allocator->allocate = pcurv_i_malloc;
        allocator->release = pcurv_i_free;
    }
#endif
    if (!w->env.memory) w->env.memory = PCURV_DEFAULT_MEMORY;
    if (!w->env.parallel_for || !w->env.threads) w->env.threads = 1;
    w->span.length = PCURV_I_PROGRESS_TOTAL;
    PCURV_I_REQUIRE(w, pcurv_backend_available(w->env.backend),
                    "the back end is not available in this build or on this processor");
    pcurv_i_portable_kernels(&w->portable);
    pcurv_i_select_kernels(&w->vector, w->env.backend);
    return PCURV_OK;
}

/* The fastest kernels that take residues modulo this prime. */
static inline const pcurv_i_kernels *pcurv_i_kernels_for(const pcurv_i_work *w, uint64_t p)
{
    return p >> w->vector.prime_bits ? &w->portable : &w->vector;
}

static inline size_t pcurv_i_available(const pcurv_i_work *w)
{
    return w->env.memory - w->used;
}

PCURV_I_SHARED pcurv_status pcurv_i_over_budget(pcurv_i_work *w, const char *what, uint64_t bytes)
{
    const uint64_t needed = pcurv_i_sat_add(bytes, w->used);
    const unsigned shift = w->env.memory >> 23 ? 20 : w->env.memory >> 13 ? 10 : 0;
    const char *unit = shift == 20 ? "MiB" : shift ? "KiB" : "bytes";
    return PCURV_I_FAIL(w, PCURV_NO_MEMORY,
                        "the memory budget of %z %s is too small: %s needs at least %u %s",
                        w->env.memory >> shift, unit, what, ((needed - 1) >> shift) + 1, unit);
}

/* Uninitialized room for `count` items, or null with the error recorded. */
PCURV_I_SHARED void *pcurv_i_take_raw(pcurv_i_work *w, uint64_t count, size_t item)
{
    const uint64_t charge = pcurv_i_sat_add(pcurv_i_sat_mul(count, item), PCURV_I_BLOCK_OVERHEAD);
    if (charge > pcurv_i_available(w) || charge > (uint64_t)PTRDIFF_MAX) {
        pcurv_i_over_budget(w, "this call", charge);
        return NULL;
    }
    const pcurv_allocator *allocator = &w->env.allocator;
    const size_t bytes = (size_t)count * item + sizeof(pcurv_i_block);
    pcurv_i_block *block =
        allocator->allocate ? (pcurv_i_block *)allocator->allocate(allocator->state, bytes) : NULL;
    if (!block) {
        pcurv_i_report(w, PCURV_NO_MEMORY, "out of memory: the allocator did not give %z bytes",
                       bytes);
        return NULL;
    }
    block->older = w->newest;
    block->newer = NULL;
    block->bytes = bytes;
    block->serial = w->serial++;
    if (w->newest) w->newest->newer = block;
    w->newest = block;
    w->used += (size_t)charge;
    return block + 1;
}

PCURV_I_SHARED void *pcurv_i_take(pcurv_i_work *w, uint64_t count, size_t item)
{
    void *memory = pcurv_i_take_raw(w, count, item);
    return memory ? PCURV_I_MEMSET(memory, 0, (size_t)count * item) : NULL;
}

/* Uninitialized words on a cache line's boundary. They can be freed only by a mark. */
PCURV_I_SHARED uint64_t *pcurv_i_take_aligned(pcurv_i_work *w, uint64_t count)
{
    uint64_t *words = (uint64_t *)pcurv_i_take_raw(w, pcurv_i_sat_add(count, 7), sizeof *words);
    return words ? words + (0 - (uintptr_t)words) % 64 / sizeof *words : NULL;
}

/* Sets `pointer` to `count` zeroed items, or returns from the function. */
#define PCURV_I_TAKE(w, pointer, type, count)                                                      \
    do {                                                                                           \
        (pointer) = (type *)pcurv_i_take(w, count, sizeof(type));                                  \
        if (!(pointer)) return PCURV_NO_MEMORY;                                                    \
    } while (0)

/* Declares `name` as zeroed room for `count` elements of `field`, or returns from the function. */
#define PCURV_I_ELEMENTS(w, name, count, field)                                                    \
    uint64_t *const name = (uint64_t *)pcurv_i_take(w, count, (field)->degree * sizeof(uint64_t)); \
    if (!(name)) return PCURV_NO_MEMORY

#define PCURV_I_TAKE_ALIGNED(w, pointer, count)                                                    \
    do {                                                                                           \
        (pointer) = pcurv_i_take_aligned(w, count);                                                \
        if (!(pointer)) return PCURV_NO_MEMORY;                                                    \
    } while (0)

static inline void pcurv_i_unlink(pcurv_i_work *w, pcurv_i_block *block)
{
    if (block->older) block->older->newer = block->newer;
    if (block->newer) block->newer->older = block->older;
    if (block == w->newest) w->newest = block->older;
}

/* Frees one block ahead of its mark. Null is allowed. */
PCURV_I_SHARED void pcurv_i_drop(pcurv_i_work *w, void *memory)
{
    if (!memory) return;
    pcurv_i_block *block = (pcurv_i_block *)memory - 1;
    pcurv_i_unlink(w, block);
    w->used -= block->bytes - sizeof *block + PCURV_I_BLOCK_OVERHEAD;
    w->env.allocator.release(w->env.allocator.state, block, block->bytes);
}

/* How many items a block has room for. */
static inline size_t pcurv_i_room(const void *memory, size_t item)
{
    return memory ? (((const pcurv_i_block *)memory - 1)->bytes - sizeof(pcurv_i_block)) / item : 0;
}

/* Lengthens an array from `*length` to `wanted` items with zeros, moving it if need be. Returns
 * where it is then, or null. Its room grows by half, so that item after item takes linear time. */
PCURV_I_SHARED void *pcurv_i_lengthen(pcurv_i_work *w, void *memory, size_t *length, size_t wanted,
                                      size_t item)
{
    const size_t room = pcurv_i_room(memory, item);
    if (wanted > room) {
        void *moved = pcurv_i_take_raw(w, pcurv_i_max(wanted, room + room / 2), item);
        if (!moved) return NULL;
        if (*length) PCURV_I_MEMMOVE(moved, memory, *length * item);
        pcurv_i_drop(w, memory);
        memory = moved;
    }
    PCURV_I_MEMSET((char *)memory + *length * item, 0, (wanted - *length) * item);
    *length = wanted;
    return memory;
}

static inline uint64_t pcurv_i_mark(const pcurv_i_work *w)
{
    return w->serial;
}

/* Frees every block taken since the mark. Returns PCURV_OK, to end a function with. */
PCURV_I_SHARED pcurv_status pcurv_i_release(pcurv_i_work *w, uint64_t mark)
{
    while (w->newest && w->newest->serial >= mark) pcurv_i_drop(w, w->newest + 1);
    return PCURV_OK;
}

static inline pcurv_status pcurv_i_end(pcurv_i_work *w, pcurv_status status)
{
    pcurv_i_release(w, 0);
    return status;
}

/* The body of a public function: runs `call`, which names the work as `w`. */
#define PCURV_I_PUBLIC(env, call)                                                                  \
    pcurv_i_work work, *const w = &work;                                                           \
    PCURV_I_TRY(pcurv_i_begin(w, env));                                                            \
    return pcurv_i_end(w, call)

/* Starts a work of its own with what is left of the budget, to be closed by pcurv_i_end. Unlike a
 * mark, it lets the first work take blocks meanwhile that outlast it. */
static inline void pcurv_i_branch(pcurv_i_work *out, const pcurv_i_work *w)
{
    *out = *w;
    out->env.memory = pcurv_i_available(w);
    out->newest = NULL;
    out->used = 0;
}

/* Hands a block over to a result. Call it only when nothing can fail any more. */
PCURV_I_SHARED void pcurv_i_keep(pcurv_i_work *w, pcurv_i_storage *storage, void *memory)
{
    if (!memory) return;
    pcurv_i_block *block = (pcurv_i_block *)memory - 1;
    pcurv_i_unlink(w, block);
    block->older = storage->blocks;
    storage->blocks = block;
    storage->allocator = w->env.allocator;
}

/* The same for every block that was taken since a mark, and is still there. */
static inline void pcurv_i_keep_since(pcurv_i_work *w, pcurv_i_storage *storage, uint64_t mark)
{
    while (w->newest && w->newest->serial >= mark) pcurv_i_keep(w, storage, w->newest + 1);
}

PCURV_I_SHARED void pcurv_i_storage_clear(pcurv_i_storage *storage)
{
    while (storage->blocks) {
        pcurv_i_block *block = storage->blocks;
        storage->blocks = block->older;
        storage->allocator.release(storage->allocator.state, block, block->bytes);
    }
}

/* The body of a public function that frees an object and leaves it empty. */
#define PCURV_I_CLEAR(object)                                                                      \
    if (!(object)) return;                                                                         \
    pcurv_i_storage_clear(&(object)->pcurv_i_owned);                                               \
    PCURV_I_MEMSET(object, 0, sizeof *(object))

#endif
