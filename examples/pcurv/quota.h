/* How many cores and how much memory this process may really use: a scheduler or a container can
 * allow less than the machine has. `root` is "" but in tests, and stands before /proc and /sys. */
#ifndef COMMAND_QUOTA_H
#define COMMAND_QUOTA_H

#include "system.h"

#include <math.h>
#ifdef __linux__
#include <sched.h>
#endif

/* The first number of a file, over the second if there is one. HUGE_VAL if it has none. */
static inline double read_limit(const char *folder, const char *name)
{
    char path[2048], text[64] = {0}, *rest;
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    if (!file) return HUGE_VAL;
    const int has_line = fgets(text, sizeof text, file) != NULL;
    fclose(file);
    const double first = strtod(text, &rest), second = strtod(rest, NULL);
    return !has_line || first <= 0 ? HUGE_VAL : second > 0 ? first / second : first;
}

/* The least limit on cores, or on bytes, of our control groups and of those above them. */
static inline double group_limit(const char *root, int of_cores)
{
    char line[512], folder[1024];
    double least = HUGE_VAL;
    snprintf(folder, sizeof folder, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(folder, "r");
    while (groups && fgets(line, sizeof line, groups)) {
        /* A line is number:controllers:path. Version 2 has no controllers. */
        char *controllers = strchr(line, ':'),
             *path = controllers ? strchr(++controllers, ':') : NULL;
        if (!path) continue;
        *path++ = 0;
        if (*controllers && !strstr(controllers, of_cores ? "cpu" : "memory")) continue;
        path[strcspn(path, "\n")] = 0;
        for (char *end = path + strlen(path); end; end = strrchr(path, '/')) {
            *end = 0;
            snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, controllers, path);
            double limit = read_limit(
                folder, of_cores ? (*controllers ? "cpu.cfs_quota_us" : "cpu.max")
                                 : (*controllers ? "memory.limit_in_bytes" : "memory.max"));
            if (of_cores && *controllers && limit < HUGE_VAL)
                limit /= read_limit(folder, "cpu.cfs_period_us");
            if (limit > 0 && limit < least) least = limit;
        }
    }
    if (groups) fclose(groups);
    return least;
}

static inline size_t core_count(const char *root)
{
#ifdef _WIN32
    long count = pthread_num_processors_np();
#else
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (!sched_getaffinity(0, sizeof allowed, &allowed)) count = CPU_COUNT(&allowed);
#endif
    const double quota = count > 1 ? group_limit(root, 1) : 1;
    if (quota < (double)count) count = (long)(quota + 0.5);
    return count < 1 ? 1 : count > MAX_THREADS ? (size_t)MAX_THREADS : (size_t)count;
}

/* The library's default, or else two thirds of what is allowed: the rest is for text and stacks. */
static inline size_t default_memory(const char *root)
{
    const double allowed = group_limit(root, 0) * 2 / 3;
    return allowed < (double)PCURV_DEFAULT_MEMORY ? (size_t)allowed + 1 : PCURV_DEFAULT_MEMORY;
}

#endif
