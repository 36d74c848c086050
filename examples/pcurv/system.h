/* What the command needs from the system: a clock, threads, and memory in large pages. */
#ifndef COMMAND_SYSTEM_H
#define COMMAND_SYSTEM_H

#include "common.h"

#include <time.h>
#if defined(__wasi__)
#include "alone.h"
#elif defined(_WIN32)
#include <io.h>
#include <pthread.h>
#else
#include <pthread.h>
#include <sys/mman.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { MAX_THREADS = 1024, HUGE_PAGE = 2 << 20 };

static inline double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

/* Faulting in small pages would take as long as the transforms that fill them. */
static inline void *allocate_pages(void *state, size_t bytes)
{
    (void)state;
#ifdef MADV_HUGEPAGE
    void *memory;
    if (bytes >= HUGE_PAGE) {
        if (posix_memalign(&memory, HUGE_PAGE, bytes)) return NULL;
        (void)madvise(memory, bytes, MADV_HUGEPAGE);
        return memory;
    }
#endif
    return malloc(bytes);
}

static inline void release_pages(void *state, void *memory, size_t bytes)
{
    (void)state;
    (void)bytes;
    free(memory);
}

/* If a standard stream is closed, the next file to be opened would take its place, and get what is
 * meant for it. So the place is filled, with a file that cannot be used in that direction. */
static inline void guard_standard_streams(void)
{
#if !defined(_WIN32) && !defined(__wasi__)
    for (int stream = 0; stream < 3; stream++)
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", stream ? O_RDONLY : O_WRONLY) < 0)
            _Exit(3);
#endif
}

/* `budget` is that of the library, or 0 for its default. */
static inline void prepare_system(size_t budget)
{
    (void)budget;
#ifdef __GLIBC__
    /* Keep freed memory for the next point, as long as it is little beside the budget. */
    const int kept = (budget && budget >> 30 == 0 ? 2 : 16) * HUGE_PAGE;
    mallopt(M_MMAP_THRESHOLD, kept);
    mallopt(M_TRIM_THRESHOLD, 4 * kept);
#endif
#ifdef _WIN32
    _setmode(0, O_BINARY);
    _setmode(1, O_BINARY);
#elif !defined(__wasi__)
    (void)signal(SIGXFSZ, SIG_IGN); /* a write past the limit on file size then just fails */
#endif
}

typedef struct {
    pthread_mutex_t lock;
    size_t next, count;
    void (*task)(void *context, size_t i);
    void *context;
} task_queue;

static inline void *drain_queue(void *argument)
{
    task_queue *queue = (task_queue *)argument;
    for (;;) {
        pthread_mutex_lock(&queue->lock);
        const size_t i = queue->next++;
        pthread_mutex_unlock(&queue->lock);
        if (i >= queue->count) return NULL;
        queue->task(queue->context, i);
    }
}

/* Returns 0 if the system refuses. */
static inline int start_thread(pthread_t *thread, void *(*run)(void *), void *argument)
{
#ifdef __wasi__
    (void)thread;
    (void)run;
    (void)argument;
    return 0;
#else
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, (size_t)1 << 20);
    const int started = !pthread_create(thread, &attributes, run, argument);
    pthread_attr_destroy(&attributes);
    return started;
#endif
}

/* The library's parallel-for. `state` points to the number of threads. If the system refuses a
 * thread, the others do its work. */
static inline void parallel_for(void *state, size_t count, void (*task)(void *context, size_t i),
                                void *context)
{
    task_queue queue = {PTHREAD_MUTEX_INITIALIZER, 0, count, task, context};
    pthread_t helpers[MAX_THREADS];
    size_t started = 0;
    while (started + 1 < *(const size_t *)state && started + 1 < count &&
           start_thread(&helpers[started], drain_queue, &queue))
        started++;
    drain_queue(&queue);
    while (started) pthread_join(helpers[--started], NULL);
}

/* An environment with that allocator, and with `*threads` threads. */
static inline pcurv_env system_env(size_t *threads)
{
    pcurv_env env = PCURV_INIT;
    env.allocator.allocate = allocate_pages;
    env.allocator.release = release_pages;
    env.parallel_for = parallel_for;
    env.parallel_state = threads;
    env.threads = *threads;
    return env;
}

#endif
