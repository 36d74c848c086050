/* The NEON back end, for little-endian AArch64: 32-bit limbs. */
#ifndef PCURV_I_KERNEL_NEON_H
#define PCURV_I_KERNEL_NEON_H

#include "../base/words.h"
#include "table.h"

#ifdef PCURV_I_NEON
#include <arm_neon.h>

#define PCURV_I_V(name) pcurv_i_neon_##name
#define PCURV_I_TARGET
#define PCURV_I_VECTOR uint64x2_t
#define PCURV_I_LANES 2
#define PCURV_I_LIMB 32
#define PCURV_I_PANEL 4
#define PCURV_I_OP PCURV_I_INLINE PCURV_I_TARGET PCURV_I_VECTOR

PCURV_I_OP PCURV_I_V(load)(const void *in)
{
    return vreinterpretq_u64_u8(vld1q_u8((const uint8_t *)in));
}

PCURV_I_INLINE PCURV_I_TARGET void PCURV_I_V(store)(void *out, uint64x2_t x)
{
    vst1q_u8((uint8_t *)out, vreinterpretq_u8_u64(x));
}

PCURV_I_OP PCURV_I_V(splat)(uint64_t x)
{
    return vdupq_n_u64(x);
}

PCURV_I_OP PCURV_I_V(add)(uint64x2_t x, uint64x2_t y)
{
    return vaddq_u64(x, y);
}

PCURV_I_OP PCURV_I_V(sub)(uint64x2_t x, uint64x2_t y)
{
    return vsubq_u64(x, y);
}

PCURV_I_OP PCURV_I_V(fold)(uint64x2_t x, uint64x2_t m)
{
    const uint32x4_t halves = vreinterpretq_u32_u64(x);
    return vreinterpretq_u64_u32(vminq_u32(halves, vsubq_u32(halves, vreinterpretq_u32_u64(m))));
}

PCURV_I_OP PCURV_I_V(low)(uint64x2_t x)
{
    return vandq_u64(x, vdupq_n_u64(UINT32_MAX));
}

PCURV_I_OP PCURV_I_V(high)(uint64x2_t x)
{
    return vshrq_n_u64(x, 32);
}

PCURV_I_OP PCURV_I_V(mul_low)(uint64x2_t sum, uint64x2_t x, uint64x2_t y)
{
    return vmlal_u32(sum, vmovn_u64(x), vmovn_u64(y));
}

PCURV_I_OP PCURV_I_V(mul_high)(uint64x2_t sum, uint64x2_t x, uint64x2_t y)
{
    return vsraq_n_u64(sum, vmull_u32(vmovn_u64(x), vmovn_u64(y)), 32);
}

PCURV_I_OP PCURV_I_V(lower_half)(uint64x2_t x)
{
    return PCURV_I_V(low)(x);
}

PCURV_I_OP PCURV_I_V(upper_half)(uint64x2_t x)
{
    return PCURV_I_V(high)(x);
}

PCURV_I_OP PCURV_I_V(both_halves)(uint64x2_t x, uint64x2_t y)
{
    return vsliq_n_u64(x, y, 32);
}

PCURV_I_OP PCURV_I_V(evens)(uint64x2_t x, uint64x2_t y)
{
    return vuzp1q_u64(x, y);
}

PCURV_I_OP PCURV_I_V(odds)(uint64x2_t x, uint64x2_t y)
{
    return vuzp2q_u64(x, y);
}

PCURV_I_OP PCURV_I_V(reverse)(uint64x2_t x)
{
    return vextq_u64(x, x, 1);
}

PCURV_I_OP PCURV_I_V(zip_low)(uint64x2_t x, uint64x2_t y)
{
    return vzip1q_u64(x, y);
}

PCURV_I_OP PCURV_I_V(zip_high)(uint64x2_t x, uint64x2_t y)
{
    return vzip2q_u64(x, y);
}

PCURV_I_OP PCURV_I_V(cycle)(const void *in, size_t count)
{
    (void)count;
    return PCURV_I_V(load)(in);
}

PCURV_I_OP PCURV_I_V(half_splat)(const void *in)
{
    uint32_t half;
    memcpy(&half, in, sizeof half);
    return vreinterpretq_u64_u32(vdupq_n_u32(half));
}

