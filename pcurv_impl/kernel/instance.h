/* Builds the kernels of the back end that has just been described, and forgets its macros. */

#define PCURV_I_HELPER PCURV_I_INLINE PCURV_I_TARGET
#define PCURV_I_KERNEL static inline PCURV_I_TARGET void

#if defined(PCURV_I_FLOATS) || PCURV_I_LIMB == 52
#define PCURV_I_HAS_LAZY 1
#else
#define PCURV_I_HAS_LAZY 0
#endif

#ifdef PCURV_I_FLOATS
#include "floats.h"
#endif
#include "modular.h"
#if PCURV_I_LANES > 1
#include "narrow.h"
#endif
#include "product.h"
#ifndef PCURV_NO_NTT
#include "samples.h"
#ifdef PCURV_I_FLOATS
#include "float_channel.h"
#endif
#include "transform.h"
#include "residues.h"
#if PCURV_I_LANES > 1
#include "packed.h"
#endif
#endif

static inline void PCURV_I_V(kernels)(pcurv_i_kernels *out)
{
    PCURV_I_MEMSET(out, 0, sizeof *out);
    out->lanes = PCURV_I_LANES;
    out->limb_bits = PCURV_I_LIMB;
#ifdef PCURV_I_FLOATS
    out->prime_bits = PCURV_I_FLOAT_PRIME_BITS;
    out->lazy = PCURV_I_LAZY_FLOATS;
#else
    out->prime_bits = PCURV_I_LIMB - 2;
    out->lazy = PCURV_I_HAS_LAZY ? PCURV_I_LAZY_LIMBS : PCURV_I_NOT_LAZY;
#endif
    out->product = PCURV_I_V(product);
#if PCURV_I_LANES > 1
    out->narrow = PCURV_I_V(narrow);
    out->narrow_mul = PCURV_I_V(narrow_mul);
#endif
    out->mul = PCURV_I_V(mul);
    out->add_mul = PCURV_I_V(add_mul);
#ifndef PCURV_NO_NTT
    out->unzip = PCURV_I_V(unzip);
    out->gather = PCURV_I_V(gather);
    out->widen = PCURV_I_V(widen);
    out->ntt_roots = PCURV_I_V(ntt_roots);
    out->ntt_load = PCURV_I_V(ntt_load);
    out->ntt_prepare = PCURV_I_V(ntt_prepare);
    out->ntt_convolve = PCURV_I_V(ntt_convolve);
    out->ntt_add_product = PCURV_I_V(ntt_add_product);
    out->ntt_combine = PCURV_I_V(ntt_combine);
#if PCURV_I_LANES > 1
    out->packed_steps = PCURV_I_V(packed_steps);
#endif
#endif
}

#undef PCURV_I_V
#undef PCURV_I_TARGET
#undef PCURV_I_VECTOR
#undef PCURV_I_LANES
#undef PCURV_I_LIMB
#undef PCURV_I_PANEL
#undef PCURV_I_FLOATS
#undef PCURV_I_HAS_LAZY
#undef PCURV_I_OP
#undef PCURV_I_HELPER
#undef PCURV_I_KERNEL
