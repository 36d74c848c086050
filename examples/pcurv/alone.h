/* Stand-ins for a system with no threads and no files: WebAssembly in a page.
 * No thread ever starts there, so the caller of a parallel-for does all the work. */
#ifndef COMMAND_ALONE_H
#define COMMAND_ALONE_H
#ifdef __wasi__

typedef int pthread_t, pthread_mutex_t, pthread_cond_t;

#define PTHREAD_MUTEX_INITIALIZER 0
#define pthread_mutex_init(lock, attributes) ((void)(lock))
#define pthread_mutex_lock(lock) ((void)(lock))
#define pthread_mutex_unlock(lock) ((void)(lock))
#define pthread_cond_init(condition, attributes) ((void)(condition))
#define pthread_cond_wait(condition, lock) ((void)(condition))
#define pthread_cond_broadcast(condition) ((void)(condition))
#define pthread_join(thread, result) ((void)(thread))

#define realpath(path, buffer) NULL
#define fchmod(file, mode) 0

#endif
#endif
