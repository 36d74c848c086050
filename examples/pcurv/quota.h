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

static inline double lesser(double a, double b)
{
    return b < a ? b : a;
}

/* The limit on cores, or on bytes, of one group. Above memory.high, a process is all but stopped.
 */
static inline double folder_limit(const char *folder, int is_version_2, int of_cores)
{
    if (is_version_2 && of_cores) return read_limit(folder, "cpu.max");
    if (is_version_2)
        return lesser(read_limit(folder, "memory.max"), read_limit(folder, "memory.high"));
    if (!of_cores) return read_limit(folder, "memory.limit_in_bytes");
    const double period = read_limit(folder, "cpu.cfs_period_us");
    return period < HUGE_VAL ? read_limit(folder, "cpu.cfs_quota_us") / period : HUGE_VAL;
}

/* The least limit of the group at `path` and of those above it, if they are under this mount. It is
 * "" for version 2. */
static inline double mount_limit(const char *root, const char *mount, const char *path,
                                 int of_cores)
{
    char folder[1024];
    double least = HUGE_VAL;
    for (size_t length = strlen(path) + 1; length--;) {
        if (path[length] && path[length] != '/') continue;
        snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%.*s", root, mount, (int)length, path);
        least = lesser(least, folder_limit(folder, !*mount, of_cores));
    }
    return least;
}

/* Whether a list such as "cpuacct,cpu" has this name. */
static inline int has_controller(const char *list, const char *name)
{
    while (*list) {
        const size_t length = strcspn(list, ",");
        if (length == strlen(name) && !strncmp(list, name, length)) return 1;
        list += length + (list[length] == ',');
    }
    return 0;
}

/* The least limit on cores, or on bytes, of our control groups and of those above them. */
static inline double group_limit(const char *root, int of_cores)
{
    const char *wanted = of_cores ? "cpu" : "memory";
    char line[512];
    double least = HUGE_VAL;
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *groups = fopen(line, "r");
    while (groups && fgets(line, sizeof line, groups)) {
        /* A line is number:controllers:path. Version 2 has no controllers. */
        char *controllers = strchr(line, ':'),
             *path = controllers ? strchr(++controllers, ':') : NULL;
        if (!path) continue;
        *path++ = 0;
        path[strcspn(path, "\n")] = 0;
        if (*controllers && !has_controller(controllers, wanted)) continue;
        least = lesser(least, mount_limit(root, controllers, path, of_cores));
        if (!*controllers) continue;
        /* The mount may name the controllers in another order, or only the one that counts. */
        least = lesser(least, mount_limit(root, wanted, path, of_cores));
        if (of_cores) least = lesser(least, mount_limit(root, "cpu,cpuacct", path, of_cores));
        if (of_cores) least = lesser(least, mount_limit(root, "cpuacct,cpu", path, of_cores));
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
