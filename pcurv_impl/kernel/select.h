/* The back ends of this build, and the choice among them at run time.
 *
 * The kernels are written once, over a small vocabulary of vector operations. A back end defines
 * that vocabulary (portable.h says what each word means) and includes instance.h. */
#ifndef PCURV_I_KERNEL_SELECT_H
#define PCURV_I_KERNEL_SELECT_H

#include "avx2.h"
#include "avx512.h"
#include "neon.h"
#include "portable.h"

PCURV_I_API int pcurv_backend_available(pcurv_backend backend)
{
#ifdef PCURV_I_X86
    if (backend == PCURV_BACKEND_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
#ifdef PCURV_I_AVX512
    if (backend == PCURV_BACKEND_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl") &&
               __builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("avx512vnni");
#endif
#ifdef PCURV_I_NEON
    if (backend == PCURV_BACKEND_NEON) return 1;
#endif
    return backend == PCURV_BACKEND_AUTO || backend == PCURV_BACKEND_PORTABLE;
}

static inline int pcurv_i_backend_serves(pcurv_backend backend, pcurv_backend wanted)
{
    return (wanted == PCURV_BACKEND_AUTO || wanted == backend) && pcurv_backend_available(backend);
}

/* The table is filled at run time, since a static one would be writable data until relocated. */
static inline void pcurv_i_select_kernels(pcurv_i_kernels *out, pcurv_backend wanted)
{
    void (*fill)(pcurv_i_kernels *) = pcurv_i_portable_kernels;
    (void)wanted;
#ifdef PCURV_I_X86
    if (pcurv_i_backend_serves(PCURV_BACKEND_AVX2, wanted)) fill = pcurv_i_avx2_kernels;
#endif
#ifdef PCURV_I_AVX512
    if (pcurv_i_backend_serves(PCURV_BACKEND_AVX512, wanted)) fill = pcurv_i_avx512_kernels;
#endif
#ifdef PCURV_I_NEON
    if (pcurv_i_backend_serves(PCURV_BACKEND_NEON, wanted)) fill = pcurv_i_neon_kernels;
#endif
    fill(out);
}

#endif