PCURV_I_OP PCURV_I_V(half_pack)(uint64x2_t x, uint64x2_t y)
{
    return vreinterpretq_u64_u32(vuzp1q_u32(vreinterpretq_u32_u64(x), vreinterpretq_u32_u64(y)));
}

PCURV_I_OP PCURV_I_V(half_add)(uint64x2_t x, uint64x2_t y)
{
    return vreinterpretq_u64_u32(vaddq_u32(vreinterpretq_u32_u64(x), vreinterpretq_u32_u64(y)));
}

PCURV_I_OP PCURV_I_V(half_sub)(uint64x2_t x, uint64x2_t y)
{
    return vreinterpretq_u64_u32(vsubq_u32(vreinterpretq_u32_u64(x), vreinterpretq_u32_u64(y)));
}

PCURV_I_OP PCURV_I_V(half_fold)(uint64x2_t x, uint64x2_t m)
{
    return PCURV_I_V(fold)(x, m);
}

PCURV_I_OP PCURV_I_V(half_mul_low)(uint64x2_t x, uint64x2_t y)
{
    return vreinterpretq_u64_u32(vmulq_u32(vreinterpretq_u32_u64(x), vreinterpretq_u32_u64(y)));
}

PCURV_I_OP PCURV_I_V(half_mul_high)(uint64x2_t x, uint64x2_t y)
{
    const uint32x4_t a = vreinterpretq_u32_u64(x), b = vreinterpretq_u32_u64(y);
    const uint64x2_t first = vmull_u32(vget_low_u32(a), vget_low_u32(b)),
                     second = vmull_high_u32(a, b);
    return vreinterpretq_u64_u32(
        vuzp2q_u32(vreinterpretq_u32_u64(first), vreinterpretq_u32_u64(second)));
}

PCURV_I_OP PCURV_I_V(half_products)(uint64x2_t x, uint64x2_t y)
{
    const int16x8_t a = vreinterpretq_s16_u64(x), b = vreinterpretq_s16_u64(y);
    return vreinterpretq_u64_s32(
        vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b)));
}

PCURV_I_OP PCURV_I_V(half_dot)(uint64x2_t sum, uint64x2_t x, uint64x2_t y)
{
    return PCURV_I_V(half_add)(sum, PCURV_I_V(half_products)(x, y));
}

PCURV_I_OP PCURV_I_V(half_join)(uint64x2_t x, uint64x2_t y)
{
    return vreinterpretq_u64_u32(
        vsliq_n_u32(vshrq_n_u32(vreinterpretq_u32_u64(x), 16), vreinterpretq_u32_u64(y), 16));
}

PCURV_I_OP PCURV_I_V(half_unshift)(uint64x2_t x)
{
    return vreinterpretq_u64_u32(vshrq_n_u32(vreinterpretq_u32_u64(x), 16));
}

PCURV_I_OP PCURV_I_V(quarter_towards)(uint64x2_t x, uint64x2_t y)
{
    const int16x8_t a = vreinterpretq_s16_u64(x), b = vreinterpretq_s16_u64(y);
    return vreinterpretq_u64_s16(vbslq_s16(vcltzq_s16(a), vaddq_s16(a, b), vsubq_s16(a, b)));
}

PCURV_I_OP PCURV_I_V(quarter_mul)(uint64x2_t x, uint64x2_t y)
{
    return vreinterpretq_u64_u16(vmulq_u16(vreinterpretq_u16_u64(x), vreinterpretq_u16_u64(y)));
}

PCURV_I_OP PCURV_I_V(quarter_min)(uint64x2_t x, uint64x2_t y)
{
    return vreinterpretq_u64_u16(vminq_u16(vreinterpretq_u16_u64(x), vreinterpretq_u16_u64(y)));
}

PCURV_I_OP PCURV_I_V(quarter_sub)(uint64x2_t x, uint64x2_t y)
{
    return vreinterpretq_u64_u16(vsubq_u16(vreinterpretq_u16_u64(x), vreinterpretq_u16_u64(y)));
}

#include "instance.h"

#endif

#endif
